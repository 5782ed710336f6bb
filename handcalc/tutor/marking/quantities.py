"""What an answer can be about."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from handcalc.model.structure import End

Kind = Literal[
    "fixed", "stiffness", "share", "carry", "entry", "other", "chord", "rotation", "x", "y", "deflection",
    "moment", "bending", "shear", "axial", "horizontal", "vertical", "couple", "peak",
]  # fmt: skip

_STAGES: list[tuple[Kind, ...]] = [
    ("fixed", "stiffness"),
    ("share", "carry"),
    ("entry", "other"),
    ("chord", "rotation", "x", "y", "deflection"),
    ("moment", "bending"),
    ("shear",),
    ("axial", "peak"),
    ("horizontal", "vertical", "couple"),
]
STAGE = {kind: stage for stage, kinds in enumerate(_STAGES) for kind in kinds}
"""A quantity is worked from those of earlier stages."""

ON_THE_WAY: tuple[Kind, ...] = ("fixed", "stiffness", "share", "carry", "entry")
"""These depend on the shortcuts that were taken."""

FAMILY: dict[Kind, Kind] = {
    "bending": "moment", "peak": "moment", "couple": "moment", "horizontal": "vertical", "chord": "rotation",
    "y": "x", "deflection": "x",
}  # fmt: skip
"""The kinds that are measured against one another."""


class Quantity(NamedTuple):
    """Of a joint, or with `far` of a member's end.

    For a sway, `far` is a joint that it may be measured from.
    """

    kind: Kind
    near: str
    far: str = ""

    @property
    def end(self) -> End:
        return End(self.near, self.far)


@dataclass(frozen=True)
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
