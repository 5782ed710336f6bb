"""An angle as a unit vector."""

from handcalc.algebra import Expr, cos, pi, rounded, sin, tan, tidy
from handcalc.model import Vector
from handcalc.reading.context import Context
from handcalc.reading.document.tree import Node
from handcalc.reading.quantities.dimensions import ANGLE
from handcalc.reading.quantities.symbol_table import check_dimension


def read_angle(node: Node, what: str, context: Context) -> Vector:
    """Anticlockwise from the right. A bare number is in degrees."""
    quantity = context.symbol_table.quantity(node, what)
    check_dimension(quantity, ANGLE, node, what)
    if quantity.value.free_symbols:
        raise node.refusal(f"A number is needed for {what}, not a symbol.", "Give the symbol a value.")
    degrees = tidy(quantity.value * 180 / pi) if quantity.dimension.angle else quantity.value
    if abs(degrees) > 360:
        raise node.refusal(f"More than a full turn is written for {what}.", "Keep it within 360 deg.")
    if degrees.is_Integer and (degrees % 30 == 0 or degrees % 45 == 0):
        direction = Vector(cos(degrees * pi / 180), sin(degrees * pi / 180))
        context.geometry.update((direction.x, direction.y))
        return direction
    context.exact = False
    return _rounded_direction(degrees)


def _rounded_direction(degrees: Expr) -> Vector:
    """Of length exactly 1. Mirrored or perpendicular angles stay exactly mirrored or perpendicular."""
    quarters = int((degrees / 90 + 0.5).evalf() // 1)
    rest = degrees - 90 * quarters
    half_tangent = rounded(tan(rest * pi / 360, evaluate=False))
    square = 1 + half_tangent**2
    direction = Vector((2 - square) / square, 2 * half_tangent / square)
    for _ in range(quarters % 4):
        direction = direction.turned_left()
    return direction
