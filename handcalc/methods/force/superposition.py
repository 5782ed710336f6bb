"""Adds the redundants' forces to those under the loads."""

from dataclasses import dataclass, field

from handcalc.algebra import Expr, S
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import is_loaded_along
from handcalc.methods.force.redundants import Primary, State
from handcalc.methods.force.structure import Action
from handcalc.model import End
from handcalc.sheet import Sheet, value
from handcalc.trace.formula import ZERO, Symbol, terms_of, total


@dataclass
class Final:
    state: State
    moments: dict[End, Symbol] = field(default_factory=dict)
    tensions: dict[End, Symbol] = field(default_factory=dict)
    """In a grid, the torques."""
    ties: dict[End, Symbol] = field(default_factory=dict)
    springs: dict[Coordinate, Symbol] = field(default_factory=dict)


def superpose(sheet: Sheet, primary: Primary, redundants: list[Symbol]) -> Final:
    """For all that deforms. Statics gives the rest afterwards."""
    notation, problem, forces = sheet.notation, primary.structure.problem, dict[Action, Expr]()
    final = Final(State(forces, loaded=True))
    if redundants:
        sheet.begin(
            "end-moments",
            "Superposition",
            "Each force is that under the loads, plus each redundant times its unit force.",
            f" An end moment is {notation.sense.word} positive." * (not problem.is_truss),
        )
    for member in problem.members:
        hinged = (end for end in member.ends if end in problem.hinges and not member.bar)
        final.moments |= {end: notation.valued(notation.of_end("M", end), S.Zero) for end in hinged}
    lines, shown = sheet.flowing(), False
    for action in (action for action in primary.structure.actions if action.deforms):
        restored = (
            notation.times(unit[action], name)
            for unit, name in zip(primary.units, redundants, strict=True)
            if unit[action] != 0
        )
        formula = total([notation.numbers.result(primary.loaded[action]), *restored])
        # The pinned end of a member has no moment, which is not worth a line.
        line = lines.extra if formula == ZERO and action.turns else lines
        found = line.work(action.name, formula, action.unit(notation), repeats=shown)
        if not shown and len(terms_of(formula)) > 1:
            # The lines after this long one are short enough to stand abreast.
            lines, shown = sheet.flowing(), True
        forces[action] = value(found)
        if action.end:
            of_kind = {"moment": final.moments, "tie": final.ties}.get(action.kind, final.tensions)
            of_kind[action.end] = found
        else:
            final.springs[next(iter(action.movement.terms))] = found
    for key, tie in final.ties.items():
        name = notation.of_end("N", key)
        if is_loaded_along(problem, problem.member(key)):
            name = notation.of_end("N", key, 1, "mean")
        final.tensions[key] = sheet.work(
            name, final.tensions[key] + tie, notation.units.force, "the arch and its tie together"
        )
    return final
