"""Diagrams of bending moment, shear and axial force, drawn on the structure."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from handcalc.drawing import Box, Canvas, Spot, beside, unit
from handcalc.figures.diagrams.marks import label_values, mark_zeros, words_of
from handcalc.figures.diagrams.plot import Plot
from handcalc.figures.inputs import Curve
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, underside
from handcalc.figures.parts.view import View
from handcalc.model import End, Member, Problem
from handcalc.trace.drawing import Drawings

_BEAM_ORDINATE = 48.0
_BEAM_DEPTH = 72.0
_FRAME_ORDINATE = 58.0
_ARCH_ORDINATE = 44.0
_SHARE_OF_MEMBER = 0.26
_GROWTH_APART = 1.6
_HALF_A_LABEL = 7.0


def draw_diagram(
    problem: Problem, curves: Mapping[End, Curve], description: str, *, signs: bool = False
) -> Drawings:
    """With `signs`, a positive value is written with its plus."""
    if are_bar_forces(problem, curves):
        return lay_out(problem, partial(paint_bar_forces, curves=curves), description)
    paint = partial(paint_diagram, curves=curves, signs=signs)
    return lay_out(problem, paint, description, enlargement=enlargement_for(curves))


def enlargement_for(curves: Mapping[End, Curve]) -> float:
    marks = sum(len(curve.marks) for curve in curves.values())
    return min(max(marks / 9, 1), 1.55)


def ordinate_scale(view: View, curves: Mapping[End, Curve]) -> float:
    """Pixels for one unit of the quantity."""
    ordinates = [0.0, *(ordinate for curve in curves.values() for _, ordinate in curve.points)]
    largest = max(map(abs, ordinates))
    if not largest:
        return 0.0
    if view.problem.is_beam:
        return min(_BEAM_ORDINATE / largest, _BEAM_DEPTH / (max(ordinates) - min(ordinates)))
    longest = _FRAME_ORDINATE if view.problem.is_plain else _ARCH_ORDINATE
    return min(longest, _SHARE_OF_MEMBER * view.typical_length) / largest


def plots_of(view: View, curves: Mapping[End, Curve]) -> list[Plot]:
    scale = ordinate_scale(view, curves)
    return [
        Plot(view, member, curve, scale)
        for member in view.members
        if (curve := curves.get(member.key)) and any(ordinate for _, ordinate in curve.points)
    ]


def paint_diagram(
    canvas: Canvas, view: View, curves: Mapping[End, Curve], *, signs: bool, upright: bool | None = None
) -> None:
    """With `upright` true it is on the columns alone, and with false on the other members."""
    plots = plots_of(view, curves)
    if upright is not None:
        # With no neighbour to run into, ordinates can be longer.
        growth = min(_GROWTH_APART, max(1, _FRAME_ORDINATE / (_SHARE_OF_MEMBER * view.typical_length)))
        plots = [replace(p, scale=p.scale * growth) for p in plots if (p.along.real == 0) == upright]
    for plot in plots:
        draw_outline(canvas, plot)
    draw_members(canvas, view, weight=0.7, ticked=view.joints)
    draw_hinges(canvas, view)
    name_joints(canvas, view, _shaded(plots))
    label_values(canvas, plots, signs)
    for plot in plots:
        mark_zeros(canvas, plot)


def paint_bar_forces(canvas: Canvas, view: View, curves: Mapping[End, Curve]) -> None:
    """Each force is written beside its bar, since blocks would overlap."""
    draw_members(canvas, view)
    draw_hinges(canvas, view)
    name_joints(canvas, view)
    for member in view.members:
        marks, side = curves[member.key].marks if member.key in curves else (), underside(view, member)
        words = words_of(marks[0], signs=True) if marks else "0"
        start, stop = view.ends(member)
        stop = (start + stop) / 2 if is_crossed(view, member) else stop
        canvas.label(words, bar_spots(view, member, beside(start, stop, (-side, side), (4, 10))), "result")


def bar_spots(view: View, member: Member, spots: list[Spot]) -> list[Spot]:
    """Those at which a label is nearer to this bar than to any other."""

    def distance(point: complex, bar: Member) -> float:
        start, stop = view.ends(bar)
        share = min(max(((point - start) / (stop - start)).real, 0), 1)
        return abs(point - start - share * (stop - start))

    middle, reach = sum(view.ends(member)) / 2, abs(view.ends(member)[1] - view.ends(member)[0]) / 2 + 40
    near = [bar for bar in view.members if bar is not member and distance(middle, bar) < reach]

    def is_own(spot: Spot) -> bool:
        gap = spot.gap + _HALF_A_LABEL
        return all(distance(spot.anchor + unit(spot.side) * gap, bar) > gap for bar in near)

    # With no room, a spot on the bar itself is never free, and so the label gets a leader.
    return [*filter(is_own, spots)] or [spots[0]._replace(gap=-_HALF_A_LABEL)]


def is_crossed(view: View, member: Member) -> bool:
    """Whether another bar passes over it, so that a label at its middle could belong to either."""

    def parts(line: Member, other: Member) -> bool:
        start, stop = view.ends(line)
        first, second = (((point - start) / (stop - start)).imag for point in view.ends(other))
        return first * second < -1e-9

    return any(parts(member, other) and parts(other, member) for other in view.members)


def are_bar_forces(problem: Problem, curves: Mapping[End, Curve]) -> bool:
    """Whether this is a truss in which each bar has one force."""
    levels = ({ordinate for _, ordinate in curve.points} for curve in curves.values())
    return problem.is_truss and all(len(own) == 1 for own in levels)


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


def draw_outline(canvas: Canvas, plot: Plot) -> None:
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
