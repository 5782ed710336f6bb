"""A grid in oblique view, so that its loads and supports can stand upright."""

from collections.abc import Iterator, Mapping

from handcalc.drawing import DOWN, RIGHT, Box, Canvas, SupportPen, around, arrow, beside, unit
from handcalc.figures.parts.imposed import draw_imposed
from handcalc.figures.parts.label_text import magnitude
from handcalc.figures.parts.layout import Painter, least_crowded
from handcalc.figures.parts.loads import draw_joint_loads, draw_member_loads, joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, underside
from handcalc.figures.parts.view import View, estimated
from handcalc.model import End, Problem
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula
from handcalc.trace.numbers import Numbers
from handcalc.trace.symbols import named
from handcalc.trace.text import counted, text

DEPTH = 0.5 + 0.5j
"""What a unit step along y in plan looks like."""


def seen_obliquely(plan: complex) -> complex:
    return plan.real + plan.imag * DEPTH


def in_oblique_view(
    problem: Problem, paint: Painter, description: str, widths: tuple[float, ...] = (400, 500)
) -> Drawings:
    plan = {name: estimated(problem, joint.position) for name, joint in problem.joints.items()}
    points = {name: seen_obliquely(at) for name, at in plan.items()}
    box = Box.around(list(points.values()))

    def trials() -> Iterator[list[View]]:
        for width in widths:
            scale = width / max(box.width, 1.3 * box.height)
            yield [View(problem, {name: at * scale for name, at in points.items()}, problem.members)]

    return least_crowded(trials(), paint, description)


def draw_grid_supports(canvas: Canvas, view: View) -> dict[str, list[complex]]:
    taken: dict[str, list[complex]] = {joint: [] for joint in view.joints}
    for joint, support in view.problem.supports.items():
        members = view.directions_at(joint)
        walled = support.holds_rotation and len(members) == 1
        pen = SupportPen(canvas, view.points[joint], -members[0] if walled else DOWN, "structure")
        if support.holds or support.ky != 0:
            (
                pen.wall
                if walled
                else pen.clamp
                if support.holds_rotation
                else pen.pin
                if support.holds
                else pen.spring
            )()
            taken[joint].append(-members[0] if walled else DOWN)
    return taken


def _draw_axes(canvas: Canvas) -> None:
    drawn = canvas.bounds()
    origin = complex(drawn.left - 62, drawn.centre.imag)
    for name, way in (("x", RIGHT), ("y", unit(DEPTH))):
        arrow(canvas, origin, origin + 30 * way, "dimension", light=True)
        canvas.label(named(name), around(origin + 30 * way, [way]), "dimension", small=True)


def draw_grid(problem: Problem, numbers: Numbers, rigidities: Mapping[End, Formula]) -> Drawings:
    def paint(canvas: Canvas, view: View) -> None:
        taken = draw_grid_supports(canvas, view)
        draw_members(canvas, view)
        stations = joint_stations(canvas, view, taken)
        draw_member_loads(canvas, view, stations, numbers)
        draw_joint_loads(view, stations, numbers)
        draw_imposed(canvas, view, stations, numbers)
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()})
        for member in view.members:
            words = text(
                magnitude(problem, numbers, member.length, problem.units.length), ", ", rigidities[member.key]
            )
            below = underside(view, member)
            canvas.label(words, beside(*view.ends(member), (below, -below), (5, 18)), "dimension", small=True)
        canvas.place_labels()
        _draw_axes(canvas)

    return in_oblique_view(
        problem, paint, f"A grid of {counted(len(problem.members), 'member')}, in oblique view."
    )
