"""What an engine asks of a structure's geometry, whether it is plane or a grid."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from enum import Enum, auto
from functools import cached_property

from handcalc.algebra import Expr
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement
from handcalc.model import End, Member, Problem, Sense


class Component(Enum):
    """A way in which a member's end can move, in the member's own axes."""

    AXIAL = auto()
    """Along a plane member, and about a member of a grid."""
    TRANSVERSE = auto()
    ROTATION = auto()


class Framework(ABC):
    """A structure's joint coordinates, and its members' axes."""

    def __init__(self, problem: Problem, sense: Sense) -> None:
        self.problem, self.sense = problem, sense

    @property
    @abstractmethod
    def unconstrained(self) -> Kinematics:
        """The movements with every coordinate as an unknown."""

    @property
    @abstractmethod
    def held(self) -> dict[Coordinate, Expr]:
        """The coordinates that are not free, and how far each is made to move."""

    @property
    def active(self) -> list[Coordinate]:
        return [key for key in self.unconstrained.unknowns if key not in self.held]

    @property
    def is_beam(self) -> bool:
        """Whether it is one level line along which nothing can move."""
        return False

    @abstractmethod
    def components(self, member: Member) -> tuple[Component, ...]:
        """The coordinates that the member has at each end."""

    @abstractmethod
    def end_movement(self, end: End, component: Component) -> Movement: ...

    def end_movements(self, member: Member) -> list[Movement]:
        return [self.end_movement(end, each) for end in member.ends for each in self.components(member)]

    @abstractmethod
    def linking(self, member: Member) -> list[Coordinate]:
        """The joint coordinates at the member's ends."""

    @abstractmethod
    def constraints(self) -> Iterable[Movement]:
        """Forms that must be zero, because members keep their length or stay straight."""

    @property
    @abstractmethod
    def elevations(self) -> dict[str, Problem]:
        """The plane structures in which its members bend and its diagrams are drawn, by name."""

    def elevation(self, member: Member) -> Problem:
        return self._elevation_of[member.key]

    @cached_property
    def _elevation_of(self) -> dict[End, Problem]:
        return {member.key: plane for plane in self.elevations.values() for member in plane.members}
