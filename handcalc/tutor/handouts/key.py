"""The answers to every variant, for a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sympy import Expr

from handcalc.algebra.values import estimate
from handcalc.mechanics.results import Results
from handcalc.model.problem import Problem
from handcalc.working.answer import REACTION_LETTERS, restrains


class KeyRow(NamedTuple):
    variant: str
    problem: str
    quantity: str
    value: str
    unit: str


def _as_text(cell: str) -> str:
    """A spreadsheet would take anything that starts like this for a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) or cell[:1] in ("\t", "\r") else cell


def key_rows(variant: str, name: str, problem: Problem, results: Results, turning: int) -> Iterator[KeyRow]:
    """`turning` is −1 if the key's moments have the opposite sense to those of the results."""
    force, moment = problem.units.force, f"{problem.units.force}*{problem.units.length}"

    def line(quantity: str, value: Expr, unit: str) -> KeyRow:
        written = _as_text(str(value)) if value.free_symbols else f"{estimate(value, {}):.10g}"
        return KeyRow(variant, _as_text(name), quantity, written, "" if value.free_symbols else unit)

    for member in problem.members:
        if member.bar:
            yield line(f"N_{problem.label(member.key)}", results.axial_forces[member.key], force)
        else:
            yield from (
                line(f"M_{problem.label(e)}", turning * results.end_moments[e], moment) for e in member.ends
            )
    for joint, support in problem.supports.items():
        for part, letter in REACTION_LETTERS.items():
            if restrains(support, part) and not (problem.is_grid and part == "x"):
                value = results.reactions[joint][part]
                yield line(
                    f"{letter}_{joint}", *((turning * value, moment) if part == "moment" else (value, force))
                )


def key_file(rows: Iterable[KeyRow]) -> bytes:
    table = io.StringIO()
    csv.writer(table).writerows([KeyRow._fields, *rows])
    # Excel reads UTF-8 only after a byte-order mark, which other programs would rather not have.
    return table.getvalue().encode("utf-8" if table.getvalue().isascii() else "utf-8-sig", "replace")
