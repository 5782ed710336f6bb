"""A cable that hangs between two supports, in the shape that its loads give it."""

from dataclasses import field

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.model.members.bar import Bar


@record
class HangingCable(Bar):
    """It runs from left to right. Its `length` is its span, since every place on it is given in plan."""

    sag: Expr = field(kw_only=True)
    """Straight down from the chord, under the loads."""
    sag_at: Expr = field(kw_only=True)
