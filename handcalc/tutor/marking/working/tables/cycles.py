"""Marks the balances, carry-overs and totals of a table, each against the student's own rows above it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from handcalc.model import End
from handcalc.tutor.marking.answers.statements import Cell, DistributionTable, Number, Role, Row
from handcalc.tutor.marking.working.tables.faults import BLANK, Cells, Entry, Fault, cells_of, product_of
from handcalc.tutor.marking.working.tables.opening import Factors, Start

FAR_FROM_BALANCE = 0.02
"""Of the largest total: how much the cycles that were not made may change any total."""
_DRIFT = 0.003
_FURTHER_CYCLES = 60


class Amount(NamedTuple):
    """A moment that waits to be balanced or carried over, since the row of that index."""

    row: int
    value: float
    rounding: float
    working: str = ""


def _sum(amounts: Collection[Amount]) -> Number:
    return Number(sum(each.value for each in amounts), sum(each.rounding for each in amounts))


@dataclass
class _Reading:
    """What a row does, if it is taken in one way."""

    role: Role
    faults: list[Fault] = field(default_factory=list)
    omissions: list[Fault] = field(default_factory=list)
    """In earlier rows, which this one shows were never made good."""
    balanced: list[str] = field(default_factory=list)
    shares: dict[End, Number] = field(default_factory=dict)
    arrivals: dict[End, Number] = field(default_factory=dict)
    waiting: dict[End, list[Amount]] = field(default_factory=dict)
    """What is still to be carried to the ends at which that has changed."""


class Cycles:
    """With `one_row`, a balance and its carry-overs are expected in the same row."""

    def __init__(self, table: DistributionTable, factors: Factors, start: Start, *, one_row: bool) -> None:
        self.table, self.factors, self.layout, self.one_row = table, factors, factors.scheme, one_row
        self.rows, self.right = start.rest, start.layout.totals
        self.half = _half_unit([row for row in self.rows if row.role != "total"] or start.rows)
        self._is_followed = start.is_followed or factors.carries != self.layout.carries
        self.faults: list[Fault] = []
        self.totals: tuple[int, Cells] | None = None
        """The last row's line and cells, if it adds up the columns."""
        self._read: list[_Reading] = []
        self._columns: dict[End, list[Amount]] = defaultdict(list)
        self._arrived: dict[str, list[Amount]] = defaultdict(list)
        """At each joint, since it was last balanced."""
        self._waiting: dict[End, list[Amount]] = defaultdict(list)
        opening = {end: self._number(start.cells[end]) for end in start.cells}
        self._enter(
            _Reading("fixed", arrivals={end: Number(m) for end, m in start.values.items()} | opening), -1
        )
        for end in self.layout.simple_ends:
            if end not in table.ends:
                self._enter(self._balancing(0, {}, [self.layout.joint_of[end]]), -1)
        for index, row in enumerate(self.rows):
            cells = cells_of(table, row)
            reading = self._best(row, cells)
            self.faults += reading.faults + reading.omissions
            self._read.append(reading)
            self._enter(reading, index)
            self.totals = (row.line, cells) if reading.role == "total" else None
        self._finish(judges_stop=not (self.faults or factors.faults or factors.followed or start.faults))

    @property
    def carries_as_it_balances(self) -> bool:
        if any(reading.role == "carry" for reading in self._read):
            return False
        return any(reading.role == "balance" and reading.arrivals for reading in self._read)

    def _number(self, cell: Cell) -> Number:
        """A cell's trailing zeros may have been dropped, so that 4 stands for 4.00."""
        rounding = min(cell.rounding, max(self.half, 0.05 * abs(cell.value)))
        return Number(cell.value, rounding if cell.value else 0.0)

    def _fits(self, cell: Cell, due: Number) -> bool:
        """The last digit may be cut off or changed by one, and a spreadsheet keeps more than it shows."""
        own = self._number(cell).rounding
        last_digit = max(2 * self.half, min(2 * own, 0.01 * abs(cell.value)), _DRIFT * abs(due.value))
        return abs(cell.value - due.value) <= 1.001 * max(last_digit, max(own, self.half) + due.rounding)

    def _best(self, row: Row, cells: Cells) -> _Reading:
        """The reading with the fewest faults. One that goes against the label must have none."""
        readings = []
        if row.role == "unbalance":
            return self._noting(row.line, cells)
        # Cells of one last digit would fit a row of any kind in which nothing is due.
        is_telling = not all(self._fits(cell, Number(0.0)) for cell in cells.values())
        for reading in self._readings(row, cells):
            is_meant = row.role in ("", reading.role) or (row.role, reading.role) == ("fixed", "balance")
            if not reading.faults and (is_meant or (is_telling and not reading.omissions)):
                return reading
            readings += [reading] * is_meant
        return min(readings or [self._carrying(row.line, cells)], key=lambda reading: len(reading.faults))

    def _readings(self, row: Row, cells: Cells) -> Iterator[_Reading]:
        line, joint_of = row.line, self.layout.joint_of
        touched = list(
            dict.fromkeys(joint_of[e] for e, c in cells.items() if c.value and e in self.layout.stiffnesses)
        )

        def balances() -> Iterator[_Reading]:
            simple = [joint_of[end] for end in self.layout.simple_ends if joint_of[end] in touched]
            apart = [(touched, False)]
            together = [(each, True) for each in [*([joint] for joint in touched), simple, touched] if each]
            for joints, carries in together + apart if self.one_row else apart + together:
                yield self._balancing(line, cells, joints, carries=carries)

        def carry_overs() -> Iterator[_Reading]:
            yield self._carrying(line, cells)

        def sums() -> Iterator[_Reading]:
            yield self._adding(line, cells)

        usual = {"carry": carry_overs, "balance": balances, "total": sums}
        for each in dict.fromkeys([usual.get(row.role, carry_overs), *usual.values()]):
            yield from each()
        if row.role not in usual:
            yield self._noting(line, cells)
        if not row.role:
            yield from self._later_cycles(cells)

    def _later_cycles(self, cells: Cells) -> Iterator[_Reading]:
        """One row may stand for all that are left, as on our own page."""
        rest = self._settled()
        if all(
            any(
                self._fits(cell, Number(total - self._total(end).value, 4 * self.half))
                for total in (rest[end], self.right.get(end, rest[end]))  # a band lacks some joints
            )
            for end, cell in cells.items()
        ):
            moments = {end: self._number(cell) for end, cell in cells.items()}
            yield _Reading(
                "", balanced=list(self.layout.joints), shares=moments, waiting={end: [] for end in rest}
            )

    def _total(self, end: End) -> Number:
        return _sum(self._columns[end])

    def _balancing(
        self, line: int, cells: Cells, joints: Sequence[str], *, carries: bool = False
    ) -> _Reading:
        reading = _Reading("balance", balanced=list(joints))
        for joint in joints:
            tried = [
                (self._shared(line, cells, joint, moment), omitted)
                for moment, omitted in self._unbalances(joint)
            ]
            (faults, shares), omitted = min(tried, key=lambda each: len(each[0][0]) + bool(each[1]) / 2)
            reading.faults += faults
            reading.omissions += omitted
            reading.shares |= shares
        sent = self._sent(reading.shares, len(self._read))
        reading.waiting = {end: [*self._waiting[end], amount] for end, amount in sent.items()}
        for end, cell in cells.items():
            if end in reading.shares or not cell.value:
                continue
            reading.arrivals[end] = self._number(cell)
            if carries and end in sent:
                self._receive(reading, line, end, cell, reading.waiting[end])
            else:
                reading.faults.append(Fault(line, end, Entry.BALANCE, cell, 0.0))
        return reading

    def _unbalances(self, joint: str) -> Iterator[tuple[Number, list[Fault]]]:
        """What came since it was balanced; its whole sum; or only what came since it was passed over."""
        arrived = self._arrived[joint]
        yield (since := _sum(arrived)), []
        yield Number(sum(self._total(end).value for end in self.layout.joints[joint]), since.rounding), []
        for index, omitted in self._passed_over(joint):
            yield _sum([each for each in arrived if each.row >= index]), omitted

    def _passed_over(self, joint: str) -> Iterator[tuple[int, list[Fault]]]:
        arrived = self._arrived[joint]
        for index, reading in enumerate(self._read):
            if reading.role == "balance" and (before := [each for each in arrived if each.row < index]):
                row = self.rows[index]
                if faults := self._shared(row.line, cells_of(self.table, row), joint, _sum(before))[0]:
                    yield index, faults

    def _shared(
        self, line: int, cells: Cells, joint: str, moment: Number
    ) -> tuple[list[Fault], dict[End, Number]]:
        faults, shares = [], {}
        for end in self.layout.joints[joint]:
            if (share := self.factors.shares.get(end)) is None:
                continue
            rounding = abs(share.value) * moment.rounding + share.rounding * abs(moment.value)
            due = Number(-share.value * moment.value, rounding)
            shares[end] = self._number(cells[end]) if end in cells else due
            if end in cells and not self._fits(cells[end], due):
                working = product_of(share.value, -moment.value) * (share.value != 1)
                faults.append(Fault(line, end, Entry.BALANCE, cells[end], due.value, working))
        return faults, shares

    def _sent(self, shares: dict[End, Number], index: int) -> dict[End, Amount]:
        return {
            end.other: Amount(
                index, carry * share.value, abs(carry) * share.rounding, product_of(carry, share.value)
            )
            for end, share in shares.items()
            if share.value and (carry := self.factors.carries.get(end))
        }

    def _carrying(self, line: int, cells: Cells) -> _Reading:
        reading = _Reading("carry")
        for end, cell in cells.items():
            if cell.value:
                reading.arrivals[end] = self._number(cell)
                self._receive(reading, line, end, cell, self._waiting[end])
        return reading

    def _receive(self, reading: _Reading, line: int, end: End, cell: Cell, waiting: list[Amount]) -> None:
        """One may come late, alone or added to the next. If the next comes first, it was forgotten."""
        reading.waiting[end] = []
        if not waiting and end.other in self.layout.carries and end.other not in self.table.ends:
            return  # it comes from a joint that this table does not show
        for count in range(len(waiting), 0, -1):
            if self._fits(cell, _sum(waiting[:count])):
                reading.waiting[end] = waiting[count:]
                return
        for count in range(1, len(waiting)):
            if self._fits(cell, _sum(waiting[count:])):
                reading.omissions += self._forgotten(end, waiting[:count])
                return
        if not self._fits(cell, due := _sum(waiting)):
            working = waiting[0].working if len(waiting) == 1 else ""
            reading.faults.append(Fault(line, end, Entry.CARRY, cell, due.value, working))

    def _forgotten(self, end: End, amounts: Iterable[Amount]) -> list[Fault]:
        return [
            Fault(self.rows[self._carry_row(each)].line, end, Entry.CARRY, BLANK, each.value, each.working)
            for each in amounts
            if not self._fits(BLANK, _sum([each]))
        ]

    def _carry_row(self, amount: Amount) -> int:
        """The index of the row in which it belonged."""
        later = [i for i, reading in enumerate(self._read) if i > amount.row and reading.role == "carry"]
        if later:
            return later[0]
        return (
            max(amount.row, 0)
            if self.one_row or self.carries_as_it_balances
            else min(amount.row + 1, len(self.rows) - 1)
        )

    def _adding(self, line: int, cells: Cells) -> _Reading:
        reading = _Reading("total")
        for end, cell in cells.items():
            due = self._total(end)
            unwritten = due.value + _sum(self._waiting[end]).value
            fair = [Number(each, due.rounding / 2 + self.half) for each in (due.value, unwritten)]
            if not cell.text and self.rows[-1].line != line:
                continue
            if not any(self._fits(cell, each) for each in [*fair, Number(self.right.get(end, due.value))]):
                reading.faults.append(Fault(line, end, Entry.TOTAL, cell, due.value))
        return reading

    def _noting(self, line: int, cells: Cells) -> _Reading:
        """A joint's unbalanced moment or its couple, in either sense, which is no part of a column."""
        reading = _Reading("unbalance")
        for end, cell in cells.items():
            if cell.value:
                joint = self.layout.joint_of.get(end)
                moments = (
                    [moment for moment, _ in self._unbalances(joint)][:2] if joint else [self._total(end)]
                )
                unlisted = [e for e in self.layout.joints.get(joint or "", ()) if e not in cells]
                moments += [self._total(each) for each in unlisted]
                if not any(
                    self._fits(cell, Number(way * m.value, m.rounding)) for m in moments for way in (1, -1)
                ):
                    reading.faults.append(Fault(line, end, Entry.UNBALANCE, cell, moments[0].value))
        return reading

    def _enter(self, reading: _Reading, index: int) -> None:
        for joint in reading.balanced:
            self._arrived[joint] = []
        for end, moment in reading.shares.items():
            self._columns[end].append(Amount(index, moment.value, moment.rounding))
        self._waiting |= {
            end: [each._replace(row=min(each.row, index)) for each in amounts]
            for end, amounts in reading.waiting.items()
        }
        arrivals = dict(reading.arrivals)
        for end in [end for end in self._waiting if end not in self.table.ends]:
            arrivals[end] = _sum(self._waiting.pop(end))
        for end, moment in arrivals.items():
            self._columns[end].append(amount := Amount(index, moment.value, moment.rounding))
            if moment.value and end in self.layout.joint_of:
                self._arrived[self.layout.joint_of[end]].append(amount)

    def _settled(self) -> dict[End, float]:
        """The totals, had the student gone on."""
        layout, typed = self.layout, self.table.ends
        totals = defaultdict(
            float, {e: self._total(e).value + _sum(self._waiting[e]).value for e in [*self._columns]}
        )
        joints = [ends for ends in layout.joints.values() if any(end in typed for end in ends)]
        shares = {end: layout.share(end) for end in layout.stiffnesses}
        for ends in joints * _FURTHER_CYCLES:
            unbalance = sum(totals[end] for end in ends)
            for end in ends:
                totals[end] -= (share := shares.get(end, 0.0) * unbalance)
                totals[end.other] -= share * layout.carries.get(end, 0.0)
        return totals

    def _finish(self, *, judges_stop: bool) -> None:
        """The last carry-over may go to the fixed ends only, or nowhere, if what is left is small."""
        last = max((i for i, reading in enumerate(self._read) if reading.role == "balance"), default=-1)
        at_the_end = []
        for end, amounts in self._waiting.items():
            for amount in amounts:
                index = self._carry_row(amount) if self._read else 0
                faults = self._forgotten(end, [amount]) if self._read else []
                if not faults or not (
                    self.carries_as_it_balances or self._read[index].role == "carry" or index < last
                ):
                    continue
                is_free, others = end in self.layout.joint_of, self._read[index].arrivals
                if index < last or any(is_free <= (other in self.layout.joint_of) for other in others):
                    self.faults += faults
                else:
                    at_the_end += faults
        if self.totals and judges_stop and not self.faults:
            self.faults += self._stopped(*self.totals, at_the_end) or self._astray(*self.totals)

    def _astray(self, line: int, cells: Cells) -> list[Fault]:
        """Each row may follow, and the totals still be wrong for want of columns that are left out."""
        shares = self.factors.shares
        if self._is_followed or any(
            abs(shares[end].value - self.layout.share(end)) > 0.015 for end in shares
        ):
            return []
        allowed = 2 * FAR_FROM_BALANCE * max(map(abs, self.right.values())) + 4 * self.half
        return [
            Fault(line, end, Entry.UNFINISHED, cell, self.right[end])
            for end, cell in cells.items()
            if end in self.right and abs(cell.value - self.right[end]) > allowed + self._total(end).rounding
        ]

    def _stopped(self, line: int, cells: Cells, uncarried: list[Fault]) -> list[Fault]:
        settled = self._settled()
        end = max(cells, key=lambda end: abs(cells[end].value - settled[end]))
        largest = max(abs(each[e]) for e in cells for each in (settled, defaultdict(float, self.right)))
        allowed = FAR_FROM_BALANCE * largest + 2 * self.half + self._total(end).rounding
        together = any(len(reading.balanced) > 1 for reading in self._read if reading.role == "balance")
        passed = [faults for joint in self.layout.joints for _, faults in self._passed_over(joint)]
        if abs(cells[end].value - settled[end]) <= allowed:
            return []
        stopped = [Fault(line, end, Entry.STOPPED, cells[end], settled[end])]
        return self._held(end) or (passed[0] if passed and together else uncarried) or stopped

    def _held(self, end: End) -> list[Fault]:
        """A simple end needs no factor, unless for want of one it is never released."""
        if end not in self.layout.simple_ends or any(end in reading.shares for reading in self._read):
            return []
        factors = ((row.line, cells_of(self.table, row)) for row in self.table.rows if row.role == "share")
        return [
            Fault(line, end, Entry.SHARE, cells[end], 1.0) for line, cells in factors if not cells[end].value
        ]


def _half_unit(rows: Sequence[Row]) -> float:
    """Half of the last place that the rows are usually written to."""
    finest = [
        min(each) for row in rows if (each := [c.rounding for c in row.cells if c and c.value and c.rounding])
    ]
    return sorted(finest)[len(finest) // 4] if finest else 0.0
