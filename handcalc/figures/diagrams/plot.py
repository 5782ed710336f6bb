"""One member's curve, laid on the canvas."""

from collections.abc import Iterable
from functools import cached_property

from handcalc.basics.records import record
from handcalc.drawing import unit
from handcalc.figures.inputs import Curve
from handcalc.figures.parts.view import View
from handcalc.model import Member


@record
class Plot:
    view: View
    member: Member
    curve: Curve
    scale: float

    @cached_property
    def along(self) -> complex:
        return unit(self.view.step(self.member))

    def point(self, distance: float, ordinate: float) -> complex:
        return self.view.at(self.member, distance) + self.along * 1j * ordinate * self.scale

    def side(self, ordinate: float) -> complex:
        return self.along * (-1j if ordinate < 0 else 1j)

    def shows(self, ordinate: float) -> bool:
        return abs(ordinate) * self.scale > 0.1

    def first_side(self, ordinates: Iterable[float]) -> complex:
        return self.side(next(filter(self.shows, ordinates), 0.0))
