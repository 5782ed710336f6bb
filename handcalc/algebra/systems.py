"""Solves a square system of linear equations exactly."""

from collections.abc import Sequence
from functools import reduce

from sympy import QQ, Expr
from sympy.polys.matrices import DomainMatrix

from handcalc.algebra.linear import Key, Linear
from handcalc.algebra.polynomials import polynomials_for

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
    rows = {}
    for i, row in enumerate(entries):
        ratios = {j: polynomials.ratio(value) for j, value in row.items()}
        common = reduce(lambda first, second: first.lcm(second), (bottom for _, bottom in ratios.values()))
        rows[i] = {j: top * common.exquo(bottom) for j, (top, bottom) in ratios.items()}
    matrix = DomainMatrix(rows, (size, size + 1), polynomials.ring.to_domain())
    reduced, bottom, _ = matrix.rref_den(method="FF")
    answers = (polynomials.lowest_terms(reduced[i, size].element, bottom) for i in range(size))
    return [polynomials.value(top) / polynomials.value(below) for top, below in answers]
