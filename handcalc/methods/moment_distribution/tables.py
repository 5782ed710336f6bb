"""Sets a relaxation out as a table, and puts its first cycle into words."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Generic

from handcalc.algebra import Expr, S
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.moment_distribution.arithmetic import Cell
from handcalc.methods.moment_distribution.network import Network
from handcalc.methods.moment_distribution.relaxation import Line, Relaxation
from handcalc.sheet import Notation
from handcalc.steps.iteration.layout import table_by_joint, with_total
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.formula import Formula
from handcalc.trace.text import Text, Words, listed, text

_FAR_ENDS = "Carry to →"
_JOINTS_EXPLAINED = 3
_MOST_UNGROUPED = 8
_MOST_ARROWED = 8
"""A frame with more columns has no room for an arrow in every carry-over, so a row names the far ends."""


def without_joints(table: Table, network: Network) -> Table:
    """One row shorter, where the name of each end tells its joint and the table is sure to fit."""
    nameless = any(column.spring or column.is_couple for column in network.columns)
    return table if nameless or len(network.columns) > _MOST_UNGROUPED else replace(table, groups=())


def _with_arrow(cell: Words, source: int, target: int) -> Text:
    """It slopes down from the row above, on the side that faces the end which was balanced."""
    return text("↘\u00a0", cell) if source < target else text(cell, "\u00a0↙")


@record
class Writer(Generic[Cell]):
    notation: Notation
    relaxation: Relaxation[Cell]
    write: Callable[[Cell], Words]
    quote: Callable[[Cell], Formula]
    """Writes a cell for a sentence."""
    share: Callable[[Expr], Words]
    unit: float = 1.0
    """The size of a cell that holds 1."""

    def table(
        self, caption: Text, *, totalled: bool = True, brief: bool = False, modified: bool = False
    ) -> Table:
        network, relaxation = self.relaxation.network, self.relaxation
        indices = range(len(network.columns))
        balanced = {index for group in network.free.values() for index in group}
        shares = [
            self.share(network.share(i)) if i in network.shares else "0" * (i in balanced) for i in indices
        ]
        factors = [row("DF", *shares)]
        if not brief and (self._arrowed or not self._carries_halves):
            factors.append(row("COF", *map(self._carry_factor, indices)))
        if not brief and network.carries and not self._arrowed:
            far_ends = {near: network.columns[far].label for near, (far, _) in network.carries.items()}
            factors.append(row(_FAR_ENDS, *(far_ends.get(index, "") for index in indices)))
        name = self.notation.name
        label: Words = "FEM" if self.notation.style.fixed_end_moment == "FEM" else name("FEM")
        if modified:
            label = text(label, " or ", name("FEM", primes=1))
        rows = [
            *factors[:-1],
            replace(factors[-1], rule_below=True),
            row(label, *map(self.write, relaxation.start)),
            *map(self._row, relaxation.lines),
        ]
        if totalled:
            rows = with_total(rows, map(self.write, relaxation.totals))
        table = table_by_joint(network.columns, rows, caption)
        return without_joints(table, network) if brief else table

    @property
    def _arrowed(self) -> bool:
        network = self.relaxation.network
        adjacent = all(abs(far - near) == 1 for near, (far, _) in network.carries.items())
        return self.notation.problem.is_beam or (adjacent and len(network.columns) <= _MOST_ARROWED)

    @property
    def _carries_halves(self) -> bool:
        network = self.relaxation.network
        carried = {near: factor for near, (_, factor) in network.carries.items()}
        return all(carried.get(index) == S.Half for index in network.shares)

    def far_ends(self) -> Text:
        """Explains the row that stands in for arrows, if there is one."""
        if self._arrowed or not self.relaxation.network.carries:
            return ()
        part = "half of that column’s balance" if self._carries_halves else "that column’s carry-over"
        return text(f" The row “{_FAR_ENDS}” names the end that receives {part}.")

    def _carry_factor(self, index: int) -> Words:
        network = self.relaxation.network
        if index not in network.carries:
            return "0" * (index in network.shares and network.columns[index].end is not None)
        return self.share(network.carries[index][1])

    def _row(self, line: Line[Cell]) -> Row:
        network = self.relaxation.network
        cells: list[Words] = [""] * len(network.columns)
        for index, cell in line.cells.items():
            cells[index] = self.write(cell)
            if line.kind == "carry" and self._arrowed:
                cells[index] = _with_arrow(cells[index], network.sources[index], index)
        if line.kind != "balance":
            return row("Carry-over" if line.kind == "carry" else "Later cycles", *cells)
        together = self.relaxation.order == "simultaneous"
        which = line.cycle if together else network.joint_name(line.joints[0])
        return replace(
            row(f"Balance {which}", *cells), rule_below=True, joints=tuple(turn.joint for turn in line.joints)
        )

    def first_cycle(self) -> Iterator[Text]:
        """A sentence or two for each of the first joints to be released."""
        relaxation, totals, told = self.relaxation, list(self.relaxation.start), 0
        for line, after in zip(relaxation.lines, [*relaxation.lines[1:], None], strict=True):
            carried = after.cells if after and after.kind == "carry" else {}
            for joint in line.joints if line.cycle == 1 else ():
                if told < _JOINTS_EXPLAINED:
                    group = relaxation.network.free[joint]
                    unbalanced = relaxation.arithmetic.total(totals[index] for index in group)
                    yield self._released(joint, unbalanced, line, carried)
                told += 1
            for index, cell in line.cells.items():
                totals[index] = relaxation.arithmetic.total([totals[index], cell])

    def _released(
        self, joint: Coordinate, unbalanced: Cell, line: Line[Cell], carried: dict[int, Cell]
    ) -> Text:
        network, carries = self.relaxation.network, self.relaxation.network.carries

        def to(index: int, cells: dict[int, Cell]) -> Text:
            column = network.columns[index]
            return text(self.quote(cells[index]), f" to {'the spring' if column.spring else column.label}")

        shared = [index for index in network.free[joint] if index in line.cells]
        reached = [carries[index][0] for index in shared if index in carries and carries[index][0] in carried]
        return text(
            f"At {network.joint_name(joint)} the moments add up to ",
            self.quote(unbalanced),
            ". Releasing it applies the opposite, shared by the factors: ",
            listed([to(index, line.cells) for index in shared]),
            ".",
            text(" That carries ", listed([to(index, carried) for index in reached]), ".") if reached else "",
        )
