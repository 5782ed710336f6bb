"""The key `vary`: the values that a symbol may take in a handout's variants."""

from handcalc.algebra import Expr
from handcalc.model import Variation
from handcalc.reading import limits
from handcalc.reading.document.shapes import fields_of, items_of, keys, scalar_of
from handcalc.reading.document.tree import Node, Table, quoted
from handcalc.reading.quantities.symbol_table import SymbolTable


def read_variation(name: str, node: Node, symbol_table: SymbolTable) -> Variation:
    if not isinstance(node, Table):
        listed = {_number(item, name, symbol_table): scalar_of(item, name).text for item in items_of(node)}
        if not listed:
            raise node.refusal(f"No value is listed for {name}.", "Write a list, such as [4, 5, 6].")
        return Variation(len(listed), tuple(listed.values()))
    example = "{from: 10, to: 40, step: 2}"
    fields = fields_of(node, keys(("from", "to", "step")), "a range", example)
    if not {"from", "to"} <= fields.keys():
        raise node.refusal(f"The range of {name} needs both 'from' and 'to'.", f"Write {example}.")
    first, last = (_number(fields[key], name, symbol_table) for key in ("from", "to"))
    step = _number(fields["step"], name, symbol_table) if "step" in fields else 1 + 0 * first
    if not step > 0 or last < first:
        raise node.refusal(
            f"The range of {name} never gets from its start to its end.",
            "Make 'step' positive, and 'to' the larger.",
        )
    if (count := int((last - first) / step) + 1) > limits.VARIED_VALUES:
        raise node.refusal(
            f"The range of {name} has more than {limits.VARIED_VALUES} values.", "Take a larger step."
        )
    return Variation(count, first=first, step=step)


def _number(node: Node, name: str, symbol_table: SymbolTable) -> Expr:
    value = symbol_table.quantity(node, f"a value of {name}").value
    if not value.is_number:
        raise node.refusal(
            f"{quoted(scalar_of(node, name).text)} is not a number.", f"Give {name} numbers to take."
        )
    return value
