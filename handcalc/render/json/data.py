"""The whole trace as lists and dictionaries, ready for JSON.

Each side of an equation and each entry of a matrix is Python syntax with the printed digits. `where`
gives the exact value of every symbol in the block that has one, over the problem's own symbols, so that
another program can check a block without reading any other.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from handcalc.render.json.python import python_of
from handcalc.render.layout.pieces import sides_of
from handcalc.render.text.plain import plain_of, plain_piece, plain_words
from handcalc.trace.blocks import (
    Block,
    Bullets,
    Equation,
    Figure,
    Heading,
    Matrix,
    MatrixEquation,
    MatrixPart,
    Paragraph,
    Table,
    lines_of,
)
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.steps import Solved, Trace

Data = dict[str, Any]


def steps_as_data(trace: Trace, whole: Trace | None = None) -> list[Data]:
    """The `whole` trace gives values to names that only its extra working finds."""
    solved = (whole or trace).solved
    return [
        {
            "kind": step.kind,
            "title": step.title,
            "why": plain_words(step.why),
            "blocks": [_with_lines(block, solved) for block in step.blocks],
        }
        for step in trace.steps
    ]


def _with_lines(block: Block, solved: Solved) -> Data:
    """Working that stands in a sentence or a cell is listed too, so that it can be checked."""
    inner = [] if isinstance(block, Equation) else [_equation(line, solved) for line in lines_of(block)]
    return _block(block, solved) | ({"equations": inner} if inner else {})


def _block(block: Block, solved: Solved) -> Data:
    match block:
        case Heading(text):
            return {"type": "heading", "text": plain_words(text)}
        case Paragraph(text):
            return {"type": "paragraph", "text": plain_words(text)}
        case Bullets(items):
            return {"type": "bullets", "items": [plain_words(item) for item in items]}
        case Equation():
            return _equation(block, solved)
        case Table():
            return _table(block)
        case MatrixEquation(parts):
            written = [_matrix_part(part) for part in parts]
            return {
                "type": "matrix-equation",
                "names": [plain_of(name) for name in block.names],
                "parts": written,
                "where": _where(_formulas_in(parts), solved),
            }
        case Figure(drawings, caption):
            descriptions = [drawing.description for drawing in drawings]
            return {"type": "figure", "caption": plain_words(caption), "drawings": descriptions}


def _equation(equation: Equation, solved: Solved) -> Data:
    return {
        "type": "equation",
        "sides": [python_of(side) for side in equation.sides],
        "where": _where(equation.sides, solved),
        "text": "".join(plain_piece(piece) for side in sides_of(equation, one_line=True) for piece in side),
        "unit": equation.unit,
        "note": plain_words(equation.note),
        "lead": plain_words(equation.lead),
        "general": equation.general,
        "tag": equation.tag,
        "approximate": equation.approximate,
        "finds": equation.finds.name if equation.finds else None,
    }


def _table(table: Table) -> Data:
    return {
        "type": "table",
        "caption": plain_words(table.caption),
        "groups": [{"label": plain_words(group.label), "span": group.span} for group in table.groups],
        "head": [plain_words(cell) for cell in table.head],
        "rows": [[plain_words(cell) for cell in row.cells] for row in table.rows],
    }


def _matrix_part(part: MatrixPart) -> Data:
    if isinstance(part, str):
        return {"type": "sign", "sign": part.replace("−", "-")}
    if isinstance(part, Formula):
        return {"type": "formula", "expression": python_of(part), "text": plain_of(part)}
    return {
        "type": "matrix",
        "rows": [[python_of(entry) for entry in row] for row in part.rows],
        "row_labels": [plain_words(label) for label in part.row_labels],
        "column_labels": [plain_words(label) for label in part.column_labels],
    }


def _formulas_in(parts: Iterable[MatrixPart]) -> Iterator[Formula]:
    for part in parts:
        if isinstance(part, Matrix):
            yield from (entry for row in part.rows for entry in row)
        elif isinstance(part, Formula):
            yield part


def _where(formulas: Iterable[Formula], solved: Solved) -> dict[str, str]:
    symbols = (part for formula in formulas for part in formula.walk() if isinstance(part, Symbol))
    values = {symbol.name: solved.value_of(symbol) for symbol in symbols}
    return {name: str(value) for name, value in values.items() if value is not None}
