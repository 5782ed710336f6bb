"""Finds, in floats, how the loads stand when a span's moment or shear is at its worst.

At one section each load's worst place is a break of the line or a root of a polynomial. Along the span, a
stretch is dropped once a bound shows that it cannot hold the peak. `envelope_peaks` makes the winner exact.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import pairwise, zip_longest
from math import copysign, inf, sqrt
from typing import NamedTuple, TypeAlias

from handcalc.algebra import Expr
from handcalc.mechanics.influence.envelope_spans import Grid, Surface
from handcalc.mechanics.statics.curves import crossings, value_at
from handcalc.model.moving import MovingLoad

_HAIR = 1e-9
"""As a share of the path: how far a section stands from a station, so that it is on one side of it."""
TIE = 1e-7
_GOLDEN = (sqrt(5) - 1) / 2

SECTION = "section"
Mark: TypeAlias = Expr | str | float
"""What fixes a place: an exact break, the `SECTION`, or only a root, for which the float is a first guess."""


class Part(NamedTuple):
    """A piece of the line at one section."""

    start: float
    stop: float
    counts: list[float]
    marks: tuple[Mark, Mark]
    grid: Grid


class Stand(NamedTuple):
    """Where one moving load stands."""

    load: MovingLoad
    size: float
    parts: tuple[Part | None, ...]
    """Under each axle, with None for one off the path; or those that a udl covers, cut to its ends."""
    is_reversed: bool = False
    anchor: tuple[int, Mark] | None = None
    """Which axle, or which end of a udl of given length, is at what place."""


class Trial(NamedTuple):
    z: float
    size: float
    """With the sign that makes the worst the greatest."""
    stands: tuple[Stand, ...]


class Search:
    """`sign` is 1 for the greatest value, and −1 for the least."""

    def __init__(self, surface: Surface, loads: Sequence[MovingLoad], sign: int) -> None:
        self.surface, self.loads, self.sign = surface, loads, sign
        estimate, span = surface.problem.estimate, surface.span
        self._cells = [
            (
                cell,
                estimate(cell.start),
                estimate(cell.stop),
                self._columns(cell.behind),
                self._columns(cell.ahead),
            )
            for cell in surface.cells
        ]
        self._permanent = [(estimate(p.start), p.sampled(surface.problem)) for p in surface.permanent]
        self._trains = [self._train(load) for load in loads]
        self.stations = [estimate(at) for at in surface.stations]
        self.length = estimate(surface.cells[-1].stop)
        self.hair = _HAIR * self.length
        self._span = estimate(span.length)
        self._slope, self._bow = estimate(span.slope), 8 * estimate(span.rise) / self._span**2
        self._axles = [estimate(axle) for load in loads for axle in load.axles]
        self._udls = [estimate(load.udl) for load in loads]
        self._weight = sum(map(abs, self._axles)) + self.length * sum(map(abs, self._udls))
        self._least_ordinate = TIE * (1 if surface.is_shear else self.length)
        self.dust = self._weight * self._least_ordinate

    def _columns(self, grid: Grid) -> list[list[float]]:
        return [list(map(self.surface.problem.estimate, column)) for column in zip(*grid, strict=True)]

    def _train(self, load: MovingLoad) -> dict[bool, list[tuple[float, float]]]:
        """Sizes and offsets. A udl of given length is two opposite axles on the integral of the line."""
        estimate = self.surface.problem.estimate
        if load.length is not None:
            return {False: [(-estimate(load.udl), 0.0), (estimate(load.udl), estimate(load.length))]}
        ways = load.ways if load.axles else ()
        return {
            w: [(estimate(p), estimate(d)) for p, d in zip(load.axles, load.offsets(w), strict=True)]
            for w in ways
        }

    def _parts(self, z: float) -> list[Part]:
        parts = []
        for cell, start, stop, behind, ahead in self._cells:
            if start < z:
                marks = (cell.start, cell.stop if stop <= z else SECTION)
                parts.append(
                    Part(
                        start, min(z, stop), [self.sign * value_at(c, z) for c in behind], marks, cell.behind
                    )
                )
            if z < stop:
                marks = (cell.start if z <= start else SECTION, cell.stop)
                parts.append(
                    Part(max(z, start), stop, [self.sign * value_at(c, z) for c in ahead], marks, cell.ahead)
                )
        return parts

    def at(self, z: float) -> Trial:
        parts, stands = self._parts(z), []
        for load, ways in zip(self.loads, self._trains, strict=True):
            tried = [self._moved(load, way, train, parts) for way, train in ways.items()]
            best = tried[0] if tried else self._covering(load, parts)
            stands.append(tried[-1] if tried and tried[-1].size > best.size + self.dust * 1e-4 else best)
        size = self.sign * value_at(self._permanent_at(z), z) + sum(stand.size for stand in stands)
        if self.surface.is_shear:
            size /= sqrt(1 + (self._slope + self._bow * (self.stations[0] + self._span / 2 - z)) ** 2)
        return Trial(z, size, tuple(stand for stand in stands if stand.size > self.dust))

    def _permanent_at(self, z: float) -> list[float]:
        return next((counts for start, counts in reversed(self._permanent) if start <= z), [])

    def _covering(self, load: MovingLoad, parts: list[Part]) -> Stand:
        udl, covered, size = self.surface.problem.estimate(load.udl), [], 0.0
        margin = 1e4 * self.hair
        for part in parts:
            roots = crossings(part.counts, part.start + margin, part.stop - margin)
            ends = [(part.start, part.marks[0]), *((at, at) for at in roots), (part.stop, part.marks[1])]
            integral = _integral(part.counts)
            for (start, first), (stop, last) in pairwise(ends):
                gain = udl * (value_at(integral, stop) - value_at(integral, start))
                size += max(gain, 0)
                if stop - start > margin and gain > abs(udl) * self._least_ordinate * (stop - start):
                    covered.append(Part(start, stop, part.counts, (first, last), part.grid))
        return Stand(load, size, tuple(covered))

    def _moved(
        self, load: MovingLoad, way: bool, train: list[tuple[float, float]], parts: list[Part]
    ) -> Stand:
        # An axle at either end of the path is on it.
        places = [-self.hair / 4, *(part.stop for part in parts[:-1]), self.length + self.hair / 4]
        marks = [parts[0].marks[0], *(part.marks[1] for part in parts)]
        curves = [[], *(part.counts for part in parts), []] if load.axles else _running_areas(parts)
        changes = [[b - a for a, b in zip_longest(*pair, fillvalue=0.0)] for pair in pairwise(curves)]
        events = sorted((at - d, k, n) for k, (_, d) in enumerate(train) for n, at in enumerate(places))
        total = [0.0] * max(map(len, curves))
        best: tuple[float, float, float, tuple[int, Mark] | None] = (0.0, 0.0, 0.0, None)
        for (low, k, n), (high, next_k, next_n) in pairwise(events):
            for power, count in enumerate(_shifted(changes[n], train[k][1])):
                total[power] += train[k][0] * count
            if high - low > self.hair / 100:
                turns = _turns(total, low, high)
                ends = [(low, (k, marks[n])), (high, (next_k, marks[next_n]))]
                for at, anchor in (*ends, *((at, (0, at)) for at in turns)):
                    if (size := value_at(total, at)) > best[0] + self.dust * 1e-4:
                        best = (size, at, (low + high) / 2, anchor)
        size, at, within, held = best
        ends_at = [within + offset for _, offset in train]
        if load.axles:
            stretches = list(zip(parts, places, places[1:], strict=False))
            under = [next((part for part, low, high in stretches if low < x < high), None) for x in ends_at]
        else:
            under = [part for part in parts if part.start < ends_at[1] and ends_at[0] < part.stop]
            under = [_cut(part, *ends_at) for part in under if part]
        return Stand(load, size, tuple(under), way, held)

    def _slack(self, low: float, high: float) -> float:
        """How far the envelope can rise between two sections above the higher of them."""
        width, is_shear = high - low, self.surface.is_shear
        if min([*self._axles, *self._udls], default=0) < 0 or (is_shear and self._bow):
            return inf
        bend = _derivative(_derivative(self._permanent_at((low + high) / 2)))
        turns = crossings(_derivative(bend), low, high)
        bends = [value_at(bend, at) for at in (low, high, *turns)]
        if is_shear:
            # Downward loads only ever lower the shear from left to right.
            return max(0, *bends) * width
        spread = max(0, *(-self.sign * each for each in bends)) + self._arching
        if self.sign < 0:
            return spread * width**2 / 8
        return (spread + sum(self._udls)) * width**2 / 8 + self._heaviest_within(width) * width / 4

    @cached_property
    def _arching(self) -> float:
        """The most that the moving loads' thrust can curve the diagram."""
        if not self._bow:
            return 0.0
        curves = [
            ([2 * column[2] for column in ahead], start, stop) for _, start, stop, _, ahead in self._cells
        ]
        return self._weight * max(
            abs(value_at(c, x))
            for c, low, high in curves
            for x in (low, high, *crossings(_derivative(c), low, high))
        )

    def _heaviest_within(self, width: float) -> float:
        trains = (ways[False] for load, ways in zip(self.loads, self._trains, strict=True) if load.axles)
        return sum(
            max(sum(p for p, d in train if 0 <= d - first <= width) for _, first in train) for train in trains
        )

    def worst(self) -> Trial:
        """Of equal peaks, the leftmost; but the least shear of an overhang is taken at its root."""
        waiting: list[tuple[float, float, float, float, float]] = []

        def wait(low: float, first: float, high: float, last: float) -> None:
            # An overhang that never sags is level at zero, where no bound would ever drop a stretch.
            is_level = max(abs(first), abs(last)) < self.dust and high - low < self._span / 8
            if not is_level and (slack := self._slack(low, high)):
                heappush(waiting, (-max(first, last) - slack, low, first, high, last))

        found = []
        for low, high in pairwise(self.stations):
            first, last = self.at(low + self.hair), self.at(high - self.hair)
            found += [first, last]
            wait(first.z, first.size, last.z, last.size)
        best = max(trial.size for trial in found)
        while waiting and -waiting[0][0] > best:
            bound, low, before, high, after = heappop(waiting)
            if high - low > self._span / (128 if bound == -inf else 512):
                middle = self.at((low + high) / 2)
                best = max(best, middle.size)
                wait(low, before, middle.z, middle.size)
                wait(middle.z, middle.size, high, after)
                continue
            # The stretch reaches a little past its ends, lest a peak hide exactly on one of them.
            step = (high - low) / 100
            inside = self.at(low + step).size, self.at(high - step).size
            if max(inside[0] - before, 0) * max(inside[1] - after, 0) > 0 or best <= max(before, after):
                reach = (min(s for s in self.stations if s > low), max(s for s in self.stations if s < high))
                found.append(
                    self._summit(
                        max(low - step, reach[1] + self.hair), min(high + step, reach[0] - self.hair)
                    )
                )
                best = max(best, found[-1].size)
        peaks = [trial for trial in found if trial.size >= max(t.size for t in found) - self.dust / 10]
        if self.surface.is_shear and self.sign < 0:
            return max(peaks, key=lambda trial: trial.z)
        leftmost = min(trial.z for trial in peaks)
        near = [trial for trial in peaks if trial.z < leftmost + self._span / 100]
        top = max(trial.size for trial in near)
        return next(trial for trial in near if trial.size >= top - self.dust * 1e-4)

    def _summit(self, low: float, high: float) -> Trial:
        left, right = self.at(high - _GOLDEN * (high - low)), self.at(low + _GOLDEN * (high - low))
        while high - low > 10 * self.hair:
            if left.size >= right.size:
                high, right = right.z, left
                left = self.at(high - _GOLDEN * (high - low))
            else:
                low, left = left.z, right
                right = self.at(low + _GOLDEN * (high - low))
        return left if left.size >= right.size else right

    def traced(self, points: int) -> list[list[Trial]]:
        """For drawing: from each station to the next, at about so many sections to the span."""
        return [[self.at(z) for z in self._between(*ends, points)] for ends in pairwise(self.stations)]

    def _between(self, low: float, high: float, points: int) -> Iterator[float]:
        count = max(2, round(points * (high - low) / self._span))
        return (low + self.hair + (high - low - 2 * self.hair) * n / count for n in range(count + 1))

    def zero_between(self, first: Trial, last: Trial) -> Trial:
        """From the side on which the envelope is past zero."""
        while abs(last.z - first.z) > self.hair:
            middle = self.at((first.z + last.z) / 2)
            first, last = (middle, last) if (middle.size > 0) == (first.size > 0) else (first, middle)
        return first if first.size > 0 else last


LEFT_END, RIGHT_END = "left end", "right end"
"""Marks for the ends of a udl of given length."""


def _cut(part: Part, start: float, stop: float) -> Part:
    marks = (
        LEFT_END if part.start < start else part.marks[0],
        RIGHT_END if stop < part.stop else part.marks[1],
    )
    return part._replace(marks=marks)


def _turns(counts: list[float], low: float, high: float) -> list[float]:
    """Where the polynomial is level. A cubic, which is the usual case, goes by the formula."""
    if len(counts) > 4:
        return crossings(_derivative(counts), low, high)
    c, b, a = [*_derivative(counts), 0.0, 0.0, 0.0][:3]
    if (square := b * b - 4 * a * c) <= 0:
        return []
    half = -(b + copysign(sqrt(square), b)) / 2
    margin = 1e-7 * (high - low)
    return [at for at in (c / half, half / a if a else inf) if low + margin < at < high - margin]


def _derivative(counts: list[float]) -> list[float]:
    return [power * count for power, count in enumerate(counts)][1:]


def _integral(counts: list[float]) -> list[float]:
    return [0.0, *(count / power for power, count in enumerate(counts, 1))]


def _running_areas(parts: list[Part]) -> list[list[float]]:
    """Left of the path, on each part, and right of the path."""
    curves: list[list[float]] = [[]]
    for part in parts:
        curve = _integral(part.counts)
        curve[0] = value_at(curves[-1], part.start) - value_at(curve, part.start)
        curves.append(curve)
    return [*curves, [value_at(curves[-1], parts[-1].stop)]]


def _shifted(counts: list[float], by: float) -> list[float]:
    """f(x + by)."""
    shifted = list(counts)
    for done in range(len(shifted) - 1):
        for power in range(len(shifted) - 2, done - 1, -1):
            shifted[power] += by * shifted[power + 1]
    return shifted
