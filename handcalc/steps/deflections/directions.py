"""Which way a movement goes, in words."""

from handcalc.algebra import Expr, factors
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import Notation
from handcalc.trace.text import Finding

_WAYS = {"x": ("to the right", "to the left"), "y": ("upward", "downward")}


def direction_of(notation: Notation, key: Coordinate, size: Expr) -> str:
    """Nothing for a zero, or where the symbols' values would decide."""
    if size == 0 or not all(part.is_number or part.is_positive or n % 2 == 0 for part, n in factors(size)[1]):
        return ""
    sense = notation.sense
    return Finding(_WAYS.get(key.direction, (sense.word, sense.opposite.word))[notation.is_negative(size)])
