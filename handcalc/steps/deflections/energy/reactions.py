"""The reactions that a unit load or the dummy loads cause in the primary structure."""

from collections.abc import Mapping, Sequence
from functools import partial

from handcalc.algebra import Expr, symbol, tidy
from handcalc.model import UP
from handcalc.sheet import Notation, Sheet, value
from handcalc.steps.deflections.energy.forces import Forces
from handcalc.steps.deflections.energy.probes import Probe
from handcalc.steps.equilibrium.forces import Push, Unknown
from handcalc.steps.primary.primary_reactions import PrimaryReactions, Solved
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.structure import Action
from handcalc.trace.formula import ONE, Equality, Formula, Negative, Symbol, terms_of, total, unbracketed
from handcalc.trace.symbols import in_lower_case
from handcalc.trace.text import Text, joined, listed, text

_MOST_MEMBERS = 16
"""In a larger frame, the search for short equations takes longer than all the rest."""


def say_unit_reactions(sheet: Sheet, primary: Primary, probe: Probe, forces: Forces, *, named: bool) -> None:
    """Unless it is `named`, the probe is the only one at its place."""
    write, solved, worked = sheet.notation.numbers.coefficient, list[Solved](), list[Text]()
    if statics := _statics(sheet.notation, primary, {probe: ONE}):

        def name(unknown: Unknown) -> Symbol:
            # In small letters, a hinge's V_C would be the deflection there.
            return in_lower_case(unknown.action.name) if unknown.action else statics.name(unknown, probe.mark)

        solved = list(statics.solve(forces.state, name, write))
        worked = statics.in_words(solved)
    sizes = {in_lower_case(each.name): forces.state[each] for each in _unworked(forces, solved)}
    stated = [Equality((sheet.notation.valued(name, size), write(size))) for name, size in sizes.items()]
    if said := [*worked, *([text("statics gives ", listed(stated))] if stated else [])]:
        cause = f"Under the unit {probe.words if named else 'load'}, "
        (sheet if worked else sheet.drawn).say(cause, joined("; ", said), ".")


def write_with_dummies(
    sheet: Sheet, primary: Primary, dummies: Mapping[Probe, Symbol], added: Forces, real: Forces
) -> None:
    notation, solved = sheet.notation, list[Solved]()
    write, letter = partial(_written, notation, list(dummies.values())), next(iter(dummies.values())).letter
    if any(action.is_reaction for action in added.state.forces):
        sheet.say(
            f"To the reactions already found, the dummy load{'s add' if len(dummies) > 1 else ' adds'}:"
        )
        if statics := _statics(notation, primary, dummies):
            solved = list(statics.solve(added.state, partial(statics.name, subscript=letter), write))

    def add(action: Action, size: Expr, formula: Formula | None = None, lead: Text = ()) -> None:
        before, more = notation.numbers.result(real.state[action]), write(size)
        # A side that only takes the sign outside says nothing.
        if isinstance(formula, Negative) and {*terms_of(unbracketed(formula.inner))} == {
            *terms_of(write(-size))
        }:
            formula = None
        sides = (total([before, *terms_of(each)]) for each in (formula or more, more))
        sheet.equate(action.name, *sides, lead=lead, general=True)

    for each in solved:
        assert statics
        for unknown, name in each.found.items():
            if value(name) != 0 and unknown.action:
                add(unknown.action, value(name), each.formula, each.equations)
            elif value(name) != 0:
                sides = filter(None, (each.formula, name.stands_for))
                sheet.equate(name, *sides, lead=each.equations, note=statics.sense(unknown), general=True)
    for action in _unworked(added, solved):
        add(action, added.state[action])


def _statics(notation: Notation, primary: Primary, loads: Mapping[Probe, Formula]) -> PrimaryReactions | None:
    problem = notation.problem
    if problem.is_grid or (len(problem.members) > _MOST_MEMBERS and not problem.is_truss):
        return None
    return PrimaryReactions(Sheet(notation), primary, [_push(probe, size) for probe, size in loads.items()])


def _unworked(forces: Forces, solved: Sequence[Solved]) -> list[Action]:
    worked = {unknown.action for each in solved for unknown in each.found}
    return [action for action in forces.state.forces if action.is_reaction and action not in worked]


def _written(notation: Notation, dummies: Sequence[Symbol], size: Expr) -> Formula:
    rates = ((tidy(size.diff(symbol(dummy.name))), dummy) for dummy in dummies)
    return total(notation.multiple(rate, dummy) for rate, dummy in rates if rate != 0)


def _push(probe: Probe, size: Formula) -> Push:
    problem, joint = probe.structure.problem, probe.key.joint
    turn = 0 if probe.way else probe.structure.notation.sense.convert(1)
    if probe.member is None:
        return Push(joint, problem.position(joint), size, probe.way, turn)
    point = problem.position(probe.member.near) + problem.along(probe.member) * probe.at
    return Push(
        probe.member, point + UP * problem.member(probe.member).height(probe.at), size, probe.way, turn
    )
