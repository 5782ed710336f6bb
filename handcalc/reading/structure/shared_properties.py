"""What follows from E, I, A, b and h at the top of a file, once every member is read."""

from handcalc.reading.context import Context
from handcalc.reading.document.tree import Scalar
from handcalc.reading.header import ARCH_MEND
from handcalc.reading.quantities.dimensions import AXIAL_RIGIDITY
from handcalc.reading.structure.properties import checked_sizes, rectangle, shown
from handcalc.reading.structure.sections import Section
from handcalc.reading.symbols import keeps_its_symbol
from handcalc.trace.symbols import declared
from handcalc.trace.text import text


def with_shared_properties(sections: list[Section], context: Context) -> list[Section]:
    top, table = context.properties, context.symbol_table
    if not top:
        return sections
    sections = _stretching(sections, context)
    _note_rectangle(context)
    checked_sizes({key: node for key, node in top.items() if not keeps_its_symbol(key, node)}, "", context)
    for name, value in table.given_in_symbols.items():
        if name in top:
            context.notes.append(text(declared(name), " = ", shown(value), "."))
    return sections


def _stretching(sections: list[Section], context: Context) -> list[Section]:
    """The area is for the bars if there are any, and otherwise for each straight member that bends."""
    name = next((name for name in ("EA", "A") if name in context.properties), None)
    plain = [each.flexural is not None and each.axial is None and each.rise is None for each in sections]
    if not name or context.is_grid or not any(plain):
        return sections
    if any(each.tie is not None or (each.flexural is None and each.axial is not None) for each in sections):
        context.notes.append(text(declared(name), " is taken for the bars, and not for members that bend."))
        return sections
    node = Scalar(context.properties[name].place, "EA")
    axial = context.positive(node, AXIAL_RIGIDITY, "EA")
    context.notes.append(text("Since ", declared(name), " is given, the members also stretch."))
    return [
        each._replace(axial=axial) if takes else each for each, takes in zip(sections, plain, strict=True)
    ]


def _note_rectangle(context: Context) -> None:
    top = context.properties
    factors = [name for name in "IA" if context.symbol_table.is_from_rectangle(name)]
    for factor in factors:
        words = rectangle(factor, top, top["b"], None, context)[1]
        if ends := context.sharers.get(factor):
            context.section_notes = {text("the ", words): ends} | context.section_notes
        else:
            context.notes.append(text("The reference ", words, "."))
    sides = [side for side in "bh" if side in top]
    if sides and not (context.depths or (len(sides) == 2 and context.symbol_table.used & {"I", "EI"})):
        cause = f"'{sides[0]}' is a side of a rectangular section, but no member has that section."
        arch = f" {ARCH_MEND}" if sides == ["h"] else ""
        mend = f"Give both b and h. The value of a symbol goes under 'given'.{arch}"
        raise top[sides[0]].refusal(cause, mend)
