"""The keys `symbols` and `given`, and the values that a caller sets over them."""

import keyword
import re
from collections.abc import Mapping
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.reading import limits
from handcalc.reading.document.from_data import tree_from_data
from handcalc.reading.document.shapes import Fields, check_name_length, entries_of, names_of, scalar_of
from handcalc.reading.document.spelling import listed, suggestion
from handcalc.reading.document.tree import Node, Scalar, Table, quoted, repeated
from handcalc.reading.faults import Faults
from handcalc.reading.header import read_units
from handcalc.reading.quantities.symbol_table import PROPERTIES, Rectangle, SymbolTable
from handcalc.reading.quantities.tokens import RIGIDITIES, plain_letters
from handcalc.reading.quantities.units import IMPERIAL, UnitSystem
from handcalc.reading.vary import read_variation


class Symbols:
    def __init__(self, fields: Fields, overrides: Node | None, faults: Faults) -> None:
        self._declared = {_name(node) for node in names_of(fields.get("symbols"), "a symbol")}
        self.varied = {
            _name(key): node for key, node in entries_of(fields.get("vary"), "'vary'", "vary: {L: [4, 5, 6]}")
        }
        self._declared |= self.varied.keys() - set(RIGIDITIES)
        self._in_file = self._values(fields.get("given"))
        self._take_properties(fields)
        self._overrides = self._values(overrides)
        if "EI" in self._overrides:
            self._in_file.pop("I", None)
        elif {"E", "I"} & self._overrides.keys() and {"E", "I"} <= {*self._in_file, *self._overrides}:
            self._in_file.pop("EI", None)
        self.given = given = self._in_file | self._overrides
        if len(self._declared | given.keys()) > limits.SYMBOLS:
            node = fields.get("symbols") or next(iter(given.values()))
            raise node.refusal(f"There are more than {limits.SYMBOLS} symbols.", "Write some as numbers.")
        for name in sorted(
            self._overrides.keys() - {*self._declared, *self._in_file, *"EIGAJ", "Mp", *RIGIDITIES}
        ):
            raise self._not_in_problem(name)
        self._rectangle = self._from_rectangle(fields)
        at_top = fields.keys() & {"I", "A", "b"}
        if at_top and not given.keys() & {"E", "EI", "EA"}:
            self._declared.add("E")
        self.symbol_table = self._table(fields.get("units"), faults)

    def _take_properties(self, fields: Fields) -> None:
        """E, I and A at the top of a file are given values."""
        for name in (name for name in PROPERTIES if name in fields):
            value = scalar_of(fields[name], f"'{name}'")
            if name in self._in_file:
                raise repeated(Scalar(self._in_file[name].place, name), value)
            if keeps_its_symbol(name, value):
                self._declared |= {name} - set(RIGIDITIES)
            else:
                self._in_file[name] = value

    def _from_rectangle(self, fields: Fields) -> dict[str, Scalar]:
        """A side that stands alone at the top is for the members that have the other."""
        if not {"b", "h"} <= fields.keys() or "EI" in self._overrides:
            return {}
        if "I" in self._in_file and "I" not in self._overrides:
            raise fields["b"].refusal("Both I and a rectangle are given.", "Keep I, or b with h.")
        width, depth = (scalar_of(fields[side], f"'{side}'") for side in "bh")
        return dict.fromkeys("IA", Rectangle(width.place, "b × h", width, depth))

    def _table(self, units: Node | None, faults: Faults) -> SymbolTable:
        """Past a fault, the usual units stand in, and the given names stay symbols."""
        system = UnitSystem()
        with faults.noted(hides_layout=True):
            system = read_units(units)
        with faults.noted(hides_layout=True):
            return SymbolTable(system, self._declared, self._rectangle | self.given)
        return SymbolTable(system, {*self._declared, *self._rectangle, *self.given}, {})

    def _values(self, node: Node | None) -> dict[str, Scalar]:
        values: dict[str, Scalar] = {}
        for key, value in entries_of(node, "'given'", "given: {EI: 80000}"):
            name = _name(key)
            if name not in self._declared and name.upper() in RIGIDITIES:
                name = name.upper()
            if name in values:
                raise repeated(key, values[name])
            values[name] = scalar_of(value, name)
        return values

    def check_all_used(self) -> None:
        """A value that nothing uses is often a misspelt name, which would leave the real one symbolic."""
        known = self.symbol_table.used | self._declared
        for name in sorted(self._overrides.keys() - known):
            raise self._not_in_problem(name)
        for name in self.varied.keys() - self.symbol_table.used:
            cause = f"{name} is varied, but nothing in the problem uses it."
            raise self.varied[name].refusal(
                cause, f"{suggestion(name, self.symbol_table.used)}Use it, or take it out."
            )
        spare = {"EI", "E", "I"} if {"E", "I"} <= self._in_file.keys() or "EI" in self._overrides else {"EI"}
        for name, node in self._in_file.items():
            if name not in known | spare:
                mend = f"{suggestion(name, known)}Use it in a member or a load, or take it out."
                raise node.refusal(f"{name} is given, but nothing in the problem uses it.", mend)

    def _not_in_problem(self, name: str) -> HandcalcError:
        names = sorted({*self._declared, *self._in_file, "EI"} - {name})
        mend = suggestion(name, names) + (f"It has {listed(names)}." if names else "Leave it out.")
        return HandcalcError(f"A value is set for {name}, but the problem has no such symbol.", mend)


def keeps_its_symbol(name: str, node: Node) -> bool:
    """As in `I: I` or `EI: constant`."""
    return isinstance(node, Scalar) and node.text.lower() in (name.lower(), "constant", "const", "uniform")


def put_values(data: dict[str, Any], fields: Fields, overrides: Mapping[str, str]) -> None:
    """Writes them into a file's data. What stood at the top stays there, as A means more there."""
    symbols = Symbols(fields, tree_from_data(overrides), faults := Faults())
    faults.refuse_any()
    given = {name: value.text for name, value in symbols.given.items()}
    for name in data.keys() & PROPERTIES:
        if name in given:
            data[name] = given.pop(name)
        elif name in ("I", "EI"):
            del data[name]
    if {"b", "h"} <= data.keys() and overrides.keys() & {"I", "EI"}:
        del data["b"], data["h"]
    data["given"] = given
    # A value drawn from a range has no unit. Beside feet and kips, it must not look like a slip.
    for name, node in symbols.varied.items():
        if isinstance(node, Table) and name in overrides and "units" not in fields:
            read_variation(name, node, symbols.symbol_table)
            if symbols.symbol_table.units_written & IMPERIAL:
                data["units"] = "kN, m"


def _name(node: Scalar) -> str:
    check_name_length(node)
    name = plain_letters(node.text)
    if not (re.fullmatch(r"[^\W\d_]\w*", name) and name.isidentifier()):
        mend = "Start with a letter, and go on with letters, digits or _, as in w, L2 or EI_b."
        raise node.refusal(f"{quoted(node.text)} cannot be the name of a symbol.", mend)
    # Results are also written in Python syntax, where these words mean something else.
    if keyword.iskeyword(name) or name in ("sqrt", "pi"):
        raise node.refusal(f"'{name}' is a reserved word, so it cannot be a symbol.", "Choose another name.")
    return name
