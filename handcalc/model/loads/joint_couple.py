"""A couple at a joint."""

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.model.loads.base import JointLoad
from handcalc.model.loads.terms import Concentrated, Terms
from handcalc.model.loads.wording import Wording
from handcalc.trace.text import Text, text


@record
class JointCouple(JointLoad):
    moment: Expr

    noun = "couple"
    size_fields = ("moment",)

    @property
    def terms(self) -> Terms:
        return Terms(couples=(Concentrated(self.moment),))

    def words(self, say: Wording) -> Text:
        return text("A moment of ", say.turning(self.moment, say.problem.units.moment), f" at {self.joint}")
