"""Turns what was written for each answer into a number."""

import re
from decimal import Decimal
from math import isclose

from handcalc.algebra import estimate, symbol
from handcalc.basics.errors import NOWHERE
from handcalc.reading.answers import Answers
from handcalc.reading.document.tree import Scalar, quoted
from handcalc.reading.header import read_units
from handcalc.reading.quantities import dimensions
from handcalc.reading.quantities.dimensions import Dimension
from handcalc.reading.quantities.symbol_table import SymbolTable, check_dimension
from handcalc.tutor.marking.answers.conventions import DRIFT
from handcalc.tutor.marking.answers.directions import without_direction
from handcalc.tutor.marking.quantities import FAMILY, Answer, Kind, Quantity
from handcalc.tutor.marking.reference import Reference

_RATIO = dimensions.Kind("a plain number", "none", ())
_DIMENSIONS: dict[Kind, dimensions.Kind] = {
    "fixed": dimensions.MOMENT,
    "moment": dimensions.MOMENT,
    "stiffness": dimensions.ROTATIONAL_SPRING,
    "share": _RATIO,
    "carry": _RATIO,
    "rotation": dimensions.ANGLE,
    "x": dimensions.MOVEMENT,
    "position": dimensions.LENGTH,
    "shear": dimensions.FORCE,
    "axial": dimensions.FORCE,
    "vertical": dimensions.FORCE,
}
_TIMES_RIGIDITY = dimensions.Kind(
    "a rigidity times a movement", "kN*m^2", (*(Dimension(1, n) for n in (1, 2, 3)), Dimension(1, 2, 1))
)


def _symbol_table_of(reference: Reference) -> SymbolTable:
    problem = reference.problem
    given = {str(name): Scalar(NOWHERE, str(value)) for name, value in problem.given.items()}
    units = read_units(Scalar(NOWHERE, f"{problem.units.force}, {problem.units.length}"))
    return SymbolTable(units, {"E", "I", *map(str, problem.samples)} - given.keys(), given)


def _rounding(text: str, value: float) -> float:
    """Only a single decimal number says how it was rounded."""
    numbers = re.findall(
        r"(?<![\^\d.])\d*\.?\d+", re.sub(r"(?<=\d)\s*([eE]|[×x*]\s*10\^?)[-+−]?\d+", "", text)
    )
    if len(numbers) != 1 or not float(numbers[0]) or re.search(r"/\s*\d", text):
        return 0.0
    return abs(value) * 0.5 * 10.0 ** int(Decimal(numbers[0]).as_tuple().exponent) / float(numbers[0])


def _is_near(reference: Reference, quantity: Quantity, value: float) -> bool:
    rights = reference.right_values(quantity, "anticlockwise")
    return any(right and isclose(value, right, rel_tol=DRIFT) for right in rights)


def read_entries(reference: Reference, answers: Answers) -> list[Answer]:
    symbol_table, samples, entries = _symbol_table_of(reference), dict(reference.problem.samples), []
    if rigidity := reference.notation.reference:
        samples.setdefault(symbol(rigidity.name), reference.notation.reference_value)
    symbols = {*map(str, samples), *map(str, reference.problem.given)}
    for name, written in answers.entries:
        quantity, scaled = reference.names.find(name)
        if scaled and not rigidity:
            raise name.refusal(f"The members have no common EI for {quoted(name.text)}.", "Leave the EI out.")
        size, quantity, sense = without_direction(reference.problem, quantity, written, symbols)
        found, family = symbol_table.quantity(size, name.text), FAMILY.get(quantity.kind, quantity.kind)
        if kind := _TIMES_RIGIDITY if scaled else _DIMENSIONS.get(family):
            check_dimension(found, kind, written, name.text)
        # Where EI has no value, a plain number for a movement can only be its multiple of 1/EI.
        implied = (
            family in ("rotation", "x")
            and reference.moves_as_inverse(quantity)
            and not found.value.has(*reference.notation.reference_value.free_symbols)
        )
        scale = reference.rigidity if scaled or implied else 1.0
        value = estimate(found.value, samples) / scale
        value = sense * abs(value) if sense else value
        other = None if sense or scaled else reference.names.other_reading(name)
        if other and quantity.kind in ("vertical", "couple") and _is_near(reference, other, value):
            quantity = other
        entries.append(
            Answer(name.text, written.text, quantity, value, _rounding(size.text, value), scale, bool(sense))
        )
    return entries
