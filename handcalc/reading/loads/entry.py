"""One entry of `loads`, with its keys checked against its kind."""

from dataclasses import dataclass

from handcalc.algebra import Expr
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, fields_of, keys
from handcalc.reading.document.spelling import listed
from handcalc.reading.document.tree import Node
from handcalc.reading.quantities.dimensions import Kind

_SPREAD = ("direction", "from", "to", "per")
_OTHER_KEYS: dict[str, dict[str, tuple[str, ...]]] = {
    "joint": dict.fromkeys(("point", "moment", "settlement", "rotation"), ("direction",)),
    "member": {
        "point": ("at", "direction"),
        "udl": _SPREAD,
        "linear": _SPREAD,
        "moment": ("at", "direction"),
        "temperature": ("alpha", "depth"),
        "misfit": (),
    },
}
_KINDS = list(dict.fromkeys([*_OTHER_KEYS["member"], *_OTHER_KEYS["joint"]]))
_KEYS = keys((*_OTHER_KEYS, *_KINDS, "at", *_SPREAD, "alpha", "depth"), α="alpha")


@dataclass(frozen=True)
class Entry:
    node: Node
    fields: Fields
    target: str
    """`joint` or `member`."""
    kind: str
    context: Context

    def required(self, key: str, example: str) -> Node:
        if key not in self.fields:
            raise self.node.refusal(f"This '{self.kind}' load has no '{key}'.", f"Add {example}.")
        return self.fields[key]

    def size(self, kind: Kind) -> Expr:
        return self.context.value(self.fields[self.kind], kind, f"'{self.kind}'")


def read_entry(node: Node, context: Context) -> Entry:
    fields = fields_of(node, _KEYS, "a load", "- {member: AB, udl: 10}")
    target = _one_of(list(_OTHER_KEYS), fields, node)
    kind = _one_of(_KINDS, fields, node)
    if kind not in _OTHER_KEYS[target]:
        other = "member" if target == "joint" else "joint"
        raise fields[kind].refusal(f"'{kind}' acts on a {other}, not on a {target}.", f"Name the {other}.")
    allowed = (target, kind, *_OTHER_KEYS[target][kind])
    for key, value in fields.items():
        if key not in allowed:
            cause = f"'{key}' does not belong to a '{kind}' load on a {target}."
            raise value.refusal(cause, f"That load takes {listed(allowed)}.")
    return Entry(node, fields, target, kind, context)


def _one_of(choices: list[str], fields: Fields, node: Node) -> str:
    found = [key for key in fields if key in choices]
    if not found:
        raise node.refusal(f"This load has no {listed(map(repr, choices), 'or')}.", "Add one of them.")
    if len(found) > 1:
        cause = f"This load has both '{found[0]}' and '{found[1]}'."
        raise fields[found[1]].refusal(cause, "Write two loads, each after its own dash.")
    return found[0]
