"""One small class for each kind of load.

A `direction` is a unit vector, and a negative size reverses it. Moments and rotations are anticlockwise.
`member` is the member's own key, and positions run from its start, whichever way the file named it.
"""

from dataclasses import dataclass, field

from handcalc.algebra import Expr
from handcalc.basics.errors import NOWHERE, Place
from handcalc.model.structure import End
from handcalc.model.vector import Vector


@dataclass(frozen=True)
class JointLoad:
    joint: str
    place: Place = field(default=NOWHERE, compare=False, kw_only=True)


@dataclass(frozen=True)
class JointForce(JointLoad):
    force: Expr
    direction: Vector


@dataclass(frozen=True)
class JointCouple(JointLoad):
    moment: Expr


@dataclass(frozen=True)
class Settlement(JointLoad):
    """A movement of the ground under a support."""

    distance: Expr
    direction: Vector


@dataclass(frozen=True)
class SupportRotation(JointLoad):
    angle: Expr


@dataclass(frozen=True)
class MemberLoad:
    member: End
    place: Place = field(default=NOWHERE, compare=False, kw_only=True)


@dataclass(frozen=True)
class PointLoad(MemberLoad):
    force: Expr
    direction: Vector
    at: Expr


@dataclass(frozen=True)
class DistributedLoad(MemberLoad):
    """Runs linearly from `first` at `start` to `last` at `stop`, with `start` < `stop`.

    It is per unit of member length, or if `projected` per unit of length square to the load.
    """

    first: Expr
    last: Expr
    direction: Vector
    start: Expr
    stop: Expr
    projected: bool = False


@dataclass(frozen=True)
class MemberCouple(MemberLoad):
    moment: Expr
    at: Expr


@dataclass(frozen=True)
class Temperature(MemberLoad):
    """`top` is on the left, walking from the member's start. A uniform change may have no `depth`."""

    top: Expr
    bottom: Expr
    alpha: Expr
    depth: Expr | None


@dataclass(frozen=True)
class Misfit(MemberLoad):
    excess: Expr


Load = JointLoad | MemberLoad
