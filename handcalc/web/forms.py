"""A problem's text as the rows of the page's forms, whether or not the problem is sound."""

from contextlib import suppress
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.reading.context import Context
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.document.shapes import Fields, items_of
from handcalc.reading.document.tree import Items, Node, Table
from handcalc.reading.faults import Faults
from handcalc.reading.header import PROSE_KEYS, key_meant, kind_of, read_header
from handcalc.reading.structure.joints import read_joints
from handcalc.reading.structure.supports import written_supports
from handcalc.reading.symbols import Symbols
from handcalc.web.sketch.typed import flow


def _named(node: Node, unnamed: str = "") -> list[dict[str, Any]]:
    rows = []
    for item in items_of(node):
        if isinstance(item, Table):
            rows += [
                {"name": key.text, "value": flow(value), "line": key.place.line}
                for key, value in item.entries
            ]
        elif isinstance(item, Items):
            rows.append({"name": "-".join(map(flow, item.items)), "value": unnamed, "line": item.place.line})
        else:
            rows += [
                {"name": name.strip(), "value": unnamed, "line": item.place.line}
                for name in flow(item).split(",")
            ]
    return rows


def _load(node: Node) -> dict[str, Any]:
    entries = node.entries if isinstance(node, Table) else ()
    return {"entries": [[key.text.lower(), flow(value)] for key, value in entries], "line": node.place.line}


def _by_joint(fields: Fields) -> Table:
    """`simply supported` and `[pin, roller]` get a row for each joint."""
    node = fields["supports"]
    context = Context(Symbols(fields, None, Faults()).symbol_table)
    return Table(node.place, tuple(written_supports(node, read_joints(fields, context, node.place), context)))


def forms_of(text: str) -> dict[str, Any] | None:
    """None where the text cannot even be taken apart."""
    try:
        fields = read_header(root := tree_from_text(text, None, PROSE_KEYS))
    except HandcalcError:
        return None
    unnamed = {"members": "EI"}
    with suppress(HandcalcError):
        unnamed["members"] = "EA" if kind_of(fields) == "truss" else "EI"
    with suppress(HandcalcError, ArithmeticError):
        if "supports" in fields and not isinstance(fields["supports"], Table):
            fields["supports"] = _by_joint(fields)
    rows: dict[str, list[dict[str, Any]]] = {
        key: _named(fields[key], unnamed.get(key, ""))
        for key in ("joints", "supports", "members", "given")
        if key in fields
    }
    if "spans" in fields:
        rows["spans"] = [{"value": flow(span), "line": span.place.line} for span in items_of(fields["spans"])]
    rows["loads"] = [_load(load) for load in items_of(fields.get("loads"))]
    assert isinstance(root, Table)
    meant = {key.text.lower(): key_meant(key.text) for key, _ in root.entries}
    return {"rows": rows, "lines": {key: flow(node) for key, node in fields.items()}, "meant": meant}
