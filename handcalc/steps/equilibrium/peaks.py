"""The moment at the peaks of a stretch, and where the shear is zero."""

from collections.abc import Sequence
from dataclasses import replace
from math import isclose

from handcalc.algebra import Expr
from handcalc.figures.parts.label_text import is_too_long
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import End
from handcalc.sheet import Sheet, value
from handcalc.steps.diagrams.peaks import Section, sections_of
from handcalc.steps.equilibrium.cuts import Axis, Stretch, composed, in_powers
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import Equality, Formula, Root, Symbol, on_one_line, signed, terms_of, unbracketed
from handcalc.trace.rules import Rule, rule
from handcalc.trace.text import Text, Words, text


def joint_in_words(joint: str) -> str:
    """So that joint 2 is not taken for a distance."""
    return joint if joint[0].isalpha() else f"joint {joint}"


def work_peaks(sheet: Sheet, stretch: Stretch, stretches: Sequence[Stretch]) -> None:
    """`stretches` are those of its member. The moment under a load that makes no peak is for full detail."""
    axis, estimate = stretch.side.axis, sheet.notation.problem.estimate
    start, stop = estimate(stretch.moment.start), estimate(stretch.moment.stop)
    after = next(iter(stretches[stretches.index(stretch) + 1 :]), stretch)
    # In symbols, only where that is so for any values.
    reverses = bool((stretch.shear.at(stretch.moment.stop) * after.shear.at(stretch.moment.stop)).is_negative)
    margin = 1e-9 * (stop - start)
    offset, rate = estimate(axis.offset), estimate(axis.rate)
    ends = [estimate(each.moment.at(x)) for each in stretches for x in (each.moment.start, each.moment.stop)]
    for number, (section, name) in [*enumerate(_sections(sheet, axis, stretches), 1)][
        :: 1 if rate > 0 else -1
    ]:
        x = offset + rate * section.where.at
        if section.jump != 0:
            # By now the page has the formulas for both sides.
            if abs(x - start) < margin:
                _work_jump(sheet, stretches[stretches.index(stretch) - 1], stretch, name, number)
        elif start + margin < x < stop + margin:
            size = section.moment(sheet.notation)
            is_outdone = max(ends if size > 0 else map(abs, ends)) > abs(size) * (1 + 1e-9)
            _work_section(sheet, stretch, section, name, reverses=reverses, is_outdone=is_outdone)


def _sections(sheet: Sheet, axis: Axis, stretches: Sequence[Stretch]) -> list[tuple[Section, Symbol]]:
    """Under the loads and at the peaks, named as the diagrams name them."""
    notation, pieces = sheet.notation, []
    for moment in (stretch.moment for stretch in stretches):
        start, stop = sorted(map(axis.distance, (moment.start, moment.stop)), key=notation.problem.estimate)
        pieces.append(Piece(start, stop, composed(moment.coefficients, axis.offset, axis.rate)))
    sections = sections_of(notation, sorted(pieces, key=lambda piece: notation.problem.estimate(piece.start)))
    crests = [section for section in sections if section.is_crest(notation) and section.jump == 0]
    greatest = max(crests, key=lambda section: abs(section.moment(notation)), default=None)
    return [
        (section, notation.of_end("M", axis.member.key, suffix="max" if section is greatest else str(number)))
        for number, section in enumerate(sections, 1)
    ]


def _work_section(
    sheet: Sheet, stretch: Stretch, section: Section, name: Symbol, *, reverses: bool, is_outdone: bool
) -> None:
    notation, side, slope = sheet.notation, stretch.side, stretch.moment.slope()
    if section.where.position is None:
        sheet.say("The moment has a peak whose place depends on the symbols’ values.")
        return
    x, V = side.axis.x(section.where.position), notation.name("V")
    lead = text("At ", side.x, " = ", on_one_line(notation.numbers.datum(x)), ", ")
    if section.zero_shear:
        # The same root, which is tidier in x than along a sloping chord.
        roots = (zero for zero in slope.zeros(notation.problem) if zero.position is not None)
        x = next((zero.position for zero in roots if isclose(zero.at, notation.problem.estimate(x))), x)
        level: Words = V
        if side.member.rise is not None:
            level = text(
                "d", notation.name("M"), "/d", side.x, " = ", on_one_line(in_powers(notation, slope))
            )
        lead = text(level, " = 0 at ", _root(sheet, slope, x), _in_span(sheet, stretch, x), ", where ")
    elif reverses and side.member.rise is None:
        lead = text(V, " changes sign at ", *lead[1:], "where ")
    is_long = notation.symbolic and is_too_long(notation.numbers.result(stretch.moment.at(x)))
    page = sheet.key if section.peak or is_long else sheet.extra
    line = _moment_at(sheet, stretch, x, name, is_given=not section.zero_shear)
    if side.member.rise is not None and line.finds:
        sheet.record(_on_arch, stretch, x, line.finds)
    # A peak is not called the greatest where its member has more. A sagging one may be the most sagging.
    page.say(lead, _unnamed(sheet, line) if is_outdone and not is_long else line, ".")


def _on_arch(stretch: Stretch, x: Expr, found: Symbol) -> list[Rule]:
    """The diagrams give the greatest its rule, and every section of a straight member."""
    return [] if found.subscript.endswith("max") else [rule(found, _terms_at(stretch, x))]


def _work_jump(sheet: Sheet, stretch: Stretch, after: Stretch, name: Symbol, number: int) -> None:
    """The moment on each side of a couple. Their names run with the member, and x may run against it."""
    notation, side, x = sheet.notation, stretch.side, stretch.moment.stop
    names = [name, notation.of_end("M", side.member.key, 1, str(number))]
    if notation.is_negative(side.axis.rate):
        names.reverse()
    lines = [_moment_at(sheet, each, x, own) for each, own in zip((stretch, after), names, strict=True)]
    before, beyond = (line if notation.symbolic else _unnamed(sheet, line) for line in lines)
    place = text(side.x, " = ", on_one_line(notation.numbers.datum(x)))
    sheet.key.say("At ", place, ", ", before, " just before the couple, and ", beyond, " just beyond it.")


def _unnamed(sheet: Sheet, line: Equality) -> Equality:
    assert line.finds
    plain = sheet.notation.valued(sheet.notation.name("M"), value(line.finds))
    return replace(line, sides=(plain, *line.sides[1:]))


def _in_span(sheet: Sheet, stretch: Stretch, x: Expr) -> Text:
    """A beam's diagram places a peak from the start of its own span."""
    axis = stretch.side.axis
    if not sheet.notation.problem.is_beam or axis.member.start == axis.origin:
        return ()
    return text(
        " (",
        on_one_line(sheet.notation.numbers.result(axis.distance(x))),
        f" from {joint_in_words(axis.member.start)})",
    )


def _moment_at(sheet: Sheet, stretch: Stretch, x: Expr, name: Symbol, *, is_given: bool = True) -> Equality:
    """The sum of the moments is what is worked, and its collected form is what is shown."""
    notation, moment = sheet.notation, stretch.moment
    formula = stretch.at(stretch.side.moment, x, is_given=is_given)
    collected = put_in(stretch.at(in_powers(notation, moment), x, is_given=is_given))
    filled = notation.numbers.result(sheet.value_of(formula)) if x == 0 else on_one_line(collected)
    found = notation.valued(name, sheet.value_of(formula))
    sides = sheet.worked_sides(formula, notation.numbers.result(value(found)), value(found), filled)
    shown = dict.fromkeys(on_one_line(unbracketed(side)) for side in (found, *sides[1:]))
    return Equality(tuple(shown), sheet.unit_of(value(found), notation.units.moment), found)


def work_end_moment(sheet: Sheet, stretch: Stretch, x: Expr) -> dict[End, Symbol]:
    """At a joint, unless it is zero or a couple stands between the joint and the stretch."""
    notation, side, distance = sheet.notation, stretch.side, stretch.side.axis.distance(x)
    couples = (couple.at for load in notation.problem.loads_on(side.member) for couple in load.terms.couples)
    line = _moment_at(sheet, stretch, x, notation.name("M"))
    assert line.finds
    if distance in couples or line.finds.value == 0:
        return {}
    end, way = (side.member.key, -1) if distance == 0 else (side.member.key.other, 1)
    turning = notation.sense.convert(side.hand * side.heading * way)
    found, own = sheet.work_inline(notation.of_end("M", end), signed(turning, line.finds))
    if not notation.problem.is_beam:
        # A beam's two end moments at a joint have a rule from each side, since a student may take either.
        sheet.rule(found, _terms_at, stretch, x, turning)
    named = Equality((found, on_one_line(own.sides[-1])), finds=found)
    sheet.key.say(f"At {joint_in_words(end.near)}, ", replace(line, finds=None), ", so ", named, ".")
    return {end: found}


def _terms_at(stretch: Stretch, x: Expr, sign: int = 1) -> list[Formula]:
    return [signed(sign, term) for term in terms_of(stretch.at(stretch.side.moment, x))]


def _root(sheet: Sheet, slope: Piece, at: Expr) -> Formula:
    """x = 110/30 = 3.667, where the equation has only two terms."""
    notation = sheet.notation
    write, counts = notation.numbers.coefficient, slope.coefficients
    sides: list[Formula] = [notation.valued(notation.name("x"), at, write), write(at)]
    if not at.free_symbols and counts[0] != 0 and len(counts) <= 3 and not any(counts[1:-1]):
        top, bottom = (write(magnitude(notation.problem, count)) for count in (counts[0], counts[-1]))
        ratio = on_one_line(top / bottom)
        sides.insert(1, ratio if len(counts) == 2 else Root(ratio))
    return Equality(tuple(dict.fromkeys(sides)))
