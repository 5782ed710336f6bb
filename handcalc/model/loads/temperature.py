"""A change in the temperature of a member."""

from dataclasses import replace
from typing import Self

from handcalc.algebra import Expr, tidy
from handcalc.basics.records import record
from handcalc.model.loads.base import MemberLoad
from handcalc.model.loads.fixed_ends import Entry, Span
from handcalc.model.loads.terms import Terms, Warming
from handcalc.model.loads.wording import Wording
from handcalc.trace.text import Text, text


@record
class Temperature(MemberLoad):
    """`top` is on the left, walking from the member's start. A uniform change may have no `depth`."""

    top: Expr
    bottom: Expr
    alpha: Expr
    depth: Expr | None

    noun = "change of temperature"
    size_fields = ("top", "bottom")

    @property
    def terms(self) -> Terms:
        return Terms(warmings=(Warming(self.top, self.bottom, self.alpha, self.depth),))

    def words(self, say: Wording) -> Text:
        top, bottom, alpha = map(say.numbers.datum, (self.top, self.bottom, self.alpha))
        if self.depth is None or self.top == self.bottom:
            change = text(top, " degrees" if self.top.is_number else "")
        else:
            upper, lower = self._faces(say)
            faces = text(top, f" on its {upper} face and ", bottom, f" on its {lower}, across a depth of ")
            change = text(faces, say.length(self.depth))
        opening = f"The temperature of {say.label(self.member)} changes by "
        return text(opening, change, "; it expands by ", alpha, " per degree")

    def _faces(self, say: Wording) -> tuple[str, str]:
        chord = say.problem.chord(self.member)
        first, second = ("left", "right") if chord.x == 0 else ("upper", "lower")
        backwards = say.problem.estimate(chord.y if chord.x == 0 else chord.x) < 0
        return (second, first) if backwards else (first, second)

    def mirrored(self, length: Expr) -> Self:
        return replace(self, top=self.bottom, bottom=self.top)

    def fixed_end_moments(self, span: Span) -> Entry:
        assert self.depth is not None
        sign, change = span.magnitude("ΔT", tidy(self.top - self.bottom))
        if change.stands_for is not None:
            span.mention(text(change, " = ", change.stands_for, " is the difference between the faces"))
        moment = span.rigidity() * span.datum("α", self.alpha) * change / span.datum("d", self.depth)
        return Entry(-sign, "a difference of temperature between its faces", moment, moment)
