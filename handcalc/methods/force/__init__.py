"""The force method: release enough forces for statics, then restore them until the structure fits."""

from handcalc.basics.choices import Option
from handcalc.steps.method import Method, Stage

REDUNDANTS = Option("redundants", "Forces to release, such as R_B,M_A.", list_of="LIST")
FORM = Option(
    "form", "How the force method is set out.", "form of the force method", ("flexibility", "least-work")
)
DEFLECTION = Option("deflection", "Work its movement by a unit load.", list_of="JOINT")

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
    options=(REDUNDANTS, FORM, DEFLECTION),
    sole_options="Redundants, least work and unit loads",
    stages=Stage.UNKNOWNS,
    corresponds=True,
)
