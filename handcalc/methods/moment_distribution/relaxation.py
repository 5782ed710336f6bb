"""Balances and carries over, row by row."""

from collections.abc import Sequence
from typing import Generic, Literal

from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.moment_distribution.arithmetic import Arithmetic, Cell, Rounded
from handcalc.methods.moment_distribution.network import Network
from handcalc.steps.iteration.convergence import has_stalled


@record
class Line(Generic[Cell]):
    kind: Literal["balance", "carry", "rest"]
    cycle: int
    cells: dict[int, Cell]
    joints: tuple[Coordinate, ...] = ()
    """Those that a balance releases."""


class Relaxation(Generic[Cell]):
    def __init__(
        self, network: Network, arithmetic: Arithmetic[Cell], start: Sequence[Cell], order: str
    ) -> None:
        self.network, self.arithmetic, self.start, self.order = network, arithmetic, start, order
        self.totals = list(start)
        self.lines: list[Line[Cell]] = []
        self.cycles = 0
        self.stopped_early = False
        self.largest_unbalances = [self._largest()]
        """Before the first cycle, and after each."""

    def unbalance(self, joint: Coordinate) -> Cell:
        return self.arithmetic.total(self.totals[column] for column in self.network.free[joint])

    @property
    def settled(self) -> bool:
        return all(self.unbalance(joint) == 0 for joint in self.network.free)

    def _size(self, joint: Coordinate) -> float:
        return self.arithmetic.size(self.unbalance(joint))

    def _largest(self) -> float:
        return max(map(self._size, self.network.free), default=0.0)

    def add(self, line: Line[Cell]) -> None:
        cells = {column: cell for column, cell in line.cells.items() if cell != 0}
        for column, cell in cells.items():
            self.totals[column] = self.arithmetic.total([self.totals[column], cell])
        if cells:
            self.lines.append(Line(line.kind, line.cycle, cells, line.joints))

    def _release(self, joints: list[Coordinate]) -> dict[int, Cell]:
        """Writes the balance, and returns what there is to carry over."""
        network, cells = self.network, dict[int, Cell]()
        joints = [joint for joint in joints if self.unbalance(joint) != 0]
        for joint in joints:
            columns = [column for column in network.free[joint] if column in network.shares]
            cells |= zip(columns, self.arithmetic.balance(self.unbalance(joint), columns), strict=True)
        self.add(Line("balance", self.cycles, cells, tuple(joints)))
        carried = ((c, self.arithmetic.carry(cell, c)) for c, cell in cells.items() if c in network.carries)
        return {network.carries[column][0]: cell for column, cell in carried if cell != 0}

    def cycle(self, *, last: bool = False) -> None:
        """The `last` cycle leaves every joint balanced, so it carries nothing to one that it has released."""
        self.cycles += 1
        network, waiting = self.network, list(self.network.free)
        released: list[Coordinate] = []
        for remaining in reversed(range(1 if self.order == "simultaneous" else len(waiting))):
            joints = waiting if self.order == "simultaneous" else [max(waiting, key=self._size)]
            carried = self._release(joints)
            if last:
                released += joints
                waiting = [joint for joint in waiting if joint not in joints]
                kept = {c: cell for c, cell in carried.items() if network.columns[c].turn not in released}
                self.stopped_early |= len(kept) < len(carried)
                carried = {} if self.stopped_early and not remaining else kept
            self.add(Line("carry", self.cycles, carried))
        if self.stopped_early and self.lines[-1].kind == "carry":
            self._take_back()
        if not self.stopped_early:
            self.largest_unbalances.append(self._largest())

    def _take_back(self) -> None:
        """A table that is stopped ends on a balance, even where the joints that were left needed none."""
        before = self.lines[:-1]
        self.totals, self.lines = list(self.start), []
        for line in before:
            self.add(line)

    def run(self, cycles: int) -> None:
        while self.cycles < cycles and not self.settled:
            self.cycle(last=self.cycles + 1 == cycles)


def relax(arithmetic: Rounded, start: Sequence[int], order: str, cycles: int | None) -> Relaxation[int]:
    """A series that dies away too slowly to write out, or that rounding keeps alive, is summed in one row."""
    table = Relaxation(arithmetic.network, arithmetic, start, order)
    states = []
    while not table.settled:
        states.append(tuple(map(table.unbalance, arithmetic.network.free)))
        if has_stalled(states, start, cycles):
            table.add(Line("rest", table.cycles, dict(enumerate(arithmetic.rest_of_series(table.totals)))))
            break
        table.cycle(last=table.cycles + 1 == cycles)
    return table
