"""The part of a frame above one storey's assumed hinges, as a free body."""

from collections.abc import Mapping

from handcalc.drawing import DOWN, LEFT, RIGHT, UP, Canvas, around, arrow
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.loads import draw_joint_loads, joint_stations
from handcalc.figures.parts.members import HINGE_RADIUS, name_joints, thickness
from handcalc.figures.parts.view import View
from handcalc.model import End, Problem
from handcalc.trace.drawing import Drawings
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text

_ARROW = 26.0


def draw_storey_cut(
    problem: Problem, forces: Mapping[End, tuple[Text, Text]], share: float, numbers: Numbers
) -> Drawings:
    """The lowest columns, given by their upper ends, are cut this share of the way down.

    Each has a label for its shear, drawn to the left, and for its tension. One with no label is faint.
    """

    def paint(canvas: Canvas, view: View) -> None:
        upper = View(problem, view.points, tuple(m for m in view.members if forces.keys().isdisjoint(m.ends)))
        for member in upper.members:
            canvas.path(view.ends(member), "structure", thickness(member))
        stations = joint_stations(canvas, upper, {})
        draw_joint_loads(upper, stations, numbers)
        for top, labels in forces.items():
            start = view.points[top.near]
            hinge = start + (view.points[top.far] - start) * share
            canvas.path([start, hinge], "structure", thickness(problem.member(top)))
            canvas.circle(hinge, HINGE_RADIUS + 0.8, "result", 1.6)
            for way, words in zip((LEFT, DOWN), labels, strict=True):
                tail, tip = hinge + way * 6, hinge + way * (6 + _ARROW)
                arrow(canvas, tail, tip, "reaction" if words else "faint", light=not words)
                sides = (DOWN, UP) if way == LEFT else (DOWN, RIGHT)
                canvas.label(words, around(tip, sides, (5, 10)), "reaction")
        name_joints(canvas, upper, {joint: station.taken for joint, station in stations.items()})

    return lay_out(problem, paint, "The frame above the lowest hinges, as a free body.")
