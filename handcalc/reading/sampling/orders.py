"""Decides which of two values is the larger, and keeps what had to be assumed to do so."""

from collections.abc import Callable, Iterable

from handcalc.algebra import Add, Expr, S, Samples, Symbol, tidy
from handcalc.reading.sampling.search import ROOM, Order, gap, round_sample, search, size_of


class Orders:
    """The samples always satisfy every assumption made so far, and move when a new one needs it."""

    def __init__(self) -> None:
        self.samples: dict[Symbol, Expr] = {}
        self.assumptions: list[Order] = []
        self._clashes: Callable[[Samples], bool] = lambda samples: False

    def size(self, value: Expr) -> float:
        return size_of(value, self.samples)

    def unsampled(self, value: Expr) -> list[Symbol]:
        return sorted(value.free_symbols - self.samples.keys(), key=str)

    def suggest(self, name: Symbol, size: float) -> None:
        self.samples[name] = round_sample(size, self.samples.values())

    def allows(self, smaller: Expr, larger: Expr, or_equal: bool = False) -> bool:
        """Whether the order can hold. If the symbols leave that open, it is assumed from now on."""
        difference = tidy(larger - smaller)
        if difference == 0:
            return or_equal
        if smaller.is_positive and larger.is_positive and (sign := _sign_by_squares(smaller, larger)):
            return sign > 0
        if not difference.free_symbols or difference.is_positive or difference.is_negative:
            return bool(difference.is_positive)
        order = _as_order(difference)
        if order in self.assumptions:
            return True
        for name in self.unsampled(difference):
            self.suggest(name, 2)
        if gap(order, self.samples) < ROOM / 2 and not self._move([*self.assumptions, order]):
            return False
        self.assumptions.append(order)
        return True

    def settle(self, first: Expr, second: Expr) -> None:
        """Assumes whichever order the samples have."""
        smaller, larger = sorted((first, second), key=self.size)
        if not self.allows(smaller, larger, or_equal=True):
            self.allows(larger, smaller)

    def avoid(self, clashes: Callable[[Samples], bool]) -> None:
        """Keeps the samples, if it can, from values at which the drawing would make no sense."""
        self._clashes = clashes
        if self.samples and clashes(self.samples):
            self._move(self.assumptions, self.samples)

    def _move(self, orders: list[Order], also: Iterable[Symbol] = ()) -> bool:
        movable = {*also, *(name for order in orders for value in order for name in value.free_symbols)}
        found = search(self.samples, sorted(movable, key=str), orders, self._clashes)
        self.samples = found or self.samples
        return found is not None


def _sign_by_squares(smaller: Expr, larger: Expr) -> int:
    """√(L² + h²) exceeds L, which shows only once both are squared. 0 if that does not settle it."""
    difference = tidy(larger**2 - smaller**2)
    return 1 if difference.is_positive else -1 if difference.is_negative else 0


def _as_order(difference: Expr) -> Order:
    """L − a > 0 reads better as a < L."""
    terms = Add.make_args(difference)
    if len(terms) == 1:
        top, bottom = difference.as_numer_denom()
        terms = Add.make_args(top) if bottom.is_positive else terms
    negative = Add(*(term for term in terms if term.could_extract_minus_sign()))
    smaller, larger = -negative, Add(*terms) - negative
    scale = smaller.as_coeff_Mul()[0] or S.One
    if smaller.is_number:
        scale = larger.as_coeff_Mul()[0]
    return tidy(smaller / scale), tidy(larger / scale)
