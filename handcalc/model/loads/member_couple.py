"""A couple at one point of a member."""

from handcalc.algebra import Expr, same, tidy
from handcalc.basics.records import record
from handcalc.model.loads.base import ConcentratedLoad
from handcalc.model.loads.fixed_ends import Entry, Span
from handcalc.model.loads.terms import Concentrated, Terms
from handcalc.model.loads.wording import Wording
from handcalc.trace.text import Text, text


@record
class MemberCouple(ConcentratedLoad):
    moment: Expr

    noun = "couple"
    size_fields = ("moment",)

    @property
    def terms(self) -> Terms:
        return Terms(couples=(Concentrated(self.moment, self.at),))

    def words(self, say: Wording) -> Text:
        return text("A moment of ", say.turning(self.moment, say.problem.units.moment), self.where(say))

    def fixed_end_moments(self, span: Span) -> Entry:
        sign, M = span.magnitude("M", self.moment)
        L = span.symbol
        if same(2 * self.at, span.length):
            return Entry(sign, "a couple at mid-span", M / 4, -(M / 4))
        a, b = span.distance("a", self.at), span.distance("b", tidy(span.length - self.at), self.at)
        return Entry(sign, "a couple", M * b * (2 * a - b) / L**2, -(M * a * (2 * b - a) / L**2))
