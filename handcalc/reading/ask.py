"""The key `ask`: the sections, deflections, bars and influence lines that a question is about."""

import re
from contextlib import suppress

from handcalc.basics.errors import HandcalcError
from handcalc.model import Problem
from handcalc.model.ask import Ask, AskedLine
from handcalc.reading.document.commas import COMMA_MEND
from handcalc.reading.document.shapes import fields_of, is_blank, items_of, keys, names_of, scalar_of
from handcalc.reading.document.tree import Node, Scalar, Table, quoted, table
from handcalc.reading.quantities.symbol_table import SymbolTable

ASK_KEYS = keys(
    ("at", "deflection", "by", "bars", "influence"),
    deflections="deflection",
    bar="bars",
    influence_line="influence",
    influence_lines="influence",
)
LINE_KEYS = keys(("quantity", "at", "load-at", "path"), load_at="load-at")
_MISPLACED = {
    **dict.fromkeys(("moment", "shear", "axial", "section", "sections"), "Write 'at', as in 'at: AB@2.5'."),
    **dict.fromkeys(("rotation", "slope", "movement"), "Write 'deflection', which finds the rotation too."),
    "method": "Write 'by' for the way of finding a deflection. 'method' stands at the top of the file.",
}
_LINE_EXAMPLE = "'influence: [R_B, moment at AB@2]', or '{quantity: shear, at: B, load-at: [2, 4]}'"
_EXAMPLE = "'ask: {at: AB@2.5, deflection: [B, max-deflection]}', or put words under 'find'"


def read_ask(node: Node, problem: Problem | None, symbol_table: SymbolTable) -> Ask:
    if is_blank(node):
        return Ask()
    fields = fields_of(_without_dashes(node), ASK_KEYS, "'ask'", _EXAMPLE, _MISPLACED)
    lines = _lines(fields.pop("influence"), problem, symbol_table) if "influence" in fields else ()
    written = {key: _words(key, value) for key, value in fields.items()}
    if others := written.get("by", [])[1:]:
        raise others[0].refusal("'by' names more than one way.", "Keep one.")
    for place in (*written.get("at", ()), *written.get("deflection", ())):
        if problem is None or place.text not in problem.joints:
            _use_symbols_of(place, symbol_table)
    words = {key: tuple(dict.fromkeys(word.text for word in own)) for key, own in written.items()}
    return Ask(
        at=words.get("at", ()),
        deflection=words.get("deflection", ()),
        by="".join(words.get("by", ())),
        bars=words.get("bars", ()),
        lines={(key, word.text): word.place for key, own in written.items() for word in own},
        influence=lines,
    )


def quantity_and_place(words: str) -> tuple[str, str]:
    """The two parts of `moment at AB@2`."""
    quantity, *place = re.split(r"\s+at\s+", words.strip(), maxsplit=1)
    return quantity, "".join(place)


def _lines(node: Node, problem: Problem | None, symbol_table: SymbolTable) -> tuple[AskedLine, ...]:
    if not items_of(node):
        raise node.refusal("'influence' names no quantity.", f"Write {_LINE_EXAMPLE}.")
    lines = []
    for item in items_of(node):
        is_table = isinstance(item, Table)
        fields = fields_of(item, LINE_KEYS, "an influence line", _LINE_EXAMPLE) if is_table else {}
        if is_table and "quantity" not in fields:
            raise item.refusal("This influence line has no 'quantity'.", f"Write {_LINE_EXAMPLE}.")
        load_at, path = (_words(key, fields[key]) if key in fields else [] for key in ("load-at", "path"))
        for named in _words("influence", fields.get("quantity", item)):
            quantity, within = quantity_and_place(named.text)
            if within and "at" in fields:
                raise named.refusal("This influence line has two places for its section.", "Keep one.")
            for at in _words("at", fields["at"]) if "at" in fields else [Scalar(named.place, within)]:
                for place in (at, *load_at):
                    if place.text and (problem is None or place.text not in problem.joints):
                        _use_symbols_of(place, symbol_table)
                places, joints = (tuple(word.text for word in own) for own in (load_at, path))
                lines.append(AskedLine(quantity, at.text, places, joints, named.place))
    return tuple(dict.fromkeys(lines))


def _without_dashes(node: Node) -> Node:
    """Each key may be typed after a dash, as loads are."""
    parts = [part for part in items_of(node) if isinstance(part, Table)]
    if len(parts) < len(items_of(node)):
        return node
    return table(node.place, [entry for part in parts for entry in part.entries])


def _words(key: str, node: Node) -> list[Scalar]:
    if is_blank(node):
        scalar_of(node, f"'{key}'")
    for item in items_of(node):
        if key not in ("bars", "path") and re.search(r"\d,\d", text := scalar_of(item, f"'{key}'").text):
            cause = f"The comma in {quoted(text)} could be a decimal comma, or part two places."
            raise item.refusal(cause, COMMA_MEND)
    return [word for word in names_of(node, f"'{key}'") if word.text]


def _use_symbols_of(place: Scalar, symbol_table: SymbolTable) -> None:
    """A symbol may be given or varied for the sake of a place alone. The place is read when it is worked."""
    with suppress(HandcalcError):
        symbol_table.quantity(Scalar(place.place, place.text.rpartition("@")[2]), "a place")
