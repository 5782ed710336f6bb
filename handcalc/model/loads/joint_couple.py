"""A couple at a joint."""

from dataclasses import replace
from typing import Self

from handcalc.algebra import Expr, tidy
from handcalc.basics.records import record
from handcalc.model.loads.base import JointLoad
from handcalc.model.loads.terms import Concentrated, Terms
from handcalc.model.loads.wording import Wording
from handcalc.trace.text import Text, text


@record
class JointCouple(JointLoad):
    moment: Expr

    noun = "couple"

    @property
    def terms(self) -> Terms:
        return Terms(couples=(Concentrated(self.moment),))

    def words(self, say: Wording) -> Text:
        return text("A moment of ", say.turning(self.moment, say.problem.units.moment), f" at {self.joint}")

    def halved(self) -> Self:
        return replace(self, moment=tidy(self.moment / 2))
