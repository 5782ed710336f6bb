"""Lays a matrix out in a given room, in blocks of columns and of rows where it is too large."""

import math
from collections.abc import Sequence

from handcalc.basics.records import record
from handcalc.render.layout.atoms import is_tall
from handcalc.render.layout.folding import folded
from handcalc.render.layout.widths import PAGE, text_width, width_of
from handcalc.trace.blocks import Matrix, MatrixEquation, MatrixPart
from handcalc.trace.formula import Formula

_GAP = 0.8
_BRACKETS = 1.8
_LABEL_BOX = 0.3
_LINES_ON_PAGE = 44.0


@record
class MatrixBlock:
    """Some columns of some rows. The first columns have the opening bracket, and the last the closing."""

    matrix: Matrix
    widths: tuple[float, ...]
    opens: bool = True
    closes: bool = True
    note: str = ""
    """Which rows and columns these are, if not all."""
    wraps: bool = False
    """An entry is wider than the page, and runs over several lines."""


def whole_matrix(matrix: Matrix) -> MatrixBlock:
    return MatrixBlock(matrix, ())


def label_width(matrix: Matrix) -> float:
    return max((text_width(label) + _LABEL_BOX for label in matrix.row_labels), default=0.0)


def paper_blocks(matrix: Matrix) -> list[MatrixBlock]:
    room = PAGE - _BRACKETS - label_width(matrix)
    widths = [max(map(width_of, column)) for column in zip(*matrix.rows, strict=True)]
    for index, label in enumerate(matrix.column_labels):
        widths[index] = max(widths[index], text_width(label))
    heights = [max(_lines(entry, room - _GAP) for entry in row) for row in matrix.rows]
    return matrix_blocks(matrix, widths, room, _GAP, folded(heights, _LINES_ON_PAGE))


def _lines(entry: Formula, room: float) -> float:
    """A fraction that wraps has its top and its bottom end to end."""
    each = 2.1 if is_tall(entry) else 1.1
    return each * (math.ceil(1.3 * text_width((entry,)) / room) if width_of(entry) > room else 1)


def matrix_blocks(
    matrix: Matrix, widths: Sequence[float], room: float, gap: float, row_runs: Sequence[range]
) -> list[MatrixBlock]:
    held = [min(width, room - gap) for width in widths]
    return [
        MatrixBlock(
            _sliced(matrix, rows, columns),
            tuple(held[index] for index in columns),
            opens=columns.start == 0,
            closes=columns.stop == len(widths),
            note=", ".join([*_which("row", rows, len(matrix.rows)), *_which("column", columns, len(widths))]),
            wraps=any(held[index] < widths[index] for index in columns),
        )
        for rows in row_runs
        for columns in folded([width + gap for width in held], room)
    ]


def _which(noun: str, run: range, count: int) -> list[str]:
    if len(run) == count:
        return []
    numbers = f"{noun} {run.stop}" if len(run) == 1 else f"{noun}s {run.start + 1} to {run.stop}"
    return [f"{numbers} of {count}"]


def _sliced(matrix: Matrix, rows: range, columns: range) -> Matrix:
    row_rule, column_rule = matrix.partition
    return Matrix(
        rows=tuple(row[columns.start : columns.stop] for row in matrix.rows[rows.start : rows.stop]),
        row_labels=matrix.row_labels[rows.start : rows.stop],
        column_labels=matrix.column_labels[columns.start : columns.stop],
        braces=matrix.braces,
        partition=(_rule_within(row_rule, rows), _rule_within(column_rule, columns)),
    )


def _rule_within(rule: int, run: range) -> int:
    return rule - run.start if run.start < rule <= run.stop else 0


def term_width(term: Sequence[MatrixPart]) -> float:
    def width(part: MatrixPart) -> float:
        if not isinstance(part, Matrix):
            return 1.5 if isinstance(part, str) else width_of(part)
        columns = (each + _GAP for block in paper_blocks(part) for each in block.widths)
        return _BRACKETS + label_width(part) + sum(columns)

    return sum(map(width, term))


def matrix_terms(equation: MatrixEquation) -> list[list[MatrixPart]]:
    """The parts from each sign up to the next, which stay on one line if they can."""
    terms: list[list[MatrixPart]] = []
    named: list[MatrixPart] = []
    for name in equation.names:
        named += [name, "="]
    for part in (*named, *equation.parts):
        if isinstance(part, str) or not terms:
            terms.append([])
        terms[-1].append(part)
    return terms
