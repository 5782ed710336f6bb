"""A movement of the ground under a support."""

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.model.loads.base import JointLoad
from handcalc.model.loads.terms import Terms
from handcalc.model.loads.wording import Wording
from handcalc.model.vector import Vector
from handcalc.trace.text import Text, text


@record
class Settlement(JointLoad):
    distance: Expr
    direction: Vector

    noun = "settlement"
    size_fields = ("distance",)

    @property
    def terms(self) -> Terms:
        return Terms(self.direction, shifts=(self.distance,))

    def words(self, say: Wording) -> Text:
        moved = say.directed(self.distance, say.problem.units.length, self.direction)
        return text(f"The support at {self.joint} moves ", moved)
