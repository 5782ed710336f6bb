"""The released structure in its displaced shape, with the unit action at the release."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

from handcalc.basics.records import record
from handcalc.drawing import COMPASS, DOWN, UP, Canvas, around, arrow, beside, curved_arrow, dot, unit
from handcalc.figures.parts.loads import joint_stations
from handcalc.figures.parts.members import (
    HINGE_RADIUS,
    draw_hinges,
    draw_members,
    name_joints,
    thickness,
)
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View
from handcalc.figures.releases import Applied, CutMember, Stations
from handcalc.model import End, Member
from handcalc.trace.text import Words

Movements = Mapping[End, Sequence[Sequence[tuple[float, complex]]]]
"""For each piece of each member, how far the points at some distances along it move."""
Curves = dict[Member, list[list[complex]]]

_BEAM_MOVEMENT, _FRAME_MOVEMENT = 30.0, 22.0
_INSET = 7.0
_SLIDE = 2.5
"""Half the gap between the plates of a shear release."""


class Freed(ABC):
    """What was released."""

    def parted(self, view: View, curves: Curves) -> Curves:
        return curves

    def loose_end(self) -> End | None:
        """The end that no longer moves with its joint."""
        return None

    @abstractmethod
    def draw(self, view: View, curves: Curves, stations: Stations, canvas: Canvas) -> None:
        """`view` has the joints where they have moved to."""


@record
class FreedSupport(Freed):
    action: Applied

    def draw(self, view: View, curves: Curves, stations: Stations, canvas: Canvas) -> None:
        self.action.draw(view, stations, outside=True)


@record
class FreedBar(Freed):
    cut: CutMember
    label: Words

    def parted(self, view: View, curves: Curves) -> Curves:
        member = self.cut.member
        (start, stop), (first, second) = view.ends(member), self.cut.faces(view, pulled=True)
        kept = curves[member] if self.cut.of_tie else []
        return curves | {member: [*kept, [start, first], [second, stop]]}

    def draw(self, view: View, curves: Curves, stations: Stations, canvas: Canvas) -> None:
        self.cut.draw(canvas, view, stations, self.label)


@record
class FreedSection(Freed):
    member: Member
    piece: int
    """How many of the member's pieces come before it."""
    end: End | None
    """The end that it is at, if any."""
    along: complex
    """The way that the member runs there."""
    anticlockwise: bool | None
    """The couple on the part beyond a hinge. None for a slide."""
    label: Words

    def loose_end(self) -> End | None:
        return self.end

    def draw(self, view: View, curves: Curves, stations: Stations, canvas: Canvas) -> None:
        tips = [view.points[self.member.start]]
        tips += [point for piece in curves[self.member] for point in (piece[0], piece[-1])]
        tips.append(view.points[self.member.end])
        before, beyond = tips[2 * self.piece : 2 * self.piece + 2]
        if self.anticlockwise is None:
            held = [view.points[joint] for joint in view.problem.supports]
            self._draw_slide(canvas, before, beyond, held)
        else:
            self._draw_hinge(canvas, view, beyond)

    def _draw_hinge(self, canvas: Canvas, view: View, point: complex) -> None:
        ways = {1: self.along, -1: -self.along}
        if self.end:
            others = [view.along(end) for end in view.ends_at(self.end.near) if end != self.end]
            outward = -1 if self.end == self.member.key else 1
            if len(others) == 1:
                ways[outward] = others[0]
            elif others or self.end.near in view.problem.supports:
                point += ways[-outward] * _INSET  # or it would be taken for a pin of the whole joint
        sweep = (100 if dot(ways[1], ways[-1]) < -0.8 else 72) * (1 if self.anticlockwise else -1)
        canvas.circle(point, HINGE_RADIUS, "structure", 1.2)
        for sign, way in ways.items():
            curved_arrow(canvas, point, 17 if abs(sweep) > 90 else 23, way, sweep * sign, "load")
        sides = sorted(COMPASS, key=lambda side: (round(abs(dot(side, self.along)), 1), -side.imag))
        canvas.label(self.label, around(point, sides, (15, 22, 30)), "load")

    def _draw_slide(self, canvas: Canvas, before: complex, beyond: complex, supports: list[complex]) -> None:
        across = self.along * 1j
        over = unit(beyond - before) * 5 if abs(beyond - before) > 1 else across * 7
        for face, sign in ((before, -1), (beyond, 1)):
            shift = self.along * sign * _SLIDE
            canvas.path([before - over + shift, beyond + over + shift], "structure", 1.2)
            tail = face + self.along * sign * 10 + across * sign * 3
            if (across * sign).imag < -0.5 and any(abs(face - point) < 20 for point in supports):
                tail -= across * sign * 28  # it pushes from above, clear of the support
            arrow(canvas, tail, tail + across * sign * 22, "load")
            flanks = (self.along * sign, -self.along * sign)
            spots = beside(tail + across * sign * 8, tail + across * sign * 24, flanks, (6, 10))
            canvas.label(self.label, spots, "load")


@record
class Released:
    """The problem of its view lacks any restraint that was released."""

    freed: Freed
    movements: Movements


def draw_released(canvas: Canvas, view: View, released: Released) -> None:
    curves = _curves(view, released.movements)
    moved = View(view.problem, _moved_joints(view, curves, released.freed.loose_end()), view.members)
    draw_members(canvas, view, "faint", 0.5)
    taken = draw_supports(canvas, moved)
    parted = released.freed.parted(moved, curves)
    for member, pieces in parted.items():
        for piece in pieces:
            canvas.path(piece, "structure", thickness(member) * 0.8)
        if member.tie is not None and pieces is curves[member]:
            canvas.path(moved.ends(member), "structure", 1.2)
    draw_hinges(canvas, moved)
    stations = joint_stations(canvas, moved, taken)
    released.freed.draw(moved, curves, stations, canvas)
    for joint, station in stations.items():
        shift = view.points[joint] - moved.points[joint]
        if view.problem.is_beam and abs(shift) > 1:
            station.taken.append(UP if shift.imag > 0 else DOWN)
    name_joints(canvas, moved, {joint: station.taken for joint, station in stations.items()}, in_row=True)


def _curves(view: View, movements: Movements) -> Curves:
    sizes = (abs(shift) for pieces in movements.values() for piece in pieces for _, shift in piece)
    pixels = _BEAM_MOVEMENT if view.problem.is_beam else min(_FRAME_MOVEMENT, 0.3 * view.typical_length)
    scale = pixels / (max(sizes, default=0.0) or 1.0)
    return {
        member: [[view.at(member, at) + shift * scale for at, shift in piece] for piece in pieces]
        if (pieces := movements.get(member.key))
        else [view.outline(member)]
        for member in view.members
    }


def _moved_joints(view: View, curves: Curves, loose: End | None) -> dict[str, complex]:
    points = dict(view.points)
    for member, pieces in curves.items():
        for end, point in zip(member.ends, (pieces[0][0], pieces[-1][-1]), strict=True):
            if end != loose or not (end.near in view.problem.supports or len(view.ends_at(end.near)) > 1):
                points[end.near] = point
    return points
