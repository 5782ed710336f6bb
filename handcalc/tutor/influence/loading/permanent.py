"""The effect of the problem's own loads, from the line wherever the line can give it."""

from dataclasses import replace

from handcalc.algebra import Expr, S
from handcalc.mechanics.influence.line import Line
from handcalc.mechanics.influence.permanent import Permanent, permanent_loads
from handcalc.mechanics.influence.question import Question
from handcalc.mechanics.statics.curves import Piece
from handcalc.model.ask import Ask
from handcalc.model.loads import Load
from handcalc.sheet import Notation, Options, Sheet
from handcalc.sheet.phrases import wording
from handcalc.trace.blocks import Bullets
from handcalc.trace.formula import Bracket, Formula, Integral, Symbol, total
from handcalc.trace.text import Text, joined, listed, sentence, text
from handcalc.tutor.influence.loading.areas import Areas, as_factor, polynomial, within
from handcalc.tutor.influence.loading.names import effect_name, effect_unit, x_is


def work_permanent(sheet: Sheet, question: Question, line: Line, areas: Areas) -> Symbol:
    rules = _rules(permanent_loads(question, line))
    why = ("On the line, ", listed(rules), ".") if rules else ()
    sheet.begin("permanent-loads", "Permanent loads", *why)
    return sum_permanent(sheet, question, line, areas)


def sum_permanent(sheet: Sheet, question: Question, line: Line, areas: Areas) -> Symbol:
    notation, loads = sheet.notation, permanent_loads(question, line)
    numbers, unit = notation.numbers, effect_unit(question)
    terms: list[Formula] = []
    said: list[Text] = []
    for standing, what in ((loads.forces, "ordinate"), (loads.couples, "slope")):
        if standing:
            read = [
                text(numbers.result(each.multiplier), " at ", x_is(notation, each.x)) for each in standing
            ]
            said.append(text(f"The {what} is ", listed(list(dict.fromkeys(read))), "."))
        terms += [Bracket(numbers.datum(size)) * Bracket(numbers.result(y)) for size, _, y in standing]
    if said:
        sheet.say(joined(" ", said))
    for spread in loads.spreads:
        if len(spread.coefficients) != 1:
            terms += _integrals(notation, line, spread)
        elif parts := areas.under(spread.start, spread.stop):
            terms.append(Bracket(numbers.datum(spread.coefficients[0])) * total(parts))
    if loads.others:
        terms.append(_work_others(sheet, question, loads.others))
    name = effect_name(notation, question, "perm" if question.problem.moving else "")
    return sheet.key.work(name, total(terms), unit)


def _rules(loads: Permanent) -> list[Text]:
    degrees = {len(spread.coefficients) > 1 for spread in loads.spreads}
    rules = (
        (loads.forces, "a downward force is multiplied by the ordinate under it"),
        (False in degrees, "a uniform load is multiplied by the area under it"),
        (loads.couples, "a clockwise couple is multiplied by the slope under it"),
        (True in degrees, "a varying load {w} gives the integral of {w}{y}"),
    )
    said = [words for applies, words in rules if applies]
    return [sentence(words.replace(" is multiplied", "") if n else words) for n, words in enumerate(said)]


def _integrals(notation: Notation, line: Line, spread: Piece) -> list[Formula]:
    x, write = notation.name("x"), notation.numbers.result
    intensity = Bracket(polynomial(notation, spread, x))
    return [
        Integral(
            as_factor(intensity * Bracket(polynomial(notation, piece, x))),
            x,
            write(piece.start),
            write(piece.stop),
        )
        for piece in within(line, spread.start, spread.stop)
        if spread.coefficients
    ]


def _work_others(sheet: Sheet, question: Question, loads: list[Load]) -> Symbol:
    notation, unit = sheet.notation, effect_unit(question)
    these = "this" if len(loads) == 1 else "these"
    sheet.key.say(f"The line is for downward loads along its path, and cannot give the effect of {these}:")
    sheet.key.add(Bullets(tuple(text(load.words(wording(notation)), ".") for load in loads)))
    size = _solved(notation, question, loads)
    name = notation.valued(effect_name(notation, question, "other"), size)
    lead = f"By an ordinary solution under {these} alone, which is not shown"
    sheet.key.equate(
        name, notation.numbers.result(size), unit=sheet.unit_of(size, unit), lead=lead, finds=name
    )
    return name


def _solved(notation: Notation, question: Question, loads: list[Load]) -> Expr:
    from handcalc.documents.choosing import usual_method
    from handcalc.documents.solving import run
    from handcalc.steps.sections.curves import StructureCurves

    problem = replace(question.problem, loads=tuple(loads), cases=None, ask=Ask(), moving=(), method="")
    style, effect = replace(notation.style, shared_figures=None), question.effect
    method = usual_method(problem)
    # A distribution table is rounded.
    results = run(problem, "stiffness" if method.iterates else method.name, Options(style)).results
    if effect.kind == "reaction":
        return results.reactions[effect.joint].get(effect.component, S.Zero)
    if effect.member:
        return (results.ties if effect.member in results.ties else results.axial_forces)[effect.member]
    return StructureCurves(problem, results, notation.sense).at(effect.kind, effect.section)
