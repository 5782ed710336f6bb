"""Rounds an exact number for print."""

import math
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache

from handcalc.algebra import Expr, estimate, rounded

USUAL_FIGURES = 4
WHOLE_FIGURES = 5
"""A number with no more figures than this is never rounded."""
_MOST_BEFORE_POINT = 6
"""Up to here a number is written out, where zeros in place of its last digits would look like a slip."""


class Figures:
    """The significant figures of one solution, settled after its last line and before it is printed."""

    def __init__(self) -> None:
        self._count = USUAL_FIGURES
        self._unsettled: list[Callable[[], None]] = []
        self.longer: set[Expr] = set()
        """Sizes that a later table starts from with five figures, and that have them from the first."""

    def settle_later(self, settle: Callable[[], None]) -> None:
        """A caller that wants only the results never pays for it."""
        self._unsettled.append(settle)

    @property
    def count(self) -> int:
        waiting, self._unsettled = self._unsettled, []
        for settle in waiting:
            settle()
        return self._count

    @count.setter
    def count(self, count: int) -> None:
        self._count = count

    def count_for(self, number: Expr) -> int:
        return max(self.count, WHOLE_FIGURES) if number in self.longer else self.count


def figures_before_point(number: Expr) -> int:
    return math.floor(math.log10(abs(estimate(number, {})))) + 1


@lru_cache(maxsize=8192)
def to_figures(number: Expr, count: int, rough: bool = False) -> Decimal:
    """101.25 stays whole, and 12345.6 keeps its units."""
    before_point = figures_before_point(number)
    _, exact = _nearest(number, (count if rough else WHOLE_FIGURES) - before_point)
    if not exact and len(str(_nearest(number, count - before_point)[0])) > count:
        before_point += 1  # 9.9997 is 10.00
    figures = max(count, WHOLE_FIGURES) if exact else count
    if before_point <= _MOST_BEFORE_POINT:
        figures = max(figures, before_point)
    return to_places(number, figures - before_point)


@lru_cache(maxsize=8192)
def to_places(number: Expr, places: int, padded: bool = False) -> Decimal:
    """A number that ends there has no trailing zeros, unless it is `padded`."""
    whole, exact = _nearest(number, places)
    if exact and not padded:
        while whole and whole % 10 == 0:
            whole, places = whole // 10, places - 1
        places = places if whole else 0
    return Decimal(f"{whole}e{-places}")


def _nearest(number: Expr, places: int) -> tuple[int, bool]:
    """In units of the last place, and whether nothing was lost."""
    exact = number if number.is_Rational else rounded(number)
    top, bottom = exact.p * 10 ** max(places, 0), exact.q * 10 ** max(-places, 0)
    whole = (2 * top + bottom) // (2 * bottom)
    return whole, abs(top - whole * bottom) * 10**15 < bottom
