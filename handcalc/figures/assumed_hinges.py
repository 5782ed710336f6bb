"""A frame with the hinges that an approximate method assumes."""

from collections.abc import Mapping

from handcalc.drawing import Canvas
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.loads import draw_joint_loads, joint_stations
from handcalc.figures.parts.members import HINGE_RADIUS, draw_members, name_joints
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View
from handcalc.model import End, Problem
from handcalc.trace.drawing import Drawings
from handcalc.trace.numbers import Numbers


def draw_assumed_hinges(problem: Problem, shares: Mapping[End, float], numbers: Numbers) -> Drawings:
    """Each hinge lies a share of the way from an end to the other."""

    def paint(canvas: Canvas, view: View) -> None:
        stations = joint_stations(canvas, view, draw_supports(canvas, view))
        draw_members(canvas, view)
        draw_joint_loads(view, stations, numbers)
        for (near, far), share in shares.items():
            point = view.points[near] + (view.points[far] - view.points[near]) * share
            canvas.circle(point, HINGE_RADIUS + 0.8, "result", 1.6)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()})

    return lay_out(problem, paint, "The frame with its assumed hinges.")
