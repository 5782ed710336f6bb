"""The slope-deflection method: end moments in terms of joint movements, and equilibrium to find those."""

from handcalc.steps.method import Method, Stage
from handcalc.steps.opening.refusals import require_axially_rigid

METHOD = Method(
    name="slope-deflection",
    title="Slope-deflection",
    phrase="the slope-deflection method",
    package=__name__,
    aliases=("sd", "sdm"),
    require=lambda problem: require_axially_rigid(problem, "slope-deflection"),
    is_usual_for=lambda problem: problem.is_plain and not problem.stretches,
    stages=Stage.FIXED_END_MOMENTS | Stage.UNKNOWNS,
    takes_shortcuts=True,
    corresponds=True,
)
