"""The tension in each segment of a hanging cable, and the greatest."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from handcalc.algebra import Expr, add_up, atan, pi, rounded, square_root, tidy
from handcalc.methods.statics.cable.thrust import Hung
from handcalc.model import End
from handcalc.sheet import Sheet, value
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Formula, Root, Symbol, total
from handcalc.trace.text import Text, Words, listed, listed_names, sentence, text


class Segment(NamedTuple):
    """Between two changes of load. It is straight, or a parabola if it has a `load`."""

    ends: End
    label: str
    load: Symbol | None
    shears: tuple[Formula, Formula]
    """At each end, the vertical part of the tension. It is positive where the cable falls to the right."""
    tensions: tuple[Symbol, Symbol]


def _label(near: str, far: str) -> str:
    return near + far if (near + far).isalpha() and len(near + far) == 2 else f"{near}-{far}"


def _stretches(hung: Hung) -> Iterator[tuple[End, Expr]]:
    """Each with its uniform load."""
    estimate = hung.notation.problem.estimate
    changes = {0, hung.cable.length, *(at for each in hung.weights for at in (each.start, each.stop))}
    for near, far in pairwise(name for name, at in hung.points.items() if at in changes):
        x = estimate(hung.points[near])
        over = (each.size for each in hung.weights if estimate(each.start) <= x < estimate(each.stop))
        yield End(near, far), add_up(over)


def work_segments(sheet: Sheet, hung: Hung) -> list[Segment]:
    notation, force, H = sheet.notation, sheet.notation.units.force, hung.thrust
    T, V, stretches = notation.name("T"), notation.name("V"), list(_stretches(hung))
    why = "The vertical part {V} of a tension is {R} less the loads to its left."
    sheet.begin("bar-forces", "Tensions", sentence(why, V=V, R=hung.lifts[0]))
    sheet.equate(T, Root(H**2 + V**2), tag="2", general=True)
    rows, segments = [], []

    def work_at(place: str, subscript: str, shear: Formula) -> tuple[Formula, Symbol]:
        line: Words = text(shear)
        if shear not in (hung.lifts[0], -hung.lifts[1]):
            shear, line = sheet.work_inline(notation.name("V", subscript), shear, force)
        square, name = H**2 + _size(shear) ** 2, notation.name("T", subscript)
        size = square_root(sheet.value_of(square), notation.problem.samples)
        written = notation.numbers.result(size)
        _, pulled = sheet.work_inline(name, Root(square), force, repeats=True, write=lambda _: written)
        tension = notation.valued(name, size)
        rows.append(row(place, line, pulled))
        return shear, tension

    shear: Formula = hung.lifts[0]
    for ends, load in stretches:
        (near, far), label, start = ends, _label(*ends), hung.points[ends.near]
        drops = [-hung.term(each.size) for each in hung.weights if each.start == each.stop == start]
        shear = total([shear, *drops])
        if load == 0:
            shear, tension = work_at(label, label, shear)
            segments.append(Segment(ends, label, None, (shear, shear), (tension, tension)))
            continue
        if near == hung.cable.start:
            first, pull = work_at(f"at {near}", near, shear)
        elif drops:
            first, pull = work_at(f"right of {near}", label, shear)
        else:
            first, pull = shear, segments[-1].tensions[1]
        w = notation.datum("w", load, label, always=len({size for _, size in stretches} - {0}) > 1)
        if far == hung.cable.end:
            shear, tension = work_at(f"at {far}", far, -hung.lifts[1])
        else:
            carried = hung.term(load, hung.points[far] - start)
            shear, tension = work_at(f"left of {far}", _label(far, near), first + -carried)
        segments.append(Segment(ends, label, w, (first, shear), (pull, tension)))
    sheet.add(Table((text("Where"), text(V), text(T)), tuple(rows), "lll"))
    _state_slopes(sheet, hung)
    for joint, segment, side in zip(hung.cable.key, (segments[0], segments[-1]), (0, 1), strict=True):
        if segment.load is None:
            sheet.extra.work(notation.name("T", joint), segment.tensions[side], force)
    for segment in (each for each in segments if each.load is None):
        sheet.extra.work(notation.name("T", _label(*segment.ends.other)), segment.tensions[0], force)
    return segments


def _state_slopes(sheet: Sheet, hung: Hung) -> None:
    angles = []
    for joint, lift in zip(hung.cable.key, hung.lifts, strict=True):
        if not (slope := sheet.value_of(lift / hung.thrust)).is_number:
            return
        degrees = sheet.notation.numbers.result(rounded(atan(slope) * 180 / pi))
        angles.append(text("arctan(", lift / hung.thrust, ") = ", degrees, f"° at {joint}"))
    sheet.say("The cable dips from its supports at ", listed(angles), ".")


def _size(shear: Formula) -> Formula:
    return shear if isinstance(shear, Symbol) else -shear


def work_greatest(sheet: Sheet, hung: Hung, segments: list[Segment]) -> tuple[Symbol, Text]:
    """With the words for where it is."""
    found: dict[Symbol, tuple[Expr, str]] = {}
    for segment in segments:
        for point, shear, tension in zip(segment.ends, segment.shears, segment.tensions, strict=True):
            at = f"at {point}" if point in hung.cable.key else f"in {segment.label} at {point}"
            found.setdefault(
                tension, (sheet.value_of(shear), f"in {segment.label}" if segment.load is None else at)
            )
    estimate = sheet.notation.problem.estimate
    steepest = max(found, key=lambda each: estimate(value(each)))
    is_slung = all(estimate(each.size) > 0 for each in hung.weights)
    rivals = [segments[0].tensions[0], segments[-1].tensions[1]] if is_slung else list(found)
    equal = [
        each for each in rivals if hung.sign_of(tidy(found[steepest][0] ** 2 - found[each][0] ** 2)) == 0
    ]
    where = listed_names(dict.fromkeys(found[each][1] for each in equal or [steepest]))
    name, force = sheet.notation.name("T", "max"), sheet.notation.units.force
    proviso = hung.take_assumptions()
    greatest = sheet.key.work(name, steepest, force, lead=text("Where the cable is steepest", proviso))
    return greatest, text(where, proviso)
