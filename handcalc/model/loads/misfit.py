"""A member that is made too long or too short."""

from dataclasses import replace
from typing import Self

from handcalc.algebra import Expr, tidy
from handcalc.basics.records import record
from handcalc.model.loads.base import MemberLoad
from handcalc.model.loads.fixed_ends import Entry, Span
from handcalc.model.loads.terms import Terms
from handcalc.model.loads.wording import Wording
from handcalc.trace.formula import ZERO
from handcalc.trace.text import Text, text


@record
class Misfit(MemberLoad):
    excess: Expr

    noun = "misfit"
    size_fields = ("excess",)

    @property
    def terms(self) -> Terms:
        return Terms(excesses=(self.excess,))

    def words(self, say: Wording) -> Text:
        short = say.problem.estimate(self.excess) < 0
        excess = say.length(-self.excess if short else self.excess)
        return text(f"{say.label(self.member)} is made ", excess, " too short" if short else " too long")

    def mirrored(self, length: Expr) -> Self:
        return self

    def cut_at(self, position: Expr, length: Expr) -> Self:
        return replace(self, excess=tidy(self.excess * position / length))

    def fixed_end_moments(self, span: Span) -> Entry:
        return Entry(1, "a misfit", ZERO, ZERO)
