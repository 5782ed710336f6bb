"""What an answer can be about."""

from typing import Literal, NamedTuple

from handcalc.basics.records import record
from handcalc.model import End
from handcalc.steps.method import Stage

Kind = Literal[
    "fixed", "stiffness", "share", "carry", "entry", "other", "chord", "rotation", "x", "y", "deflection",
    "moment", "bending", "shear", "axial", "horizontal", "vertical", "couple", "peak", "torque",
    "position",
]  # fmt: skip

_STAGES: list[tuple[Kind, ...]] = [
    ("fixed", "stiffness"),
    ("share", "carry"),
    ("entry", "other"),
    ("chord", "rotation", "x", "y", "deflection"),
    ("moment", "bending", "torque"),
    ("shear",),
    ("axial", "peak"),
    ("horizontal", "vertical", "couple"),
    ("position",),
]
STAGE = {kind: stage for stage, kinds in enumerate(_STAGES) for kind in kinds}
"""A quantity is worked from those of earlier stages."""

ON_THE_WAY: tuple[Kind, ...] = ("fixed", "stiffness", "share", "carry", "entry")
"""These depend on the shortcuts that were taken."""

STAGE_WITH: dict[Kind, Stage] = {
    "fixed": Stage.FIXED_END_MOMENTS,
    "stiffness": Stage.FIXED_END_MOMENTS,
    "share": Stage.DISTRIBUTION_FACTORS,
    "carry": Stage.DISTRIBUTION_FACTORS,
    "entry": Stage.STIFFNESS_MATRIX,
}
"""What a method's working must have, for it to have such a quantity."""

SIGNED_BY_HABIT: dict[Kind, str] = {
    "bending": "A bending moment is positive if it sags the member.",
    "peak": "A moment within a span is positive if it sags the member.",
    "axial": "An axial force is positive in tension.",
    "torque": "A torque is positive by the right-hand rule.",
    "horizontal": "A horizontal reaction is positive to the right.",
    "vertical": "A vertical reaction is positive upward.",
    "couple": "A support's moment has the same positive sense as the end moments.",
    "x": "A movement is positive to the right.",
    "y": "A movement is positive upward.",
}
"""Where these alone have the wrong sign, the cause is a convention and no slip."""

FAMILY: dict[Kind, Kind] = {
    "bending": "moment", "peak": "moment", "couple": "moment", "horizontal": "vertical", "chord": "rotation",
    "y": "x", "deflection": "x", "torque": "moment",
}  # fmt: skip
"""The kinds that are measured against one another."""


class Quantity(NamedTuple):
    """Of a joint, with `far` of a member's end, or with `side` of a place that the question asks about.

    For a sway, `far` is a joint that it may be measured from.
    """

    kind: Kind
    near: str
    far: str = ""
    side: str = ""
    """Before, beyond or either."""

    @property
    def stage(self) -> int:
        """The values at a place come last."""
        return STAGE["position" if self.side else self.kind]

    @property
    def end(self) -> End:
        return End(self.near, self.far)


@record
class Answer:
    written: str
    text: str
    quantity: Quantity
    value: float
    """At the sample values, in the student's signs, with any EI in the name divided out."""
    rounding: float
    """Half of its last digit."""
    scale: float = 1.0
    """What it was divided by."""
    directed: bool = False
    """A word gave its direction, so it is in the reference's signs."""
