"""The textbook's table of fixed-end moments, for a member held at both ends.

Each entry gives two formulas that are positive for a load which pushes on the member's top:
the anticlockwise moment at its start, and the clockwise moment at its other end.
"""

from collections.abc import Callable
from dataclasses import dataclass

from handcalc.algebra import Expr, same, tidy
from handcalc.trace.formula import Bracket, Formula, Integral, Symbol, product, signed, total

Letter = Callable[[str, Expr], Symbol]
"""Gives the symbol for one of a load's dimensions."""


@dataclass(frozen=True)
class Entry:
    case: str
    start: Formula
    end: Formula


@dataclass(frozen=True)
class Span:
    length: Expr
    symbol: Symbol
    letter: Letter
    variable: Symbol


def point_load(span: Span, P: Symbol, at: Expr) -> Entry:
    L = span.symbol
    if same(2 * at, span.length):
        return Entry("a point load at mid-span", P * L / 8, P * L / 8)
    a, b = span.letter("a", at), span.letter("b", tidy(span.length - at))
    return Entry("a point load", P * a * b**2 / L**2, P * a**2 * b / L**2)


def couple(span: Span, M: Symbol, at: Expr) -> Entry:
    """For an anticlockwise couple."""
    L = span.symbol
    if same(2 * at, span.length):
        return Entry("a couple at mid-span", M / 4, -(M / 4))
    a, b = span.letter("a", at), span.letter("b", tidy(span.length - at))
    return Entry("a couple", M * b * (2 * a - b) / L**2, -(M * a * (2 * b - a) / L**2))


def uniform_load(span: Span, w: Symbol, start: Expr, stop: Expr) -> Entry:
    L, from_start, to_end = span.symbol, start == 0, same(stop, span.length)
    if from_start and to_end:
        return Entry("a uniform load", w * L**2 / 12, w * L**2 / 12)
    if not from_start and not to_end:
        return by_integral(span, "a uniform load on part of the span", w, start, stop)
    if same(2 * (stop - start), span.length):
        case, loaded, bare = "a uniform load on half of the span", 11 * w * L**2 / 192, 5 * w * L**2 / 192
    else:
        case, a = "a uniform load that reaches one end", span.letter("a", tidy(stop - start))
        loaded = w * a**2 * (6 * L**2 - 8 * a * L + 3 * a**2) / (12 * L**2)
        bare = w * a**3 * (4 * L - 3 * a) / (12 * L**2)
    return Entry(case, loaded, bare) if from_start else Entry(case, bare, loaded)


def linear_load(span: Span, heights: list[tuple[int, Symbol] | None]) -> Entry:
    """Over the whole span: a triangle for each end at which it has a height, given with its sign."""
    L = span.symbol

    def moment(*divisors: int) -> Formula:
        pairs = zip(heights, divisors, strict=True)
        return total(signed(height[0], height[1] * L**2 / divisor) for height, divisor in pairs if height)

    case = "a trapezoidal load, taken as two triangles" if all(heights) else "a triangular load"
    return Entry(case, moment(20, 30), moment(30, 20))


def peaked_load(span: Span, w: Symbol) -> Entry:
    moment = 5 * w * span.symbol**2 / 96
    return Entry("a triangular load with its peak at mid-span", moment, moment)


def by_integral(span: Span, case: str, intensity: Formula, start: Expr, stop: Expr) -> Entry:
    """The sum of Pab²/L² over point loads w dx."""
    L, x = span.symbol, span.variable
    lower, upper = span.letter("a", start), span.letter("b", stop)

    def moment(*arms: Formula) -> Formula:
        return product([1 / L**2, Integral(product([intensity, *arms]), x, lower, upper)])

    return Entry(f"{case}, summed as point loads", moment(x, (L - x) ** 2), moment(x**2, Bracket(L - x)))
