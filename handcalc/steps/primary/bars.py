"""A truss's table of bar forces and their products."""

from collections.abc import Mapping
from itertools import combinations_with_replacement

from handcalc.algebra import Expr, S, tidy
from handcalc.sheet import Sheet
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.theory import bar_rigidity, member_length
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.symbols import named
from handcalc.trace.text import Words, text

Pair = tuple[int, int]
"""Two states that are multiplied, by number. The loads are state 0."""

_FULLY_TABULATED = 2
"""With more redundants, only the products with the loads' forces fit across a page."""


def tabulate_bars(
    sheet: Sheet, primary: Primary, names: Mapping[Pair, Symbol] | None = None
) -> dict[Pair, Expr]:
    """Returns the sum of each column of products, which has its name in `names` if it is a whole movement.

    Without `names` there are no products.
    """
    notation, states = sheet.notation, [primary.loaded, *primary.units]
    letters = [notation.name("n" if number else "N", str(number)) for number in range(len(states))]
    pairs = list(combinations_with_replacement(range(len(states)), 2))[1:] if names is not None else []
    if len(primary.units) > _FULLY_TABULATED:
        pairs = [(i, j) for i, j in pairs if i == 0]
    L, EA = member_length(notation), bar_rigidity(notation)
    differ = named("EA") != EA
    rows, sums = [], dict.fromkeys(pairs, S.Zero)
    for bar in primary.structure.actions:
        if bar.kind == "axial" and bar.flexibility and bar.end:
            flexibility = evaluate(bar.flexibility)
            own = {(i, j): tidy(states[i][bar] * states[j][bar] * flexibility) for i, j in pairs}
            sums = {pair: tidy(sums[pair] + own[pair]) for pair in pairs}
            forces = (notation.numbers.coefficient(state[bar]) for state in states)
            label, over = notation.problem.label(bar.end), notation.over_rigidity
            member = notation.problem.member(bar.end)
            assert member.axial_rigidity is not None
            sizes = (notation.numbers.datum(member.length), notation.rigidity_text(member.axial_rigidity))
            rows.append(
                row(label, *sizes[: 1 + differ], over(flexibility), *forces, *map(over, own.values()))
            )
    if pairs:
        cells = (_sum(sheet, size, (names or {}).get(pair)) for pair, size in sums.items())
        totals = row("Sum", *[""] * (len(states) + 2 + differ), *cells)
        rows.append(Row(totals.cells, strong=True))
    multiplied = ((letters[i] ** 2 if i == j else letters[i] * letters[j]) * L / EA for i, j in pairs)
    head: list[Words] = ["Bar", L, *[EA] * differ, L / EA, *letters, *multiplied]
    caption = text("Bar forces in the primary structure", ", and their products" if pairs else "")
    sheet.add(Table(row(*head).cells, tuple(rows), "l" + "r" * (len(head) - 1), caption))
    return sums


def _sum(sheet: Sheet, size: Expr, name: Symbol | None) -> Formula:
    write = sheet.notation.over_rigidity
    return sheet.work_inline(name, write(size), write=write)[1] if name else write(size)
