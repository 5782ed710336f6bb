"""Matrices on the sheet. As with any other line, writing a product out is what computes it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import reduce

from handcalc.algebra import Expr, Mul, Rows, S, factors, multiplied, summed, tidy, transposed
from handcalc.sheet.notation import Notation
from handcalc.sheet.precision import without_dust
from handcalc.sheet.sheet import Sheet
from handcalc.trace.blocks import Matrix, MatrixEquation, MatrixPart
from handcalc.trace.formula import ONE, Formula, Symbol
from handcalc.trace.symbols import named
from handcalc.trace.text import Text

LARGEST_SHOWN = 24
_WIDEST_OPERAND = 8


@dataclass(frozen=True)
class Array:
    rows: Rows
    row_labels: tuple[Text, ...] = ()
    column_labels: tuple[Text, ...] = ()
    power: int | None = 0
    """Of the EI that is taken outside; None to take nothing outside."""
    is_vector: bool = False
    partition: tuple[int, int] = (0, 0)

    @property
    def transposed(self) -> "Array":
        return replace(
            self, rows=transposed(self.rows), row_labels=self.column_labels, column_labels=self.row_labels
        )

    @property
    def entries(self) -> list[Expr]:
        return [entry for row in self.rows for entry in row]

    @property
    def is_identity(self) -> bool:
        square = len(self.rows) == len(self.rows[0])
        return square and all(
            entry == int(i == j) for i, row in enumerate(self.rows) for j, entry in enumerate(row)
        )

    @property
    def is_zero(self) -> bool:
        return all(entry == 0 for entry in self.entries)


Product = tuple[int, Sequence[Array]]
"""A sign, and the matrices that are multiplied."""


def vector(values: Iterable[Expr], labels: Iterable[Text] = (), power: int | None = 0) -> Array:
    return Array([[value] for value in values], tuple(labels), power=power, is_vector=True)


def matrix_name(letter: str, subscript: str = "", superscript: str = "") -> Symbol:
    return replace(named(letter, subscript), superscript=superscript)


def _common_factor(entries: list[Expr]) -> Expr:
    """EI/L³ from 12EI/L³, 6EI/L² and 4EI/L."""
    powers = [
        {part: n for part, n in factors(entry)[1] if part.free_symbols} for entry in entries if entry != 0
    ]
    common = []
    for part in {part for each in powers for part in each}:
        counts = [each.get(part, 0) for each in powers]
        if min(counts) * max(counts) > 0:
            common.append(part ** (min(counts) if part.is_Symbol else min(counts, key=abs)))
    return Mul(*common)


def written(notation: Notation, array: Array, *, labelled: bool = True) -> list[Matrix | Formula]:
    """The matrix, after whatever is taken outside it."""
    outside: Formula = ONE
    scale, reference = S.One, notation.reference
    if array.power is not None and not array.is_zero and len(array.entries) > 1:
        scale = _common_factor(array.entries)
        outside = notation.numbers.result(scale)
    if array.power and reference and reference.value is not None and not array.is_zero:
        outside = notation.multiple(scale, reference) if array.power > 0 else outside / reference
        scale *= reference.value**array.power
    write = notation.numbers.result if array.is_vector and array.power == 0 else notation.numbers.coefficient
    matrix = Matrix(
        tuple(tuple(write(tidy(entry / scale)) for entry in row) for row in array.rows),
        array.row_labels if labelled else (),
        array.column_labels if labelled else (),
        array.is_vector,
        array.partition,
    )
    return [matrix] if outside == ONE else [outside, matrix]


def show_array(sheet: Sheet, names: Sequence[Formula], array: Array, finds: Sequence[Symbol] = ()) -> None:
    sheet.add(MatrixEquation(tuple(written(sheet.notation, array)), tuple(names), tuple(finds)))


def calculated(sheet: Sheet, terms: Sequence[Product], power: int | None = 0) -> Array:
    """Labelled as its factors are."""
    products = [(sign, reduce(multiplied, (array.rows for array in arrays))) for sign, arrays in terms]
    rows, problem = summed(products), sheet.notation.problem
    if not problem.exact:
        scale = max(
            (abs(problem.estimate(v)) for _, each in products for row in each for v in row), default=0
        )
        rows = [[without_dust(entry, scale, problem.samples) for entry in row] for row in rows]
    first, last = terms[0][1][0], terms[0][1][-1]
    return Array(rows, first.row_labels, last.column_labels, power, last.is_vector)


def work_array(
    sheet: Sheet,
    names: Sequence[Formula],
    terms: Sequence[Product],
    power: int | None = 0,
    finds: Sequence[Symbol] = (),
) -> Array:
    """Writes names = products = result. `finds` names each entry of a vector, and stands first."""
    notation, result = sheet.notation, calculated(sheet, terms, power)
    kept = [(sign, arrays) for sign, arrays in terms if not any(array.is_zero for array in arrays)]
    too_wide = any(len(array.rows[0]) > _WIDEST_OPERAND for _, arrays in kept for array in arrays)
    copied = len(kept) == 1 and kept[0][0] > 0 and len(kept[0][1]) == 1
    middle: list[MatrixPart] = []
    for sign, arrays in () if too_wide or copied else kept:
        middle += ["−"] if sign < 0 else ["+"] if middle else []
        parts = [part for array in arrays for part in written(notation, array, labelled=False)]
        if len(parts) == len(arrays) + 1:  # a lone scalar goes in front
            parts.sort(key=lambda part: isinstance(part, Matrix))
        middle += parts
    answer = written(notation, result, labelled=not finds)
    found = tuple(notation.valued(name, value) for name, value in zip(finds, result.entries, strict=False))
    opening: list[MatrixPart] = [Matrix(tuple((name,) for name in found), braces=True), "="] if found else []
    closing: list[MatrixPart] = ["=", *answer] if middle else [*answer]
    sheet.add(MatrixEquation((*opening, *middle, *closing), tuple(names), found))
    return result
