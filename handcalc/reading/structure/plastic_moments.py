"""A member's plastic moment: its own `Mp`, or that at the top of the file."""

from handcalc.algebra import Expr, symbol
from handcalc.model import End
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import scalar_of
from handcalc.reading.document.tree import Node, Table
from handcalc.reading.quantities.dimensions import MOMENT
from handcalc.reading.quantities.symbol_table import check_dimension
from handcalc.reading.structure.sections import section_fields


def read_plastic_moment(section: Node, end: End, context: Context) -> Expr | None:
    table, what = context.symbol_table, f"the Mp of {end}"
    with context.faults.noted():
        node = section_fields(section).get("Mp") if isinstance(section, Table) else None
        if node is None:
            return table.meaning("Mp").value if "Mp" in table.names else None
        scalar = scalar_of(node, what)
        quantity = table.evaluate(scalar, table.tokens(scalar, also=["Mp"]))
        if quantity.value.free_symbols == {symbol("Mp")} and quantity.value.is_positive:
            # It takes no sample value, which would put an elastic page into symbols.
            check_dimension(quantity, MOMENT, node, what)
            return quantity.value
        return context.require_positive(context.accept(quantity, node, MOMENT, what), node, what)
    return None
