"""The reduced-element stiffness method: each member is a simple span, bent from its chord."""

from handcalc.steps.method import Method, Stage
from handcalc.steps.opening.refusals import require_straight

METHOD = Method(
    name="reduced-stiffness",
    title="Reduced stiffness",
    phrase="the reduced-element stiffness method",
    package=__name__,
    aliases=("reduced-element", "reduced-element-stiffness", "rsm"),
    require=lambda problem: require_straight(problem, "a stiffness method"),
    is_usual_for=lambda problem: problem.is_plain and problem.stretches,
    sign="anticlockwise",
    stages=Stage.FIXED_END_MOMENTS | Stage.STIFFNESS_MATRIX | Stage.UNKNOWNS,
    takes_shortcuts=True,
)
