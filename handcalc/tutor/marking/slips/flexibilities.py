"""Slips in the movements that compatibility is written in: the force method's, and the three-moment areas."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import isclose

from handcalc.tutor.marking.slips.change import scaling, together
from handcalc.tutor.marking.slips.entry import Mistake, Places, Slip

FORMULA = Mistake("deflection-formula", "the movements of the primary structure", ("flexibility",))
CENTROID = Mistake("centroid-wrong-end", "the free moment diagrams", ("free-moments",))

_MISTAKEN = (
    (Fraction(1, 3), Fraction(1, 2)),  # PL³/3, and the slope's PL²/2
    (Fraction(1, 3), Fraction(1, 6)),  # ML/3 at the near end, and ML/6 at the far one
    (Fraction(1, 3), Fraction(1, 8)),  # a cantilever's point load, and its uniform one
    (Fraction(1, 8), Fraction(1, 6)),  # wL⁴/8, and the slope's wL³/6
    (Fraction(1, 48), Fraction(1, 3)),  # a simple span's point load, and a cantilever's
    (Fraction(1, 48), Fraction(1, 16)),
    (Fraction(1, 48), Fraction(1, 192)),  # simple ends, and fixed ones
    (Fraction(5, 384), Fraction(1, 384)),
    (Fraction(5, 384), Fraction(1, 48)),
    (Fraction(5, 384), Fraction(1, 8)),
    (Fraction(5, 48), Fraction(1, 3)),  # a cantilever's load at its middle, and at its tip
    (Fraction(5, 48), Fraction(1, 24)),
)
_MOST_LOADS = 3
_RATIOS = sorted({ratio for a, b in _MISTAKEN for ratio in (a / b, b / a)})


def _parts(places: Places, name: str, is_of_loads: bool) -> Iterator[tuple[float, str, float]]:
    """The whole movement, and each load's share of it: as a fraction, in words, and with its cost."""
    yield 1.0, name, 1.2
    whole, working = places.ours.value(name), places.reworked.working
    is_likeliest = working.method is places.reworked.reference.possible_methods[0]
    if is_of_loads and is_likeliest and whole and 1 < len(places.problem.loads) <= _MOST_LOADS:
        for load, _, words in places.loads():
            if (rest := places.solved(places.without([load]))) and name in rest.book.rules:
                yield 1 - rest.value(name) / whole, f"the part of {name} from {words}", 1.3


def wrong_formula(places: Places) -> Iterator[Slip]:
    why = "The formula must be for the primary structure's own supports and load, and for that movement."
    if places.reworked.working.method.works_in_sagging:
        return  # it has no primary structure
    seen = set(places.book.unknowns)
    for equation in places.equations("compatibility").values():
        place = places.named(equation.place)
        for role, name in ((t.role, used) for t in equation.terms for used in t.uses if used not in seen):
            seen.add(name)
            for (share, words, cost), ratio in product(_parts(places, name, role == "load"), _RATIOS):
                change = scaling(places.terms(name), 1 + share * float(ratio - 1))
                yield FORMULA.at(
                    place, f"a formula that makes {words} {ratio} times what it is", why, change, cost
                )


def centroid_from_wrong_end(places: Places) -> Iterator[Slip]:
    why = (
        "In 6Ax̄/L, x̄ is measured from the span's far end, and not from the support that the equation is for."
    )
    for member in places.problem.members if places.reworked.working.method.works_in_sagging else ():
        names = [places.reworked.reference.notation.of_end("Q", end).name for end in member.ends]
        if all(name in places.book.rules for name in names):
            first, last = map(places.ours.value, names)
            if first and last and not isclose(first, last):
                ratios = zip(names, (last / first, first / last), strict=True)
                change = together(scaling(places.terms(name), ratio) for name, ratio in ratios)
                made = f"the centroid on {places.problem.label(member.key)} measured from the wrong end"
                yield CENTROID.at(places.member(member.key), made, why, change)
