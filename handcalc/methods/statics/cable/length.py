"""The length of a hanging cable, segment by segment."""

from handcalc.algebra import asinh, rounded, tidy
from handcalc.methods.statics.cable.tensions import Segment
from handcalc.methods.statics.cable.thrust import Hung
from handcalc.sheet import Sheet
from handcalc.trace.formula import ZERO, Bracket, Formula, Root, Symbol, total
from handcalc.trace.text import listed, sentence, text

_SHALLOW = 0.25
"""The greatest sag, as a share of the span, for which the textbook's series is worth giving."""


def work_length(sheet: Sheet, hung: Hung, segments: list[Segment]) -> tuple[Symbol, bool]:
    """With whether it is exact. A parabola whose slopes are in symbols has the textbook's series instead."""
    notation, H, unit = sheet.notation, hung.thrust, sheet.notation.units.length
    why = "A straight segment is longer than its span by the ratio {T}/{H}."
    has_straight = any(each.load is None for each in segments)
    sheet.begin("displacements", "Length", sentence(why, T=notation.name("T"), H=H) if has_straight else ())
    curved = [each for each in segments if each.load is not None]
    is_exact = all(sheet.value_of(shear / H).is_number for each in curved for shear in each.shears)
    if curved and is_exact:
        words = (
            "A curved segment's length is the integral of {T}/{H} over its span. For a parabola, "
            "that depends only on {V}, {T} and {u} = arsinh({V}/{H}) at its two ends."
        )
        sheet.say(sentence(words, H=H, **{letter: notation.name(letter) for letter in "TuV"}))
    elif curved:
        sheet.say("A shallow parabola's length is taken from the first two terms of its series.")
    parts = []
    for segment in segments:
        near, far = (hung.points[name] for name in segment.ends)
        run = notation.numbers.datum(tidy(far - near))
        if segment.load is None:
            formula = Bracket(run) * segment.tensions[0] / H
        else:
            formula = _integral(sheet, hung, segment) if is_exact else _series(sheet, hung, segment, run)
        name = notation.name("S", segment.label if segments[1:] else "")
        parts.append((sheet if segments[1:] else sheet.key).work(name, formula, unit))
    whole = sheet.key.work(notation.name("S"), total(parts), unit) if segments[1:] else parts[0]
    is_centred = hung.rise == ZERO and tidy(2 * hung.cable.sag_at - hung.cable.length) == 0
    is_shallow = notation.problem.estimate(hung.cable.sag / hung.cable.length) <= _SHALLOW
    if is_exact and not segments[1:] and is_centred and is_shallow:
        series = _series(sheet, hung, segments[0], hung.span)
        sheet.work(notation.name("S", "approx"), series, unit, lead="By the usual series for a shallow cable")
    return whole, is_exact


def _integral(sheet: Sheet, hung: Hung, segment: Segment) -> Formula:
    notation, H, w = sheet.notation, hung.thrust, segment.load
    assert w is not None
    arcs, lines = [], []
    for (near, far), shear in zip((segment.ends, segment.ends.other), segment.shears, strict=True):
        slope, numbers = sheet.value_of(shear / H), notation.numbers
        name = notation.name("u", f"{near},{far}" if near not in hung.cable.key else near)
        arcs.append(arc := notation.valued(name, rounded(asinh(slope)), numbers.coefficient))
        result = numbers.coefficient(arc.value)
        lines.append(text(arc, " = arsinh(", shear / H, ") = ", result))
    sheet.say(listed(lines), ".")
    (V1, V2), (T1, T2) = segment.shears, segment.tensions
    return (V1 * T1 + -(V2 * T2)) / (2 * w * H) + H * (arcs[0] - arcs[1]) / (2 * w)


def _series(sheet: Sheet, hung: Hung, segment: Segment, run: Formula) -> Formula:
    """Its chord, and 8d²/3L for a sag d, less where that chord slopes."""
    (V1, V2), H, w = segment.shears, hung.thrust, segment.load
    assert w is not None
    slope = (V1 + V2) / (2 * H)
    is_whole = segment.ends == hung.cable.key and tidy(2 * hung.cable.sag_at - hung.cable.length) == 0
    run = hung.span if is_whole else Bracket(run)
    extra = 8 * hung.sag**2 / (3 * run) if is_whole else w**2 * run**3 / (24 * H**2)
    if (fall := sheet.value_of(slope)) == 0:
        return run + extra
    secant = Root(1 + sheet.notation.numbers.coefficient(fall) ** 2)
    return run * secant + extra / secant**3
