"""A point, direction, force or movement in the plane."""

from handcalc.algebra import Expr, S, Samples, estimate, tidy
from handcalc.basics.records import record


@record
class Vector:
    x: Expr
    y: Expr

    def __add__(self, other: "Vector") -> "Vector":
        return Vector(tidy(self.x + other.x), tidy(self.y + other.y))

    def __sub__(self, other: "Vector") -> "Vector":
        return Vector(tidy(self.x - other.x), tidy(self.y - other.y))

    def __neg__(self) -> "Vector":
        return Vector(tidy(-self.x), tidy(-self.y))

    def __mul__(self, scale: Expr) -> "Vector":
        return Vector(tidy(self.x * scale), tidy(self.y * scale))

    def __bool__(self) -> bool:
        return bool(self.x != 0 or self.y != 0)

    def dot(self, other: "Vector") -> Expr:
        return tidy(self.x * other.x + self.y * other.y)

    def cross(self, other: "Vector") -> Expr:
        """The anticlockwise moment of the force `other` on this arm."""
        return tidy(self.x * other.y - self.y * other.x)

    def turned_left(self) -> "Vector":
        return Vector(-self.y, self.x)

    def estimate(self, samples: Samples) -> tuple[float, float]:
        return estimate(self.x, samples), estimate(self.y, samples)


ORIGIN = Vector(S.Zero, S.Zero)
RIGHT = Vector(S.One, S.Zero)
LEFT = Vector(-S.One, S.Zero)
UP = Vector(S.Zero, S.One)
DOWN = Vector(S.Zero, -S.One)
