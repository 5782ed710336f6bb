"""The values written on a diagram: at ends, jumps, peaks and points of contraflexure."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from handcalc.drawing import Canvas, Spot, beside, cross, dot, fanned, rounded, unit
from handcalc.figures.diagrams.member_ends import label_member_end
from handcalc.figures.diagrams.plot import Plot
from handcalc.figures.inputs import Mark
from handcalc.figures.parts.label_text import is_symbolic, is_too_long, with_unit, written
from handcalc.trace.formula import Negative, Sum
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, text

_NEAR_ENOUGH_TO_SHARE = 26.0
_ROOM_FOR_LABEL = 50.0
_SHARP = 0.75
"""The sine of the least turn at which a corner's two values are written apart."""


@dataclass(frozen=True, eq=False)
class _Value:
    plot: Plot
    mark: Mark
    until: float
    """Where the same value ends, if the curve is level."""

    @property
    def tip(self) -> complex:
        return self.plot.point(self.mark.at, self.mark.value.size)

    @property
    def foot(self) -> complex:
        return self.plot.point(self.mark.at, 0)

    @property
    def is_level(self) -> bool:
        return self.until != self.mark.at


def label_values(canvas: Canvas, plots: list[Plot], signs: bool) -> None:
    values = [value for plot in plots for value in _values(plot)]
    meeting: dict[tuple[int, int], list[tuple[_Value, complex]]] = defaultdict(list)
    for value in values:
        for at in {value.mark.at, value.until}:
            meeting[rounded(value.plot.point(at, 0))].append(
                (value, value.plot.point(at, value.mark.value.size))
            )
    done: set[_Value] = set()
    crowded = [value for value in values if _is_crowded(value)]
    for value in sorted((v for v in values if v not in crowded), key=_precedence):
        twins = [other for other, tip in meeting[rounded(value.foot)] if _repeats(value, other, tip)]
        crossed = _crossed(value, values)
        if crossed and crossed.mark.value.label == value.mark.value.label:
            canvas.circle(value.tip, 1.5, "result", 0.5, "solid")
            if crossed not in done:
                canvas.label(words_of(value.mark, signs), _outside_corner(value, crossed), "result")
            done.add(value)
        elif value.is_level or done.isdisjoint(twins) or crossed:
            done.add(value)
            _write(canvas, value, 0 if twins else _lean(value), signs)
    for value in crowded:
        canvas.circle(value.tip, 1.5, "result", 0.5, "solid")
    for value in sorted(crowded, key=lambda value: abs(value.mark.value.size)):
        # Members in line lie on opposite sides of the joint, which tells their labels apart.
        rivals = [other.tip for other in crowded if abs(cross(other.plot.along, value.plot.along)) > 1e-6]
        label_member_end(canvas, value.plot, value.mark, words_of(value.mark, signs), rivals)


def _precedence(value: _Value) -> tuple[bool, bool]:
    """Level stretches first, since their one label serves the values that meet them, and then peaks."""
    return not value.is_level, _lean(value) != 0


def _is_crowded(value: _Value) -> bool:
    """It is at a joint where three or more members meet."""
    view = value.plot.view
    joints = (joint for joint in value.plot.member.key if abs(view.points[joint] - value.foot) < 1e-3)
    return not value.is_level and any(len(view.ends_at(joint)) > 2 for joint in joints)


def _crossed(value: _Value, values: list[_Value]) -> _Value | None:
    """Inside a sharp corner, each of two ordinates lies across the other member's diagram."""

    def leans_over(one: _Value, other: _Value) -> bool:
        inward = other.plot.along * _lean(other)
        return dot(one.tip - one.foot, inward) > _SHARP * abs(one.tip - one.foot)

    here = (v for v in values if v.plot is not value.plot and abs(v.foot - value.foot) < 1e-3)
    over = (v for v in here if not v.is_level and leans_over(value, v) and leans_over(v, value))
    return None if value.is_level else next(over, None)


def _outside_corner(one: _Value, other: _Value) -> list[Spot]:
    """By the joint, where neither member is shaded."""
    away = -(one.plot.along * _lean(one) + other.plot.along * _lean(other))
    backs = [unit(value.foot - value.tip) for value in (one, other)]
    beside_joint = [
        Spot(value.foot + value.plot.along * _lean(value) * shift, back, 4)
        for shift in (12, 18)
        for value, back in zip((one, other), backs, strict=True)
    ]
    return beside_joint + fanned(one.foot, away, (6, 14, 22))


def _repeats(value: _Value, other: _Value, tip: complex) -> bool:
    same = other is not value and other.mark.value.label == value.mark.value.label
    return same and abs(tip - value.tip) < _NEAR_ENOUGH_TO_SHARE


def _write(canvas: Canvas, value: _Value, lean: int, signs: bool) -> None:
    if not value.is_level:
        canvas.circle(value.tip, 1.5, "result", 0.5, "solid")
    if value.mark.position is not None:
        canvas.path([value.foot, value.tip], "result", 0.6, dashed=True)
    note = _position_of(value.mark) if _has_room_for_note(value) else ()
    canvas.label(words_of(value.mark, signs), _spots(value, lean), "result", note=note)


def _has_room_for_note(value: _Value) -> bool:
    """Near a frame's joint it would crowd out the end values, and the table gives the place anyway."""
    view = value.plot.view
    is_clear = all(abs(end - value.foot) > _ROOM_FOR_LABEL for end in view.ends(value.plot.member))
    return view.problem.is_beam or (is_clear and not view.is_dense)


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
    plot, tip, foot = value.plot, value.tip, value.foot
    side, inward = plot.side(value.mark.value.size), plot.along * lean
    if value.is_level:
        run = plot.point(value.until, 0) - foot
        return beside(tip, tip + run, (side, -side), (4,)) + beside(foot, foot + run, (-side,))
    leaning = [Spot(tip + inward * shift, side + inward, 4) for shift in (-3, 2, 6)]
    spots = [Spot(tip, side), *leaning, *fanned(tip, side, (4, 8)), Spot(tip + inward * 2, inward - side)]
    # Across the member, a label would be too far from the tip of a long ordinate.
    return [*spots, Spot(foot + inward * 2, inward - side)] if abs(tip - foot) < 16 else spots


def words_of(mark: Mark, signs: bool) -> Text:
    formula = written(mark.value)
    plus = signs and formula is mark.value.label and not isinstance(formula, Negative | Sum)
    return text("+" if plus else "", formula)


def _position_of(mark: Mark) -> Text:
    if mark.position is None or is_too_long(mark.position):
        return ()
    return text(named("x"), " = ", mark.position)


def mark_zeros(canvas: Canvas, plot: Plot) -> None:
    """A dense frame has room for the circles alone."""
    zeros = [mark for mark in plot.curve.marks if not mark.value.size]
    for mark in zeros:
        canvas.circle(plot.point(mark.at, 0), 2.4, "result", 1.1)
        if mark.position is not None and not plot.view.is_dense:
            distance = with_unit(mark.position, plot.view.problem.units.length)
            words = _position_of(mark) if is_symbolic(mark.position) else distance
            canvas.label(words, _spots_by_zero(plot, mark, zeros), "dimension", small=True)


def _spots_by_zero(plot: Plot, mark: Mark, zeros: list[Mark]) -> list[Spot]:
    """First the two corners that the curve leaves open, but never where it could be read for a neighbour."""
    point = plot.point(mark.at, 0)
    ahead = plot.first_side(ordinate for distance, ordinate in plot.curve.points if distance > mark.at)
    ways = (1, -1) if 2 * mark.at <= plot.curve.points[-1][0] else (-1, 1)
    offsets = [(other.at - mark.at) * abs(plot.view.step(plot.member)) for other in zeros]
    roomy = [way for way in ways if not any(0 < way * offset < _ROOM_FOR_LABEL for offset in offsets)]
    corners = [(way * plot.along, way * ahead * flip) for flip in (-1, 1) for way in roomy]
    straddling = Spot(point + ways[0] * plot.along * 9, -ways[0] * ahead, 5)
    leaning = [Spot(point + along * shift, along + side, 5) for shift in (-2, 2) for along, side in corners]
    return [Spot(point, -ways[0] * ahead, 5), *leaning, straddling]
