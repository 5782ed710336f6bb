"""Takes a variable out of polynomials by measuring the others in it, as lengths are measured in spans.

Where every term has the same dimensions, the power of one variable follows from those of the rest.
"""

from collections.abc import Sequence
from operator import mul, sub
from typing import Any

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from handcalc.basics.records import record

Polynomial = Any


@record
class Scale:
    """Its polynomials have no variable in every term, and are given back with a positive leading term."""

    variable: int
    dimensions: tuple[int, ...]
    """Of each variable, as a power of that one."""

    def removed(self, polynomial: Polynomial) -> Polynomial:
        return self._with_powers(polynomial, [0] * len(polynomial))

    def restored(self, polynomial: Polynomial) -> Polynomial:
        sizes = [sum(map(mul, self.dimensions, powers)) for powers in polynomial]
        largest = max(sizes)
        return self._with_powers(polynomial, [largest - size for size in sizes])

    def _with_powers(self, polynomial: Polynomial, powers: list[int]) -> Polynomial:
        i, terms = self.variable, zip(polynomial.items(), powers, strict=True)
        changed = polynomial.new({(*old[:i], power, *old[i + 1 :]): count for (old, count), power in terms})
        return changed if changed.LC > 0 else -changed


def scale_of(polynomials: Sequence[Polynomial]) -> Scale | None:
    steps = [tuple(map(sub, powers, first)) for first, *others in polynomials for powers in others]
    columns = list(zip(*steps, strict=True))
    # These few rows have the same null space as all the steps.
    products = [[QQ(sum(map(mul, first, second))) for second in columns] for first in columns]
    for row in DomainMatrix(products, (len(columns), len(columns)), QQ).nullspace().to_list():
        for variable, unit in enumerate(row):
            if unit and any(columns[variable]) and all((each / unit).denominator == 1 for each in row):
                return Scale(variable, tuple(int(each / unit) for each in row))
    return None
