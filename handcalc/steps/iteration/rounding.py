"""A table's entries as whole units of its last decimal place."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from handcalc.algebra import Expr, Rational, Samples, rounded
from handcalc.trace.formula import ZERO, Formula, Number, signed


def sampled(value: Expr, samples: Samples) -> Fraction:
    number = value.xreplace(samples)
    number = number if number.is_Rational else rounded(number)
    return Fraction(number.p, number.q)


def nearest(value: Fraction) -> int:
    """A half goes away from zero, as on paper."""
    size = (2 * abs(value.numerator) + value.denominator) // (2 * value.denominator)
    return size if value.numerator >= 0 else -size


def keeping_sum(values: Sequence[Fraction]) -> list[int]:
    """Rounded so that the sum is kept: whatever lost most in rounding takes the odd unit."""
    cells = [nearest(value) for value in values]
    wanted = nearest(sum(values, Fraction()))
    while odd := wanted - sum(cells):
        step = 1 if odd > 0 else -1
        cells[max(range(len(cells)), key=lambda i: (step * (values[i] - cells[i]), abs(values[i])))] += step
    return cells


def keeping_sums(values: Sequence[Fraction], groups: Iterable[Sequence[int]]) -> list[int]:
    """A row, rounded so that each group of columns keeps its sum."""
    cells = [nearest(value) for value in values]
    for group in groups:
        for column, cell in zip(group, keeping_sum([values[column] for column in group]), strict=True):
            cells[column] = cell
    return cells


def _spare_zeros(cells: Iterable[int], places: int) -> int:
    cells, spare = list(cells), 0
    while spare < places and all(cell % 10 ** (spare + 1) == 0 for cell in cells):
        spare += 1
    return spare


def as_numbers(cells: Iterable[int], places: int) -> Callable[[int], Formula]:
    """The same digits as `figures` writes, for a sentence or a line of working."""
    kept = places - _spare_zeros(cells, places)

    def write(cell: int) -> Formula:
        size = Number(Rational(abs(cell), 10**places), kept, padded=True)
        return signed(1 if cell > 0 else -1, size) if cell else ZERO

    return write


def figures(cells: Iterable[int], places: int) -> Callable[[int], str]:
    """Writes whole units as decimals, without the zeros that every one of them would end in."""
    spare = _spare_zeros(cells, places)
    return lambda cell: (
        f"{Decimal(f'{cell // 10**spare}e{spare - places}'):f}".replace("-", "−") if cell else "0"
    )
