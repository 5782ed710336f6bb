"""The grammar of a quantity.

sum     = term (("+" | "-") term)*
term    = operand (("*" | "/") operand)*
operand = ("+" | "-")? power+ units?
power   = atom ("^" ("+" | "-")? power)?
atom    = number | symbol | "(" sum ")" | "sqrt" atom
"""

from collections.abc import Mapping
from fractions import Fraction

from handcalc.algebra import Rational, S, pi
from handcalc.basics.errors import HandcalcError
from handcalc.reading import limits
from handcalc.reading.quantities.arithmetic import Quantity, number
from handcalc.reading.quantities.tokens import Token
from handcalc.reading.quantities.units import UNITS, UnitSystem

_ONE = Quantity(S.One)
_END = Token("end", "")


def evaluate(tokens: list[Token], system: UnitSystem, meanings: Mapping[str, Quantity]) -> Quantity:
    """The value in the system's units. A refusal's cause is a clause, for the caller to put in a sentence."""
    return _Parser(tokens, system, meanings).whole()


class _Parser:
    def __init__(self, tokens: list[Token], system: UnitSystem, meanings: Mapping[str, Quantity]) -> None:
        self._tokens, self._system, self._meanings = tokens, system, meanings
        self._at = self._depth = 0

    def whole(self) -> Quantity:
        value = self._sum()
        if self._peek() != _END:
            if self._peek().kind == "number" and self._peek(-1) == Token("unit", "ft") and self._ends_bare():
                cause = f"the number {self._peek().text} after the feet has no unit"
                raise HandcalcError(cause, "If it is inches, add 'in', as in 20 ft 6 in.")
            raise _unexpected(self._peek())
        return value

    def _ends_bare(self) -> bool:
        return all(token.kind != "unit" for token in self._tokens[self._at :])

    def _peek(self, ahead: int = 0) -> Token:
        return self._tokens[self._at + ahead] if self._at + ahead < len(self._tokens) else _END

    def _next(self) -> Token:
        self._at += 1
        return self._peek(-1)

    def _take(self, *signs: str) -> str:
        return self._next().text if self._peek().kind == "sign" and self._peek().text in signs else ""

    def _sum(self) -> Quantity:
        total = self._term()
        while sign := self._take("+", "-"):
            total += self._term() if sign == "+" else -self._term()
        return total

    def _term(self) -> Quantity:
        size, unit = self._operand()
        total = numerator = size * unit
        while sign := self._take("*", "×", "/"):
            size, unit = self._operand(divisor=sign == "/")
            if sign != "/":
                numerator = size * unit
                total *= numerator
            elif numerator.open and unit != _ONE:
                raise _ambiguous("(L/2) * 1 m or P/(2 m)")
            else:  # 1/2 in is half an inch, but 220 kN / 3.75 m is per metre
                total *= size**-1 * (unit if numerator.bare else unit**-1)
        return total

    def _operand(self, divisor: bool = False) -> tuple[Quantity, Quantity]:
        negative = self._take("+", "-") == "-"
        size = self._power()
        while self._peek().kind == "symbol" or self._peek().text in ("(", "√"):
            if divisor:
                raise _ambiguous("3L/4 or 3/(4L)")
            size *= self._power()
        if divisor and [self._peek(n).text for n in range(3)] == ["×", "10", "^"]:
            raise _ambiguous("(1/2)×10^3 or 1/(2×10^3)")
        return -size if negative else size, self._units() if size.bare else _ONE

    def _units(self) -> Quantity:
        units = _ONE
        joints: tuple[str, ...] = ("/",)
        while self._peek().kind == "unit" or (self._peek().text in joints and self._peek(1).kind == "unit"):
            inverse = self._take(*joints) == "/"
            unit = UNITS[self._next().text]
            size = Rational(*self._system.size_of(unit).as_integer_ratio()) * (
                pi if unit.name == "deg" else 1
            )
            units *= self._raised(Quantity(size, unit.dimension)) ** (-1 if inverse else 1)
            joints = ("/", "*", "×", "-", ".")
        return units

    def _power(self) -> Quantity:
        self._depth += 1
        if self._depth > limits.NESTING:
            raise HandcalcError(f"it is nested more than {limits.NESTING} deep", "Simplify it.")
        value = self._raised(self._atom())
        self._depth -= 1
        return value

    def _raised(self, base: Quantity) -> Quantity:
        if not self._take("^"):
            return base
        sign = -1 if self._take("+", "-") == "-" else 1
        exponent = self._power()
        if exponent.dimension or not exponent.value.is_Rational:
            raise HandcalcError("a power must be a plain number", "Write it as in L^2.")
        return base ** (sign * Fraction(exponent.value.p, exponent.value.q))

    def _atom(self) -> Quantity:
        token = self._next()
        if token.kind == "number":
            return number(token.text)
        if token.kind == "symbol":
            return self._meanings[token.text]
        if token.text == "√":
            return self._atom() ** Fraction(1, 2)
        if token.text != "(":
            raise _unexpected(token)
        inside = self._sum()
        if not self._take(")"):
            raise _unexpected(self._peek())
        return inside


def _ambiguous(readings: str) -> HandcalcError:
    return HandcalcError("it is not clear how much of it is divided by", f"Use brackets, as in {readings}.")


def _unexpected(token: Token) -> HandcalcError:
    if token.kind == "end":
        return HandcalcError(
            "it stops short", "Look for a bracket left open, or a sign with nothing after it."
        )
    if token.kind == "number":
        mend = "Put a sign or a comma between two values, and write thousands with no separator (12000)."
        return HandcalcError(f"the number {token.text} has no sign before it", mend)
    if token.kind == "unit":
        mend = (
            "A unit goes after a number, and a name that is to stay symbolic must be listed under 'symbols'."
        )
        return HandcalcError(f"the unit {token.text} follows no plain number", mend)
    return HandcalcError(f"'{token.text}' is out of place", "Check the signs and the brackets.")
