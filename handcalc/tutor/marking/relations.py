"""Sums that hold whatever the method, by which a student may find one value from others."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from handcalc.mechanics.kinematics.movements import rigid_ends
from handcalc.model import Member, Vector
from handcalc.steps.closing.requested_results import restrains
from handcalc.tutor.marking.answers.conventions import sagging_sign
from handcalc.tutor.marking.quantities import Kind, Quantity
from handcalc.tutor.marking.reference import Reference

Counts = dict[Quantity, float]
_REACTIONS: dict[str, Kind] = {"x": "horizontal", "y": "vertical", "moment": "couple"}


class Relation(NamedTuple):
    """Σ count × quantity = total."""

    counts: Counts
    total: float

    def solved_for(self, quantity: Quantity, values: Mapping[Quantity, float]) -> float:
        rest = sum(count * values[other] for other, count in self.counts.items() if other != quantity)
        return (self.total - rest) / self.counts[quantity]


class Relations:
    """Equilibrium needs only the geometry here: the right values give what the loads add up to."""

    def __init__(self, reference: Reference) -> None:
        self.reference, self.problem = reference, reference.problem

    def right(self, quantity: Quantity) -> float:
        return self.reference.right_values(quantity, "anticlockwise")[0]

    @cached_property
    def all(self) -> list[Relation]:
        problem = self.problem
        sums = [*self._of_whole()]
        if problem.is_plain:
            of_joints = (each for joint in problem.joints for each in self._of_joint(joint))
            sums = [
                *of_joints,
                *(each for member in problem.members for each in self._of_member(member)),
                *sums,
            ]
        return [*filter(None, map(self._relation, sums)), *self._of_factors()]

    def of_forces(self, way: str) -> Relation | None:
        """The reactions in the direction x or y, whose total is minus the load."""
        return self._relation(
            {quantity: 1.0 for joint in self.problem.supports for quantity in self._held(joint, way)}
        )

    def _relation(self, counts: Counts) -> Relation | None:
        counts = {quantity: count for quantity, count in counts.items() if abs(count) > 1e-12}
        return Relation(counts, sum(n * self.right(q) for q, n in counts.items())) if counts else None

    def _parts(self, vector: Vector) -> dict[str, float]:
        return {"x": self.problem.estimate(vector.x), "y": self.problem.estimate(vector.y)}

    def _held(self, joint: str, part: str) -> list[Quantity]:
        is_held = joint in self.problem.supports and restrains(self.problem.support(joint), part)
        return [Quantity(_REACTIONS[part], joint)] * is_held

    def _of_joint(self, joint: str) -> Iterator[Counts]:
        problem, ends = self.problem, self.problem.ends_at(joint)
        moments = {Quantity("moment", *end): 1.0 for end in rigid_ends(problem, joint)}
        yield moments | dict.fromkeys(self._held(joint, "moment"), -1.0)
        for way in "xy":
            forces = dict.fromkeys(self._held(joint, way), -1.0)
            for end in ends:
                forces[Quantity("axial", *end)] = -self._parts(problem.along(end))[way]
                if not problem.member(end).bar:
                    forces[Quantity("shear", *end)] = self._parts(problem.across(end))[way]
            yield forces
        for end in ends if problem.is_beam else ():
            yield {Quantity("bending", joint): 1.0, Quantity("moment", *end): -sagging_sign(problem, end)}

    def _of_member(self, member: Member) -> Iterator[Counts]:
        problem, (start, stop) = self.problem, member.ends
        yield {Quantity("axial", *start): 1.0, Quantity("axial", *stop): -1.0}
        if member.bar:
            return
        yield {Quantity("shear", *end): 1.0 for end in member.ends}
        for end in member.ends:
            arm = -problem.estimate(problem.chord(end).cross(problem.across(end)))
            yield {Quantity("shear", *end): arm} | {Quantity("moment", *each): 1.0 for each in member.ends}
            if end in problem.hinges:
                yield {Quantity("moment", *end): 1.0}

    def _of_whole(self) -> Iterator[Counts]:
        problem = self.problem
        for way in "xy":
            yield {quantity: 1.0 for joint in problem.supports for quantity in self._held(joint, way)}
        for pivot in () if problem.is_grid else problem.supports:
            counts: Counts = {}
            for joint in problem.supports:
                arm = self._parts(problem.position(joint) - problem.position(pivot))
                for part, count in (("x", -arm["y"]), ("y", arm["x"]), ("moment", 1.0)):
                    counts |= dict.fromkeys(self._held(joint, part), count)
            yield counts

    def _of_factors(self) -> Iterator[Relation]:
        for joint in self.problem.joints:
            ends = rigid_ends(self.problem, joint)
            if len(ends) > 1 and not restrains(self.problem.support(joint), "moment"):
                yield Relation({Quantity("share", *end): 1.0 for end in ends}, 1.0)

    def completed(
        self, given: Mapping[Quantity, float], without: Quantity, most: int = 99, *, seeded: bool = True
    ) -> dict[Quantity, float]:
        """With each value that those given settle, one relation of at `most` so many terms at a time.

        If it is `seeded`, a relation of one term counts too, such as that a simple end has no moment.
        """
        known = dict(given)
        waiting = [
            each for each in self.all if without not in each.counts and 2 - seeded <= len(each.counts) <= most
        ]
        while True:
            before = len(known)
            for relation in waiting:
                if len(missing := [each for each in relation.counts if each not in known]) == 1:
                    known[missing[0]] = relation.solved_for(missing[0], known)
            if len(known) == before:
                return known
