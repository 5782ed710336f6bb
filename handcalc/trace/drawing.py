"""A drawing: shapes and labels that are already laid out, for SVG and TikZ to write as they stand.

Lengths are CSS pixels (0.75 pt) at natural size, from the bottom left corner, with y up.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Literal

from handcalc.basics.records import record
from handcalc.trace.text import Text

Point = tuple[float, float]

Ink = Literal["structure", "faint", "load", "reaction", "result", "dimension"]
"""What a mark is for. The templates choose the colour."""

Fill = Literal["none", "paper", "tint", "solid"]
"""`paper` hides what lies under it; `tint` is a pale, see-through wash of the ink."""

LABEL_SIZE = 13.0
SKETCH_WIDTH = 130.0
"""The widest sketch in a table's row."""
PAGE_WIDTH = 650.0
"""The widest drawing that an A4 or Letter page takes without shrinking it."""


@record
class Path:
    """Straight pieces through the points. A `width` of 0 leaves the outline undrawn."""

    points: tuple[Point, ...]
    ink: Ink = "structure"
    width: float = 1.0
    dashed: bool = False
    closed: bool = False
    fill: Fill = "none"


@record
class Circle:
    centre: Point
    radius: float
    ink: Ink = "structure"
    width: float = 1.0
    fill: Fill = "paper"


@record
class Label:
    """One level line of text, with any fraction slashed, whose box has its middle at `centre`."""

    text: Text
    centre: Point
    ink: Ink = "structure"
    size: float = LABEL_SIZE
    bold: bool = False


Shape = Path | Circle | Label


@record
class Drawing:
    """Shapes in painting order. `description` stands in for them in the terminal and for screen readers."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
    description: str


class Drawings:
    """Drawings that are laid out when they are first looked at, since that costs more than the algebra."""

    def __init__(self, make: Callable[[], Iterable[Drawing]]) -> None:
        self._make = make

    @cached_property
    def _made(self) -> tuple[Drawing, ...]:
        return tuple(self._make())

    def __iter__(self) -> Iterator[Drawing]:
        return iter(self._made)

    def __len__(self) -> int:
        return len(self._made)

    def __getitem__(self, index: int) -> Drawing:
        return self._made[index]
