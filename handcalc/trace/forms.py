"""Linear forms in floats, and the solution of equations in them."""

from collections.abc import Mapping, Sequence

_SINGULAR = 1e-11


class Unworkable(ArithmeticError):
    """A reworking has no answer: it divides by zero, its equations are singular, or it is not linear."""


class Form:
    """A constant plus coefficients times named quantities. It is never changed once made."""

    __slots__ = ("constant", "terms")

    def __init__(self, terms: Mapping[str, float] | None = None, constant: float = 0.0) -> None:
        self.terms, self.constant = terms or {}, constant

    def __getitem__(self, name: str) -> float:
        return self.terms.get(name, 0.0)

    def with_coefficient(self, name: str, coefficient: float) -> "Form":
        return Form({**self.terms, name: coefficient}, self.constant)

    def __add__(self, other: "Value") -> "Form":
        if not isinstance(other, Form):
            return Form(self.terms, self.constant + other)
        terms = dict(self.terms)
        for name, count in other.terms.items():
            terms[name] = terms.get(name, 0.0) + count
        return Form(terms, self.constant + other.constant)

    def __mul__(self, other: "Value") -> "Form":
        if not isinstance(other, Form):
            return Form({name: count * other for name, count in self.terms.items()}, self.constant * other)
        return self * number(other) if any(self.terms.values()) else other * self.constant

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Form":
        return self * -1.0

    def __sub__(self, other: "Value") -> "Form":
        return self + -other

    def __rsub__(self, other: float) -> "Form":
        return -self + other

    def __repr__(self) -> str:
        return f"Form({self.terms!r}, {self.constant!r})"


Value = float | Form


def number(value: Value) -> float:
    if not isinstance(value, Form):
        return value
    if any(value.terms.values()):
        raise Unworkable("not linear")
    return value.constant


def as_form(value: Value) -> Form:
    return value if isinstance(value, Form) else Form(None, value)


def solve(matrix: Sequence[Sequence[float]], right: Sequence[Value]) -> list[Value]:
    """Gaussian elimination. Rows and columns are scaled first, since rotations and sways differ in size."""
    sizes = [max(map(abs, row)) or 1.0 for row in matrix]
    rows = [[entry / size for entry in row] for row, size in zip(matrix, sizes, strict=True)]
    sides = [side * (1 / size) for side, size in zip(right, sizes, strict=True)]
    count = len(rows)
    least = [_SINGULAR * max(map(abs, column)) for column in zip(*rows, strict=True)]
    for at in range(count):
        column = [abs(row[at]) for row in rows[at:]]
        best = at + column.index(max(column))
        rows[at], rows[best], sides[at], sides[best] = rows[best], rows[at], sides[best], sides[at]
        pivot = rows[at]
        if abs(pivot[at]) <= least[at]:
            raise Unworkable("singular")
        for below in range(at + 1, count):
            if ratio := rows[below][at] / pivot[at]:
                rows[below] = [entry - ratio * above for entry, above in zip(rows[below], pivot, strict=True)]
                sides[below] = sides[below] - ratio * sides[at]
    for at in reversed(range(count)):
        rest = sides[at]
        for later in range(at + 1, count):
            if rows[at][later]:
                rest = rest - rows[at][later] * sides[later]
        sides[at] = rest * (1 / rows[at][at])
    return sides
