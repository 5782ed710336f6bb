"""The primary structure under each unit redundant, and under a unit load at each joint of the path."""

from collections.abc import Mapping, Sequence
from itertools import combinations_with_replacement

from handcalc.algebra import Expr
from handcalc.model import DOWN
from handcalc.sheet import Sheet, value
from handcalc.steps.equilibrium.forces import Push
from handcalc.steps.primary.cases import MOST_SHOWN, NamedState, draw_cases, list_forces, tabulate_moments
from handcalc.steps.primary.primary_reactions import PrimaryReactions
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.theory import (
    bar_rigidity,
    in_symbols,
    letters_in_words,
    member_length,
    over_rigidity_in_words,
)
from handcalc.steps.primary.truss_joints import work_unit_joints
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.steps.primary.work_terms import WorkTerm, sources_of, sum_of_work, work_terms
from handcalc.trace.blocks import Table, row
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, Symbol, total
from handcalc.trace.text import Words, joined, text

Flexibility = Mapping[tuple[int, int], Expr]

_MOST_DRAWN = 3
_MOST_TERMS = 4
"""A truss's sum of more products than this has only its first written out."""


def unit_cases(primary: Primary) -> list[NamedState]:
    return [
        NamedState(unit, text(name, " = 1"), name.subscript, redundants=[action])
        for name, unit, action in zip(primary.names, primary.units, primary.redundants, strict=True)
    ]


def joint_case(joint: str, state: State) -> NamedState:
    """Primed where the joint's name could be a redundant's number."""
    return NamedState(state, text(f"a unit load at {joint}"), joint, int(joint.isdigit()))


def say_reactions(sheet: Sheet, primary: Primary, case: NamedState, wanted: State | None = None) -> None:
    """Under the unit load at a joint."""
    joint = case.subscript
    load = Push(joint, primary.structure.problem.position(joint), ONE, DOWN)
    statics = PrimaryReactions(Sheet(sheet.notation), primary, [load])
    solved = statics.solve(wanted or case.state, lambda each: each.name, sheet.notation.numbers.coefficient)
    if said := statics.in_words(list(solved)):
        sheet.say("Under ", case.cause, ": ", joined("; ", said), ".")


def show_cases(sheet: Sheet, primary: Primary, loaded: Sequence[NamedState], *, reactions: bool) -> None:
    """A long beam's moments are plain triangles, so its `reactions` are worked only if they are wanted."""
    problem, cases = primary.structure.problem, unit_cases(primary)[:MOST_SHOWN]
    if len(cases) == _MOST_DRAWN and not problem.is_plain:
        for column, case in zip(sheet.columns(3), cases, strict=True):
            draw_cases(column, primary, [case], 3)
    elif len(cases) <= _MOST_DRAWN or not problem.is_beam:
        draw_cases(sheet.flowing(), primary, cases)
    plain = problem.is_beam and not problem.hinges and all(each.turns for each in primary.redundants)
    if reactions or not plain:
        statics = PrimaryReactions(sheet, primary)
        for case in cases:
            found = statics.under_unit(case.state, case.cause, case.subscript)
            if not problem.is_truss:
                list_forces(sheet, primary, case, found)
    elif len(cases) > _MOST_DRAWN:
        sheet.say("Each unit moment falls straight to zero at the next support.")
    if problem.is_truss:
        work_unit_joints(sheet, primary, cases)
    if loaded:
        sheet.say("A downward unit load at a joint of the path will give that joint's movement.")
    for case in loaded[: 1 if problem.is_truss else None]:
        say_reactions(sheet, primary, case)
        if not problem.is_truss:
            list_forces(sheet, primary, case, [a for a in case.state.forces if a.is_reaction])
    tabulate_moments(sheet, primary, [*cases, *loaded])
    if len(primary.redundants) > MOST_SHOWN:
        sheet.say(f"The other {len(primary.redundants) - MOST_SHOWN} go the same way.")


def tabulate_bars(sheet: Sheet, primary: Primary, columns: Mapping[Symbol, State], caption: Words) -> None:
    notation, rows = sheet.notation, []
    for bar in primary.structure.actions:
        if bar.kind == "axial" and bar.flexibility and bar.end and any(s[bar] for s in columns.values()):
            forces = (notation.numbers.coefficient(state[bar]) for state in columns.values())
            flexibility = notation.over_rigidity(evaluate(bar.flexibility))
            rows.append(row(notation.problem.label(bar.end), flexibility, *forces))
    head = row("Bar", member_length(notation) / bar_rigidity(notation), *columns).cells
    sheet.add(Table(head, tuple(rows), "l" + "r" * (len(head) - 1), text(caption)))


def work_movement(sheet: Sheet, name: Symbol, terms: list[WorkTerm]) -> Symbol:
    if not sheet.notation.problem.is_truss or len(terms) <= _MOST_TERMS:
        return work_terms(sheet, name, terms)
    write = sheet.notation.over_rigidity
    formula = total([terms[0].formula(), *(write(term.value()) for term in terms[1:])])
    return sheet.work(name, formula, filled=formula, write=write)


def work_flexibility(sheet: Sheet, primary: Primary) -> Flexibility:
    notation, work, units = sheet.notation, VirtualWork(primary.structure), primary.units
    pairs = combinations_with_replacement(range(len(units)), 2)
    sums = {(i, j): work.terms(units[i], [(units[j], ONE)]) for i, j in pairs}
    sources = sources_of(term for terms in sums.values() for term in terms)
    first, second = "11" if len(units) == 1 else "ij"
    f = notation.name("f", first + second)
    sheet.say(
        text("By virtual work, the movement along ", notation.name("X", first), " due to "),
        text(notation.name("X", second), " = 1 is ", f, " = "),
        text(in_symbols(notation, sources, (first, 0), (second, 0), loaded=False), "."),
        letters_in_words(notation, sources),
        over_rigidity_in_words(notation, (term for terms in sums.values() for term in terms)),
        " There are too many to write out, so their values stand in the equations."
        * (len(units) > MOST_SHOWN),
    )
    found, lines = {}, sheet.flowing()
    for (i, j), terms in sums.items():
        if terms and len(units) <= MOST_SHOWN:
            size = value(work_movement(lines, notation.name("f", f"{i + 1}{j + 1}"), terms))
        else:
            size = sum_of_work(terms)
        found[i, j] = found[j, i] = size
    if not all(sums.values()) and len(units) <= MOST_SHOWN:
        sheet.say("The other pairs strain no member in common, and give zero.")
    return found
