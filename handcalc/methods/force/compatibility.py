"""The movements along the redundants, and the equations that close them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import combinations_with_replacement

from handcalc.algebra import Expr, Linear, S, symbol, tidy
from handcalc.sheet import Notation, Sheet, value
from handcalc.steps.primary.bars import Pair, tabulate_bars
from handcalc.steps.primary.cases import MOST_SHOWN
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.theory import SUM, in_symbols, letters_in_words, over_rigidity_in_words
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.steps.primary.work_terms import (
    Source,
    WorkTerm,
    expand_first_integral,
    sources_of,
    sum_of_work,
    work_terms,
)
from handcalc.steps.solving.elimination import System
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, ZERO, Formula, Symbol, on_one_line, total
from handcalc.trace.text import listed, sentence, text

_MOST_LISTED = 3


def write_movements(sheet: Sheet, primary: Primary, *, least_work: bool) -> list[Linear[int]]:
    """The whole movement along each redundant, in terms of them all."""
    if not primary.redundants:
        return []
    return _by_least_work(sheet, primary) if least_work else _by_flexibility(sheet, primary)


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
    _begin_flexibility(sheet, sums, primary)
    if len(names) > MOST_SHOWN:
        sheet.say("There are too many to write out, so only their values are given.")
        return _rows({pair: sum_of_work(terms) for pair, terms in sums.items()}, len(names))
    called = {(i, j): notation.name("f", f"{i}{j}") if i else notation.name("D", f"{j}L") for i, j in sums}
    of_bars = {p: called[p] for p, terms in sums.items() if set(sources_of(terms)) <= {Source.STRETCH}}
    tabulated = tabulate_bars(sheet, primary, of_bars) if notation.problem.is_truss else {}
    expand_first_integral(sheet, (term for terms in sums.values() for term in terms))
    found, of_loads = {}, sheet.flowing()
    of_units = of_loads if tabulated else sheet.flowing()
    # The six short coefficients of one member stand in two columns, with the squares first.
    is_short = len(names) == 3 and all(len(terms) == 1 for (i, _), terms in sums.items() if i)
    squares, others = sheet.columns(2) if is_short and not notation.symbolic else (of_units, of_units)
    for (i, j), terms in sums.items():
        lines = of_loads if not i else squares if i == j else others
        column = tabulated.get((i, j))
        if column is not None and (i, j) in of_bars:
            found[i, j] = column
        else:
            found[i, j] = value(_work_movement(lines, called[i, j], terms, column))
    if len(names) <= _MOST_LISTED:
        sizes = (
            text(called[pair], " = ", on_one_line(notation.over_rigidity(found[pair]))) for pair in found
        )
        sheet.summary.say("These give ", listed(list(sizes)), ".")
    else:
        f, D = notation.name("f", "ij"), notation.name("D", "iL")
        sheet.summary.say("Each ", f, " is a coefficient below, and each ", D, " is taken to the right side.")
    return _rows(found, len(names))


def _begin_flexibility(sheet: Sheet, sums: Mapping[Pair, list[WorkTerm]], primary: Primary) -> None:
    notation, every = sheet.notation, [term for terms in sums.values() for term in terms]
    count = len(primary.redundants)
    i, j = "11" if count == 1 else "ij"
    names = {"D": notation.name("D", f"{i}L"), "f": notation.name("f", i + j)}
    why = sentence(
        "{D} is the movement along {along} in the load case, and {f} that due to {unit} = 1.",
        along=notation.name("X", i),
        unit=notation.name("X", j),
        **names,
    )
    why += text(" Each is found by virtual work", ", and the reciprocal theorem gives " * (count > 1))
    why += text(names["f"], " = ", notation.name("f", "ji"), ".") if count > 1 else text(".")
    why += letters_in_words(notation, sources_of(every)) + over_rigidity_in_words(notation, every)
    if any(action.kind in ("axial", "tie") and action.flexibility for action in primary.redundants):
        which = "The" if count == 1 else "A"
        why += text(f" {which} cut bar still stretches, so it counts in ", notation.name("f", i + i), ".")
    sheet.begin("flexibility", f"Movements along the redundant{'s' * (count > 1)}", why)
    of_loads = sources_of(term for (first, _), terms in sums.items() if not first for term in terms)
    of_units = sources_of(term for (first, _), terms in sums.items() if first for term in terms)
    sheet.summary.equate(
        *_compatibility(notation, count, _settles(primary)), lead="Compatibility", general=True
    )
    general = sheet.flowing().key
    general.equate(names["D"], in_symbols(notation, of_loads, ("0", 0), (i, 0)), general=True)
    general.equate(names["f"], in_symbols(notation, of_units, (i, 0), (j, 0), loaded=False), general=True)


def _work_movement(sheet: Sheet, name: Symbol, terms: list[WorkTerm], of_bars: Expr | None) -> Symbol:
    if of_bars is None:
        return work_terms(sheet, name, terms)
    column = WorkTerm(Source.STRETCH, lambda: of_bars, lambda: sheet.notation.over_rigidity(of_bars))
    return work_terms(sheet, name, [column, *(term for term in terms if term.source is not Source.STRETCH)])


def _by_least_work(sheet: Sheet, primary: Primary) -> list[Linear[int]]:
    notation, names, work = sheet.notation, primary.names, VirtualWork(primary.structure)
    if len(names) > MOST_SHOWN:
        # A derivative is integrated in parts: that of the loads, and that of each redundant.
        parts = _movements(primary)
        _begin_least_work(sheet, parts.values(), len(names))
        sheet.say("There are too many terms to write out, so each derivative is given already summed.")
        rows = _rows({pair: sum_of_work(terms) for pair, terms in parts.items()}, len(names))
        for name, row in zip(names, rows, strict=True):
            formula = _linear(notation, row, names)
            sheet.key.equate(_derivative(name, evaluate(formula)), formula)
        return rows
    real = [(primary.loaded, ONE), *zip(primary.units, names, strict=True)]
    pairs = zip(primary.units, primary.redundants, strict=True)
    sums = [work.terms(unit, real, redundant) for unit, redundant in pairs]
    _begin_least_work(sheet, sums, len(names))
    if notation.problem.is_truss:
        tabulate_bars(sheet, primary)
    rows, nothing = [], {symbol(name.name): S.Zero for name in names}
    for name, terms in zip(names, sums, strict=True):
        formula = total(term.formula() for term in terms)
        size = evaluate(formula)
        constant = tidy(size.xreplace(nothing))
        counts = [tidy(size.xreplace(nothing | {key: S.One}) - constant) for key in nothing]
        rows.append(Linear({j: count for j, count in enumerate(counts) if count != 0}, constant))
        sheet.key.equate(_derivative(name, size), formula, _linear(notation, rows[-1], names))
    return rows


def _derivative(redundant: Symbol, size: Expr | None) -> Symbol:
    return replace(redundant, name=f"dU_d{redundant.name}", letter="∂U*/∂X", value=size)


def _begin_least_work(sheet: Sheet, sums: Iterable[list[WorkTerm]], count: int) -> None:
    every = [term for terms in sums for term in terms]
    why = sentence(
        "The complementary energy U* adds up {energies}. Every force is that under the loads plus each "
        "redundant times its unit force, so its derivative with respect to a redundant is that unit force.",
        energies=listed([source.value for source in sources_of(every)]),
    )
    notation, sources = sheet.notation, sources_of(every)
    why += letters_in_words(notation, sources) + over_rigidity_in_words(notation, every)
    sheet.begin("flexibility", "Least work", why)
    i = "1" if count == 1 else "i"
    general = in_symbols(notation, sources, ("", 0), (i, 0))
    sheet.key.equate(_derivative(notation.name("X", i), None), general, general=True)


def _linear(notation: Notation, form: Linear[int], names: list[Symbol]) -> Formula:
    terms = (notation.over_rigidity(count) * names[j] for j, count in form.terms.items())
    return total([notation.over_rigidity(form.constant), *terms])


def solve_redundants(
    sheet: Sheet, primary: Primary, rows: list[Linear[int]], *, least_work: bool
) -> list[Symbol]:
    if not rows:
        return []
    notation, names = sheet.notation, primary.names
    gaps = [-action.imposed if action.is_rigid_reaction else S.Zero for action in primary.redundants]
    _begin_compatibility(sheet, len(rows), settles=_settles(primary), least_work=least_work)
    units = [action.unit(notation) for action in primary.redundants]
    if len(rows) == 1:
        [form], gap = rows, notation.numbers.datum(gaps[0])
        sheet.key.equate(_linear(notation, form, names), gap)
        formula = total([gap, -notation.over_rigidity(form.constant)]) / notation.over_rigidity(form[0])
        return [sheet.key.work(names[0], formula, units[0])]
    if reference := notation.reference:
        size = text(" = ", notation.numbers.datum(reference.value)) if reference.value is not None else ()
        sheet.key.say("With the values put in, and multiplied by ", reference, size, ":")
    forms = [
        (form - Linear({}, gap)) * notation.reference_value for form, gap in zip(rows, gaps, strict=True)
    ]
    system = System(sheet, dict(enumerate(names)), units.__getitem__, first=sheet.next_tag)
    system.write(forms)
    found = list(replace(system, is_key=False).solve(forms).values())
    results = sheet.flowing().summary
    for name, unit in zip(found, units, strict=True):
        results.equate(name, notation.numbers.result(value(name)), unit=sheet.unit_of(value(name), unit))
    return found


def _settles(primary: Primary) -> bool:
    return any(action.is_rigid_reaction and action.imposed != 0 for action in primary.redundants)


def _compatibility(notation: Notation, count: int, settles: bool) -> tuple[Formula, Formula]:
    """The two sides of D + fX = 0."""
    name = notation.name
    i, j = "11" if count == 1 else "ij"
    restored = name("f", i + j) * name("X", j)
    return name("D", f"{i}L") + (SUM * restored if count > 1 else restored), name("δ", i) if settles else ZERO


def _begin_compatibility(sheet: Sheet, count: int, *, settles: bool, least_work: bool) -> None:
    name = sheet.notation.name
    i = "1" if count == 1 else "i"
    movement, gap = _compatibility(sheet.notation, count, settles)
    closes = text(gap, ", that of its support if it has one, or else zero") if settles else text("zero")
    each = "the" if count == 1 else "each"
    subject = f"In the real structure, the movement along {each} redundant"
    if least_work:
        subject = f"{each.capitalize()} derivative is the movement along its redundant, which"
    sheet.begin("solution", "Compatibility", f"{subject} is ", closes, ".")
    if least_work:
        sheet.key.equate(_derivative(name("X", i), None), gap, general=True)
    else:
        sheet.equate(movement, gap, general=True)
