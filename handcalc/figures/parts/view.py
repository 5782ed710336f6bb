"""Where a structure, or the part of it that one drawing shows, lies on the canvas."""

from collections.abc import Mapping
from functools import cached_property
from statistics import median

from handcalc.basics.records import record
from handcalc.drawing import unit
from handcalc.model import End, Member, Problem, Vector

DENSE_LENGTH = 90.0
_ARCH_STEPS = 32


def estimated(problem: Problem, vector: Vector) -> complex:
    return complex(*vector.estimate(problem.samples))


@record
class View:
    problem: Problem
    points: Mapping[str, complex]
    """The joints shown, and any beyond them to which the structure is to be seen to run on."""
    members: tuple[Member, ...]

    @cached_property
    def joints(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for member in self.members for name in member.key))

    @cached_property
    def typical_length(self) -> float:
        """Of the whole structure's members in pixels, so that every strip of a beam gets the same."""
        shown = [m for m in self.problem.members if m.start in self.points and m.end in self.points]
        return median(abs(self.points[member.end] - self.points[member.start]) for member in shown)

    @cached_property
    def _lengths(self) -> dict[End, float]:
        return {member.key: self.problem.estimate(member.length) for member in self.members}

    @property
    def is_dense(self) -> bool:
        """Whether this is a frame of so many members that each has little room."""
        return not self.problem.is_beam and self.typical_length < DENSE_LENGTH

    def ends(self, member: Member) -> tuple[complex, complex]:
        return self.points[member.start], self.points[member.end]

    def along(self, end: End) -> complex:
        """The direction in which the member leaves this end."""
        member = self.problem.member(end)
        return unit(member.tangent(self.points[end.far] - self.points[end.near], self.rise(member)))

    def rise(self, member: Member) -> float:
        return 0.0 if member.rise is None else self.problem.estimate(member.rise) * abs(self.step(member))

    def outline(self, member: Member) -> list[complex]:
        if member.rise is None:
            return list(self.ends(member))
        start, stop = self.ends(member)
        return [start + point for point in member.outline(stop - start, self.rise(member), _ARCH_STEPS)]

    def at(self, member: Member, distance: float) -> complex:
        share = distance / self._lengths[member.key]
        start, stop = self.ends(member)
        return start + member.point(stop - start, self.rise(member), share)

    def step(self, member: Member) -> complex:
        """What one unit of length along the member comes to."""
        start, stop = self.ends(member)
        return (stop - start) / self._lengths[member.key]

    def ends_at(self, joint: str) -> list[End]:
        return [end for end in self.problem.ends_at(joint) if end.far in self.points]

    def directions_at(self, joint: str) -> list[complex]:
        """Those in which members leave the joint."""
        return [self.along(end) for end in self.ends_at(joint)]
