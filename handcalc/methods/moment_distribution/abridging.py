"""The table that is printed: the first cycles, to five figures at most, and the rest of them in one row."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from handcalc.methods.moment_distribution.arithmetic import Cell
from handcalc.methods.moment_distribution.network import Network
from handcalc.methods.moment_distribution.relaxation import Line, Relaxation
from handcalc.steps.iteration.rounding import nearest

_NEGLIGIBLE = 0.01
"""Of the first unbalanced moment."""


def abridged(table: Relaxation[int], totals: Sequence[int], *, insist: bool = False) -> Relaxation[int]:
    """Its last row makes up the `totals`. A table with no cycles to spare keeps its own, unless `insist`."""
    first, *later = table.largest_unbalances
    cycles = next((n for n, size in enumerate(later, 1) if size < _NEGLIGIBLE * first), table.cycles)
    spared = len(table.lines) - len(_lines_of(cycles, table))
    if (spared <= 1 and table.totals == list(totals)) or not (spared or insist):
        return table
    return _summed_after(cycles, table, totals)


def first_cycle_only(table: Relaxation[int]) -> Relaxation[int]:
    return _summed_after(1, table, table.totals) if table.cycles > 1 and len(table.lines) > 3 else table


def _summed_after(cycles: int, table: Relaxation[int], totals: Sequence[int]) -> Relaxation[int]:
    short = Relaxation(table.network, table.arithmetic, table.start, table.order)
    short.cycles, short.largest_unbalances = cycles, table.largest_unbalances[: cycles + 1]
    for line in _lines_of(cycles, table):
        short.add(line)
    rest = {column: total - short.totals[column] for column, total in enumerate(totals)}
    short.add(Line("rest", cycles, rest))
    return short


def _lines_of(cycles: int, table: Relaxation[int]) -> list[Line[int]]:
    return [line for line in table.lines if line.cycle <= cycles and line.kind != "rest"]


def has_died_away(table: Relaxation[Cell]) -> bool:
    return table.largest_unbalances[-1] < _NEGLIGIBLE * table.largest_unbalances[0]


def in_balance(network: Network, moments: Sequence[Fraction], settled: Mapping[int, int]) -> list[int]:
    """Rounded so that every joint adds up to zero. The `settled` columns have their cells already."""
    cells = [settled.get(column, nearest(moment)) for column, moment in enumerate(moments)]
    for group in network.groups.values():
        open_columns = [column for column in group if column not in settled]
        sizes = [abs(moments[column]) for column in open_columns]
        # Two equal moments at a joint are left equal, if a third can take the odd unit.
        single = [column for column in open_columns if sizes.count(abs(moments[column])) == 1]
        takers = single or open_columns or group
        while odd := -sum(cells[column] for column in group):
            step = 1 if odd > 0 else -1
            cells[max(takers, key=lambda i: (step * (moments[i] - cells[i]), abs(moments[i])))] += step
    return cells
