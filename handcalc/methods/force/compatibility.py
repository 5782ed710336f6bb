"""The movements along the redundants, and the equations that close them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import combinations_with_replacement

from handcalc.algebra import Expr, Linear, S, symbol, tidy
from handcalc.methods.force.bars import Pair, tabulate_bars
from handcalc.methods.force.primary import MOST_SHOWN
from handcalc.methods.force.redundants import Primary
from handcalc.methods.force.virtual_work import VirtualWork
from handcalc.sheet import Notation, Sheet, value
from handcalc.sheet.arrays import LARGEST_SHOWN, Array, vector, written
from handcalc.steps.solving.simultaneous import column, solve_rows
from handcalc.steps.solving.virtual_work import (
    Source,
    WorkTerm,
    sources_in_words,
    sources_of,
    sum_of_work,
    work_terms,
)
from handcalc.trace.blocks import MatrixEquation
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, Formula, Symbol, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, listed, sentence, text


def _over_rigidity_in_words(notation: Notation, terms: Iterable[WorkTerm]) -> Text:
    """Says where 400/EA comes from, when the term was 0.002."""
    reference, own = notation.reference, Source.STRETCH if notation.problem.is_truss else Source.BENDING
    if reference is None or reference.value is None or all(term.source is own for term in terms):
        return ()
    size = notation.numbers.datum(reference.value)
    return text(
        " A term without ", reference, " is put over it by multiplying by ", size / reference, ", which is 1."
    )


def work_compatibility(sheet: Sheet, primary: Primary, *, least_work: bool) -> list[Symbol]:
    if not primary.redundants:
        return []
    set_out = _by_least_work if least_work else _by_flexibility
    return _solve(sheet, primary, set_out(sheet, primary))


def _movements(primary: Primary) -> dict[Pair, list[WorkTerm]]:
    """The terms of each D_iL and f_ij. By the reciprocal theorem, f_ji needs none of its own."""
    work, units = VirtualWork(primary.structure), dict(enumerate(primary.units, 1))
    sums = {}
    for i, redundant in enumerate(primary.redundants, 1):
        sums[0, i] = work.terms(units[i], [(primary.loaded, ONE)], redundant)
    for i, j in combinations_with_replacement(units, 2):
        sums[i, j] = work.terms(units[i], [(units[j], ONE)])
    return sums


def _rows(movements: Mapping[Pair, Expr], count: int) -> list[Linear[int]]:
    """The whole movement along each redundant, in terms of them all."""
    rows = []
    for i in range(1, count + 1):
        entries = [movements[min(i, j), max(i, j)] for j in range(1, count + 1)]
        rows.append(Linear({j: entry for j, entry in enumerate(entries) if entry != 0}, movements[0, i]))
    return rows


def _by_flexibility(sheet: Sheet, primary: Primary) -> list[Linear[int]]:
    notation, names, sums = sheet.notation, primary.names, _movements(primary)
    every = [term for terms in sums.values() for term in terms]
    sheet.begin(
        "flexibility",
        "Movements along the redundants",
        named("D", "iL"),
        " is the movement along ",
        named("X", "i"),
        " that the loads cause, and ",
        named("f", "ij"),
        " that which a unit value of ",
        named("X", "j"),
        " causes. Each comes from virtual work. ",
        sources_in_words(every),
        _over_rigidity_in_words(notation, every),
    )
    if len(names) > MOST_SHOWN:
        sheet.say("There are too many to write out, so only their values are given.")
        return _rows({pair: sum_of_work(terms) for pair, terms in sums.items()}, len(names))
    tabulated = tabulate_bars(sheet, primary) if notation.problem.is_truss else {}
    found = {}
    for (i, j), terms in sums.items():
        name = notation.name("f", f"{i}{j}") if i else notation.name("D", f"{j}L")
        found[i, j] = value(_work_movement(sheet, name, terms, tabulated.get((i, j))))
    return _rows(found, len(names))


def _work_movement(sheet: Sheet, name: Symbol, terms: list[WorkTerm], of_bars: Expr | None) -> Symbol:
    if of_bars is None:
        return work_terms(sheet, name, terms)
    column = WorkTerm(Source.STRETCH, lambda: of_bars, lambda: sheet.notation.over_rigidity(of_bars))
    others = [term for term in terms if term.source is not Source.STRETCH]
    return work_terms(sheet, name, [column, *others], "with the table's sum" if others else "the table's sum")


def _by_least_work(sheet: Sheet, primary: Primary) -> list[Linear[int]]:
    notation, names, work = sheet.notation, primary.names, VirtualWork(primary.structure)
    if len(names) > MOST_SHOWN:
        # A derivative is integrated in parts: that of the loads, and that of each redundant.
        parts = _movements(primary)
        _begin_least_work(sheet, parts.values())
        sheet.say("There are too many terms to write out, so each derivative is given already summed.")
        rows = _rows({pair: sum_of_work(terms) for pair, terms in parts.items()}, len(names))
        for name, row in zip(names, rows, strict=True):
            formula = _linear(notation, row, names)
            sheet.equate(_derivative(name, evaluate(formula)), formula)
        return rows
    real = [(primary.loaded, ONE), *zip(primary.units, names, strict=True)]
    pairs = zip(primary.units, primary.redundants, strict=True)
    sums = [work.terms(unit, real, redundant) for unit, redundant in pairs]
    _begin_least_work(sheet, sums)
    if notation.problem.is_truss:
        tabulate_bars(sheet, primary, products=False)
    rows, nothing = [], {symbol(name.name): S.Zero for name in names}
    for name, terms in zip(names, sums, strict=True):
        formula = total(term.formula() for term in terms)
        size = evaluate(formula)
        constant = tidy(size.xreplace(nothing))
        counts = [tidy(size.xreplace(nothing | {key: S.One}) - constant) for key in nothing]
        rows.append(Linear({j: count for j, count in enumerate(counts) if count != 0}, constant))
        sheet.equate(_derivative(name, size), formula, _linear(notation, rows[-1], names))
    return rows


def _derivative(redundant: Symbol, size: Expr) -> Symbol:
    return replace(redundant, name=f"dU_d{redundant.name}", letter="∂U*/∂X", value=size)


def _begin_least_work(sheet: Sheet, sums: Iterable[list[WorkTerm]]) -> None:
    every = [term for terms in sums for term in terms]
    why = sentence(
        "The complementary energy U* adds up {energies}. Every force is that under the loads plus each "
        "redundant times its unit force, so its derivative with respect to a redundant is that unit force.",
        energies=listed([source.energy for source in sources_of(every)]),
    )
    sheet.begin("flexibility", "Least work", why, _over_rigidity_in_words(sheet.notation, every))


def _linear(notation: Notation, form: Linear[int], names: list[Symbol]) -> Formula:
    terms = (notation.over_rigidity(count) * names[j] for j, count in form.terms.items())
    return total([notation.over_rigidity(form.constant), *terms])


def _solve(sheet: Sheet, primary: Primary, rows: list[Linear[int]]) -> list[Symbol]:
    notation, names = sheet.notation, primary.names
    gaps = [-action.imposed if action.is_rigid_reaction else S.Zero for action in primary.redundants]
    closes = "that of its support, or else zero" if any(gap != 0 for gap in gaps) else "zero"
    sheet.begin(
        "solution", "Compatibility", f"In the real structure, the movement along each redundant is {closes}."
    )
    units = [action.unit(notation) for action in primary.redundants]
    if len(rows) == 1:
        [form], gap = rows, notation.numbers.datum(gaps[0])
        sheet.equate(_linear(notation, form, names), gap)
        formula = total([gap, -notation.over_rigidity(form.constant)]) / notation.over_rigidity(form[0])
        return [sheet.work(names[0], formula, units[0])]
    if len(rows) <= LARGEST_SHOWN:
        flexibility = Array([[form[j] for j in range(len(rows))] for form in rows], power=-1)
        loads = written(notation, vector((form.constant for form in rows), power=-1))
        ends = written(notation, vector(gaps, power=None))
        matrix = written(notation, flexibility)
        sheet.add(MatrixEquation((*loads, "+", *matrix, column([*names]), "=", *ends)))
    else:
        for form, size in zip(rows, gaps, strict=True):
            sheet.equate(_linear(notation, form, names), notation.numbers.datum(size))
    equations = [form - Linear({}, size) for form, size in zip(rows, gaps, strict=True)]
    solved = solve_rows(sheet, equations, list(range(len(rows))))
    return [sheet.work(name, notation.numbers.result(solved[j]), units[j]) for j, name in enumerate(names)]
