"""Sparse exact elimination, for questions of rank: what is free, what depends on it, what cannot hold."""

from collections.abc import Iterable, Sequence
from typing import Generic

from sympy import Expr, S

from handcalc.algebra.linear import Key, Linear
from handcalc.basics.records import record


@record
class Elimination(Generic[Key]):
    free: tuple[Key, ...]
    dependent: dict[Key, Linear[Key]]
    """Each in terms of the free unknowns."""
    leftovers: dict[int, Expr]
    """By its place, each row that earlier rows imply, with its constant: not zero if it contradicts them."""

    def null_vectors(self) -> list[dict[Key, Expr]]:
        """For each free unknown, the solution in which it alone is 1, without constants or zeros."""
        return [
            {key: S.One} | {other: form[key] for other, form in self.dependent.items() if key in form.terms}
            for key in self.free
        ]


def eliminate(rows: Iterable[Linear[Key]], keys: Sequence[Key]) -> Elimination[Key]:
    """Sets every row to zero. The earlier a key comes, the more surely it is left free."""
    rank = {key: index for index, key in enumerate(keys)}
    dependent: dict[Key, Linear[Key]] = {}
    leftovers = {}
    for index, row in enumerate(rows):
        while any(key in dependent for key in row.terms):
            row = row.substituted(dependent)
        if not row.terms:
            leftovers[index] = row.constant
            continue
        pivot = max(row.terms, key=rank.__getitem__)
        rest = Linear({key: count for key, count in row.terms.items() if key != pivot}, row.constant)
        dependent[pivot] = rest * (-1 / row[pivot])
    for key in sorted(dependent, key=rank.__getitem__):
        dependent[key] = dependent[key].substituted(dependent)
    return Elimination(tuple(key for key in keys if key not in dependent), dependent, leftovers)
