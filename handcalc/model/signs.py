"""The sign convention for moments and rotations. No other module knows which way round it is."""

from enum import Enum
from typing import Protocol, Self, TypeVar

from handcalc.model.vector import Vector


class _Negatable(Protocol):
    def __neg__(self) -> Self: ...


Turning = TypeVar("Turning", bound=_Negatable)


class Sense(Enum):
    """The way that a positive moment turns. It is no number, so that only `convert` can apply it."""

    CLOCKWISE = "clockwise"
    ANTICLOCKWISE = "anticlockwise"

    @classmethod
    def of(cls, anticlockwise: float) -> "Sense":
        """The way that a moment of this size turns."""
        return cls.CLOCKWISE if anticlockwise < 0 else cls.ANTICLOCKWISE

    @property
    def word(self) -> str:
        return self.value

    @property
    def opposite(self) -> "Sense":
        return Sense.of(self.convert(-1))

    def convert(self, turning: Turning) -> Turning:
        """An anticlockwise moment or rotation in this sense, or one in this sense as anticlockwise."""
        return turning if self is Sense.ANTICLOCKWISE else -turning

    def swing(self, arm: Vector) -> Vector:
        """How far the tip of an arm moves for a unit rotation in this sense."""
        return self.convert(arm.turned_left())
