"""Members that cross where there is no joint."""

from collections.abc import Iterator
from itertools import combinations

from handcalc.model.members import Member
from handcalc.model.problem import Problem


def crossing_members(problem: Problem) -> Iterator[tuple[Member, Member]]:
    points = {joint: complex(*problem.position(joint).estimate(problem.samples)) for joint in problem.joints}

    def straddles(first: Member, second: Member) -> bool:
        start, chord = points[first.start], points[first.end] - points[first.start]
        one, other = (((points[joint] - start) / chord).imag for joint in second.key)
        return one * other < -1e-12

    for first, second in combinations((member for member in problem.members if member.rise is None), 2):
        if straddles(first, second) and straddles(second, first):
            yield first, second
