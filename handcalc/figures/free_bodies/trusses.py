"""The free bodies of a truss: one pin, and the part on one side of a cut."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from statistics import median

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.drawing import (
    COMPASS,
    DOWN,
    LEFT,
    RIGHT,
    Box,
    Canvas,
    Station,
    around,
    arrow,
    clearance,
    cross,
    dot,
    fanned,
    unit,
)
from handcalc.figures.parts.dimensions import draw_chain
from handcalc.figures.parts.layout import least_crowded
from handcalc.figures.parts.members import HINGE_RADIUS, draw_hinges, name_joints, thickness
from handcalc.figures.parts.view import View, estimated
from handcalc.model import End, Problem, Vector
from handcalc.trace.drawing import Drawing, Drawings, Ink
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Words

_ARROW = 27.0
_STUB = 0.22
"""Of a cut bar's length."""
_PART_WIDTH, _PART_HEIGHT, _WIDEST, _TALLEST = 230.0, 95.0, 470.0, 330.0
_TYPICAL_BAR = 78.0


@record
class PinForce:
    """A force at a joint. The tension of a cut `bar` pulls away from it."""

    joint: str
    way: Vector
    label: Words
    ink: Ink
    bar: End | None = None


def _pull(canvas: Canvas, tail: complex, way: complex, force: PinForce) -> None:
    arrow(canvas, tail, tail + way * _ARROW, force.ink)
    canvas.label(force.label, fanned(tail + way * _ARROW, way, (2, 6, 10)), force.ink)


def draw_pin(problem: Problem, joint: str, forces: Sequence[PinForce]) -> Drawings:
    def make() -> Iterator[Drawing]:
        canvas, taken = Canvas(), list[complex]()
        canvas.circle(0j, 3, "structure", 1.2)
        for force in sorted(forces, key=lambda force: not force.bar):
            way = unit(estimated(problem, force.way))
            side = way if force.bar else max((-way, way), key=lambda each: min(clearance(each, taken), 25))
            start = side * 3 + (0j if force.bar or clearance(side, taken) >= 15 else way * 11j)
            if side == way:
                _pull(canvas, start, way, force)
            else:
                arrow(canvas, start + side * _ARROW, start, force.ink)
                canvas.label(force.label, fanned(start + side * _ARROW, side, (2, 6, 10)), force.ink)
            taken.append(side)
        sides = sorted(COMPASS, key=lambda side: -clearance(side, taken))
        canvas.label(joint, around(0j, sides, (6, 10, 15)), "structure", bold=True)
        # One width for all, so that the equations beside them line up.
        canvas.include(Box.centred(0j, 128, 1))
        yield canvas.drawing(f"The pin at {joint}, with the forces that act on it.", border=2)

    return Drawings(make)


def draw_part(
    problem: Problem,
    numbers: Numbers,
    joints: Collection[str],
    forces: Sequence[PinForce],
    centres: Mapping[str, Vector],
) -> Drawings:
    """A ring marks each centre of moments, and the dimensions give the lever arms."""
    members = tuple(m for m in problem.members if m.start in joints and m.end in joints)
    cut = [end for joint in problem.joints if joint in joints for end in problem.ends_at(joint)]
    cut = [end for end in cut if end.far not in joints]
    places = {name: joint.position for name, joint in problem.joints.items()} | dict(centres)
    points = {name: estimated(problem, position) for name, position in places.items()}
    shown = [*joints, *centres, *(end.far for end in cut if centres)]

    def paint(canvas: Canvas, view: View) -> None:
        at = view.points
        for member in members:
            canvas.path(view.ends(member), "structure", thickness(member))
        stations = {j: Station(canvas, at[j], view.directions_at(j), gap=HINGE_RADIUS + 1.5) for j in joints}
        for name in (name for name in dict.fromkeys(shown) if name not in joints):
            outward = at[name] - sum(at[joint] for joint in joints) / len(joints)
            sides = sorted(COMPASS, key=lambda side: -dot(side, outward))
            canvas.circle(at[name], 1.6, "structure", 0.5, "solid")
            canvas.label(name, around(at[name], sides, (9, 14)), "structure", bold=True)
        for end in cut:
            way, face = view.along(end), at[end.near] + (at[end.far] - at[end.near]) * _STUB
            canvas.path([at[end.near], face], "structure", thickness(problem.member(end)))
            canvas.path([face - way * 3.5j, face + way * 3.5j], "structure", 1.0)
            on_line = [at[c] for c in centres if abs(cross(at[c] - face, way)) < 1e-6]
            for point in [*on_line, *[at[end.far]] * bool(centres)]:
                start = face if dot(point - face, way) > 0 else at[end.near]
                canvas.path([start, point], "dimension", 0.6, dashed=True)
            for force in (force for force in forces if force.bar == end):
                _pull(canvas, face + way * 2, way, force)
        for force in (force for force in forces if not force.bar):
            stations[force.joint].force(unit(estimated(problem, force.way)), force.label, force.ink)
        for name in centres:
            canvas.circle(at[name], 6.5, "result", 1.0, "none")
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()})
        if centres:
            _dimension(canvas, view, numbers, {n: places[n] for n in shown if n not in joints or n in marked})

    marked = {*centres, *(force.joint for force in forces)}
    box = Box.around([points[name] for name in shown])
    typical = median(problem.estimate(member.length) for member in problem.members)
    least = max(box.scale_to_fit(_PART_WIDTH, _PART_HEIGHT), _TYPICAL_BAR / typical)
    scales = sorted({min(least * growth, box.scale_to_fit(_WIDEST, _TALLEST)) for growth in (1, 1.25, 1.6)})
    views = ([View(problem, {name: p * scale for name, p in points.items()}, members)] for scale in scales)
    return least_crowded(views, paint, "The part of the truss that is kept, with the forces that act on it.")


def _dimension(canvas: Canvas, view: View, numbers: Numbers, places: Mapping[str, Vector]) -> None:
    def stops(side: complex) -> list[tuple[Expr, complex]]:
        lines = {}
        for name in sorted(places, key=lambda name: (dot(view.points[name], side), name)):
            size = places[name].x if side == DOWN else places[name].y
            lines[round(view.problem.estimate(size), 9)] = (size, view.points[name])
        return [lines[size] for size in sorted(lines)]

    canvas.place_labels()
    bounds, kept = canvas.bounds(), Box.around([view.points[joint] for joint in view.joints])
    draw_chain(canvas, view, numbers, stops(DOWN), DOWN, 16 - bounds.bottom)
    side = LEFT if kept.left - bounds.left > bounds.right - kept.right else RIGHT
    draw_chain(
        canvas, view, numbers, stops(side), side, 8 + (bounds.right if side == RIGHT else -bounds.left)
    )
