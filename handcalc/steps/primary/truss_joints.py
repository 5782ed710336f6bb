"""The bar forces of a primary truss in each of its cases, by the steps that statics takes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from handcalc.algebra import Expr, S
from handcalc.model import Vector
from handcalc.sheet import Sheet
from handcalc.steps.primary.primary_reactions import loaded_name
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.structure import Action
from handcalc.steps.trusses.brief import LoadCase, tabulate_joints, visits_in_brief
from handcalc.steps.trusses.checks import check_table, spare_balances
from handcalc.steps.trusses.equations import Written
from handcalc.steps.trusses.planning import Planner, Visit
from handcalc.steps.trusses.rules import force_rule
from handcalc.steps.trusses.truss import PinLoad, Pull, Truss, pin_loads
from handcalc.trace.formula import Symbol
from handcalc.trace.rules import Rule
from handcalc.trace.symbols import in_lower_case
from handcalc.trace.text import text

if TYPE_CHECKING:
    from handcalc.steps.primary.cases import NamedState

_MOST_CASES = 3

Rename = Callable[[Symbol], Symbol]


def _truss(primary: Primary, loads: Sequence[PinLoad], rename: Rename = lambda name: name) -> Truss:
    held = (action for action in primary.structure.actions if action.is_reaction)
    reactions = [Pull(rename(each.name), each.joint, each.way) for each in held if each.way]
    return Truss(primary.structure.notation, reactions, loads, rename)


def _given(primary: Primary) -> list[Action]:
    return [each for each in primary.structure.actions if each.is_reaction or each in primary.redundants]


def _case(
    primary: Primary,
    heading: Symbol,
    state: State,
    loads: Sequence[PinLoad],
    rename: Rename = lambda name: name,
) -> LoadCase:
    notation = primary.structure.notation
    write = notation.numbers.result if state.loaded else notation.numbers.coefficient
    values = {rename(a.name): notation.valued(rename(a.name), state[a], write) for a in _given(primary)}
    return LoadCase(heading, loads, values, write)


def work_joints(sheet: Sheet, primary: Primary, cases: Sequence[NamedState]) -> None:
    """One table, with a column for the loads and for each redundant, whose reactions are known."""
    notation, loads = sheet.notation, pin_loads(sheet.notation.problem)
    first, *units = columns = [
        _case(primary, case.name(notation, "N"), case.state, loads if case.state.loaded else [])
        for case in cases[:_MOST_CASES]
    ]
    cut = [action for action in primary.redundants if not action.is_reaction]
    notes = text(
        "Each row is one balance, which finds one bar. ",
        "In a unit case the loads are left out. " * bool(units and loads),
        text("The cut bar has ", first.heading, " = 0 and ", units[0].heading, " = 1. ")
        if len(cut) == len(primary.units) == 1
        else "A cut bar carries 1 in its own unit case, and otherwise nothing. " * bool(cut),
    )
    tabulate_joints(sheet, _truss(primary, loads), columns, notes)
    sheet.record(_loaded_rules, sheet, primary)


def work_unit_joints(sheet: Sheet, primary: Primary, cases: Sequence[NamedState]) -> None:
    """The same table, where there is no load case."""
    columns = [_case(primary, case.name(sheet.notation, "N"), case.state, []) for case in cases[:_MOST_CASES]]
    tabulate_joints(
        sheet, _truss(primary, []), columns, text("Each row is one balance, which finds one bar. ")
    )


def _loaded_rules(sheet: Sheet, primary: Primary) -> Iterator[Rule]:
    """Of the bars that the joints give one at a time under the loads."""
    notation, rename = sheet.notation, partial(loaded_name, sheet.notation)
    names = (notation.valued(rename(a.name), primary.loaded[a]) for a in primary.structure.actions)
    values = {name: name for name in names}
    truss = _truss(primary, pin_loads(notation.problem), rename)
    for move in Planner(truss, {rename(each.name) for each in _given(primary)}).every_bar():
        if isinstance(move, Visit) and move.body.pin:
            for name, balance in move.finds.items():
                yield from force_rule(Written(sheet, balance), name, values)


def work_unit_load(
    sheet: Sheet, primary: Primary, heading: Symbol, joint: str, way: Vector, state: State
) -> None:
    """The same table for a unit force at a joint, in small letters."""
    loads = [PinLoad(S.One, joint, way, is_virtual=True)]
    cut = "A cut bar carries nothing. " * any(not each.is_reaction for each in primary.redundants)
    case, notes = (
        _case(primary, heading, state, loads, in_lower_case),
        text("The joints give ", heading, ". ", cut),
    )
    tabulate_joints(sheet, _truss(primary, loads, in_lower_case), [case], notes, draws=False)


def check_spare_joints(sheet: Sheet, primary: Primary, forces: Mapping[Action, Expr]) -> None:
    """A gap closes on wrong primary forces too, so their test is the balances that did not find them."""
    notation, given = sheet.notation, {each.name for each in _given(primary)}
    truss = _truss(primary, pin_loads(notation.problem))
    visits = visits_in_brief(truss, given)
    if not given.union(*(visit.finds for visit in visits)) >= {*truss.bars.values()}:
        return
    spare = spare_balances(truss.pins.values(), [each for visit in visits for each in visit.balances])
    values = {a.name: notation.valued(a.name, forces.get(a, S.Zero)) for a in primary.structure.actions}
    if table := check_table(sheet, spare, values):
        sheet.say("Joint balances that were not used to find a bar check the statics. Their two sides agree:")
        sheet.add(table)
