"""The last row of a table, which later lines quote as it is printed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from handcalc.algebra import Expr, Integer, Rational, tidy
from handcalc.basics.records import record
from handcalc.steps.iteration.parts import Part
from handcalc.trace.formula import Number
from handcalc.trace.numbers import Numbers


@record
class Totals:
    """In whole units of the last place: as they were worked, and as they are printed."""

    part: Part
    cells: Sequence[int]
    places: int
    printed: Sequence[int]
    printed_places: int

    @cached_property
    def values(self) -> list[Expr]:
        return [tidy(Rational(cell, 10**self.places) * self.part.scale) for cell in self.cells]

    @cached_property
    def printed_values(self) -> list[Expr]:
        return [tidy(Rational(cell, 10**self.printed_places) * self.part.scale) for cell in self.printed]

    @property
    def is_shortened(self) -> bool:
        return self.printed_places < self.places and self.values != self.printed_values

    def quoted_by(self, numbers: Numbers) -> Numbers:
        """Decimals that were asked for stand as they are."""
        if numbers.decimals is not None:
            return numbers
        power, tabulated = self.part.power, {}
        given = {abs(value) for value in self.part.values}  # such as an overhang's moment, which is exact
        for cell, printed in zip(self.cells, self.printed, strict=True):
            worked = abs(cell) * Integer(10) ** (power - self.places)
            shown = abs(printed) * Integer(10) ** (power - self.printed_places)
            padded = not power and (shown != worked or worked not in given)
            tabulated[worked] = Number(shown, self.printed_places - power, padded)
        return replace(numbers, tabulated=tabulated)
