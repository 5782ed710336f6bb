"""The reactions that a unit load or the dummy loads cause, each from one equation of statics."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from handcalc.algebra import Expr, S, symbol, tidy
from handcalc.basics.records import record
from handcalc.model import UP
from handcalc.sheet import Notation, Sheet
from handcalc.steps.deflections.energy.forces import Forces
from handcalc.steps.deflections.energy.probes import Probe
from handcalc.steps.equilibrium.assembly import Assembly
from handcalc.steps.equilibrium.balances import balances_of, plan
from handcalc.steps.equilibrium.forces import Push, Unknown
from handcalc.steps.equilibrium.reactions import name_of
from handcalc.steps.equilibrium.solving import solved_for
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.structure import Action
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import (
    ONE,
    Equality,
    Formula,
    Negative,
    Symbol,
    on_one_line,
    terms_of,
    total,
    unbracketed,
)
from handcalc.trace.text import Text, joined, listed, text

_MOST_MEMBERS = 16
"""In a larger frame, the search for short equations takes longer than all the rest."""


@record
class _Reaction:
    action: Action
    size: Expr
    equation: Text = ()
    """There is none where it takes several equations together, or the forces at a hinge."""
    formula: Formula | None = None


def say_unit_reactions(sheet: Sheet, primary: Primary, probe: Probe, forces: Forces, *, named: bool) -> None:
    """Unless it is `named`, the probe is the only one at its place."""
    write, worked, stated = sheet.notation.numbers.coefficient, [], []
    for reaction in _reactions(sheet, primary, {probe: ONE}, forces):
        own, result = reaction.action.name, write(reaction.size)
        name = replace(own, name=own.name[0].lower() + own.name[1:], letter=own.letter.lower())
        name = sheet.notation.valued(name, reaction.size)
        sides = dict.fromkeys(on_one_line(unbracketed(side)) for side in (reaction.formula or result, result))
        line = Equality((name, *sides))
        if reaction.equation:
            worked.append(text(reaction.equation, " gives ", line))
        else:
            stated.append(line)
    said = [*worked, *([text("statics gives ", listed(stated))] if stated else [])]
    if said:
        cause = f"Under the unit {probe.words if named else 'load'}, "
        (sheet if worked else sheet.drawn).say(cause, joined("; ", said), ".")


def write_with_dummies(
    sheet: Sheet, primary: Primary, dummies: Mapping[Probe, Symbol], added: Forces, real: Forces
) -> None:
    notation, reactions = sheet.notation, list(_reactions(sheet, primary, dummies, added))
    if reactions:
        sheet.say(
            f"To the reactions already found, the dummy load{'s add' if len(dummies) > 1 else ' adds'}:"
        )
    for reaction in reactions:
        before = notation.numbers.result(real.state[reaction.action])
        more = _written(notation, reaction.size, dummies)
        formula = reaction.formula or more
        if isinstance(formula, Negative):  # a side that only takes the sign outside says nothing
            inside, reverse = unbracketed(formula.inner), _written(notation, -reaction.size, dummies)
            formula = more if set(terms_of(inside)) == set(terms_of(reverse)) else formula
        sides = (total([before, *terms_of(each)]) for each in (formula, more))
        sheet.equate(reaction.action.name, *sides, lead=reaction.equation, general=True)


def _written(notation: Notation, size: Expr, loads: Mapping[Probe, Formula]) -> Formula:
    dummies = [load for load in loads.values() if isinstance(load, Symbol)]
    if not dummies:
        return notation.numbers.coefficient(size)
    rates = ((tidy(size.diff(symbol(dummy.name))), dummy) for dummy in dummies)
    return total(notation.multiple(rate, dummy) for rate, dummy in rates if rate != 0)


def _reactions(
    sheet: Sheet, primary: Primary, loads: Mapping[Probe, Formula], forces: Forces
) -> Iterator[_Reaction]:
    """Those that are not zero, in the order in which they are found."""
    problem = sheet.notation.problem
    left = {action: size for action, size in forces.state.forces.items() if action.is_reaction}
    if left and not problem.is_grid and (problem.is_truss or len(problem.members) <= _MOST_MEMBERS):
        for reaction in _one_at_a_time(sheet, primary, loads, forces):
            del left[reaction.action]
            yield reaction
    yield from (_Reaction(action, size) for action, size in left.items())


def _one_at_a_time(
    sheet: Sheet, primary: Primary, loads: Mapping[Probe, Formula], forces: Forces
) -> Iterator[_Reaction]:
    notation, released = sheet.notation, [*primary.redundants, *primary.idle]
    assembly = Assembly(primary.structure, released)
    balances = list(balances_of(assembly, [_push(probe, size) for probe, size in loads.items()]))
    found = {
        each: notation.valued(each.name, S.Zero) for each in assembly.unknowns if each.action in released
    }
    wanted = [each for each in assembly.unknowns if each.is_reaction and each not in found]

    def settle(unknown: Unknown, size: Expr) -> None:
        found[unknown] = notation.valued(unknown.name, size, lambda size: _written(notation, size, loads))

    for (balance, *others), unknowns in plan(balances, wanted, list(found)):
        unknown, known = unknowns[0], [each for each in balance.counts if each not in unknowns]
        if not others and all(each in found for each in known):
            formula = solved_for(notation, balance, unknown, found)
            size, action = sheet.value_of(formula), unknown.action
            is_drawn = all(each.is_reaction or found[each].value == 0 for each in known)
            # A couple at a released joint may act on another piece than the one that holds the pin.
            if (
                action
                and unknown.is_reaction
                and is_drawn
                and size != 0
                and _agree(sheet, size, forces, action)
            ):
                part = "" if balance.part == assembly.whole else name_of(assembly, balance.part)
                equation = text(balance.title, f" for {part[0].lower()}{part[1:]}" if part else "")
                yield _Reaction(action, forces.state[action], equation, put_in(formula))
            settle(unknown, size)
        for each in (each for each in unknowns if each.action):
            assert each.action
            settle(each, forces.state[each.action])


def _agree(sheet: Sheet, size: Expr, forces: Forces, action: Action) -> bool:
    estimate = sheet.notation.problem.estimate
    return abs(estimate(size - forces.state[action])) < 1e-12 * abs(estimate(size))


def _push(probe: Probe, size: Formula) -> Push:
    problem, joint = probe.structure.problem, probe.key.joint
    turn = 0 if probe.way else probe.structure.notation.sense.convert(1)
    if probe.member is None:
        return Push(joint, problem.position(joint), size, probe.way, turn)
    point = problem.position(probe.member.near) + problem.along(probe.member) * probe.at
    return Push(
        probe.member, point + UP * problem.member(probe.member).height(probe.at), size, probe.way, turn
    )
