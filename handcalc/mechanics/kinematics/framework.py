"""What an engine asks of a structure's geometry, whether it is plane or a grid."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from enum import Enum, auto
from functools import cached_property
from typing import ClassVar

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement
from handcalc.model import End, Member, Problem, Sense, Vector


class Component(Enum):
    """A way in which a member's end can move, in the member's own axes."""

    AXIAL = auto()
    """Along a plane member, and about a member of a grid."""
    TRANSVERSE = auto()
    ROTATION = auto()


@record
class Restraint:
    """A movement that a support prevents: a shift along `way`, or else a rotation."""

    joint: str
    movement: Movement
    ground: Expr
    """How far it is made to move."""
    order: tuple[int, ...]
    """The lowest is the first that a person would release."""
    way: Vector | None = None
    axis: str = ""
    component: Component | None = None
    """Whether a rotation about an `axis` bends the joint's first member or twists it, if it does only one."""


class Framework(ABC):
    """A structure's joint coordinates, and its members' axes.

    A couple or a rotation has as its axis the line that runs to the right when it is seen square on.
    """

    reaction_letters: ClassVar[Mapping[str, str]]
    """The parts that a reaction can have, and the letter of each."""
    views: ClassVar[Mapping[str, Vector]]
    """The axes for which moments must balance, by name."""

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
    @abstractmethod
    def released(self) -> Kinematics:
        """The movements, in global axes, with no support. An idle slide or spin is held at zero."""

    @abstractmethod
    def restraints(self) -> Iterable[Restraint]: ...

    @property
    def reactions_needed(self) -> int | None:
        """How many hold it as one rigid body, where that is a fixed number."""
        return None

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

    @abstractmethod
    def joint_movements(self, joint: str) -> dict[str, Movement]:
        """The parts of a joint's displacement, as the results name them."""

    @abstractmethod
    def tilt(self, joint: str, way: Vector) -> Movement:
        """The joint's rotation with this axis."""

    @abstractmethod
    def support_axes(self, joint: str) -> dict[str, Vector]:
        """The axis of each part of a reaction that is a couple."""

    @abstractmethod
    def end_axes(self, end: End) -> dict[Component, Vector]:
        """The axis of each end action that is a couple."""

    @abstractmethod
    def seen(self, point: Vector, axis: Vector) -> Vector:
        """Where a point appears when the axis runs to the right."""

    @property
    @abstractmethod
    def elevations(self) -> dict[str, Problem]:
        """The plane structures in which its members bend and its diagrams are drawn, by name."""

    @property
    def has_only_beams(self) -> bool:
        return all(plane.is_beam for plane in self.elevations.values())

    def elevation(self, member: Member) -> Problem:
        return self._elevation_of[member.key]

    @cached_property
    def _elevation_of(self) -> dict[End, Problem]:
        return {member.key: plane for plane in self.elevations.values() for member in plane.members}
