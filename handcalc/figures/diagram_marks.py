"""The values written on a diagram: ends, jumps, peaks and points of contraflexure."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from handcalc.figures.canvas import Canvas
from handcalc.figures.geometry import cross, rounded, unit
from handcalc.figures.labels import Spot, around, beside, fanned
from handcalc.figures.quantities import is_too_long, written
from handcalc.figures.subjects import Curve, Mark
from handcalc.model.structure import Member
from handcalc.trace.formula import Negative, Sum
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, text


@dataclass(frozen=True)
class Plot:
    """One member's curve on the canvas."""

    member: Member
    curve: Curve
    start: complex
    step: complex
    scale: float

    @cached_property
    def along(self) -> complex:
        return unit(self.step)

    def point(self, distance: float, ordinate: float) -> complex:
        return self.start + self.step * distance + self.along * 1j * ordinate * self.scale

    def side(self, ordinate: float) -> complex:
        return self.along * (-1j if ordinate < 0 else 1j)


@dataclass(frozen=True)
class _Value:
    plot: Plot
    mark: Mark
    until: float
    """Where the same value ends, if the curve is level."""

    @property
    def tip(self) -> complex:
        return self.plot.point(self.mark.at, self.mark.value.size)

    @property
    def far_tip(self) -> complex:
        return self.plot.point(self.until, self.mark.value.size)


def label_values(canvas: Canvas, plots: list[Plot], signs: bool) -> None:
    values = [value for plot in plots for value in _values(plot)]
    meeting: dict[tuple[int, int], list[_Value]] = defaultdict(list)
    for value in values:
        for key in {rounded(value.tip), rounded(value.far_tip)}:
            meeting[key].append(value)
    done: set[int] = set()
    # Level stretches go first, so that their one label also serves the values that meet them.
    for value in sorted(values, key=lambda value: value.until == value.mark.at):
        twins = [v for v in meeting[rounded(value.tip)] if v is not value and _are_twins(v, value)]
        if value.until == value.mark.at and any(id(twin) in done for twin in twins):
            continue
        done.add(id(value))
        spots = _spots(value, 0 if twins else _lean(value))
        canvas.label(_words(value.mark, signs), spots, "result", note=_position(value.mark))


def _are_twins(first: _Value, second: _Value) -> bool:
    in_line = abs(cross(first.plot.along, second.plot.along)) < 1e-9
    return in_line and first.mark.value.label == second.mark.value.label


def _values(plot: Plot) -> Iterator[_Value]:
    """A value that holds along a level stretch is written once."""
    marks = sorted((mark for mark in plot.curve.marks if mark.value.size), key=lambda mark: mark.at)
    while marks:
        first = marks.pop(0)
        level = [
            mark for mark in marks if mark.value.label == first.value.label and _is_level(plot, first, mark)
        ]
        marks = [mark for mark in marks if mark not in level]
        yield _Value(plot, first, level[-1].at if level else first.at)


def _is_level(plot: Plot, first: Mark, last: Mark) -> bool:
    between = [ordinate for distance, ordinate in plot.curve.points if first.at < distance < last.at]
    return all(math.isclose(size, first.value.size, rel_tol=1e-6) for size in (*between, last.value.size))


def _lean(value: _Value) -> int:
    """1 if the value belongs to the curve ahead of its point, −1 if to that behind, and 0 if to both."""
    points, mark = value.plot.curve.points, value.mark
    tolerance = 1e-9 * points[-1][0]
    if mark.at <= points[0][0] + tolerance:
        return 1
    if mark.at >= points[-1][0] - tolerance:
        return -1
    here = [ordinate for distance, ordinate in points if abs(distance - mark.at) <= tolerance]
    if not here or math.isclose(here[0], here[-1], rel_tol=1e-6):
        return 0
    return -1 if abs(here[0] - mark.value.size) < abs(here[-1] - mark.value.size) else 1


def _spots(value: _Value, lean: int) -> list[Spot]:
    plot, tip = value.plot, value.tip
    side = plot.side(value.mark.value.size)
    foot = plot.point(value.mark.at, 0)
    if value.until != value.mark.at:
        far_foot = plot.point(value.until, 0)
        return beside(tip, value.far_tip, (side, -side), (4,)) + beside(foot, far_foot, (-side,))
    inward = plot.along * lean
    if not lean:
        return [*around(tip, (side,), (4, 8)), *fanned(tip, side), Spot(tip, -side, 8), Spot(foot, -side)]
    outside = [Spot(tip + inward * shift, side + inward, gap) for gap in (4, 9) for shift in (-3, 2, 9)]
    inside = [Spot(tip + inward * 2, inward - side), Spot(foot + inward * 2, inward + side)]
    return [Spot(tip, side), *outside, *fanned(tip, side), *inside, Spot(foot + inward * 2, inward - side)]


def _words(mark: Mark, signs: bool) -> Text:
    formula = written(mark.value)
    plus = signs and formula is mark.value.label and not isinstance(formula, Negative | Sum)
    return text("+" if plus else "", formula)


def _position(mark: Mark) -> Text:
    return (
        () if mark.position is None or is_too_long(mark.position) else text(named("x"), " = ", mark.position)
    )


def mark_zeros(canvas: Canvas, plots: list[Plot]) -> None:
    for plot in plots:
        for mark in plot.curve.marks:
            if not mark.value.size and mark.position is not None:
                point = plot.point(mark.at, 0)
                canvas.circle(point, 2.4, "result", 1.1)
                canvas.label(_position(mark), _spots_by_crossing(plot, mark, point), "dimension", small=True)


def _spots_by_crossing(plot: Plot, mark: Mark, point: complex) -> list[Spot]:
    """The two corners that the curve leaves open, the one towards mid-span first."""
    ahead = next(
        (ordinate for distance, ordinate in plot.curve.points if distance > mark.at and ordinate), 1.0
    )
    corners = [(plot.along, -plot.side(ahead)), (-plot.along, plot.side(ahead))]
    if 2 * mark.at > plot.curve.points[-1][0]:
        corners.reverse()
    return [
        Spot(point + along * shift, along + side, gap)
        for shift, gap in ((0, 5), (4, 5), (0, 12))
        for along, side in [*corners, *((along, -side) for along, side in corners)]
    ]
