"""The sag of a hanging cable at each of its points, its curves, and its lowest point."""

from typing import NamedTuple

from handcalc.algebra import Expr
from handcalc.figures.parts.label_text import with_unit
from handcalc.methods.statics.cable.tensions import Segment
from handcalc.methods.statics.cable.thrust import Hung
from handcalc.sheet import Sheet, value
from handcalc.trace.formula import ZERO, Bracket, Formula, Sum, Symbol, total
from handcalc.trace.text import Finding, Text, sentence, text


class Lowest(NamedTuple):
    at: Expr | None
    """None where the figure needs no mark for it."""
    words: Text


def work_sags(sheet: Sheet, hung: Hung) -> dict[str, Symbol]:
    notation, sags = sheet.notation, {}
    inner = list(hung.points)[1:-1]
    sheet.begin("displacements", "Shape", "Equation (1) gives the other sags." * (len(inner) > 1))
    for point in inner:
        name = notation.name("d", point)
        if point == hung.sag_point:
            sags[point] = sheet.extra.work(
                name, notation.numbers.datum(hung.cable.sag), notation.units.length, "given"
            )
        else:
            sags[point] = sheet.key.work(
                name, hung.work_moment(sheet, point, hung.points[point]) / hung.thrust, notation.units.length
            )
    return sags


def work_lowest(sheet: Sheet, hung: Hung, segments: list[Segment], sags: dict[str, Symbol]) -> Lowest:
    notation, left = sheet.notation, hung.cable.start
    depths = _work_depths(sheet, hung, sags)
    places: list[tuple[Expr, Formula, str]] = []
    slopes = [[hung.sign_of(sheet.value_of(shear)) for shear in each.shears] for each in segments]
    # The cable turns upward where V passes zero, within a segment or at a point.
    before = 1
    for segment, (first, last) in zip(segments, slopes, strict=True):
        near, far = segment.ends
        if segment.load is not None:
            _write_curve(sheet, hung, segment, depths[near])
        if segment.load is None and first == 0:  # a level segment
            places.append((hung.points[near], depths[near], f"from {near} to {far}"))
        elif before >= 0 >= first:
            places.append((hung.points[near], depths[near], f"at {near}"))
        if first > 0 > last:
            places.append(_work_vertex(sheet, hung, segment, depths[near], len(places)))
        before = last
    if before >= 0:
        places.append((hung.cable.length, depths[hung.cable.end], f"at {hung.cable.end}"))
    estimate = notation.problem.estimate
    at, depth, where = max(places, key=lambda each: estimate(sheet.value_of(each[1])))
    for _, other, _ in places:
        hung.sign_of(sheet.value_of(depth - other))

    def length(size: Expr) -> Text:
        return with_unit(notation.numbers.result(size), notation.units.length)

    proviso = hung.take_assumptions()
    if not where:
        words = text(length(at), f" from {left} in plan, and ", length(sheet.value_of(depth)), " below it")
        return Lowest(at, text(words, proviso))
    sheet.say(Finding(f"The cable is lowest {where}"), proviso, Finding("."))
    below = (
        () if at in (0, hung.cable.length) else text(", ", length(sheet.value_of(depth)), f" below {left}")
    )
    return Lowest(None, text(where, below, proviso))


def _work_depths(sheet: Sheet, hung: Hung, sags: dict[str, Symbol]) -> dict[str, Formula]:
    """Below the left end."""
    notation, (left, right) = sheet.notation, hung.cable.key
    depths: dict[str, Formula] = {left: ZERO, **sags, right: -hung.rise}
    x, y = notation.name("x"), notation.name("y")
    if hung.rise != ZERO or any(each.is_spread for each in hung.weights):
        sheet.say("Let ", y, f" be the depth below {left}, at ", x, " from it in plan.")
    for point, sag in sags.items():
        chord = hung.chord_height(hung.points[point])
        if hung.rise == ZERO:
            sheet.extra.work(notation.name("y", point), sag, notation.units.length)
        else:
            depths[point] = sheet.work(notation.name("y", point), sag + -chord, notation.units.length)
    return depths


def _write_curve(sheet: Sheet, hung: Hung, segment: Segment, depth: Formula) -> None:
    notation, H, V, w = sheet.notation, hung.thrust, segment.shears[0], segment.load
    assert w is not None
    along = notation.name("x") - notation.numbers.datum(hung.points[segment.ends.near])
    run = Bracket(along) if isinstance(along, Sum) else along
    counts = (sheet.value_of(V / H), sheet.value_of(-w / (2 * H)))
    terms = (notation.multiple(count, run**power) for power, count in enumerate(counts, 1) if count != 0)
    sheet.equate(
        notation.name("y"),
        total([depth, V * run / H, -(w * run**2 / (2 * H))]),
        total([notation.numbers.result(sheet.value_of(depth)), *terms]),
        lead=f"{segment.label} is a parabola",
        general=True,
    )


def _work_vertex(
    sheet: Sheet, hung: Hung, segment: Segment, depth: Formula, earlier: int
) -> tuple[Expr, Formula, str]:
    notation, V, w, unit = sheet.notation, segment.shears[0], segment.load, sheet.notation.units.length
    assert w is not None
    start = notation.numbers.datum(hung.points[segment.ends.near])
    words = "It is level where {V} is zero, and there the tension is least: it is {H} alone."
    sheet.say(sentence(words, V=notation.name("V"), H=hung.thrust))
    at = sheet.key.work(notation.name("x", "0", earlier), total([start, V / w]), unit)
    drop = sheet.key.work(
        notation.name("y", "0", earlier), total([depth, V**2 / (2 * w * hung.thrust)]), unit
    )
    sheet.extra.work(notation.name("T", "min"), hung.thrust, notation.units.force)
    return value(at), drop, ""
