"""Integrals of a polynomial over a power of a line or of a quadratic without roots, as a haunch gives.

They have logarithms and arctangents, which are held as decimals, as rounded roots are.
"""

from collections.abc import Sequence
from decimal import Context, Decimal, localcontext
from functools import lru_cache
from math import comb

from sympy import Add, Expr, Rational, S

from handcalc.algebra.values import DIGITS, add_up, rounded, tidy
from handcalc.basics.errors import HandcalcError

_WORKING = Context(160)
"""A haunch that is hardly deeper than its beam loses many figures to cancellation."""


def integral_of_quotient(
    top: Sequence[Expr], base: Sequence[Expr], power: int, start: Expr, stop: Expr
) -> Expr:
    """Of top/base^power, each with its lowest power first. Only `top` and the scale may be in symbols."""
    shape = tuple(tidy(count * stop**n) for n, count in enumerate(base))
    low = tidy(start / stop)
    if any(each.free_symbols for each in (low, *shape)):
        cause = "A place on a haunched member is not a known share of its length."
        raise HandcalcError(cause, "Write it as one, such as L/3, or give its symbols values.")
    return add_up(
        count * stop ** (n + 1) * _of_power(n, shape, power, low) for n, count in enumerate(top) if count != 0
    )


def coefficients_in(value: Expr, x: Expr) -> list[Expr]:
    """Of a polynomial that is multiplied out in x, lowest power first."""
    terms = [term.as_coeff_exponent(x) for term in Add.make_args(value)]
    degree = int(max(n for _, n in terms))
    return [add_up(count for count, n in terms if n == power) for power in range(degree + 1)]


@lru_cache(maxsize=1024)
def _of_power(n: int, shape: tuple[Expr, ...], power: int, low: Expr) -> Expr:
    """∫uⁿ/shape(u)^power du from `low` to 1, by moving the origin to the shape's root or vertex."""
    with localcontext(_WORKING):
        start, *counts = (Decimal(each.p) / each.q for each in map(_rational, (low, *shape)))
        lead = counts[-1]
        centre = -counts[-2] / lead / (len(counts) - 1)

        def primitive(k: int, t: Decimal) -> Decimal:
            if len(counts) == 3:
                return _over_quadratic(k, power, t, counts[0] / lead - centre**2)
            return abs(t).ln() if k + 1 == power else t ** (k + 1 - power) / (k + 1 - power)

        whole = sum(
            comb(n, k) * (centre ** (n - k) if k < n else 1) * sign * primitive(k, at - centre)
            for k in range(n + 1)
            for sign, at in ((1, Decimal(1)), (-1, start))
        )
        return Rational(*Context(DIGITS).plus(whole / lead**power).as_integer_ratio()) if whole else S.Zero


def _rational(number: Expr) -> Expr:
    return number if number.is_Rational else rounded(number, 70)


@lru_cache(maxsize=1024)
def _over_quadratic(k: int, power: int, t: Decimal, square: Decimal) -> Decimal:
    """A primitive of tᵏ/(t² + square)^power, by the reduction formulas."""
    base, less = t * t + square, power - 1
    if power == 0:
        return t ** (k + 1) / (k + 1)
    if k > 1:
        return _over_quadratic(k - 2, less, t, square) - square * _over_quadratic(k - 2, power, t, square)
    if k == 1:
        return -1 / (2 * less * base**less) if less else base.ln() / 2
    if not less:
        return _arctangent(t / square.sqrt()) / square.sqrt()
    return (t / base**less + (2 * less - 1) * _over_quadratic(0, less, t, square)) / (2 * less * square)


def _arctangent(tangent: Decimal) -> Decimal:
    """The angle is halved eight times, so that its series is short."""
    for _ in range(8):
        tangent /= 1 + (1 + tangent * tangent).sqrt()
    return 256 * sum(((-1) ** n * tangent ** (2 * n + 1) / (2 * n + 1) for n in range(38)), Decimal(0))
