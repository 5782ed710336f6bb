"""The values of a file as they were typed, for the fields of a form."""

import re
from json import dumps

from handcalc.reading.document.shapes import Fields
from handcalc.reading.document.tree import Items, Node, Scalar, Table


def flow(node: Node) -> str:
    """On one line."""
    if isinstance(node, Items):
        return f"[{', '.join(map(_nested, node.items))}]"
    if isinstance(node, Table):
        return f"{{{', '.join(f'{_nested(key)}: {_nested(value)}' for key, value in node.entries)}}}"
    assert isinstance(node, Scalar)
    return node.text


def _nested(node: Node) -> str:
    risky = isinstance(node, Scalar) and re.search(r"""[\[\]{},:#"'\n]""", node.text)
    return dumps(flow(node), ensure_ascii=False) if risky else flow(node)


def typed(fields: Fields) -> dict[str, str]:
    return {key: flow(node) for key, node in fields.items()}


def as_spelt(node: Node) -> Fields:
    """The keys of a table that the reader refuses."""
    return {key.text: value for key, value in node.entries} if isinstance(node, Table) else {}
