"""How much work each method took, and how the methods correspond."""

from collections.abc import Mapping

from handcalc.sheet import Notation
from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import Effort, EngineResult
from handcalc.steps.method import Method, Stage
from handcalc.trace.blocks import Block, Bullets, Matrix, MatrixEquation, Table, lines_of, paragraph, row
from handcalc.trace.formula import ZERO
from handcalc.trace.steps import Step
from handcalc.trace.text import is_figure, text
from handcalc.tutor.comparison.key_working import SHARED_STEPS


def _numbers_in(block: Block) -> int:
    if isinstance(block, MatrixEquation) and isinstance(last := block.parts[-1], Matrix):
        return sum(entry != ZERO for line in last.rows for entry in line)
    cells = (cell for each in block.rows for cell in each.cells[1:]) if isinstance(block, Table) else ()
    figures = sum(any(map(is_figure, cell)) for cell in cells)
    return figures + sum(not line.general for line in lines_of(block))


def _labour(method: Method, worked: EngineResult) -> int:
    # The steps that close another method are the whole way of statics to the members' forces.
    left_out = set(SHARED_STEPS) - ({"reactions", "shears", "diagrams"} if method.determinate_only else set())
    steps = (step for step in at_detail(worked.trace, "normal").steps if step.kind not in left_out)
    return sum(_numbers_in(block) for step in steps for block in step.blocks)


def _matrix(effort: Effort) -> str:
    whole = f"{effort.matrix} × {effort.matrix}" if effort.matrix else "–"
    if 0 < effort.equations < effort.matrix:
        return f"{effort.equations} × {effort.equations}, from {whole}"
    return whole


def effort_step(notation: Notation, worked: Mapping[Method, EngineResult]) -> Step:
    labour = {method: _labour(method, each) for method, each in worked.items()}
    rows = []
    for method, each in worked.items():
        effort = each.effort
        counts = (len(each.unknowns), effort.equations, labour[method])
        rows.append(row(method.title, *map(str, counts[:2]), _matrix(effort), str(counts[2])))
    head = tuple(map(text, ("Method", "Unknowns", "Equations", "Matrix", "Lines and entries")))
    least = min(labour, key=labour.__getitem__)
    is_clear = len(labour) > 1 and list(labour.values()).count(labour[least]) == 1
    shrinks = any(0 < each.effort.equations < each.effort.matrix for each in worked.values())
    caption = text(
        "The equations are those that are solved together. ",
        "A matrix shrinks when the supports' rows and columns are struck out. " * shrinks,
        "The last column is a rough guide: it counts each line and each table entry of a method's whole "
        "solution, as far as the members' forces.",
        f" By it, {least.phrase} is the least work here." if is_clear else "",
    )
    return Step("comparison", "The effort", (), (Table(head, tuple(rows), "lrrrr"), paragraph(caption)))


def correspondence_step(notation: Notation, worked: Mapping[Method, EngineResult]) -> Step | None:
    matrix = next((each for method, each in worked.items() if Stage.STIFFNESS_MATRIX in method.stages), None)
    links = tuple(link for method, each in worked.items() for link in method.relate(notation, each, matrix))
    return Step("comparison", "How the methods are related", (), (Bullets(links),)) if links else None
