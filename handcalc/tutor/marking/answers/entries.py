"""Turns what was written for each answer into a number."""

import re
from dataclasses import replace
from decimal import Decimal
from math import isclose

from handcalc.algebra import estimate, symbol
from handcalc.basics.errors import NOWHERE
from handcalc.reading.document.commas import with_points
from handcalc.reading.document.tree import Scalar, quoted
from handcalc.reading.header import read_units
from handcalc.reading.quantities import dimensions
from handcalc.reading.quantities.arithmetic import Quantity as Measure
from handcalc.reading.quantities.dimensions import Dimension
from handcalc.reading.quantities.symbol_table import SymbolTable, check_dimension
from handcalc.tutor.marking.answers.conventions import DRIFT
from handcalc.tutor.marking.answers.directions import without_direction
from handcalc.tutor.marking.answers.statements import Number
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

PRIMED = re.compile(r"M.*['′’″\"]")
_PULL = re.compile(r"(?<![A-Za-z])(?:[TC]|(?i:tens(?:ion|ile)|comp(?:ressi(?:on|ve))?))[.)\]\s]*$")
_FORCE = re.compile(r"^0$|[\d\s](?:[kKM]?N|kips?|lbf?)$")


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


def is_of_size(reference: Reference, quantity: Quantity, number: Number) -> bool:
    """Whether it is right in one sign convention or the other."""
    return any(
        isclose(abs(number.value), abs(right), rel_tol=DRIFT, abs_tol=number.rounding + 1e-9)
        for right in reference.right_values(quantity, "anticlockwise")
    )


class Entries:
    def __init__(self, reference: Reference) -> None:
        self.reference, self.symbol_table = reference, _symbol_table_of(reference)
        self._samples = dict(reference.problem.samples)
        if rigidity := reference.notation.reference:
            self._samples.setdefault(symbol(rigidity.name), reference.notation.reference_value)
        self.symbols = {*map(str, self._samples), *map(str, reference.problem.given)}

    def named(self, name: Scalar) -> tuple[Quantity, bool]:
        """With whether it was written times EI."""
        quantity, scaled = self.reference.names.find(name)
        if scaled and not self.reference.notation.reference:
            raise name.refusal(f"The members have no common EI for {quoted(name.text)}.", "Leave the EI out.")
        return quantity, scaled

    def of_a_bar(self, name: str, value: str) -> str:
        """A bar's name alone is its force, if the value shows that it is no length or area."""
        problem, names = self.reference.problem, self.reference.names
        found = names.get(f"F_{name}") if any(member.bar for member in problem.members) else None
        if not found or not found[0].far or not problem.member(found[0].end).bar:
            return name
        is_force = not names.get(name) and _FORCE.search(value[-40:])  # HE may be the reaction H_E
        return f"F_{name}" if is_force or _PULL.search(value[-40:]) else name

    def read(self, name: Scalar, written: Scalar) -> Answer:
        """An entry of an answers file."""
        reference = self.reference
        quantity, scaled = self.named(replace(name, text=self.of_a_bar(name.text, written.text)))
        typed, written = written.text, replace(written, text=with_points(written.text))
        size, quantity, sense = without_direction(reference.problem, quantity, written, self.symbols)
        found = self.symbol_table.quantity(size, name.text)
        check_unit(found, quantity, scaled, name, written)
        value = estimate(found.value, self._samples)
        has_rigidity = found.value.has(*reference.notation.reference_value.free_symbols)
        number = Number(value, _rounding(size.text, value))
        if (
            quantity.kind == "moment"
            and PRIMED.match(name.text)
            and not is_of_size(reference, quantity, number)
        ):
            cause = f"{quoted(name.text)} has a prime, so it may not be the final end moment."
            mend = "For one of Kani's contributions, add -m kani. For an end moment, leave the prime out."
            raise name.refusal(cause, mend)
        return self.answer(name, typed, quantity, number, sense, scaled, has_rigidity)

    def answer(
        self,
        name: Scalar,
        text: str,
        quantity: Quantity,
        number: Number,
        sense: int,
        scaled: bool,
        has_rigidity: bool,
    ) -> Answer:
        """`scaled` is whether the name has EI in it, and `has_rigidity` whether the value has."""
        reference = self.reference
        # Where EI has no value, a plain number for a movement can only be its multiple of 1/EI.
        is_movement = FAMILY.get(quantity.kind, quantity.kind) in ("rotation", "x")
        implied = is_movement and not has_rigidity and reference.moves_as_inverse(quantity)
        scale = reference.rigidity if scaled or implied else 1.0
        value = (sense * abs(number.value) if sense else number.value) / scale
        other = None if sense or scaled else reference.names.other_reading(name)
        if other and quantity.kind in ("vertical", "couple") and _is_near(reference, other, value):
            quantity = other
        self.require_value(name, quantity)
        return Answer(name.text, text, quantity, value, number.rounding / scale, scale, bool(sense))

    def require_value(self, name: Scalar, quantity: Quantity) -> None:
        if not self.reference.right_values(quantity, "anticlockwise"):
            cause = f"The working of this problem has no value for {quoted(name.text)}."
            raise name.refusal(cause, "Leave it out, or name the method that you used with -m.")


def check_unit(found: Measure, quantity: Quantity, scaled: bool, name: Scalar, written: Scalar) -> None:
    if kind := _TIMES_RIGIDITY if scaled else _DIMENSIONS.get(FAMILY.get(quantity.kind, quantity.kind)):
        check_dimension(found, kind, written, name.text)
