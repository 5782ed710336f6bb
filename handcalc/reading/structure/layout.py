"""How joints and members lie: joints in one place, and joints on or beside a member."""

import math
from collections.abc import Iterator, Mapping

from handcalc.algebra import Samples
from handcalc.basics.errors import HandcalcError, Place
from handcalc.basics.records import record
from handcalc.model import End, Joint
from handcalc.reading.sampling.search import size_of

Point = tuple[float, float]

_ON_THE_LINE = 1e-4
"""As a share of a member's length: a joint typed to a few decimals misses its line by about this much."""
NEAR = 1e-3 * (1 + 1e-9)
"""As a share of a member's length: the most by which a joint can miss it and still be joined to it."""


@record
class Contact:
    """A joint on a member or just beside it. Both measures are shares of the member's length."""

    member: End
    joint: str
    along: float
    miss: float

    @property
    def is_on_the_line(self) -> bool:
        return self.miss <= 2 * _ON_THE_LINE * min(self.along, 1 - self.along)


def layout_faults(
    joints: Mapping[str, Joint], members: Mapping[End, Place], samples: Samples
) -> Iterator[HandcalcError]:
    if fault := joint_fault(joints, samples):
        yield fault
        return
    for contact in contacts(joints, members, samples):
        if contact.is_on_the_line:
            end, name = contact.member, contact.joint
            mend = f"Write it as two members, {end.near}-{name} and {name}-{end.far}, or move {name}."
            yield HandcalcError(f"The member {end} passes through the joint {name}.", mend, members[end])


def joint_fault(joints: Mapping[str, Joint], samples: Samples) -> HandcalcError | None:
    taken: dict[Point, str] = {}
    for name, point in _points(joints, samples).items():
        if not all(map(math.isfinite, point)):
            return HandcalcError(f"The position of {name} has no value.", "Simplify it.", joints[name].place)
        if point in taken:
            cause = f"The joints {taken[point]} and {name} are in the same place."
            mend = "Check their coordinates. For a hinge, use one joint and list it under 'hinges'."
            return HandcalcError(cause, mend, joints[name].place)
        taken[point] = name
    return None


def contacts(
    joints: Mapping[str, Joint], members: Mapping[End, Place], samples: Samples
) -> Iterator[Contact]:
    points = _points(joints, samples)
    for end in members:
        start, stop = points[end.near], points[end.far]
        dx, dy = stop[0] - start[0], stop[1] - start[1]
        square = dx * dx + dy * dy
        for name, point in points.items():
            x, y = point[0] - start[0], point[1] - start[1]
            along = x * dx + y * dy
            if 0 < along < square and (miss := abs(x * dy - y * dx) / square) <= NEAR:
                yield Contact(end, name, along / square, miss)


def joints_in_line(end: End, joints: Mapping[str, Joint], samples: Samples) -> list[str]:
    """The other joints on the line of a member, also beyond its ends."""
    points = {name: complex(*point) for name, point in _points(joints, samples).items()}
    start, chord = points[end.near], points[end.far] - points[end.near]
    others = (name for name in joints if chord and name not in end)
    return [name for name in others if abs(((points[name] - start) / chord).imag) < 1e-9]


def _points(joints: Mapping[str, Joint], samples: Samples) -> dict[str, Point]:
    return {
        name: (size_of(joint.position.x, samples), size_of(joint.position.y, samples))
        for name, joint in joints.items()
    }
