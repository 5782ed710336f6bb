"""Distributed loads: bands of arrows, stacked where they overlap."""

from dataclasses import dataclass
from itertools import pairwise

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
from handcalc.model import Member
from handcalc.model.loads import DistributedLoad
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text, text

_SPACING = 17.0
_ROOM_FOR_LABEL = 20.0
_NEARLY_AXIAL = 0.3

_Pair = tuple[complex, complex]


@dataclass(frozen=True)
class _Piece:
    """A stretch of load of one sign. Each pair is for its two ends."""

    distances: tuple[float, float]
    heights: tuple[float, float]
    labels: tuple[Text, Text]
    direction: complex
    projected: bool


@dataclass(frozen=True)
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
    for load in view.problem.loads_on(member, DistributedLoad):
        for piece in _pieces(view, load, numbers, heaviest):
            axial = abs(cross(along, piece.direction)) < _NEARLY_AXIAL
            side = -underside(view, member) if axial else -piece.direction
            start, stop = piece.distances
            below = [
                max(band.depths) + _ROOM_FOR_LABEL
                for band in bands
                if band.start < stop
                and start < band.stop
                and cross(along, band.side) * cross(along, side) > 0
            ]
            lift = max(below, default=thickness(member) / 2 + 0.5)
            ends = (view.at(member, start) + side * lift, view.at(member, stop) + side * lift)
            if member.rise is not None:
                crown = max(point.imag for point in view.outline(member)) + lift + 3
                ends = (complex(ends[0].real, crown), complex(ends[1].real, crown))
            tops = (
                _draw_axial(canvas, piece, ends, side)
                if axial
                else _draw_band(canvas, piece, ends, bool(below) or member.rise is not None)
            )
            bands.append(
                Band(start, stop, side, (lift + abs(tops[0] - ends[0]), lift + abs(tops[1] - ends[1])))
            )
    return bands


def _pieces(view: View, load: DistributedLoad, numbers: Numbers, heaviest: float) -> list[_Piece]:
    problem = view.problem
    start, stop, first, last = map(problem.estimate, (load.start, load.stop, load.first, load.last))
    peak = max(abs(first), abs(last))
    if not peak:
        return []
    tallest = min(28.0, 0.22 * view.typical_length) if not problem.is_beam else 28.0
    scale = max(tallest * peak / heaviest, min(tallest, 15 if first == last else 20)) / peak
    direction = estimated(problem, load.direction)
    oblique = is_sloping(direction) and is_sloping(direction / view.along(load.member))
    angle = f" at {acute_angle(direction)}" if oblique else ""
    labels = [
        text(magnitude(problem, numbers, value, problem.units.intensity), angle) if value != 0 else ()
        for value in (load.first, load.last)
    ]
    stations = [(start, first, labels[0]), (stop, last, labels[1])]
    if first * last < 0:
        stations.insert(1, (start + (stop - start) * first / (first - last), 0.0, ()))
    return [
        _Piece(
            (x0, x1),
            (abs(w0) * scale, abs(w1) * scale),
            (label0, label1),
            direction if w0 + w1 > 0 else -direction,
            load.projected,
        )
        for (x0, w0, label0), (x1, w1, label1) in pairwise(stations)
    ]


def _draw_band(canvas: Canvas, piece: _Piece, ends: _Pair, afloat: bool) -> _Pair:
    """Gives the two ends of its outer edge."""
    side, feet = -piece.direction, ends
    if piece.projected and abs(dot(ends[1] - ends[0], side)) > 1:
        level = max(dot(end, side) for end in ends)
        feet = (ends[0] + side * (level - dot(ends[0], side)), ends[1] + side * (level - dot(ends[1], side)))
        for end, foot in zip(ends, feet, strict=True):
            if abs(foot - end) > 8:
                canvas.path([end + side * 4, foot], "dimension", 0.6, dashed=True)
    tops = (feet[0] + side * piece.heights[0], feet[1] + side * piece.heights[1])
    canvas.path([*feet, *reversed(tops)], "load", 0, fill="tint")
    canvas.path(tops, "load", 1.0)
    if afloat or feet != ends:
        canvas.path(feet, "load", 0.6)
    # A short label would otherwise slip in between two arrows.
    for share in (0.35, 0.7):
        canvas.occupancy.add_line(
            *(foot + (top - foot) * share for foot, top in zip(feet, tops, strict=True))
        )
    count = max(1, round(abs(cross(feet[1] - feet[0], side)) / _SPACING))
    for step in range(count + 1):
        foot, top = (pair[0] + (pair[1] - pair[0]) * step / count for pair in (feet, tops))
        if abs(top - foot) > 5:
            arrow(canvas, top, foot, "load", light=True)
    _label(canvas, piece, tops, side)
    return tops


def _draw_axial(canvas: Canvas, piece: _Piece, ends: _Pair, side: complex) -> _Pair:
    """A load along the member is a file of arrows next to it."""
    start, stop = ends[0] + side * 6, ends[1] + side * 6
    count = max(1, round(abs(stop - start) / 22))
    for step in range(count):
        share = (step + 0.5) / count
        height = piece.heights[0] + (piece.heights[1] - piece.heights[0]) * share
        reach = piece.direction * (3 + 5.5 * height / max(piece.heights))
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
