"""Chooses the redundants, and solves the primary structure by statics."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from handcalc.algebra import Expr, Linear, S, eliminate
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.steps.primary.structure import Action, Structure
from handcalc.trace.formula import Symbol
from handcalc.trace.text import counted, listed_names

MOST_REDUNDANTS = 40
_AFTER_SPRINGS = 1.5

Key = Action | Coordinate
"""A coordinate stands for a unit load along it."""


@dataclass(frozen=True, eq=False)
class State:
    """Forces in equilibrium, with the problem's loads or without. Those that are zero are left out."""

    forces: Mapping[Action, Expr]
    loaded: bool = False

    def __getitem__(self, action: Action) -> Expr:
        return self.forces.get(action, S.Zero)


@record
class Primary:
    structure: Structure
    redundants: list[Action]
    idle: list[Action]
    """Redundants that strain nothing, since the members that carry them are rigid."""
    forms: Mapping[Action, Linear[Key]]

    @cached_property
    def loaded(self) -> State:
        forces = {action: form.constant for action, form in self.forms.items() if form.constant != 0}
        return State(forces, loaded=True)

    @cached_property
    def names(self) -> list[Symbol]:
        return [self.structure.notation.name("X", str(i + 1)) for i in range(len(self.redundants))]

    def unit(self, key: Key) -> State:
        return State({action: form[key] for action, form in self.forms.items() if key in form.terms})

    @cached_property
    def units(self) -> list[State]:
        return [self.unit(redundant) for redundant in self.redundants]


def _equations(
    structure: Structure, actions: Sequence[Action], *, unit_loads: bool = False
) -> list[Linear[Key]]:
    rows: dict[Coordinate, dict[Key, Expr]] = {
        key: {key: S.NegativeOne} if unit_loads else {} for key in structure.loads
    }
    for action in actions:
        for key, count in action.movement.terms.items():
            rows[key][action] = count
    return [Linear(terms, -structure.loads[key]) for key, terms in rows.items()]


def _free(structure: Structure, actions: Sequence[Action]) -> list[Action]:
    """The earliest that can all be released together."""
    free = eliminate(_equations(structure, actions), actions).free
    return [action for action in actions if action in free]


def _named(structure: Structure, name: str) -> Action:
    plain = re.sub(r"[\s_,-]", "", name)
    for fold in (str, str.casefold):
        for action in structure.actions:
            spellings = [fold(each.replace("_", "")) for each in (*action.spellings, action.name.name)]
            if fold(plain) in spellings:
                return action
    usual = [action.name.name for action in sorted(structure.actions, key=lambda action: action.preference)]
    raise HandcalcError(
        f"This structure has no force called {name[:40]!r} to release.",
        f"Choose from: {', '.join(usual[:24])}.",
    )


def _usual_order(structure: Structure, degree: int) -> list[Action]:
    """A long beam is cut over its supports, so that each unit diagram covers only two spans."""
    problem = structure.problem

    def place(action: Action) -> tuple[float, ...]:
        if not problem.is_beam or degree <= 1 or action.joint not in problem.supports:
            return action.preference
        cut = "clamp" if problem.support(action.joint).holds_rotation else "moment"
        if action.kind != cut:
            return action.preference
        return _AFTER_SPRINGS, problem.estimate(problem.position(action.joint).x)

    return sorted(structure.actions, key=place)


def choose_redundants(structure: Structure, names: Sequence[str], *, any_number: bool = False) -> Primary:
    """Those that are named come first, and the rest are chosen as a person would."""
    named = [_named(structure, name) for name in names]
    if len(set(named)) < len(named):
        raise HandcalcError("One force is named twice among the redundants.", "Name each once.")
    rigid = [action for action in dict.fromkeys([*named, *_usual_order(structure, 0)]) if not action.deforms]
    idle = _free(structure, rigid)
    degree = len(structure.actions) - len(idle) - len(structure.loads)
    if degree > MOST_REDUNDANTS and not any_number:
        cause = (
            f"The structure has {degree} redundants, and the force method takes {MOST_REDUNDANTS} at most."
        )
        raise HandcalcError(cause, "Use a stiffness method.", structure.problem.place)
    actions = [
        action for action in dict.fromkeys([*named, *_usual_order(structure, degree)]) if action not in idle
    ]
    keys: list[Key] = [*structure.loads, *actions]
    solved = eliminate(_equations(structure, actions, unit_loads=True), keys)
    redundants = [action for action in actions if action in solved.free]
    if any(action not in redundants + idle for action in named):
        raise _mechanism(structure, [action for action in named if action not in idle], degree)
    forms = {action: solved.dependent.get(action, Linear({action: S.One})) for action in actions}
    return Primary(structure, redundants, idle, forms)


def another_primary(primary: Primary) -> Primary:
    """One that shares as few releases as it can with this one. Only its unit forces are solved for."""
    structure, first = primary.structure, primary.redundants
    usual = [action for action in _usual_order(structure, 0) if action in primary.forms]
    fresh = [action for action in usual if action not in first]
    # One that is a multiple of a single redundant would only repeat that redundant's own equation.
    mixed = [action for action in fresh if sum(each in primary.forms[action].terms for each in first) > 1]
    nearby = [action for action in first if mixed and action.joint == mixed[0].joint]
    actions = list(dict.fromkeys([*mixed, *nearby, *fresh, *first]))
    solved = eliminate((Linear(row.terms) for row in _equations(structure, actions)), actions)
    forms = {action: solved.dependent.get(action, Linear({action: S.One})) for action in actions}
    return Primary(structure, [action for action in actions if action in solved.free], primary.idle, forms)


def _mechanism(structure: Structure, named: list[Action], degree: int) -> HandcalcError:
    keys = sorted(structure.loads, key=lambda key: key.turns)
    kept = [action.movement for action in structure.actions if action not in named]
    modes = eliminate(kept, keys).null_vectors()
    moving = [key.joint for mode in modes[:1] for key in mode if not key.turns]
    how = f"{listed_names(dict.fromkeys(moving))} could move" if moving else "a joint could spin"
    released = listed_names(action.name.name for action in named)
    return HandcalcError(
        f"Releasing {released} leaves a mechanism: {how} with nothing to resist it.",
        f"The structure has {counted(degree, 'redundant')}. Name other forces, or leave --redundants out.",
        structure.problem.place,
    )
