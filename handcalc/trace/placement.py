"""When a block is printed, and what it stands beside."""

from enum import IntEnum

from handcalc.basics.records import record


class Detail(IntEnum):
    BRIEF = 0
    NORMAL = 1
    FULL = 2


@record
class Placement:
    detail: Detail = Detail.NORMAL
    """The least that has it printed."""
    band: int = 0
    """Neighbours with the same number, other than 0, stand side by side where there is room."""
    column: int | None = None
    """Within the band. With None, the band's blocks fill as many columns as fit, row by row."""
    drawn: bool = False
    """It says what a figure shows, so a format that has the figure leaves it out."""
    summary: bool = False
    """It lists results whose working a brief solution leaves out, and is printed only there."""


USUAL = Placement()
