"""A table with a column for each end, grouped by joint."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Protocol

from handcalc.trace.blocks import ColumnGroup, Row, Table, row
from handcalc.trace.text import Text, Words, text


class Column(Protocol):
    @property
    def joint(self) -> str: ...

    @property
    def label(self) -> str: ...


def table_by_joint(columns: Sequence[Column], rows: Iterable[Row], caption: Text) -> Table:
    by_joint = groupby(column.joint for column in columns)
    joints = [ColumnGroup(text(joint), len(list(own))) for joint, own in by_joint]
    head = (text("End"), *(text(column.label) for column in columns))
    alignment = "l" + "r" * len(columns)
    return Table(head, tuple(rows), alignment, caption, (ColumnGroup(text("Joint"), 1), *joints))


def with_total(rows: Sequence[Row], totals: Iterable[Words]) -> list[Row]:
    return [*rows[:-1], replace(rows[-1], rule_below=True), replace(row("Total", *totals), strong=True)]
