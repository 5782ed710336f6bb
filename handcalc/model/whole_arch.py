"""An arch that was written as one member and is worked in pieces. The problem is stated for the whole."""

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.model.structure import End


@record
class WholeArch:
    key: End
    """From left to right, as its pieces run."""
    pieces: tuple[End, ...]
    rise: Expr
