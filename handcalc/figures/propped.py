"""A structure with props against its sway: under its loads, and pushed over with its joints locked."""

from collections.abc import Mapping, Sequence

from handcalc.basics.records import record
from handcalc.drawing import (
    COMPASS,
    Canvas,
    Station,
    SupportPen,
    around,
    beside,
    clearance,
    dot,
    freest,
    unit,
)
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.loads import draw_joint_loads, draw_member_loads, joint_stations
from handcalc.figures.parts.members import draw_bent, draw_hinges, draw_members, name_joints
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View, estimated
from handcalc.model import End, Member, Problem, Vector
from handcalc.trace.drawing import Drawings
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text

_STEPS = 16
_PROP_DEPTH = 22


@record
class Prop:
    joint: str
    direction: complex
    """That in which its force is positive."""
    force: Text


@record
class LockedSway:
    shifts: Mapping[str, Vector]
    bends: Mapping[End, float]
    """Each end's rotation from its chord, anticlockwise, for these shifts."""
    joint: str
    size: Text
    moments: Mapping[End, Text]


def draw_held(problem: Problem, props: Sequence[Prop], numbers: Numbers, description: str) -> Drawings:
    def paint(canvas: Canvas, view: View) -> None:
        taken = draw_supports(canvas, view)
        draw_members(canvas, view)
        stations = joint_stations(canvas, view, taken)
        draw_member_loads(canvas, view, stations, numbers)
        draw_joint_loads(view, stations, numbers)
        _draw_props(canvas, props, stations)
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()}, in_row=True)

    return lay_out(problem, paint, description)


def draw_locked_sway(problem: Problem, props: Sequence[Prop], sway: LockedSway, description: str) -> Drawings:
    shifts = {joint: estimated(problem, shift) for joint, shift in sway.shifts.items()}

    def paint(canvas: Canvas, view: View) -> None:
        scale = min(24, 0.3 * view.typical_length) / max(map(abs, shifts.values()))
        moved = View(problem, {j: at + shifts[j] * scale for j, at in view.points.items()}, view.members)
        taken = draw_supports(canvas, view, "faint")
        draw_members(canvas, view, "faint", 0.6)
        curves = {member: _bent(problem, moved, member, sway.bends, scale) for member in view.members}
        draw_bent(canvas, view, curves)
        stations = {
            j: Station(canvas, moved.points[j], [*view.directions_at(j), *taken[j]]) for j in view.joints
        }
        _draw_props(canvas, props, stations)
        if sway.joint in view.joints:
            _mark_sway(canvas, view.points[sway.joint], stations[sway.joint], sway.size)
        name_joints(canvas, moved, {joint: station.taken for joint, station in stations.items()})
        for member, curve in curves.items():
            for end, points in zip(member.ends, (curve, curve[::-1]), strict=True):
                _label_end(
                    canvas, points, sway.moments.get(end, ()), sum(moved.points.values()) / len(shifts)
                )

    return lay_out(problem, paint, description)


def _bent(
    problem: Problem, moved: View, member: Member, bends: Mapping[End, float], scale: float
) -> list[complex]:
    """The cubic that leaves each end of the moved chord at that end's angle."""
    start, stop = moved.ends(member)
    near, far = (bends.get(end, 0.0) * problem.estimate(member.length) * scale for end in member.ends)
    across = 1j * estimated(problem, problem.along(member.key))
    shares = (step / _STEPS for step in range(_STEPS + 1))
    return [start + (stop - start) * s + across * s * (1 - s) * (near * (1 - s) - far * s) for s in shares]


def _draw_props(canvas: Canvas, props: Sequence[Prop], stations: Mapping[str, Station]) -> None:
    for prop in props:
        if prop.joint not in stations:
            continue
        station = stations[prop.joint]
        # To the right, a prop is clear of where the structure stood before it swayed.
        first = prop.direction if prop.direction.real else -prop.direction
        side = freest((first, -first), station.taken, 60)
        if clearance(side, station.taken) < SupportPen.ROOM:
            station.force(prop.direction, prop.force, "reaction")
            continue
        SupportPen(canvas, station.point, side, "reaction").roller()
        station.taken.append(side)
        behind = Station(canvas, station.point + side * _PROP_DEPTH, [-side])
        behind.force(prop.direction, prop.force, "reaction")


def _mark_sway(canvas: Canvas, start: complex, station: Station, size: Text) -> None:
    """A dimension line from where the joint was to where it is."""
    stop = station.point
    direction = unit(stop - start)
    side = freest((direction * 1j, direction * -1j), station.taken, 60)
    if clearance(side, station.taken) < SupportPen.ROOM:
        # Members run on to both sides, so the line keeps to the joint's own path and leaves them their room.
        canvas.path([start, stop], "load", 1.2)
        canvas.path([start - side * 5, start + side * 5], "load", 1.2)
        canvas.label(size, around(start, (-direction, *COMPASS), (5, 12)), "load")
        station.taken.append(-direction)
        return
    canvas.path([start + side * 14, stop + side * 14], "load", 0.9)
    for point in (start, stop):
        canvas.path([point + side * 9, point + side * 19], "load", 0.9)
    middle = (start + stop) / 2 + side * 14
    spots = around(middle, (side,), (5,)) + around(start + side * 14, (-direction, *COMPASS), (5, 12))
    canvas.label(size, spots, "load")
    station.taken.append(side)


def _label_end(canvas: Canvas, points: Sequence[complex], words: Text, centre: complex) -> None:
    """Beside the member and near its first point, on the inside of the structure if there is room."""
    side = unit(points[-1] - points[0]) * 1j
    side = side if dot(side, centre - points[_STEPS // 2]) > 0 else -side
    spots = [
        spot
        for flank in (side, -side)
        for step in (5, 4, 3, 6)
        for spot in around(points[step], (flank,), (5,))
    ]
    canvas.label(words, spots + beside(points[0], points[_STEPS // 2], (side, -side), (12,)), "result")
