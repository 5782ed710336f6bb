"""A cell that is not what it should be, and the words for it."""

from enum import Enum

from handcalc.basics.records import record
from handcalc.model import End
from handcalc.tutor.marking.answers.statements import Cell, DistributionTable, Row
from handcalc.tutor.marking.working.differences import said, shown
from handcalc.tutor.marking.working.line_marks import LineMark

Cells = dict[End, Cell]
BLANK = Cell("", 0.0, 0.0)


class Entry(Enum):
    """What a cell is called, and a hint for it."""

    STIFFNESS = "stiffness", "Work each stiffness in the same way, and think about its far end."
    SHARE = "distribution factor", "It is this end’s stiffness over the sum of those at its joint."
    CARRY_FACTOR = "carry-over factor", "Think about how the far end is held."
    FIXED = "fixed-end moment", "Look again at its formula and its sign."
    BALANCE = "balancing moment", "It is this end’s share of the opposite of the joint’s unbalanced moment."
    CARRY = "carry-over", "It comes from the balancing moment at the member’s other end."
    UNBALANCE = "unbalanced moment", "Add up the moments at the joint again."
    TOTAL = "total", "Add up the column again."
    UNFINISHED = "total", "The table leaves out a joint that turns, and does not allow for it."
    STOPPED = "total", "The table stops while its joints are still far from balance."


@record
class Fault:
    line: int
    end: End
    entry: Entry
    cell: Cell
    due: float
    working: str = ""
    """The arithmetic that gives what is due."""

    def mark(self, table: DistributionTable) -> LineMark:
        heading, (name, hint) = table.headings[table.ends.index(self.end)], self.entry.value
        if self.entry in (Entry.STOPPED, Entry.UNFINISHED):
            message = (
                f"{hint} Carried on, {heading} would come to {shown(self.due)}, not {shown(self.cell.value)}."
            )
            return LineMark(self.line, "wrong", heading, message, hint)
        due = " = ".join(filter(None, [self.working, shown(self.due)]))
        typed = f", not {shown(self.cell.value, 6)}" * bool(self.cell.value)
        kind = said(self.cell.value, self.due, self.cell.rounding) if self.due else ""
        message = f"The {name} at {heading} should be {due}{typed}.{kind}"
        return LineMark(
            self.line, "wrong", heading, message, f"Look again at the {name} in this column. {hint}"
        )


def cells_of(table: DistributionTable, row: Row) -> Cells:
    return {end: cell or BLANK for end, cell in zip(table.ends, row.cells, strict=True)}


def product_of(factor: float, moment: float) -> str:
    return f"{shown(factor)} × {f'({shown(moment, 5)})' if moment < 0 else shown(moment, 5)}"
