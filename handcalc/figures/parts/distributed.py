"""Distributed loads: bands of arrows, stacked where they overlap."""

from itertools import pairwise

from handcalc.basics.records import record
from handcalc.drawing import (
    Canvas,
    Spot,
    acute_angle,
    around,
    arrow,
    beside,
    cross,
    dot,
    fanned,
    is_sloping,
    unit,
)
from handcalc.figures.parts.label_text import magnitude
from handcalc.figures.parts.members import thickness, underside
from handcalc.figures.parts.view import View, estimated
from handcalc.model import Member, Problem
from handcalc.model.loads import MemberLoad
from handcalc.model.loads.terms import Profile
from handcalc.trace.numbers import Numbers
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, text

_SPACING = 17.0
_ROOM_FOR_LABEL = 20.0
_NEARLY_AXIAL = 0.3
_CURVE_STEPS = 40

_Pair = tuple[complex, complex]
_Labels = tuple[Text, Text]
_Outline = list[tuple[float, float]]
"""Distances along the member, each with the intensity there."""


@record
class _Piece:
    """A stretch of load of one sign, with a label for each end."""

    outline: _Outline
    """With heights on the canvas for its intensities."""
    labels: _Labels
    direction: complex
    projected: bool

    @property
    def tallest(self) -> float:
        return max(height for _, height in self.outline)

    @property
    def shares(self) -> list[float]:
        """How far along the piece each point of its outline is."""
        start, stop = self.outline[0][0], self.outline[-1][0]
        return [(at - start) / (stop - start) for at, _ in self.outline]

    def height_at(self, share: float) -> float:
        points = zip(self.shares, (height for _, height in self.outline), strict=True)
        (x0, h0), (x1, h1) = next(pair for pair in pairwise(points) if pair[1][0] >= share)
        return h0 + (h1 - h0) * (share - x0) / (x1 - x0)


@record
class Band:
    """The room that a piece of load takes: along the member, on which side, and how far out."""

    start: float
    stop: float
    side: complex
    depths: tuple[float, float]

    def depth_at(self, distance: float) -> float:
        share = (distance - self.start) / (self.stop - self.start)
        return self.depths[0] + (self.depths[1] - self.depths[0]) * share


def draw_distributed(
    canvas: Canvas, view: View, member: Member, numbers: Numbers, heaviest: float
) -> list[Band]:
    """`heaviest` is the intensity that is drawn at full height."""
    bands: list[Band] = []
    along = unit(view.step(member))
    profiles = ((load, each) for load in view.problem.loads_on(member) for each in load.terms.profiles)
    for piece in (piece for pair in profiles for piece in _pieces(view, *pair, numbers, heaviest)):
        axial = abs(cross(along, piece.direction)) < _NEARLY_AXIAL
        side = -underside(view, member) if axial else -piece.direction
        start, stop = piece.outline[0][0], piece.outline[-1][0]
        below = [
            max(band.depths) + _ROOM_FOR_LABEL
            for band in bands
            if band.start < stop and start < band.stop and cross(along, band.side) * cross(along, side) > 0
        ]
        lift = max(below, default=thickness(member) / 2 + 0.5)
        ends = (view.at(member, start) + side * lift, view.at(member, stop) + side * lift)
        if member.rise is not None:
            crown = max(point.imag for point in view.outline(member)) + lift + 3
            ends = (complex(ends[0].real, crown), complex(ends[1].real, crown))
        afloat = bool(below) or member.rise is not None
        tops = _draw_axial(canvas, piece, ends, side) if axial else _draw_band(canvas, piece, ends, afloat)
        bands.append(Band(start, stop, side, (lift + abs(tops[0] - ends[0]), lift + abs(tops[1] - ends[1]))))
    return bands


def heaviest_intensity(problem: Problem) -> float:
    outlines = (outline_of(problem, profile) for load in problem.loads for profile in load.terms.profiles)
    return max((abs(intensity) for outline in outlines for _, intensity in outline), default=0)


def outline_of(problem: Problem, profile: Profile) -> _Outline:
    start, stop, zero = map(problem.estimate, (profile.start, profile.stop, profile.zero))
    if profile.is_straight:
        first, last = (problem.estimate(profile.at(end)) for end in (profile.start, profile.stop))
        return [(start, first), (stop, last)]
    counts = [problem.estimate(count) for count in profile.coefficients]
    places = [start + (stop - start) * step / _CURVE_STEPS for step in range(_CURVE_STEPS)] + [stop]
    sizes = [sum(c * (profile.heading * (at - zero)) ** n for n, c in enumerate(counts)) for at in places]
    dust = 1e-9 * max(map(abs, sizes))
    return [(at, size if abs(size) > dust else 0.0) for at, size in zip(places, sizes, strict=True)]


def of_one_sign(outline: _Outline) -> list[_Outline]:
    """The outline, parted wherever the load turns round."""
    parts = [outline[:1]]
    for (x0, w0), (x1, w1) in pairwise(outline):
        if w1 * sum(w for _, w in parts[-1]) < 0:
            crossing = (x0 + (x1 - x0) * w0 / (w0 - w1), 0.0)
            parts[-1] += [crossing] if w0 else []
            parts.append([crossing])
        parts[-1].append((x1, w1))
    return parts


def _pieces(
    view: View, load: MemberLoad, profile: Profile, numbers: Numbers, heaviest: float
) -> list[_Piece]:
    problem = view.problem
    outline = outline_of(problem, profile)
    sizes = {size for _, size in outline}
    if not (peak := max(map(abs, sizes))):
        return []
    tallest = min(28.0, 0.22 * view.typical_length) if not problem.is_beam else 28.0
    scale = max(tallest * peak / heaviest, min(tallest, 15 if len(sizes) == 1 else 20)) / peak
    direction = estimated(problem, load.terms.direction)
    oblique = is_sloping(direction) and is_sloping(direction / view.along(load.member))
    angle = f" at {acute_angle(direction)}" if oblique else ""
    parts = of_one_sign(outline)
    labels = _labels(problem, profile, numbers, parts)
    return [
        _Piece(
            [(at, abs(size) * scale) for at, size in part],
            (first and text(first, angle), last and text(last, angle)),
            direction if sum(size for _, size in part) > 0 else -direction,
            load.terms.projected,
        )
        for part, (first, last) in zip(parts, labels, strict=True)
    ]


def _labels(problem: Problem, profile: Profile, numbers: Numbers, parts: list[_Outline]) -> list[_Labels]:
    """A straight load has its size at each end. A curve has one formula, positive for the arrows under it."""
    per_length = problem.units.intensity
    if profile.is_straight:
        sizes = (profile.at(profile.start), profile.at(profile.stop))
        first, last = (magnitude(problem, numbers, w, per_length) if w != 0 else () for w in sizes)
        return [(first, last)] if len(parts) == 1 else [(first, ()), ((), last)]
    highest = max(parts, key=lambda part: max(size for _, size in part))
    sign = 1 if any(size > 0 for _, size in highest) else -1
    words = text(profile.law(numbers, per_length, sign), ", ", named("x"), f" from {profile.joint}")
    return [(words, words) if part is highest else ((), ()) for part in parts]


def _draw_band(canvas: Canvas, piece: _Piece, ends: _Pair, afloat: bool) -> _Pair:
    """Gives the two ends of a straight line along its outer edge, or clear of it if that is curved."""
    side, feet = -piece.direction, ends
    if piece.projected and abs(dot(ends[1] - ends[0], side)) > 1:
        level = max(dot(end, side) for end in ends)
        feet = (ends[0] + side * (level - dot(ends[0], side)), ends[1] + side * (level - dot(ends[1], side)))
        for end, foot in zip(ends, feet, strict=True):
            if abs(foot - end) > 8:
                canvas.path([end + side * 4, foot], "dimension", 0.6, dashed=True)

    def foot_at(share: float) -> complex:
        return feet[0] + (feet[1] - feet[0]) * share

    def edge(depth: float) -> list[complex]:
        return [foot_at(share) + side * depth * piece.height_at(share) for share in piece.shares]

    canvas.path([*feet, *reversed(edge(1))], "load", 0, fill="tint")
    canvas.path(edge(1), "load", 1.0)
    if afloat or feet != ends:
        canvas.path(feet, "load", 0.6)
    # A short label would otherwise slip in between two arrows.
    for depth in (0.35, 0.7):
        for segment in pairwise(edge(depth)):
            canvas.occupancy.add_line(*segment)
    count = max(1, round(abs(cross(feet[1] - feet[0], side)) / _SPACING))
    for step in range(count + 1):
        foot = foot_at(step / count)
        top = foot + side * piece.height_at(step / count)
        if abs(top - foot) > 5:
            arrow(canvas, top, foot, "load", light=True)
    heights = [height for _, height in piece.outline] if len(piece.outline) == 2 else [piece.tallest] * 2
    tops = (feet[0] + side * heights[0], feet[1] + side * heights[1])
    _label(canvas, piece, tops, side)
    return tops


def _draw_axial(canvas: Canvas, piece: _Piece, ends: _Pair, side: complex) -> _Pair:
    """A load along the member is a file of arrows next to it."""
    start, stop = ends[0] + side * 6, ends[1] + side * 6
    count = max(1, round(abs(stop - start) / 22))
    for step in range(count):
        share = (step + 0.5) / count
        reach = piece.direction * (3 + 5.5 * piece.height_at(share) / piece.tallest)
        middle = start + (stop - start) * share
        arrow(canvas, middle - reach, middle + reach, "load", light=True)
    _label(canvas, piece, (start + side * 2, stop + side * 2), side)
    return start + side * 3, stop + side * 3


def _label(canvas: Canvas, piece: _Piece, tops: _Pair, side: complex) -> None:
    run = unit(tops[1] - tops[0])
    outward = run * 1j if dot(run * 1j, side) > 0 else run * -1j
    if piece.labels[0] == piece.labels[1]:
        beyond = around(tops[0], (-run,)) + around(tops[1], (run,))
        canvas.label(piece.labels[0], beside(*tops, (outward,), (4,)) + beyond, "load")
        return
    for words, top, inward in zip(piece.labels, tops, (run, -run), strict=True):
        spots = [Spot(top, side), Spot(top + outward * 2, outward + inward), *fanned(top, side, (4, 9, 15))]
        canvas.label(words, spots, "load")
