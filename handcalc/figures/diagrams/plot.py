"""One member's curve, laid on the canvas."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from handcalc.drawing import unit
from handcalc.figures.inputs import Curve, Mark
from handcalc.figures.parts.label_text import is_too_long
from handcalc.model import Member
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, text


@dataclass(frozen=True)
class Plot:
    member: Member
    curve: Curve
    start: complex
    step: complex
    scale: float
    rise: float = 0.0

    @cached_property
    def along(self) -> complex:
        return unit(self.step)

    def point(self, distance: float, ordinate: float) -> complex:
        share = distance / self.curve.points[-1][0]
        return (
            self.start
            + 4j * self.rise * share * (1 - share)
            + self.step * distance
            + self.along * 1j * ordinate * self.scale
        )

    def side(self, ordinate: float) -> complex:
        return self.along * (-1j if ordinate < 0 else 1j)

    def shows(self, ordinate: float) -> bool:
        return abs(ordinate) * self.scale > 0.1

    def first_side(self, ordinates: Iterable[float]) -> complex:
        return self.side(next(filter(self.shows, ordinates), 0.0))


def position_of(mark: Mark) -> Text:
    return (
        () if mark.position is None or is_too_long(mark.position) else text(named("x"), " = ", mark.position)
    )
