"""A solution's own steps, with blanks where its values were."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from handcalc.figures.diagrams.diagram import draw_empty_axes
from handcalc.model import Problem
from handcalc.render.layout.widths import width_of
from handcalc.render.templating import numbered_steps
from handcalc.trace import blocks
from handcalc.trace.blocks import Block, Equation, Matrix, MatrixEquation, Table
from handcalc.trace.drawing import Drawing, Label, Path
from handcalc.trace.editing import edited, matrix_sides
from handcalc.trace.formula import ZERO, Blank, Equality, Formula, Symbol
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import Finding, Text, is_figure, text
from handcalc.tutor.handouts.worked_values import WorkedValues

_WIDTHS = (3.0, 7.0, 11.0, 15.0)
"""A few sizes of blank line up on the page, and give less away."""
_CELL = Blank(_WIDTHS[0])
_TIGHT_CELL = Blank(2.2)
_WIDEST_IN_A_LABEL = 4.5
_MOST_ROOMY_COLUMNS = 9
_GIVEN_WHOLE = ("coordinates", "redundants", "assumptions")
"""These steps set the working up, and find no value."""
_NOT_ASKED = ("compatibility-check", "accuracy")


def blanked(problem: Problem, trace: Trace, filled: int) -> Iterator[Step]:
    """The first `filled` steps, by their printed numbers, stay as they are."""
    values, reached = WorkedValues(problem, trace), 0
    asked = replace(trace, steps=tuple(step for step in trace.steps if step.kind not in _NOT_ASKED))
    for number, step in numbered_steps(asked):
        reached = number or reached
        if not step.numbered:
            continue
        if reached <= filled or step.kind in _GIVEN_WHOLE:
            yield step
        elif step.kind == "diagrams" and problem.is_truss:
            task = f"Mark each {'of those bars' if problem.ask.bars else 'bar'} with its force."
            bare = blocks.Figure(draw_empty_axes(problem), text(task))
            yield replace(step, blocks=(bare,))
        else:
            emptied = edited(step, lambda block: _blank(values, block))
            yield replace(emptied, why=_blank_words(values, step.why))


def without_findings(block: Block) -> Block:
    if not isinstance(block, blocks.Paragraph):
        return block
    return replace(block, text=tuple(run for run in block.text if not isinstance(run, Finding)))


def _is_all_finding(words: Text) -> bool:
    """Without its findings, it would be bare names."""
    others = (run for run in words if isinstance(run, str) and not isinstance(run, Finding))
    is_worded = any(run.strip(" .,:") not in ("", "and") for run in others)
    has_line = any(isinstance(run, Equality) for run in words)
    return any(isinstance(run, Finding) for run in words) and not (is_worded or has_line)


def _blank(values: WorkedValues, block: Block) -> Block:
    match block:
        case blocks.Paragraph(words) if _is_all_finding(words):
            return replace(block, text=())
        case blocks.Heading(words) | blocks.Paragraph(words):
            return replace(block, text=_blank_words(values, words))
        case blocks.Bullets(items):
            return replace(block, items=tuple(_blank_words(values, item) for item in items))
        case blocks.Figure(drawings, caption):
            bare = tuple(_undrawn(values, drawing) for drawing in drawings)
            task = "" if bare == tuple(drawings) else "Complete the figure. "
            return replace(block, drawings=bare, caption=text(task, _blank_words(values, caption)))
        case Equation():
            sides = _blank_sides(values, block.sides, block.finds)
            lead, note = (_blank_words(values, words) for words in (block.lead, block.note))
            return replace(block, sides=sides, lead=lead, note=note, finds=None)
        case Table():
            return _blank_table(values, block)
    return _blank_matrices(values, block)


def _room_for(formula: Formula) -> Blank:
    needed = width_of(formula) - 1
    return Blank(next((width for width in _WIDTHS if width >= needed), _WIDTHS[-1]))


def _blank_sides(values: WorkedValues, sides: Iterable[Formula], finds: Symbol | None) -> tuple[Formula, ...]:
    """Names and formulas stay, and so does the zero of an equation that is to be solved."""
    *working, last = (
        side if values.is_general(side) or (side == ZERO and not finds) else _room_for(side) for side in sides
    )
    if working and values.is_curve(last):
        last = _room_for(last)
    merged: list[Formula] = []
    for side in working:
        if isinstance(side, Blank) and merged and isinstance(merged[-1], Blank):
            merged[-1] = Blank(max(side.width, merged[-1].width))
        else:
            merged.append(side)
    return (*merged, last)


def _blank_words(values: WorkedValues, words: Text, *, keeps_data: bool = True) -> Text:
    def blank(run: str | Formula) -> str | Formula:
        if isinstance(run, Equality):
            return Equality(_blank_sides(values, run.sides, run.finds), run.unit)
        if (
            isinstance(run, str)
            or values.is_general(run)
            or (keeps_data and (values.is_given(run) or run == ZERO))
        ):
            return run
        return _room_for(run)

    return tuple(blank(run) for run in words if not isinstance(run, Finding))


def _blank_table(values: WorkedValues, table: Table) -> Table:
    def blank(cell: Text) -> Text:
        is_number = len(cell) == 1 or any(isinstance(run, str) and is_figure(run) for run in cell)
        is_number &= any(map(is_figure, cell))
        words = (_CELL,) if is_number else _blank_words(values, cell, keeps_data=False)
        if words and not isinstance(words[-1], str) and values.is_curve(words[-1]):
            words = (*words[:-1], _room_for(words[-1]))
        is_wide = len(table.head) > _MOST_ROOMY_COLUMNS
        return (_TIGHT_CELL,) if is_wide and any(isinstance(run, Blank) for run in words) else words

    rows = []
    for row in table.rows:
        if row.cells[0] and all(isinstance(run, Finding) for run in row.cells[0]):
            continue  # only this working has such a row
        labels = row.cells[: 2 if row.sketch else 1]
        cells = (
            *(_narrowed(_blank_words(values, cell)) for cell in labels),
            *map(blank, row.cells[len(labels) :]),
        )
        if len(last := cells[-1]) == 1 and values.is_in_unknowns(last[0]):
            cells = (*cells[:-1], (Blank(_WIDTHS[1]),))
        rows.append(replace(row, cells=cells))
    return replace(table, rows=tuple(rows), caption=_blank_words(values, table.caption), finds=())


def _narrowed(label: Text) -> Text:
    """A row's label must leave the table as narrow as the solution's, which fits the page."""
    return tuple(
        Blank(min(run.width, _WIDEST_IN_A_LABEL)) if isinstance(run, Blank) else run for run in label
    )


def _undrawn(values: WorkedValues, drawing: Drawing) -> Drawing:
    """A figure that shows results keeps its structure and loads, for the reader to draw the rest on."""

    def is_result(label: Label) -> bool:
        formulas = (run for run in label.text if not isinstance(run, str))
        return not all(values.is_general(run) or values.is_given(run) for run in formulas)

    results = [shape for shape in drawing.shapes if isinstance(shape, Label) and is_result(shape)]
    is_diagram = any(isinstance(s, Path) and (s.ink, s.fill) == ("result", "tint") for s in drawing.shapes)
    if not results and not is_diagram:
        return drawing
    inks = {label.ink for label in results} - {"structure", "dimension"} | (
        {"result"} if is_diagram else set()
    )
    kept = (shape for shape in drawing.shapes if shape.ink not in inks and shape not in results)
    return replace(drawing, shapes=tuple(kept), description="A figure to complete.")


def _blank_matrices(values: WorkedValues, equation: MatrixEquation) -> MatrixEquation:
    def emptied(matrix: Matrix) -> Matrix:
        names = all(isinstance(entry, Symbol) and entry.subscript for row in matrix.rows for entry in row)
        return matrix if names else replace(matrix, rows=tuple((_CELL,) * len(row) for row in matrix.rows))

    sides = [
        [
            emptied(part) if isinstance(part, Matrix) else part
            for part in side
            if not isinstance(part, Formula) or values.is_general(part)
        ]
        for side in matrix_sides(equation)
    ]
    parts = tuple(sides[-1]) if equation.names else (*sides[0], "=", *sides[-1])
    return replace(equation, parts=parts, finds=())
