"""Dimension lines: spans, heights and the positions of loads."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from handcalc.algebra import Expr, S, tidy
from handcalc.drawing import DOWN, LEFT, RIGHT, UP, Box, Canvas, Spot, around, dot, unit
from handcalc.figures.parts.label_text import magnitude
from handcalc.figures.parts.members import underside
from handcalc.figures.parts.view import View
from handcalc.model import End, Member, Vector
from handcalc.model.whole_arch import WholeArch
from handcalc.trace.numbers import Numbers

Stop = tuple[Expr, complex]
"""A distance from any origin, and the point that is there."""

_ROW = 22.0
_STUB = 12.0
_LONG = 75.0
"""A longer extension line is dashed, so that it is not taken for a member."""


def draw_overall_dimensions(canvas: Canvas, view: View, numbers: Numbers) -> None:
    """They go outside all else, so they are drawn last."""
    canvas.place_labels()
    bounds, joints = canvas.bounds(), Box.around([view.points[joint] for joint in view.joints])
    level = _ROW - bounds.bottom
    if view.problem.is_beam:
        chains = [stops for member in view.members if len(stops := load_stops(view, member)) > 2]
        for stops in chains:
            draw_chain(canvas, view, numbers, stops, DOWN, level)
        # With nothing but positions to show, one row says it all.
        if len(view.members) == len(chains) == 1:
            return
        if chains:
            canvas.place_labels()
            level = _ROW - 4 - canvas.bounds().bottom
    arches = _whole_arches(view)
    for stops in (stops for arch in arches if len(stops := _plan_stops(view, arch)) > 2):
        draw_chain(canvas, view, numbers, stops, DOWN, level)
        canvas.place_labels()
        level = _ROW - 4 - canvas.bounds().bottom
    draw_chain(canvas, view, numbers, _joint_stops(view, lambda position: position.x, DOWN), DOWN, level)
    side = LEFT if joints.left - bounds.left < bounds.right - joints.right - 20 else RIGHT
    level = 12 + (bounds.right if side == RIGHT else -bounds.left)
    heights = _joint_stops(view, lambda position: position.y, side)
    if not (len(heights) == 2 and any(tidy(heights[1][0] - heights[0][0]) == arch.rise for arch in arches)):
        draw_chain(canvas, view, numbers, heights, side, level)


def draw_load_positions(canvas: Canvas, view: View, member: Member, numbers: Numbers) -> None:
    """Next to a frame's member, since they are measured along it."""
    stops = load_stops(view, member)
    if len(stops) > 2 and not view.problem.whole_arch(member.key):
        start, stop = view.ends(member)
        inner = [start + (stop - start) * share / 10 for share in range(2, 9)] + [p for _, p in stops[1:-1]]
        below = underside(view, member)

        def room(side: complex) -> float:
            return sum(round(canvas.occupancy.free_run(p + side * 6, p + side * 30, 3)) for p in inner)

        side = max((below, -below), key=room)
        draw_chain(canvas, view, numbers, stops, side, dot(start, side) + 31)


def draw_rise(canvas: Canvas, view: View, arch: Member, numbers: Numbers) -> None:
    """From the middle of the chord up to the curve. A piece of an arch has none of its own."""
    assert arch.rise is not None
    if not view.problem.whole_arch(arch.key):
        _draw_rise(canvas, view, numbers, arch.key, arch.rise, view.rise(arch), arch.tie is not None)


def draw_whole_rises(canvas: Canvas, view: View, numbers: Numbers) -> None:
    problem = view.problem
    for arch in _whole_arches(view):
        height = problem.estimate(arch.rise) * abs(view.step(problem.member(arch.pieces[0])))
        is_tied = arch.key in problem.ends_at(arch.key.near)
        _draw_rise(canvas, view, numbers, arch.key, arch.rise, height, is_tied)


def _draw_rise(
    canvas: Canvas, view: View, numbers: Numbers, chord: End, rise: Expr, height: float, is_tied: bool
) -> None:
    start, stop = (view.points[joint] for joint in chord)
    middle = (start + stop) / 2
    if not is_tied:
        canvas.path([start, stop], "dimension", 0.5, dashed=True)
    whole = next((arch for arch in view.problem.whole_arches if arch.key == chord), None)
    crown = view.problem.member(whole.pieces[0] if whole else chord).crown(stop - start, height)
    side = -1j * crown / abs(crown)
    stops = [(S.Zero, middle), (rise if height > 0 else -rise, middle + crown)]
    draw_chain(canvas, view, numbers, stops, side, dot(middle, side))


def load_stops(view: View, member: Member) -> list[Stop]:
    distances = [S.Zero, member.length]
    distances += (at for load in view.problem.loads_on(member) for at in load.terms.positions)
    distinct = {view.problem.estimate(distance): distance for distance in distances}
    return [(distinct[size], view.at(member, size)) for size in sorted(distinct)]


def _whole_arches(view: View) -> list[WholeArch]:
    arches = (view.problem.whole_arch(member.key) for member in view.members)
    return list(dict.fromkeys(arch for arch in arches if arch))


def _plan_stops(view: View, arch: WholeArch) -> list[Stop]:
    """Its springings, and the loads between its joints."""
    problem = view.problem
    stops = [(problem.position(joint).x, view.points[joint]) for joint in arch.key]
    for piece in arch.pieces:
        stops += ((problem.plan_x(piece, at), p) for at, p in load_stops(view, problem.member(piece))[1:-1])
    return sorted(stops, key=lambda stop: stop[1].real)


def _joint_stops(view: View, coordinate: Callable[[Vector], Expr], side: complex) -> list[Stop]:
    """One for each line of joints, at the joint nearest this side."""
    lines: dict[float, Stop] = {}
    for joint in sorted(view.joints, key=lambda joint: dot(view.points[joint], side)):
        value = coordinate(view.problem.position(joint))
        lines[view.problem.estimate(value)] = (value, view.points[joint])
    return [lines[size] for size in sorted(lines)]


def draw_chain(
    canvas: Canvas, view: View, numbers: Numbers, stops: Sequence[Stop], side: complex, level: float
) -> None:
    """A run of dimensions on this side of the stops, on the line that lies `level` along `side`."""
    if len(stops) < 2:
        return
    feet = [point + side * (level - dot(point, side)) for _, point in stops]
    for foot, (_, point) in zip(feet, stops, strict=True):
        _draw_extension(canvas, foot, side, abs(foot - point))
    canvas.path([feet[0], feet[-1]], "dimension", 0.6)
    slash = unit(feet[-1] - feet[0]) * (2.6 + 2.6j)
    for foot in feet:
        canvas.path([foot - slash, foot + slash], "dimension", 1.1)
    first = UP if abs(side.real) < 1e-6 else side
    for ((near, _), (far, _)), (start, stop) in zip(pairwise(stops), pairwise(feet), strict=True):
        words = magnitude(view.problem, numbers, tidy(far - near), view.problem.units.length)
        middle = (start + stop) / 2
        spots = around(middle, (first, -first), (3,)) + around(middle, (side, -side), (7,))
        spots += [
            Spot(middle + (stop - start) * share, flank, 2.5)
            for share in (-0.25, 0.25)
            for flank in (first, -first)
        ]
        canvas.label(words, spots, "dimension", small=True)


def _draw_extension(canvas: Canvas, foot: complex, side: complex, distance: float) -> None:
    """It reaches back towards its point, and stops short of anything in the way."""
    start = foot - side * 4
    reach = canvas.occupancy.free_run(start, foot - side * (distance - 5), 2.5)
    if reach > _LONG / 2 and distance - reach > _LONG / 2:
        reach = _STUB  # a line that ended at a label would be read as its leader
    canvas.path([foot + side * 4, start - side * reach], "dimension", 0.5, dashed=reach > _LONG)
