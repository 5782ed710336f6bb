"""The places on a structure that a question can ask about."""

from enum import Enum

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.model.structure import End


@record
class Point:
    """`at` is along the member from its first joint, or along an arch's chord.

    At a joint of a beam, the member is the one to its right, if there is one.
    """

    member: End
    at: Expr
    joint: str = ""
    """Where the point is one."""
    is_rounded: bool = False
    """It is a root with no tidy closed form, so `at` is a decimal."""


class Largest(Enum):
    """A place that the working has to find."""

    MOMENT = "max-moment"
    DEFLECTION = "max-deflection"
