"""One entry of `loads`, with its keys checked against its kind."""

from collections.abc import Mapping

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields
from handcalc.reading.document.spelling import listed
from handcalc.reading.document.tree import Node
from handcalc.reading.loads.habits import refuse_misshapen
from handcalc.reading.loads.spellings import load_fields
from handcalc.reading.quantities.dimensions import Kind

JOINT_LOAD_KEYS = dict.fromkeys(("point", "moment", "settlement", "rotation"), ("direction",))


@record
class Entry:
    node: Node
    fields: Fields
    target: str
    """`joint` or `member`. The entry need not name one."""
    kind: str
    context: Context

    def required(self, key: str, example: str) -> Node:
        if key not in self.fields:
            raise self.node.refusal(f"This '{self.kind}' load has no '{key}'.", f"Add {example}.")
        return self.fields[key]

    def size(self, kind: Kind) -> Expr:
        return self.context.value(self.fields[self.kind], kind, f"'{self.kind}'")


def load_keys(node: Node, on_members: Mapping[str, tuple[str, ...]]) -> tuple[Fields, str]:
    """Its keys as the manual spells them, and the one that says its kind."""
    kinds = list(dict.fromkeys([*on_members, *JOINT_LOAD_KEYS]))
    details = dict.fromkeys(key for own in on_members.values() for key in own)
    fields = load_fields(node, kinds, details)
    return fields, _one_of(kinds, fields, node)


def read_entry(node: Node, context: Context, on_members: Mapping[str, tuple[str, ...]]) -> Entry:
    """`on_members` has the other keys that each kind of load on a member takes."""
    other_keys = {"joint": JOINT_LOAD_KEYS, "member": on_members}
    fields, kind = load_keys(node, on_members)
    if "joint" in fields or "member" in fields:
        target = _one_of(list(other_keys), fields, node)
    else:
        target = "member" if kind in on_members else "joint"
    if kind not in other_keys[target]:
        other = "member" if target == "joint" else "joint"
        raise fields[kind].refusal(f"'{kind}' acts on a {other}, not on a {target}.", f"Name the {other}.")
    refuse_misshapen(kind, fields)
    allowed = (target, kind, *other_keys[target][kind])
    for key, value in fields.items():
        if key not in (*allowed, "case"):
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
