"""A member's rigidities from its modulus and its cross-section, with the words that show how."""

from handcalc.algebra import Expr, symbol, tidy
from handcalc.model import End
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, scalar_of
from handcalc.reading.document.tree import Node, Scalar
from handcalc.reading.quantities.arithmetic import Quantity
from handcalc.reading.quantities.dimensions import (
    AREA,
    AXIAL_RIGIDITY,
    DEPTH,
    FLEXURAL_RIGIDITY,
    MODULUS,
    SECOND_MOMENT,
)
from handcalc.reading.quantities.symbol_table import check_dimension
from handcalc.trace.formula import Bracket, Equality, Formula
from handcalc.trace.numbers import Numbers
from handcalc.trace.symbols import declared
from handcalc.trace.text import Text, joined, text

_KINDS = {"E": MODULUS, "I": SECOND_MOMENT, "A": AREA, "b": DEPTH, "h": DEPTH}


def rigidities_of(fields: Fields, node: Node, end: End, is_bar: bool, context: Context) -> dict[str, Expr]:
    """`EI` and `EA`, where the member's own E, I, A, b or h make them. What it lacks comes from the top."""
    if not fields.keys() & _KINDS.keys():
        return {}
    factors = _factors(fields, node, end, is_bar, context)
    table = context.symbol_table
    modulus = _value("E", fields, end, context)
    context.section_sizes[end] = checked_sizes(fields, f" of {end}", context)
    force, length = table.system.force.name, table.system.length.name
    found, words = {}, list[Text]()
    for factor in factors:
        if factor not in fields and fields.keys() & {"b", "h"}:
            size, working = rectangle(factor, {**context.properties, **fields}, node, end, context)
            words.append(text("the ", working))
        else:
            size = _value(factor, fields, end, context)
        name, kind = ("EI", FLEXURAL_RIGIDITY) if factor == "I" else ("EA", AXIAL_RIGIDITY)
        found[name] = value = _product(modulus, size, factor, node, end, context)
        context.readings.append((value, kind))
        if modulus.is_number and size.is_number:
            unit = f"{force}·{length}²" if factor == "I" else force
            what = "flexural" if factor == "I" else "axial"
            line = Equality((shown(modulus) * shown(size), shown(value)), unit)
            words.append(
                text(f"the {what} rigidity is ", declared("E"), " × ", declared(factor), " = ", line)
            )
    if words:
        context.section_notes.setdefault(joined(", and ", words), []).append(end)
    return found


def _factors(fields: Fields, node: Node, end: End, is_bar: bool, context: Context) -> list[str]:
    """Which of I and A are multiplied by E. A rectangle alone does not make a member stretch."""
    has_rectangle, names = bool(fields.keys() & {"b", "h"}), context.symbol_table.names
    bending = "A" if is_bar else "I"
    for factor in ("I", "A"):
        ways = [f"E{factor}" in fields, factor in fields, has_rectangle and factor == bending]
        if sum(ways) > 1:
            mend = f"Keep one of E{factor}, {factor}, and b with h."
            raise node.refusal(f"The E{factor} of {end} is given in two ways.", mend)
    if is_bar:
        return [] if "EA" in fields else ["A"]
    own = ["I"] * ("I" in fields or has_rectangle) + ["A"] * ("A" in fields)
    if own == ["A"] and "EI" not in fields and "I" in names and "cable" not in fields:
        cause = f"{end} has an A and no I of its own, so it could be a bar, or bend with the problem's I."
        raise node.refusal(cause, "For a bar, list it under 'bars'. For a beam, add 'I: I'.")
    if own:
        return own
    if fields.keys() & {"EI", "EA"} or not names & {"I", "A"}:
        raise node.refusal(f"{end} has an E, but no I or A to go with it.", "Add I, or A, or b with h.")
    return ["I" if "I" in names else "A"]


def _value(name: str, fields: Fields, end: End | None, context: Context) -> Expr:
    table = context.symbol_table
    if name not in fields:
        return table.meaning(name).value
    what = f"the {name} of {end}" if end else f"'{name}'"
    scalar = scalar_of(fields[name], what)
    quantity = table.evaluate(scalar, table.tokens(scalar, also=[name] if name.isupper() else []))
    check_dimension(quantity, _KINDS[name], scalar, what)
    return context.require_positive(quantity.value, scalar, what)


def _product(modulus: Expr, size: Expr, factor: str, node: Node, end: End, context: Context) -> Expr:
    """E times I is the one symbol EI."""
    table, value = context.symbol_table, tidy(modulus * size)
    if not value.has(symbol(factor)) or factor in table.names:
        return value
    if not value.has(symbol("E")):
        raise node.refusal(f"{end} has an E, but {factor} has no value.", f"Give {factor} a value too.")
    return tidy(value.subs(symbol(factor), table.meaning(f"E{factor}").value / symbol("E")))


def rectangle(factor: str, sides: Fields, node: Node, end: End | None, context: Context) -> tuple[Expr, Text]:
    """Its I or its A."""
    if missing := {"b", "h"} - sides.keys():
        mend = "A rectangle needs both its width b and its depth h."
        if "h" in sides and "rise" not in sides:
            mend += " The height of an arch is its 'rise', as in {rise: 5}."
        raise node.refusal(f"{end} has no {missing.pop()}.", mend)
    width, depth = (_value(name, sides, end, context) for name in "bh")
    context.depths[end] = depth
    length = context.symbol_table.system.length.name
    value = tidy(width * depth**3 / 12 if factor == "I" else width * depth)

    def formula(b: Formula, h: Formula) -> Formula:
        return b * h**3 / 12 if factor == "I" else b * h

    steps = [declared(factor), formula(declared("b"), declared("h"))]
    if value.is_number:
        # A product drops a bare 1, and a width of one foot would vanish.
        steps.append(
            formula(*(Bracket(shown(side)) if side == 1 else shown(side) for side in (width, depth)))
        )
    if (width, depth) != (symbol("b"), symbol("h")):
        steps.append(shown(value))
    unit = f"{length}{'⁴' if factor == 'I' else '²'}" if value.is_number else ""
    return value, text("section is a rectangle with ", Equality(tuple(steps), unit))


def shown(value: Expr) -> Formula:
    return Numbers(longest_fraction=0 if value.is_number else 4).datum(value)


def checked_sizes(fields: Fields, whose: str, context: Context) -> dict[str, Quantity]:
    table = context.symbol_table
    sizes = {
        name: table.evaluate(node, table.tokens(node, also=[name]))
        for name in _KINDS
        if isinstance(node := fields.get(name), Scalar)
    }
    for name, size in sizes.items():
        check_dimension(size, _KINDS[name], fields[name], f"the {name}{whose}")
    return sizes
