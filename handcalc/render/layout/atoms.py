"""The parts of a formula from left to right, with the signs that stand between them.

A printer writes the marks here and the nodes that are more than a row: numbers, symbols, brackets,
stacked fractions, powers and roots. Every other node it writes through `row_of`.
"""

from dataclasses import dataclass

from handcalc.trace.formula import (
    Bracket,
    Formula,
    Fraction,
    Integral,
    Negative,
    Number,
    Power,
    Product,
    Root,
    Sum,
    Symbol,
    on_one_line,
)


@dataclass(frozen=True)
class Sign:
    """`spaced` is for a sign between two things; a unary minus and a slash are set close."""

    text: str
    spaced: bool = True


@dataclass(frozen=True)
class Times:
    """The place between two factors."""

    left: Formula
    right: Formula

    @property
    def needs_space(self) -> bool:
        """Two names would run together, or a factor would seem to be under a root."""
        left, right = (side.base if isinstance(side, Power) else side for side in (self.left, self.right))
        if isinstance(left, Symbol) and isinstance(right, Symbol):
            return len(left.letter) > 1 or len(right.letter) > 1
        return isinstance(left, Root | Integral) or isinstance(right, Integral)


@dataclass(frozen=True)
class Fence:
    """One half of a bracket that may be broken across lines."""

    text: str
    tall: bool
    exponent: int = 1


@dataclass(frozen=True)
class IntegralSign:
    lower: Formula
    upper: Formula


@dataclass(frozen=True)
class Upright:
    """A unit, or the d of an integral."""

    text: str

    @property
    def needs_space(self) -> bool:
        return self.text != "°"


Atom = Formula | Sign | Times | Fence | IntegralSign | Upright


def row_of(formula: Formula) -> list[Atom]:
    match formula:
        case Sum(terms):
            row: list[Atom] = [terms[0]]
            for term in terms[1:]:
                row += [Sign("−"), term.inner] if isinstance(term, Negative) else [Sign("+"), term]
            return row
        case Negative(inner):
            return [Sign("−", spaced=False), inner]
        case Product(factors):
            pairs = map(Times, factors, factors[1:])
            return [factors[0], *(atom for times in pairs for atom in (times, times.right))]
        case Fraction(top, bottom):
            return [top, Sign("/", spaced=False), bottom]
        case Integral(integrand, variable, lower, upper):
            return [IntegralSign(on_one_line(lower), on_one_line(upper)), integrand, Upright("d"), variable]
    raise TypeError(formula)


def is_tall(formula: Formula) -> bool:
    """It holds a stacked fraction or an integral."""
    if isinstance(formula, Number | Symbol):
        return False
    stacked = isinstance(formula, Fraction) and not formula.slash
    return stacked or isinstance(formula, Integral) or any(map(is_tall, formula.parts()))


def radicand(inner: Formula) -> Formula:
    """What follows a √ that has no bar over it."""
    plain = isinstance(inner, Symbol | Bracket) or (isinstance(inner, Number) and not inner.power_of_ten)
    return inner if plain else Bracket(inner)
