"""Ways of writing a load that are not read, each refused with the way that is."""

import re
from collections.abc import Mapping

from handcalc.reading.document.commas import COMMA_MEND
from handcalc.reading.document.shapes import Fields
from handcalc.reading.document.spelling import folded
from handcalc.reading.document.tree import Items, Node, Scalar, Table, quoted, shortened

_SPREAD = ("udl", "linear", "distributed")
_EXTENTS = ("length", "loadedlength", "over", "extent", "range", "between")
_RANGE = re.compile(r"([\d.]++)(?:-| ++to ++)([\d.]++)\s*+([^\W\d]++(?:/\w++)?)?")


def refuse_an_extent(node: Node, kinds: Mapping[str, str]) -> None:
    """As in `{udl: 10, length: 3}`. `kinds` maps each spelling of a kind to its key."""
    entries = node.entries if isinstance(node, Table) else ()
    words = {folded(each.text) for entry in entries for each in entry if isinstance(each, Scalar)}
    if any(folded(name) in words for name, kind in kinds.items() if kind in _SPREAD):
        for key, value in entries:
            if folded(key.text) in _EXTENTS:
                raise key.refusal(f"{quoted(key.text)} is not a key of a load.", _from_and_to(value))


def refuse_misshapen(kind: str, fields: Fields) -> None:
    at, size = fields.get("at"), fields[kind]
    if kind in _SPREAD and at is not None:
        cause = f"'at' does not belong to a '{kind}' load, which is spread over a length."
        raise at.refusal(cause, _from_and_to(at))
    if kind in ("point", "moment") and isinstance(at, Items) and (pair := _pair(at)):
        mend = f"Write two loads, one with 'at: {pair[0]}' and one with 'at: {pair[1]}'."
        cause = "A load has one position, which is a distance along its member."
        raise at.refusal(cause, f"{mend} {COMMA_MEND}" if at.tight else mend)
    if kind in ("point", "moment") and isinstance(at, Items) and len(at.items) > 2:
        raise at.refusal("A load has one position.", "Write one load for each position.")
    if kind == "point" and isinstance(size, Items) and (pair := _pair(size)):
        parts = map(_component, pair, ("right", "up"), ("left", "down"))
        mend = f"If these are its x and y components, write two loads: {' and '.join(parts)}."
        raise size.refusal("A force has one size.", f"{mend} {COMMA_MEND}" if size.tight else mend)


def refuse_a_range(size: Scalar) -> None:
    if found := _RANGE.fullmatch(size.text):
        ends = ", ".join(f"{end} {found[3] or ''}".strip() for end in found.group(1, 2))
        mend = f"For a load that varies, write 'linear: [{ends}]'."
        if "-" not in size.text:
            raise size.refusal(f"{quoted(size.text)} is a range, and not one size.", mend)
        cause = f"The dash in {quoted(size.text)} could mean 'to' or 'minus'."
        raise size.refusal(cause, f"{mend} To subtract in a 'udl', add spaces.")


def _pair(node: Node) -> list[str]:
    """Both values as they were typed, or nothing if it is no pair."""
    items = node.items if isinstance(node, Items) else ()
    typed = [shortened(each.text) for each in items if isinstance(each, Scalar)]
    return typed if len(typed) == len(items) == 2 else []


def _from_and_to(node: Node) -> str:
    if pair := _pair(node):
        return f"Write 'from: {pair[0]}' and 'to: {pair[1]}'."
    return "Say where it starts and where it stops, with 'from' and 'to', both measured from the same joint."


def _component(size: str, forward: str, backward: str) -> str:
    if re.fullmatch(r"[-−][^-−+]+", size):
        return f"'point: {size[1:].strip()}, direction: {backward}'"
    return f"'point: {size}, direction: {forward}'"
