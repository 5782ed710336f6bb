"""Marks a student's distribution tables, row by row against their own rows above."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from handcalc.basics.records import record
from handcalc.methods import METHODS
from handcalc.model import End
from handcalc.tutor.marking.answers.statements import Cell, DistributionTable, Number, Row
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.working.line_marks import LineMark, Verdict
from handcalc.tutor.marking.working.tables.cycles import Cycles
from handcalc.tutor.marking.working.tables.faults import Entry, Fault
from handcalc.tutor.marking.working.tables.layouts import Layout, Layouts
from handcalc.tutor.marking.working.tables.opening import Factors, Known, Start, added


@record
class MarkedTable:
    marks: tuple[LineMark, ...]
    turning: int = 0
    """1 if its moments are anticlockwise and −1 if clockwise. A sway alone does not show which, and has 0."""
    case: str | None = None
    """As the trace's `Distribution` calls it. None if it is none of those, or if it has no moments."""
    totals: Mapping[End, Cell] | None = None
    """In the student's signs, if the last row adds up the columns."""


@record
class _Attempt:
    factors: Factors
    start: Start | None
    cycles: Cycles | None
    turning: int
    tolerance: float = 0.0
    has_slipped: bool = True
    """Above the table."""

    @property
    def faults(self) -> list[Fault]:
        parts = (self.factors, self.start, self.cycles)
        faults = (fault for part in parts if part for fault in part.faults)
        return [each for each in faults if abs(each.cell.value - each.due) >= self.tolerance * abs(each.due)]

    @property
    def badness(self) -> tuple[int, int]:
        """Factors that were right for another scheme of stiffnesses are no excuse under this one."""
        factors = self.factors
        is_mixed = not (self.has_slipped or factors.faults) and any(
            abs(share.value - factors.scheme.share(end)) > 0.02 for end, share in factors.shares.items()
        )
        return len({fault.line for fault in self.faults}) + 2 * is_mixed, len(self.faults)


class Tables:
    """Marks the tables of one page, in their order."""

    def __init__(self, reference: Reference, tolerance: float | None, *, has_cases: bool) -> None:
        self.reference, self.layouts = reference, Layouts(reference, has_cases=has_cases)
        self._tolerance = tolerance or 0.0
        self._factors: dict[Quantity, Number] = {}
        """Those of the table before."""

    def mark(
        self, table: DistributionTable, turnings: Sequence[int], known: Known, *, has_slipped: bool
    ) -> MarkedTable:
        """`turnings` are the senses that its moments may have, the likeliest first."""
        best: _Attempt | None = None
        if table.rows and any(each.iterates and each.applies(self.reference.problem) for each in METHODS):
            for each in self._attempts(table, turnings, {**self._factors, **known}):
                attempt = replace(each, tolerance=self._tolerance, has_slipped=has_slipped)
                best = attempt if best is None or attempt.badness < best.badness else best
                if not any(best.badness):
                    break
        if best is None:
            reason = "This structure has no moments to distribute."
            return MarkedTable(tuple(LineMark(row.line, "not-marked", message=reason) for row in table.rows))
        factors, start = best.factors, best.start
        self._factors = {Quantity("share", *end): share for end, share in factors.shares.items()}
        self._factors |= {
            Quantity("carry", *f.end): Number(f.cell.value)
            for f in factors.faults
            if f.cell.value == factors.carries.get(f.end)
        }
        totals = best.cycles.totals[1] if best.cycles and best.cycles.totals else None
        turning = 0 if start is None or start.layout.is_sway else best.turning
        case = (
            None if start is None or (start.layout.is_sway and not start.layout.case) else start.layout.case
        )
        return MarkedTable(tuple(_marks(table, best)), turning, case, totals)

    def _attempts(
        self, table: DistributionTable, turnings: Sequence[int], known: Known
    ) -> Iterator[_Attempt]:
        for shortcuts, renamed in self.layouts.choices:
            cases = self.layouts.cases(shortcuts, renamed, {})
            if not cases:
                continue
            rest = Factors(table, cases[0], cases[0], known).rest
            starts: list[tuple[Start | None, int]] = [(None, 0)]
            if rest:
                tried = []
                for turning in turnings:
                    fixed = {q.end: turning * each.value for q, each in known.items() if q.kind == "fixed"}
                    theirs = self.layouts.cases(shortcuts, renamed, fixed)[:1] if fixed else []
                    layouts = [each.times(turning) for each in (cases[0], *theirs)]
                    tried.append((Start(table, rest, layouts, known), turning))
                if all(start.faults for start, _ in tried):
                    tried += [(Start(table, rest, [sway], {}), 0) for sway in _sways(table, rest, cases[1:])]
                starts = [min(tried, key=lambda each: len(each[0].faults))]
            for start, turning in starts:
                layout = start.layout if start else cases[0]
                schemes = [Factors(table, layout, scheme, known) for scheme in layout.schemes(table.ends)]
                schemes.sort(key=lambda factors: len(factors.faults) + len(factors.followed) / 2)
                for factors in schemes[:16]:
                    if start is None:
                        yield _Attempt(factors, None, None, 0)
                        continue
                    if not any(row.role == "carry" for row in start.rest):
                        cycles = Cycles(table, factors, start, one_row=True)
                        if cycles.carries_as_it_balances:
                            yield _Attempt(factors, start, cycles, turning)
                    yield _Attempt(factors, start, Cycles(table, factors, start, one_row=False), turning)


def _sways(table: DistributionTable, rows: Sequence[Row], modes: Sequence[Layout]) -> Iterator[Layout]:
    """Each sway at each size that one of the typed moments gives it. Storeys may be swayed together."""
    cells = added(table, rows[:1])
    sized = [_sizes(cells, mode) for mode in modes]
    yield from (each for sizes in sized for each in sizes)
    for first, second in combinations(sized, 2):
        yield from (a.plus(b) for a in first[:6] for b in second[:6])


def _sizes(cells: Mapping[End, Cell], mode: Layout) -> list[Layout]:
    forms = [mode.starts, *(mode.openings(end)[1] for end in mode.simple_ends)]
    least = 1e-9 * max(map(abs, mode.starts.values()))
    moments = [
        (cells[end].value, m) for form in forms for end, m in form.items() if end in cells and abs(m) > least
    ]
    moments.sort(key=lambda pair: -abs(pair[0]))
    return [mode.times(size) for size in dict.fromkeys(typed / ours for typed, ours in moments if typed)]


def _marks(table: DistributionTable, attempt: _Attempt) -> Iterator[LineMark]:
    factors, start = attempt.factors, attempt.start
    faults = sorted(attempt.faults, key=lambda fault: table.ends.index(fault.end))
    followed = factors.followed | ({start.rows[-1].line} if start and start.is_followed else set())
    if attempt.tolerance and not (faults or attempt.has_slipped):
        followed = set()
    first = min([*followed, *(fault.line for fault in faults)], default=None)
    worked = {row.line for row in start.rest} if start else set()
    for row in table.rows:
        if here := [fault for fault in faults if fault.line == row.line]:
            fault, mark = here[0], here[0].mark(table)
            if (
                fault.entry is Entry.CARRY
                and not fault.cell.value
                and fault.end in factors.scheme.simple_ends
            ):
                why = "Only a member whose stiffness is reduced for its simple end carries nothing there."
                mark = replace(mark, message=f"{mark.message} {why}")
            yield mark
        elif row in factors.unread:
            yield LineMark(row.line, "not-marked", message="This is no row of a distribution that is known.")
        else:
            follows = row.line in followed or (row.line in worked and first is not None and row.line > first)
            verdict: Verdict = "follow-through" if follows else "correct"
            yield LineMark(row.line, verdict)
