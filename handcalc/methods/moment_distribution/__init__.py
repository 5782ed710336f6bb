"""Moment distribution: lock every joint, then release, balance and carry over until nothing is left."""

from handcalc.basics.choices import CYCLES, STIFFNESSES, Option
from handcalc.steps.method import Method, Stage
from handcalc.steps.opening.refusals import require_axially_rigid

ORDER = Option("order", "How joints are balanced.", "order of balancing", ("simultaneous", "joint-by-joint"))
STIFFNESS = Option("stiffness", "4EI/L or I/L in moment distribution.", "kind of stiffness", STIFFNESSES)

METHOD = Method(
    name="moment-distribution",
    title="Moment distribution",
    phrase="moment distribution",
    package=__name__,
    aliases=("hardy-cross", "cross", "distribution", "md", "mdm"),
    require=lambda problem: require_axially_rigid(problem, "moment distribution"),
    options=(ORDER, CYCLES, STIFFNESS),
    stages=Stage.FIXED_END_MOMENTS | Stage.DISTRIBUTION_FACTORS,
    takes_shortcuts=True,
    iterates=True,
    corresponds=True,
)
