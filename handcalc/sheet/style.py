"""The choices that change how a solution is written, and never its answer."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Style:
    """The words that each field takes are in `choices`."""

    sign: str = "clockwise"
    decimals: int | None = None
    fractions: bool = False
    moment_side: str = "tension"
    stiffness: str = "absolute"
    chord_rotation: str = "psi"
    fixed_end_moment: str = "FEM"
    equation: str = "expanded"

    @property
    def sense(self) -> int:
        """What turns the model's anticlockwise moments and rotations into the page's."""
        return 1 if self.sign == "anticlockwise" else -1
