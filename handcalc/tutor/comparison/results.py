"""End moments and reactions, a column for each method."""

from collections.abc import Mapping, Sequence
from itertools import compress

from handcalc.algebra import Expr, Rational, tidy
from handcalc.sheet import Notation
from handcalc.steps.closing.answer import in_units
from handcalc.steps.closing.requested_results import Group, requested_results
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method, Stage
from handcalc.trace.blocks import Block, Table, paragraph, row
from handcalc.trace.formula import Symbol
from handcalc.trace.steps import Step
from handcalc.trace.text import Words, listed_names, text

Rows = dict[Symbol, list[Expr]]


def _spread(notation: Notation, values: Sequence[Expr]) -> float:
    differences = [notation.problem.estimate(tidy(value - values[0])) for value in values]
    spread = max(differences) - min(differences)
    return spread if spread > 1e-14 * abs(notation.problem.estimate(values[0])) else 0.0


def results_step(notation: Notation, worked: Mapping[Method, EngineResult]) -> tuple[Step, float]:
    """With the largest difference, as a share of the largest value of its kind."""
    problem, units, results = notation.problem, notation.units, [each.results for each in worked.values()]
    lines = list(zip(*(requested_results(problem, each) for each in results), strict=True))
    signs = {
        Group.END_MOMENTS: f", {notation.style.sign} positive",
        Group.TORQUES: ", by the right-hand rule",
        Group.BAR_FORCES: ", tension positive",
        Group.REACTIONS: "",
    }
    tables = []
    for group, sign in signs.items():
        kept = [line for line in lines if line[0].group == group]
        kept = [
            line for line in kept if group is not Group.REACTIONS or any(each.value != 0 for each in line)
        ]
        used = {line[0].is_force for line in kept}
        unit = " and ".join(
            units.force if is_force else units.moment for is_force in sorted(used, reverse=True)
        )
        rows = {notation.name(line[0].letter, line[0].place): [each.value for each in line] for line in kept}
        tables.append((group.value + sign, unit, rows))
    blocks: list[Block] = []
    exact = [not method.estimate for method in worked]
    judged = exact if sum(exact) > 1 else [True] * len(worked)
    largest = 0.0
    for caption, unit, rows in tables:
        if rows:
            size = max(abs(problem.estimate(value)) for values in rows.values() for value in values) or 1.0
            largest = max(
                largest,
                *(_spread(notation, list(compress(values, judged))) / size for values in rows.values()),
            )
            blocks.append(_table(notation, worked, caption, unit, rows, size, judged))
    rigorous = dict(compress(worked.items(), judged))
    if len(rigorous) > 1:
        aside = " The approximate methods are left out of the differences." * (not all(judged))
        blocks.append(paragraph(_verdict(rigorous, largest), _independence(list(rigorous)), aside))
    return Step("comparison", "The results side by side", (), tuple(blocks)), largest


def _table(
    notation: Notation,
    worked: Mapping[Method, EngineResult],
    caption: str,
    unit: str,
    rows: Rows,
    size: float,
    judged: list[bool],
) -> Table:
    def difference(values: list[Expr]) -> Words:
        spread = _spread(notation, list(compress(values, judged)))
        if spread and any(value.free_symbols for value in values):
            return f"{100 * spread / size:.2g}%"
        return notation.numbers.decimal(Rational(f"{spread:.2g}"))

    lines = (
        row(name, *map(notation.numbers.result, values), difference(values)) for name, values in rows.items()
    )
    head = ((), *(text(method.title) for method in worked), text("Largest difference"))
    everything = [value for values in rows.values() for value in values]
    return Table(head, tuple(lines), "l" + "r" * (len(worked) + 1), in_units(caption, unit, everything))


def _verdict(worked: Mapping[Method, EngineResult], largest: float) -> str:
    if not largest:
        return "Every method gives exactly the same results."
    rounded = [method.title.lower() for method, each in worked.items() if not each.exact]
    cause = (
        f" Only what is rounded or approximate differs: {', '.join(rounded)}."
        if len(rounded) < len(worked)
        else ""
    )
    return f"The largest difference is {100 * largest:.2g}% of the largest result of its kind.{cause}"


def _independence(methods: Sequence[Method]) -> str:
    """What their agreement proves. Those that start from fixed-end actions all read one table of them."""
    sharing = [method for method in methods if Stage.FIXED_END_MOMENTS in method.stages]
    witnesses = [method.phrase for method in methods if method not in sharing and not method.estimate]
    shared = "member stiffnesses and fixed-end actions"
    if sharing[1:] and witnesses:
        return f" Only {listed_names(witnesses)} is an independent check: the others share their {shared}."
    if sharing[1:]:
        return f" They share their {shared}, so their agreement is no check of those."
    return " They are independent checks of each other." if sharing and witnesses else ""
