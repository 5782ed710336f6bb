"""Joints, members and supports."""

from dataclasses import dataclass, field
from typing import NamedTuple

from handcalc.algebra import Expr, S
from handcalc.basics.errors import NOWHERE, Place
from handcalc.model.vector import Vector


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class Member:
    """A rigidity of None means no deformation of that kind; a pin-ended `bar` has EA alone."""

    start: str
    end: str
    length: Expr
    flexural_rigidity: Expr | None
    shear_rigidity: Expr | None = None
    axial_rigidity: Expr | None = None
    cable: bool = False
    rise: Expr | None = None
    """Of an arch: the height of a parabola over the middle of its chord. `length` is the chord's."""
    tie: Expr | None = None
    """The EA of a bar between an arch's ends."""
    torsional_rigidity: Expr | None = None
    place: Place = field(default=NOWHERE, compare=False)

    @property
    def key(self) -> End:
        return End(self.start, self.end)

    @property
    def ends(self) -> tuple[End, End]:
        return End(self.start, self.end), End(self.end, self.start)

    @property
    def rigid(self) -> bool:
        return self.flexural_rigidity is None and self.axial_rigidity is None

    @property
    def extensible(self) -> bool:
        """Its ends can move apart under load."""
        return self.axial_rigidity is not None or self.rise is not None

    def height(self, at: Expr) -> Expr:
        """Above the chord."""
        return S.Zero if self.rise is None else 4 * self.rise * at * (self.length - at) / self.length**2

    @property
    def bar(self) -> bool:
        return self.flexural_rigidity is None and self.axial_rigidity is not None


@dataclass(frozen=True)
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
