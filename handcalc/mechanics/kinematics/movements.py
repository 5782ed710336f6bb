"""Every joint movement as a known part plus unknowns times modes."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from typing import Literal, NamedTuple

from handcalc.algebra import Expr, Linear, combine
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.imposed import ground_rotation, ground_shift
from handcalc.model import End, Member, Problem, Sense, Vector

Direction = Literal["x", "y", "rotation"]

_AXES = {"(x)": "x", "(y)": "y"}
"""The brackets keep an axis apart from a joint of the same name."""


class Coordinate(NamedTuple):
    """One movement of a joint. A hinged member end turns by itself, and names its `far` joint."""

    joint: str
    direction: Direction
    far: str = ""

    @property
    def turns(self) -> bool:
        return self.direction == "rotation"

    @property
    def axis(self) -> str:
        """The line in plan, x or y, in whose elevation a grid's joint turns, where it has two rotations."""
        return _AXES.get(self.far, "")

    @classmethod
    def tilts(cls, joint: str) -> list["Coordinate"]:
        """The two rotations of a grid's joint."""
        return [cls(joint, "rotation", tag) for tag in _AXES]


Movement = Linear[Coordinate]


def rotation_of(problem: Problem, end: End) -> Coordinate:
    return Coordinate(end.near, "rotation", end.far if end in problem.hinges else "")


def rigid_ends(problem: Problem, joint: str) -> list[End]:
    """The member ends that turn with the joint."""
    return [e for e in problem.ends_at(joint) if e not in problem.hinges and not problem.member(e).bar]


@record
class Spring:
    coordinate: Coordinate
    stiffness: Expr
    ground: Expr
    """How far its other end is moved."""


def springs_of(problem: Problem, sense: Sense) -> list[Spring]:
    springs = []
    for joint, support in problem.supports.items():
        shift = ground_shift(problem, joint)
        springs += [
            Spring(Coordinate(joint, "x"), support.kx, shift.x),
            Spring(Coordinate(joint, "y"), support.ky, shift.y),
            Spring(Coordinate(joint, "rotation"), support.kr, sense.convert(ground_rotation(problem, joint))),
        ]
    return [spring for spring in springs if spring.stiffness != 0]


@record
class Kinematics:
    """The movements of a structure, with rotations positive in its `sense`."""

    problem: Problem
    sense: Sense
    unknowns: tuple[Coordinate, ...]
    movements: Mapping[Coordinate, Movement]
    measured_from: Mapping[Coordinate, str] = field(default_factory=dict)
    """For a sway that is one storey's alone, the joint at that storey's foot."""

    def __getitem__(self, coordinate: Coordinate) -> Movement:
        return self.movements.get(coordinate, Linear())

    @property
    def translations(self) -> list[Coordinate]:
        return [coordinate for coordinate in self.unknowns if not coordinate.turns]

    @property
    def has_idle_spin(self) -> bool:
        """Whether a line of members is free to spin about itself, and is held at zero."""
        return False

    def elevation(self, member: Member) -> Problem:
        """The plane structure in which the member bends."""
        return self.problem

    def shift(self, joint: str, direction: Vector) -> Movement:
        parts = [(direction.x, self[Coordinate(joint, "x")]), (direction.y, self[Coordinate(joint, "y")])]
        return combine(parts)

    def mode(self, unknown: Coordinate) -> dict[str, Vector]:
        """How far each joint moves for a unit value of one unknown."""
        return {
            joint: Vector(self[Coordinate(joint, "x")][unknown], self[Coordinate(joint, "y")][unknown])
            for joint in self.problem.joints
        }

    def rotation(self, end: End) -> Movement:
        return self[rotation_of(self.problem, end)]

    def chord_rotation(self, member: Member) -> Movement:
        return self._chord_rotations[member.key]

    def turns(self, end: End) -> tuple[Movement, Movement, Movement]:
        """The rotations of this end, of the other, and of their chord."""
        return self.rotation(end), self.rotation(end.other), self.chord_rotation(self.problem.member(end))

    def bend(self, end: End) -> Movement:
        """The end's rotation measured from its chord."""
        return self.rotation(end) - self.chord_rotation(self.problem.member(end))

    def elongation(self, member: Member) -> Movement:
        """The member's axial deformation, which in a grid is its twist."""
        return self.relative_shift(member, self.problem.along(member.key))

    def stretch(self, spring: Spring) -> Movement:
        return self[spring.coordinate] - Linear({}, spring.ground)

    def relative_shift(self, member: Member, direction: Vector) -> Movement:
        return self.shift(member.end, direction) - self.shift(member.start, direction)

    @cached_property
    def springs(self) -> list[Spring]:
        return springs_of(self.problem, self.sense)

    @cached_property
    def _chord_rotations(self) -> dict[End, Movement]:
        rotations = {}
        for member in self.problem.members:
            # L² from the coordinates stays exact where the length itself is rounded.
            chord = self.problem.chord(member.key)
            lever = self.sense.swing(chord) * (1 / chord.dot(chord))
            rotations[member.key] = self.relative_shift(member, lever)
        return rotations
