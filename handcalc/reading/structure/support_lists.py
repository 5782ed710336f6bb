"""Which joint each support is at, however the supports are listed."""

import re
from collections.abc import Collection, Mapping

from handcalc.reading.context import Context
from handcalc.reading.document.shapes import entries_of, items_of, names_of, scalar_of
from handcalc.reading.document.spelling import folded, listed, lookup, same_name, suggestion
from handcalc.reading.document.tree import Items, Node, Scalar, Table, quoted
from handcalc.trace.text import counted

_ONE_SPAN = {
    name: ends
    for names, ends in (
        ("simply supported, simple, simple supports, simple span", ("pin", "roller")),
        ("cantilever, cantilevered", ("fixed", "free")),
        ("propped cantilever, propped", ("fixed", "roller")),
        (
            "fixed, fixed ends, fixed ended, fixed both ends, fixed at both ends, both fixed",
            ("fixed", "fixed"),
        ),
        ("both ends fixed, built-in, clamped, encastre, encastré", ("fixed", "fixed")),
    )
    for name in names.split(", ")
}
_JOINT_KEYS = ("joint", "node", "at")
_OWN_KEYS = ("type", "kind", "angle", "kx", "ky", "kr")
POSITION_KEYS = ("position", "pos", "x", "location", "distance")
POSITION_MEND = (
    "Supports stand at joints, so end a span at each one. For supports at 0 and 8 on a beam of 10, "
    "write 'spans: [8, 2]' and 'supports: [pin, roller, free]'."
)


def placed_supports(
    node: Node | None, joints: Collection[str], types: Mapping[str, str], context: Context
) -> list[tuple[Scalar, Node]]:
    """The name of each joint as it was typed, with its support."""
    if isinstance(node, Scalar) and node.text:
        if "," not in node.text:
            return _of_one_span(node, _from_the_left(joints, context), types)
        node = Items(node.place, tuple(names_of(node, "a support")))
    items = [_under_its_joint(item, joints) for item in items_of(node)]
    if node is None or not items:
        return []
    if not (isinstance(node, Items) and all(_is_unplaced(item, joints) for item in items)):
        return entries_of(Items(node.place, tuple(items)), "'supports'", "supports: {A: pin, B: roller}")
    names = [name for name in joints if name not in context.added_joints]
    if len(items) != len(names):
        cause = f"The list has {counted(len(items), 'support')} for the joints {listed(names)}."
        mend = f"Write 'free' for a joint that has none, or name them: {_at_ends(names, 'pin', 'roller')}."
        written = (folded(key.text) for item in items if isinstance(item, Table) for key, _ in item.entries)
        if any(key in POSITION_KEYS for key in written):
            mend = POSITION_MEND
        raise node.refusal(cause, mend)
    return [(Scalar(item.place, name), item) for name, item in zip(names, items, strict=True)]


def _under_its_joint(item: Node, joints: Collection[str]) -> Node:
    """`{joint: A, type: pin}` is `A: {type: pin}`."""
    for key, value in item.entries if isinstance(item, Table) else ():
        if folded(key.text) in _JOINT_KEYS and not same_name(key.text, joints):
            assert isinstance(item, Table)
            if folded(key.text) == "at" and _is_a_distance(value, joints):
                raise value.refusal("This support is placed by a distance.", POSITION_MEND)
            rest = Table(item.place, tuple(entry for entry in item.entries if entry[0] is not key))
            return Table(item.place, ((scalar_of(value, "the joint of a support"), rest),))
    return item


def _is_a_distance(node: Node, joints: Collection[str]) -> bool:
    return isinstance(node, Scalar) and node.text[:1].isdigit() and not any(j[0].isdigit() for j in joints)


def _is_unplaced(item: Node, joints: Collection[str]) -> bool:
    if not isinstance(item, Table):
        return True
    return any(folded(key.text) in _OWN_KEYS and not same_name(key.text, joints) for key, _ in item.entries)


def _from_the_left(joints: Collection[str], context: Context) -> list[str]:
    """Past a fault in their positions, the joints are only names."""
    names, size = [name for name in joints if name not in context.added_joints], context.orders.size
    if not isinstance(joints, Mapping):
        return names
    return sorted(names, key=lambda name: (size(joints[name].position.x), size(joints[name].position.y)))


def _of_one_span(node: Scalar, names: list[str], types: Mapping[str, str]) -> list[tuple[Scalar, Node]]:
    ends = lookup(node.text.lower().removesuffix(" beam"), _ONE_SPAN) or _two_types(node.text, types)
    if not ends:
        mend = (
            f"{suggestion(node.text, _ONE_SPAN)}Name each joint, as in {{A: pin, B: roller}}. One span can "
            "also be simply supported, cantilever, propped cantilever or fixed."
        )
        raise node.refusal(f"{quoted(node.text)} does not say how the structure is supported.", mend)
    if len(names) > 2:
        mend = f"For the ends alone, write {_at_ends(names, *ends)}."
        if ends[1] != "free" and len(names) <= 6:
            inner = "".join(f" {name}: roller," for name in names[1:-1])
            mend += f" With a support at each joint, write {_at_ends(names, *ends, inner)}."
        raise node.refusal(f"{quoted(node.text)} is for one span, and there are {len(names)} joints.", mend)
    return [
        (Scalar(node.place, name), Scalar(node.place, end)) for name, end in zip(names, ends, strict=False)
    ]


def _two_types(text: str, types: Mapping[str, str]) -> tuple[str, str] | None:
    """As in `fixed-pinned`. `guided-horizontal` is one support, and so names no pair."""
    words = [lookup(word, types) for word in re.split(r"[\s/-]+", text, maxsplit=2)]
    return (words[0], words[1]) if len(words) == 2 and words[0] and words[1] else None


def _at_ends(names: list[str], first: str, last: str, inner: str = "") -> str:
    return f"{{{names[0]}: {first},{inner} {names[-1]}: {last}}}"
