"""Keeps a line true on a calculator: rounded numbers get as many digits as the result needs."""

from dataclasses import replace

from sympy import Expr, S

from handcalc.algebra.values import NOISE, Samples, estimate, rounded
from handcalc.trace.evaluation import keyed_in, size_of_terms, with_numbers
from handcalc.trace.formula import Formula, Number

_MOST_EXTRA_DIGITS = 8
_LONG = 10**40


def _is_rounded(number: Number) -> bool:
    return (
        not number.value.is_Rational or 10 ** max(number.places, 0) % number.value.q != 0 or number.places < 0
    )


def _rounded_numbers(formula: Formula) -> list[Number]:
    return [part for part in formula.walk() if isinstance(part, Number) and _is_rounded(part)]


def precise_enough(filled: Formula, result: Formula, value: Expr, samples: Samples) -> Formula:
    """`filled` with enough digits that keying it in gives `result`, to within its last digit."""
    numbers = _rounded_numbers(filled)
    if not numbers:
        return filled
    exact = estimate(value, samples)
    shown = [part for part in result.walk() if isinstance(part, Number) and part.places and part.value != 0]
    if len(shown) == 1:
        allowed = abs(exact) * 10.0 ** -shown[0].places / estimate(shown[0].value, {})
    elif exact:
        allowed = 1e-4 * abs(exact)
    else:
        allowed = min(1.5 * 10.0 ** -min(n.places for n in numbers), 1e-4 * size_of_terms(filled, samples))
    for _ in range(_MOST_EXTRA_DIGITS):
        if abs(keyed_in(filled, samples) - exact) <= allowed * 1.001:
            break
        filled = with_numbers(filled, lambda n: replace(n, places=n.places + 1) if _is_rounded(n) else n)
    return filled


def without_dust(value: Expr, scale: float, samples: Samples) -> Expr:
    """Where lengths were rounded: zero for what should have cancelled, and no digits that mean nothing."""
    if abs(estimate(value, samples)) <= NOISE * scale:
        return S.Zero
    count, rest = value.as_coeff_Mul()
    return rounded(count) * rest if count.q > _LONG and not rest.is_Add else value
