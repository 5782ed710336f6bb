"""End moments and reactions, a column for each method."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import compress

from handcalc.algebra import Expr, tidy
from handcalc.sheet import Notation, Options
from handcalc.steps.closing.requested_results import Group, requested_results
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method, Stage
from handcalc.trace.blocks import Block, ColumnGroup, Row, Table, paragraph, row
from handcalc.trace.steps import Step
from handcalc.trace.symbols import GREEK, named
from handcalc.trace.text import listed_names, text
from handcalc.tutor.asked_values import MOVEMENTS, asked_values


def _spread(notation: Notation, values: Sequence[Expr]) -> float:
    differences = [notation.problem.estimate(tidy(value - values[0])) for value in values]
    spread = max(differences) - min(differences)
    return spread if spread > 1e-14 * abs(notation.problem.estimate(values[0])) else 0.0


def _asked_rows(notation: Notation, worked: Mapping[Method, EngineResult], asked: Options) -> Iterator[Row]:
    """An approximate method has no movements."""
    problem = notation.problem
    columns = [list(asked_values(problem, asked, each.results)) for each in worked.values()]
    for name, first in {each.name: each for column in columns for each in column}.items():
        found = [next((each.value for each in column if each.name == name), None) for column in columns]
        unit = "" if first.value.free_symbols or notation.symbolic else f" ({first.unit(problem)})"
        show = notation.over_rigidity if first.part in MOVEMENTS and not unit else notation.numbers.result
        cells = ("–" if value is None else show(value) for value in found)
        letter, bracket, place = name.partition("(")
        yield row(text(named(GREEK.get(letter, letter)), bracket + place + unit), *cells)


def results_step(
    notation: Notation, worked: Mapping[Method, EngineResult], asked: Options
) -> tuple[Step, float]:
    """With the largest difference, as a share of the largest value of its kind."""
    problem, units = notation.problem, notation.units
    lines = list(zip(*(requested_results(problem, each.results) for each in worked.values()), strict=True))
    exact = [not method.estimate for method in worked]
    judged = exact if sum(exact) > 1 else [True] * len(worked)
    rows: list[Row] = []
    largest = 0.0
    for group in Group:
        own = [line for line in lines if line[0].group is group]
        values = [[each.value for each in line] for line in own]
        size = max((abs(problem.estimate(value)) for line in values for value in line), default=0) or 1.0
        largest = max([largest, *(_spread(notation, list(compress(line, judged))) / size for line in values)])
        for (first, *_), found in zip(own, values, strict=True):
            if group is Group.BAR_FORCES or any(value != 0 for value in found):
                unit = units.force if first.is_force else units.moment
                in_symbols = not unit or any(value.free_symbols for value in found)
                name = text(notation.name(first.letter, first.place), "" if in_symbols else f" ({unit})")
                rows.append(row(name, *map(notation.numbers.result, found)))
        rows[-1:] = [replace(last, rule_below=True) for last in rows[-1:]]
    rows += _asked_rows(notation, worked, asked)
    head = ((), *(text(method.title) for method in worked))
    # A table of grouped columns is kept whole, in small type if need be.
    groups = (ColumnGroup((), 1), ColumnGroup(text("Method"), len(worked))) if len(worked) > 5 else ()
    blocks: list[Block] = [Table(head, tuple(rows), "l" + "r" * len(worked), groups=groups)] if rows else []
    rigorous = dict(compress(worked.items(), judged))
    if len(rigorous) > 1:
        aside = " The approximate methods are left out of that." * (not all(judged))
        blocks.append(paragraph(_verdict(rigorous, largest), aside, _independence(list(rigorous))))
    return Step("comparison", "The results side by side", (), tuple(blocks)), largest


def _verdict(worked: Mapping[Method, EngineResult], largest: float) -> str:
    if not largest:
        return "Every method gives exactly the same results."
    rounded = [method.in_a_list for method, each in worked.items() if not each.exact]
    cause = f" It comes from rounding in {listed_names(rounded)}." if 0 < len(rounded) < len(worked) else ""
    cause = "" if any(method.estimate for method in worked) else cause
    share = f"{100 * largest:.2g}% of the largest result of its kind"
    return f"The largest difference is {share}, before rounding to print.{cause}"


def _independence(methods: Sequence[Method]) -> str:
    """What their agreement proves. Those that start from fixed-end actions all read one table of them."""
    sharing = [method for method in methods if Stage.FIXED_END_MOMENTS in method.stages]
    witnesses = [method.phrase for method in methods if method not in sharing and not method.estimate]
    shared = "member stiffnesses and fixed-end actions"
    if sharing[1:] and witnesses:
        checks = "are independent checks" if witnesses[1:] else "is an independent check"
        return f" Only {listed_names(witnesses)} {checks}: the others share their {shared}."
    if sharing[1:]:
        return f" They share their {shared}, so their agreement is no check of those."
    return " They are independent checks of each other." if sharing and witnesses else ""
