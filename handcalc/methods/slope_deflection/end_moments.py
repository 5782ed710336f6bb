"""The slope-deflection equation of each member end, first in the unknowns and then with their values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from handcalc.algebra import Linear, S, combine, tidy
from handcalc.mechanics.kinematics.movements import Coordinate, Movement, rotation_of
from handcalc.model import End
from handcalc.sheet import Notation, Sheet, Unknowns, not_zero, rotation_name, value
from handcalc.steps.fixed_ends.elements import Element
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import ZERO, Bracket, Formula, Symbol, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, text


@dataclass(frozen=True)
class EndMoment:
    name: Symbol
    form: Movement


def write_end_moments(
    sheet: Sheet, unknowns: Unknowns, elements: list[Element], chords: Mapping[End, Symbol]
) -> dict[End, EndMoment]:
    if elements:
        sheet.begin(
            "slope-deflection-equations",
            "Slope-deflection equations",
            _general_form(sheet.notation, elements),
        )
    moments: dict[End, EndMoment] = {}
    for element in elements:
        remark = {"simple": ", with a simple end", "guided": ", guided"}.get(element.condition, "")
        sheet.head(f"Member {sheet.notation.problem.label(element.member.key)}{remark}")
        moments |= {end: _end_moment(sheet, unknowns, element, end, chords) for end in element.fixed_end}
    return moments


def _general_form(notation: Notation, elements: list[Element]) -> Text:
    EI, L, near, far, psi = named("EI"), named("L"), named("θ", "near"), named("θ", "far"), notation.name("ψ")
    fixed, modified = notation.name("FEM"), notation.name("FEM", primes=1)
    forms = {
        "held": ("With both ends held", 4 * EI / L * near + 2 * EI / L * far - 6 * EI / L * psi + fixed),
        "simple": ("With a simple far end", 3 * EI / L * near - 3 * EI / L * psi + modified),
        "guided": ("In a guided member", EI / L * near - EI / L * far + modified),
    }
    if notation.style.equation == "factored":
        forms = {
            kind: (case, _factored(kind, EI, L, (near, far, psi)) + (fixed if kind == "held" else modified))
            for kind, (case, _) in forms.items()
        }
    used = {element.condition for element in elements}
    sentences = (
        text(f" {case}, ", named("M"), " = ", form, ".")
        for kind, (case, form) in forms.items()
        if kind in used
    )
    shear = (
        text(" Shear deformation brings ", named("β"), " into these.")
        if any(e.beta for e in elements)
        else ""
    )
    return text(
        "An end moment is the fixed-end moment plus the effect of each movement.",
        *sentences,
        shear,
        " Terms that are zero are left out.",
    )


def _factored(condition: str, EI: Formula, L: Formula, turns: Sequence[Formula]) -> Formula:
    """(2EI/L)(2θ + θ − 3ψ), and its like for the other conditions."""
    outside, counts = {"held": (2, (2, 1, -3)), "simple": (3, (1, 0, -1)), "guided": (1, (1, -1, 0))}[
        condition
    ]
    inside = total(count * turn for count, turn in zip(counts, turns, strict=True) if count and turn != ZERO)
    return ZERO if inside == ZERO else outside * EI / L * Bracket(inside)


def _end_moment(
    sheet: Sheet, unknowns: Unknowns, element: Element, end: End, chords: Mapping[End, Symbol]
) -> EndMoment:
    notation, fixed = sheet.notation, element.fixed_end[end]
    names = (_rotation(unknowns, end), _rotation(unknowns, end.other), chords.get(element.member.key, ZERO))
    terms: list[Formula] = []
    parts = [(S.One, Linear[Coordinate]({}, value(fixed)))]
    for index, movement in enumerate(unknowns.kinematics.turns(end)):
        count = element.stiffness(notation, as_number=not movement.terms)[index]
        if movement and count != ZERO:
            terms.append(count * names[index])
            parts.append((evaluate(count), movement))
    if notation.style.equation == "factored" and not element.beta:
        turns = unknowns.kinematics.turns(end)
        rigidity = notation.flexural(element.member, as_number=not any(turn.terms for turn in turns))
        moving = [name if turn else ZERO for name, turn in zip(names, turns, strict=True)]
        terms = [_factored(element.condition, rigidity, notation.length(element.member), moving)]
    form, formula, moment = combine(parts), total([*terms, *not_zero([fixed])]), notation.of_end("M", end)
    if not form.terms:
        return EndMoment(sheet.work(moment, formula, notation.units.moment), form)
    result = unknowns.action(form)
    moment = unknowns.standing_for(moment, form, result)
    sheet.equate(moment, formula, put_in(formula), result)
    return EndMoment(moment, form)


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
        sheet.begin(
            "end-moments", "End moments", "The movements go back into the slope-deflection equations."
        )
    scaled = {
        key: notation.numbers.result(tidy(value(name) * unknowns.scale_value))
        for key, name in movements.items()
    }
    moments = {}
    for end, moment in forms.items():
        if not moment.form.terms:
            moments[end] = moment.name
            continue
        formula = unknowns.action(
            moment.form, {key: unknowns.scaled_as(movements[key]) for key in moment.form.terms}
        )
        filled = unknowns.action(moment.form, scaled)
        moments[end] = sheet.work(notation.of_end("M", end), formula, notation.units.moment, filled=filled)
    return moments
