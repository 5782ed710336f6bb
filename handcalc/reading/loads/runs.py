"""Runs: members end to end, which a load names by the first joint and the last."""

import math
from itertools import accumulate

from handcalc.algebra import Expr, S, tidy
from handcalc.model import End, Problem, Vector
from handcalc.reading.context import Context

Legs = tuple[End, ...]
"""Each starts where the one before it stops."""

_MOST_OFFSET = 1.0001e-3
"""Of the run's length: a joint typed to a few decimals misses the line by less."""


def legs_between(end: End, problem: Problem, context: Context) -> Legs | None:
    """A member that was split, a member, or a straight run; None if the joints are not so joined."""
    if end in context.pieces:
        return _chained(end.near, context.pieces[end])
    if end.other in context.pieces:
        return _chained(end.near, context.pieces[end.other][::-1])
    if end in problem.ends_at(end.near):
        return (end,)
    return None if end.near == end.far else _straight_run(end, problem, context)


def _chained(joint: str, parts: Legs) -> Legs:
    legs = []
    for part in parts:
        legs.append(part if part.near == joint else part.other)
        joint = legs[-1].far
    return tuple(legs)


def _straight_run(end: End, problem: Problem, context: Context) -> Legs | None:
    origin, size = problem.position(end.near), context.orders.size
    chord = problem.position(end.far) - origin
    square = chord.dot(chord)

    def offset(joint: str) -> float:
        share = tidy(chord.cross(problem.position(joint) - origin) / square)
        return abs(size(share)) if share.is_number else math.inf

    legs, joint = [], end.near
    while joint != end.far:
        onward = [
            (offset(leg.far), leg)
            for leg in problem.ends_at(joint)
            if problem.member(leg).rise is None and size(problem.chord(leg).dot(chord)) > 0
        ]
        if not onward or min(onward)[0] > _MOST_OFFSET:
            return None
        legs.append(min(onward)[1])
        joint = legs[-1].far
    return tuple(legs)


def stations_along(legs: Legs, problem: Problem, context: Context) -> list[Expr]:
    """Each joint's distance along the chord from the first joint to the last."""
    members = [problem.member(leg) for leg in legs]
    if len(legs) == 1:
        return [S.Zero, members[0].length]
    origin = problem.position(legs[0].near)
    points = [problem.position(leg.far) - origin for leg in legs]
    chord = points[-1]
    if all(chord.cross(point) == 0 for point in points):
        return [S.Zero, *map(tidy, accumulate(member.length for member in members))]
    [length] = context.kept_or_rounded([context.length_of(chord)])
    # An arch's crown stands plumb above the middle of its chord.
    axis = chord if members[0].rise is None else Vector(S.One, S.Zero)
    return [S.Zero, *(tidy(length * point.dot(axis) / chord.dot(axis)) for point in points)]
