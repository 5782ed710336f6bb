"""Small exact matrices, as rows of values."""

from collections.abc import Sequence

from sympy import Expr

from handcalc.algebra.values import add_up

Rows = Sequence[Sequence[Expr]]


def transposed(rows: Rows) -> Rows:
    return list(zip(*rows, strict=True))


def multiplied(left: Rows, right: Rows) -> Rows:
    columns = transposed(right)
    return [
        [add_up(a * b for a, b in zip(row, column, strict=True) if a != 0 and b != 0) for column in columns]
        for row in left
    ]


def summed(terms: Sequence[tuple[int, Rows]]) -> Rows:
    """Each term comes with its sign."""
    first = terms[0][1]
    return [
        [add_up(sign * rows[i][j] for sign, rows in terms) for j in range(len(row))]
        for i, row in enumerate(first)
    ]
