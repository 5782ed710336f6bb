"""Slips in the force method's movements."""

from collections.abc import Iterator
from fractions import Fraction

from handcalc.tutor.marking.slips.change import scaling
from handcalc.tutor.marking.slips.entry import Mistake, Places, Slip

FORMULA = Mistake("deflection-formula", "the movements of the primary structure", ("flexibility",))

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
_RATIOS = sorted({ratio for a, b in _MISTAKEN for ratio in (a / b, b / a)})


def wrong_formula(places: Places) -> Iterator[Slip]:
    why = "The formula must be for the primary structure's own supports and load, and for that movement."
    seen = set[str]()
    for equation in places.equations("compatibility").values():
        for name in (name for name in equation.uses if name not in (*places.book.unknowns, *seen)):
            seen.add(name)
            terms = places.terms(name)
            parts = [(terms, name, 1.2)] + [
                ([at], f"one part of {name}", 1.5) for at in terms if len(terms) > 1
            ]
            for chosen, words, cost in parts:
                for ratio in _RATIOS:
                    made = f"a formula that makes {words} {ratio} times what it is"
                    yield FORMULA.at(
                        places.named(equation.place), made, why, scaling(chosen, float(ratio)), cost
                    )
