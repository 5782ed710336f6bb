"""What the names in a problem's quantities stand for."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace

from handcalc.algebra import Expr, Symbol, same, symbol
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.reading.document.shapes import scalar_of
from handcalc.reading.document.tree import Node, Scalar, quoted
from handcalc.reading.faults import Faults
from handcalc.reading.quantities import dimensions
from handcalc.reading.quantities.arithmetic import Quantity, number
from handcalc.reading.quantities.dimensions import Kind
from handcalc.reading.quantities.parser import evaluate
from handcalc.reading.quantities.tokens import RIGIDITIES, Token, tokens_of
from handcalc.reading.quantities.units import UnitSystem

_KINDS = {
    "EI": dimensions.FLEXURAL_RIGIDITY,
    "EA": dimensions.AXIAL_RIGIDITY,
    "GA": dimensions.SHEAR_RIGIDITY,
    "Mp": dimensions.MOMENT,
    "E": dimensions.MODULUS,
    "I": dimensions.SECOND_MOMENT,
}
PROPERTIES = ("EI", "EA", "E", "I", "A", "Mp")
"""Given values that may stand at the top of a file. They may be in symbols, as a member's may."""
_STRAY_K = re.compile(r"[-\d.]+(k|\s*K|\s*[kK](?:\s*+[-/·*.]\s*|\s+)[cm]?m)")


@record
class Rectangle(Scalar):
    """Stands for a given I or A. It is worked out only if something uses it."""

    width: Scalar
    depth: Scalar


class SymbolTable:
    """A rigidity is named by its two factors, so giving E and I gives EI."""

    def __init__(self, system: UnitSystem, declared: Collection[str], given: Mapping[str, Scalar]) -> None:
        self.system = system
        self.names = {*declared, *given, *RIGIDITIES}
        self.used: set[str] = set()
        self.units_written: set[str] = set()
        self._written = given
        self._given: dict[str, Quantity] = {}
        self._sides: dict[str, Quantity] = {}
        self._pending: list[str] = []
        faults = Faults()
        for name in (name for name, node in given.items() if not isinstance(node, Rectangle)):
            with faults.noted():
                self._value_given(name)
            self._pending.clear()
        faults.refuse_any()
        for name in RIGIDITIES:
            self._check_agreement(name)

    @property
    def given(self) -> dict[Symbol, Expr]:
        return {symbol(name): each.value for name, each in self._given.items() if each.value.is_number}

    @property
    def given_in_symbols(self) -> dict[str, Expr]:
        return {name: each.value for name, each in self._given.items() if not each.value.is_number}

    @property
    def section_given(self) -> dict[str, Quantity]:
        """A is any symbol at all, unless it makes EA."""
        names = "EIA" if "EA" in self.used else "EI"
        typed = (name for name in names if name in self._given and not self.is_from_rectangle(name))
        return self._sides | {name: self._given[name] for name in typed}

    def typed_for(self, node: Scalar) -> str:
        """Its text, or that of the given value that it names."""
        return self._written.get(node.text, node).text

    def is_from_rectangle(self, name: str) -> bool:
        return name in self._given and isinstance(self._written.get(name), Rectangle)

    def tokens(self, node: Scalar, also: Collection[str] = ()) -> list[Token]:
        stray = _STRAY_K.fullmatch(node.text)
        if stray and "N" in self.system.force.name and stray[1].lstrip()[0] not in self.names:
            mend = "Write the unit in full, as kN, kip or degC, or the number in full, as 10000."
            raise node.refusal(f"{quoted(node.text)} could mean thousands or kips.", mend)
        # A given value is a number with units, and is never written in terms of itself.
        names = {*self.names, *also} - set(self._pending[-1:])
        try:
            return tokens_of(node.text, names, products_first=not self._pending)
        except HandcalcError as error:
            raise _located(error, node) from None

    def evaluate(self, node: Scalar, tokens: list[Token]) -> Quantity:
        self.units_written.update(token.text for token in tokens if token.kind == "unit")
        try:
            meanings = {token.text: self.meaning(token.text) for token in tokens if token.kind == "symbol"}
            return evaluate(tokens, self.system, meanings)
        except HandcalcError as error:
            raise _located(error, node) from None

    def quantity(self, node: Node, what: str) -> Quantity:
        scalar = scalar_of(node, what)
        return self.evaluate(scalar, self.tokens(scalar))

    def meaning(self, name: str) -> Quantity:
        self.used.add(name)
        if name in self._written:
            return self._value_given(name)
        if name in RIGIDITIES and any(factor in self._written for factor in name):
            return self._from_factors(name)
        if name in ("I", "A") and "E" in self.names and "E" not in self._written:
            return self.meaning(f"E{name}") * self.meaning("E") ** -1  # so that E*I and EI are one symbol
        return Quantity(symbol(name), open=True)

    def _from_factors(self, name: str) -> Quantity:
        missing = [factor for factor in name if factor not in self.names]
        if missing and name != "EI":
            return Quantity(symbol(name), open=True)
        if missing:
            present = name.replace(missing[0], "")
            mend = f"Give {missing[0]} too, or give EI instead."
            if present == "E" and "A" in self._written:
                mend = "Give I too. If the members are bars, add 'kind: truss'."
            raise self._written[present].refusal(f"{present} is given, but {missing[0]} is not.", mend)
        self.used.update(name)
        first, second = (
            self._value_given(factor) if factor in self._written else Quantity(symbol(factor), open=True)
            for factor in name
        )
        product = first * second
        if not product.value.free_symbols:
            self._given[name] = product
        return product

    def _value_given(self, name: str) -> Quantity:
        node = self._written[name]
        if name in self._pending:
            raise node.refusal(f"The value of {name} depends on itself.", "Give it a number.")
        if name not in self._given:
            self._pending.append(name)
            quantity = (
                self._of_rectangle(name, node) if isinstance(node, Rectangle) else self.quantity(node, name)
            )
            self._pending.pop()
            _check_given(name, quantity, node)
            self._given[name] = replace(quantity, open=quantity.open or not quantity.dimension)
        return self._given[name]

    def _of_rectangle(self, name: str, node: Rectangle) -> Quantity:
        sides = []
        for what, side in (("'b'", node.width), ("'h'", node.depth)):
            check_dimension(size := self.quantity(side, what), dimensions.DEPTH, side, what)
            if not size.value.is_positive:
                raise side.refusal(f"{what} must be greater than zero.", "Check its value.")
            self._sides[what.strip("'")] = size
            sides.append(Quantity(size.value, open=True))
        width, depth = sides
        return width * depth if name == "A" else width * depth**3 * number("12") ** -1

    def _check_agreement(self, name: str) -> None:
        if all(part in self._written for part in (name, *name)):
            first, second = (self._value_given(factor).value for factor in name)
            self.used.update(name)
            if not same(first * second, self._given[name].value):
                cause = f"{name} is given, and differs from the given {name[0]} times {name[1]}."
                raise self._written[name].refusal(cause, f"Give either {name} or its two factors.")


def _check_given(name: str, quantity: Quantity, node: Scalar) -> None:
    left = sorted(map(str, quantity.value.free_symbols))
    if left and (name not in PROPERTIES or {*left} & {*PROPERTIES} - {"E"}):
        cause = f"The value given for {name} is not a number: {left[0]} has no value."
        raise node.refusal(cause, f"Give {left[0]} a value too.")
    if name in _KINDS:
        check_dimension(quantity, _KINDS[name], node, name)
        if not quantity.value.is_positive:
            raise node.refusal(f"{name} must be greater than zero.", "Check its value.")


def check_dimension(quantity: Quantity, kind: Kind, node: Node, what: str) -> None:
    found = quantity.dimension
    # A symbol may make up for any force or length that the units lack, but not for a stray angle.
    made_up = quantity.open and found.powers[2:] in [(0, 0, 0), *(d.powers[2:] for d in kind.dimensions)]
    if found and found not in kind.dimensions and not made_up:
        cause = f"{quoted(scalar_of(node, what).text)} has the dimension {found}, but {what} is {kind.name}."
        raise node.refusal(cause, f"Use a unit such as {kind.example}.")


def _located(error: HandcalcError, node: Scalar) -> HandcalcError:
    """The parser's clause as a sentence. A refusal from a given value is a whole sentence already."""
    if error.cause.endswith("."):
        return error
    return node.refusal(f"Cannot read {quoted(node.text)}: {error.cause}.", error.mend)
