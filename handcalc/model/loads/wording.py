"""Sizes and directions in words, for the sentence that states a load."""

from typing import TYPE_CHECKING

from handcalc.algebra import Expr, tidy
from handcalc.basics.records import record
from handcalc.model.signs import Sense
from handcalc.model.structure import End
from handcalc.model.vector import DOWN, LEFT, RIGHT, UP, Vector
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text, text

if TYPE_CHECKING:
    from handcalc.model.problem import Problem

_WAYS = {DOWN: "downward", UP: "upward", LEFT: "to the left", RIGHT: "to the right"}


@record
class Wording:
    problem: "Problem"
    numbers: Numbers

    def label(self, member: End) -> str:
        return self.problem.label(member)

    def amount(self, value: Expr, unit: str) -> Text:
        return text(self.numbers.datum(value), "" if value.free_symbols or not unit else f"\u00a0{unit}")

    def length(self, value: Expr) -> Text:
        return self.amount(value, self.problem.units.length)

    def measured(self, member: End, *positions: Expr) -> tuple[list[Expr], str]:
        """Distances as the problem is set, and the words for where they are from."""
        if (arch := self.problem.whole_arch(member)) is None:
            return list(positions), f"{' in plan' * bool(self.problem.hanging_cable)} from {member.near}"
        left = self.problem.position(arch.key.near).x
        in_plan = [tidy(self.problem.plan_x(member, at) - left) for at in positions]
        return in_plan, f" in plan from {arch.key.near}"

    def way(self, direction: Vector) -> Text:
        if direction in _WAYS:
            return text(_WAYS[direction])
        x, y = (self.numbers.coefficient(part) for part in (direction.x, direction.y))
        return text("in the direction (", x, ", ", y, ")")

    def directed(self, size: Expr, unit: str, direction: Vector) -> Text:
        sign = -1 if self.problem.estimate(size) < 0 else 1
        return text(self.amount(sign * size, unit), " ", self.way(direction * sign))

    def turning(self, size: Expr, unit: str) -> Text:
        sense = Sense.of(self.problem.estimate(size))
        return text(self.amount(sense.convert(size), unit), " ", sense.word)
