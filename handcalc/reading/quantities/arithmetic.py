"""Exact arithmetic that carries dimensions, and refuses a result before it grows out of hand."""

from dataclasses import field, replace
from decimal import Decimal
from fractions import Fraction
from math import comb

from handcalc.algebra import Add, Expr, Pow, Rational, square_root, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.reading import limits
from handcalc.reading.quantities.dimensions import Dimension


@record
class Quantity:
    """`dimension` is that of the units written. If `open`, a symbol of unknown dimension takes part too."""

    value: Expr
    dimension: Dimension = field(default_factory=Dimension)
    open: bool = False

    @property
    def bare(self) -> bool:
        return not (self.open or self.dimension)

    def __neg__(self) -> "Quantity":
        return replace(self, value=tidy(-self.value))

    def __add__(self, other: "Quantity") -> "Quantity":
        value = within_limits(self.value + other.value)
        if self.dimension == other.dimension:
            return Quantity(value, self.dimension, self.open or other.open)
        closed = [part for part in (self, other) if not part.open]
        if len(closed) == 2 or self.dimension.angle != other.dimension.angle:
            raise HandcalcError("its terms are not in units of one kind", "Give each term its own unit.")
        dimension = closed[0].dimension if closed else self.dimension
        return Quantity(value, dimension, open=not (closed and dimension))

    def __mul__(self, other: "Quantity") -> "Quantity":
        value = within_limits(self.value * other.value)
        return Quantity(value, self.dimension * other.dimension, self.open or other.open)

    def __pow__(self, exponent: Fraction | int) -> "Quantity":
        if exponent.denominator > 2:
            raise HandcalcError("only whole powers and square roots can be taken", "Write it as a decimal.")
        if self.value == 0 and exponent <= 0:
            raise HandcalcError(
                "it divides by zero" if exponent else "0^0 has no value", "Check the numbers."
            )
        base = _root(self.value) if exponent.denominator == 2 else self.value
        _check_power(base, abs(exponent.numerator))
        return Quantity(within_limits(base**exponent.numerator), self.dimension**exponent, self.open)


def number(text: str) -> Quantity:
    if len(text.lower().partition("e")[2].lstrip("+-0")) > 3:
        raise _out_of_range()
    return Quantity(within_limits(Rational(*Decimal(text).as_integer_ratio())))


def _root(value: Expr) -> Expr:
    if value.is_negative:
        raise HandcalcError("it takes the square root of a negative number", "Check the signs.")
    if not value.is_nonnegative:
        raise HandcalcError("what is under the root could be negative", "Give its symbols values.")
    if any(not power.exp.is_Integer for power in value.atoms(Pow)):
        raise HandcalcError("it has a root within a root", "Write it as a decimal.")
    return square_root(value, {})


def _terms(value: Expr) -> int:
    return max((len(part.args) for part in value.atoms(Add)), default=1)


def _check_power(base: Expr, exponent: int) -> None:
    if exponent > (4 * limits.MAGNITUDE if base.is_Rational else limits.SYMBOL_POWER):
        raise HandcalcError("the power is too large", "Check the exponent.")
    if comb(_terms(base) + exponent - 1, exponent) > limits.TERMS:
        raise _too_long()


def within_limits(value: Expr) -> Expr:
    value = tidy(value)
    for part in value.atoms(Rational):
        top, bottom, most = abs(part.p), part.q, 10**limits.MAGNITUDE
        if top and (top > bottom * most or bottom > top * most):
            raise _out_of_range()
        if max(top, bottom) > 10**limits.DIGITS:
            raise HandcalcError(f"it has more than {limits.DIGITS} digits", "Round it.")
    if any(abs(power.exp) > limits.SYMBOL_POWER for power in value.atoms(Pow)):
        raise HandcalcError("the power is too large", "Check the exponent.")
    if _terms(value) > limits.TERMS:
        raise _too_long()
    return value


def _out_of_range() -> HandcalcError:
    mend = f"Keep numbers between 1e-{limits.MAGNITUDE} and 1e{limits.MAGNITUDE}."
    return HandcalcError("a number in it is too large or too small", mend)


def _too_long() -> HandcalcError:
    return HandcalcError(f"it multiplies out to more than {limits.TERMS} terms", "Give some symbols values.")
