"""How much work each method took, and how the methods correspond."""

from collections.abc import Iterator, Mapping

from handcalc.sheet import Notation
from handcalc.steps.closing.results import EngineResult
from handcalc.trace.blocks import Block, Equation, Matrix, MatrixEquation, Table, paragraph, row
from handcalc.trace.formula import ZERO
from handcalc.trace.steps import Step
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, counted, listed_names, text
from handcalc.tutor.comparison.results import title_of

_SHARED_STEPS = ("problem", "answer", "displacements", "shears", "reactions", "checks", "diagrams")


def _numbers_in(block: Block) -> int:
    if isinstance(block, MatrixEquation) and isinstance(last := block.parts[-1], Matrix):
        return sum(entry != ZERO for line in last.rows for entry in line)
    return int(isinstance(block, Equation))


def _labour(worked: EngineResult) -> int:
    """Elimination takes about n³/3 multiplications that are not printed."""
    steps = (step for step in worked.trace.steps if step.kind not in _SHARED_STEPS)
    written = sum(_numbers_in(block) for step in steps for block in step.blocks)
    return written + worked.effort.table_entries + worked.effort.equations**3 // 3


def effort_step(notation: Notation, worked: Mapping[str, EngineResult]) -> Step:
    labour = {method: _labour(each) for method, each in worked.items()}
    rows = []
    for method, each in worked.items():
        effort = each.effort
        matrix = f"{effort.matrix} × {effort.matrix}" if effort.matrix else "–"
        counts = (len(each.unknowns), effort.equations, effort.table_entries or "–", matrix, labour[method])
        rows.append(row(title_of(method), *map(str, counts)))
    head = tuple(map(text, ("Method", "Unknowns", "Equations", "Table entries", "Matrix", "Numbers")))
    why = text(
        "Equations are those that are solved together. The last column counts the numbers worked out on the "
        "way to the members' forces, with an allowance for elimination."
    )
    sentences = [*_least_work(worked, labour), *_correspondence(notation, worked)]
    return Step(
        "comparison", "The effort", why, (Table(head, tuple(rows), "lrrrrr"), *map(paragraph, sentences))
    )


def _least_work(worked: Mapping[str, EngineResult], labour: Mapping[str, int]) -> Iterator[Text]:
    rigorous = [method for method, each in worked.items() if not each.estimate]
    if len(rigorous) > 1:
        least, most = (choose(rigorous, key=labour.__getitem__) for choose in (min, max))
        tied = [title_of(method).lower() for method in rigorous if labour[method] == labour[least]]
        equations = worked[least].effort.equations
        solved = (
            f"{counted(equations, 'equation')} to solve" if equations else "no equations to solve together"
        )
        solved = "" if tied[1:] else f", and {solved}"
        yield text(
            f"The least work here is by {listed_names(tied)}: {labour[least]} numbers{solved}. "
            f"The most is by {title_of(most).lower()}, with {labour[most]}."
        )


def _correspondence(notation: Notation, worked: Mapping[str, EngineResult]) -> Iterator[Text]:
    system = text(named("K") * named("D"), " = ", named("F"))
    matrix = next((worked[m] for m in ("reduced-stiffness", "stiffness") if m in worked), None)
    slope, distribution = worked.get("slope-deflection"), worked.get("moment-distribution")
    if slope and slope.unknowns and matrix:
        yield text(
            f"The slope-deflection method's {counted(len(slope.unknowns), 'equation')} of equilibrium "
            f"{'are' if slope.unknowns[1:] else 'is'} a stiffness method's ",
            system,
            ", written out row by row for the unknowns that the shortcuts leave.",
        )
    for joint in notation.problem.joints if distribution else ():
        name = notation.name("Σk", joint)
        stiffness = distribution.trace.quantities.get(name.name) if distribution else None
        if stiffness is not None and notation.style.stiffness == "absolute":
            yield text(
                "A cycle of moment distribution is one step of relaxation on ",
                system,
                f". The unbalanced moment at {joint} is what is left over in that joint's row, and balancing "
                "divides it by the row's diagonal entry, ",
                name,
                " = ",
                notation.stiffness_text(stiffness),
                ". The carry-overs to other joints are what that rotation adds to their rows.",
            )
            break
    if (force := worked.get("force")) and matrix:
        yield text(
            f"The force method turns this round: it solves for {counted(len(force.unknowns), 'force')} from "
            f"compatibility, where a stiffness method solves for {counted(len(matrix.unknowns), 'movement')} "
            "from equilibrium."
        )
