"""Solves a square system of linear equations exactly."""

from collections.abc import Sequence
from functools import reduce

from sympy import QQ, Expr
from sympy.polys.matrices import DomainMatrix

from handcalc.algebra.divisors import cofactors, over, times
from handcalc.algebra.linear import Key, Linear
from handcalc.algebra.polynomials import polynomials_for
from handcalc.algebra.scales import Polynomial
from handcalc.algebra.swell import TERMS, TERMS_OF_A_SOLUTION, TERMS_ON_THE_WAY, require_at_most

Entries = list[dict[int, Expr]]


def solve_system(rows: Sequence[Linear[Key]], keys: Sequence[Key]) -> dict[Key, Expr]:
    """The values that make every row zero. The rows must be independent, and as many as the keys."""
    column = {key: index for index, key in enumerate(keys)}
    entries = [
        {column[key]: count for key, count in row.terms.items()}
        | ({len(keys): -row.constant} if row.constant != 0 else {})
        for row in rows
    ]
    rational = all(value.is_Rational for row in entries for value in row.values())
    return dict(zip(keys, (_in_rationals if rational else _in_polynomials)(entries), strict=True))


def _in_rationals(entries: Entries) -> list[Expr]:
    size = len(entries)
    rows = {i: {j: QQ.from_sympy(value) for j, value in row.items()} for i, row in enumerate(entries)}
    reduced, _ = DomainMatrix(rows, (size, size + 1), QQ).rref(method="GJ")
    return [QQ.to_sympy(reduced[i, size].element) for i in range(size)]


def _in_polynomials(entries: Entries) -> list[Expr]:
    """Roots are carried as if they were symbols, and reduced once at the end."""
    size = len(entries)
    polynomials = polynomials_for(value for row in entries for value in row.values())
    rows = []
    for row in entries:
        ratios = {j: polynomials.ratio(value) for j, value in row.items()}
        common = reduce(_common_multiple, (bottom for _, bottom in ratios.values()))
        rows.append({j: times(top, over(common, bottom)) for j, (top, bottom) in ratios.items()})
    tops, determinant = _without_fractions(rows, polynomials.ring.one)
    if len(determinant) > 1:
        require_at_most(sum(map(len, tops.values())), TERMS_OF_A_SOLUTION)
    answers = (polynomials.lowest_terms(tops[i], determinant) for i in range(size))
    return [polynomials.value(top) / polynomials.value(below) for top, below in answers]


def _common_multiple(first: Polynomial, second: Polynomial) -> Polynomial:
    return times(first, cofactors(first, second)[1])


def _without_fractions(
    rows: list[dict[int, Polynomial]], one: Polynomial
) -> tuple[dict[int, Polynomial], Polynomial]:
    """Bareiss's elimination, giving numerators and their one denominator.

    SymPy has it too, but cannot be stopped when its entries swell.
    """
    size, zero, last = len(rows), one - one, one
    divisors = [one] * size
    for k in range(size):
        chosen = next(i for i in range(k, size) if k in rows[i])
        rows[k], rows[chosen] = rows[chosen], rows[k]
        divisors[k], divisors[chosen] = divisors[chosen], divisors[k]
        # A row that had nothing to eliminate is only now brought up to date.
        rows[k] = pivot = {j: over(times(entry, last), divisors[k]) for j, entry in rows[k].items()}
        last = pivot[k]
        for i in (i for i in range(k + 1, size) if k in rows[i]):
            row, rows[i] = rows[i], {}
            for j in row.keys() | pivot.keys():
                crossed = times(last, row.get(j, zero)) - times(row[k], pivot.get(j, zero))
                if entry := over(crossed, divisors[i]):
                    require_at_most(len(entry), 2 * TERMS)
                    rows[i][j] = entry
            divisors[i] = last
    tops: dict[int, Polynomial] = {}
    for i in reversed(range(size)):
        known = sum((times(entry, tops[j]) for j, entry in rows[i].items() if i < j < size), zero)
        tops[i] = over(times(rows[i].get(size, zero), last) - known, rows[i][i])
        require_at_most(len(tops[i]), TERMS_ON_THE_WAY)
    return tops, last
