"""Working that stands in a table's cell or a sentence, and finds no named quantity."""

from handcalc.sheet import Sheet
from handcalc.trace.formula import Equality, Formula, on_one_line, unbracketed


def worked_out(
    sheet: Sheet, formula: Formula, filled: Formula | None = None, *, in_symbols: bool = True
) -> tuple[Formula, Formula]:
    """The result, and formula = values put in = result, with no side repeated."""
    value = sheet.value_of(formula)
    result = sheet.notation.numbers.result(value)
    worked = sheet.worked_sides(formula, result, value, filled)
    sides = (on_one_line(unbracketed(side)) for side in (worked if in_symbols else worked[-2:]))
    distinct = tuple(dict.fromkeys(sides))
    return result, Equality(distinct) if len(distinct) > 1 else result
