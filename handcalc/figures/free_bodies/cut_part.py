"""The part of a structure on one side of a cut, as a free body."""

from collections.abc import Iterator, Mapping, Sequence

from handcalc.basics.records import record
from handcalc.drawing import DOWN, LEFT, Canvas, Spot, around, arrow, curved_arrow, fanned
from handcalc.figures.parts.dimensions import draw_chain
from handcalc.figures.parts.layout import least_crowded
from handcalc.figures.parts.loads import draw_joint_loads, draw_member_loads, joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints
from handcalc.figures.parts.view import View, estimated
from handcalc.model import Problem, Vector
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.numbers import Numbers

_PIXELS_A_STRETCH = 52.0
_SMALLEST, _LARGEST, _SLIVER = 110.0, 330.0, 44.0


@record
class Held:
    """A reaction or an end action, in its positive direction. A couple has no `direction`."""

    joint: str
    name: Symbol
    direction: Vector | None
    anticlockwise: bool = True


@record
class Face:
    """The cut. `names` are those of the moment, shear and axial force that are to be drawn on it."""

    joint: str
    outward: complex
    sags_anticlockwise: bool
    names: Mapping[str, Formula]


def draw_cut_part(
    part: Problem, face: Face, held: Sequence[Held], stops: Sequence[Vector], numbers: Numbers
) -> Drawings:
    """The cut is a joint of `part`. `stops` are the points to dimension; a mere sliver has none."""
    points = {name: estimated(part, joint.position) for name, joint in part.joints.items()}
    extent = max(abs(one - other) for one in points.values() for other in points.values())
    size = min(max(_PIXELS_A_STRETCH * len(set(stops)), _SMALLEST), _LARGEST) if stops else _SLIVER

    def trials() -> Iterator[list[View]]:
        for growth in (1, 1.3, 1.6):
            scaled = {name: point * size * growth / extent for name, point in points.items()}
            yield [View(part, scaled, part.members)]

    def paint(canvas: Canvas, view: View) -> None:
        draw_members(canvas, view)
        stations = joint_stations(canvas, view, {})
        stations[face.joint].taken += _draw_face(canvas, view.points[face.joint], face)
        draw_member_loads(canvas, view, stations, numbers)
        for each in held:
            if each.direction is None:
                stations[each.joint].open_on_free_side()
        for each in held:
            if each.direction is None:
                stations[each.joint].couple(each.anticlockwise, each.name, "reaction")
            else:
                stations[each.joint].force(estimated(part, each.direction), each.name, "reaction")
        draw_joint_loads(view, stations, numbers)
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()})
        first, second = list(points)[:2]
        scale = abs(view.points[first] - view.points[second]) / abs(points[first] - points[second])
        _dimension(canvas, view, {stop: estimated(part, stop) * scale for stop in stops}, numbers)

    description = f"The part on one side of a cut at {face.joint}, with the forces that act on it."
    return least_crowded(trials(), paint, description)


def _draw_face(canvas: Canvas, point: complex, face: Face) -> list[complex]:
    """Outward from it stand a clockwise shear, a sagging moment and a tension."""
    out, clockwise = face.outward, face.outward * -1j
    canvas.path([point - clockwise * 5, point + clockwise * 5], "structure", 1.2)
    tail, tip = point + out * 8 - clockwise * 12, point + out * 8 + clockwise * 24
    arrow(canvas, tail, tip, "result")
    canvas.label(face.names["shear"], fanned(tip, clockwise, (3, 8)), "result")
    curved_arrow(canvas, point + out * 6, 17, out, 116 if face.sags_anticlockwise else -116, "result")
    corner = point - clockwise * 16
    spots = [Spot(corner + out * reach, -clockwise, gap) for gap in (2, 8) for reach in (22, 28)]
    canvas.label(face.names["moment"], spots + around(corner + out * 20, (out - clockwise, out)), "result")
    if "axial" in face.names:
        arrow(canvas, point + out * 27, point + out * 52, "result")
        canvas.label(face.names["axial"], fanned(point + out * 52, out), "result")
    return [out, clockwise, -clockwise]


def _dimension(canvas: Canvas, view: View, stops: Mapping[Vector, complex], numbers: Numbers) -> None:
    canvas.place_labels()
    bounds = canvas.bounds()
    lowest = sorted(stops.items(), key=lambda stop: -stop[1].imag)
    across = {round(point.real, 6): (stop.x, point) for stop, point in lowest}
    draw_chain(canvas, view, numbers, [across[x] for x in sorted(across)], DOWN, 16 - bounds.bottom)
    leftmost = sorted(stops.items(), key=lambda stop: -stop[1].real)
    up = {round(point.imag, 6): (stop.y, point) for stop, point in leftmost}
    draw_chain(canvas, view, numbers, [up[y] for y in sorted(up)], LEFT, 12 - bounds.left)
