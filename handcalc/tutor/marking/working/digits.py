"""How closely a student works, from the digits that they typed."""

import re
from collections.abc import Iterable, Sequence
from math import floor

from handcalc.tutor.marking.answers.sides import Sides
from handcalc.tutor.marking.answers.statements import Side, Statement

_LITERAL = re.compile(r"(?<![\w.^])\d+\.?\d*(?![\d.]|[eE][-+]?\d)")
_FINEST, _COARSEST = 2e-4, 5e-3


def unseen_rounding(statements: Sequence[Statement]) -> float:
    """The share of itself by which a number that they did not write down may have been rounded."""
    sides = [side for statement in statements for side in statement.sides if side.bare or side.terms]
    numbers = [number for side in sides for number in (side.constant, *side.terms.values())]
    shares = sorted(n.rounding / abs(n.value) for n in numbers if n.rounding and n.value)
    return min(max(3 * shares[len(shares) // 4], _FINEST), _COARSEST) if shares else _COARSEST


def has_one_decimal(statements: Sequence[Statement]) -> bool:
    """Whether no coefficient has more than one decimal, so that 0.3 may well stand for a third."""
    texts = (side.text for statement in statements for side in statement.sides if side.terms)
    return not any(re.search(r"\.\d\d+[\s*]*[^\W\d]", text) for text in texts)


def rounding_of_sum(side: Side, sides: Sides, sizes: Iterable[float]) -> float:
    """Of arithmetic, in which 0.5 and 1.5 are exact, and a whole number may be one of `sizes` rounded."""
    rounded = {
        whole(abs(size)) for size in sizes for whole in (round, floor) if abs(size - round(size)) > 1e-6
    }

    def spelled(found: re.Match[str]) -> str:
        value = float(found[0])
        if "." not in found[0]:
            return f"{found[0]}." if value >= 10 and value in rounded else found[0]
        is_short = re.fullmatch(r"0\.\d|\d\.(5|[27]5)", found[0])
        return f"{found[0]}0000" if is_short else found[0]

    again = None if "," in side.text else sides.get(_LITERAL.sub(spelled, side.text))
    if again and again.side.constant.value and not again.side.terms:
        return again.side.constant.rounding * abs(side.constant.value / again.side.constant.value)
    return side.constant.rounding
