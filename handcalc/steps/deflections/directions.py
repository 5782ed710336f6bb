"""Which way a movement goes, in words."""

from collections import defaultdict

from handcalc.algebra import Add, Expr, S, estimate, factors
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import Notation
from handcalc.trace.text import Finding

_WAYS = {"x": ("to the right", "to the left"), "y": ("upward", "downward")}


def has_one_sign(size: Expr) -> bool:
    """Whatever the symbols' values. SymPy's own test seeks a sum's roots, which can take minutes."""
    return size != 0 and all(power % 2 == 0 or _terms_agree(part) for part, power in factors(size)[1])


def _terms_agree(part: Expr) -> bool:
    counts: dict[Expr, Expr] = defaultdict(lambda: S.Zero)
    for term in Add.make_args(part):
        count, letters = term.as_independent(*part.free_symbols, as_Add=False)
        counts[letters] += count
    is_alike = len({estimate(count, {}) > 0 for count in counts.values()}) == 1
    return part.is_number or (is_alike and all(letters.is_positive for letters in counts))


def direction_of(notation: Notation, key: Coordinate, size: Expr) -> str:
    """Nothing for a zero, or where the symbols' values would decide."""
    if not has_one_sign(size):
        return ""
    sense = notation.sense
    return Finding(_WAYS.get(key.direction, (sense.word, sense.opposite.word))[notation.is_negative(size)])
