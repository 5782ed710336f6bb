"""The table of the shears in the unloaded members that are cut to free the props."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from handcalc.mechanics.statics.balances import Balance
from handcalc.methods.moment_distribution.cases import Case
from handcalc.model import End
from handcalc.sheet import Sheet, not_zero, value
from handcalc.steps.sway.balance import SwayBalance
from handcalc.steps.sway.equilibrium import moment_terms
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Formula, Symbol, on_one_line, total
from handcalc.trace.text import Text, Words, text


class CutShears:
    def __init__(self, sheet: Sheet, sways: Sequence[SwayBalance]) -> None:
        self.notation = sheet.notation
        self.cuts = {end: _of_member(sway.balance, end) for sway in sways for end in sway.cuts}
        self.ends = [end for end in self.cuts if end.other not in self.cuts or self._leads(end)]
        """One for each member."""

    def _leads(self, end: End) -> bool:
        """Of a member that is cut at both ends, the end whose formula needs no minus sign."""
        counts = list(self.cuts[end].moments.values())
        return self.notation.is_negative(counts[0]) if counts else end < end.other

    def _shear(self, end: End, moments: Mapping[End, Symbol]) -> Formula:
        def written(ends: list[End]) -> Formula:
            return total(not_zero(moments[each] for each in ends))

        return total(moment_terms(self.notation, self.cuts[end], written, -1))

    def _label(self, end: End) -> Text:
        name = self.notation.of_end
        formula = self._shear(end, {each: name("M", each) for each in (end, end.other)})
        other = text(" = ", -name("V", end.other)) if end.other in self.cuts else ""
        return text(name("V", end), other, " = ", on_one_line(formula))

    def work(
        self, sheet: Sheet, cases: Sequence[Case], moments: Sequence[Mapping[End, Symbol]]
    ) -> list[dict[End, Symbol]]:
        """For each case, the shear at every cut."""
        notation, shears, found = self.notation, [], []
        cells: dict[End, list[Words]] = {end: [] for end in self.ends}
        loaded = any(moments[0][each].value != 0 for end in self.ends for each in self.cuts[end].moments)
        first = cases[0 if loaded else 1]
        for case, at_ends in zip(cases, moments, strict=True):
            own = {}
            for end in self.ends:
                name, opposite = (notation.of_end("V", each, suffix=case.suffix) for each in (end, end.other))
                formula = self._shear(end, at_ends)
                # The first case shows the values put in, and the others follow it.
                own[end], line = sheet.work_inline(name, formula, named=False, repeats=True)
                own[end.other] = notation.valued(opposite, -value(own[end]))
                shown = case is first and len(line.sides) > 1
                cells[end].append(line if shown else notation.numbers.result(value(own[end])))
                found.append(own[end])
            shears.append(own)
        unit = "" if notation.symbolic else f" ({notation.units.force})"
        head = (text(f"Shear{unit}"), *(text(case.label) for case in cases))
        rows = tuple(row(self._label(end), *cells[end]) for end in self.ends)
        sheet.add(Table(head, rows, "l" + "r" * len(cases), finds=tuple(found)))
        return shears


def _of_member(balance: Balance, end: End) -> Balance:
    return replace(balance, moments={e: n for e, n in balance.moments.items() if e in (end, end.other)})
