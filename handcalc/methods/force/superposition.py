"""Adds the redundants' forces to those under the loads."""

from dataclasses import dataclass, field, replace

from handcalc.algebra import Expr, S
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import is_loaded_along
from handcalc.methods.force.rules import superposed_terms
from handcalc.model import RIGHT, UP, End
from handcalc.sheet import Notation, Sheet, value
from handcalc.steps.primary.moment_lines import superposed, write_restored
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.structure import Action
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import ZERO, Formula, Symbol, on_one_line, terms_of, total
from handcalc.trace.text import listed, text


@dataclass
class Final:
    state: State
    moments: dict[End, Symbol] = field(default_factory=dict)
    tensions: dict[End, Symbol] = field(default_factory=dict)
    """In a grid, the torques."""
    ties: dict[End, Symbol] = field(default_factory=dict)
    springs: dict[Coordinate, Symbol] = field(default_factory=dict)
    has_reactions: bool = False


def superpose(sheet: Sheet, primary: Primary, redundants: list[Symbol]) -> Final:
    """For all that deforms, and the reactions of a truss or of arches. Statics gives the rest afterwards."""
    notation, problem, forces = sheet.notation, primary.structure.problem, dict[Action, Expr]()
    final = Final(State(forces, loaded=True), has_reactions=_gives_reactions(primary))
    arches = [member for member in problem.members if member.rise is not None]
    # An arch is worked from its reactions, so the forces at its ends would only repeat them.
    by_reactions = final.has_reactions and bool(arches)
    if redundants:
        has_ends = not problem.is_truss and not by_reactions
        restored = "the redundant" if len(redundants) == 1 else "each redundant"
        sheet.begin(
            "end-moments",
            "Superposition",
            f"Each force is that under the loads, plus {restored} times its unit force.",
            f" An end moment is {notation.sense.word} positive." * has_ends,
        )
    for member in problem.members:
        hinged = (end for end in member.ends if end in problem.hinges and not member.bar)
        final.moments |= {end: notation.valued(notation.of_end("M", end), S.Zero) for end in hinged}
    for zero in final.moments.values():
        sheet.rule(zero, list)
    for action in primary.structure.actions:
        is_restored = action.deforms or (action.is_reaction and final.has_reactions)
        if is_restored or (action.is_rigid_reaction and action in primary.redundants and _is_square(action)):
            sheet.rule(action.name, superposed_terms, primary, redundants, action)
    deforming = [action for action in primary.structure.actions if action.deforms]
    bars = [action for action in deforming if action.end and problem.is_truss and redundants]
    found = _tabulate(sheet, primary, redundants, bars)
    lines, shown = sheet.flowing(), False
    for action in (action for action in deforming if action not in found):
        formula = _restored(notation, primary, redundants, action)
        # The pinned end of a member has no moment, which is not worth a line.
        is_idle = (formula == ZERO and action.turns) or (by_reactions and action.kind != "tie")
        in_arch = action.end and problem.member(action.end) in arches
        found[action] = (lines.extra if is_idle else lines).work(
            action.name, formula, action.unit(notation), action.meaning if in_arch else "", repeats=shown
        )
        if not shown and not is_idle and len(terms_of(formula)) > 1:
            # The lines after this long one are short enough to stand abreast.
            lines, shown = sheet.flowing(), True
    for action, name in found.items():
        forces[action] = value(name)
        if action.end:
            of_kind = {"moment": final.moments, "tie": final.ties}.get(action.kind, final.tensions)
            of_kind[action.end] = name
        else:
            final.springs[next(iter(action.movement.terms))] = name
    for key, tie in final.ties.items():
        name = notation.of_end("N", key)
        if is_loaded_along(problem, problem.member(key)):
            name = notation.of_end("N", key, 1, "mean")
        final.tensions[key] = (sheet.extra if by_reactions else sheet).work(
            name, final.tensions[key] + tie, notation.units.force, "the arch and its tie together"
        )
    if final.has_reactions:
        forces |= _work_reactions(sheet, primary, redundants)
    forces |= {action: value(name) for action, name in zip(primary.redundants, redundants, strict=True)}
    if arches and redundants:
        rule = superposed(sheet, "M", len(redundants))
        sheet.say("The sagging moment is ", notation.name("M"), " = ", rule, ":")
        for member in arches:
            write_restored(sheet, primary, final.state, member)
    return final


def _is_square(action: Action) -> bool:
    """Whether it is all of the reaction that has its name."""
    return action.way in (None, RIGHT, UP)


def _gives_reactions(primary: Primary) -> bool:
    """Whether nothing but the reactions is left to find, and each is an unknown by its usual name."""
    problem = primary.structure.problem
    if not primary.redundants or primary.idle:
        return False
    reactions = (action for action in primary.structure.actions if action.is_reaction)
    is_plain = all(each.is_rigid_reaction and _is_square(each) for each in reactions)
    return is_plain and (problem.is_truss or all(member.rise is not None for member in problem.members))


def _restored(notation: Notation, primary: Primary, redundants: list[Symbol], action: Action) -> Formula:
    pairs = zip(primary.units, redundants, strict=True)
    restored = (notation.times(unit[action], name) for unit, name in pairs if unit[action] != 0)
    return total([notation.numbers.result(primary.loaded[action]), *restored])


def _tabulate(
    sheet: Sheet, primary: Primary, redundants: list[Symbol], bars: list[Action]
) -> dict[Action, Symbol]:
    notation, found, rows = sheet.notation, {}, []
    for bar in bars:
        assert bar.end
        formula = _restored(notation, primary, redundants, bar)
        found[bar], line = sheet.work_inline(bar.name, formula, bar.unit(notation))
        sides = (line.sides[0], *line.sides[1:][-2:]) if bar not in primary.redundants else line.sides
        cell = replace(line, sides=tuple(map(on_one_line, sides)))
        rows.append(row(notation.problem.label(bar.end), cell))
    if rows:
        head = row("Bar", text(notation.name("N"), " = ", superposed(sheet, "N", len(redundants))))
        sheet.add(Table(head.cells, tuple(rows), "ll"))
    return found


def _work_reactions(sheet: Sheet, primary: Primary, redundants: list[Symbol]) -> dict[Action, Expr]:
    notation = sheet.notation
    reactions = [action for action in primary.structure.actions if action.is_reaction]
    formulas = {action: _restored(notation, primary, redundants, action) for action in reactions}
    if all(unit[action] == 0 for unit in primary.units for action in reactions):
        lines = [sheet.work_inline(a.name, formula, a.unit(notation))[1] for a, formula in formulas.items()]
        sheet.say("The reactions are those under the loads alone: ", listed(lines), ".")
    else:
        # The short lines come first, so that they can stand abreast.
        flowing = sheet.flowing()
        for action in sorted(reactions, key=lambda action: len(terms_of(formulas[action]))):
            flowing.work(action.name, formulas[action], action.unit(notation))
    return {action: sheet.value_of(formula) for action, formula in formulas.items()}
