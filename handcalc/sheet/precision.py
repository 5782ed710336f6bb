"""Keeps a line true on a calculator: rounded numbers get as many digits as the result needs."""

from collections.abc import Sequence
from dataclasses import replace
from operator import mul

from handcalc.algebra import NOISE, Expr, S, Samples, estimate, rounded
from handcalc.trace.blocks import Matrix, MatrixPart
from handcalc.trace.evaluation import keyed_in, size_of_terms, with_numbers
from handcalc.trace.formula import Formula, Number

_MOST_EXTRA_DIGITS = 8
_LONG = 10**40


def _is_rounded(number: Number) -> bool:
    return (
        not number.value.is_Rational or 10 ** max(number.places, 0) % number.value.q != 0 or number.places < 0
    )


def precise_enough(filled: Formula, result: Formula, value: Expr, samples: Samples) -> Formula:
    """`filled` with enough digits that keying it in gives `result`, to within its last digit."""
    numbers = [part for part in filled.walk() if isinstance(part, Number) and _is_rounded(part)]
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
        filled = _more_digits(filled, 1)
    return filled


def without_dust(value: Expr, scale: float, samples: Samples) -> Expr:
    """Where lengths were rounded: zero for what should have cancelled, and no digits that mean nothing."""
    if abs(estimate(value, samples)) <= NOISE * scale:
        return S.Zero
    count, rest = value.as_coeff_Mul()
    return rounded(count) * rest if count.q > _LONG and not rest.is_Add else value


def _more_digits(formula: Formula, extra: int) -> Formula:
    return with_numbers(formula, lambda n: replace(n, places=n.places + extra) if _is_rounded(n) else n)


def _longer_entries(part: MatrixPart, extra: int) -> MatrixPart:
    if not isinstance(part, Matrix):
        return part
    return replace(part, rows=tuple(tuple(_more_digits(entry, extra) for entry in row) for row in part.rows))


def _keyed_matrices(parts: Sequence[MatrixPart], samples: Samples) -> list[float]:
    """The entries of a sum of products, from the printed digits."""
    terms: list[tuple[float, list[list[float]]]] = [(1.0, [])]
    for part in parts:
        scale, rows = terms[-1]
        if isinstance(part, str):
            terms.append((-1.0 if part == "−" else 1.0, []))
        elif isinstance(part, Formula):
            terms[-1] = scale * keyed_in(part, samples), rows
        else:
            own = [[keyed_in(entry, samples) for entry in row] for row in part.rows]
            columns = list(zip(*own, strict=True))
            terms[-1] = scale, [[sum(map(mul, row, column)) for column in columns] for row in rows] or own
    flat = ([scale * entry for row in rows for entry in row] for scale, rows in terms if rows)
    return [sum(entries) for entries in zip(*flat, strict=True)]


def precise_matrices(
    parts: list[MatrixPart], result: Sequence[MatrixPart], samples: Samples
) -> list[MatrixPart]:
    """As `precise_enough`, to about the fifth figure of the result's largest entry."""
    wanted = _keyed_matrices([_longer_entries(part, 9) for part in result], samples)
    allowed = 1e-4 * max(map(abs, wanted), default=0)
    for _ in range(_MOST_EXTRA_DIGITS if parts and allowed else 0):
        if all(abs(a - b) <= allowed for a, b in zip(_keyed_matrices(parts, samples), wanted, strict=True)):
            break
        parts = [_longer_entries(part, 1) for part in parts]
    return parts
