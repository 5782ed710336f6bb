"""A change of temperature, uniform or varying through a member's depth."""

from handcalc.algebra import Expr
from handcalc.model.loads import MemberLoad, Temperature
from handcalc.reading.document.shapes import fields_of, keys
from handcalc.reading.document.tree import Node, Table
from handcalc.reading.loads.entry import Entry
from handcalc.reading.loads.positions import Walk
from handcalc.reading.quantities.dimensions import DEPTH, EXPANSION, TEMPERATURE

_GRADIENT = "temperature: {top: 20, bottom: 0}"


def read_temperature(entry: Entry, walk: Walk) -> MemberLoad:
    faces = _faces(entry.fields["temperature"])
    expansion = entry.required("alpha", "the coefficient of expansion, as in 'alpha: 1.2e-5'")
    top, bottom = (entry.context.value(face, TEMPERATURE, "'temperature'") for face in faces)
    alpha = entry.context.positive(expansion, EXPANSION, "'alpha'")
    written = [
        entry.context.symbol_table.quantity(node, "'temperature'").dimension for node in (*faces, expansion)
    ]
    if any(each.celsius for each in written) and any(each.fahrenheit for each in written):
        raise entry.node.refusal("This load mixes °C and °F.", "Use one scale for 'temperature' and 'alpha'.")
    if top != bottom and any(member.bar or member.rigid for member in walk.members):
        cause = f"{walk.problem.label(walk.end)} cannot bend, so a temperature gradient has no meaning on it."
        raise entry.node.refusal(cause, "Give one temperature, or give the member an EI.")
    return Temperature(walk.member.key, top, bottom, alpha, _depth(entry, top != bottom))


def _faces(node: Node) -> tuple[Node, Node]:
    if not isinstance(node, Table):
        return node, node
    faces = fields_of(node, keys(("top", "bottom")), "'temperature'", _GRADIENT)
    if len(faces) < 2:
        raise node.refusal("A temperature gradient needs both 'top' and 'bottom'.", f"Write {_GRADIENT}.")
    return faces["top"], faces["bottom"]


def _depth(entry: Entry, is_gradient: bool) -> Expr | None:
    if "depth" not in entry.fields and not is_gradient:
        return None
    node = entry.required("depth", "the depth of the section, as in 'depth: 0.4'")
    if not isinstance(entry.fields["temperature"], Table):
        cause = "'depth' belongs to a temperature gradient, and this change is uniform."
        raise node.refusal(cause, f"Take it out, or write {_GRADIENT}.")
    return entry.context.positive(node, DEPTH, "'depth'")
