"""The slope-deflection equation of each member end, first in the unknowns and then with their values."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import gcd

from handcalc.algebra import Linear, S, combine, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate, Movement, rotation_of
from handcalc.model import End
from handcalc.model.members import PRISMATIC, Condition
from handcalc.sheet import Notation, Sheet, Unknowns, not_zero, rotation_name, value
from handcalc.steps.fixed_ends.elements import Element
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import ONE, ZERO, Bracket, Formula, Symbol, on_one_line, total
from handcalc.trace.rules import Role, Term
from handcalc.trace.symbols import named
from handcalc.trace.text import Words, joined, listed, listed_names, text

_CASES: dict[Condition, str] = {
    "held": "general form",
    "simple": "simple far end",
    "guided": "guided",
}
_MOST_NAMED = 6


@record
class EndMoment:
    name: Symbol
    form: Movement


def as_forms(known: StaticMoments) -> dict[End, EndMoment]:
    return {end: EndMoment(name, Linear({}, value(name))) for end, name in known.moments.items()}


def write_end_moments(
    sheet: Sheet, unknowns: Unknowns, elements: list[Element], chords: Mapping[End, Symbol]
) -> dict[End, EndMoment]:
    if not elements:
        return {}
    sheet.begin("slope-deflection-equations", "Slope-deflection equations")
    _write_general(sheet, unknowns, elements, chords)
    moments: dict[End, EndMoment] = {}
    shown: set[Condition] = set()
    for element in elements:
        for end in element.fixed_end:
            prismatic = element.member.prismatic
            repeats = prismatic and element.condition in shown
            moments[end] = _end_moment(sheet.key, unknowns, element, end, chords, repeats)
            shown |= {element.condition} if prismatic else set()
    return moments


def _write_general(
    sheet: Sheet, unknowns: Unknowns, elements: list[Element], chords: Mapping[End, Symbol]
) -> None:
    """Displays the equation for each end condition that occurs."""
    notation = sheet.notation
    tags: dict[Condition, str] = {}
    for condition, case in _CASES.items():
        own = (e.member for e in elements if e.condition == condition and not e.member.haunches)
        labels = [notation.problem.label(member.key) for member in own]
        if labels:
            tags[condition] = "abc"[len(tags)]
            which = f": {', '.join(labels)}" if len(labels) < min(len(elements), _MOST_NAMED) else ""
            sides = named("M", "near"), _general_equation(notation, condition)
            sheet.key.equate(
                *sides,
                note=case + which if tags.keys() - {"held"} or which else "",
                tag=tags[condition],
                general=True,
            )
    for condition in dict.fromkeys(e.condition for e in elements if e.member.haunches):
        from handcalc.steps.fixed_ends.haunches import general_equation

        sides = named("M", "near"), general_equation(notation, condition)
        sheet.key.equate(*sides, note=f"haunched, {_CASES[condition]}", general=True)
    remarks = [*_remarks(unknowns, elements)]
    unguided = [notation.problem.label(e.member.key) for e in elements if e.condition != "guided"]
    if unguided and not chords:
        # An overhang's chord does turn, so the members are named.
        where = listed_names(unguided) if len(unguided) <= _MOST_NAMED else "every equation below"
        psi = notation.name("ψ")
        remarks.append(text(psi, " is the rotation of the chord, the line that joins a member's ends."))
        remarks.append(f"It is zero in {where}.")
        sheet.summary.say("The chord rotation, ", psi, f", is zero in {where}.")
    if remarks:
        sheet.say(joined(" ", remarks))


def _remarks(unknowns: Unknowns, elements: list[Element]) -> Iterator[Words]:
    """What a reader must know to get from the general equations to those of the ends."""
    notation, kinematics = unknowns.notation, unknowns.kinematics
    others = [element for element in elements if not (element.member.prismatic or element.member.haunches)]
    effects = {e.member.effect: {e.member.ratio_name(key)[0]: None for key in e.held.ratios} for e in others}
    if effects:
        joined_rigidly = ", with rigid connections" * any(each.member.has_springs for each in others)
        yield f"These factors are for a uniform member in bending alone{joined_rigidly}."
    for effect, ratios in effects.items():
        through = text(", through ", listed([*map(named, ratios)])) if ratios else ()
        yield text(f"{effect.capitalize()} changes them", through, ".")
    ends = [end for element in elements for end in element.fixed_end]
    given = {_rotation(unknowns, end): None for end in ends if not kinematics.rotation(end).terms}
    zeros = [name for name in given if name.value == 0]
    facts = [joined(" = ", [*zeros, ZERO])] if zeros else []
    facts += [text(name, " = ", put_in(name)) for name in given if name.value != 0]
    if facts:
        yield text("Here ", listed(facts), ".")
    scale = unknowns.scale
    if scale and scale.value is not None and any(t.constant != 0 for e in ends for t in kinematics.turns(e)):
        yield text(
            "A known rotation is multiplied out with ", scale, " = ", notation.numbers.datum(scale.value), "."
        )


def _general_equation(notation: Notation, condition: Condition) -> Formula:
    EI, L = named("EI"), notation.any_length()
    turns = (named("θ", "near"), named("θ", "far"), notation.name("ψ"))
    fixed = notation.name("FEM", primes=0 if condition == "held" else 1)
    if notation.style.equation == "factored":
        return _factored(condition, EI, L, turns) + fixed
    stiffness = PRISMATIC.stiffness(EI, L, condition)
    return total(count * turn for count, turn in zip(stiffness, turns, strict=True) if count != ZERO) + fixed


def _factored(condition: Condition, EI: Formula, L: Formula, turns: Sequence[Formula]) -> Formula:
    """(2EI/L)(2θ + θ − 3ψ), and its like for the other conditions."""
    counts = [int(evaluate(count)) for count in PRISMATIC.stiffness(ONE, ONE, condition)]
    outside = gcd(*counts)
    pairs = zip(counts, turns, strict=True)
    inside = total(count // outside * turn for count, turn in pairs if count and turn != ZERO)
    if inside == ZERO:
        return ZERO
    return outside * EI / L * (inside if isinstance(inside, Symbol) else Bracket(inside))


def _end_moment(
    sheet: Sheet,
    unknowns: Unknowns,
    element: Element,
    end: End,
    chords: Mapping[End, Symbol],
    repeats: bool,
) -> EndMoment:
    notation, fixed = sheet.notation, element.fixed_end[end]
    chord = chords.get(element.member.key)
    lined = replace(chord, stands_for=on_one_line(put_in(chord))) if chord else ZERO
    names = (_rotation(unknowns, end), _rotation(unknowns, end.other), lined)
    terms: list[Formula] = []
    parts = [(S.One, Linear[Coordinate]({}, value(fixed)))]
    turns = unknowns.kinematics.turns(end)
    for index, movement in enumerate(turns):
        count = element.stiffness(notation, end, as_number=not movement.terms)[index]
        if movement and count != ZERO:
            terms.append(count * names[index])
            parts.append((evaluate(count), movement))
    if notation.style.equation == "factored" and element.member.prismatic:
        rigidity = notation.flexural(element.member, as_number=not any(turn.terms for turn in turns))
        moving = [name if turn else ZERO for name, turn in zip(names, turns, strict=True)]
        terms = [_factored(element.condition, rigidity, notation.length(element.member), moving)]
    form, formula, moment = combine(parts), total([*terms, *not_zero([fixed])]), notation.of_end("M", end)
    sheet.rule(moment, _terms, unknowns, element, end, names)
    if not form.terms:
        return EndMoment(sheet.work(moment, formula, notation.units.moment, repeats=repeats), form)
    result = unknowns.action(form)
    moment = unknowns.standing_for(moment, form, result)
    sheet.equate(moment, formula, put_in(formula), result, repeats=repeats)
    return EndMoment(moment, form)


def _terms(unknowns: Unknowns, element: Element, end: End, names: Sequence[Formula]) -> Iterator[Term]:
    roles: tuple[Role, ...] = ("near", "far", "chord")
    counts, turns = element.stiffness(unknowns.notation, end), unknowns.kinematics.turns(end)
    for role, count, name, turn in zip(roles, counts, names, turns, strict=True):
        if turn and count != ZERO:
            yield Term(count * name, role)
    yield Term(element.fixed_end_rule(unknowns.notation, end), "fixed-end")


def _rotation(unknowns: Unknowns, end: End) -> Symbol:
    coordinate = rotation_of(unknowns.kinematics.problem, end)
    if coordinate in unknowns.names:
        return unknowns.names[coordinate]
    movement = unknowns.kinematics[coordinate]
    return unknowns.standing_for(
        rotation_name(unknowns.notation, coordinate), movement, unknowns.movement(movement)
    )


def back_substitute(
    sheet: Sheet, unknowns: Unknowns, forms: Mapping[End, EndMoment], movements: Mapping[Coordinate, Symbol]
) -> dict[End, Symbol]:
    notation = sheet.notation
    if any(moment.form.terms for moment in forms.values()):
        sheet.begin("end-moments", "End moments")
    scaled = {
        key: notation.numbers.coefficient(tidy(value(name) * unknowns.scale_value))
        for key, name in movements.items()
    }
    moments, lines = {}, sheet.flowing().key
    for end, moment in forms.items():
        if not moment.form.terms:
            moments[end] = moment.name
            continue
        formula = unknowns.action(
            moment.form, {key: unknowns.scaled_as(movements[key]) for key in moment.form.terms}
        )
        filled = unknowns.action(moment.form, scaled)
        name, unit = notation.of_end("M", end), notation.units.moment
        moments[end] = lines.work(name, formula, unit, filled=filled, repeats=True)
    return moments
