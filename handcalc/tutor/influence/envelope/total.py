"""The moment at z as a sum of the loads' shares, where each share is a simple span's standard result."""

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.mechanics.influence.envelope_peaks import Peak
from handcalc.mechanics.influence.permanent import permanent_loads
from handcalc.mechanics.influence.question import Question
from handcalc.mechanics.statics.curves import Piece, trimmed
from handcalc.mechanics.statics.elastic import added, times
from handcalc.sheet import Sheet
from handcalc.trace.formula import Bracket, Formula, total
from handcalc.tutor.influence.loading.areas import Areas, as_factor
from handcalc.tutor.influence.loading.areas import times as bracketed
from handcalc.tutor.influence.loading.names import effect_unit


def work_shares(sheet: Sheet, question: Question, peak: Peak, earlier: list[Areas]) -> Formula | None:
    """Writes the end moments that it uses. None, with nothing written, if there is no such sum."""
    notation, surface, estimate = sheet.notation, peak.surface, question.problem.estimate
    span, own = surface.span, permanent_loads(question, surface.line_at(peak.section))
    axles = [axle for each in peak.placed for axle in each.axles if axle.ordinate is not None]
    is_uniform = all(len(each.coefficients) == 1 for each in own.spreads)
    if surface.is_shear or span.rise != 0 or own.forces or own.couples or own.others or not is_uniform:
        return None
    if (axles and any(surface.ends)) or peak.is_rounded:
        return None
    spreads = own.spreads + [
        Piece(cover.start, cover.stop, (each.load.udl,)) for each in peak.placed for cover in each.covers
    ]
    z, datum = notation.name("z"), notation.numbers.datum

    def past(x: Expr) -> Formula:
        return as_factor(total([z, datum(tidy(-x))]))

    def short(x: Expr) -> Formula:
        return Bracket(datum(tidy(x)) - z)

    a, b, length = span.start, span.stop, span.length
    terms: list[Formula] = []
    sums = []
    for each in spreads:
        if estimate(each.start) <= estimate(a) and estimate(each.stop) >= estimate(b):
            terms.append(Bracket(datum(each.coefficients[0])) * past(a) * short(b) / 2)
            sums.append(times(times([each.coefficients[0] / 2], (-a, S.One)), (b, -S.One)))
        elif (
            estimate(a) <= estimate(each.start) < estimate(peak.section) < estimate(each.stop) <= estimate(b)
        ):
            # The left reaction's moment, less that of the load to the left of the section.
            [w], run = each.coefficients, tidy(each.stop - each.start)
            arm, gone = tidy(b - each.start - run / 2), (-each.start, S.One)
            terms.append(bracketed(notation, w, run, arm) * past(a) / datum(length))
            terms.append(-(Bracket(datum(w)) * past(each.start) ** 2 / 2))
            sums += [times([w * run * arm / length], (-a, S.One)), times(times([-w / 2], gone), gone)]
    for axle in axles:
        ahead = tidy(axle.x - peak.section)
        near, far = (a, b - ahead) if estimate(ahead) > 0 else (a - ahead, b)
        terms.append(Bracket(datum(axle.force)) * past(near) * short(far) / datum(length))
        sums.append(times(times([axle.force / length], (-near, S.One)), (far, -S.One)))
    for line, lever in zip(surface.ends, ((b, -S.One), (-a, S.One)), strict=True):
        if line:
            moment = add_up(each.coefficients[0] * line.area(each.start, each.stop) for each in spreads)
            sums.append(times([moment / length], lever))
    assert peak.total is not None
    if trimmed([tidy(count) for count in added(*sums, times([-S.One], peak.total))]):
        return None
    if any(surface.ends):
        sheet.say("The span's end moments come from the areas of their own lines under these loads.")
    for line, end, arm in zip(surface.ends, "ab", (short(b), past(a)), strict=True):
        if line:
            areas = Areas(sheet, question.path, line, f"{notation.units.length}²", *earlier[-1:])
            earlier.append(areas)
            under = [(each.coefficients[0], areas.under(each.start, each.stop)) for each in spreads]
            formula = total(Bracket(datum(w)) * total(parts) for w, parts in under if parts)
            name = sheet.work(notation.name("M", end), formula, effect_unit(question))
            terms.append(name * arm / datum(length))
    return total(terms)
