"""The parts of a formula from left to right, with the signs that stand between them.

A printer writes the marks here and the nodes that are more than a row: numbers, symbols, brackets,
stacked fractions, powers and roots. Every other node it writes through `row_of`.
"""

from handcalc.basics.records import record
from handcalc.trace import formula as tree
from handcalc.trace.formula import Formula, on_one_line


@record
class Sign:
    """`spaced` is for a sign between two things; a unary minus and a slash are set close."""

    text: str
    spaced: bool = True


@record
class Times:
    """The place between two factors."""

    left: Formula
    right: Formula

    @property
    def needs_space(self) -> bool:
        """Two names would run together, or a factor would seem to be under a root."""
        left, right = (
            side.base if isinstance(side, tree.Power) else side for side in (self.left, self.right)
        )
        if isinstance(left, tree.Symbol) and isinstance(right, tree.Symbol):
            return len(left.letter) > 1 or len(right.letter) > 1
        return isinstance(left, tree.Root | tree.Integral) or isinstance(right, tree.Integral)


@record
class Fence:
    """One half of a bracket that may be broken across lines."""

    text: str
    tall: bool
    exponent: int = 1


@record
class IntegralSign:
    lower: Formula
    upper: Formula


@record
class Upright:
    """A unit, or the d of an integral."""

    text: str

    @property
    def needs_space(self) -> bool:
        return self.text != "°"


Atom = Formula | Sign | Times | Fence | IntegralSign | Upright


def row_of(formula: Formula) -> list[Atom]:
    match formula:
        case tree.Sum(terms):
            row: list[Atom] = [terms[0]]
            for term in terms[1:]:
                row += [Sign("−"), term.inner] if isinstance(term, tree.Negative) else [Sign("+"), term]
            return row
        case tree.Equality(sides, unit):
            later = (atom for side in sides[1:] for atom in (Sign("="), side))
            return [sides[0], *later, *([Upright(unit)] if unit else [])]
        case tree.Angled(inner):
            return [Fence("⟨", tall=False), inner, Fence("⟩", tall=False)]
        case tree.Negative(inner):
            return [Sign("−", spaced=False), inner]
        case tree.Product(factors):
            pairs = map(Times, factors, factors[1:])
            return [factors[0], *(atom for times in pairs for atom in (times, times.right))]
        case tree.Fraction(top, bottom):
            return [top, Sign("/", spaced=False), bottom]
        case tree.Integral(integrand, variable, lower, upper):
            return [IntegralSign(on_one_line(lower), on_one_line(upper)), integrand, Upright("d"), variable]
    raise TypeError(formula)


def is_tall(formula: Formula) -> bool:
    """It holds a stacked fraction or an integral."""
    if isinstance(formula, tree.Number | tree.Symbol):
        return False
    stacked = isinstance(formula, tree.Fraction) and not formula.slash
    return stacked or isinstance(formula, tree.Integral) or any(map(is_tall, formula.parts()))


def radicand(inner: Formula) -> Formula:
    """What follows a √ that has no bar over it."""
    plain = isinstance(inner, tree.Symbol | tree.Bracket) or (
        isinstance(inner, tree.Number) and not inner.power_of_ten
    )
    return inner if plain else tree.Bracket(inner)
