"""How much work each method took, and how the methods correspond."""

from collections.abc import Iterator, Mapping

from handcalc.sheet import Notation
from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method, Stage
from handcalc.trace.blocks import Block, Matrix, MatrixEquation, Table, lines_of, paragraph, row
from handcalc.trace.formula import ZERO
from handcalc.trace.steps import Step
from handcalc.trace.text import Text, counted, listed_names, text
from handcalc.tutor.comparison.key_working import SHARED_STEPS


def _numbers_in(block: Block) -> int:
    if isinstance(block, MatrixEquation) and isinstance(last := block.parts[-1], Matrix):
        return sum(entry != ZERO for line in last.rows for entry in line)
    return len(lines_of(block))


def _labour(worked: EngineResult) -> int:
    """Elimination takes about n³/3 multiplications that are not printed."""
    steps = (step for step in at_detail(worked.trace, "normal").steps if step.kind not in SHARED_STEPS)
    written = sum(_numbers_in(block) for step in steps for block in step.blocks)
    return written + worked.effort.table_entries + worked.effort.equations**3 // 3


def effort_step(notation: Notation, worked: Mapping[Method, EngineResult]) -> Step:
    labour = {method: _labour(each) for method, each in worked.items()}
    rows = []
    for method, each in worked.items():
        effort = each.effort
        matrix = f"{effort.matrix} × {effort.matrix}" if effort.matrix else "–"
        counts = (len(each.unknowns), effort.equations, effort.table_entries or "–", matrix, labour[method])
        rows.append(row(method.title, *map(str, counts)))
    head = tuple(map(text, ("Method", "Unknowns", "Equations", "Table entries", "Matrix", "Numbers")))
    why = text(
        "Equations are those that are solved together. The last column counts the numbers worked out on the "
        "way to the members' forces, with an allowance for elimination."
    )
    sentences = [*_least_work(worked, labour), *_correspondence(notation, worked)]
    return Step(
        "comparison", "The effort", why, (Table(head, tuple(rows), "lrrrrr"), *map(paragraph, sentences))
    )


def _least_work(worked: Mapping[Method, EngineResult], labour: Mapping[Method, int]) -> Iterator[Text]:
    rigorous = [method for method in worked if not method.estimate]
    if len(rigorous) > 1:
        least, most = (choose(rigorous, key=labour.__getitem__) for choose in (min, max))
        tied = [method.title.lower() for method in rigorous if labour[method] == labour[least]]
        equations = worked[least].effort.equations
        solved = (
            f"{counted(equations, 'equation')} to solve" if equations else "no equations to solve together"
        )
        solved = "" if tied[1:] else f", and {solved}"
        yield text(
            f"The least work here is by {listed_names(tied)}: {labour[least]} numbers{solved}. "
            f"The most is by {most.title.lower()}, with {labour[most]}."
        )


def _correspondence(notation: Notation, worked: Mapping[Method, EngineResult]) -> Iterator[Text]:
    matrix = next((each for method, each in worked.items() if Stage.STIFFNESS_MATRIX in method.stages), None)
    for method, each in worked.items():
        yield from method.relate(notation, each, matrix)
