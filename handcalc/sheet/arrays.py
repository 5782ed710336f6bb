"""Matrices on the sheet. As with any other line, writing a product out is what computes it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import reduce

from handcalc.algebra import Expr, Mul, Rows, S, factors, multiplied, summed, tidy, transposed
from handcalc.basics.records import record
from handcalc.sheet.notation import Notation
from handcalc.sheet.precision import without_dust
from handcalc.sheet.sheet import Sheet
from handcalc.trace.blocks import Matrix, MatrixEquation, MatrixPart
from handcalc.trace.formula import ONE, Bracket, Formula, Negative, Sum, Symbol, product, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text

LARGEST_SHOWN = 24
WIDEST_OPERAND = 8


@record
class Array:
    rows: Rows
    row_labels: tuple[Text, ...] = ()
    column_labels: tuple[Text, ...] = ()
    power: int | None = 0
    """Of the EI that is taken outside; None to take nothing outside."""
    is_vector: bool = False
    partition: tuple[int, int] = (0, 0)
    summands: Sequence[Sequence[Expr]] = ()
    """For a vector that is written as the sums that gave it, the terms of each entry."""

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
    def is_scalar(self) -> bool:
        return len(self.rows) == len(self.rows[0]) == 1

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
    rows = tuple(tuple(write(tidy(entry / scale)) for entry in row) for row in array.rows)
    if array.summands:
        rows = tuple((total(write(tidy(term / scale)) for term in terms),) for terms in array.summands)
    matrix = Matrix(
        rows,
        array.row_labels if labelled else (),
        array.column_labels if labelled else (),
        array.is_vector,
        array.partition,
    )
    return [matrix] if outside == ONE else [outside, matrix]


def as_product(
    notation: Notation, arrays: Sequence[Array], *, labelled: bool = False
) -> list[Matrix | Formula]:
    """One scalar, and then the matrices. A matrix of one entry is a plain number, and EI/EI is cancelled."""
    if len(arrays) > 1 and sum(array.power or 0 for array in arrays) == 0:
        arrays = [_without_rigidity(notation, array) for array in arrays]
    scalars: list[Formula] = []
    matrices: list[Matrix | Formula] = []
    for array in arrays:
        *outside, matrix = written(notation, array, labelled=labelled)
        assert isinstance(matrix, Matrix)
        taken_out = [part for part in outside if isinstance(part, Formula)]
        if not array.is_scalar:
            scalars += taken_out
            matrices.append(matrix)
        elif array.power and array.power > 0 and taken_out:
            scalars.append(notation.stiffness_text(array.entries[0]))
        else:
            scalars += [matrix.rows[0][0], *taken_out]
    scalar = product(scalars)
    if not matrices:
        return [scalar]
    return matrices if scalar == ONE else [Bracket(scalar) if isinstance(scalar, Sum) else scalar, *matrices]


def _without_rigidity(notation: Notation, array: Array) -> Array:
    if not array.power:
        return array
    scale = notation.reference_value**array.power
    return replace(array, rows=[[tidy(entry / scale) for entry in row] for row in array.rows], power=0)


def show_array(sheet: Sheet, names: Sequence[Formula], array: Array) -> None:
    parts = as_product(sheet.notation, [array], labelled=True)
    sheet.add(MatrixEquation(tuple(parts), tuple(names)))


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
    *,
    repeats: bool = False,
) -> Array:
    """Writes names = products = result. `finds` names each entry of a vector, and stands first."""
    notation, result = sheet.notation, calculated(sheet, terms, power)
    middle = working_of(notation, terms)
    answer = as_product(notation, [result], labelled=not finds)
    found = tuple(notation.valued(name, value) for name, value in zip(finds, result.entries, strict=False))
    entries = Matrix(tuple((name,) for name in found), braces=True)
    opening: list[MatrixPart] = [found[0] if result.is_scalar else entries, "="] if found else []
    working: list[MatrixPart] = [*middle, "="] if middle and middle != answer else []
    sheet.add(MatrixEquation((*opening, *working, *answer), tuple(names), found, repeats))
    return result


def working_of(notation: Notation, terms: Sequence[Product]) -> list[MatrixPart]:
    """The products that are not zero. Nothing, if that would only copy the result, or would not fit."""
    kept = [(sign, arrays) for sign, arrays in terms if not any(array.is_zero for array in arrays)]
    if any(len(array.rows[0]) > WIDEST_OPERAND for _, arrays in kept for array in arrays):
        return []
    if len(kept) == 1 and kept[0][0] > 0:
        effective = [array for array in kept[0][1] if not array.is_identity or array.power]
        if len(effective) < 2 and not any(len(each) > 1 for a in effective for each in a.summands):
            return []
    parts: list[MatrixPart] = []
    for sign, arrays in kept:
        first, *others = as_product(notation, arrays)
        if isinstance(first, Negative) and (others or sign > 0):
            sign, first = -sign, first.inner
        elif isinstance(first, Negative | Sum) and sign < 0:
            first = Bracket(first)
        parts += ["−"] if sign < 0 else ["+"] if parts else []
        parts += others if first == ONE and others else [first, *others]
    return parts
