"""The later cycles on the page: the box diagram, and the same as a table."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from handcalc.figures.kani_boxes import Boxes, JointBox, SwayList, draw_boxes
from handcalc.methods.kani.cycles import Run
from handcalc.methods.kani.equations import Equation, Key, name_of
from handcalc.model import Problem
from handcalc.sheet import Sheet, value
from handcalc.steps.iteration.parts import in_units_of
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Formula, Number, Symbol, signed
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, counted, text

_MOST_ROWS = 6
_FACTOR_PLACES = 3


def _rows(run: Run) -> list[int | None]:
    """The cycles that are printed, with None for those that are left out."""
    count = run.needed
    if run.stop or count <= _MOST_ROWS:
        return [*range(1, count + 1)]
    return [*range(1, _MOST_ROWS - 1), None, count]


def show_cycles(
    sheet: Sheet, problem: Problem, equations: Sequence[Equation], run: Run, finds: Mapping[Key, Symbol]
) -> None:
    notation, rows, count = sheet.notation, _rows(run), run.needed
    lists: dict[Key, list[Words]] = {
        key: [run.cell(run.after(n)[key]) if n else "…" for n in rows] for key in run.last
    }
    units = in_units_of(notation, run.part)
    drawings = draw_boxes(problem, _boxes(sheet, equations, run, lists))
    if drawings is not None:
        sheet.key.draw(drawings, "Box diagram", units, ". ", _legend(equations))

    def table(numbers: Sequence[int | None]) -> Table:
        head = row("Cycle", *(name_of(notation, key) for key in lists)).cells
        body = [row(str(n or "…"), *(run.cell(run.after(n)[k]) if n else "" for k in lists)) for n in numbers]
        body[-1] = replace(body[-1], strong=True)
        return Table(head, tuple(body), "l" + "r" * len(lists), text("The contributions", units))

    if finds or len(rows) > 1:
        lines = sheet.key if drawings is None else sheet.drawn
        lines.add(replace(table(rows), finds=tuple(finds.values())))
    if run.stop:
        sheet.say(f"The working stops after {counted(count, 'cycle')}.")
    elif len(run.cycles) > 1:
        skipped = f" Cycles {_MOST_ROWS - 1} to {count - 1} go the same way, and are left out." * (
            None in rows
        )
        sheet.say(
            f"Each cycle is worked like the first. These digits stay fixed after cycle {count}.{skipped}"
        )


def _factor(name: Symbol) -> Formula:
    size = value(name)
    return signed(1 if size > 0 else -1, Number(abs(size), _FACTOR_PLACES))


def _boxes(sheet: Sheet, equations: Sequence[Equation], run: Run, lists: Mapping[Key, list[Words]]) -> Boxes:
    joints, sways = [], []
    for equation, moment in zip(equations, run.moments, strict=True):
        factors = {end: _factor(factor) for (end, _), factor in equation.factors.items()}
        if equation.kind == "joint":
            joints.append(JointBox(equation.joint, run.cell(moment), factors))
            continue
        heading: list[Words] = [equation.moment, run.cell(moment)]
        for end, factor in factors.items():
            sways.append(SwayList(end, factor, lists[end, 2], heading))
            heading = []
    turns = {end: cells for (end, primes), cells in lists.items() if primes == 1}
    return Boxes(joints, {end: run.cell(size) for end, size in run.fixed.items()}, turns, sways)


def _legend(equations: Sequence[Equation]) -> Text:
    words = text(
        text("A box holds ", named("RM"), ", with ", named("μ"), " towards each member. "),
        text("Each end has its fixed-end moment on one side, and on the other ", named("M", "", 1)),
        ", cycle by cycle away from the joint.",
    )
    sways = text(" Left of a column are its ", named("ν"), " and, under that, ", named("M", "", 2), ".")
    return text(words, sways if any(equation.kind == "storey" for equation in equations) else "")
