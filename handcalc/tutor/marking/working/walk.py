"""Walks down a page under each set of habits that it may be written in, and keeps the kindest reading."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from heapq import heapify, heappop, heappush
from math import isclose

from handcalc.basics.records import record
from handcalc.model import End
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.answers.sides import Sides
from handcalc.tutor.marking.answers.statements import Cell, DistributionTable, Page, Statement
from handcalc.tutor.marking.follow_through import FollowThrough
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.redundants import numbers_in
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.working.digits import unseen_rounding
from handcalc.tutor.marking.working.habits import Habits, habits_of, is_correction_factor, sizes_of_thrusts
from handcalc.tutor.marking.working.laws import Laws
from handcalc.tutor.marking.working.line_marks import LineMark, one_a_line
from handcalc.tutor.marking.working.messages import of_answer, of_factor
from handcalc.tutor.marking.working.reader import Reader
from handcalc.tutor.marking.working.tables import MarkedTable, Tables

_COSTS = {"wrong": 1.0, "not-marked": 0.7}
_OTHER_SENSE = 1.5
"""What it costs that a table's moments turn the other way from the rest."""


@record
class Walked:
    script: Script
    verdicts: list[str]
    """Of the script's answers."""
    marks: list[LineMark]


def has_sums(statement: Statement) -> bool:
    """Whether it is an expression or an equation, and not just a name's value."""
    return not statement.answer or any(side.terms for side in statement.sides[1:])


def walk(page: Page, scripts: Sequence[Script]) -> Walked:
    """`scripts` hold the page's plain values in each convention, the likeliest first.

    The reading with the fewest wrong lines so far always goes on, so that the others are soon left behind.
    """
    walker = _Walker(page, scripts[0].reference, scripts[0].tolerance)
    walker.named += sizes_of_thrusts(scripts[0])
    tried = habits_of(scripts, walker.sums, walker.named, walker.laws("anticlockwise", drifts=True))
    waiting = [(habits.oddness, rank, walker.reading(habits)) for rank, habits in enumerate(tried)]
    heapify(waiting)
    while True:
        cost, rank, steps = heappop(waiting)
        if isinstance(step := next(steps), Walked):
            return step
        heappush(waiting, (cost + step, rank, steps))


def marks_of_values(page: Page, script: Script, verdicts: Sequence[str]) -> Iterator[LineMark]:
    """For a list of answers, which need not be in the order that they were worked in."""
    following = FollowThrough(script)
    for index, (statement, verdict) in enumerate(zip(page.statements, verdicts, strict=True)):
        if verdict != "wrong":
            yield LineMark(statement.line, "correct" if verdict == "correct" else "follow-through")
            continue
        due, earlier = script.nearest_rights[index], following.order[: following.order.index(index)]
        is_astray = any(verdicts[each] != "correct" for each in earlier) and not following.is_simple_end(
            index
        )
        theirs = following.due(index, earlier) if is_astray else None
        source = "" if theirs is None or isclose(theirs, due, rel_tol=0.002) else "your other values"
        remark = of_answer(script, index, theirs if source and theirs else due, source, is_set_up=False)
        yield LineMark(statement.line, "wrong", None, *(remark if index in script.wrong else of_factor()))


def named_in(statements: Sequence[Statement]) -> list[Quantity]:
    return list(dict.fromkeys(name for each in statements for side in each.sides for name in side.terms))


def _column_sums(table: DistributionTable) -> dict[End, Cell] | None:
    """For a table that stops without its totals."""
    rows = [row for row in table.rows if row.role not in ("stiffness", "share", "carry-factor", "unbalance")]
    roles = {row.role for row in rows}
    if "balance" not in roles or not roles <= {"fixed", "balance", "carry"}:
        return None
    columns = ([*filter(None, cells)] for cells in zip(*(row.cells for row in rows), strict=True))
    return {
        end: Cell("", sum(cell.value for cell in cells), sum(cell.rounding for cell in cells))
        for end, cells in zip(table.ends, columns, strict=True)
    }


class _Walker:
    """What the readings of one page share."""

    def __init__(self, page: Page, reference: Reference, tolerance: float | None) -> None:
        self.page, self.reference = page, reference
        self.sums = [each for each in page.statements if has_sums(each)]
        self._everything, self._share = named_in(page.statements), unseen_rounding(page.statements)
        factors = [each for each in self._everything if page.tables and is_correction_factor(each)]
        self.named = [*named_in(self.sums), *factors, *filter(numbers_in, self._everything)]
        self._sides = Sides(reference, False)
        self._tables = Tables(reference, tolerance, has_cases=len(page.tables) > 1)
        self._laws: dict[tuple[str, bool], Laws] = {}
        self._marked: dict[object, tuple[MarkedTable, Tables]] = {}

    def laws(self, sign: str, *, drifts: bool) -> Laws:
        has_own_signs = any(each.kind == "other" for each in self._everything)
        drifts = drifts and any(each.kind == "x" and each.far for each in self._everything)
        key = sign if has_own_signs else "anticlockwise", drifts
        if key not in self._laws:
            self._laws[key] = Laws(self.reference, self._everything, key[0], self._share, drifts=drifts)
        return self._laws[key]

    def reading(self, habits: Habits) -> Iterator[float | Walked]:
        """What each line that goes against these habits costs, and at last all the marks."""
        convention, tables, marks = habits.script.convention, self._tables, list[LineMark]()
        reader = Reader(
            habits, self.laws(convention.of_rotations, drifts=habits.drifts), self.named, self._sides
        )
        items: list[Statement | DistributionTable] = [*self.page.statements, *self.page.tables]
        for item in sorted(items, key=lambda item: item.line):
            if isinstance(item, Statement):
                fresh, cost = list(reader.marks(item)), 0.0
            else:
                table, tables = self._table(item, convention.turning, reader, tables)
                reader.take_table(table)
                fresh, cost = list(table.marks), _OTHER_SENSE * (table.turning == -convention.turning)
            marks += fresh
            if cost := cost + sum(_COSTS.get(mark.verdict, 0.0) for mark in one_a_line(fresh)):
                yield cost
        yield Walked(reader.script, list(reader.verdicts), marks)

    def _table(
        self, table: DistributionTable, turning: int, reader: Reader, before: Tables
    ) -> tuple[MarkedTable, Tables]:
        if (key := (table.line, turning)) not in self._marked:
            after = copy(before)
            marked = after.mark(
                table, [turning, -turning], dict(reader.known), has_slipped=reader.has_slipped
            )
            self._marked[key] = replace(marked, totals=marked.totals or _column_sums(table)), after
        return self._marked[key]
