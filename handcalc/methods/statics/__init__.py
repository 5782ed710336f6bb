"""Statics: a determinate structure's reactions and internal forces, from equilibrium alone."""

from handcalc.steps.method import Method
from handcalc.steps.opening.refusals import require_determinate

METHOD = Method(
    name="statics",
    title="Statics",
    phrase="statics",
    package=__name__,
    aliases=("equilibrium", "method-of-joints", "method-of-sections", "joints", "sections"),
    require=require_determinate,
)
