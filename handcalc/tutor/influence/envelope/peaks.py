"""One extreme: how its section is found, the loads on its line, and their sum."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose

from handcalc.algebra import Expr
from handcalc.mechanics.influence.envelope_peaks import Peak, Placed
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Extreme, Line
from handcalc.mechanics.influence.question import Question
from handcalc.mechanics.statics.curves import Piece
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.sheet import value
from handcalc.steps.diagrams.peaks import polynomial as polynomial_in_x
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import ZERO, Bracket, Formula, Symbol, product, signed, total
from handcalc.trace.text import Words, joined, listed, text
from handcalc.tutor.influence.envelope.resultant import work_resultant
from handcalc.tutor.influence.envelope.sections import effect_at, span_name
from handcalc.tutor.influence.envelope.total import work_shares
from handcalc.tutor.influence.loading.areas import Areas
from handcalc.tutor.influence.loading.names import effect_unit
from handcalc.tutor.influence.loading.permanent import sum_permanent
from handcalc.tutor.influence.pictures import Axle, Cover, loaded_line_drawing


def polynomial(notation: Notation, counts: tuple[Expr, ...], letter: str) -> Formula:
    x, terms = notation.name(letter), []
    for power, count in enumerate(counts):
        if count != 0:
            sign = -1 if notation.is_negative(count) else 1
            size = notation.numbers.coefficient(sign * count)
            terms.append(signed(sign, size * x**power if power else size))
    return total(terms)


def place_in_words(question: Question, peak: Peak) -> str:
    problem, path, span = question.problem, question.path, peak.surface.span
    joint = dict(zip(path.xs, path.joints, strict=True)).get(peak.section)
    side = "left" if peak.is_before else "right"
    meeting = (piece for piece in peak.surface.permanent if peak.section in (piece.start, piece.stop))
    sizes = [problem.estimate(piece.at(peak.section)) for piece in meeting]
    jumps = len(sizes) == 2 and not isclose(*sizes, abs_tol=1e-9)
    if joint is None:
        return f"in {span_name(problem, span)}" + f", just {side} of the permanent load" * jumps
    has_sides = joint not in (path.joints[0], path.joints[-1]) and (
        jumps
        or peak.surface.is_shear
        or len(problem.ends_at(joint)) > 2
        or problem.support(joint).holds_rotation
    )
    return f"just {side} of {joint}" if has_sides else f"at {joint}"


def extreme_of(peak: Peak, size: Expr) -> Extreme:
    trains = [each for each in peak.placed if each.load.axles] or [
        each for each in peak.placed if each.at is not None
    ]
    at, is_reversed = (trains[0].at, trains[0].is_reversed) if trains else (None, False)
    return Extreme(size, peak.section, at, is_reversed, peak.is_rounded)


def work_peak(
    sheet: Sheet,
    question: Question,
    peak: Peak,
    sign: int,
    earlier: list[Areas],
    *,
    by_resultant: bool,
) -> Extreme:
    notation, effect = sheet.notation, question.effect
    sheet.begin("moving-loads", f"The {'greatest' if sign > 0 else 'least'} {effect.kind}")
    if by_resultant:
        work_resultant(sheet, peak)
    elif peak.total is None:
        _state_corner(sheet, question, peak, sign)
    else:
        _maximise(sheet, question, peak, earlier)
    line = peak.surface.line_at(peak.section)
    section = question.about(
        effect_at(question, peak.surface.span, peak.section, effect, "z", is_before=peak.is_before)
    )
    if not line.is_straight:
        _tabulate(sheet, line, peak)
    axles = [
        Axle(axle.x, axle.force, LEFT_OF if _is_left(line, axle.x, axle.ordinate) else RIGHT_OF)
        for each in peak.placed
        for axle in each.axles
        if axle.ordinate is not None
    ]
    covers = [Cover(cover.start, cover.stop, each.load.udl) for each in peak.placed for cover in each.covers]
    if places := [_standing(notation, each) for each in peak.placed]:
        sheet.say("On this section's line, put ", joined(", and ", places), ".")
    sheet.draw(loaded_line_drawing(notation, section, line, axles, covers))
    label, length = "max" if sign > 0 else "min", notation.units.length
    areas = Areas(
        sheet,
        question.path,
        line,
        f"{length}²" if effect.is_moment else length,
        earlier[-1] if earlier else None,
    )
    earlier.append(areas)
    terms = [term for each in peak.placed for term in _terms(notation, each, line, areas)]
    if question.problem.loads:
        sheet.say("The permanent loads stand on the same line.")
        terms.insert(
            0, sum_permanent(sheet, section.about(replace(section.effect, label=label)), line, areas)
        )
    name = notation.name(effect.letter, label)
    return extreme_of(peak, value(sheet.key.work(name, total(terms), effect_unit(question))))


def _is_left(line: Line, x: Expr, ordinate: Expr) -> bool:
    left, right = (abs(line.problem.estimate(line.at(x, side) - ordinate)) for side in (LEFT_OF, RIGHT_OF))
    return left < right


def _length(notation: Notation, x: Expr) -> Words:
    return text(notation.numbers.result(x), "" if x.free_symbols or x == 0 else f" {notation.units.length}")


def _standing(notation: Notation, placed: Placed) -> Words:
    x = notation.name("x")
    if placed.axles:
        on = [(n, axle) for n, axle in enumerate(placed.axles, 1) if axle.ordinate is not None]
        n, axle = next((each for each in on if each[0] - 1 == placed.riding), on[0])
        words = text(
            "the axle" if len(placed.axles) == 1 else f"axle {n}", " at ", x, " = ", _length(notation, axle.x)
        )
        return text(words, " (the train reversed)" if placed.is_reversed else "")
    covers = [
        text(notation.numbers.result(cover.start), " to ", _length(notation, cover.stop))
        for cover in placed.covers
    ]
    return text("the distributed load from ", x, " = ", listed(covers))


def _terms(notation: Notation, placed: Placed, line: Line, areas: Areas) -> Iterator[Formula]:
    numbers = notation.numbers
    for axle in placed.axles:
        if axle.ordinate is not None and axle.ordinate != 0:
            yield product([Bracket(numbers.datum(axle.force)), Bracket(numbers.coefficient(axle.ordinate))])
    ends = ((_snapped(line, cover.start), _snapped(line, cover.stop)) for cover in placed.covers)
    if parts := [area for start, stop in ends for area in areas.under(start, stop)]:
        yield Bracket(numbers.datum(placed.load.udl)) * total(parts)


def _snapped(line: Line, x: Expr) -> Expr:
    """A zero of the line as the line itself rounds it, so that no sliver of area is left."""
    at = line.problem.estimate(x)
    near = (zero.position for zero in line.zeros if abs(zero.at - at) < 1e-9 * at)
    return next((position for position in near if position is not None), x)


def _state_corner(sheet: Sheet, question: Question, peak: Peak, sign: int) -> None:
    notation, span = sheet.notation, peak.surface.span
    at_end = peak.section in (span.start, span.stop)
    why = "The envelope is worst at the end of a span" if at_end else "The envelope has a corner at its peak"
    place = place_in_words(question, peak)
    sheet.say(f"{why}: {place}, where ", notation.name("z"), " = ", _length(notation, peak.section), ".")


def _maximise(sheet: Sheet, question: Question, peak: Peak, earlier: list[Areas]) -> None:
    assert peak.total is not None
    notation, counts, surface = sheet.notation, peak.total, peak.surface
    z, name = notation.name("z"), notation.name(question.effect.letter, "z")
    loads = ["the permanent loads"] if question.problem.loads else []
    for each in peak.placed:
        if each.axles and each.riding is not None:
            loads.append(
                f"axle {each.riding + 1} at the section" if len(each.axles) > 1 else "the axle at the section"
            )
        else:
            loads.append(f"the {'axles' if each.axles else 'distributed load'} held in the place shown below")
    sheet.say(
        f"The peak is {place_in_words(question, peak)}, with ",
        listed(list(dict.fromkeys(loads))),
        ".",
    )
    shares = work_shares(sheet, question, peak, earlier)
    formula = polynomial(notation, counts, "z")
    if surface.is_shear and surface.span.secant_squared(peak.section) != 1:
        formula = notation.name("c") * formula
    sheet.equate(name, *filter(None, [shares]), formula, lead="The total there", general=True)
    slope = Piece(surface.span.start, surface.span.stop, counts).slope().coefficients
    if surface.is_shear and surface.span.rise != 0:
        sheet.say("Its slope is zero at ", z, " = ", _length(notation, peak.section), ".")
    else:
        work_zero(sheet, slope, peak, z, "Its slope is zero where")


def work_zero(sheet: Sheet, counts: tuple[Expr, ...], peak: Peak, name: Symbol, lead: Words) -> None:
    notation = sheet.notation
    numbers, unit = notation.numbers, notation.units.length
    sheet.equate(polynomial(notation, counts, "z"), ZERO, lead=lead, general=True)
    if len(counts) == 2:
        sign = -1 if notation.is_negative(counts[1]) else 1
        sheet.work(name, numbers.coefficient(-sign * counts[0]) / numbers.coefficient(sign * counts[1]), unit)
    else:
        found = notation.valued(name, peak.section)
        sheet.equate(found, numbers.result(peak.section), unit=sheet.unit_of(peak.section, unit), finds=found)


def _tabulate(sheet: Sheet, line: Line, peak: Peak) -> None:
    """The pieces of a curved line that carry a load."""
    notation, estimate = sheet.notation, line.problem.estimate
    loaded = [(axle.x, axle.x) for each in peak.placed for axle in each.axles if axle.ordinate is not None]
    loaded += [(cover.start, cover.stop) for each in peak.placed for cover in each.covers]

    def is_loaded(piece: Piece) -> bool:
        gaps = (
            (estimate(stop) - estimate(piece.start), estimate(piece.stop) - estimate(start), start == stop)
            for start, stop in loaded
        )
        return any(
            min(past, short) > 0 or (is_axle and min(past, short) == 0) for past, short, is_axle in gaps
        )

    write = notation.numbers.result
    rows = tuple(
        row(text(write(piece.start), " to ", write(piece.stop)), polynomial_in_x(notation, piece))
        for piece in line.pieces
        if piece.coefficients and (sheet.notation.problem.loads or is_loaded(piece))
    )
    if rows:
        sheet.add(Table((text(notation.name("x")), text(notation.name("y"), " at this section")), rows, "ll"))
