"""The closed vocabulary of a step. Every writer prints every one of these."""

from dataclasses import dataclass
from typing import Literal

from handcalc.trace.drawing import Drawing, Drawings
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.text import Text, Words, text


@dataclass(frozen=True)
class Heading:
    """Opens a part of a step, such as one member or joint."""

    text: Text


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Bullets:
    items: tuple[Text, ...]


@dataclass(frozen=True)
class Equation:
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


@dataclass(frozen=True)
class Row:
    cells: tuple[Text, ...]
    rule_below: bool = False
    strong: bool = False
    joints: tuple[str, ...] = ()
    """Those that the row is about, for a page that points them out on the figure."""


@dataclass(frozen=True)
class ColumnGroup:
    label: Text
    span: int


@dataclass(frozen=True)
class Table:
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


@dataclass(frozen=True)
class Matrix:
    rows: tuple[tuple[Formula, ...], ...]
    row_labels: tuple[Text, ...] = ()
    column_labels: tuple[Text, ...] = ()
    braces: bool = False
    """A vector has braces, and any other matrix square brackets."""
    partition: tuple[int, int] = (0, 0)
    """A rule after so many rows, and after so many columns; 0 for none."""


MatrixPart = Matrix | Formula | Literal["=", "+", "−"]


@dataclass(frozen=True)
class MatrixEquation:
    """Parts that stand side by side are multiplied."""

    parts: tuple[MatrixPart, ...]
    names: tuple[Formula, ...] = ()
    """What it is called, and the same in the names of other matrices. Each is followed by an equals sign."""
    finds: tuple[Symbol, ...] = ()


@dataclass(frozen=True)
class Figure:
    """Its drawings stand side by side as far as they fit."""

    drawings: Drawings | tuple[Drawing, ...]
    caption: Text = ()


Block = Heading | Paragraph | Bullets | Equation | Table | MatrixEquation | Figure


def paragraph(*words: Words) -> Paragraph:
    return Paragraph(text(*words))


def heading(*words: Words) -> Heading:
    return Heading(text(*words))


def row(*cells: Words) -> Row:
    return Row(tuple(text(cell) for cell in cells))
