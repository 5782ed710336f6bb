"""Works each case through its tables to its end moments."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from handcalc.algebra import Expr, S, tidy
from handcalc.drawing import draw_bars
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.methods.moment_distribution.abridging import (
    abridged,
    first_cycle_only,
    has_died_away,
    in_balance,
)
from handcalc.methods.moment_distribution.arithmetic import Cell, Exact, Rounded
from handcalc.methods.moment_distribution.cases import Case
from handcalc.methods.moment_distribution.network import Network
from handcalc.methods.moment_distribution.pictures import Pictures
from handcalc.methods.moment_distribution.planning import Plan
from handcalc.methods.moment_distribution.relaxation import Relaxation, relax
from handcalc.methods.moment_distribution.rules import distribution_of
from handcalc.methods.moment_distribution.series import work_limit
from handcalc.methods.moment_distribution.tables import Writer
from handcalc.methods.moment_distribution.twins import Twins
from handcalc.sheet import Options, Sheet
from handcalc.steps.iteration.parts import Part, in_units_of
from handcalc.steps.iteration.rounding import as_numbers, figures, nearest, sampled
from handcalc.steps.iteration.totals import Totals
from handcalc.trace.blocks import Bullets
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import ZERO, Formula, Number, Symbol, signed, total
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text, Words, counted, joined, text

_ADJUSTED = "Where rounded shares would not balance their joint, one is changed by 1 in its last digit."
_LATER = "“Later cycles” sums the remaining balances and carry-overs. "
_HALVES = "In rounding a carry-over, halves go to the even digit."


class Distribution:
    def __init__(
        self, sheet: Sheet, ideal: Idealisation, network: Network, cases: list[Case], options: Options
    ) -> None:
        self._opening_sheet, self.ideal, self.network = sheet, ideal, network
        self.cases, self.options, self.samples = cases, options, sheet.notation.problem.samples
        self.plan = Plan(sheet.notation, ideal, network, cases, options)
        self.sheet = sheet if self.plan.exact else sheet.with_digits(self._digits_of_tables())
        self.notation = self.sheet.notation
        self.rounded = Rounded(network, self.samples)
        self.pictures = Pictures(sheet.notation, ideal, [case.mode for case in cases if case.mode])
        self.stopped_early = False
        self.last_place = 0.0
        """The coarsest last place of any table of the loads, at the sample values."""
        self.entries = 0
        self.totals: dict[int, Totals] = {}
        """Of each case that has one table in decimals."""
        self.final: Totals | None = None
        """Of the table that gives the end moments, if one does."""
        self.first_row: list[Formula] = []
        """The fixed-end moments of the latest table, as it prints them."""
        self._said: set[Text] = set()
        self._prose = self.sheet
        """Where the words before a table go: beside its figure, if it has one."""
        self._explained = self._charted = False

    def _digits_of_tables(self) -> Numbers:
        """Where decimals were asked for, lines that use a table's totals keep all that the table has."""
        numbers = replace(self._opening_sheet.notation.numbers, longest_fraction=0)
        if numbers.decimals is None:
            return numbers
        decimals = [
            places - part.power
            for parts, each in zip(self.plan.parts, self.plan.places, strict=True)
            for part, places in zip(parts, each, strict=True)
        ]
        return replace(numbers, decimals=max(max(decimals, default=0) + 1, 4), keeps_figures=True)

    @property
    def closing_sheet(self) -> Sheet:
        """For what follows the tables. A rounded moment is not passed off as an exact fraction."""
        sheet = self._opening_sheet
        if not self.rounded.lost and not (self.final and self.final.is_shortened):
            return sheet
        decimals = replace(sheet.notation.numbers, longest_fraction=0, rough=True)
        return sheet.with_digits(self.final.quoted_by(decimals) if self.final else decimals)

    def names(self, suffix: str) -> dict[int, Symbol]:
        """Of the member ends whose moments statics did not give, and the springs."""
        return {
            index: column.name(self.notation, "M", suffix)
            for index, column in enumerate(self.network.columns)
            if column.spring or (column.end and column.end not in self.ideal.releases.known_ends)
        }

    def work(self, number: int) -> dict[int, Symbol]:
        sheet, case, parts = self.sheet, self.cases[number], self.plan.parts[number]
        sheet.resume(case.step)
        self._prose = sheet
        if self.cases[1:] and case.mode is None and self.ideal.problem.members:
            figure, self._prose = sheet.columns(2)
            figure.draw(self.pictures.held())
        names, unit = self.names(case.suffix), self.notation.units.moment
        sheet.record(distribution_of, self.notation, self.network, case.suffix, case.names, names)
        if not parts or not self.network.free:
            if names and parts:
                self._prose.say("No joint is free to turn, so these moments stand.")
            elif names:
                self._prose.say("There is no moment to distribute.")
            write, lines = self.notation.numbers.result, sheet.key.flowing()
            if parts and not case.suffix:
                return {i: lines.work(name, write(case.start[i]), unit) for i, name in names.items()}
            return {i: self.notation.valued(name, case.start[i]) for i, name in names.items()}
        if len(parts) > 1:
            self._prose.say(
                f"The moments have {counted(len(parts), 'unlike factor')}, and each has its own table."
            )
        if self.plan.exact:
            found = [self._exactly(case, part, names if len(parts) == 1 else {}) for part in parts]
            rows = [(totals, self.notation.numbers) for totals in found if totals is not None]
            if len(rows) < len(parts):
                return work_limit(sheet, self.network, case, names)
        else:
            tables = [
                self._in_decimals(case, part, places, names if len(parts) == 1 else {})
                for part, places in zip(parts, self.plan.places[number], strict=True)
            ]
            rows = [(totals.values, totals.quoted_by(self.notation.numbers)) for totals in tables]
            if len(tables) == 1:
                self.totals[number] = tables[0]
                self.final = None if case.suffix else tables[0]
        if len(rows) == 1:
            [(values, _)] = rows
            return {i: self.notation.valued(name, values[i]) for i, name in names.items()}
        sheet.say("The tables are added together.")
        lines = (sheet if case.suffix else sheet.key).flowing()
        return {
            i: lines.work(name, total(numbers.result(values[i]) for values, numbers in rows), unit)
            for i, name in names.items()
        }

    def as_printed(self, number: int, moments: dict[int, Symbol]) -> dict[int, Symbol]:
        """A case's moments as its table prints them, which may be to fewer decimals than were worked."""
        totals = self.totals.get(number)
        if totals is None or not totals.is_shortened:
            return moments
        return {i: self.notation.valued(name, totals.printed_values[i]) for i, name in moments.items()}

    def _exactly(self, case: Case, part: Part, finds: dict[int, Symbol]) -> list[Expr] | None:
        """None where the series has not ended."""
        table = Relaxation(self.network, Exact(self.network, self.samples), part.values, self.options.order)
        if self.options.cycles:
            table.run(self.options.cycles)
        elif not table.settled:
            table.cycle()
        numbers = replace(
            self.notation.numbers, longest_fraction=max(self.notation.numbers.longest_fraction, 4)
        )
        writer = Writer(self.notation, table, numbers.result, numbers.result, numbers.coefficient)
        totals = [tidy(cell * part.scale) for cell in table.totals] if table.settled else None
        found = tuple(self.notation.valued(name, totals[i]) for i, name in finds.items()) if totals else ()
        self.entries += sum(len(line.cells) for line in table.lines)
        self._show(case, writer, part, found, totalled=totals is not None)
        self._chart(writer, part)
        return totals

    def _in_decimals(self, case: Case, part: Part, places: int, finds: dict[int, Symbol]) -> Totals:
        start = self.plan.starting_row(self.rounded, part, places)
        worked = relax(self.rounded, start, self.options.order, self.options.cycles)
        shown, printed, cells = places, worked, worked.totals
        if not self.options.cycles:
            shown, printed = self._for_print(case, part, places, worked)
            cells = printed.totals if shown == places else cells
        if case.mode is None and part.factor == 1:
            long = (
                m for m, cell in zip(part.values, printed.start, strict=True) if 10**4 <= abs(cell) < 10**5
            )
            self.notation.numbers.figures.longer.update(abs(moment * part.scale) for moment in long)
        totals = Totals(part, cells, places, printed.totals, shown)
        self.last_place = max(self.last_place, abs(self.notation.problem.estimate(part.scale)) / 10**places)
        self.entries += sum(len(line.cells) for line in printed.lines)
        found = tuple(self.notation.valued(name, totals.values[i]) for i, name in finds.items())
        if case.mode and shown == 0 and max(map(abs, printed.start)) < 1000:
            self.sheet.say("Whole numbers are close enough for the part that this sway proves to play.")
        brief = self.options.detail == "brief" and not self.options.cycles
        on_page = first_cycle_only(printed) if brief else printed
        self._show(case, self._writer(on_page, shown), part, found, notes=self._roundings(on_page))
        whole = self._writer(worked, places)
        if printed is not worked and cells == worked.totals:
            caption = text("The same table with every cycle", in_units_of(self.notation, part))
            self.sheet.extra.add(whole.table(caption))
        self._chart(whole, part)
        return totals

    def _for_print(
        self, case: Case, part: Part, places: int, worked: Relaxation[int]
    ) -> tuple[int, Relaxation[int]]:
        """The decimal places that are printed, and the table in them."""
        network, plan = self.network, self.plan
        twins = Twins.of_table(self.rounded, part.in_units(places, self.samples))
        shown = plan.shown_places(part, places, own_scale=case.mode is not None)
        arithmetic, scale = Rounded(network, self.samples, twins.sizes), sampled(part.scale, self.samples)
        untouched = [
            i for i in range(len(part.values)) if i not in network.shares and i not in network.sources
        ]
        while shown < places or twins.are_parted_in(worked.totals):
            start = plan.starting_row(arithmetic, part, shown)
            moments = [cell / 10 ** (places - shown) for cell in twins.evened(worked.totals)]
            totals = in_balance(network, moments, {i: start[i] for i in untouched})
            table = relax(arithmetic, start, self.options.order, None)
            printed = abridged(table, totals, insist=twins.are_parted_in(table.totals))
            ours = [Fraction(cell, 10**shown) * scale for cell in printed.totals]
            theirs = [Fraction(cell, 10**places) * scale for cell in worked.totals]
            if shown == places or case.mode is None or plan.keeps_prop_force(case, ours, theirs):
                return shown, printed
            shown += 1
        return places, abridged(worked, worked.totals)

    def _writer(self, table: Relaxation[int], places: int) -> Writer[int]:
        cells = [*table.start, *(cell for line in table.lines for cell in line.cells.values())]
        digits = len(str(max(map(abs, table.start)))) - 1

        def share(factor: Expr) -> Words:
            if digits <= 4:
                return replace(self._opening_sheet.notation.numbers, longest_fraction=0).coefficient(factor)
            return signed(1 if factor >= 0 else -1, Number(abs(factor), digits))

        return Writer(
            self.notation, table, figures(cells, places), as_numbers(cells, places), share, 10.0**-places
        )

    def _show(
        self,
        case: Case,
        writer: Writer[Cell],
        part: Part,
        found: tuple[Symbol, ...],
        *,
        totalled: bool = True,
        notes: tuple[str, ...] = (),
    ) -> None:
        sheet, relaxation = self.sheet, writer.relaxation
        self.stopped_early |= relaxation.stopped_early
        scale = self._opening_sheet.notation.numbers.result(part.scale)
        self.first_row = [writer.quote(cell) * scale if cell != 0 else ZERO for cell in relaxation.start]
        if relaxation.lines and not self._explained:
            self._explained = True
            self._explain(writer, part)
        caption = text(case.caption, in_units_of(self.notation, part))
        table = writer.table(
            caption, totalled=totalled, brief=self.options.detail == "brief", modified=case.modified
        )
        # With sway, the key table is the one that adds the cases.
        (sheet if self.cases[1:] else sheet.key).add(replace(table, finds=found))
        remarks = [self._ending(relaxation)] * totalled + [text(note) for note in notes]
        if new := [remark for remark in remarks if remark not in self._said]:
            self._said.update(new)
            sheet.say(joined(" ", new))
            summed = _LATER * any(line.kind == "rest" for line in relaxation.lines)
            if (brief := text(summed, _HALVES * (text(_HALVES) in new))) and not self.cases[1:]:
                sheet.summary.say(brief)

    def _roundings(self, table: Relaxation[int]) -> tuple[str, ...]:
        """The rules that a reader needs in order to get the same last digits."""
        carried = (
            (after.cells.get(far, 0), line.cells.get(near, 0) * self.rounded.carries[near])
            for line, after in pairwise(table.lines)
            if after.kind == "carry"
            for near, (far, _) in self.network.carries.items()
        )
        evened = any(exact.denominator == 2 and cell != nearest(exact) for cell, exact in carried)
        return (_HALVES,) * evened + (_ADJUSTED,) * self._is_adjusted(table)

    def _is_adjusted(self, table: Relaxation[int]) -> bool:
        """Whether any share is not simply its own product, rounded."""
        for line in (line for line in table.lines if line.kind == "balance"):
            for joint in line.joints:
                shares = {
                    i: line.cells.get(i, 0) for i in self.network.free[joint] if i in self.network.shares
                }
                whole = sum(shares.values())
                if any(cell != nearest(whole * self.rounded.shares[i]) for i, cell in shares.items()):
                    return True
        return False

    def _chart(self, writer: Writer[Cell], part: Part) -> None:
        if self._charted or not writer.relaxation.lines:
            return
        self._charted = True
        sizes = [size * writer.unit for size in writer.relaxation.largest_unbalances]
        cells = [*part.values, *map(self.network.share, self.network.shares)]
        drawn: Words = in_units_of(self.notation, part)
        if any(cell.free_symbols for cell in cells):
            drawn = ", at the values that the diagrams use"
        description = "The largest unbalanced moment after each cycle."
        chart = Drawings(lambda: iter([draw_bars(sizes, 0, "Cycles done", description)]))
        self.sheet.extra.draw(chart, "The largest unbalanced moment", drawn, ".")

    def _explain(self, writer: Writer[Cell], part: Part) -> None:
        sheet, columns = self._prose, self.network.columns
        first, *others = writer.first_cycle()
        notes = []
        if any(column.is_couple for column in columns):
            notes.append(
                " An applied couple enters with its sign reversed, so that a balanced joint adds up to zero."
            )
        if any(column.applied != S.Zero and not column.is_couple for column in columns):
            notes.append(" An overhang keeps its moment, since it has no stiffness.")
        sheet.say(
            "In each cycle every free joint is balanced, and then the carry-overs are made. "
            if self.options.order == "simultaneous"
            else "One joint is released at a time, always the one that is most out of balance. ",
            text("The numbers are those of the table", in_units_of(self.notation, part), ". ")
            if part.scale != 1
            else "",
            first,
            *notes,
            writer.far_ends(),
        )
        if others:
            sheet.extra.add(Bullets(tuple(others)))

    def _ending(self, table: Relaxation[Cell]) -> Text:
        cycles = counted(table.cycles, "cycle")
        if not table.lines:
            return text("Every joint is in balance already.")
        if table.stopped_early:
            return text(
                f"The table is stopped after {cycles}, on a balance, with moments still to carry over."
            )
        if table.lines[-1].kind == "rest" and has_died_away(table):
            return text(
                "Once the largest unbalance has fallen to 1%, “Later cycles” sums the remaining balances "
                "and carry-overs."
            )
        if table.lines[-1].kind == "rest":
            return text(
                f"The series has not died away after {cycles}, so the rest of it is summed in one row."
            )
        if len(self.network.free) == 1:
            rounding = ", apart from the rounding of the entries" if self.rounded.lost else ""
            return text(
                f"Only one joint is free, so nothing comes back to it and one cycle is exact{rounding}."
            )
        return text(
            f"After {cycles} nothing is left to carry at this precision, and every joint is in balance."
        )
