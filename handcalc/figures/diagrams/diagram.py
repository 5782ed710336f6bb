"""Diagrams of bending moment, shear and axial force, drawn on the structure."""

from collections import defaultdict
from collections.abc import Mapping

from handcalc.drawing import Box, Canvas, beside
from handcalc.figures.diagrams.marks import label_values, mark_zeros, words_of
from handcalc.figures.diagrams.plot import Plot
from handcalc.figures.inputs import Curve
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, underside
from handcalc.figures.parts.view import View
from handcalc.model import End, Problem
from handcalc.trace.drawing import Drawings

_BEAM_ORDINATE = 56.0
_FRAME_ORDINATE = 44.0


def draw_diagram(
    problem: Problem, curves: Mapping[End, Curve], description: str, *, signs: bool = False
) -> Drawings:
    """With `signs`, a positive value is written with its plus."""
    constant = all(len({ordinate for _, ordinate in curve.points}) == 1 for curve in curves.values())
    if problem.is_truss and constant:
        return _draw_bar_forces(problem, curves, description)
    largest = max((abs(ordinate) for curve in curves.values() for _, ordinate in curve.points), default=0.0)

    def paint(canvas: Canvas, view: View) -> None:
        tallest = _BEAM_ORDINATE if problem.is_beam else min(_FRAME_ORDINATE, 0.26 * view.typical_length)
        plots = [
            Plot(view, member, curve, tallest / largest)
            for member in view.members
            if (curve := curves.get(member.key)) and any(ordinate for _, ordinate in curve.points)
        ]
        for plot in plots:
            _draw_outline(canvas, plot)
        draw_members(canvas, view, weight=0.7, ticked=view.joints)
        draw_hinges(canvas, view)
        name_joints(canvas, view, _shaded(plots))
        label_values(canvas, plots, signs)
        for plot in plots:
            mark_zeros(canvas, plot)

    marks = sum(len(curve.marks) for curve in curves.values())
    return lay_out(problem, paint, description, enlargement=min(max(marks / 9, 1), 1.55))


def _draw_bar_forces(problem: Problem, curves: Mapping[End, Curve], description: str) -> Drawings:
    """Each force is written beside its bar, since blocks would overlap."""

    def paint(canvas: Canvas, view: View) -> None:
        draw_members(canvas, view)
        draw_hinges(canvas, view)
        name_joints(canvas, view)
        for member in view.members:
            marks, side = curves[member.key].marks if member.key in curves else (), underside(view, member)
            words = words_of(marks[0], signs=True) if marks else "0"
            start, stop = view.ends(member)
            # Diagonals cross at their middles, where a label could belong to either.
            stop = (start + stop) / 2 if (start - stop).real * (start - stop).imag else stop
            canvas.label(words, beside(start, stop, (-side, side), (4, 10)), "result")

    return lay_out(problem, paint, description)


def draw_empty_axes(problem: Problem) -> Drawings:
    """The members alone, with room on both sides to draw a diagram by hand."""

    def paint(canvas: Canvas, view: View) -> None:
        draw_members(canvas, view, weight=0.5)
        for joint in view.joints:
            point = view.points[joint]
            canvas.include(Box.centred(point, 40 if problem.is_beam else 110, 130 if problem.is_beam else 90))
            if problem.is_beam:
                canvas.path([point - 60j, point + 60j], "faint", 0.5, dashed=True)
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: [1j, -1j] for joint in view.joints} if problem.is_beam else None)

    return lay_out(problem, paint, "Empty axes.")


def _draw_outline(canvas: Canvas, plot: Plot) -> None:
    start, stop = plot.view.ends(plot.member)
    tips = [plot.point(*point) for point in plot.curve.points]
    canvas.path([*tips, *reversed(plot.view.outline(plot.member))], "result", 0, fill="tint")
    canvas.path(tips, "result", 1.4)
    for foot, tip in ((start, tips[0]), (stop, tips[-1])):
        if abs(tip - foot) > 1:
            canvas.path([foot, tip], "result", 0.9)


def _shaded(plots: list[Plot]) -> dict[str, list[complex]]:
    """The sides of each joint that the diagram covers."""
    sides: dict[str, list[complex]] = defaultdict(list)
    for plot in plots:
        for joint, inward, step in ((plot.member.start, plot.along, 1), (plot.member.end, -plot.along, -1)):
            ordinates = [ordinate for _, ordinate in plot.curve.points[::step]]
            side = plot.first_side(ordinates)
            sides[joint] += [side + inward, side] if plot.shows(ordinates[0]) else [side + inward]
    return sides
