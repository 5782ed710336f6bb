"""Straight and curved arrows."""

from handcalc.drawing.canvas import Canvas
from handcalc.drawing.geometry import arc, heading, unit
from handcalc.trace.drawing import Ink

HEAD = 9.0
SMALL_HEAD = 6.0
_WEIGHT = 1.5


def arrowhead(canvas: Canvas, tip: complex, direction: complex, ink: Ink, length: float = HEAD) -> None:
    corners = [tip, tip - direction * length * (1 + 0.33j), tip - direction * length * (1 - 0.33j)]
    canvas.path(corners, ink, 0, fill="solid")


def arrow(
    canvas: Canvas, tail: complex, tip: complex, ink: Ink, *, light: bool = False, dashed: bool = False
) -> None:
    direction = unit(tip - tail)
    head = min(SMALL_HEAD if light else HEAD, abs(tip - tail))
    canvas.path([tail, tip - direction * head * 0.8], ink, 0.9 if light else _WEIGHT, dashed=dashed)
    arrowhead(canvas, tip, direction, ink, head)


def curved_arrow(
    canvas: Canvas,
    centre: complex,
    radius: float,
    middle: complex,
    sweep: float,
    ink: Ink,
    *,
    dashed: bool = False,
) -> None:
    """Turns anticlockwise through `sweep` degrees (clockwise if negative), half on each side of `middle`."""
    first = middle * heading(-sweep / 2)
    head_angle = 57 * HEAD / radius * (1 if sweep > 0 else -1)
    tip, neck = (centre + radius * first * heading(angle) for angle in (sweep, sweep - head_angle))
    canvas.path(arc(centre, radius, first, sweep - 0.8 * head_angle), ink, _WEIGHT, dashed=dashed)
    arrowhead(canvas, tip, unit(tip - neck), ink)
