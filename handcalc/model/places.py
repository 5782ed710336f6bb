"""The places on a structure that a question can ask about."""

from enum import Enum
from typing import NamedTuple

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


class Side(NamedTuple):
    """A section next to a point: just after it on the way from the member's first joint, or just short."""

    member: End
    at: Expr
    is_after: bool


@record
class Location:
    """A place that has been found on the structure."""

    point: Point
    beyond: Side
    """To the right on a beam or an arch, and onward in a frame. At the last end, it is within the member."""
    before: Side | None
    measured: tuple[End, Expr] | None
    """The member and the distance that the results give. A frame's joint has none, and has no forces."""
