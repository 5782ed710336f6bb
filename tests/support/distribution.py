"""Reads distribution tables back from the JSON, as printed."""

from decimal import Decimal

from tests.support.lines import blocks_of


def tables(solution):
    found = blocks_of(solution.to_dict(), "table")
    return [table for table in found if table["head"][:1] == ["End"] and table["groups"]]


def cell(text):
    return Decimal(text.strip("↙↘\u00a0").replace("−", "-") or 0)


def rows_of(table):
    """[(label, {end: number})], without the blanks."""
    return [
        (label, {end: float(cell(text)) for end, text in zip(table["head"][1:], cells, strict=True) if text})
        for label, *cells in table["rows"]
        if label != "Carry to →"
    ]


def sums_that_fail(table):
    """Columns that do not add up to their totals, and free joints whose totals do not cancel."""
    if table["rows"][-1][0].startswith("Held +"):  # its rows are scaled before they are added
        return []
    rows = {"DF": [""] * len(table["head"][1:])} | {label: cells for label, *cells in table["rows"]}
    *entries, totals = (
        [*map(cell, cells)] for label, *cells in table["rows"] if label not in ("DF", "COF", "Carry to →")
    )
    columns = zip(table["head"][1:], zip(*entries, strict=True), totals, strict=True)
    wrong = [end for end, column, total in columns if sum(column) != total]
    start = 0
    for group in table["groups"][1:]:
        stop = start + group["span"]
        if sum(
            total for total, share in zip(totals[start:stop], rows["DF"][start:stop], strict=True) if share
        ):
            wrong.append(group["label"])
        start = stop
    return wrong
