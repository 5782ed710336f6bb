"""A distributed load whose intensity is a polynomial in the distance from one end of its member."""

from dataclasses import replace
from typing import Self

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.records import record
from handcalc.model.loads.base import DistributedLoad
from handcalc.model.loads.terms import Profile
from handcalc.model.loads.wording import Wording
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, text


@record
class PolynomialLoad(DistributedLoad):
    coefficients: tuple[Expr, ...]
    """Lowest power first."""
    zero: Expr = S.Zero
    """Where x is 0: at the member's start, or its whole length from there."""

    size_fields = ("coefficients",)

    @property
    def profile(self) -> Profile:
        heading, joint = (1, self.member.near) if self.zero == 0 else (-1, self.member.far)
        return Profile(self.start, self.stop, self.coefficients, self.zero, heading, joint)

    def words(self, say: Wording) -> Text:
        law = self.profile.law(say.numbers, say.problem.units.intensity)
        where = self.where(say, f" on {say.label(self.member)}")
        origin = text(", with ", named("x"), f" measured from {self.profile.joint}")
        return text("A load of ", law, " ", say.way(self.direction), where, origin)

    def mirrored(self, length: Expr) -> Self:
        start, stop, zero = (tidy(length - at) for at in (self.stop, self.start, self.zero))
        return replace(self, start=start, stop=stop, zero=zero)

    def cut_at(self, position: Expr, length: Expr) -> Self:
        """The far joint is cut away, so x then runs from the start."""
        coefficients = tuple(self.profile.at(S.Zero, order) for order in range(len(self.coefficients)))
        return replace(self, stop=position, coefficients=coefficients, zero=S.Zero)
