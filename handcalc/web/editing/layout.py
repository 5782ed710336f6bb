"""The structure that a file's data describes, as the drawing shows it."""

from contextlib import suppress
from functools import cached_property
from typing import Any

from handcalc.algebra import Expr, S, sstr, tidy
from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.model import End, Vector
from handcalc.reading.context import Joining
from handcalc.reading.document.from_data import tree_from_data
from handcalc.reading.document.shapes import Fields
from handcalc.reading.document.tree import Scalar, quoted
from handcalc.reading.header import key_meant
from handcalc.reading.loads.runs import Legs, legs_between
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.quantities.symbol_table import SymbolTable
from handcalc.reading.structure.names import pairs_in
from handcalc.web.editing.writing import Data, one_text
from handcalc.web.sketch.draft import Draft
from handcalc.web.sketch.outline import draft_of


def as_text(value: Expr) -> str:
    """Exactly, unless it was itself rounded."""
    value = tidy(value)
    if value.is_Rational and (10**12 % value.q == 0 or value.q > 10**12):
        return f"{float(value):.14g}"
    return str(sstr(value)).replace("**", "^")


class Layout:
    def __init__(self, data: Data) -> None:
        fields: Fields = {name: tree_from_data(data[key]) for key in data if (name := key_meant(key))}
        self.draft = Draft(fields, [], wary := Joining())
        if wary.is_possible:  # only then is it worth finding out whether the structure stands
            self.draft, _ = draft_of(fields, [])
        self.problem, self.context = self.draft.problem, self.draft.context
        self.size = self.context.orders.size
        self.names = list(dict.fromkeys([*self.draft.positions, *self.problem.joints]))
        self.written = [name for name in self.problem.joints if name not in self.context.added_joints]
        """The joints that have a place, less the crowns that the reader adds."""
        self.is_level = len({self.problem.position(name).y for name in self.written}) <= 1

    def joint(self, name: Any) -> str:
        if (name := one_text(name)) not in self.names:
            raise HandcalcError(f"There is no joint {quoted(name)}.", "")
        return str(name)

    def position(self, name: str) -> Vector:
        if name not in self.problem.joints:
            raise HandcalcError(f"The position of {name} cannot be read.", "Mend that first.")
        return self.problem.position(name)

    def legs(self, end: End) -> Legs:
        """Nothing, unless a member or a straight run joins the two."""
        if not set(end) <= self.problem.joints.keys():
            return ()
        return legs_between(end, self.problem, self.context) or ()

    def run_named(self, name: str) -> Legs:
        return min(filter(None, map(self.legs, pairs_in(name, self.problem.joints))), key=len, default=())

    def member(self, name: Any) -> End:
        """A piece of an arch stands for the whole arch."""
        legs = self.run_named(name := one_text(name))
        if legs and (arch := self.problem.whole_arch(self.problem.member(legs[0]).key)):
            return arch.key
        if len(legs) != 1:
            raise HandcalcError(f"There is no member {quoted(name)}.", "")
        return self.problem.member(legs[0]).key

    def length(self, text: str, what: str) -> Expr:
        if not text:
            raise HandcalcError(f"No value is given for {what}.", "Type one, such as 4.")
        return self.context.value(Scalar(NOWHERE, text), LENGTH, what)

    def is_length(self, text: str) -> bool:
        """As against a word for a place, such as `midspan`."""
        with suppress(HandcalcError):
            return self.length(text, "") is not None
        return False

    @cached_property
    def _letters(self) -> SymbolTable:
        table = self.context.symbol_table
        return SymbolTable(table.system, table.names, {})

    def in_letters(self, text: str) -> Expr:
        """With no given value put in, so that what is worked out from it still follows `given`."""
        return self._letters.quantity(Scalar(NOWHERE, text), "a span or a position").value

    def plus(self, text: str, change: Expr) -> str:
        return text if tidy(change) == S.Zero else as_text(self.in_letters(text) + change)
