"""What a formula comes to: with values put in, exactly, and as a calculator would have it."""

import math
from collections.abc import Callable
from functools import reduce
from operator import mul

from handcalc.algebra import Add, Expr, Rational, S, Samples, estimate, pi, sqrt, symbol, tidy
from handcalc.trace import formula as tree
from handcalc.trace.formula import Formula, Number, Symbol, map_parts, on_one_line, product, unbracketed


def put_in(formula: Formula) -> Formula:
    """The formula with each symbol replaced by what it stands for: Pab²/L² gives (140)(1.25)(2.5)²/3.75²."""
    match formula:
        case Symbol(stands_for=Formula() as value):
            return value
        case tree.Bracket(inner):
            return tree.Bracket(unbracketed(put_in(inner)))
        case tree.Negative(inner):
            return tree.Negative.of(_after_a_sign(put_in(inner)))
        case tree.Sum(terms):
            filled = [put_in(terms[0]), *(_after_a_sign(put_in(term)) for term in terms[1:])]
            return tree.Sum(
                tuple(tree.Bracket(term) if isinstance(term, tree.Sum) else term for term in filled)
            )
        case tree.Product(factors):
            return product(map(_put_in_factor, factors))
        case tree.Fraction(top, bottom, slash):
            # A negative value keeps its minus on top, where it was put in.
            stacked = tree.Fraction(on_one_line(put_in(top)), on_one_line(put_in(bottom)))
            return on_one_line(stacked) if slash else stacked
        case tree.Power(base, exponent):
            return put_in(unbracketed(base)) ** exponent
    return map_parts(formula, put_in)


def _after_a_sign(term: Formula) -> Formula:
    """A negative numerator takes a bracket, or its minus would stand next to the sign before it."""
    match term:
        case tree.Fraction(tree.Negative() as top, bottom, slash):
            return tree.Fraction(tree.Bracket(top), bottom, slash)
        case tree.Product((first, *others)):
            return tree.Product((_after_a_sign(first), *others))
    return term


def _put_in_factor(factor: Formula) -> Formula:
    filled = put_in(factor)
    if isinstance(factor, Symbol) and not isinstance(filled, Symbol):
        return tree.Bracket(filled)
    if isinstance(filled, tree.Power) and isinstance(filled.base, Number):
        return tree.Power(tree.Bracket(filled.base), filled.exponent)
    return filled


def evaluate(formula: Formula) -> Expr:
    """The exact value, whatever its numbers are rounded to in print."""
    return tidy(_exact(formula))


def _exact(formula: Formula) -> Expr:
    match formula:
        case Number(value):
            return value
        case Symbol("pi"):
            return pi
        case Symbol():
            return symbol(formula.name) if formula.value is None else formula.value
        case tree.Bracket(inner):
            return _exact(inner)
        case tree.Negative(inner):
            return -_exact(inner)
        case tree.Sum(terms):
            return Add(*map(_exact, terms))
        case tree.Product(factors):
            return reduce(mul, map(_exact, factors))
        case tree.Fraction(top, bottom):
            return _exact(top) / _exact(bottom)
        case tree.Power(base, exponent):
            return _exact(base) ** exponent
        case tree.Root(inner):
            return sqrt(_exact(inner))
        case tree.Integral(integrand, variable, lower, upper):
            x, start, stop = symbol(variable.name), _exact(lower), _exact(upper)
            if isinstance(integrand, tree.Fraction) and variable in integrand.bottom.walk():
                return _of_quotient(integrand, x, start, stop)
            powers = (term.as_coeff_exponent(x) for term in Add.make_args(_expanded(_exact(integrand), x)))
            return Add(*(c * (stop ** (n + 1) - start ** (n + 1)) / (n + 1) for c, n in powers))
    raise TypeError(formula)


def _of_quotient(integrand: tree.Fraction, x: Expr, start: Expr, stop: Expr) -> Expr:
    from handcalc.algebra.quotients import coefficients_in, integral_of_quotient

    bottom = integrand.bottom
    base, power = (bottom.base, bottom.exponent) if isinstance(bottom, tree.Power) else (bottom, 1)
    top, depth = (coefficients_in(_expanded(_exact(part), x), x) for part in (integrand.top, base))
    return integral_of_quotient(top, depth, power, start, stop)


def _expanded(value: Expr, x: Expr) -> Expr:
    """Multiplied out in x alone, since its coefficients may be long fractions."""
    if not value.has(x) or value == x:
        return value
    if value.is_Add:
        return Add(*(_expanded(term, x) for term in value.args))
    terms = [S.One]
    for factor in [value.base] * int(value.exp) if value.is_Pow else value.args:
        parts = Add.make_args(_expanded(factor, x)) if factor.has(x) else [factor]
        terms = [term * part for term in terms for part in parts]
    return Add(*terms)


def keyed_in(formula: Formula, samples: Samples) -> float:
    """What a calculator gives for the digits as they are printed."""
    return _floating(formula, samples, float, printed=True)


def unrounded(formula: Formula, samples: Samples) -> float:
    return _floating(formula, samples, float)


def size_of_terms(formula: Formula, samples: Samples) -> float:
    """What the formula would come to if nothing in it cancelled: the scale for judging a residue."""
    return _floating(formula, samples, abs)


def _floating(
    formula: Formula, samples: Samples, each: Callable[[float], float], printed: bool = False
) -> float:
    if isinstance(formula, Number):
        return float(formula.printed) if printed else estimate(formula.value, samples)
    if isinstance(formula, tree.Integral) and printed:
        formula = with_numbers(formula, lambda number: Number(Rational(str(number.printed))))
    if isinstance(formula, Symbol | tree.Integral):
        return each(estimate(_exact(formula), samples))
    parts = [_floating(part, samples, each, printed) for part in formula.parts()]
    match formula:
        case tree.Negative():
            return each(-parts[0])
        case tree.Product():
            return math.prod(parts)
        case tree.Fraction():
            return parts[0] / parts[1] if parts[1] else math.inf
        case tree.Power():
            return parts[0] ** formula.exponent
        case tree.Root():
            return math.sqrt(abs(parts[0]))
    return math.fsum(parts)


def with_numbers(formula: Formula, change: Callable[[Number], Number]) -> Formula:
    if isinstance(formula, Number):
        return change(formula)
    return map_parts(formula, lambda part: with_numbers(part, change))
