"""Marks the rows that open a table: stiffnesses, factors and fixed-end moments."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from handcalc.model import End
from handcalc.tutor.marking.answers.statements import Cell, DistributionTable, Number, Role, Row
from handcalc.tutor.marking.quantities import Kind, Quantity
from handcalc.tutor.marking.working.differences import shown
from handcalc.tutor.marking.working.tables.faults import BLANK, Cells, Entry, Fault, cells_of
from handcalc.tutor.marking.working.tables.layouts import Layout

Known = Mapping[Quantity, Number]
"""The student's values from the lines above, in their own signs."""

_FACTORS: tuple[Role, ...] = ("share", "carry-factor", "stiffness")
_USUAL_SCALES = (1.0, 0.25)


def _is_near(cell: Cell, due: float, least: float = 0.0) -> bool:
    return abs(cell.value - due) <= max(
        0.01 * abs(due), min(1.001 * cell.rounding, 0.05 * abs(due)), least, 1e-9
    )


class Factors:
    """The factors that the student goes on with, under one scheme of stiffnesses."""

    def __init__(self, table: DistributionTable, plain: Layout, scheme: Layout, known: Known) -> None:
        self.table, self.plain, self.scheme, self.known = table, plain, scheme, known
        self.faults: list[Fault] = []
        self.followed: set[int] = set()
        """The lines that are right only by the student's own wrong values."""
        self.unread: list[Row] = []
        self.stiffnesses = {end: k for end in scheme.stiffnesses if (k := self._earlier("stiffness", end))}
        self.shares = {end: self._earlier("share", end) or self._due_share(end) for end in scheme.stiffnesses}
        self.carries = dict(scheme.carries)
        self.carries |= {end: c.value for end in scheme.stiffnesses if (c := self._earlier("carry", end))}
        self.rest = self._read(table.rows)
        """From the fixed-end moments on."""

    def _earlier(self, kind: Kind, end: End) -> Number | None:
        found = self.known.get(Quantity(kind, *end))
        return found if found and found.value else None

    def _read(self, rows: Sequence[Row]) -> Sequence[Row]:
        is_labelled = any(row.role == "fixed" for row in rows)
        checks: dict[Role, Callable[[int, Cells], list[Fault]]] = {
            "share": self._share_faults,
            "carry-factor": self._carry_faults,
            "stiffness": self._stiffness_faults,
        }
        for index, row in enumerate(rows):
            cells = cells_of(self.table, row)
            role = row.role
            if role == "carry" and index < len(rows) - 1 and (is_labelled or not index):
                role = "carry-factor"  # CO above the moments
            if role not in _FACTORS:
                if role or not (is_labelled or self._holds_factors(cells)):
                    return rows[index:]
                role = min(checks, key=lambda each: len(checks[each](row.line, cells)))
                if len(checks[role](row.line, cells)) > (not row.label):
                    self.unread.append(row)
                    continue
            faults = checks[role](row.line, cells)
            self.faults += faults
            self._take(role, row.line, cells, faults)
        return ()

    def _holds_factors(self, cells: Cells) -> bool:
        values = [cell.value for end, cell in cells.items() if end in self.scheme.stiffnesses]
        small = 0.0 if self.plain.is_sway else 0.2 * max(map(abs, self.plain.starts.values()))
        return any(values) and min(values) >= 0 and max(values) <= max(small, 1.0)

    def _take(self, role: Role, line: int, cells: Cells, faults: list[Fault]) -> None:
        typed = {
            end: Number(cell.value, min(cell.rounding, 0.005 if role == "share" else 0.01 * abs(cell.value)))
            for end, cell in cells.items()
            if end in self.shares and (cell.value or (role == "share" and end not in self.scheme.simple_ends))
        }
        if role == "stiffness":
            self.stiffnesses = typed
            self.shares = {end: self._due_share(end) for end in self.shares}
        elif role == "share":
            self.shares |= typed
            if any(not self._is_share(cells[end], Number(self.scheme.share(end))) for end in typed):
                self.followed.add(line)
        else:
            self.carries |= {fault.end: fault.cell.value for fault in faults}
            if any(not self._is_carry(end, cells[end]) for end in typed):
                self.followed.add(line)

    def _sharing_with(self, end: End) -> list[End]:
        scheme = self.scheme
        return [each for each in scheme.joints[scheme.joint_of[end]] if each in scheme.stiffnesses]

    def _due_share(self, end: End) -> Number:
        """From their stiffnesses, if they gave all of those at its joint."""
        ends = self._sharing_with(end) if end in self.scheme.stiffnesses else []
        theirs = [self.stiffnesses[each] for each in ends if each in self.stiffnesses]
        if len(theirs) < len(ends) or not (together := sum(k.value for k in theirs)):
            return Number(self.scheme.share(end))
        share = self.stiffnesses[end].value / together
        return Number(share, sum(k.rounding for k in theirs) * max(1.0, abs(share)) / abs(together))

    @staticmethod
    def _is_share(cell: Cell, due: Number) -> bool:
        return _is_near(cell, due.value, min(2.02 * cell.rounding, 0.0101) + due.rounding)

    def _share_faults(self, line: int, cells: Cells) -> list[Fault]:
        faults = []
        for end, cell in cells.items():
            due = self._due_share(end)
            if end in self.scheme.simple_ends and not cell.value:
                continue
            if end not in self.shares and end in self.plain.stiffnesses:
                continue
            fair = [due, Number(self.scheme.share(end)), self._earlier("share", end)]
            if not any(self._is_share(cell, each) for each in fair if each):
                faults.append(Fault(line, end, Entry.SHARE, cell, due.value, self._share_working(end)))
        return faults

    def _share_working(self, end: End) -> str:
        ends = self._sharing_with(end) if end in self.shares else []
        if len(ends) < 2 or any(each not in self.stiffnesses for each in ends):
            return ""
        theirs = {each: shown(self.stiffnesses[each].value) for each in ends}
        return f"{theirs[end]}/({' + '.join(theirs.values())})"

    def _is_carry(self, end: End, cell: Cell) -> bool:
        """It may stand under either end of its member."""
        fair = [0.0, *(self.plain.carries.get(each, 0.5) for each in (end, end.other))]
        return end not in self.shares or any(_is_near(cell, each) for each in fair)

    def _carry_faults(self, line: int, cells: Cells) -> list[Fault]:
        return [
            Fault(line, end, Entry.CARRY_FACTOR, cell, self.scheme.carries.get(end, 0.0))
            for end, cell in cells.items()
            if not (self._is_carry(end, cell) or _is_near(cell, self.carries.get(end, 0.0)))
        ]

    def _stiffness_faults(self, line: int, cells: Cells) -> list[Fault]:
        """Any scale will do at a joint. The plain stiffness may be listed, and modified in the factor."""
        typed = {end: cell for end, cell in cells.items() if end in self.shares and cell.value}

        def misfits(layout: Layout, ends: Sequence[End]) -> list[Fault]:
            scales = [*_USUAL_SCALES, *(typed[end].value / layout.stiffnesses[end] for end in ends)]
            tried = (
                [
                    Fault(line, end, Entry.STIFFNESS, typed[end], due)
                    for end in ends
                    if not _is_near(typed[end], due := abs(scale) * layout.stiffnesses[end], 0.015 * due)
                ]
                for scale in scales
            )
            return min(tried, key=len)

        def is_fair(end: End) -> bool:
            ends = [each for each in self._sharing_with(end) if each in typed]
            earlier = self._earlier("stiffness", end)
            if earlier and _is_near(typed[end], earlier.value):
                self.followed.add(line)
                return True
            return not (misfits(self.scheme, ends) and misfits(self.plain, ends))

        return [fault for fault in misfits(self.scheme, list(typed)) if not is_fair(fault.end)]


class Start:
    """The fixed-end moments, of one case in the student's signs. Several such rows are added together."""

    def __init__(
        self, table: DistributionTable, rows: Sequence[Row], layouts: Sequence[Layout], known: Known
    ):
        """`layouts` has the right one, and then any that follows from the student's own lines."""
        count = next((i for i, row in enumerate(rows) if i and row.role != "fixed"), len(rows))
        self.rows, self.rest = rows[:count], rows[count:]
        self.layout, self.known = layouts[0], known
        last = cells_of(table, self.rows[-1])
        readings = [last]
        if count > 1:  # or the modified moments stand under those that they replace
            first = cells_of(table, self.rows[0])
            readings = [
                added(table, self.rows),
                {end: c if c.text else first[end] for end, c in last.items()},
            ]
        tried = [(*self._marked(cells, layout), cells, layout) for layout in layouts for cells in readings]
        self.faults, self.values, self.cells, layout = min(tried, key=lambda each: len(each[0]))
        """`values` has every column, with what is due in those that were left out."""
        copied = [fault for fault in self.faults if self._is_copied(fault)]
        self.faults = [fault for fault in self.faults if fault not in copied]
        self.is_followed = bool(copied) or layout is not layouts[0]
        if self.cells is not last:
            self.faults = [
                replace(fault, cell=last[fault.end], due=fault.due - fault.cell.value + last[fault.end].value)
                for fault in self.faults
            ]

    def _is_copied(self, fault: Fault) -> bool:
        kinds: tuple[Kind, ...] = ("fixed",) if fault.end in self.layout.stiffnesses else ("fixed", "moment")
        earlier = (self.known.get(Quantity(kind, *fault.end)) for kind in kinds)
        return any(_is_near(fault.cell, each.value) for each in earlier if each and each.value)

    def _marked(self, cells: Cells, layout: Layout) -> tuple[list[Fault], dict[End, float]]:
        least = 0.002 * max(map(abs, layout.starts.values()))

        def misfits(due: Mapping[End, float]) -> list[End]:
            return [end for end in cells if end in due and not _is_near(cells[end], due[end], least)]

        due = dict(layout.starts)
        for end in layout.simple_ends:
            due |= min(layout.openings(end), key=lambda opening: len(misfits(opening)))
        faults = [Fault(self.rows[-1].line, end, Entry.FIXED, cells[end], due[end]) for end in misfits(due)]
        return faults, due | {end: cell.value for end, cell in cells.items()}


def added(table: DistributionTable, rows: Sequence[Row]) -> Cells:
    columns = zip(*(row.cells for row in rows), strict=True)
    typed = ([cell for cell in column if cell and cell.value] for column in columns)
    return {
        end: Cell(cells[-1].text, sum(c.value for c in cells), sum(c.rounding for c in cells))
        if cells
        else BLANK
        for end, cells in zip(table.ends, typed, strict=True)
    }
