"""Statics: a determinate structure's reactions and internal forces, from equilibrium alone."""

from handcalc.basics.choices import Option
from handcalc.steps.method import Method
from handcalc.steps.opening.refusals import require_determinate

BARS = Option("bars", "Find these bars of a truss by sections, such as FH,GH,GI.", list_of="LIST")

METHOD = Method(
    name="statics",
    title="Statics",
    phrase="statics",
    package=__name__,
    aliases=("equilibrium", "method-of-joints", "method-of-sections", "joints", "sections"),
    require=require_determinate,
    options=(BARS,),
    sole_options="Sections through named bars",
    takes_hanging_cables=True,
    determinate_only=True,
)
