"""Sums of terms θ^k sin^m θ cos^n θ, with their exact integrals. A straight member needs only the powers."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from handcalc.algebra import (
    Add,
    Expr,
    Mul,
    Rational,
    S,
    Samples,
    add_up,
    cos,
    estimate,
    pi,
    rounded,
    sin,
    tidy,
)
from handcalc.basics.records import record

Powers = tuple[int, int, int]
"""Of θ, sin θ and cos θ."""

_LONG = 10**14
_DUST = 1e-20


class Angle(NamedTuple):
    """On a straight member, its size is a distance."""

    size: Expr
    sine: Expr = S.Zero
    cosine: Expr = S.One


def neat_angle(size: float) -> Angle | None:
    """The exact angle, if this is a multiple of 15°."""
    twelfths = round(size * 12 / math.pi)
    if abs(size - twelfths * math.pi / 12) > 1e-13:
        return None
    exact = pi * Rational(twelfths, 12)
    return Angle(exact, tidy(sin(exact).expand()), tidy(cos(exact).expand()))


def clean_sum(values: Iterable[Expr], *, rounding: bool = False) -> Expr:
    """Where angles were rounded, what should cancel does, and no number grows long."""
    terms = [value for value in values if value != 0]
    if not rounding and not any(number.q > _LONG for term in terms for number in term.atoms(Rational)):
        return add_up(terms)
    alike: dict[Expr, list[Expr]] = defaultdict(list)
    for term in (each for whole in terms for each in Add.make_args(_multiplied_out(whole))):
        parts = Mul.make_args(term)
        count = Mul(*(part for part in parts if part.is_number))
        alike[Mul(*(part for part in parts if not part.is_number))].append(rounded(count))
    sums = ((letters, Add(*counts), max(map(abs, counts))) for letters, counts in alike.items())
    return add_up(rounded(count) * letters for letters, count, most in sums if abs(count) > _DUST * most)


def _multiplied_out(value: Expr) -> Expr:
    """Its denominator is left as it is."""
    top, bottom = value.as_numer_denom()
    return Add(*(each / bottom for each in Add.make_args(top.expand())))


@record
class Series:
    terms: Mapping[Powers, Expr]

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: "Series") -> "Series":
        return summed([self, other])

    def __sub__(self, other: "Series") -> "Series":
        return summed([self, other * S.NegativeOne])

    def times(self, count: Expr) -> "Series":
        return self * constant(count)

    def __mul__(self, other: "Series | Expr") -> "Series":
        theirs = other.terms if isinstance(other, Series) else {(0, 0, 0): other}
        return _collected(
            ((k + j, m + p, n + q), count * factor)
            for (k, m, n), count in self.terms.items()
            for (j, p, q), factor in theirs.items()
        )

    def slope(self) -> "Series":
        return _collected(
            term
            for (k, m, n), count in self.terms.items()
            for term in (
                ((k - 1, m, n), k * count),
                ((k, m - 1, n + 1), m * count),
                ((k, m + 1, n - 1), -n * count),
            )
        )

    def integral(self) -> "Series":
        return _collected(
            (powers, count * factor)
            for own, count in self.terms.items()
            for powers, factor in standard_integral(own).terms.items()
        )

    def at(self, angle: Angle) -> Expr:
        return clean_sum(self._values(angle))

    def between(self, start: Angle, stop: Angle) -> Expr:
        """Its definite integral."""
        whole = self.integral()
        return clean_sum([*whole._values(stop), *(-value for value in whole._values(start))])

    def _values(self, angle: Angle) -> list[Expr]:
        size, sine, cosine = angle
        return [count * size**k * sine**m * cosine**n for (k, m, n), count in self.terms.items()]

    def sampled(self, samples: Samples) -> "Sampled":
        return Sampled(tuple((powers, estimate(count, samples)) for powers, count in self.terms.items()))


@record
class Sampled:
    """A series in floats."""

    terms: tuple[tuple[Powers, float], ...]

    def __call__(self, t: float) -> float:
        return sum(count * t**k * math.sin(t) ** m * math.cos(t) ** n for (k, m, n), count in self.terms)


def constant(value: Expr) -> Series:
    return _collected([((0, 0, 0), value)])


def term(k: int, m: int, n: int) -> Series:
    return Series({(k, m, n): S.One})


def summed(parts: Iterable[Series]) -> Series:
    return _collected(each for part in parts for each in part.terms.items())


def _collected(terms: Iterable[tuple[Powers, Expr]]) -> Series:
    alike: dict[Powers, list[Expr]] = defaultdict(list)
    for powers, count in terms:
        alike[powers].append(count)
    sums = ((powers, clean_sum(alike[powers])) for powers in sorted(alike, key=lambda p: (sum(p), p)))
    return Series({powers: count for powers, count in sums if count != 0})


@cache
def standard_integral(powers: Powers) -> Series:
    """By parts for a power of θ, and otherwise by the reduction formulas."""
    k, m, n = powers
    if m == n == 0:
        return term(k + 1, 0, 0).times(Rational(1, k + 1))
    if k:
        inner = standard_integral((0, m, n))
        return term(k, 0, 0) * inner - (term(k - 1, 0, 0) * inner).integral().times(S(k))
    if n:
        rest = [standard_integral((0, m, n - 2)) * S(n - 1)] if n > 1 else []
        return summed([term(0, m + 1, n - 1), *rest]).times(Rational(1, m + n))
    rest = [standard_integral((0, m - 2, 0)) * S(m - 1)] if m > 1 else []
    return (summed(rest) - term(0, m - 1, 1)).times(Rational(1, m))
