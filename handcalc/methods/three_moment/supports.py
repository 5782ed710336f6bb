"""The sagging moments over the supports: those that statics gives, the unknowns, and the end moments."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from handcalc.algebra import Expr, S
from handcalc.mechanics.statics import forces
from handcalc.methods.three_moment.free_moments import free_moment
from handcalc.methods.three_moment.spans import Span, offset
from handcalc.model import End, Sense
from handcalc.sheet import Notation, Sheet, value
from handcalc.sheet.rules import load_shares, multiples_of
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import Formula, Symbol, signed, total
from handcalc.trace.rules import Term, scaled
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, joined, listed, text


class Unknown(NamedTuple):
    """A support's moment, between the spans of its equation. At a fixed end one of those is None."""

    name: Symbol
    joint: str
    left: Span | None
    right: Span | None


class SpanMoment(NamedTuple):
    """The sagging moment at a span's end: its support's, and the step that any couples there make."""

    name: Symbol
    couples: Sequence[forces.Term] = ()

    def written(self, notation: Notation) -> Formula:
        return total([self.name, *notation.load_terms(self.couples)])

    def terms(self, times: Expr) -> list[Term]:
        return [Term(scaled(times, self.name), "end-moment"), *load_shares(self.couples, times)]


def sagging_sign(notation: Notation, end: End) -> int:
    """Between an end moment and the sagging moment there, either way."""
    is_left_end = not notation.is_negative(notation.problem.chord(end).x)
    return 1 if is_left_end == (notation.sense is Sense.CLOCKWISE) else -1


def _couples(notation: Notation, joint: str, sense: Sense) -> list[forces.Term]:
    return forces.joint_loading(notation.problem, joint).couple_terms(sense)


def _fixed_name(notation: Notation, end: End) -> Symbol:
    """It looks like the support's reaction M_A only if it has the same value."""
    problem, joint = notation.problem, end.near
    if len(problem.ends_at(joint)) > 1:
        side = "left" if notation.is_negative(problem.chord(end).x) else "right"
        look = notation.name("M", f"{joint},{side}")
    else:
        differs = sagging_sign(notation, end) < 0 or bool(_couples(notation, joint, notation.sense))
        look = notation.name("M", joint, primes=int(differs))
    return replace(look, name=named("Msag", look.subscript).name)


def _work_outer(sheet: Sheet, end: End, overhangs: Mapping[End, Symbol]) -> tuple[Symbol, Text]:
    """At the first or last support, where that lets the beam turn."""
    notation, joint = sheet.notation, end.near
    is_last = notation.is_negative(notation.problem.chord(end).x)
    couples = _couples(notation, joint, Sense.ANTICLOCKWISE if is_last else Sense.CLOCKWISE)
    roots = [(sagging_sign(notation, root), each) for root, each in overhangs.items() if root.near == joint]
    name = notation.name("M", joint)
    counted = [(S(sign), moment) for sign, moment in roots]
    sheet.rule(name, lambda: [*multiples_of(counted, "end-moment"), *load_shares(couples)])
    formula = total([*(signed(*each) for each in roots), *notation.load_terms(couples)])
    found, line = sheet.work_inline(name, formula, notation.units.moment, filled=None if couples else formula)
    return found, text(line)


def name_support_moments(
    sheet: Sheet, spans: Sequence[Span], overhangs: Mapping[End, Symbol], sentences: Sequence[Text]
) -> tuple[list[Unknown], dict[End, SpanMoment]]:
    """The moments are under each span's key, and its reverse. `sentences` work the overhangs."""
    notation, problem = sheet.notation, sheet.notation.problem
    unknowns, moments, known, remarks = [], dict[End, SpanMoment](), [], []
    for left, right in zip((None, *spans), (*spans, None), strict=True):
        sides = {left.key.other: left.pieces[-1].other} if left else {}
        sides |= {right.key: right.pieces[0]} if right else {}
        key, end = next(iter(sides.items()))
        joint = key.near
        if problem.support(joint).holds_rotation:
            for key, end in sides.items():
                name, is_before = _fixed_name(notation, end), right is not None and key == right.key
                unknowns.append(Unknown(name, joint, *((None, right) if is_before else (left, None))))
                moments[key] = SpanMoment(name)
                if name.primes:
                    remarks.append(text(name, f" is primed to tell it from the reaction at {joint}."))
        elif left and right:
            name, couples = notation.name("M", joint), _couples(notation, joint, Sense.CLOCKWISE)
            unknowns.append(Unknown(name, joint, left, right))
            moments[key], moments[right.key] = SpanMoment(name), SpanMoment(name, couples)
            if couples:
                beyond = moments[right.key].written(notation)
                remarks.append(text(name, f" is just left of {joint}; past the couple it is ", beyond, "."))
        else:
            name, line = _work_outer(sheet, end, overhangs)
            moments[key] = SpanMoment(name)
            known.append(line)
    words = [*sentences, text("The bending moment at a support is positive if it sags the beam.")]
    words += [text("Statics gives ", listed(known), ".")] if known else []
    count = "unknowns are" if unknowns[1:] else "unknown is"
    words.append(text(f"The {count} ", listed([each.name for each in unknowns]), "."))
    sheet.key.say(joined(" ", [*words, *remarks]))
    return unknowns, moments


def work_end_moments(
    sheet: Sheet, spans: Sequence[Span], moments: Mapping[End, SpanMoment]
) -> dict[End, Symbol]:
    notation, found = sheet.notation, {}
    side = "left" if notation.sense is Sense.CLOCKWISE else "right"
    sheet.begin(
        "end-moments",
        "End moments",
        f"A sagging moment is {notation.sense.word} on a member’s {side} end, and the reverse on its other.",
    )
    if any(span.joints[2:] for span in spans):
        sheet.say("Between supports it is the free moment, and a share of each support’s by the lever rule.")
    lines = sheet.flowing()
    for span in spans:
        for end in (end for piece in span.pieces for end in (piece, piece.other)):
            found[end] = _work_end(lines if end.near in span.key else sheet, span, end, moments)
    return found


def _work_end(sheet: Sheet, span: Span, end: End, moments: Mapping[End, SpanMoment]) -> Symbol:
    notation, problem = sheet.notation, sheet.notation.problem
    name, sign = notation.of_end("M", end), sagging_sign(notation, end)
    along, free = offset(problem, span, end.near) / span.length, free_moment(problem, span, end)
    weighted = ((1 - along, moments[span.key]), (along, moments[span.key.other]))
    shares = [(share, moment) for share, moment in weighted if share != 0]
    sheet.rule(
        name,
        lambda: [*(t for share, m in shares for t in m.terms(sign * share)), *load_shares(free, S(sign))],
    )
    written = [
        notation.times(share, moment.written(notation))
        for share, moment in shares
        if moment.couples or value(moment.name) != 0
    ]
    formula = signed(sign, total([*written, *notation.load_terms(free)]))
    is_copy = end.near in span.key and not shares[0][1].couples
    return sheet.work(name, formula, notation.units.moment, filled=formula if is_copy else put_in(formula))
