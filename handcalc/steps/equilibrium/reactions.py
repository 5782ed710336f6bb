"""The step that draws the free body, and finds the reactions from it and from the parts between hinges."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from handcalc.algebra import Linear, S, eliminate
from handcalc.basics.records import record
from handcalc.figures.free_bodies.equilibrium import Arrow, draw_free_body
from handcalc.figures.parts.label_text import with_unit
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import RIGHT, UP
from handcalc.sheet import Notation, Sheet
from handcalc.steps.closing.requested_results import restrains
from handcalc.steps.equilibrium.assembly import Assembly, Part
from handcalc.steps.equilibrium.balances import Balance, Stage, balances_of, plan
from handcalc.steps.equilibrium.forces import Found, Push, Unknown, loads_of, shares_along
from handcalc.steps.equilibrium.rules import conditions_of, stage_rules, whole_conditions
from handcalc.steps.equilibrium.solving import solve_together, solved_for
from handcalc.steps.primary.degree import determinacy_in_words
from handcalc.steps.primary.structure import Structure
from handcalc.steps.statics.cells import worked_out
from handcalc.trace.formula import Symbol, total
from handcalc.trace.rules import Rule, rule
from handcalc.trace.text import Text, joined, listed, text

_MOST_LOADS_BESIDE, _MOST_MEMBERS_BESIDE = 4, 9
"""A free body with more, or its lines, need the width of the page."""


@record
class Equilibrium:
    """A structure's loads, with their resultants named, and the unknown forces that have been found."""

    assembly: Assembly
    loads: list[Push]
    found: dict[Unknown, Symbol]


def work_reactions(sheet: Sheet, structure: Structure) -> Equilibrium:
    """With a frame's bars, and a hinge in each closed loop. A truss may leave some to its joints."""
    notation, problem, assembly = sheet.notation, structure.problem, Assembly(structure)
    sheet.begin("reactions", "Reactions", determinacy_in_words(structure), _imposed(notation))
    loads = _with_names(notation, list(loads_of(notation)))
    closing = [] if problem.is_truss else assembly.closing_hinges()
    wanted = [
        each
        for each in assembly.unknowns
        if each.is_reaction or each.hinge in closing or (each.action and not problem.is_truss)
    ]
    balances = list(balances_of(assembly, loads))
    stages = plan(balances, wanted, by_pieces=assembly.is_level)
    state = Equilibrium(assembly, loads, {})
    lines = _draw(sheet, state, assembly.whole)
    _work_resultants(lines, loads)
    say_slopes(lines, assembly, stages)
    drawn, current = {assembly.whole}, assembly.whole
    for stage in stages:
        leads = []
        for balance in stage[0]:
            if balance.part not in drawn:
                lines, current = _draw(sheet, state, balance.part), balance.part
                drawn.add(current)
            is_plain = balance.part == current and len(stage[0]) == 1
            leads.append(
                balance.title if is_plain else text(name_of(assembly, balance.part), ", ", balance.title)
            )
        _solve(lines, stage, state.found, leads)
    sheet.record(stage_rules, assembly, stages, state.found)
    sheet.record(_other_rules, state, balances)
    _check(sheet, state, balances, stages)
    return state


def _other_rules(state: Equilibrium, balances: Sequence[Balance]) -> Iterator[Rule]:
    yield from whole_conditions(state.assembly, state.loads, state.found)
    yield from conditions_of(
        state.assembly, [b for b in balances if b.part != state.assembly.whole], state.found
    )
    for unknown, name in state.found.items():
        if unknown.action and unknown.action.name != name:
            yield rule(replace(unknown.action.name, value=name.value), [name])


def _imposed(notation: Notation) -> str:
    if not any(load.terms.is_imposed for load in notation.problem.loads):
        return ""
    return " A determinate structure follows a support’s movement, heat or a misfit freely, with no force."


def _with_names(notation: Notation, loads: list[Push]) -> list[Push]:
    spread = [push for push in loads if push.area]
    named = {}
    for number, push in enumerate(spread, 1):
        name = notation.name("W", str(number) if spread[1:] else "")
        assert push.area
        size = push.area.size.value
        named[id(push)] = replace(push, size=notation.valued(name, magnitude(notation.problem, size)))
    return [named.get(id(push), push) for push in loads]


def _work_resultants(sheet: Sheet, loads: Sequence[Push]) -> None:
    notation = sheet.notation
    for push, plain in zip(loads, loads_of(notation), strict=True):
        if push.area and isinstance(push.size, Symbol):
            n = push.area.size.divisor
            shape = {1: "at the middle of its load", 2: "a triangle, at ⅓ from its tall end"}
            where = shape.get(n, f"a spandrel, at 1/{n + 1} from its tall end")
            sheet.key.work(push.size, plain.size, notation.units.force, where)


def say_slopes(sheet: Sheet, assembly: Assembly, stages: Sequence[Stage]) -> None:
    """Where the cosines in the equations come from."""
    notation, problem, said = sheet.notation, assembly.problem, {}
    for share in (share for balances, _ in stages for each in balances for share in each.shares):
        push, action = share.push, share.push.unknown and share.push.unknown.action
        if push.way and share.cosine != 1:
            bar = action.end if action else None
            sides = problem.chord(bar) if bar else push.way
            length = problem.member(bar).length if bar else S.One
            ratios = (
                notation.numbers.datum(magnitude(problem, side)) / notation.numbers.datum(length)
                for side in (sides.x, sides.y)
            )
            cosine, sine = (worked_out(sheet, ratio)[1] if bar else ratio for ratio in ratios)
            label = arrow_of(notation, push).label
            said[label] = text(label, " has cosine ", cosine, " and sine ", sine)
    if said:
        sheet.say("To the horizontal, ", joined("; ", said.values()), ".")


def name_of(assembly: Assembly, part: Part) -> str:
    """Such as "Part ABC"."""
    is_pin = len(part) == 1 and not assembly.members_of(part)
    return (
        "The whole" if part == assembly.whole else f"{'Joint' if is_pin else 'Part'} {assembly.label(part)}"
    )


def arrow_of(notation: Notation, push: Push) -> Arrow:
    units = notation.units
    label = with_unit(push.size, units.force if push.way else units.moment)
    ink = "load" if push.unknown is None else "reaction" if push.unknown.is_reaction else "result"
    is_bar = isinstance(push.node, str) and isinstance(push.partner, str)
    return Arrow(push.point, label, ink, push.way, push.turn > 0, is_bar)  # type: ignore[arg-type]


def _draw(sheet: Sheet, state: Equilibrium, part: Part) -> Sheet:
    """Returns the place for the lines that are read from it."""
    notation, assembly = sheet.notation, state.assembly
    pushes = assembly.on(part, state.loads)
    loads = sum(push.unknown is None for push in pushes) * (2 if notation.symbolic else 1)
    is_short = loads <= _MOST_LOADS_BESIDE and len(assembly.members_of(part)) <= _MOST_MEMBERS_BESIDE
    figure, lines = sheet.columns(2) if is_short else (sheet, sheet)
    name = name_of(assembly, part)
    arrows = [arrow_of(notation, push) for push in pushes]
    # The bars that are cut from a truss all meet at its hinge, about which moments are taken.
    beyond = {push.partner for push in pushes if push.partner is not None and assembly.problem.is_truss}
    joints = [node for node in assembly.problem.joints if node in part or {node} == beyond]
    drawing = draw_free_body(
        assembly.problem,
        assembly.members_of(part),
        joints,
        arrows,
        notation.numbers,
        f"{name} as a free body.",
        is_short,
    )
    figure.draw(drawing, "" if part == assembly.whole else f"{name}.")
    if part != assembly.whole:
        lines.drawn.say(f"{name}, as a free body", cuts_in_words(assembly, pushes), ":")
    return lines


def cuts_in_words(assembly: Assembly, pushes: Sequence[Push]) -> Text:
    """What a figure would show of the forces on the part's cut faces."""
    ways = {RIGHT: "to the right", -RIGHT: "to the left", UP: "upward", -UP: "downward"}
    said = [
        text(push.size, f" {ways[push.way]}" if push.unknown.hinge and push.way else " pulling")
        for push in pushes
        if push.unknown and push.partner is not None
    ]
    return text(" with ", listed(said)) if said else ()


def _solve(sheet: Sheet, stage: Stage, found: dict[Unknown, Symbol], leads: list[Text]) -> None:
    notation, ([balance, *others], unknowns) = sheet.notation, stage
    if others:
        names = {each: each.name for each in unknowns}
        sheet.say(
            "No equation has one unknown alone, so ", listed(list(names.values())), " are found together."
        )
        found |= solve_together(sheet, stage, found, names, leads)
        return
    [unknown] = unknowns
    formula = solved_for(notation, balance, unknown, found)
    found[unknown] = sheet.key.work(unknown.name, formula, unknown.unit(notation), lead=leads[0])


def _check(sheet: Sheet, state: Equilibrium, balances: Sequence[Balance], stages: Sequence[Stage]) -> None:
    """By the shortest equation, not yet used, that most slips would spoil."""
    notation, assembly, found = sheet.notation, state.assembly, state.found
    pushes = assembly.on(assembly.whole, state.loads)
    about = (Balance.about(notation, assembly.whole, pushes, joint) for joint in assembly.problem.joints)

    @cache
    def tested(balance: Balance) -> int:
        """How many of the lines, if one were wrong and its slip carried forward, would spoil it."""
        is_used = any(balance.counts == each.counts for used, _ in stages for each in used)
        if is_used or not found.keys() >= balance.counts.keys():
            return 0
        left, count = Linear(balance.counts), 0
        for used, unknowns in reversed(stages):
            count += sum(left[each] != 0 and found[each].value != 0 for each in unknowns)
            keys = [*(each for each in found if each not in unknowns), *unknowns]
            left = left.substituted(eliminate((Linear(each.counts) for each in used), keys).dependent)
        return count if any(found[each].value != 0 for each in balance.counts) else 0

    def merit(balance: Balance) -> tuple[bool, bool, int, int]:
        is_loaded = any(share.push.unknown is None for share in balance.shares)
        return tested(balance) > 0, is_loaded, tested(balance), -balance.effort

    best = max((*about, *(each for each in balances if each.pivot)), key=merit)
    if not tested(best):
        return
    held = [s for s in best.shares if s.push.unknown in best.counts and found[s.push.unknown].value != 0]
    sign = -1 if notation.is_negative(sheet.value_of(total(s.written(notation, found) for s in held))) else 1
    sides = []
    for shares, way in ((held, sign), ([s for s in best.shares if s.push.unknown is None], -sign)):
        formula = total(replace(share, sign=way * share.sign).written(notation, found) for share in shares)
        line = sheet.work_inline(notation.name("M"), formula, notation.units.moment, named=False)[1]
        sides.append(replace(line, finds=None) if line.sides[1:] else line.sides[0])
    part = "" if best.part == assembly.whole else f" for {assembly.label(best.part)}"
    sheet.say(
        f"Check, about {best.pivot}{part}: ", sides[0], ", and the loads give ", sides[1], " the other way."
    )


def resolve_reactions(sheet: Sheet, assembly: Assembly, found: Found) -> dict[str, dict[str, Symbol]]:
    """Each support's horizontal and vertical force and its moment. A sloping roller's is resolved."""
    notation, reactions = sheet.notation, {}
    for joint, support in assembly.problem.supports.items():
        own = [p for p in assembly.pushes if p.node == joint and p.unknown and p.unknown.is_reaction]
        reactions[joint] = dict(_resolved(sheet, joint, own, found))
        for part, name in reactions[joint].items():
            if part == "x" and assembly.is_level and restrains(support, part):
                sheet.extra.work(name, notation.numbers.result(S.Zero))
    return reactions


def _resolved(sheet: Sheet, joint: str, own: Sequence[Push], found: Found) -> Iterator[tuple[str, Symbol]]:
    notation = sheet.notation
    names = {found[push.unknown].name: found[push.unknown] for push in own if push.unknown}
    for part, letter, way in (("x", "H", RIGHT), ("y", "R", UP), ("moment", "M", None)):
        name = notation.name(letter, joint)
        if way:
            terms = [share.written(notation, found) for share in shares_along(notation, own, way)]
        else:
            terms = [push.knowing(found).size for push in own if push.way is None]
        if name.name in names or not terms:
            yield part, names.get(name.name) or notation.valued(name, S.Zero)
        else:
            yield (
                part,
                sheet.key.work(name, total(terms), notation.units.force if way else notation.units.moment),
            )
