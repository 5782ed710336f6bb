"""Gives the whole structure its end moments back from the half that was analysed."""

from collections.abc import Mapping

from handcalc.mechanics.shortcuts.symmetry import Symmetry
from handcalc.model import End
from handcalc.sheet import Sheet
from handcalc.trace.formula import Symbol, signed


def restore_moments(sheet: Sheet, symmetry: Symmetry, half: Mapping[End, Symbol]) -> dict[End, Symbol]:
    notation, mirror = sheet.notation, symmetry.mirror
    sheet.head("The whole structure")
    opposite = "the opposite of" if symmetry.parity > 0 else "the same as"
    sheet.say(f"Each moment on the right is {opposite} its mirror image on the left.")
    unit = notation.units.moment
    ends = [
        e for member in symmetry.whole.members if member.flexural_rigidity is not None for e in member.ends
    ]
    moments = {}
    for end in ends:
        if end in symmetry.cuts:
            moments[end] = sheet.work(notation.of_end("M", end), half[symmetry.cuts[end]], unit)
        elif mirror.of(end) == end:
            moments[end] = sheet.work(notation.of_end("M", end), 2 * half[end], unit, "both halves")
        elif end in half:
            moments[end] = half[end]
    for end in ends:
        if end not in moments:
            image = signed(-symmetry.parity, moments[mirror.of(end)])
            moments[end] = sheet.work(notation.of_end("M", end), image, unit)
    return moments
