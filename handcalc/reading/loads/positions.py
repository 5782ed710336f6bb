"""Positions along a member, measured from the joint that a load names first."""

from itertools import pairwise

from handcalc.algebra import Expr, S, same
from handcalc.basics.records import record
from handcalc.model import End, Member, Problem
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import scalar_of
from handcalc.reading.document.tree import Node, quoted
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.sampling.orders import Orders
from handcalc.reading.sampling.sizes import aim_at


@record
class Walk:
    """A member as a load names it: from `end.near` to `end.far`."""

    end: End
    problem: Problem
    context: Context

    @property
    def member(self) -> Member:
        return self.problem.member(self.end)

    def distance(self, node: Node, key: str) -> Expr:
        """From the joint written first."""
        orders, length = self.context.orders, self.member.length
        distance = self.context.value(node, LENGTH, f"'{key}'")
        chord = self.problem.chord(self.end)
        if not self.context.exact and distance.is_positive and same(distance**2, chord.dot(chord)):
            return length  # the far end, though the length was rounded
        for name in orders.unsampled(distance):
            aim_at(name, 0.3 * orders.size(length), orders)
        if orders.allows(S.Zero, distance, or_equal=True) and orders.allows(distance, length, or_equal=True):
            return distance
        written = quoted(f"{key}: {scalar_of(node, key).text}")
        size = f"{orders.size(length):.10g} {self.problem.units.length}" if length.is_number else length
        cause = f"{written} is off the member {self.problem.label(self.end)}, whose length is {size}."
        raise node.refusal(cause, f"Measure it along the member, from {self.end.near}.")


def settle_positions(problem: Problem, orders: Orders) -> None:
    """A diagram meets a member's loads one after another, so their order must be known."""
    for member in problem.members:
        positions = [at for load in problem.loads_on(member) for at in load.terms.positions]
        inner = [at for at in dict.fromkeys(positions) if at not in (0, member.length)]
        # Parting two positions that the samples put together can disturb the rest, hence the second pass.
        for _ in range(2):
            for first, second in pairwise(sorted(inner, key=orders.size)):
                orders.settle(first, second)
