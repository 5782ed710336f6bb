"""The closed vocabulary of a step. Every writer prints every one of these."""

from collections.abc import Iterable
from dataclasses import field
from typing import Literal

from handcalc.basics.records import record
from handcalc.trace.drawing import Drawing, Drawings
from handcalc.trace.formula import Equality, Formula, Symbol
from handcalc.trace.placement import USUAL, Placement
from handcalc.trace.text import Text, Words, text


@record
class Placed:
    """What every block has."""

    placement: Placement = field(default=USUAL, kw_only=True)


@record
class Heading(Placed):
    """Opens a part of a step, such as one member or joint."""

    text: Text


@record
class Paragraph(Placed):
    text: Text


@record
class Bullets(Placed):
    items: tuple[Text, ...]


@record
class Equation(Placed):
    """Two or more sides that are all equal: name = formula = values put in = result."""

    sides: tuple[Formula, ...]
    unit: str = ""
    note: Text = ()
    """A few words after the line, such as "tension"."""
    tag: str = ""
    """The number by which later text refers to it, printed as (1)."""
    approximate: bool = False
    """The last sign is ≈, because a table or a root was rounded."""
    finds: Symbol | None = None
    """The named quantity that this line works out, with its value."""
    repeats: bool = False
    """Its second side is a formula that the page has shown already, and is printed only in full detail."""
    lead: Text = ()
    """Where the line comes from, printed before it with a colon."""
    general: bool = False
    """Its letters stand for any member or joint, and have no values."""


@record
class Row:
    cells: tuple[Text, ...]
    rule_below: bool = False
    strong: bool = False
    joints: tuple[str, ...] = ()
    """Those that the row is about, for a page that points them out on the figure."""
    sketch: Drawings | None = None
    """Drawn in place of the second cell, whose words stand in for it where nothing can be drawn."""


@record
class ColumnGroup:
    label: Text
    span: int


@record
class Table(Placed):
    """The first column labels the rows, and is repeated or held in view when the table is too wide."""

    head: tuple[Text, ...]
    rows: tuple[Row, ...]
    align: str
    """l, c or r for each column. A long cell of an l column wraps."""
    caption: Text = ()
    groups: tuple[ColumnGroup, ...] = ()
    """A row above the head that spans all columns, the first too. A wide table folds between groups."""
    finds: tuple[Symbol, ...] = ()
    """The named quantities that the table works out, with their values."""


@record
class Matrix:
    rows: tuple[tuple[Formula, ...], ...]
    row_labels: tuple[Text, ...] = ()
    column_labels: tuple[Text, ...] = ()
    braces: bool = False
    """A vector has braces, and any other matrix square brackets."""
    partition: tuple[int, int] = (0, 0)
    """A rule after so many rows, and after so many columns; 0 for none."""


MatrixPart = Matrix | Formula | Literal["=", "+", "−"]


@record
class MatrixEquation(Placed):
    """Parts that stand side by side are multiplied."""

    parts: tuple[MatrixPart, ...]
    names: tuple[Formula, ...] = ()
    """What it is called, and the same in the names of other matrices. Each is followed by an equals sign."""
    finds: tuple[Symbol, ...] = ()
    repeats: bool = False
    """The page has worked one like it already, so its working is printed only in full detail."""


@record
class Figure(Placed):
    """Its drawings stand side by side as far as they fit."""

    drawings: Drawings | tuple[Drawing, ...]
    caption: Text = ()


Block = Heading | Paragraph | Bullets | Equation | Table | MatrixEquation | Figure


def lines_of(block: Block) -> list[Equation]:
    """Every line of working in a block, those in its sentences and cells too."""
    match block:
        case Equation():
            return [block]
        case Paragraph(words):
            texts: Iterable[Text] = (words,)
        case Bullets(items):
            texts = items
        case Table():
            texts = (cell for each in block.rows for cell in each.cells)
        case _:
            return []
    runs = (run for words in texts for run in words if isinstance(run, Equality))
    return [Equation(run.sides, run.unit, finds=run.finds) for run in runs]


def paragraph(*words: Words) -> Paragraph:
    return Paragraph(text(*words))


def heading(*words: Words) -> Heading:
    return Heading(text(*words))


def row(*cells: Words) -> Row:
    return Row(tuple(text(cell) for cell in cells))
