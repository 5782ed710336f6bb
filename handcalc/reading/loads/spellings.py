"""The ways in which people write a load's keys, brought to the ones that the manual teaches."""

import re
from collections.abc import Collection

from handcalc.reading.document.shapes import Fields, fields_of, keys, scalar_of
from handcalc.reading.document.spelling import choose
from handcalc.reading.document.tree import Items, Node
from handcalc.reading.loads.habits import refuse_an_extent

_OTHER_KEYS = {
    "joint": ("joints", "node", "nodes"),
    "member": ("members", "span", "spans", "bar", "bars"),
    "at": ("position", "location", "distance"),
    "from": ("start",),
    "to": ("end",),
    "alpha": ("α",),
    "case": ("load case",),
    "type": ("kind",),
    "value": ("magnitude", "intensity", "size", "values", "load"),
}
_OTHER_KINDS = {
    "point": ("force", "point force", "concentrated", "concentrated force"),
    "udl": ("uniform", "uniformly distributed", "uniform distributed"),
    "linear": ("triangular", "triangle", "trapezoidal", "trapezoid", "trapezium", "uvl", "uniformly varying"),
    "moment": ("couple", "point moment", "applied moment", "concentrated moment"),
    "settlement": ("support settlement",),
    "rotation": ("support rotation",),
    "temperature": ("thermal",),
    "self-weight": ("own weight",),
}


def load_fields(node: Node, kinds: Collection[str], details: Collection[str]) -> Fields:
    """`{type: udl, value: 10}` comes back as `{udl: 10}`."""
    names = keys(kinds) | {other: kind for kind, others in _OTHER_KINDS.items() for other in others}
    names |= {f"{name} load": kind for name, kind in names.items()}
    others = {other: key for key, spellings in _OTHER_KEYS.items() for other in spellings}
    known = keys(("joint", "member")) | names | keys((*details, "case", "type", "value")) | others
    refuse_an_extent(node, names)
    fields = fields_of(node, known, "a load", "- {member: AB, udl: 10}")
    named, value = fields.pop("type", None), fields.pop("value", None)
    written = [key for key in fields if key in kinds]
    if value is not None and written:
        cause = f"This load gives its size twice, as '{written[0]}' and as its value."
        raise value.refusal(cause, "Keep one of them.")
    if named is None:
        if value is not None:
            raise node.refusal("This load has a value but no 'type'.", "Add 'type: udl' or 'type: point'.")
        return fields
    word = scalar_of(named, "'type'")
    if re.fullmatch(r"(?i)(dead|live|imposed|wind|snow)([ _-]?load)?", word.text):
        mend = f"Write 'case: {word.text}', and give its size as 'udl: 10' or 'point: 20'."
        raise word.refusal(f"'{word.text}' is a load case, and does not say the load's shape.", mend)
    kind = choose(word, names, "a type of load")
    if written and kind not in written:
        cause = f"This load has the type '{kind}', but its size is given as '{written[0]}'."
        raise word.refusal(cause, "Take out 'type', or give the size as 'value'.")
    if value is None and not written:
        raise node.refusal(f"This '{kind}' load has no size.", "Add 'value', as in 'value: 10'.")
    if kind == "distributed" and isinstance(value, Items):
        kind = "linear"
    return fields if value is None else fields | {kind: value}
