"""Chooses the redundants that keep M/Mp least. Its dual says which hinges to try: the page proves them."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from handcalc.algebra import Expr, Linear, S, tidy
from handcalc.mechanics.statics.curves import crossings, value_at
from handcalc.methods.plastic.sections import Frame, Section, capacity
from handcalc.model import End, Member

_SETTLED = 1e-12
_DUST = 1e-9
_MOST_EXCHANGES = 400

Sagging = Mapping[End, Linear[Hashable]]
"""The moment at each member's end, in terms of redundants."""


class Point(NamedTuple):
    section: Section
    at: float
    ratio: list[float]
    """M/Mp: a constant, and then a coefficient for each redundant."""


class Ratios:
    """M/Mp throughout a frame, at the sample values. A redundant is measured in its own Mp."""

    def __init__(self, frame: Frame, moments: Sagging, redundants: Sequence[Section], factor: Expr) -> None:
        self.frame, self.redundants, estimate = frame, redundants, frame.problem.estimate
        self._ends: dict[End, list[float]] = {}
        for end, form in moments.items():
            counts = [form.constant, *(form[key] * capacity(key.member) for key in redundants)]
            self._ends[end] = [estimate(count / capacity(frame.problem.member(end))) for count in counts]
        self._free = {}
        for section in frame.inner:
            piece = next(p for p in frame.free_pieces[section.member] if p.start == section.passed)
            scale = estimate(tidy(factor / capacity(section.member)))
            self._free[section] = [scale * count for count in piece.sampled(frame.problem)]
        self._fixed = [Point(s, estimate(s.at), self._ends[end]) for end, s in frame.ends.items()]
        self._fixed += [self._point(s, estimate(s.at)) for s in frame.inner if not s.stretch]

    def _point(self, section: Section, at: float) -> Point:
        share = at / self.frame.problem.estimate(section.member.length)
        near, far = (self._ends[end] for end in section.member.ends)
        ratio = [first + (second - first) * share for first, second in zip(near, far, strict=True)]
        ratio[0] += value_at(self._free[section], at)
        return Point(section, at, ratio)

    def peak(self, section: Section, values: Sequence[float]) -> float | None:
        """Where the shear is zero in a stretch, its very ends included."""
        assert section.stretch
        estimate = self.frame.problem.estimate
        near, far = (ratio_at(self._ends[end], values) for end in section.member.ends)
        slope = [power * count for power, count in enumerate(self._free[section])][1:]
        slope[0] += (far - near) / estimate(section.member.length)
        low, high = map(estimate, section.stretch)
        margin = 1e-7 * (high - low)
        found = crossings(slope, low - margin, high + margin) or crossings(slope, low, high)
        return min(max(found[0], low), high) if found else None

    def points(self, values: Sequence[float]) -> Iterator[Point]:
        yield from self._fixed
        length = {s: self.frame.problem.estimate(s.member.length) for s in self.frame.inner if s.stretch}
        for section, whole in length.items():
            if (at := self.peak(section, values)) is not None and 1e-6 < at / whole < 1 - 1e-6:
                yield self._point(section, at)

    def at_ends(self, member: Member, values: Sequence[float]) -> float:
        return max(abs(ratio_at(self._ends[end], values)) for end in member.ends)

    def worst(self, values: Sequence[float]) -> float:
        return max((abs(ratio_at(point.ratio, values)) for point in self.points(values)), default=0.0)


def ratio_at(ratio: Sequence[float], values: Sequence[float]) -> float:
    return ratio[0] + sum(count * value for count, value in zip(ratio[1:], values, strict=True))


def least_ratio(ratios: Ratios, *, movable_only: bool = False) -> tuple[list[float], list[Section]]:
    """The redundants, and the sections that stop the greatest ratio from being less.

    The simplex method on the dual: the worst point is exchanged for one in the basis until none is worse.
    """
    size = len(ratios.redundants) + 1
    inverse = [[float(i == j) if i or not j else -1.0 for j in range(size)] for i in range(size)]
    gains, basis = [0.0] * size, dict(enumerate(ratios.redundants, 1))
    for _ in range(_MOST_EXCHANGES):
        level, *prices = (sum(g * row[j] for g, row in zip(gains, inverse, strict=True)) for j in range(size))
        values = [-price for price in prices]
        points = [
            p for p in ratios.points(values) if not movable_only or any(abs(n) > _DUST for n in p.ratio[1:])
        ]
        sizes = [abs(ratio_at(point.ratio, values)) for point in points]
        if max(sizes, default=0) <= level * (1 + _SETTLED) + 1e-14 * movable_only:
            break
        worst = next(p for p, own in zip(points, sizes, strict=True) if own >= max(sizes) * (1 - 1e-13))
        sign = 1 if ratio_at(worst.ratio, values) > 0 else -1
        column = [1.0, *(sign * count for count in worst.ratio[1:])]
        steps = [sum(a * b for a, b in zip(row, column, strict=True)) for row in inverse]
        # Ties are broken along the whole row, so that the exchanges cannot go round in a circle.
        rows = {i: [n / step for n in inverse[i]] for i, step in enumerate(steps) if step > _DUST}
        out = min(rows, key=lambda i: [round(n, 10) for n in rows[i]])
        inverse = [
            [a - step * b for a, b in zip(row, rows[out], strict=True)]
            for row, step in zip(inverse, steps, strict=True)
        ]
        inverse[out], gains[out], basis[out] = rows[out], sign * worst.ratio[0], worst.section
    return values, list(dict.fromkeys(section for i, section in basis.items() if inverse[i][0] > 1e-7))


def end_moments(frame: Frame, at_sections: Mapping[Section, Linear[Hashable]]) -> Sagging:
    """An end that is no critical section is pinned, or balances the one other end at its joint."""
    problem = frame.problem
    moments: dict[End, Linear[Hashable]] = {end: Linear() for m in problem.members for end in m.ends}
    for end, section in frame.ends.items():
        moments[end] = at_sections[section]
        if leader := frame.follows.get(end.near):
            moments[leader] = moments[end] * S(-frame.sagging(end) * frame.sagging(leader))
    return moments
