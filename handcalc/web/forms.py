"""A problem's text as the rows of the page's forms, whether or not the problem is sound."""

import re
from json import dumps
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.document.shapes import items_of
from handcalc.reading.document.tree import Items, Node, Scalar, Table
from handcalc.reading.header import PROSE_KEYS, read_header


def _flow(node: Node) -> str:
    """On one line, as it would be typed."""
    if isinstance(node, Items):
        return f"[{', '.join(map(_nested, node.items))}]"
    if isinstance(node, Table):
        return f"{{{', '.join(f'{_nested(key)}: {_nested(value)}' for key, value in node.entries)}}}"
    assert isinstance(node, Scalar)
    return node.text


def _nested(node: Node) -> str:
    risky = isinstance(node, Scalar) and re.search(r"""[\[\]{},:#"'\n]""", node.text)
    return dumps(_flow(node), ensure_ascii=False) if risky else _flow(node)


def _named(node: Node, unnamed: str = "") -> list[dict[str, Any]]:
    rows = []
    for item in items_of(node):
        if isinstance(item, Table):
            rows += [
                {"name": key.text, "value": _flow(value), "line": key.place.line}
                for key, value in item.entries
            ]
        else:
            rows += [
                {"name": name.strip(), "value": unnamed, "line": item.place.line}
                for name in _flow(item).split(",")
            ]
    return rows


def _load(node: Node) -> dict[str, Any]:
    entries = node.entries if isinstance(node, Table) else ()
    return {"entries": [[key.text.lower(), _flow(value)] for key, value in entries], "line": node.place.line}


def forms_of(text: str) -> dict[str, Any] | None:
    """None where the text cannot even be taken apart."""
    try:
        fields = read_header(tree_from_text(text, None, PROSE_KEYS))
    except HandcalcError:
        return None
    rows: dict[str, list[dict[str, Any]]] = {
        key: _named(fields[key], "EI" * (key == "members"))
        for key in ("joints", "supports", "members", "given")
        if key in fields
    }
    if "spans" in fields:
        rows["spans"] = [
            {"value": _flow(span), "line": span.place.line} for span in items_of(fields["spans"])
        ]
    rows["loads"] = [_load(load) for load in items_of(fields.get("loads"))]
    return {"rows": rows, "lines": {key: _flow(node) for key, node in fields.items()}}
