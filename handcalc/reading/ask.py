"""The key `ask`: the sections, deflections and bars that a question is about."""

import re
from contextlib import suppress

from handcalc.basics.errors import HandcalcError
from handcalc.model import Problem
from handcalc.model.ask import Ask
from handcalc.reading.document.commas import COMMA_MEND
from handcalc.reading.document.shapes import fields_of, is_blank, items_of, keys, names_of, scalar_of
from handcalc.reading.document.tree import Node, Scalar, Table, quoted, table
from handcalc.reading.quantities.symbol_table import SymbolTable

ASK_KEYS = keys(("at", "deflection", "by", "bars"), deflections="deflection", bar="bars")
_MISPLACED = {
    **dict.fromkeys(("moment", "shear", "axial", "section", "sections"), "Write 'at', as in 'at: AB@2.5'."),
    **dict.fromkeys(("rotation", "slope", "movement"), "Write 'deflection', which finds the rotation too."),
    "method": "Write 'by' for the way of finding a deflection. 'method' stands at the top of the file.",
}
_EXAMPLE = "'ask: {at: AB@2.5, deflection: [B, max-deflection]}', or put words under 'find'"


def read_ask(node: Node, problem: Problem | None, symbol_table: SymbolTable) -> Ask:
    if is_blank(node):
        return Ask()
    fields = fields_of(_without_dashes(node), ASK_KEYS, "'ask'", _EXAMPLE, _MISPLACED)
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
    )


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
        if key != "bars" and re.search(r"\d,\d", text := scalar_of(item, f"'{key}'").text):
            cause = f"The comma in {quoted(text)} could be a decimal comma, or part two places."
            raise item.refusal(cause, COMMA_MEND)
    return [word for word in names_of(node, f"'{key}'") if word.text]


def _use_symbols_of(place: Scalar, symbol_table: SymbolTable) -> None:
    """A symbol may be given or varied for the sake of a place alone. The place is read when it is worked."""
    with suppress(HandcalcError):
        symbol_table.quantity(Scalar(place.place, place.text.rpartition("@")[2]), "a place")
