"""A student's page as data: statements, distribution tables, and the lines that are not marked.

Every number is in the problem's units, at its sample values, and in the student's own signs.
Lines are those of the file, counted from 1.
"""

from collections.abc import Mapping
from typing import Literal

from handcalc.basics.records import record
from handcalc.model import End
from handcalc.tutor.marking.quantities import Answer, Quantity


@record
class Number:
    """A value, and how far the rounding of the digits typed for it can have moved it.

    A decimal is good to half its last digit. So is a whole number that stands alone,
    but one within arithmetic, such as the 12 of `20*6^2/12`, is exact.
    """

    value: float
    rounding: float = 0.0


@record
class Side:
    """What stands between two equals signs, multiplied out: `constant + Σ coefficient × quantity`.

    EI is valued as `Reference.rigidity`, so `0.5EIθB` has the coefficient `0.5 * rigidity`.
    """

    line: int
    """A chain may run over several lines."""
    text: str
    constant: Number
    terms: Mapping[Quantity, Number]
    bare: bool = False
    """It is one number, perhaps with a unit or over EI, and holds no arithmetic."""
    times_rigidity: bool = False
    """EI or EK is written in it."""
    relative: bool = False
    """It is written with a relative K, as in `2EKθB`. EK is valued as EI, so its movements have a scale."""


@record
class Statement:
    """Two or more sides that are said to be equal. A side in a textbook's letters is left out."""

    line: int
    text: str
    sides: tuple[Side, ...]
    subject: Quantity | None = None
    """What the first side names, if that is one name, perhaps times EI. Otherwise this is an equation."""
    answer: Answer | None = None
    """The subject's value, where the last side has no unknown in it. The sides agree with it:
    a direction word gives the last side its sign, and an EI that was left understood is put in the first."""
    label: str = ""
    """What was written before it, such as `Joint B` or `ΣM_B = 0`."""


Role = Literal["stiffness", "share", "carry-factor", "fixed", "balance", "carry", "unbalance", "total", ""]


@record
class Cell:
    text: str
    value: float
    rounding: float


@record
class Row:
    line: int
    label: str
    role: Role
    """What its label says. It is empty where there is no label, or none that is known."""
    cells: tuple[Cell | None, ...]
    """One for each column, and None for a blank."""


@record
class DistributionTable:
    line: int
    """Of its headings."""
    headings: tuple[str, ...]
    ends: tuple[End, ...]
    """What each heading names."""
    rows: tuple[Row, ...]


@record
class Unmarked:
    line: int
    reason: str
    """A sentence with no number of ours in it. It is empty for prose."""


@record
class Page:
    """Blank lines, comments, rules, headings of tables and settings are in none of the three lists."""

    statements: tuple[Statement, ...]
    tables: tuple[DistributionTable, ...] = ()
    unmarked: tuple[Unmarked, ...] = ()

    @property
    def answers(self) -> list[Answer]:
        return [statement.answer for statement in self.statements if statement.answer]

    @property
    def has_working(self) -> bool:
        """Whether it holds more than a list of values."""
        return bool(self.tables) or not all(each.answer and len(each.sides) == 2 for each in self.statements)
