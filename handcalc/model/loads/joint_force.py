"""A force at a joint."""

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.model.loads.base import JointLoad
from handcalc.model.loads.terms import Concentrated, Terms
from handcalc.model.loads.wording import Wording
from handcalc.model.vector import Vector
from handcalc.trace.text import Text, text


@record
class JointForce(JointLoad):
    force: Expr
    direction: Vector

    noun = "force"
    size_fields = ("force",)

    @property
    def terms(self) -> Terms:
        return Terms(self.direction, forces=(Concentrated(self.force),))

    def words(self, say: Wording) -> Text:
        force = say.directed(self.force, say.problem.units.force, self.direction)
        return text("A force of ", force, f" at {self.joint}")
