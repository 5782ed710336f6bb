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


def draw_angle(canvas: Canvas, vertex: complex, direction: complex) -> None:
    """Between a line that leaves the vertex in this direction, and a level one drawn for the purpose."""
    level = RIGHT if direction.real > 0 else LEFT
    sweep = math.degrees(cmath.phase(direction / level))
    level_end = vertex + level * (_RADIUS + 6)
    canvas.path([vertex, level_end], "dimension", 0.6)
    canvas.path(arc(vertex, _RADIUS, level, sweep), "dimension", 0.6)
    middle = level * heading(sweep / 2)
    spots = around(vertex + middle * _RADIUS, (middle, level), (3, 8)) + fanned(level_end, level)
    canvas.label(acute_angle(direction), spots, "dimension", small=True)
