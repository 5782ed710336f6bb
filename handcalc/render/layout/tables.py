"""Lays a table out in a given room: long cells wrap, and a table that is still too wide folds.

A table of grouped columns is first tried whole: with tighter gaps, in small type, transposed, on its side.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate

from handcalc.basics.records import record
from handcalc.render.layout.folding import folded
from handcalc.render.layout.widths import PAGE, PIXELS_IN_AN_EM, text_width
from handcalc.trace.blocks import ColumnGroup, Row, Table
from handcalc.trace.drawing import SKETCH_WIDTH
from handcalc.trace.text import Text

_LINES_KEPT_TOGETHER = 30
_LINES_ON_A_PAGE = 44
_PAGE_LENGTH = 63.0
HANGING_ARROW = "\u00a0↙"
"""At the end of a cell it stands clear of the column, so that the figures stay in line."""
ARROW_SPACE = "\u00a0\u00a0"
"""Takes its place in the column's other cells, where nothing can hang."""


@record
class Ruler:
    """How a format measures: in ems on paper, and in character cells in a terminal."""

    width_of: Callable[[Text], float]
    room: float
    gap: float
    bold: float = 1.0
    sketch: float = 0.0
    """The width of a row's sketch; 0 where its words stand in for it."""
    least_gap: float = 1.0
    length: float = 0.0
    """The room for a table on its side; 0 where nothing can be turned."""
    small: float = 1.0
    """The width of small type, as a share of the usual."""


PAPER = Ruler(
    text_width,
    room=PAGE,
    gap=1.0,
    bold=1.16,
    sketch=SKETCH_WIDTH / PIXELS_IN_AN_EM,
    least_gap=0.3,
    length=_PAGE_LENGTH,
    small=0.85,
)


@record
class Column:
    align: str
    width: float
    wraps: bool


@record
class TablePart:
    """The label column and as many others as fit beside it."""

    table: Table
    columns: tuple[Column, ...]
    long: bool
    """It may be broken across pages."""
    tight_gap: float | None = None
    """Between its columns, where the usual gap is too wide."""
    sideways: bool = False
    small: bool = False


def table_parts(table: Table, ruler: Ruler = PAPER) -> list[TablePart]:
    whole = next(filter(None, _whole_layouts(table, ruler)), None) if table.groups else None
    return [whole] if whole else _folded_parts(table, ruler)


def _whole_layouts(table: Table, ruler: Ruler) -> Iterator[TablePart | None]:
    """In order of preference."""
    light = replace(table, rows=tuple(replace(row, strong=False) for row in table.rows))
    yield _fitted(table, ruler, ruler.room, (ruler.gap + ruler.least_gap) / 2)
    if any(row.sketch for row in table.rows) or "l" in table.align[1:]:
        return  # its words can wrap
    if ruler.small < 1 and len(table.rows) <= _LINES_ON_A_PAGE:
        for each, gap in ((table, (ruler.gap + ruler.least_gap) / 2), (light, ruler.least_gap)):
            if part := _fitted(each, ruler, ruler.room / ruler.small, gap):
                yield replace(part, small=True)
    yield _fitted(light if ruler.bold > 1 else table, ruler, ruler.room, ruler.least_gap)
    if table.head and len(table.align) <= _LINES_ON_A_PAGE:
        yield _fitted(_transposed(table), ruler, ruler.room, ruler.least_gap)
    if len(table.rows) <= _LINES_KEPT_TOGETHER and (
        part := _fitted(light, ruler, ruler.length, ruler.least_gap)
    ):
        yield replace(part, sideways=True)


def _fitted(table: Table, ruler: Ruler, room: float, least_gap: float) -> TablePart | None:
    widths = natural_widths(table, replace(ruler, gap=least_gap))
    gap = (room - sum(widths)) / len(widths)
    if gap < least_gap:
        return None
    columns = tuple(
        Column(align, width, wraps=False) for align, width in zip(table.align, widths, strict=True)
    )
    return TablePart(table, columns, len(table.rows) > _LINES_ON_A_PAGE, gap if gap < ruler.gap else None)


def _transposed(table: Table) -> Table:
    """Each column becomes a row, after the label of its group."""
    rows = []
    for group, columns in group_columns(table):
        for index in columns:
            cells = (_upright(row.cells[index]) if index < len(row.cells) else () for row in table.rows)
            label = group.label if index == columns[0] else ()
            rows.append(Row((label, _upright(table.head[index]), *cells), rule_below=index == columns[-1]))
    head, *body = rows
    return replace(table, head=head.cells, rows=tuple(body), align="ll" + "r" * len(table.rows), groups=())


def _upright(cell: Text) -> Text:
    """An arrow that pointed to another column points to that row."""
    if cell[-1:] == (HANGING_ARROW,):
        return ("↗\u00a0", *cell[:-1])
    return cell[:-1] if cell[-1:] == (ARROW_SPACE,) else cell


def _folded_parts(table: Table, ruler: Ruler) -> list[TablePart]:
    natural = natural_widths(table, ruler)

    def narrowed(of_words: float) -> list[float]:
        shares = [of_words if align == "l" or index == 0 else 0.4 for index, align in enumerate(table.align)]
        return [min(width, ruler.room * share) for width, share in zip(natural, shares, strict=True)]

    # Words wrap a little sooner, where that keeps the table whole.
    whole = (each for each in map(narrowed, (0.3, 0.24)) if sum(each) + ruler.gap * len(each) <= ruler.room)
    least = next(whole, narrowed(0.3))
    spans = [group.span - (index == 0) for index, group in enumerate(table.groups)]
    runs = folded([width + ruler.gap for width in least[1:]], ruler.room - least[0] - ruler.gap, spans)
    parts = []
    for run in runs:
        kept = [0, *(index + 1 for index in run)]
        room = ruler.room - ruler.gap * len(kept)
        widths = _widened([least[index] for index in kept], [natural[index] for index in kept], room)
        columns = tuple(
            Column(table.align[index], width, wraps=width < natural[index] - 1e-6)
            for index, width in zip(kept, widths, strict=True)
        )
        part = _with_columns(table, kept)
        parts.append(TablePart(part, columns, _line_count(part, columns, ruler) > _LINES_KEPT_TOGETHER))
    return parts


def natural_widths(table: Table, ruler: Ruler) -> list[float]:
    widths = [0.0] * len(table.align)
    for cells, strong in [(table.head, False), *((row.cells, row.strong) for row in table.rows)]:
        for index, cell in enumerate(cells):
            widths[index] = max(widths[index], ruler.width_of(cell) * (ruler.bold if strong else 1))
    if any(row.sketch for row in table.rows):
        unsketched = (ruler.width_of(row.cells[1]) for row in table.rows if not row.sketch)
        widths[1] = max(ruler.sketch, *unsketched, 0.0) if ruler.sketch else widths[1]
    for group, columns in group_columns(table):
        spanned = sum(widths[index] + ruler.gap for index in columns) - ruler.gap
        widths[columns[-1]] += max(0.0, ruler.width_of(group.label) - spanned)
    return widths


def group_columns(table: Table) -> Iterator[tuple[ColumnGroup, range]]:
    stops = accumulate(group.span for group in table.groups)
    return ((group, range(stop - group.span, stop)) for group, stop in zip(table.groups, stops, strict=True))


def _widened(least: list[float], natural: list[float], room: float) -> list[float]:
    """Spare room goes to the columns that wrap, in proportion to what each lacks."""
    lacking = sum(natural) - sum(least)
    share = min(1.0, max(0.0, room - sum(least)) / lacking) if lacking else 0.0
    return [low + (high - low) * share for low, high in zip(least, natural, strict=True)]


def _with_columns(table: Table, kept: list[int]) -> Table:
    def chosen(cells: tuple[Text, ...]) -> tuple[Text, ...]:
        return tuple(cells[index] if index < len(cells) else () for index in kept)

    # Folding leaves some rows with nothing but their label.
    rows = [row for row in table.rows if any(chosen(row.cells)[1:]) or not any(row.cells[1:])]
    groups = (replace(group, span=len(set(kept) & set(columns))) for group, columns in group_columns(table))
    return replace(
        table,
        head=chosen(table.head),
        rows=tuple(
            replace(row, cells=chosen(row.cells), sketch=row.sketch if 1 in kept else None) for row in rows
        ),
        align="".join(table.align[index] for index in kept),
        groups=tuple(group for group in groups if group.span),
    )


def _line_count(table: Table, columns: tuple[Column, ...], ruler: Ruler) -> int:
    def lines(cell: Text, column: Column) -> int:
        # Ragged lines are seldom full.
        return math.ceil(1.4 * ruler.width_of(cell) / column.width) if column.wraps else 1

    return sum(max(1, *map(lines, row.cells, columns)) for row in table.rows)
