"""How much work each method took, and how the methods correspond."""

from collections.abc import Mapping

from handcalc.sheet import Notation
from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method, Stage
from handcalc.trace.blocks import Block, Bullets, Matrix, MatrixEquation, Table, lines_of, paragraph, row
from handcalc.trace.formula import ZERO, Negative, Number
from handcalc.trace.steps import Step
from handcalc.trace.text import text
from handcalc.tutor.comparison.key_working import SHARED_STEPS


def _numbers_in(block: Block) -> int:
    if isinstance(block, MatrixEquation) and isinstance(last := block.parts[-1], Matrix):
        return sum(entry != ZERO for line in last.rows for entry in line)
    cells = (cell for each in block.rows for cell in each.cells[1:]) if isinstance(block, Table) else ()
    figures = sum(any(isinstance(run, Number | Negative) for run in cell) for cell in cells)
    return figures + sum(not line.general for line in lines_of(block))


def _labour(worked: EngineResult) -> int:
    steps = (step for step in at_detail(worked.trace, "normal").steps if step.kind not in SHARED_STEPS)
    return sum(_numbers_in(block) for step in steps for block in step.blocks)


def effort_step(notation: Notation, worked: Mapping[Method, EngineResult]) -> Step:
    labour = {method: _labour(each) for method, each in worked.items()}
    rows = []
    for method, each in worked.items():
        effort = each.effort
        counts = (len(each.unknowns), effort.equations, labour[method])
        matrix = f"{effort.matrix} × {effort.matrix}" if effort.matrix else "–"
        rows.append(row(method.title, *map(str, counts[:2]), matrix, str(counts[2])))
    head = tuple(map(text, ("Method", "Unknowns", "Solved together", "Matrix", "Lines and entries")))
    caption = text(
        "The matrix is the largest that a method builds, with any rows for supports. The last column counts "
        "the lines and table entries in a method's own solution, as far as the members' forces."
    )
    return Step("comparison", "The effort", (), (Table(head, tuple(rows), "lrrrr"), paragraph(caption)))


def correspondence_step(notation: Notation, worked: Mapping[Method, EngineResult]) -> Step | None:
    matrix = next((each for method, each in worked.items() if Stage.STIFFNESS_MATRIX in method.stages), None)
    links = tuple(link for method, each in worked.items() for link in method.relate(notation, each, matrix))
    return Step("comparison", "How the methods are related", (), (Bullets(links),)) if links else None
