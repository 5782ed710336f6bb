"""The end moments, and the movements, from the last contributions."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Rational
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.kani.cycles import Contributions, Run, places_for
from handcalc.methods.kani.equations import Key, name_of, sway_keys
from handcalc.methods.kani.factors import Factors
from handcalc.model import End
from handcalc.sheet import Sheet, Unknowns, not_zero
from handcalc.steps.fixed_ends.elements import Element
from handcalc.steps.iteration.layout import table_by_joint, with_total
from handcalc.steps.iteration.parts import in_units_of
from handcalc.steps.iteration.rounding import keeping_sums, nearest
from handcalc.steps.iteration.totals import Totals
from handcalc.trace.blocks import row
from handcalc.trace.formula import ZERO, Formula, Symbol, signed, total
from handcalc.trace.rules import Term
from handcalc.trace.symbols import named
from handcalc.trace.text import counted, listed_names, text

_Share = tuple[int, Key] | None
_HEADINGS = (2 * named("M", "near", 1), named("M", "far", 1), named("M", "", 2))


@record
class _Column:
    joint: str
    label: str


class EndMoments:
    def __init__(
        self, sheet: Sheet, elements: Sequence[Element], factors: Factors, fixed: Mapping[End, Symbol]
    ) -> None:
        self.sheet, self.notation, self.factors, self.fixed = sheet, sheet.notation, factors, fixed
        turning, swaying = {end for joint in factors.joints for end in joint.factors}, sway_keys(factors)
        guided = {end for element in elements if element.condition == "guided" for end in element.fixed_end}
        self.shares: dict[End, tuple[_Share, _Share, _Share]] = {
            end: (
                (2, (end, 1)) if end in turning else None,
                (-2 if end in guided else 1, (end.other, 1)) if end.other in turning else None,
                (1, swaying[end]) if end in swaying else None,
            )
            for end in fixed
        }
        """What each end takes from its own joint, from the far one and from the sway."""
        self._guides = [end.near for end in fixed if end in guided and end.other in turning]
        self._rules = {end: e.fixed_end_rule(self.notation, end) for e in elements for end in e.fixed_end}
        self._rules |= {
            end: fixed[end] for e in elements for end, own in e.fixed_end.items() if fixed[end] is not own
        }

    def begin(self) -> None:
        sheet, notation = self.sheet, self.notation
        sheet.begin("end-moments", "End moments")
        near, far, swayed = _HEADINGS
        if self.factors.joints or self.factors.storeys:
            formula = total([notation.name("FEM"), near, far, swayed if self.factors.storeys else ZERO])
            sheet.key.equate(named("M", "near"), formula, general=True)
        if self._guides:
            sheet.say(
                f"A guided end ({listed_names(self._guides)}) takes ", -2 * far, " in place of ", far, "."
            )
        for end in self.fixed:
            sheet.rule(notation.of_end("M", end), self._terms, end)

    def _terms(self, end: End) -> list[Term]:
        shares = filter(None, self.shares[end])
        return [
            Term(self._rules[end], "fixed-end"),
            *(Term(n * name_of(self.notation, k)) for n, k in shares),
        ]

    def by_lines(self, last: Mapping[Key, Symbol]) -> dict[End, Symbol]:
        notation, moments = self.notation, dict[End, Symbol]()
        for end, fixed in self.fixed.items():
            shares = (count * last[key] for count, key in filter(None, self.shares[end]))
            name, formula = notation.of_end("M", end), total([*not_zero([fixed]), *shares])
            moments[end] = self.sheet.key.work(name, formula, notation.units.moment, repeats=bool(moments))
        return moments

    def _entries(self, run: Run, cycle: Contributions, end: End) -> list[float]:
        return [run.fixed[end], *(each[0] * cycle[each[1]] if each else 0.0 for each in self.shares[end])]

    def after(self, runs: Sequence[Run], count: int) -> dict[End, float]:
        """At the symbols' sample values."""
        scales = [self.notation.problem.estimate(run.part.scale) for run in runs]
        return {
            end: sum(
                s * sum(self._entries(run, run.after(count), end))
                for run, s in zip(runs, scales, strict=True)
            )
            for end in self.fixed
        }

    def by_tables(self, runs: Sequence[Run]) -> tuple[Sheet, dict[End, Symbol]]:
        """With the sheet for what follows, which quotes them as they are printed."""
        order = [*self.notation.problem.joints, *(end.near for end in self.fixed)]
        ends = sorted(self.fixed, key=lambda end: order.index(end.near))
        names = [self.notation.of_end("M", end) for end in ends]
        tables = [self._table(run, ends, names if len(runs) == 1 else []) for run in runs]
        numbers = replace(self.notation.numbers, longest_fraction=0, rough=True)
        sheet = self.sheet.with_digits(tables[0].quoted_by(numbers) if len(runs) == 1 else numbers)
        if len(runs) == 1:
            return sheet, dict(zip(ends, map(sheet.notation.valued, names, tables[0].values), strict=True))
        sheet.say("The tables are added together.")
        lines, moments = sheet.key.flowing(), {}
        for index, (end, name) in enumerate(zip(ends, names, strict=True)):
            formula = total(each.quoted_by(numbers).result(each.values[index]) for each in tables)
            moments[end] = lines.work(name, formula, self.notation.units.moment)
        return sheet, moments

    def _table(self, run: Run, ends: list[End], finds: list[Symbol]) -> Totals:
        notation, entries = self.notation, [self._entries(run, run.last, end) for end in ends]
        if notation.style.decimals is None:  # what is left after much has cancelled still needs its figures
            largest = max(run.part.largest({}) / 100, *(abs(sum(column)) for column in entries))
            run = replace(run, places=max(run.places, places_for(4 * largest)))
        joints = [[ends.index(end) for end in joint.factors] for joint in self.factors.joints]
        cells = keeping_sums([run.units(sum(column)) for column in entries], joints)
        totals = Totals(run.part, cells, run.places, cells, run.places)
        rows = [row(notation.name("FEM"), *(run.cell(column[0]) for column in entries))]
        for index, heading in enumerate(_HEADINGS):
            own = [
                run.cell(c[index + 1]) if self.shares[e][index] else ""
                for e, c in zip(ends, entries, strict=True)
            ]
            if any(self.shares[end][index] for end in ends):
                rows.append(row(heading, *own))
        rows = with_total(rows, (run.cell(cell / 10**run.places) for cell in cells))
        columns = [_Column(end.near, notation.problem.label(end)) for end in ends]
        table = table_by_joint(columns, rows, text("End moments", in_units_of(notation, run.part)))
        self.sheet.key.add(replace(table, finds=tuple(map(notation.valued, finds, totals.values))))
        if cells != [sum(nearest(run.units(entry)) for entry in column) for column in entries]:
            self.sheet.say("The entries are rounded to print, so a total may differ in its last digit.")
        return totals

    def stopping_error(self, sheet: Sheet, runs: Sequence[Run], count: int) -> float:
        notation = sheet.notation
        ours, settled = self.after(runs, count), self.after(runs, max(len(run.cycles) for run in runs))
        worst = max(ours, key=lambda end: round(abs(ours[end] - settled[end]), 9))
        error, largest = abs(ours[worst] - settled[worst]), max(map(abs, settled.values()))
        share = (
            f"{100 * error / largest:.2g}% of the largest moment"
            if largest > error
            else "more than any true moment"
        )
        size = text(notation.numbers.result(Rational(f"{error:.3g}")), f"\u00a0{notation.units.moment}, or ")
        in_symbols = any(run.part.factor != 1 for run in runs)
        sheet.say(
            text(
                f"Stopping after {counted(count, 'cycle')} leaves its largest error in ",
                notation.of_end("M", worst),
            ),
            text(
                ": ", "" if in_symbols else size, share, " at the values that the diagrams use" * in_symbols
            ),
            ". That is measured against the same working carried on until it settles.",
        )
        return error


def work_movements(
    sheet: Sheet, unknowns: Unknowns, factors: Factors, last: Mapping[Key, Symbol]
) -> dict[Coordinate, Symbol]:
    notation, formulas = sheet.notation, dict[Coordinate, Formula]()
    for joint in factors.joints:
        end = next(iter(joint.factors))
        formulas[joint.balance.unknown] = last[end, 1] / (2 * factors.stiffnesses[end])
    for storey in factors.storeys:
        key, column = next(iter(storey.columns.items()))
        sway = (
            last[key, 2] * notation.numbers.datum(storey.height) / (6 * column.reduction * column.stiffness)
        )
        formulas[storey.balance.unknown] = signed(-storey.sign, sway)
    if formulas:
        sheet.say("Each contribution is a stiffness times a movement, so it gives that movement.")
    return {
        key: sheet.work(unknowns.names[key], formula, unknowns.unit(key), factor=True)
        for key, formula in formulas.items()
    }
