"""A rotation of the ground under a support."""

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.model.loads.base import JointLoad
from handcalc.model.loads.terms import Terms
from handcalc.model.loads.wording import Wording
from handcalc.trace.text import Text, text


@record
class SupportRotation(JointLoad):
    angle: Expr

    noun = "support rotation"
    size_fields = ("angle",)

    @property
    def terms(self) -> Terms:
        return Terms(rotations=(self.angle,))

    def words(self, say: Wording) -> Text:
        return text(f"The support at {self.joint} turns ", say.turning(self.angle, "rad"))
