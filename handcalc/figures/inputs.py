"""What the figures are asked to show, as plain data. No figure works out any mechanics."""

from handcalc.basics.records import record
from handcalc.trace.drawing import Point
from handcalc.trace.formula import Formula


@record
class LabelledValue:
    """A value to draw. `name` stands in for `label` when that is too long for a drawing."""

    size: float
    """Signed, at the problem's sample values. Exactly 0.0 for a value that is zero."""
    label: Formula
    name: Formula | None = None


@record
class LabelledForce:
    """A force in `direction` (a unit vector) when its size is positive. The label is its magnitude."""

    direction: Point
    force: LabelledValue


@record
class Actions:
    """What acts at a member's end or a support. The moment is anticlockwise; its label is its magnitude."""

    forces: tuple[LabelledForce, ...]
    moment: LabelledValue


@record
class Mark:
    """A value written on a diagram, `at` this distance from the member's start."""

    at: float
    value: LabelledValue
    position: Formula | None = None
    """The distance as it is to be written, for a peak or a point of contraflexure (whose size is 0)."""


@record
class Curve:
    """One member's diagram. A positive ordinate is drawn on the left, walking from the member's start."""

    points: tuple[Point, ...]
    """(distance, ordinate) in order. A jump is two points at one distance."""
    marks: tuple[Mark, ...]
    """The size of a mark is its ordinate."""
    side: int = 1
    """−1 if a positive value has a negative ordinate."""

    def is_negative(self, ordinate: float) -> bool:
        return self.side * ordinate < 0
