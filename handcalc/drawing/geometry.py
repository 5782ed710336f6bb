"""Points and directions on the page are complex numbers, so that multiplying by a direction turns a shape."""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j
AXES = (DOWN, UP, LEFT, RIGHT)
DIAGONALS = tuple(corner / abs(corner) for corner in (-1 + 1j, 1 + 1j, 1 - 1j, -1 - 1j))
COMPASS = (*DIAGONALS, UP, LEFT, RIGHT, DOWN)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Sequence[complex]) -> "Box":
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return Box(min(xs), min(ys), max(xs), max(ys))

    @staticmethod
    def centred(centre: complex, width: float, height: float) -> "Box":
        x, y = centre.real, centre.imag
        return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def scale_to_fit(self, width: float, height: float) -> float:
        return 1 / max(self.width / width, self.height / height)

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def nearest(self, point: complex) -> complex:
        return complex(
            min(max(point.real, self.left), self.right), min(max(point.imag, self.bottom), self.top)
        )


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else RIGHT


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def cross(first: complex, second: complex) -> float:
    return first.real * second.imag - first.imag * second.real


def heading(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def clearance(direction: complex, taken: Iterable[complex]) -> int:
    """The angle, in whole degrees, to the nearest direction that is taken."""
    return round(math.degrees(min((abs(cmath.phase(other / direction)) for other in taken), default=math.pi)))


def freest(choices: Iterable[complex], taken: Sequence[complex], enough: int = 180) -> complex:
    """The first choice with enough clearance, or else the one with most."""
    return max(choices, key=lambda direction: min(clearance(direction, taken), enough))


def arc(centre: complex, radius: float, first: complex, sweep: float) -> list[complex]:
    """From the direction `first`, anticlockwise through `sweep` degrees."""
    pieces = max(2, round(abs(sweep) / 12))
    return [centre + radius * first * heading(sweep * step / pieces) for step in range(pieces + 1)]


def rounded(point: complex) -> tuple[int, int]:
    """A key that is the same for points which fall on one pixel."""
    return round(point.real + 0.01), round(point.imag + 0.01)
