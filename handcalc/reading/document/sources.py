"""A tree from a file or a mapping, and a tree written back as text."""

import json
import os
from collections.abc import Collection, Mapping
from typing import Any, ClassVar

import yaml

from handcalc.basics.errors import HandcalcError
from handcalc.reading.document.decoding import read_text
from handcalc.reading.document.from_data import tree_from_data
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.document.tree import Items, Node, Scalar, Table

Source = str | os.PathLike[str] | Mapping[Any, Any]


def tree_of(source: Source, what: str, prose_keys: Collection[str] = ()) -> Node:
    """A string is a path."""
    if isinstance(source, Mapping):
        return tree_from_data(source)
    if not isinstance(source, str | os.PathLike):
        cause = f"{what} cannot be read from a value of the type {type(source).__name__}."
        raise HandcalcError(cause, "Pass the path of a file, or a dictionary.")
    return tree_from_text(read_text(source), os.fsdecode(source), prose_keys)


def data_of(node: Node) -> Any:
    """Lists, dictionaries and text."""
    if isinstance(node, Table):
        return {key.text: data_of(value) for key, value in node.entries}
    if isinstance(node, Items):
        return [data_of(item) for item in node.items]
    assert isinstance(node, Scalar)
    return node.text


class _Dumper(yaml.SafeDumper):
    """Every value is text to the reader, so a number needs no quotes."""

    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {}  # type: ignore[misc]


def text_of(data: Mapping[str, Any], *, as_json: bool = False) -> str:
    if as_json:
        return json.dumps(data, indent=1, ensure_ascii=False) + "\n"
    entries = (
        yaml.dump(
            {key: value},
            Dumper=_Dumper,
            default_flow_style=False if isinstance(value, str) else None,
            allow_unicode=True,
            sort_keys=False,
            width=10**6,
        )
        for key, value in data.items()
    )
    return "".join(entries)
