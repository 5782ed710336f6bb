"""The force method: release enough forces for statics, then restore them until the structure fits."""

from handcalc.basics.choices import Option
from handcalc.steps.method import Method, Stage

REDUNDANTS = Option("redundants", "Forces to release, such as R_B,M_A.", list_of="LIST")
FORM = Option(
    "form", "How the force method is set out.", "form of the force method", ("flexibility", "least-work")
)

METHOD = Method(
    name="force",
    title="Force",
    phrase="the force method",
    package=__name__,
    aliases=(
        "flexibility",
        "flexibility-matrix",
        "matrix-flexibility",
        "consistent-deformations",
        "compatibility",
        "unit-load",
        "virtual-work",
    ),
    is_usual_for=lambda problem: not problem.is_plain,
    options=(REDUNDANTS, FORM),
    sole_options="Redundants and least work",
    stages=Stage.UNKNOWNS,
    corresponds=True,
)
