"""A solution's own steps, with blanks where its values were."""

import re
from collections.abc import Iterator
from dataclasses import replace

from handcalc.figures.diagrams.diagram import draw_empty_axes
from handcalc.mechanics.kinematics.grids import Grid
from handcalc.model import Problem, Sense
from handcalc.trace.blocks import (
    Block,
    Equation,
    Figure,
    Heading,
    Matrix,
    MatrixEquation,
    Paragraph,
    Table,
    heading,
)
from handcalc.trace.editing import edited, matrix_sides
from handcalc.trace.formula import Blank, Formula, Number, Symbol
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import Text, text

_LINE, _RESULT, _CELL = Blank(17), Blank(6), Blank(3.5)
_GIVEN_WHOLE = ("coordinates", "redundants", "assumptions")
"""These steps set the working up, and find no value."""
_ASKED_IN_WORDS = {
    "degrees-of-freedom": "List the unknown movements, and those that a shortcut removes.",
    "indeterminacy": "Count the unknown forces, and the equations of equilibrium.",
}
_CYCLES = 5


def blanked(problem: Problem, trace: Trace, filled: int) -> Iterator[Step]:
    """The first `filled` steps stay as they are."""
    estimated = any(step.kind == "accuracy" for step in trace.steps)
    unasked = ("accuracy", "displacements") if estimated else ()
    for number, step in enumerate((s for s in trace.steps if s.numbered and s.kind not in unasked), 1):
        if number <= filled or step.kind in _GIVEN_WHOLE:
            yield step
        elif step.kind == "diagrams":
            yield replace(step, blocks=tuple(_axes(problem)))
        elif step.kind in _ASKED_IN_WORDS:
            blanks = Paragraph((Blank(20), " ", Blank(20)))
            yield replace(step, why=text(_ASKED_IN_WORDS[step.kind]), blocks=(blanks,))
        elif (emptied := edited(step, _blank)).blocks:
            yield emptied


def _axes(problem: Problem) -> Iterator[Block]:
    if problem.is_grid:
        grid = Grid(problem, Sense.ANTICLOCKWISE)
        for beam in grid.beams:
            yield heading(f"Beam {grid.name_of(beam)}")
            yield from _axes(beam)
        return
    names = [] if problem.is_truss else ["Shear force", "Bending moment"]
    names += [] if problem.is_beam else ["Axial force"]
    axes = draw_empty_axes(problem)
    yield from (Figure(axes, text(f"{name}.")) for name in (*names, "Deflected shape"))


def _is_general(formula: Formula) -> bool:
    """It is a formula from the book, or says how named quantities combine; no worked value is in it."""
    parts = list(formula.walk())
    small = all(part.value.is_Integer and part.value <= 12 for part in parts if isinstance(part, Number))
    # What multiplies a redundant is a value from its unit diagram.
    restored = any(isinstance(part, Symbol) and part.letter == "X" for part in parts)
    return (
        small and not restored and any(isinstance(part, Symbol) and part.value is not None for part in parts)
    )


def _is_plain(words: Text) -> bool:
    return all(isinstance(run, str) and not re.search(r"\d", run) for run in words)


def _blank(block: Block) -> Block | None:
    match block:
        case Heading():
            return block
        case Equation():
            return _blank_equation(block)
        case Table():
            return _blank_table(block)
        case MatrixEquation():
            return _blank_matrices(block)
    return None


def _blank_equation(equation: Equation) -> Equation:
    first, *middle, _ = equation.sides
    keeps_first = isinstance(first, Symbol) or (_is_general(first) and not equation.tag) or equation.finds
    if keeps_first:
        formula = [middle[0]] if len(middle) > 1 and _is_general(middle[0]) else []
        working = [_LINE] if middle or not equation.finds else []
        result = [_RESULT] if equation.finds else []
        sides = (first, *formula, *working, *result)
    else:
        sides = (_LINE, _RESULT)
    note = equation.note if _is_plain(equation.note) else ()
    return Equation(sides, "", note, equation.tag)


def _blank_table(table: Table) -> Table:
    rows = list(table.rows)
    if table.groups and len(rows) > 2 * _CYCLES + 3:
        rows[2 * _CYCLES + 2 : -1] = []
    blanks = (replace(row, cells=(row.cells[0], *[(_CELL,)] * len(row.cells[1:]))) for row in rows)
    return replace(table, rows=tuple(blanks), finds=())


def _blank_matrices(equation: MatrixEquation) -> MatrixEquation:
    def emptied(matrix: Matrix) -> Matrix:
        names = all(isinstance(entry, Symbol) and entry.subscript for row in matrix.rows for entry in row)
        return matrix if names else replace(matrix, rows=tuple((_CELL,) * len(row) for row in matrix.rows))

    sides = [
        [
            emptied(part) if isinstance(part, Matrix) else part
            for part in side
            if not isinstance(part, Formula)
        ]
        for side in matrix_sides(equation)
    ]
    return MatrixEquation(
        tuple(sides[-1]) if equation.names else (*sides[0], "=", *sides[-1]), equation.names
    )
