"""The order of an envelope's steps, and the envelope itself."""

from collections.abc import Sequence

from handcalc.algebra import Expr, S, tidy
from handcalc.figures.influence.envelope import Joint, draw_envelope, draw_patterns
from handcalc.figures.influence.line import Ordinate, Stretch
from handcalc.mechanics.influence.envelope import Edge, Envelope
from handcalc.mechanics.influence.envelope_peaks import Peak
from handcalc.mechanics.influence.line import Extreme, Extremes
from handcalc.mechanics.influence.question import Question
from handcalc.sheet import Sheet
from handcalc.trace.blocks import Table, row
from handcalc.trace.drawing import Drawing, Drawings
from handcalc.trace.exact_values import is_rigidity
from handcalc.trace.text import Words, joined, listed, listed_names, text
from handcalc.tutor.influence.envelope.peaks import extreme_of, place_in_words, work_peak, work_zero
from handcalc.tutor.influence.envelope.sections import work_surfaces
from handcalc.tutor.influence.loading.areas import Areas
from handcalc.tutor.influence.loading.names import effect_unit

_WORDS = {1: "greatest", -1: "least"}


def work_envelope(sheet: Sheet, question: Question) -> Extremes:
    envelope = Envelope(work_surfaces(sheet, question), question.problem.moving)
    found: dict[int, Extreme] = {}
    absent = []
    areas: list[Areas] = []
    for sign in _WORDS:
        peak = envelope.worst(sign)
        if peak.size == 0:
            found[sign] = extreme_of(peak, peak.size)
            absent.append(sign)
        else:
            found[sign] = work_peak(
                sheet, question, peak, sign, areas, by_resultant=_is_by_resultant(envelope, peak)
            )
    sheet.begin("envelope", "The envelope")
    for sign in absent:
        kind = question.effect.kind
        sheet.say(
            f"The {kind} is never {'positive' if sign > 0 else 'negative'}, so its {_WORDS[sign]} value is 0."
        )
    peaks = [(sign, peak) for sign in _WORDS for peak in envelope.local_peaks(sign)]
    peaks.sort(key=lambda each: (question.problem.estimate(each[1].section), not each[1].is_before))
    _draw_patterns(sheet, question, envelope, peaks)
    if len(peaks) > 2 - len(absent):
        _tabulate(sheet, question, peaks)
    reversals = _work_reversals(sheet, envelope) if question.effect.kind == "shear" else []
    _draw(sheet, question, envelope, [peak for _, peak in peaks], reversals)
    _state_samples(sheet, question)
    return Extremes(found[1], found[-1])


def _is_by_resultant(envelope: Envelope, peak: Peak) -> bool:
    problem, surface = envelope.problem, peak.surface
    if problem.loads or len(problem.moving) > 1 or len(envelope.surfaces) > 1 or surface.is_shear:
        return False
    line, [placed] = surface.line_at(peak.section), peak.placed
    apex = tidy(peak.section * (1 - peak.section / line.length))
    is_triangle = len(line.pieces) == 2 and line.is_straight and line.at(peak.section) == apex
    return is_triangle and placed.riding is not None and bool(placed.axles)


def _joints(question: Question) -> list[Joint]:
    problem, path = question.problem, question.path
    return [
        Joint(
            name,
            problem.estimate(x),
            name in problem.supports or len(problem.ends_at(name)) > 1 + (0 < n < len(path.run)),
        )
        for n, (name, x) in enumerate(zip(path.joints, path.xs, strict=True))
    ]


def _draw_patterns(
    sheet: Sheet, question: Question, envelope: Envelope, peaks: Sequence[tuple[int, Peak]]
) -> None:
    estimate = question.problem.estimate
    patterns: dict[tuple[tuple[float, float], ...], dict[int, list[str]]] = {}
    for sign, peak in peaks:
        if spread := next((each for each in peak.placed if each.covers and each.load.length is None), None):
            stretches = tuple(
                (round(estimate(c.start), 6), round(estimate(c.stop), 6)) for c in spread.covers
            )
            patterns.setdefault(stretches, {}).setdefault(sign, []).append(place_in_words(question, peak))
    if len(envelope.surfaces) < 2 or len(patterns) < 2:
        return
    rows = [
        ("; ".join(f"{_WORDS[sign]} {listed_names(places)}" for sign, places in gives.items()), stretches)
        for stretches, gives in patterns.items()
    ]
    caption = "The distributed load covers the parts where the section's line has the sign that is wanted."
    sheet.draw(Drawings(lambda: [draw_patterns(_joints(question), rows)]), caption)


def _tabulate(sheet: Sheet, question: Question, peaks: Sequence[tuple[int, Peak]]) -> None:
    notation, write = sheet.notation, sheet.notation.numbers.result
    units = ("", "") if notation.symbolic else (f" ({notation.units.length})", f" ({effect_unit(question)})")
    head = [
        text("peak"),
        text(notation.name("z"), units[0]),
        text(notation.name(question.effect.letter), units[1]),
    ]
    rows: list[list[Words]] = [
        [f"{_WORDS[sign]} {place_in_words(question, peak)}", write(peak.section), write(peak.size)]
        for sign, peak in peaks
    ]
    if any(peak.placed for _, peak in peaks):
        head.insert(2, text("loads at ", notation.name("x"), units[0]))
        for cells, (_, peak) in zip(rows, peaks, strict=True):
            cells.insert(2, _loads_in_brief(sheet, peak))
    align = "lrlr" if len(head) > 3 else "lrr"
    sheet.add(
        Table(
            tuple(head),
            tuple(row(*cells) for cells in rows),
            align,
            text("Each peak, found in the same way."),
        )
    )


def _loads_in_brief(sheet: Sheet, peak: Peak) -> Words:
    write, words = sheet.notation.numbers.result, []
    for each in peak.placed:
        if each.axles:
            words.append(text("axle 1 at ", write(each.axles[0].x), ", reversed" if each.is_reversed else ""))
        else:
            words.append(
                listed([text(write(cover.start), " to ", write(cover.stop)) for cover in each.covers])
            )
    return joined("; ", words)


def _work_reversals(sheet: Sheet, envelope: Envelope) -> list[tuple[Edge, Edge]]:
    notation, reversals = sheet.notation, envelope.reversals()
    if reversals is None:
        sheet.say("The length over which the shear can reverse depends on the values of the symbols.")
        return []
    if not reversals:
        sheet.say("The shear cannot reverse at any section.")
        return []
    roots = [edge for pair in reversals for edge in pair if edge.peak and edge.peak.total]
    if roots:
        sheet.say("The shear can reverse where its greatest value is positive and its least is negative.")
    for n, (_, sign, peak) in enumerate(roots, 1):
        assert peak and peak.total
        lead = f"The {_WORDS[sign]} is zero where"
        work_zero(sheet if n <= 2 else sheet.extra, peak.total, peak, notation.name("z", str(n)), lead)

    def length(x: Expr) -> Words:
        return text(notation.numbers.result(x), "" if x.free_symbols else f" {notation.units.length}")

    lengths = [
        text(
            "from ",
            notation.name("z"),
            " = ",
            notation.numbers.result(first.x),
            " to ",
            length(last.x),
            " (a length of ",
            length(tidy(last.x - first.x)),
            ")",
        )
        for first, last in reversals
    ]
    sheet.key.say("The shear can reverse ", listed(lengths), ".")
    return reversals


def _draw(
    sheet: Sheet,
    question: Question,
    envelope: Envelope,
    peaks: Sequence[Peak],
    reversals: Sequence[tuple[Edge, Edge]],
) -> None:
    notation, estimate, kind = sheet.notation, question.problem.estimate, question.effect.kind

    is_sagging_down = question.effect.is_moment and notation.style.moment_side == "tension"

    def make() -> list[Drawing]:
        labels = [
            Ordinate(estimate(p.section), estimate(p.size), notation.numbers.result(p.size)) for p in peaks
        ]
        bars = [Stretch(estimate(first.x), estimate(last.x), "reverses") for first, last in reversals]
        curves = envelope.curve(1), envelope.curve(-1)
        return [draw_envelope(_joints(question), curves, labels, bars, -1 if is_sagging_down else 1)]

    side = (
        f" Sagging is drawn {'below' if is_sagging_down else 'above'} the base." * question.effect.is_moment
    )
    unit = "" if notation.symbolic else f", in {effect_unit(question)}"
    sheet.key.draw(Drawings(make), f"The greatest and least {kind} at each section{unit}.{side}")


def _state_samples(sheet: Sheet, question: Question) -> None:
    """One length and one load only scale the answer. With more symbols, their values choose the case."""
    problem = question.problem
    loads = [
        *(axle for load in problem.moving for axle in load.axles),
        *(load.udl for load in problem.moving),
    ]
    lengths = [
        *question.path.xs,
        *(at for load in problem.moving for at in (*load.spacing, load.length or S.Zero)),
    ]
    kinds = [{size.as_coeff_Mul()[1] for size in sizes if size != 0} for sizes in (loads, lengths)]
    own = {name for size in (*loads, *lengths) for name in size.free_symbols}
    symbols = [name for name in problem.samples if not is_rigidity(name)]
    if symbols and (max(map(len, kinds)) > 1 or len(symbols) > 2 or not own.issuperset(symbols)):
        write = sheet.notation.numbers.datum
        values = [text(write(name), " = ", write(problem.samples[name])) for name in symbols]
        sheet.key.say(
            "The worst case was chosen for ", listed(values), ". Other proportions may make another govern."
        )
