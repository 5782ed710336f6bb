"""Reads an answers file as far as its names and the text of its values."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from handcalc.errors import HandcalcError
from handcalc.reading.document.decoding import read_text
from handcalc.reading.document.from_data import tree_from_data
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.document.shapes import entries_of, fields_of, is_blank, keys, scalar_of
from handcalc.reading.document.spelling import choose
from handcalc.reading.document.tree import Node, Scalar, Table, table
from handcalc.reading.header import require_format

SIGN_WORDS = keys(
    ("clockwise", "anticlockwise"), cw="clockwise", ccw="anticlockwise", counterclockwise="anticlockwise"
)
_SETTINGS = ("format", "sign", "answers")


@dataclass(frozen=True)
class Answers:
    sign: str | None
    entries: tuple[tuple[Scalar, Scalar], ...]
    """Without those that were left blank."""


def read_answers(source: str | os.PathLike[str] | Mapping[Any, Any]) -> Answers:
    if isinstance(source, Mapping):
        return _read(tree_from_data(source))
    if not isinstance(source, str | os.PathLike):
        cause = f"Answers cannot be read from a value of the type {type(source).__name__}."
        raise HandcalcError(cause, "Pass the path of a file, or a dictionary.")
    return _read(tree_from_text(read_text(source), os.fsdecode(source), ()))


def _read(root: Node) -> Answers:
    example = "lines such as 'M_BA: 84.6' under 'answers:'"
    require_format(root)
    if isinstance(root, Table) and not any(
        isinstance(value, Table) or key.text.lower() == "answers" for key, value in root.entries
    ):
        # The answers stand by themselves, with or without a sign.
        settings: list[tuple[Node, Node]] = [
            pair for pair in root.entries if pair[0].text.lower() in _SETTINGS
        ]
        bare = table(root.place, [pair for pair in root.entries if pair not in settings])
        root = table(root.place, [*settings, (Scalar(root.place, "answers"), bare)])
    fields = {} if is_blank(root) else fields_of(root, keys(_SETTINGS), "an answers file", example)
    written = entries_of(fields.get("answers"), "'answers'", example)
    entries = tuple((name, scalar_of(value, name.text)) for name, value in written if not is_blank(value))
    if not entries:
        raise root.refusal("There is no answer to mark.", f"Write {example}.")
    sign = fields.get("sign")
    if sign is None or is_blank(sign):
        return Answers(None, entries)
    words = SIGN_WORDS | {"sagging": "sagging", "sagging-positive": "sagging"}
    return Answers(choose(scalar_of(sign, "'sign'"), words, "a sign convention"), entries)
