"""Joints, the ends of members, and supports."""

from dataclasses import field
from typing import NamedTuple

from handcalc.algebra import Expr, S
from handcalc.basics.errors import NOWHERE, Place
from handcalc.basics.records import record
from handcalc.model.vector import Vector


@record
class Joint:
    name: str
    position: Vector
    place: Place = field(default=NOWHERE, compare=False)


class End(NamedTuple):
    """The end at `near` of the member from `near` to `far`. A member is known by the end it starts at."""

    near: str
    far: str

    @property
    def other(self) -> "End":
        return End(self.far, self.near)

    def __str__(self) -> str:
        return f"{self.near}-{self.far}"


@record
class Support:
    """`holds` is none, one, or the two (RIGHT, UP) unit directions in which the joint cannot move.

    A single direction points up, or is RIGHT. A spring never acts in a direction that is held.
    """

    joint: str
    holds: tuple[Vector, ...] = ()
    holds_rotation: bool = False
    kx: Expr = S.Zero
    ky: Expr = S.Zero
    kr: Expr = S.Zero
    place: Place = field(default=NOWHERE, compare=False)
