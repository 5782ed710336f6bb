"""Matrices for the terminal, side by side as far as they fit."""

from collections.abc import Sequence
from itertools import zip_longest

from rich.cells import cell_len

from handcalc.basics.records import record
from handcalc.render.layout.matrices import MatrixBlock, matrix_blocks, matrix_terms
from handcalc.render.text.lines import aligned, wrapped
from handcalc.render.text.plain import plain_of, plain_words
from handcalc.trace.blocks import Matrix, MatrixEquation, MatrixPart
from handcalc.trace.formula import Bracket, Formula, Fraction, Sum, on_one_line
from handcalc.trace.text import Text

_GAP = 2
_BRACKETS = 4
_RULE = 2
# For a single row, then for the top, the length, the middle and the foot of a taller one.
_SQUARE = ("[⎡⎢⎢⎣", "]⎤⎥⎥⎦")
_CURLY = ("{⎧⎪⎨⎩", "}⎫⎪⎬⎭")


@record
class _Box:
    lines: list[str]
    axis: int = 0
    """The line that is level with the signs."""
    alone: bool = False

    @property
    def width(self) -> int:
        return max(map(cell_len, self.lines))


def matrix_lines(equation: MatrixEquation, width: int) -> list[list[str]]:
    """The lines of each band of parts that stand side by side."""
    bands: list[list[_Box]] = [[]]
    for term in matrix_terms(equation):
        multiplied = sum(not isinstance(part, str) for part in term) > 1
        boxes = [box for part in term for box in _boxes(part, width, multiplied)]
        for group in [boxes] if _fits(boxes, width) else [[box] for box in boxes]:
            if bands[-1] and not _fits(bands[-1] + group, width):
                bands.append([])
            bands[-1] += group
    return [_side_by_side(band) for band in bands]


def _fits(boxes: list[_Box], width: int) -> bool:
    return not any(box.alone for box in boxes) and sum(box.width + 1 for box in boxes) <= width + 1


def _side_by_side(boxes: list[_Box]) -> list[str]:
    axis = max(box.axis for box in boxes)
    columns = ([""] * (axis - box.axis) + box.lines for box in boxes)
    widths = [box.width for box in boxes]
    lines = zip_longest(*columns, fillvalue="")
    return [" ".join(map(aligned, line, widths, "l" * len(boxes))).rstrip() for line in lines]


def _boxes(part: MatrixPart, width: int, multiplied: bool) -> list[_Box]:
    if isinstance(part, str):
        return [_Box([part])]
    if isinstance(part, Formula):
        loose = multiplied and isinstance(on_one_line(part), Fraction | Sum)
        return [_Box(wrapped((Bracket(part) if loose else part,), width))]
    widths = [max(cell_len(plain_of(entry)) for entry in column) for column in zip(*part.rows, strict=True)]
    for index, label in enumerate(part.column_labels):
        widths[index] = max(widths[index], cell_len(plain_words(label)))
    room = width + _GAP - _BRACKETS - _label_width(part) - _RULE * bool(part.partition[1])
    return [_box(block) for block in matrix_blocks(part, widths, room, _GAP, [range(len(part.rows))])]


def _label_width(matrix: Matrix) -> int:
    return max((cell_len(plain_words(label)) + 3 for label in matrix.row_labels), default=0)


def _box(block: MatrixBlock) -> _Box:
    matrix, margin = block.matrix, _label_width(block.matrix)
    body = _body(block)
    opening, closing = _CURLY if matrix.braces else _SQUARE
    left = _bracket(opening, len(body)) if block.opens else " " * len(body)
    right = _bracket(closing, len(body)) if block.closes else " " * len(body)
    head = [block.note] if block.note else []
    head += ["  " + line for line in _lines(block, matrix.column_labels, " ")]
    lines = [
        f"{before} {line} {after}{aligned(label and f'← {label}', margin, 'r')}"
        for (label, line), before, after in zip(body, left, right, strict=True)
    ]
    return _Box(head + lines, len(head) + (len(body) - 1) // 2, alone=bool(block.note))


def _body(block: MatrixBlock) -> list[tuple[str, str]]:
    """Each line's row label and entries."""
    body: list[tuple[str, str]] = []
    for number, (row, label) in enumerate(zip_longest(block.matrix.rows, block.matrix.row_labels), 1):
        lines = _lines(block, [(entry,) for entry in row], "┆")
        body += zip_longest([plain_words(label or ())], lines, fillvalue="")
        if number == block.matrix.partition[0]:
            body.append(("", "┄" * cell_len(body[-1][1])))
    return body


def _lines(block: MatrixBlock, cells: Sequence[Text], rule: str) -> list[str]:
    columns = map(wrapped, cells, map(int, block.widths))
    lines = []
    for line in zip_longest(*columns, fillvalue=""):
        padded = [aligned(cell, int(width), "r") for cell, width in zip(line, block.widths, strict=True)]
        if column := block.matrix.partition[1]:
            padded[column - 1] += f" {rule}"
        lines.append((" " * _GAP).join(padded))
    return lines


def _bracket(pieces: str, height: int) -> str:
    single, top, length, middle, foot = list(pieces)
    inner = (middle if index == (height - 1) // 2 else length for index in range(1, height - 1))
    return single if height == 1 else top + "".join(inner) + foot
