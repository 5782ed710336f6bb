"""The choices that change how a solution is written, and never its answer."""

from dataclasses import field

from handcalc.basics.records import record
from handcalc.model import Sense
from handcalc.trace.rounding import Figures


@record
class Style:
    """The words that each field takes are in `choices`."""

    sign: str = "clockwise"
    decimals: int | None = None
    fractions: bool = False
    moment_side: str = "tension"
    stiffness: str = "absolute"
    chord_rotation: str = "psi"
    fixed_end_moment: str = "FEM"
    equation: str = "factored"
    shared_figures: Figures | None = field(default=None, compare=False)
    """Those of every notation in this style, so that the parts of one document round alike."""

    @property
    def sense(self) -> Sense:
        return Sense(self.sign)
