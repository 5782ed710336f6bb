"""The key `direction`: of a force or a settlement, and of a moment or a rotation."""

import re

from handcalc.algebra import tidy
from handcalc.model import DOWN, LEFT, ORIGIN, RIGHT, UP, Vector
from handcalc.reading.angles import read_angle
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import pair_of, scalar_of
from handcalc.reading.document.spelling import choose, folded, lookup, suggestion
from handcalc.reading.document.tree import Items, Node, Scalar, quoted
from handcalc.reading.loads.entry import Entry
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.sampling.sizes import size_lengths

_WAYS = {"down": DOWN, "up": UP, "left": LEFT, "right": RIGHT}
_SENSES = {"clockwise": -1, "anticlockwise": 1, "counterclockwise": 1, "cw": -1, "ccw": 1, "acw": 1}


def read_sense(entry: Entry) -> int:
    """1 for anticlockwise, −1 for clockwise."""
    node = entry.required("direction", "'direction: clockwise' or 'direction: anticlockwise'")
    return choose(scalar_of(node, "'direction'"), _SENSES, f"a direction for a {entry.kind}")


def is_normal(entry: Entry) -> bool:
    node = entry.fields.get("direction")
    return isinstance(node, Scalar) and folded(node.text) == "normal"


def read_direction(entry: Entry, along: Vector | None = None) -> Vector:
    """`along` is the unit vector of the loaded member, from the joint written first."""
    node = entry.fields.get("direction")
    if node is None:
        if along is not None and along.x == 0:
            cause = "A force on a vertical member must say its direction."
            raise entry.node.refusal(cause, "Add 'direction: right', or left, down or up.")
        return DOWN
    if isinstance(node, Items):
        return _slope(node, entry.context)
    text = scalar_of(node, "'direction'").text
    if is_normal(entry):
        if along is None:
            raise node.refusal(
                "'normal' has no meaning at a joint, on an arch or in a grid.",
                "Give a slope, such as [3, -4].",
            )
        return ORIGIN - along.turned_left()
    return lookup(re.sub("(?i)wards?$", "", text), _WAYS) or _angle(node, text, entry.context)


def _angle(node: Node, text: str, context: Context) -> Vector:
    is_quantity = re.search(r"\d", text) or text.lstrip("-") in context.symbol_table.names
    if is_quantity and context.symbol_table.quantity(node, "'direction'").dimension:
        return read_angle(node, "'direction'", context)
    choices = "Use down, up, left, right, normal, a slope such as [3, -4] or an angle such as 240 deg."
    mend = suggestion(text, [*_WAYS, "normal"]) + choices
    raise node.refusal(f"{quoted(text)} is not a direction for a force or a settlement.", mend)


def _slope(node: Node, context: Context) -> Vector:
    parts = [context.value(part, LENGTH, "a slope") for part in pair_of(node, "a slope", "[3, -4]")]
    size_lengths(parts, context.orders)
    if not (slope := Vector(*parts)):
        raise node.refusal(
            "The slope [0, 0] points nowhere.", "Write how far it goes right, then up: [3, -4]."
        )
    [length] = context.kept_or_rounded([context.length_of(slope)])
    return Vector(tidy(slope.x / length), tidy(slope.y / length))
