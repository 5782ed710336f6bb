"""The form of an entry in the textbook's table of fixed-end moments, for a member held at both ends."""

from typing import NamedTuple, Protocol

from handcalc.algebra import Expr, S
from handcalc.model.vector import Vector
from handcalc.trace.formula import Bracket, Formula, Integral, Symbol, product
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text


class Entry(NamedTuple):
    """The anticlockwise moment at the start and the clockwise one at the other end, both times `sign`."""

    sign: int
    """1 for a load that pushes on the member's top."""
    case: str
    start: Formula
    end: Formula


class Span(Protocol):
    """The member that a load is looked up for. It gives the symbols, and says on the page what they are."""

    length: Expr
    symbol: Symbol
    variable: Symbol
    numbers: Numbers

    def rigidity(self) -> Symbol: ...

    def mention(self, words: Text) -> None:
        """Says what a letter is, where a sketch cannot."""

    def datum(self, letter: str, value: Expr) -> Symbol: ...

    def distance(self, letter: str, value: Expr, start: Expr = S.Zero) -> Symbol:
        """The letter for a length that is measured onward from the position `start`."""

    def magnitude(self, letter: str, value: Expr) -> tuple[int, Symbol]:
        """A value's sign, and the symbol for its size."""

    def square_share(self, direction: Vector, projected: bool) -> tuple[int, Formula]:
        """1 if the direction is onto the member's top, and the share of a load that is square to it."""

    def force(self, size: Expr, direction: Vector) -> tuple[int, Symbol]:
        """1 if it pushes on the member's top, and P for the part that is square to it."""

    def intensity(self, size: Expr, direction: Vector, projected: bool, at: str = "") -> tuple[int, Symbol]:
        """The same with w, marked with the joint that it is `at`."""


def by_integral(span: Span, sign: int, case: str, intensity: Formula, start: Expr, stop: Expr) -> Entry:
    """The sum of Pab²/L² over point loads w dx."""
    L, x = span.symbol, span.variable
    lower, upper = span.distance("a", start), span.distance("b", stop)

    def moment(*arms: Formula) -> Formula:
        return product([1 / L**2, Integral(product([intensity, *arms]), x, lower, upper)])

    case = f"{case}, summed as point loads"
    return Entry(sign, case, moment(x, (L - x) ** 2), moment(x**2, Bracket(L - x)))
