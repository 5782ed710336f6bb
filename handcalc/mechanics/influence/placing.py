"""Where a moving load does most on an influence line.

The effect is a piecewise polynomial in the load's position. So it is greatest either where an axle, or an end
of a udl, stands at a break of the line, or where it is stationary. Floats only choose among those positions.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from math import comb
from typing import NamedTuple, TypeVar

from handcalc.algebra import Expr, Rational, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Line
from handcalc.mechanics.statics.curves import Piece, crossings, trimmed, value_at
from handcalc.model.moving import MovingLoad

GREATEST, LEAST = 1, -1
_CLOSE = 1e-9
_Number = TypeVar("_Number", float, Expr)
Stretch = tuple[Expr, Expr]


class Position(NamedTuple):
    """One that could be the worst, at the sample values."""

    size: float
    at: float
    """The x of the first-listed axle, or of the udl's left end."""
    is_reversed: bool
    anchor: tuple[int, Expr] | None
    """Which axle, or end of the udl, stands at which break. None where the effect is stationary."""
    side: int = RIGHT_OF
    """The side of a break that whatever stands on it is taken to be."""
    keeps_ends: bool = False
    """An axle at an end of the path is on it, whatever `side` is."""


class Axle(NamedTuple):
    size: Expr
    x: Expr
    piece: Piece | None
    """Of the line under it. None, if it is off the path."""

    @property
    def ordinate(self) -> Expr:
        return self.piece.at(self.x) if self.piece else S.Zero


@record
class Placing:
    """A moving load, standing still. With no axles and nothing covered, it is off the structure."""

    load: MovingLoad
    line: Line
    axles: tuple[Axle, ...] = ()
    """In the order listed."""
    covered: tuple[Stretch, ...] = ()
    """The parts of the path under the udl."""
    load_at: Expr | None = None
    position: Position | None = None
    is_rounded: bool = False
    """It stands at a root with no tidy closed form."""

    @property
    def is_off(self) -> bool:
        return not (self.axles or self.covered)

    @property
    def is_reversed(self) -> bool:
        return bool(self.position and self.position.is_reversed)

    @cached_property
    def size(self) -> Expr:
        areas = (self.load.udl * self.line.area(*stretch) for stretch in self.covered)
        return add_up([*(axle.size * axle.ordinate for axle in self.axles), *areas])


def worst_placing(line: Line, load: MovingLoad, sign: int) -> Placing:
    """For the `GREATEST` or the `LEAST` effect. A load that could only do the opposite stays off."""
    if not load.axles and load.length is None:
        wanted = sign if line.problem.estimate(load.udl) > 0 else -sign
        parts = tuple(stretch for own, stretch in signed_stretches(line) if own == wanted)
        is_rounded = any(is_decimal(x) and x not in line.breaks for part in parts for x in part)
        return Placing(load, line, covered=parts, is_rounded=is_rounded)
    found = candidates(line, load, sign)
    return placed(line, load, found[0]) if found else Placing(load, line)


def candidates(line: Line, load: MovingLoad, sign: int) -> list[Position]:
    """The positions that a person would try, the worst first: an axle on a peak, and each local extreme."""
    sampled = _Sampled(line, load)
    every = [each for way in load.ways for each in sampled.positions(way)]
    dust = _CLOSE * max(abs(each.size) for each in every)
    useful = [each for each in every if sign * each.size > dust]
    if not useful:
        return []

    def rank(each: Position) -> tuple[float, bool, float, bool, float]:
        size, height = round(sign * each.size / dust / 10), sampled.height(each, sign)
        return -size, each.is_reversed, -round(height, 9), each.keeps_ends, abs(each.at)

    kept: dict[tuple[bool, int], Position] = {}
    for each in sorted(useful, key=rank):
        if not kept or sampled.is_on_peak(each, sign) or sampled.is_local_extreme(each, sign):
            kept.setdefault((each.is_reversed, round(each.at / sampled.close / 1e3)), each)
    return list(kept.values())


def placed(line: Line, load: MovingLoad, position: Position) -> Placing:
    """The position made exact."""
    offsets = offsets_of(load, position.is_reversed)
    if position.anchor:
        at = tidy(position.anchor[1] - offsets[position.anchor[0]])
    else:
        at = _stationary_at(line, load, position)
    xs = [tidy(at + offset) for offset in offsets]
    is_rounded = not position.anchor and is_decimal(at)
    if not load.axles:
        estimate = line.problem.estimate
        covered = (max(xs[0], S.Zero, key=estimate), min(xs[1], line.length, key=estimate))
        return Placing(load, line, (), (covered,), at, position, is_rounded)
    ends = {S.Zero: line.pieces[0], line.length: line.pieces[-1]} if position.keeps_ends else {}
    axles = tuple(
        Axle(size, x, ends.get(x) or line.piece_at(x, position.side))
        for size, x in zip(load.axles, xs, strict=True)
    )
    return Placing(load, line, axles, (), at, position, is_rounded)


def offsets_of(load: MovingLoad, is_reversed: bool) -> tuple[Expr, ...]:
    """Of the axles, or of the two ends of a udl."""
    return load.offsets(is_reversed) if load.length is None else (S.Zero, load.length)


def signed_stretches(line: Line) -> list[tuple[int, Stretch]]:
    """The longest stretches over which the line keeps one sign, each after that sign."""
    problem = line.problem
    found: list[tuple[int, Stretch]] = []
    for piece in line.pieces:
        zeros = (
            _sampled_place(line, zero.at) if zero.position is None else zero.position
            for zero in piece.zeros(problem)
        )
        counts = piece.sampled(problem)
        for start, stop in pairwise((piece.start, *zeros, piece.stop)):
            low, high = problem.estimate(start), problem.estimate(stop)
            height = sum(value_at(counts, low + share * (high - low)) for share in (0.3, 0.7))
            sign = (height > 0) - (height < 0)
            if found and found[-1][0] == sign:
                start = found.pop()[1][0]
            found.append((sign, (start, stop)))
    return [each for each in found if each[0]]


def rate_of(line: Line, load: MovingLoad, position: Position) -> Piece:
    """How fast the effect grows as the load moves right from about there, as a polynomial in `load_at`."""
    sampled = _Sampled(line, load)
    weights = load.axles or (-load.udl, load.udl)
    terms: list[list[Expr]] = [[] for _ in range(sampled.degree + 1)]
    for weight, offset in zip(weights, offsets_of(load, position.is_reversed), strict=True):
        index = sampled.index(position.at + line.problem.estimate(offset), position.side)
        if 0 <= index < len(line.pieces):
            piece = line.pieces[index].slope() if load.axles else line.pieces[index]
            for power, count in enumerate(shifted(piece.coefficients, offset)):
                terms[power].append(weight * count)
    return Piece(S.Zero, line.length, trimmed([add_up(each) for each in terms]))


def shifted(coefficients: Sequence[_Number], offset: _Number) -> list[_Number]:
    """Those of p(x + offset)."""
    found = list(coefficients)
    for high, count in enumerate(coefficients):
        for low in range(high):
            found[low] += comb(high, low) * count * offset ** (high - low)
    return found


def is_decimal(x: Expr) -> bool:
    """Whether a place is a root that has been written to fifteen figures or so."""
    count = x.as_coeff_Mul()[0]
    return bool(count.is_Rational and count.q > 10**9 and 10**40 % count.q == 0)


def _stationary_at(line: Line, load: MovingLoad, position: Position) -> Expr:
    rate = rate_of(line, load, position)
    way = -1 if position.at < 0 else 1
    # A root is looked for to the right of the origin.
    counts = tuple(count * way**power for power, count in enumerate(rate.coefficients))
    root = Piece(rate.start, rate.stop, counts).position_of(line.problem, way * position.at)
    return _sampled_place(line, position.at) if root is None else way * root


def _sampled_place(line: Line, at: float) -> Expr:
    """For a root that only the sample values can place."""
    return tidy(Rational(f"{at / line.problem.estimate(line.length):.15g}") * line.length)


class _Sampled:
    """A load on a line, in floats. A udl is two opposite axles on the line's integral."""

    def __init__(self, line: Line, load: MovingLoad) -> None:
        estimate = line.problem.estimate
        self.line, self.load = line, load
        self.breaks = [estimate(x) for x in line.breaks]
        self.close = _CLOSE * self.breaks[-1]
        self.weights = [estimate(size) for size in load.axles or (-load.udl, load.udl)]
        self.offsets = {way: [estimate(each) for each in offsets_of(load, way)] for way in load.ways}
        curves = [piece.sampled(line.problem) for piece in line.pieces]
        # The last two are right of the path and, at the index −1, left of it.
        self.curves = [*curves, [], []] if load.axles else self._integrals(curves)
        self.degree = max(1, *map(len, self.curves)) - 1

    def _integrals(self, curves: list[list[float]]) -> list[list[float]]:
        found, area = [], 0.0
        for curve, (start, stop) in zip(curves, pairwise(self.breaks), strict=True):
            integral = [0.0, *(count / power for power, count in enumerate(curve, 1))]
            integral[0] = area - value_at(integral, start)
            area = value_at(integral, stop)
            found.append(integral)
        return [*found, [area], []]

    def index(self, x: float, side: int) -> int:
        return bisect_left(self.breaks, x + side * self.close) - 1

    def ordinate(self, x: float, side: int, keeps_ends: bool = False) -> float:
        index = self.index(x, side)
        if keeps_ends and -self.close < x < self.breaks[-1] + self.close:
            index = min(max(index, 0), len(self.breaks) - 2)
        return value_at(self.curves[index], x)

    def effect(self, at: float, way: bool, side: int, keeps_ends: bool = False) -> float:
        pairs = zip(self.weights, self.offsets[way], strict=True)
        return sum(weight * self.ordinate(at + offset, side, keeps_ends) for weight, offset in pairs)

    def positions(self, way: bool) -> list[Position]:
        found = []
        for index, offset in enumerate(self.offsets[way]):
            for exact, x in zip(self.line.breaks, self.breaks, strict=True):
                at, keeps = x - offset, (False, True) if x in (0, self.breaks[-1]) else (False,)
                found += [
                    Position(self.effect(at, way, side, ends), at, way, (index, exact), side, ends)
                    for ends in keeps
                    for side in (RIGHT_OF, LEFT_OF)
                ]
        if self.degree > 1:
            for low, high in pairwise(sorted({each.at for each in found})):
                stationary = self._stationary(low, high, way) if high - low > self.close else []
                found += [Position(self.effect(at, way, RIGHT_OF), at, way, None) for at in stationary]
        return found

    def _stationary(self, low: float, high: float, way: bool) -> list[float]:
        total = [0.0] * (self.degree + 1)
        for weight, offset in zip(self.weights, self.offsets[way], strict=True):
            curve = self.curves[self.index((low + high) / 2 + offset, 0)]
            for power, count in enumerate(shifted(curve, low + offset)):
                total[power] += weight * count
        rate = [power * count for power, count in enumerate(total)][1:]
        width, margin = high - low, 1e3 * self.close
        # Between parallel stretches the rate cancels, and its dust has roots of its own.
        if value_at([abs(count) for count in rate], width) * width <= _CLOSE * abs(total[0]):
            return []
        return [low + at for at in crossings(rate, 0, width) if margin < at < width - margin]

    def height(self, position: Position, sign: int) -> float:
        """Of the line under the axle that stands at a break."""
        if not (position.anchor and self.load.axles):
            return 0
        x = position.at + self.offsets[position.is_reversed][position.anchor[0]]
        return sign * self.ordinate(x, position.side, position.keeps_ends)

    def is_on_peak(self, position: Position, sign: int) -> bool:
        if not position.anchor or (height := self.height(position, sign)) <= 0:
            return False
        x = position.at + self.offsets[position.is_reversed][position.anchor[0]]
        near = (sign * self.ordinate(x + way * 1e5 * self.close, 0) for way in (LEFT_OF, RIGHT_OF))
        return all(each < height * (1 - _CLOSE) for each in near)

    def is_local_extreme(self, position: Position, sign: int) -> bool:
        steps = (position.at + way * 1e5 * self.close for way in (LEFT_OF, RIGHT_OF))
        near = (sign * self.effect(at, position.is_reversed, 0) for at in steps)
        return all(each < sign * position.size * (1 - 1e-12) for each in near)
