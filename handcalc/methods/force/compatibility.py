"""The movements along the redundants, and the equations that close them."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import combinations_with_replacement

from sympy import Expr, S

from handcalc.algebra.linear import Linear
from handcalc.algebra.values import add_up, symbol, tidy
from handcalc.methods.force.primary import MOST_SHOWN, redundant_names
from handcalc.methods.force.redundants import Primary
from handcalc.methods.force.structure import Action
from handcalc.methods.force.virtual_work import Term, VirtualWork
from handcalc.trace.blocks import MatrixEquation, Row, Table, row
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, Formula, Symbol, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, listed, text
from handcalc.working.arrays import LARGEST_SHOWN, Array, vector, written
from handcalc.working.notation import Notation
from handcalc.working.sheet import Sheet, value
from handcalc.working.simultaneous import column, solve_rows

_SOURCES = {
    "bending": "the integral of the two bending moments over EI",
    "shear": "the integral of the two shears over GA",
    "stretch": "the two axial forces times L/EA",
    "torsion": "the two torques times L/GJ",
    "springs": "the two forces in a spring over its stiffness",
    "growth": "the unit force in a member times its free growth",
    "temperature": "the free curvature times the area of the unit diagram",
    "settlement": "the reverse of a unit reaction times its support's movement",
}
_TABULATED = 2


def over_rigidity(notation: Notation, size: Expr) -> Formula:
    """960/EI, where EI has a value."""
    reference = notation.reference
    if reference is None or reference.value is None or size == 0:
        return notation.numbers.coefficient(size)
    return notation.numbers.coefficient(tidy(size * reference.value)) / reference


def sources_in_words(terms: Iterable[Term]) -> Text:
    used = {term.source for term in terms}
    return (
        text("Its terms are ", listed([words for source, words in _SOURCES.items() if source in used]), ".")
        if used
        else ()
    )


def work_terms(sheet: Sheet, name: Symbol, terms: list[Term]) -> Symbol:
    notation, formulas = sheet.notation, [term.formula() for term in terms]
    parts = (
        total(over_rigidity(notation, sheet.value_of(formula)) for formula in formulas)
        if len(terms) > 1
        else None
    )
    return sheet.work(name, total(formulas), then=parts, write=lambda size: over_rigidity(notation, size))


def _prescribed(action: Action) -> Expr:
    return -action.imposed if action.kind in ("hold", "clamp") else S.Zero


def work_compatibility(sheet: Sheet, primary: Primary, *, least_work: bool) -> list[Symbol]:
    if not primary.redundants:
        return []
    names = redundant_names(sheet.notation, primary)
    rows = (_by_least_work if least_work and len(names) <= MOST_SHOWN else _by_flexibility)(
        sheet, primary, names
    )
    return _solve(sheet, primary, names, rows)


def _by_flexibility(sheet: Sheet, primary: Primary, names: list[Symbol]) -> list[Linear[int]]:
    notation, work, units = sheet.notation, VirtualWork(primary.structure), primary.units
    pairs, comma = list(combinations_with_replacement(range(len(units)), 2)), "," * (len(units) > 9)
    sums = {
        notation.name("D", f"{i + 1}L"): work.terms(unit, [(primary.loaded, ONE)], primary.redundants[i])
        for i, unit in enumerate(units)
    }
    sums |= {
        notation.name("f", f"{i + 1}{comma}{j + 1}"): work.terms(units[i], [(units[j], ONE)])
        for i, j in pairs
    }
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
        sources_in_words(term for terms in sums.values() for term in terms),
    )
    if primary.structure.problem.is_truss and len(units) <= MOST_SHOWN:
        sheet.add(_bar_table(notation, primary))
    if len(units) <= MOST_SHOWN:
        found = [value(work_terms(sheet, name, terms)) for name, terms in sums.items()]
    else:
        sheet.say("There are too many to write out, so only their values are given.")
        found = [add_up(term.value() for term in terms) for terms in sums.values()]
    entries = dict(zip(pairs, found[len(units) :], strict=True))
    return [
        Linear(
            {j: entry for j in range(len(units)) if (entry := entries[min(i, j), max(i, j)]) != 0}, found[i]
        )
        for i in range(len(units))
    ]


def _bar_table(notation: Notation, primary: Primary) -> Table:
    bars = [action for action in primary.structure.actions if action.kind == "axial" and action.flexibility]
    states = [primary.loaded, *primary.units]
    letters = [
        notation.name("N", "0"),
        *(notation.name("n", str(number)) for number in range(1, len(states))),
    ]
    products = [
        pair
        for pair in combinations_with_replacement(range(len(states)), 2)
        if pair[1] and (len(states) <= _TABULATED + 1 or not pair[0])
    ]
    rows, sums = [], dict.fromkeys(products, S.Zero)
    for bar in bars:
        assert bar.flexibility and bar.end
        flexibility = evaluate(bar.flexibility)
        own = {(i, j): tidy(states[i][bar] * states[j][bar] * flexibility) for i, j in products}
        sums = {pair: tidy(sums[pair] + own[pair]) for pair in products}
        forces = (notation.numbers.coefficient(state[bar]) for state in states)
        rows.append(
            row(
                notation.problem.label(bar.end),
                over_rigidity(notation, flexibility),
                *forces,
                *(over_rigidity(notation, size) for size in own.values()),
            )
        )
    rows.append(
        Row(
            row(
                "Sum", *[""] * (len(states) + 1), *(over_rigidity(notation, size) for size in sums.values())
            ).cells,
            strong=True,
        )
    )
    L, EA = named("L"), named("EA")
    head: list[Words] = [
        "Bar",
        L / EA,
        *letters,
        *((letters[i] ** 2 if i == j else letters[i] * letters[j]) * L / EA for i, j in products),
    ]
    return Table(
        row(*head).cells,
        tuple(rows),
        "l" + "r" * (len(head) - 1),
        text("Bar forces in the primary structure, and their products"),
    )


def _by_least_work(sheet: Sheet, primary: Primary, names: list[Symbol]) -> list[Linear[int]]:
    notation, work = sheet.notation, VirtualWork(primary.structure)
    real = [(primary.loaded, ONE), *zip(primary.units, names, strict=True)]
    sums = [
        work.terms(unit, real, redundant)
        for unit, redundant in zip(primary.units, primary.redundants, strict=True)
    ]
    sheet.begin(
        "flexibility",
        "Least work",
        "Every force is that under the loads plus each redundant times its unit force. So the "
        "derivative of the "
        "complementary energy U* with respect to a redundant is the work of its unit forces on the "
        "true strains. ",
        sources_in_words(term for terms in sums for term in terms),
    )
    rows, nothing = [], {symbol(name.name): S.Zero for name in names}
    for name, terms in zip(names, sums, strict=True):
        formula = total(term.formula() for term in terms)
        size = evaluate(formula)
        constant = tidy(size.xreplace(nothing))
        counts = [tidy(size.xreplace(nothing | {key: S.One}) - constant) for key in nothing]
        rows.append(Linear({j: count for j, count in enumerate(counts) if count != 0}, constant))
        derivative = replace(name, name=f"dU_d{name.name}", letter="∂U*/∂X", value=size)
        sheet.equate(derivative, formula, _linear(notation, rows[-1], names))
    return rows


def _linear(notation: Notation, form: Linear[int], names: list[Symbol]) -> Formula:
    return total(
        [
            over_rigidity(notation, form.constant),
            *(over_rigidity(notation, n) * names[j] for j, n in form.terms.items()),
        ]
    )


def _solve(sheet: Sheet, primary: Primary, names: list[Symbol], rows: list[Linear[int]]) -> list[Symbol]:
    notation, units = sheet.notation, sheet.notation.units
    gaps = [_prescribed(action) for action in primary.redundants]
    closes = "that of its support, or else zero" if any(gap != 0 for gap in gaps) else "zero"
    sheet.begin(
        "solution", "Compatibility", f"In the real structure, the movement along each redundant is {closes}."
    )
    unit_names = [units.moment if action.turns else units.force for action in primary.redundants]
    if len(rows) == 1:
        [form], gap = rows, notation.numbers.datum(gaps[0])
        sheet.equate(_linear(notation, form, names), gap)
        formula = total([gap, -over_rigidity(notation, form.constant)]) / over_rigidity(notation, form[0])
        return [sheet.work(names[0], formula, unit_names[0])]
    if len(rows) <= LARGEST_SHOWN:
        flexibility = Array([[form[j] for j in range(len(rows))] for form in rows], power=-1)
        loads, ends = (
            written(notation, vector((form.constant for form in rows), power=-1)),
            written(notation, vector(gaps, power=None)),
        )
        sheet.add(
            MatrixEquation((*loads, "+", *written(notation, flexibility), column([*names]), "=", *ends))
        )
    else:
        for form, size in zip(rows, gaps, strict=True):
            sheet.equate(_linear(notation, form, names), notation.numbers.datum(size))
    solved = solve_rows(
        sheet,
        [form - Linear({}, size) for form, size in zip(rows, gaps, strict=True)],
        list(range(len(rows))),
    )
    return [
        sheet.work(name, notation.numbers.result(solved[j]), unit_names[j]) for j, name in enumerate(names)
    ]
