"""Exact values: lowest terms, factors, square roots, and numbers to draw them by."""

from collections.abc import Iterable, Mapping
from decimal import Context, Decimal
from functools import reduce

from sympy import Add, Expr, Mul, Rational, S, Symbol, default_sort_key, sqrt

from handcalc.algebra.divisors import all_factors, common_factors
from handcalc.algebra.effort import remembered
from handcalc.algebra.polynomials import polynomials_for
from handcalc.algebra.swell import FACTORED_TERMS

Samples = Mapping[Symbol, Expr]

DIGITS = 30
"""Figures kept of a value that cannot be held exactly."""

NOISE = 1e-22
"""What is left of a sum, relative to its terms, when values of `DIGITS` figures should have cancelled."""

_PRECISE = Context(80, traps=[])


def symbol(name: str) -> Symbol:
    """Every symbol of a problem is positive."""
    return Symbol(name, positive=True)


def _is_monomial(value: Expr) -> bool:
    return all(
        part.is_Rational or part.is_Symbol or (part.is_Pow and part.base.is_Symbol)
        for part in Mul.make_args(value)
    )


def tidy(value: Expr) -> Expr:
    """The value in lowest terms. Anything that equals zero comes out as 0."""
    return value if value.is_Rational or _is_monomial(value) else _lowest_terms(value)


@remembered
def _lowest_terms(value: Expr) -> Expr:
    polynomials = polynomials_for([value])
    top, bottom = polynomials.lowest_terms(*polynomials.ratio(value))
    return polynomials.value(top) / polynomials.value(bottom)


def add_up(values: Iterable[Expr]) -> Expr:
    terms = [value for value in values if value is not S.Zero]
    return tidy(Add(*terms)) if terms else S.Zero


def same(first: Expr, second: Expr) -> bool:
    return bool(first == second or tidy(first - second) == 0)


@remembered
def factors(value: Expr) -> tuple[Expr, tuple[tuple[Expr, int], ...]]:
    """A rational coefficient, and factors with their powers (negative in the denominator)."""
    if value.is_Rational:
        return value, ()
    polynomials = polynomials_for([value])
    coefficient, found = S.One, []
    for polynomial, side in zip(polynomials.lowest_terms(*polynomials.ratio(value)), (1, -1), strict=True):
        if not polynomial:
            return S.Zero, ()
        whole = 1 < len(polynomial) <= FACTORED_TERMS
        count, parts = all_factors(polynomial) if whole else common_factors(polynomial)
        coefficient *= Rational(int(count)) ** side
        found += [(polynomials.value(part), side * power) for part, power in parts]
    return coefficient, tuple(found)


def like_terms(polynomial: Expr) -> dict[Expr, Expr]:
    """The numerical coefficient of each product of symbols, less the dust that rounded roots leave."""
    terms: dict[Expr, Expr] = {}
    for term in Add.make_args(polynomial.expand()):
        count = Mul(*(part for part in Mul.make_args(term) if part.is_number))
        terms[term / count] = terms.get(term / count, S.Zero) + count
    largest = max(abs(count) for count in terms.values())
    kept = (monomial for monomial, count in terms.items() if abs(count) / largest > NOISE**1.2)
    return {monomial: terms[monomial] for monomial in sorted(kept, key=default_sort_key, reverse=True)}


def square_root(value: Expr, samples: Samples) -> Expr:
    """The root with square factors taken outside. The samples say which way round `L − a` is positive."""
    coefficient, parts = factors(value)
    outside, number, inside = S.One, coefficient, S.One
    for part, power in parts:
        if estimate(part, samples) < 0:
            part, number = -part, number * (-1) ** abs(power)
        outside *= part ** (power // 2)
        if power % 2 and part.is_number:
            number *= part
        elif power % 2:
            inside *= sqrt(part)
    return tidy(outside * sqrt(tidy(number)) * inside)


def estimate(value: Expr, samples: Samples) -> float:
    """The value as a float, with its symbols at their samples (1 where there is none)."""
    return float(value.p / value.q if value.is_Rational else _decimal(value, samples))


def rounded(number: Expr, digits: int = DIGITS) -> Expr:
    """A number as a decimal fraction of so many figures."""
    return Rational(*Context(digits).plus(_decimal(number, {})).as_integer_ratio())


def _decimal(value: Expr, samples: Samples) -> Decimal:
    """Many times quicker than `evalf`, with digits to spare for sums of roots that nearly cancel."""
    if value.is_Rational:
        return _PRECISE.divide(value.p, value.q)
    if value.is_Symbol:
        return _decimal(samples.get(value, S.One), {})
    if value.is_Add or value.is_Mul:
        parts = (_decimal(part, samples) for part in value.args)
        return reduce(_PRECISE.add if value.is_Add else _PRECISE.multiply, parts)
    if value.is_Pow and value.exp.is_Rational and value.exp.q <= 2:
        base = _decimal(value.base, samples)
        return _PRECISE.power(base if value.exp.q == 1 else _PRECISE.sqrt(base), value.exp.p)
    sampled = value.xreplace({name: samples.get(name, S.One) for name in value.free_symbols})
    return Decimal(str(sampled.evalf(_PRECISE.prec)))
