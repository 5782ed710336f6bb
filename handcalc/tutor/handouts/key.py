"""The answers to every variant, for a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from handcalc.algebra import Expr, estimate
from handcalc.mechanics.results import Results
from handcalc.model import Problem
from handcalc.sheet import Options
from handcalc.steps.closing.requested_results import requested_results
from handcalc.tutor.asked_values import asked_values

KEY = "key.csv"


class KeyRow(NamedTuple):
    variant: str
    problem: str
    quantity: str
    value: str
    unit: str


def _as_text(cell: str) -> str:
    """A spreadsheet would take anything that starts like this for a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) or cell[:1] in ("\t", "\r") else cell


def key_row(variant: str, name: str, quantity: str, value: Expr, unit: str) -> KeyRow:
    written = _as_text(str(value)) if value.free_symbols else f"{estimate(value, {}):.10g}"
    return KeyRow(variant, _as_text(name), quantity, written, "" if value.free_symbols else unit)


def key_rows(
    variant: str, name: str, problem: Problem, options: Options, results: Results, turning: int
) -> Iterator[KeyRow]:
    """`turning` is −1 if the key's moments have the opposite sense to those of the results."""
    force, moment = problem.units.force, f"{problem.units.force}*{problem.units.length}"

    line = partial(key_row, variant, name)
    if collapse := results.collapse:
        yield line("load_factor", collapse.load_factor, "")
        if collapse.required_moment is not None:
            yield line("M_p_req", collapse.required_moment, moment)
        for hinge in collapse.hinges:
            yield line(f"hinge_{problem.label(hinge.member)}", hinge.at, problem.units.length)
        return
    for each in requested_results(problem, results):
        yield line(each.name, each.value * (turning if each.turns else 1), force if each.is_force else moment)
    for quantity, size in results.cable.lengths.items() if results.cable else ():
        yield line(quantity, size, problem.units.length)
    for asked in asked_values(problem, options, results):
        value = asked.value * (turning if asked.part == "rotation" else 1)
        value = value.evalf(10) if results.sections[asked.place].is_rounded else value
        yield line(asked.name, value, asked.unit(problem).replace("·", "*"))


def key_file(rows: Iterable[KeyRow], decimal_comma: bool = False) -> bytes:
    if decimal_comma:
        rows = (row._replace(value=row.value.replace(".", ",")) for row in rows)
    table = io.StringIO()
    csv.writer(table, delimiter=";" if decimal_comma else ",").writerows([KeyRow._fields, *rows])
    # Excel reads UTF-8 only after a byte-order mark, which other programs would rather not have.
    return table.getvalue().encode("utf-8" if table.getvalue().isascii() else "utf-8-sig", "replace")
