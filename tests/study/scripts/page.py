"""A student's page: numbers are rounded as they are typed, and one of them may be spoiled."""

import math
import random
from dataclasses import dataclass

SPOILINGS = ("sign", "factor", "digits", "off", "left out")


@dataclass(frozen=True)
class Number:
    """A value, and how far the rounding of the typed numbers behind it could move it."""

    value: float
    doubt: float = 0.0

    def __add__(self, other):
        other = number(other)
        return Number(self.value + other.value, self.doubt + other.doubt)

    def __mul__(self, other):
        other = number(other)
        return Number(self.value * other.value, abs(self.value) * other.doubt + abs(other.value) * self.doubt)

    def __truediv__(self, other):
        other = number(other)
        return self * Number(1 / other.value, other.doubt / other.value**2)

    def __pow__(self, power):
        return math.prod([self] * power)

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -number(other)

    def __bool__(self):
        return abs(self.value) > 1e-9

    __radd__, __rmul__ = __add__, __mul__


def number(value):
    return value if isinstance(value, Number) else Number(value)


@dataclass
class Spoiled:
    line: int
    kind: str
    hidden: bool
    """The change is within the rounding of the numbers on its line and of those that they came from."""
    column: str | None = None


class Page:
    """The same seed gives the same habits, so a page differs from its right one only by the spoiling."""

    def __init__(self, seed, spoil_at=None):
        self.rng = rng = random.Random(f"habits {seed}")
        self.sign = rng.choice([1, 1, -1])
        self.figures = rng.choice([3, 4, 4, None])
        """None for two decimals, with four figures for whatever is under ten."""
        self.chains = rng.random() < 0.6
        self._under, self._gap = rng.choice(["_", ""]), rng.choice([" ", " ", ""])
        self._greek, self._times = rng.random() < 0.6, rng.choice(["", " ", "*"])
        self._units, self._prose = rng.random() < 0.5, rng.random() < 0.3
        self._fixed = rng.choice(["FEM", "FEM", "MF"])
        self.lines, self.count, self.spoiled = [], 0, None
        self._spoil_at, self._spoiler = spoil_at, random.Random(f"spoil {seed} {spoil_at}")

    def name(self, letter, place):
        return f"{self._fixed if letter == 'FEM' else letter}{self._under}{place}"

    def movement(self, joint):
        """Times EI. With no joint it is the sway."""
        theta, delta = "θΔ" if self._greek else ("theta", "Delta")
        between = self._times or ("" if self._greek else " ")
        return f"EI{between}{self.name(theta, joint) if joint else delta}"

    def say(self, words):
        if self._prose:
            self.lines += ["", words]

    def write(self, *sides, unit=""):
        self.lines.append(
            f"{self._gap}={self._gap}".join(sides) + (f" {unit}" if unit and self._units else "")
        )

    def typed(self, value, *, term=False, decimals=None, given=False, column=None):
        """The number as it stands on the line now being written. Each one is a chance of a slip."""
        value = number(value)
        right = value if given else self._rounded(value.value, decimals)
        if not right:
            return Number(0.0, right.doubt if value else 0.0)
        self.count += 1
        if self.count - 1 != self._spoil_at:
            return right
        kind = self._spoiler.choice(SPOILINGS if term else SPOILINGS[:-1])
        wrong = self._rounded(self._spoil(right.value, kind), decimals)
        hidden = abs(wrong.value - value.value) <= value.doubt + 2 * right.doubt + 1e-9
        self.spoiled = Spoiled(len(self.lines) + 1, kind, hidden, column)
        return wrong

    def _rounded(self, value, decimals):
        if abs(value) < 1e-9:
            return Number(0.0)
        if decimals is None:
            order = math.floor(math.log10(abs(value)))
            decimals = self.figures - 1 - order if self.figures else max(2, 3 - order)
        return Number(round(value, decimals), 0.5 * 10**-decimals)

    def _spoil(self, value, kind):
        choice = self._spoiler.choice
        if kind == "digits":
            first, _, second, *rest = f"{abs(value):.6e}"
            return math.copysign(float(f"{second}.{first}{''.join(rest)}"), value)
        off = 1 + choice([1, -1]) * self._spoiler.uniform(0.1, 0.3)
        return value * {"sign": -1, "factor": choice([2, 0.5]), "off": off, "left out": 0}[kind]

    def value(self, name, value, unit="", after=""):
        typed = self.typed(value)
        self.write(name, shown(typed) + after, unit=unit)
        return typed

    def chain(self, name, terms, unit="", over=None):
        """`terms` are added, each a pattern such as "-{}*{}^2/{}" with its numbers. `over` divides them."""
        terms = [(pattern, *map(number, numbers)) for pattern, *numbers in terms if all(numbers)]
        right = _added(terms) / (over or 1)
        is_bare = len(terms) == 1 and len(terms[0]) == 2 and not over
        if not self.chains or not terms or is_bare:
            return self.value(name, right, unit)
        before, typed = self.spoiled, []
        for pattern, first, *rest in terms:
            numbers = [self.typed(first, given=True, term=len(terms) > 1)]
            numbers += [self.typed(each, given=True) for each in rest]
            typed += [(pattern, *numbers)] * all(numbers)
        divisor = self.typed(over, given=True) if over else 1
        result = _added(typed) / divisor
        if self.spoiled is not before:
            rounding = right.doubt + 2 * self._rounded(right.value, None).doubt
            self.spoiled.hidden = abs(result.value - right.value) <= rounding + 1e-9
        set_up = self._joined([_filled(pattern, numbers) for pattern, *numbers in typed])
        result = self.typed(result)
        self.write(name, f"({set_up})/{_inside(divisor)}" if over else set_up, shown(result), unit=unit)
        return result

    def form(self, name, coefficients, constants):
        """An expression in the unknowns. Returns its coefficients and its constants as typed."""
        coefficients = self._coefficients(coefficients)
        constants = [typed for each in constants if (typed := self.typed(each, term=True))]
        parts = [self._terms(coefficients), [shown(each) for each in constants]]
        first, second = parts if self._greek else parts[::-1]
        self.write(name, self._joined(first + second))
        return coefficients, constants

    def equation(self, coefficients, constant, *, moved=True):
        """It equals zero. Returns the same as typed."""
        coefficients = self._coefficients(coefficients)
        constant = self.typed(constant, term=True)
        left = self._terms(coefficients) + [shown(constant)] * bool(constant and not moved)
        self.write(self._joined(left), shown(-constant) if moved else "0")
        return coefficients, constant

    def solve(self, equations, unknowns, unit=""):
        """Writes each unknown of equations that were typed."""
        rows = [[number(terms.get(name, 0)) for name in unknowns] for terms, _ in equations]
        matrix, size = [[each.value for each in row] for row in rows], len(unknowns)
        values = solved(matrix, [-constant.value for _, constant in equations])
        doubts = [0.0] * size
        for at, (row, (_, constant)) in enumerate(zip(rows, equations, strict=True)):
            slack = constant.doubt + sum(each.doubt * abs(x) for each, x in zip(row, values, strict=True))
            moved = solved(matrix, [slack * (index == at) for index in range(size)])
            doubts = [doubt + abs(more) for doubt, more in zip(doubts, moved, strict=True)]
        return {
            name: self.value(name, Number(value, doubt), unit)
            for name, value, doubt in zip(unknowns, values, doubts, strict=True)
        }

    def _coefficients(self, coefficients):
        return {name: typed for name, each in coefficients.items() if (typed := self.typed(each, term=True))}

    def _terms(self, coefficients):
        return [f"{shown(each)}{self._times}{name}" for name, each in coefficients.items()]

    def _joined(self, terms):
        return " + ".join(terms).replace("+ -", "- ").replace(" + ", f"{self._gap}+{self._gap}") or "0"


def shown(typed):
    return f"{typed.value + 0:.9f}".rstrip("0").rstrip(".") if typed else "0"


def _inside(typed):
    return f"({shown(typed)})" if typed.value < 0 else shown(typed)


def _filled(pattern, numbers):
    first, *rest = numbers
    return pattern.format(shown(first) if pattern[0] == "{" else _inside(first), *map(_inside, rest))


def _added(terms):
    total = Number(0.0)
    for pattern, *numbers in terms:
        letters = "abcdef"[: len(numbers)]
        # The patterns are this folder's own literals.
        total += eval(pattern.format(*letters).replace("^", "**"), dict(zip(letters, numbers, strict=True)))
    return total


def solved(matrix, right):
    """By elimination. Equations with no single solution raise ZeroDivisionError."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for at in range(len(rows)):
        rows[at:] = sorted(rows[at:], key=lambda row: -abs(row[at]))
        pivot = [each / round(rows[at][at], 12) for each in rows[at]]
        rows = [[a - row[at] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[at] = pivot
    return [row[-1] for row in rows]
