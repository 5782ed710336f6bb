"""Takes a node as the shape expected of it, or says what was expected."""

import re
from collections.abc import Iterable, Mapping

from handcalc.reading import limits
from handcalc.reading.document.commas import COMMA_MEND
from handcalc.reading.document.decoding import UNPRINTABLE
from handcalc.reading.document.spelling import choose, folded
from handcalc.reading.document.tree import Items, Node, Scalar, Table, quoted, repeated
from handcalc.reading.faults import Faults

Fields = dict[str, Node]


def is_blank(node: Node) -> bool:
    return isinstance(node, Scalar) and not node.text


def scalar_of(node: Node, what: str) -> Scalar:
    if not isinstance(node, Scalar):
        raise node.refusal(f"A single value is expected for {what}.", "Write it without brackets or a colon.")
    if not node.text:
        raise node.refusal(f"No value is written for {what}.", "Write one after the colon.")
    return node


def prose_of(node: Node | None, what: str) -> str:
    if node is None or is_blank(node):
        return ""
    text = scalar_of(node, what).text.replace("\r\n", "\n")
    if UNPRINTABLE.search(text):
        mend = "A backslash inside double quotes makes one; use single quotes."
        raise node.refusal(f"There is a control character in {what}.", mend)
    return text


def items_of(node: Node | None) -> tuple[Node, ...]:
    """A lone value is a list of one."""
    if node is None or is_blank(node):
        return ()
    return node.items if isinstance(node, Items) else (node,)


def names_of(node: Node | None, what: str) -> list[Scalar]:
    """A list of names, with or without its brackets."""
    scalars = [scalar_of(item, what) for item in items_of(node)]
    return [Scalar(each.place, name.strip()) for each in scalars for name in re.split("[,;]", each.text)]


def pair_of(node: Node, what: str, example: str) -> tuple[Node, Node]:
    if not isinstance(node, Items) or len(node.items) != 2:
        commas = f" {COMMA_MEND}" if isinstance(node, Items) and node.tight else ""
        raise node.refusal(f"Two values are expected for {what}.", f"Write {example}.{commas}")
    return node.items[0], node.items[1]


def entries_of(node: Node | None, what: str, example: str) -> list[tuple[Scalar, Node]]:
    """A table's entries, also where each was typed after a dash."""
    entries: dict[str, tuple[Scalar, Node]] = {}
    for part in items_of(node):
        if not isinstance(part, Table):
            raise part.refusal(f"Names with values are expected for {what}.", f"Write {example}.")
        for key, value in part.entries:
            if key.text in entries:
                raise repeated(key, entries[key.text][0])
            entries[key.text] = key, value
    return list(entries.values())


def check_name_length(name: Scalar) -> None:
    if len(name.text) > limits.NAME_LENGTH:
        cause = f"The name {quoted(name.text)} is longer than {limits.NAME_LENGTH} characters."
        raise name.refusal(cause, "Shorten it.")


def keys(names: Iterable[str], **other_spellings: str) -> dict[str, str]:
    return {name: name for name in names} | other_spellings


def fields_of(
    node: Node, known: Mapping[str, str], what: str, example: str, mends: Mapping[str, str] | None = None
) -> Fields:
    """A table whose keys are all `known`, which maps each spelling to the key that it stands for."""
    if not isinstance(node, Table):
        raise node.refusal(f"Keys with values are expected for {what}.", f"Write {example}.")
    fields: Fields = {}
    spellings: dict[str, str] = {}
    faults = Faults()
    for key, value in node.entries:
        with faults.noted():
            name = choose(key, known, f"a key of {what}", mends)
            first = spellings.setdefault(name, key.text)
            if folded(first) != folded(key.text):
                cause = f"{quoted(first)} and {quoted(key.text)} are two names for one key."
                raise key.refusal(cause, "Keep one.")
            if name in fields:
                raise repeated(key, fields[name])
            fields[name] = value
    faults.refuse_any()
    return fields


def flag_of(node: Node, what: str) -> bool:
    return choose(
        scalar_of(node, what), {"true": True, "false": False, "yes": True, "no": False}, "yes or no"
    )
