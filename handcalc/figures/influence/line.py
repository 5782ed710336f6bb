"""A line on its base, under the released structure or under loads, to one scale of length."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.drawing import DOWN, LEFT, RIGHT, UP, Box, Canvas, Spot, around, extent
from handcalc.figures.influence.loads import AXLE_LENGTH, BAND_DEPTH, draw_axles, draw_band
from handcalc.figures.influence.released import Released, draw_released
from handcalc.figures.parts.dimensions import draw_chain
from handcalc.figures.parts.loads import joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, underside
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View, estimated
from handcalc.model import Member, Problem
from handcalc.trace.drawing import LABEL_SIZE, PAGE_WIDTH, Drawing, Point
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Words, one_line

_TALLEST, _DEEPEST = 50.0, 74.0
_WIDEST = 560.0
_STRUCTURE_HEIGHT = 170.0
_NARROWEST_DIMENSION = 9.0


class Ordinate(NamedTuple):
    x: float
    size: float
    label: Words
    side: int = 0
    """−1 or 1 for the left or the right of a jump."""
    note: Words = ""
    is_dotted: bool = False


class Stretch(NamedTuple):
    start: float
    stop: float
    label: Words


@record
class Picture:
    """x is from the left end of the path, whose joints are `path`."""

    problem: Problem
    path: Sequence[str]
    points: Sequence[Point]
    """(x, ordinate) in order. A jump is two points at one x."""
    ordinates: Sequence[Ordinate]
    areas: Sequence[Stretch]
    stops: Sequence[Expr]
    """The x of each place that is dimensioned."""
    description: str
    name: Words = ""
    released: Released | None = None
    has_structure: bool = False
    """At rest, for a load that the reader moves."""
    section: tuple[str, Member, float] | None = None
    """Its name and its place, to mark on the structure at rest."""
    axles: Sequence[tuple[Sequence[float], Words]] = ()
    """In groups that share a label."""
    bands: Sequence[Stretch] = ()


@record
class Axes:
    """Where a line lies on the canvas."""

    picture: Picture
    origin: complex
    across: float
    """Pixels for one unit of length."""

    @cached_property
    def up(self) -> float:
        sizes = [0.0, *(size for _, size in self.picture.points)]
        largest = max(map(abs, sizes))
        return min(_TALLEST / largest, _DEEPEST / (max(sizes) - min(sizes))) if largest else 0.0

    @cached_property
    def top(self) -> float:
        return max(0.0, *(size for _, size in self.picture.points)) * self.up

    def at(self, x: float, size: float = 0.0) -> complex:
        return self.origin + complex(x * self.across, size * self.up)

    def size_at(self, x: float, side: int = 1) -> float:
        for (start, first), (stop, last) in pairwise(self.picture.points):
            if start < stop and (start <= x < stop if side > 0 else start < x <= stop):
                return first + (last - first) * (x - start) / (stop - start)
        return 0.0

    def outline(self, start: float, stop: float) -> list[complex]:
        inner = [self.at(x, size) for x, size in self.picture.points if start < x < stop]
        first, last = self.at(start, self.size_at(start)), self.at(stop, self.size_at(stop, -1))
        return [self.at(start), first, *inner, last, self.at(stop)]


class Laid(NamedTuple):
    drawing: Drawing
    view: View
    axes: Axes
    corner: complex
    """The point of the canvas that is the drawing's top left corner."""
    zoom: float


def lay_line(picture: Picture, numbers: Numbers, only_width: float = 0) -> Laid:
    """Wider, if that spares leader lines."""
    tried = []
    usual = min(340 + 50 * (len(picture.path) - 1), _WIDEST)
    for width in [only_width] if only_width else dict.fromkeys((usual, _WIDEST)):
        tried.append(_painted(picture, numbers, width))
        if not tried[-1][0].leaders:
            break
    canvas, view, axes = min(tried, key=lambda each: each[0].leaders)
    frame = canvas.frame()
    zoom = min(1.0, (PAGE_WIDTH - 1e-6) / frame.width)
    return Laid(canvas.drawing(picture.description, zoom), view, axes, complex(frame.left, frame.top), zoom)


def _painted(picture: Picture, numbers: Numbers, width: float) -> tuple[Canvas, View, Axes]:
    problem, canvas = picture.problem, Canvas()
    view, across = _view(picture, width)
    left = view.points[picture.path[0]].real
    axes = Axes(picture, complex(left), across)
    if is_under := bool(picture.released or picture.has_structure):
        _draw_structure(canvas, view, picture)
        canvas.place_labels()
        axes = Axes(picture, complex(left, canvas.bounds().bottom - 24 - axes.top), across)
    _draw_line(canvas, axes)
    for ordinate in picture.ordinates:
        _label_ordinate(canvas, axes, ordinate)
    if not is_under:
        _name_joints(canvas, view, axes)
    for area in picture.areas:
        _label_area(canvas, axes, area)
    canvas.label(picture.name, around(axes.at(0), (LEFT,), (14, 30, 48)), "result")
    canvas.place_labels()
    _draw_loads(canvas, axes)
    stops = [(x, axes.at(problem.estimate(x))) for x in picture.stops]
    if all(abs(far - near) > _NARROWEST_DIMENSION for (_, near), (_, far) in pairwise(stops)):
        draw_chain(canvas, view, numbers, stops, DOWN, 20 - canvas.bounds().bottom)
    canvas.place_labels()
    # With equal margins, the lines of one page stand under each other.
    bounds, right = canvas.bounds(), axes.at(picture.points[-1][0]).real
    margin = max(left - bounds.left, bounds.right - right)
    if right - left + 2 * margin < PAGE_WIDTH - 12:
        canvas.include(bounds._replace(left=left - margin, right=right + margin))
    return canvas, view, axes


def _view(picture: Picture, width: float) -> tuple[View, float]:
    problem = picture.problem
    points = {name: estimated(problem, joint.position) for name, joint in problem.joints.items()}
    unscaled = View(problem, points, problem.members)
    box = Box.around([point for member in problem.members for point in unscaled.outline(member)])
    length = picture.points[-1][0]
    scale = width / length
    if picture.released or picture.has_structure:
        # A tall frame may take more height, before its line grows too short to label.
        low = max(_STRUCTURE_HEIGHT / (box.height or 1e-9), 0.55 * scale)
        scale = min(width / box.width, low, 2.4 * _STRUCTURE_HEIGHT / (box.height or 1e-9))
    return View(problem, {name: point * scale for name, point in points.items()}, problem.members), scale


def _draw_structure(canvas: Canvas, view: View, picture: Picture) -> None:
    if picture.released:
        draw_released(canvas, view, picture.released)
        return
    taken = draw_supports(canvas, view)
    draw_members(canvas, view, ticked=(joint for joint in view.joints if joint not in view.problem.supports))
    draw_hinges(canvas, view)
    stations = joint_stations(canvas, view, taken)
    name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()}, in_row=True)
    if picture.section:
        name, member, at = picture.section
        point, below = view.at(member, at), underside(view, member)
        canvas.path([point - 5 * below, point + 5 * below], "structure", 1.2)
        canvas.label(name, around(point, (below, -below), (8, 14)), "structure", bold=True)
    canvas.include(canvas.bounds()._replace(top=canvas.bounds().top + 2 * AXLE_LENGTH))


def _draw_line(canvas: Canvas, axes: Axes) -> None:
    picture = axes.picture
    start, stop = axes.at(0), axes.at(picture.points[-1][0])
    tips = [axes.at(*point) for point in picture.points]
    if not picture.bands:
        canvas.path([start, *tips, stop], "result", 0, fill="tint")
    for band in picture.bands:
        canvas.path(axes.outline(band.start, band.stop), "result", 0, fill="tint")
    canvas.path([start, stop], "structure", 1.0)
    canvas.path([start, *tips, stop], "result", 1.5)
    for x in (picture.problem.estimate(x) for x in picture.stops):
        canvas.path([axes.at(x) - 2.5j, axes.at(x) + 2.5j], "structure", 0.8)


def _label_ordinate(canvas: Canvas, axes: Axes, ordinate: Ordinate) -> None:
    tip, out = axes.at(ordinate.x, ordinate.size), DOWN if ordinate.size < 0 else UP
    if abs(tip - axes.at(ordinate.x)) > 1:
        canvas.path([axes.at(ordinate.x), tip], "result", 0.6)
    if ordinate.is_dotted:
        canvas.circle(tip, 2.2, "result", 0.5, "solid")
    flanks = (RIGHT, LEFT) if ordinate.side > 0 else (LEFT, RIGHT)
    spots = around(tip, (out, *(out + flank for flank in flanks)), (4, 8))
    if ordinate.side:
        other = axes.size_at(ordinate.x, -ordinate.side)
        if other * ordinate.size > 0 and abs(other) > abs(ordinate.size):
            spots = around(tip, (out + flanks[0], flanks[0] - out), (4, 8)) + spots
    spots += around(tip, flanks, (5,)) + around(axes.at(ordinate.x), (-out,), (5,))
    canvas.label(ordinate.label, spots, "result", note=ordinate.note)


def _label_area(canvas: Canvas, axes: Axes, area: Stretch) -> None:
    """Within the area where it fits, and otherwise just across the base from it."""
    xs = [area.start + (area.stop - area.start) * (n + 0.5) / 15 for n in range(15)]
    weights = [abs(axes.size_at(x)) for x in xs]
    if not any(weights):
        return
    centre = sum(x * weight for x, weight in zip(xs, weights, strict=True)) / sum(weights)
    xs = sorted([centre, *xs], key=lambda x: abs(x - centre))
    side = UP if axes.size_at(xs[0]) > 0 else DOWN
    half = extent(one_line(area.label), 0.86 * LABEL_SIZE)[0] / 2 / axes.across
    inside = [x for x in xs if all(axes.size_at(x + h) * side.imag * axes.up > 14 for h in (-half, half))]
    spots = [Spot(axes.at(x), side, 3) for x in inside if area.start < x - half and x + half < area.stop]
    spots += [Spot(axes.at(x), -side, gap) for gap in (4, 17) for x in xs[:9]]
    canvas.label(area.label, spots, "dimension", small=True)


def _name_joints(canvas: Canvas, view: View, axes: Axes) -> None:
    for joint in axes.picture.path:
        foot = complex(view.points[joint].real, axes.origin.imag)
        x = (foot - axes.origin).real / axes.across
        away = UP if axes.size_at(x + 1e-6) + axes.size_at(x - 1e-6) < -1e-4 else DOWN
        sides = (away, away + LEFT, away + RIGHT, -away, LEFT - away, RIGHT - away)
        canvas.label(joint, around(foot, sides, (5, 10)), "structure", bold=True)


def _draw_loads(canvas: Canvas, axes: Axes) -> None:
    """Over all the labels. Bands that overlap are stacked, and axles stand on them."""
    picture, level = axes.picture, UP * (canvas.bounds().top - axes.origin.imag + 6)
    rows: list[list[Stretch]] = []
    for band in picture.bands:
        free = (row for row in rows if all(b.stop <= band.start or band.stop <= b.start for b in row))
        if (row := next(free, None)) is None:
            rows.append(row := [])
        row.append(band)
    for n, row in enumerate(rows):
        for band in row:
            rise = level + UP * n * (BAND_DEPTH + 18)
            draw_band(canvas, axes.at(band.start) + rise, axes.at(band.stop) + rise, band.label)
    for xs, words in picture.axles:
        feet = [axes.at(x) + level for x in xs]
        draw_axles(canvas, feet, words, AXLE_LENGTH + len(rows) * (BAND_DEPTH + 12))
    for x in (x for xs, _ in picture.axles for x in xs):
        foot, tip = axes.at(x) + level, axes.at(x, max(0.0, axes.size_at(x), axes.size_at(x, -1)))
        if (run := canvas.occupancy.free_run(foot - 5j, tip, 2)) > 6:
            canvas.path([foot - 3j, foot - 3j - run * UP], "faint", 0.6, dashed=True)
    canvas.place_labels()
