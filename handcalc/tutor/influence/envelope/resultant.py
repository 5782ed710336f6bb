"""Axles alone on a simple span: mid-span bisects the distance from an axle to the resultant."""

from collections.abc import Iterator
from typing import NamedTuple

from handcalc.algebra import Expr, add_up, tidy
from handcalc.mechanics.influence.envelope_peaks import Peak
from handcalc.model import Problem
from handcalc.sheet import Sheet
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Formula, product, signed, total
from handcalc.trace.text import Words, sentence, text


class _Case(NamedTuple):
    under: int
    on_span: range
    is_reversed: bool
    resultant: Expr
    gap: Expr
    section: Expr
    moment: Expr


def _cases(problem: Problem, peak: Peak) -> Iterator[_Case]:
    """For each axle, the best of the groups that the rule leaves alone on the span."""
    load, length, estimate = peak.placed[0].load, peak.surface.span.length, problem.estimate
    count, span = len(load.axles), estimate(length)
    forces = [estimate(force) for force in load.axles]
    for way in load.ways:
        offsets = load.offsets(way)
        places = [estimate(offset) for offset in offsets]
        for under in range(count):
            tried = []
            for group in (range(i, j) for i in range(under + 1) for j in range(under + 1, count + 1)):
                weight = sum(forces[n] for n in group)
                z = (span - sum(forces[n] * (places[n] - places[under]) for n in group) / weight) / 2
                xs = [z + at - places[under] for at in places]
                if all(
                    (0 < x < span) == (n in group) or min(abs(x), abs(x - span)) < 1e-9
                    for n, x in enumerate(xs)
                ):
                    tried.append(
                        (weight * z**2 / span - sum(forces[n] * max(z - xs[n], 0) for n in group), group)
                    )
            if tried:
                group = max(tried, key=lambda each: each[0])[1]
                arms = [(load.axles[n], tidy(offsets[n] - offsets[under])) for n in group]
                resultant = add_up(force for force, _ in arms)
                gap = tidy(add_up(force * arm for force, arm in arms) / resultant)
                section = tidy((length - gap) / 2)
                passed = (force * arm for force, arm in arms if estimate(arm) < 0)
                yield _Case(
                    under,
                    group,
                    way,
                    resultant,
                    gap,
                    section,
                    add_up([resultant * section**2 / length, *passed]),
                )


def work_resultant(sheet: Sheet, peak: Peak) -> None:
    notation, [placed] = sheet.notation, peak.placed
    numbers, units, problem = notation.numbers, notation.units, notation.problem
    names = {letter: notation.name(letter) for letter in "Rez"}
    length = notation.valued(
        notation.datum("L", peak.surface.span.length, "span"), peak.surface.span.length, numbers.datum
    )
    on_span = [(n, axle) for n, axle in enumerate(placed.axles) if axle.ordinate is not None]
    if len(placed.axles) == 1:
        sheet.say("The moment is greatest under the axle, when that is at mid-span.")
        sheet.work(names["z"], length / 2, units.length)
        return
    rule = (
        "The moment under an axle is greatest when mid-span is halfway between that axle and the resultant "
        "{R} of the axles on the span. Let {R} be {e} to the right of the axle."
    )
    assert placed.riding is not None
    sheet.say(
        sentence(rule, **names), f" Under axle {placed.riding + 1}", _off(len(placed.axles) - len(on_span))
    )
    resultant = sheet.work(names["R"], total(numbers.datum(axle.force) for _, axle in on_span), units.force)
    arms = [(axle.force, tidy(axle.x - peak.section)) for _, axle in on_span]

    def moment(force: Expr, arm: Expr) -> Formula:
        sign = -1 if notation.is_negative(arm) else 1
        return signed(sign, product([numbers.datum(force), numbers.datum(sign * arm)]))

    if len(on_span) > 1:
        gap = sheet.work(
            names["e"], total(moment(*each) for each in arms if each[1] != 0) / resultant, units.length
        )
        sheet.work(names["z"], (length - gap) / 2, units.length)
    else:
        sheet.work(names["z"], length / 2, units.length)
    rows = [
        row(
            f"{case.under + 1}{', reversed' if case.is_reversed else ''}",
            " to ".join(dict.fromkeys((str(case.on_span[0] + 1), str(case.on_span[-1] + 1)))),
            *map(numbers.result, (case.resultant, case.gap, case.section, case.moment)),
        )
        for case in _cases(problem, peak)
    ]
    if len(rows) > 1:
        head: tuple[Words, ...] = ("under axle", "axles on the span", *names.values(), notation.name("M"))
        caption = (
            "Each axle in turn, numbered as listed. The moment under it is ",
            _formula(sheet, length),
            ".",
        )
        sheet.add(Table(tuple(map(text, head)), tuple(rows), "llrrrr", text(*caption)))


def _formula(sheet: Sheet, length: Formula) -> tuple[str | Formula, ...]:
    name = sheet.notation.name
    return text(name("R") * name("z") ** 2 / length, ", less that of the axles to its left")


def _off(count: int) -> str:
    return f", with {count} off the span:" if count else ":"
