"""The conventional stiffness method: whole elements, assembled in every joint's coordinates."""

from handcalc.basics.choices import Option
from handcalc.steps.method import Method, Stage
from handcalc.steps.opening.refusals import require_straight

ASSEMBLY = Option(
    "assembly",
    "How the stiffness method builds its matrix.",
    "way of assembling",
    ("slotting", "transformation"),
)

METHOD = Method(
    name="stiffness",
    title="Stiffness",
    phrase="the conventional stiffness method",
    package=__name__,
    aliases=(
        "st",  # it was short for this method before there was statics
        "matrix",
        "matrix-stiffness",
        "stiffness-matrix",
        "direct-stiffness",
        "conventional-stiffness",
        "dsm",
    ),
    require=lambda problem: require_straight(problem, "a stiffness method"),
    sign="anticlockwise",
    options=(ASSEMBLY,),
    stages=Stage.FIXED_END_MOMENTS | Stage.STIFFNESS_MATRIX | Stage.UNKNOWNS,
)
