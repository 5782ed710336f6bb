"""Tables for the terminal."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from rich.cells import cell_len

from handcalc.render.layout.tables import (
    ARROW_SPACE,
    HANGING_ARROW,
    Ruler,
    TablePart,
    group_columns,
    table_parts,
)
from handcalc.render.text.lines import aligned, wrapped
from handcalc.render.text.plain import plain_words
from handcalc.trace.blocks import Table
from handcalc.trace.text import Text

_GAP = 2


def table_lines(table: Table, width: int) -> list[list[str]]:
    """The lines of each part of the table."""
    # The last column has no gap after it, and a grouped table's gaps may be a single space.
    room = width + (1 if table.groups else _GAP)
    ruler = Ruler(lambda text: cell_len(plain_words(text)), room=room, gap=_GAP)
    return [_part_lines(part) for part in table_parts(_in_line(table), ruler)]


def _in_line(table: Table) -> Table:
    """The figures of a column stay under one another, though an arrow follows some."""
    arrowed = {n for row in table.rows for n, cell in enumerate(row.cells) if cell[-1:] == (HANGING_ARROW,)}

    def padded(cells: Sequence[Text]) -> tuple[Text, ...]:
        return tuple(
            (*cell, ARROW_SPACE) if n in arrowed and cell and cell[-1] != HANGING_ARROW else cell
            for n, cell in enumerate(cells)
        )

    rows = tuple(replace(row, cells=padded(row.cells)) for row in table.rows)
    return replace(table, head=padded(table.head), rows=rows)


def _part_lines(part: TablePart) -> list[str]:
    table, gap = part.table, int(part.tight_gap or _GAP)
    widths = [int(column.width + 1e-6) for column in part.columns]
    rule = "─" * (sum(widths) + gap * (len(widths) - 1))
    lines = [rule, *_group_lines(table, widths, gap)]
    if any(table.head):
        lines += [*_row_lines(table.head, widths, table.align, gap), rule]
    for row in table.rows:
        # Plain text has no bold, so a rule sets a total off.
        if row.strong and lines[-1] != rule:
            lines.append(rule)
        lines += _row_lines(row.cells, widths, table.align, gap) + [rule] * row.rule_below
    return lines if lines[-1] == rule else [*lines, rule]


def _group_lines(table: Table, widths: list[int], gap: int) -> list[str]:
    if not table.groups:
        return []
    spans = [sum(widths[index] + gap for index in columns) - gap for _, columns in group_columns(table)]
    labels = [group.label for group in table.groups]
    rules = [("─" * span,) if labels[index] and index else () for index, span in enumerate(spans)]
    align = table.align[0] + "c" * (len(spans) - 1)
    return _row_lines(labels, spans, align, gap) + _row_lines(rules, spans, align, gap)


def _row_lines(cells: Sequence[Text], widths: Sequence[int], align: str, gap: int) -> list[str]:
    lines = zip_longest(*map(wrapped, cells, widths), fillvalue="")
    return [(" " * gap).join(map(aligned, line, widths, align)).rstrip() for line in lines]
