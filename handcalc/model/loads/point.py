"""A force at one point of a member."""

from handcalc.algebra import Expr, same, tidy
from handcalc.basics.records import record
from handcalc.model.loads.base import ConcentratedLoad
from handcalc.model.loads.fixed_ends import Entry, Span
from handcalc.model.loads.terms import Concentrated, Terms
from handcalc.model.loads.wording import Wording
from handcalc.model.vector import Vector
from handcalc.trace.text import Text, text


@record
class PointLoad(ConcentratedLoad):
    force: Expr
    direction: Vector

    noun = "point load"
    size_fields = ("force",)

    @property
    def terms(self) -> Terms:
        return Terms(self.direction, forces=(Concentrated(self.force, self.at),))

    def words(self, say: Wording) -> Text:
        force = say.directed(self.force, say.problem.units.force, self.direction)
        return text("A force of ", force, self.where(say))

    def fixed_end_moments(self, span: Span) -> Entry:
        sign, P = span.force(self.force, self.direction)
        L = span.symbol
        if same(2 * self.at, span.length):
            return Entry(sign, "a point load at mid-span", P * L / 8, P * L / 8)
        a, b = span.distance("a", self.at), span.distance("b", tidy(span.length - self.at), self.at)
        return Entry(sign, "a point load", P * a * b**2 / L**2, P * a**2 * b / L**2)
