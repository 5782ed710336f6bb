"""The figure that a problem opens with."""

from collections.abc import Mapping

from handcalc.drawing import Canvas, beside
from handcalc.figures.parts.dimensions import (
    draw_load_positions,
    draw_overall_dimensions,
    draw_rise,
    draw_whole_rises,
    load_stops,
)
from handcalc.figures.parts.imposed import draw_imposed
from handcalc.figures.parts.label_text import magnitude
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.loads import draw_joint_loads, draw_member_loads, joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, thickness, underside
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View
from handcalc.model import End, Member, Problem
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import counted, listed_names, text


def draw_structure(problem: Problem, numbers: Numbers, rigidities: Mapping[End, Formula]) -> Drawings:
    if problem.hanging_cable:
        from handcalc.figures.cable import draw_cable

        return draw_cable(problem, numbers)

    def paint(canvas: Canvas, view: View) -> None:
        taken = draw_supports(canvas, view, numbers=numbers)
        draw_members(canvas, view, ticked=(joint for joint in view.joints if joint not in problem.supports))
        stations = joint_stations(canvas, view, taken)
        draw_member_loads(canvas, view, stations, numbers)
        draw_joint_loads(view, stations, numbers)
        draw_imposed(canvas, view, stations, numbers)
        draw_whole_rises(canvas, view, numbers)  # under the hinge at the crown
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()}, in_row=True)
        for member in () if problem.is_beam else view.members:
            draw_load_positions(canvas, view, member, numbers)
        for member in view.members:
            _label_member(canvas, view, member, rigidities.get(member.key), numbers)
        draw_overall_dimensions(canvas, view, numbers)

    return lay_out(problem, paint, _description(problem))


def _label_member(
    canvas: Canvas, view: View, member: Member, rigidity: Formula | None, numbers: Numbers
) -> None:
    words = text("rigid" if member.rigid else rigidity or "")
    if member.cable:
        words = text("cable", ", " if words else "", words)
    chord = view.problem.chord(member.key)
    if (
        chord.x != 0
        and chord.y != 0
        and not member.bar
        and member.rise is None
        and len(load_stops(view, member)) == 2
    ):
        length = magnitude(view.problem, numbers, member.length, view.problem.units.length)
        words = text(words, ", " if words else "", length)
    below, gap = underside(view, member), 4 + thickness(member) / 2
    start, stop = view.ends(member)
    crown = member.crown(stop - start, view.rise(member))
    if member.rise is not None:
        draw_rise(canvas, view, member, numbers)
        below = -below
    if _is_crossed(view, member):
        stop = start + (stop - start) * 0.55
    spots = beside(start + crown, stop + crown, (below, -below), (gap, gap + 14))
    canvas.label(words, spots, "structure", small=True)


def _is_crossed(view: View, member: Member) -> bool:
    """Whether another member passes near its middle, where a label could belong to either."""
    middle = sum(view.ends(member))
    return any(other is not member and abs(sum(view.ends(other)) - middle) < 40 for other in view.members)


def _description(problem: Problem) -> str:
    kind = "beam" if problem.is_beam else "truss" if problem.is_truss else "frame"
    members, loads = counted(len(problem.members), "member"), counted(len(problem.loads), "load")
    return f"A {kind} of {members} with {loads}, supported at {listed_names(problem.supports)}."
