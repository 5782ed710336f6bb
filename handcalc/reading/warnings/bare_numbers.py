"""Numbers with no unit, where feet or kips may have been meant."""

import re
from collections.abc import Iterator

from handcalc.reading.context import Context
from handcalc.reading.document.tree import quoted
from handcalc.reading.quantities import dimensions
from handcalc.reading.quantities.tokens import plain_letters
from handcalc.reading.quantities.units import IMPERIAL, KIPS, POUNDS
from handcalc.reading.warnings.sections import MOST_TOY

_UNCONVERTED = (dimensions.ANGLE, dimensions.TEMPERATURE, dimensions.EXPANSION)
_RELATIVE = (dimensions.FLEXURAL_RIGIDITY, dimensions.AXIAL_RIGIDITY)
_MOST_NAMED = 4


def bare_among_imperial(context: Context) -> Iterator[str]:
    written = context.symbol_table.units_written
    if context.names_its_units or not written & IMPERIAL:
        return
    for typed, value, kind in context.bare_numbers:
        if value != 0 and kind not in _UNCONVERTED and not (kind in _RELATIVE and value <= MOST_TOY):
            force = "lb" if written & POUNDS and not written & KIPS else "kip"
            yield (
                f"Some values are in imperial units, but those with no unit, such as {quoted(typed)} for "
                f"{kind.name}, are read in kN and m. To read them in {force} and ft, add "
                f"'units: {force}, ft'. To keep them, add 'units: kN, m'."
            )
            return


def dashed_lengths(context: Context) -> Iterator[str]:
    """A drawing's `20-6` is 20 ft 6 in."""
    lengths = {typed: value for typed, value, kind in context.bare_numbers if kind == dimensions.LENGTH}
    unit = context.symbol_table.system.length.name
    warnings = [
        f"The length {quoted(typed)} is read as a subtraction, which gives {value} {unit}. "
        f"For feet and inches, write '{found[1]} ft {found[2]} in'."
        for typed, value in lengths.items()
        if (found := re.fullmatch(r"(\d+)-(\d+)", plain_letters(typed)))
    ]
    yield from warnings[:_MOST_NAMED]
