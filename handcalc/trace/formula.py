"""Formulas as a person writes them: a tree that keeps its order and holds its own brackets.

Build them with the operators and the functions here, which put in every bracket that a reader needs.
A printer then only has to write each node.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import field
from decimal import Decimal
from functools import lru_cache

from handcalc.algebra import Expr, Integer
from handcalc.basics.records import record
from handcalc.trace.rounding import Figures, to_figures, to_places


class Formula:
    def parts(self) -> tuple["Formula", ...]:
        return ()

    def walk(self) -> Iterator["Formula"]:
        waiting = [self]
        while waiting:
            yield (part := waiting.pop())
            waiting += reversed(part.parts())

    def __neg__(self) -> "Formula":
        return self if self == ZERO else self.inner if isinstance(self, Negative) else Negative.of(self)

    def __add__(self, other: "Formula | int") -> "Formula":
        return total([*terms_of(self), _formula(other)])

    def __radd__(self, other: int) -> "Formula":
        return total([_formula(other), self])

    def __sub__(self, other: "Formula | int") -> "Formula":
        return self if other == ZERO else self + Negative.of(_formula(other))

    def __rsub__(self, other: int) -> "Formula":
        return _formula(other) - self

    def __mul__(self, other: "Formula | int") -> "Formula":
        return product([self, _formula(other)])

    def __rmul__(self, other: int) -> "Formula":
        return product([_formula(other), self])

    def __truediv__(self, other: "Formula | int") -> "Formula":
        return fraction(self, _formula(other))

    def __rtruediv__(self, other: int) -> "Formula":
        return fraction(_formula(other), self)

    def __pow__(self, exponent: int) -> "Formula":
        if exponent == 1:
            return self
        bare = isinstance(self, Symbol | Bracket | Angled) or (
            isinstance(self, Number) and not self.power_of_ten
        )
        # EI² would read as E times I².
        compound = isinstance(self, Symbol) and (
            len(self.letter) > 1 or self.primes > 0 or bool(self.superscript)
        )
        return Power(self if bare and not compound else Bracket(self), exponent)


@record
class Number(Formula):
    """A number that is not negative, exact in `value` and printed as `digits` × 10^`power_of_ten`."""

    value: Expr
    places: int = field(default=0, compare=False)
    """Decimal places kept; negative for tens, hundreds and so on."""
    padded: bool = field(default=False, compare=False)
    """Keep trailing zeros even where the value is exact, as in a column of figures."""
    figures: Figures | None = field(default=None, compare=False, repr=False)
    """In place of `places`, for a number that has as many figures as the rest of its solution."""
    rough: bool = field(default=False, compare=False, repr=False)
    """It takes no further figure for the sake of being whole."""

    @property
    def printed(self) -> Decimal:
        if self.figures:
            return to_figures(self.value, self.figures.count_for(self.value), self.rough)
        return to_places(self.value, self.places, self.padded)

    @property
    def scientific(self) -> tuple[str, int]:
        """Its `digits` and its `power_of_ten`."""
        return _scientific(str(self.printed), self.padded)

    @property
    def power_of_ten(self) -> int:
        return self.scientific[1]

    @property
    def digits(self) -> str:
        return self.scientific[0]


@lru_cache(maxsize=4096)
def _scientific(text: str, padded: bool) -> tuple[str, int]:
    """Keyed by text, since 1.5 and 1.50 are equal decimals."""
    printed = Decimal(text)
    power = 0 if padded or not printed or -5 < printed.adjusted() < 7 else printed.adjusted()
    _, figures, exponent = printed.as_tuple()
    return f"{Decimal((0, figures, int(exponent) - power)):f}", power


@record
class Symbol(Formula):
    """`letter` may be Greek, or several letters such as EI and FEM. `name` is its Python identifier."""

    name: str
    letter: str
    subscript: str = ""
    primes: int = 0
    value: Expr | None = field(default=None, compare=False)
    """None for a symbol of the problem, and for an unknown that is not yet solved."""
    stands_for: Formula | None = field(default=None, compare=False, repr=False)
    """What takes its place when values are put in."""
    superscript: str = ""
    """A mark that is no power, such as the T of a transpose."""


@record
class _Wrapper(Formula):
    inner: Formula

    def parts(self) -> tuple[Formula, ...]:
        return (self.inner,)


class Bracket(_Wrapper):
    """Round brackets, which a printer always writes."""


class Angled(_Wrapper):
    """Macaulay's brackets, which count as zero while what they hold is negative. For general lines only."""


class Root(_Wrapper):
    """A square root."""


class Negative(_Wrapper):
    """As a term of a sum, it is a subtraction."""

    @staticmethod
    def of(inner: Formula) -> "Negative":
        return Negative(Bracket(inner) if isinstance(inner, Sum | Negative) else inner)


@record
class Sum(Formula):
    terms: tuple[Formula, ...]

    def parts(self) -> tuple[Formula, ...]:
        return self.terms


@record
class Product(Formula):
    """Factors stand side by side, with no sign between them."""

    factors: tuple[Formula, ...]

    def parts(self) -> tuple[Formula, ...]:
        return self.factors


@record
class Fraction(Formula):
    """Stacked, or on one line if `slash`."""

    top: Formula
    bottom: Formula
    slash: bool = False

    def parts(self) -> tuple[Formula, ...]:
        return (self.top, self.bottom)


@record
class Power(Formula):
    base: Formula
    exponent: int

    def parts(self) -> tuple[Formula, ...]:
        return (self.base,)


@record
class Integral(Formula):
    """Of a polynomial in `variable`, or one over a power of a haunch's depth. A sum comes in a bracket."""

    integrand: Formula
    variable: Symbol
    lower: Formula
    upper: Formula

    def parts(self) -> tuple[Formula, ...]:
        return (self.integrand, self.lower, self.upper)


@record
class Equality(Formula):
    """A line of working that stands in a sentence or a cell. It is never part of another formula."""

    sides: tuple[Formula, ...]
    unit: str = ""
    finds: Symbol | None = None

    def parts(self) -> tuple[Formula, ...]:
        return self.sides


@record
class Blank(Formula):
    """Room to write in, so many ems wide."""

    width: float


ZERO = Number(Integer(0))
ONE = Number(Integer(1))


def whole(number: int) -> Formula:
    return Number(Integer(number)) if number >= 0 else Negative(Number(Integer(-number)))


def _formula(operand: Formula | int) -> Formula:
    return operand if isinstance(operand, Formula) else whole(operand)


def terms_of(formula: Formula) -> tuple[Formula, ...]:
    return formula.terms if isinstance(formula, Sum) else (formula,)


def signed(sign: int, formula: Formula) -> Formula:
    return formula if sign > 0 else -formula


def total(terms: Iterable[Formula]) -> Formula:
    """A sum without its zeros. A term that is itself a sum stays together, in a bracket."""
    kept = [term for term in terms if not isinstance(term, Number) or term != ZERO]
    if len(kept) < 2:
        return kept[0] if kept else ZERO
    return Sum(tuple(Bracket(term) if isinstance(term, Sum) else term for term in kept))


def _opens_with_digit(formula: Formula) -> bool:
    if isinstance(formula, Product | Power):
        return _opens_with_digit(formula.parts()[0])
    return isinstance(formula, Number)


def product(factors: Iterable[Formula]) -> Formula:
    """A product without its ones. A minus on the first factor goes in front of the whole."""
    given = [factor for factor in factors if not isinstance(factor, Number) or factor != ONE]
    if len(given) < 2:
        return given[0] if given else ONE
    if isinstance(given[0], Negative):
        return Negative.of(product([given[0].inner, *given[1:]]))
    kept: list[Formula] = []
    for factor in given:
        previous = kept[-1] if kept else None
        needs_bracket = isinstance(factor, Sum | Negative) or (isinstance(factor, Fraction) and factor.slash)
        # 2 beside 3 would read as 23, and 2 beside a fraction as a mixed number.
        runs_on = previous is not None and _opens_with_digit(factor)
        runs_on |= isinstance(previous, Number | Fraction) and isinstance(factor, Fraction)
        if isinstance(factor, Power) and runs_on:
            kept.append(Power(Bracket(factor.base), factor.exponent))
        elif needs_bracket or runs_on or (isinstance(factor, Number) and factor.power_of_ten):
            kept.append(Bracket(factor))
        else:
            kept += factor.factors if isinstance(factor, Product) else [factor]
    return Product(tuple(kept))


def fraction(top: Formula, bottom: Formula) -> Formula:
    """A stacked fraction, with its minus in front and any fraction inside it on one line."""
    if bottom == ONE:
        return top
    if isinstance(top, Negative):
        inner = unbracketed(top.inner)
        return Negative.of(fraction(Bracket(inner) if isinstance(inner, Negative) else inner, bottom))
    return Fraction(on_one_line(top), on_one_line(bottom))


def unbracketed(formula: Formula) -> Formula:
    return formula.inner if isinstance(formula, Bracket) else formula


def on_one_line(formula: Formula) -> Formula:
    """The same formula with a slash for each fraction bar, and the brackets which that needs."""
    match formula:
        case Number() | Symbol() | Fraction(slash=True):
            return formula
        case Fraction(top, bottom):
            top, bottom = on_one_line(top), on_one_line(bottom)
            scientific = isinstance(bottom, Number) and bottom.power_of_ten
            simple = isinstance(bottom, Symbol | Number | Power | Bracket | Root) and not scientific
            top = Bracket(top) if isinstance(top, Sum | Negative | Fraction) else top
            return Fraction(top, bottom if simple else Bracket(bottom), slash=True)
        case Product(factors):
            lined = map(on_one_line, factors)
            return Product(tuple(Bracket(f) if isinstance(f, Fraction) else f for f in lined))
    return map_parts(formula, on_one_line)


def map_parts(formula: Formula, change: Callable[[Formula], Formula]) -> Formula:
    """The same node with each of its parts changed, and no bracket added or dropped."""
    match formula:
        case Sum() | Product():
            return type(formula)(tuple(map(change, formula.parts())))
        case Equality(sides, unit, finds):
            return Equality(tuple(map(change, sides)), unit, finds)
        case _Wrapper(inner):
            return type(formula)(change(inner))
        case Fraction(top, bottom, slash):
            return Fraction(change(top), change(bottom), slash)
        case Power(base, exponent):
            return Power(change(base), exponent)
        case Integral(integrand, variable, lower, upper):
            return Integral(change(integrand), variable, change(lower), change(upper))
    return formula
