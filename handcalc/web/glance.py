"""The answer at a glance, to stand beside the drawing. All of it is taken from the solution's own trace."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from handcalc.documents.solution import Solution
from handcalc.methods import method_named
from handcalc.model import Problem
from handcalc.render.html.templates import html_templates
from handcalc.render.templating import rendered
from handcalc.steps.closing.requested_results import reaction_letters
from handcalc.steps.diagrams.step import ResultDrawings
from handcalc.trace.blocks import Block, Figure, Heading, Table
from handcalc.trace.formula import Symbol
from handcalc.trace.steps import Trace
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, listed_names, text

if TYPE_CHECKING:
    from handcalc.tutor.comparison import Comparison


class _Values(NamedTuple):
    title: Text
    cells: list[Text]

    @property
    def names(self) -> set[str]:
        return {cell[0].name if isinstance(cell[0], Symbol) else "" for cell in self.cells}


def glance_at(document: "Solution | Comparison", problem: Problem) -> str:
    solution = _one_solution(document)
    trace = solution._trace
    blocks = [block for step in trace.steps if step.kind == "answer" for block in step.blocks]
    tables = [block for block in blocks if isinstance(block, Table)]
    ends = [problem.label(end) for member in problem.members for end in member.ends]
    # The diagrams show the end moments, and a list of bar forces would push them out of sight.
    drawn, of_members = (
        {named(letter, end).name for letter in letters for end in ends} for letters in ("M", "NT")
    )
    groups = [group for table in tables for group in _groups(table) if not group.names <= drawn]
    notes = [f"An estimate: {trace.subtitle[0].lower()}{trace.subtitle[1:]}."] * method_named(
        solution.method
    ).estimate
    return rendered(
        html_templates(),
        "glance.html",
        warnings=trace.warnings,
        first=[group for group in groups if not group.names <= of_members],
        notes=[*notes, *_signs(problem, solution.sign, {name for group in groups for name in group.names})],
        blocks=[*(block for block in blocks if not isinstance(block, Table)), *_diagrams(trace, problem)],
        last=[group for group in groups if group.names <= of_members],
    )


def _one_solution(document: "Solution | Comparison") -> Solution:
    """Of a comparison, an exact one."""
    if isinstance(document, Solution):
        return document
    return min(
        document.solutions.values(), key=lambda each: (method_named(each.method).estimate, not each.exact)
    )


def _groups(table: Table) -> list[_Values]:
    """A row with no title, or with only a unit, goes on from the row above."""
    groups: list[_Values] = []
    for title, *cells in (row.cells for row in table.rows):
        is_a_unit = bool(title) and str(title[0]).startswith("(")
        if not groups or (title and not is_a_unit):
            groups.append(_Values(title, []))
        elif is_a_unit:
            *words, last = groups[-1].title
            whole = (
                f"{last} {title[0]}".replace(") (", ", ") if isinstance(last, str) else text(last, " ", title)
            )
            groups[-1] = groups[-1]._replace(title=text(*words, whole))
        groups[-1].cells.extend(filter(None, cells))
    return groups


def _signs(problem: Problem, sign: str, shown: set[str]) -> list[str]:
    """Upward forces alone need no note. A grid's moments need the working's figure to explain them."""
    ways = {"y": "upward", "x": "to the right"} | ({} if problem.is_grid else {"moment": sign})
    letters = reaction_letters(problem)
    used = [
        way
        for part, way in ways.items()
        if part in letters and any(named(letters[part], joint).name in shown for joint in problem.supports)
    ]
    return [f"Reactions are positive {listed_names(used)}."] if len(used) > 1 else []


def _diagrams(trace: Trace, problem: Problem) -> Iterator[Block]:
    """Each beam of a grid keeps its heading."""
    for step in trace.steps:
        for block in step.blocks:
            is_heading = isinstance(block, Heading) and problem.is_grid and step.kind == "diagrams"
            if is_heading or (isinstance(block, Figure) and isinstance(block.drawings, ResultDrawings)):
                yield block
