"""Faults in how joints and members lie: joints in one place, and a member through a joint."""

import math
from collections.abc import Collection, Iterator, Mapping

from handcalc.algebra import Samples
from handcalc.basics.errors import HandcalcError, Place
from handcalc.model import End, Joint
from handcalc.reading.sampling.search import size_of

Point = tuple[float, float]

_ON_THE_LINE = 1e-4
"""As a share of a member's length: a joint typed to a few decimals misses its line by about this much."""


def layout_faults(
    joints: Mapping[str, Joint], members: Mapping[End, Place], samples: Samples
) -> Iterator[HandcalcError]:
    points: dict[Point, Joint] = {}
    for joint in joints.values():
        point = size_of(joint.position.x, samples), size_of(joint.position.y, samples)
        if not all(map(math.isfinite, point)):
            yield HandcalcError(f"The position of {joint.name} has no value.", "Simplify it.", joint.place)
            return
        if point in points:
            cause = f"The joints {points[point].name} and {joint.name} are in the same place."
            mend = "Check their coordinates. For a hinge, use one joint and list it under 'hinges'."
            yield HandcalcError(cause, mend, joint.place)
            return
        points[point] = joint
    where = {joint.name: point for point, joint in points.items()}
    for end, place in members.items():
        for point in _between(where[end.near], where[end.far], points):
            name = points[point].name
            mend = f"Write it as two members, {end.near}-{name} and {name}-{end.far}, or move {name}."
            yield HandcalcError(f"The member {end} passes through the joint {name}.", mend, place)


def _between(start: Point, stop: Point, points: Collection[Point]) -> Iterator[Point]:
    dx, dy = stop[0] - start[0], stop[1] - start[1]
    square = dx * dx + dy * dy
    for point in points:
        x, y = point[0] - start[0], point[1] - start[1]
        along = x * dx + y * dy
        if 0 < along < square and abs(x * dy - y * dx) <= _ON_THE_LINE * min(along, square - along) * 2:
            yield point
