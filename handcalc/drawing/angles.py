"""The angle that a sloping force or surface makes with the horizontal."""

import cmath
import math

from handcalc.drawing.canvas import Canvas
from handcalc.drawing.geometry import LEFT, RIGHT, arc, heading
from handcalc.drawing.labels import around, fanned

_RADIUS = 13.0


def is_sloping(direction: complex) -> bool:
    return min(abs(direction.real), abs(direction.imag)) > 1e-6


def acute_angle(direction: complex) -> str:
    return f"{math.degrees(math.atan2(abs(direction.imag), abs(direction.real))):.4g}°"


def draw_angle(canvas: Canvas, vertex: complex, direction: complex, radius: float = _RADIUS) -> None:
    """Between a line that leaves the vertex in this direction, and a level one drawn for the purpose."""
    level = RIGHT if direction.real > 0 else LEFT
    sweep = math.degrees(cmath.phase(direction / level))
    canvas.path([vertex, vertex + level * (radius + 6)], "dimension", 0.6)
    canvas.path(arc(vertex, radius, level, sweep), "dimension", 0.6)
    middle = level * heading(sweep / 2)
    spots = around(vertex + middle * radius, (middle, level), (3, 8)) + fanned(
        vertex + level * (radius + 6), level
    )
    canvas.label(acute_angle(direction), spots, "dimension", small=True)
