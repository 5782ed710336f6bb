"""A rectangular frame of storeys and bays under side loads, as the approximate methods need it."""

from itertools import pairwise

from handcalc.algebra import Expr, tidy
from handcalc.basics.errors import Place, Unsuited
from handcalc.basics.records import record
from handcalc.mechanics.statics.forces import is_side_force
from handcalc.model import End, Problem, Vector


@record
class StoreyedFrame:
    problem: Problem
    floors: list[list[str]]
    """The joints from the ground up, and on each floor from left to right."""
    pinned: bool

    def level(self, floor: int) -> Expr:
        return self.problem.position(self.floors[floor][0]).y

    def columns(self, storey: int) -> list[End]:
        """Their upper ends, for the storey under this floor."""
        return list(map(End, self.floors[storey], self.floors[storey - 1]))

    def beams(self, floor: int) -> list[End]:
        """Their left ends."""
        return [End(*pair) for pair in pairwise(self.floors[floor])]

    def hinge_drop(self, storey: int) -> Expr:
        """From the top of a storey's columns to their point of contraflexure."""
        return tidy((self.level(storey) - self.level(storey - 1)) / (1 if storey == 1 and self.pinned else 2))


def storeyed_frame(problem: Problem, method: str) -> StoreyedFrame:
    def refusal(reason: str, place: Place = problem.place) -> Unsuited:
        cause = f"The {method} method takes a rectangular frame under side loads, but {reason}."
        return Unsuited(cause, place=place)

    xs, ys = (
        sorted({getattr(j.position, axis) for j in problem.joints.values()}, key=problem.estimate)
        for axis in "xy"
    )
    if not problem.is_plain or problem.is_truss or len(xs) < 2 or len(ys) < 2:
        raise refusal("this is not a frame of beams and columns")
    named = {joint.position: name for name, joint in problem.joints.items()}
    floors = [[named.get(Vector(x, y), "") for x in xs] for y in ys]
    if not all(map(all, floors)):
        raise refusal("its joints do not make whole storeys and bays")
    bases = {
        (support.holds, support.holds_rotation, support.kr) for support in map(problem.support, floors[0])
    }
    [(holds, fixed, spring), *others] = bases
    frame = StoreyedFrame(problem, floors, not fixed)
    wanted = {frozenset(end) for n in range(1, len(floors)) for end in (*frame.columns(n), *frame.beams(n))}
    if wanted != {frozenset(member.key) for member in problem.members} or any(
        member.bar for member in problem.members
    ):
        raise refusal("its members are not just a column and a beam at each place")
    if others or len(holds) != 2 or spring != 0 or len(problem.supports) != len(xs):
        raise refusal("its supports are not all fixed, or all pinned, at the ground")
    if problem.hinges:
        raise refusal("it has a hinge of its own")
    if any(member.has_springs for member in problem.members):
        raise refusal("it has a semi-rigid end")
    for load in problem.loads:
        if not is_side_force(problem, load):
            raise refusal("one of its loads is not a horizontal force at a joint", load.place)
    return frame
