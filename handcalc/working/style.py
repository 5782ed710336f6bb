"""The choices that change how a solution is written, and never its answer."""

from dataclasses import dataclass
from typing import Literal

Sign = Literal["clockwise", "anticlockwise"]
Stiffness = Literal["absolute", "relative"]
MomentSide = Literal["tension", "compression"]


@dataclass(frozen=True)
class Style:
    sign: Sign = "clockwise"
    decimals: int | None = None
    fractions: bool = False
    moment_side: MomentSide = "tension"
    stiffness: Stiffness = "absolute"

    @property
    def sense(self) -> int:
        """What turns the model's anticlockwise moments and rotations into the page's."""
        return 1 if self.sign == "anticlockwise" else -1
