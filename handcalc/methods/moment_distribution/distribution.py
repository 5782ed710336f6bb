"""Works each case through its tables to its end moments."""

from dataclasses import replace

from handcalc.algebra import Expr, Rational, S, tidy
from handcalc.drawing import draw_bars
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.methods.moment_distribution.arithmetic import Cell, Exact, Rounded
from handcalc.methods.moment_distribution.cases import Case
from handcalc.methods.moment_distribution.network import Network
from handcalc.methods.moment_distribution.planning import Plan
from handcalc.methods.moment_distribution.relaxation import Relaxation, relax
from handcalc.methods.moment_distribution.series import work_limit
from handcalc.methods.moment_distribution.tables import Writer
from handcalc.sheet import Options, Sheet
from handcalc.steps.iteration.parts import Part, in_units_of
from handcalc.steps.iteration.rounding import figures
from handcalc.trace.blocks import Bullets
from handcalc.trace.formula import Number, Symbol, signed, total
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text, Words, counted, text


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
        self.stopped_early = False
        self.last_place = 0.0
        """The coarsest last place of any table of the loads, at the sample values."""
        self.entries = 0
        self._explained = False

    def _digits_of_tables(self) -> Numbers:
        """Lines that use a table's totals keep every decimal that the table has."""
        decimals = [
            places - part.power
            for parts, each in zip(self.plan.parts, self.plan.places, strict=True)
            for part, places in zip(parts, each, strict=True)
        ]
        most = max(max(decimals, default=0) + 1, 4)
        return replace(
            self._opening_sheet.notation.numbers, longest_fraction=0, decimals=most, keeps_figures=True
        )

    @property
    def closing_sheet(self) -> Sheet:
        """For what follows the tables. A rounded moment is not passed off as an exact fraction."""
        sheet = self._opening_sheet
        decimals = replace(sheet.notation.numbers, longest_fraction=0)
        return sheet.with_digits(decimals) if self.rounded.lost else sheet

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
        names, unit = self.names(case.suffix), self.notation.units.moment
        if not parts or not self.network.free:
            if names and parts:
                sheet.say("No joint is free to turn, so these moments stand.")
            elif names:
                sheet.say("There is no moment to distribute.")
            write = self.notation.numbers.result
            if parts and not case.suffix:
                return {i: sheet.work(name, write(case.start[i]), unit) for i, name in names.items()}
            return {i: self.notation.valued(name, case.start[i]) for i, name in names.items()}
        if len(parts) > 1:
            sheet.say(f"The moments have {counted(len(parts), 'unlike factor')}, and each has its own table.")
        rows = []
        for part, places in zip(parts, self.plan.places[number], strict=True):
            finds = names if len(parts) == 1 else {}
            totals = self._exactly(part, finds) if self.plan.exact else self._in_decimals(part, places, finds)
            if totals is None:
                return work_limit(sheet, self.network, case.start, names, case.suffix)
            rows.append(totals)
        if len(rows) == 1:
            return {i: self.notation.valued(name, rows[0][i]) for i, name in names.items()}
        sheet.say("The tables are added together.")
        result = self.notation.numbers.result
        return {
            i: sheet.work(name, total(result(each[i]) for each in rows), unit) for i, name in names.items()
        }

    def _exactly(self, part: Part, finds: dict[int, Symbol]) -> list[Expr] | None:
        """None where the series has not ended."""
        table = Relaxation(self.network, Exact(self.network, self.samples), part.values, self.options.order)
        if self.options.cycles:
            table.run(self.options.cycles)
        elif not table.settled:
            table.cycle()
        numbers = replace(
            self.notation.numbers, longest_fraction=max(self.notation.numbers.longest_fraction, 4)
        )
        writer = Writer(self.notation, table, numbers.result, numbers.coefficient)
        totals = [tidy(cell * part.scale) for cell in table.totals] if table.settled else None
        self._show(writer, part, finds, totals)
        return totals

    def _in_decimals(self, part: Part, places: int, finds: dict[int, Symbol]) -> list[Expr]:
        start = self.plan.starting_row(self.rounded, part, places)
        table = relax(self.rounded, start, self.options.order, self.options.cycles)
        write = figures([*start, *(cell for line in table.lines for cell in line.cells.values())], places)
        digits = max(4, len(str(max(map(abs, start)))) - 1)

        def share(factor: Expr) -> Words:
            return signed(1 if factor >= 0 else -1, Number(abs(factor), digits))

        totals = [tidy(Rational(cell, 10**places) * part.scale) for cell in table.totals]
        self.last_place = max(self.last_place, abs(self.notation.problem.estimate(part.scale)) / 10**places)
        self._show(Writer(self.notation, table, write, share, 10.0**-places), part, finds, totals)
        return totals

    def _show(
        self, writer: Writer[Cell], part: Part, finds: dict[int, Symbol], totals: list[Expr] | None
    ) -> None:
        sheet, relaxation = self.sheet, writer.relaxation
        self.stopped_early |= relaxation.stopped_early
        self.entries += sum(len(line.cells) for line in relaxation.lines)
        first = not self._explained and bool(relaxation.lines)
        if first:
            self._explained = True
            self._explain(writer, part)
        caption = text("End moments", in_units_of(self.notation, part))
        table = writer.table(caption, totalled=totals is not None)
        found = tuple(self.notation.valued(name, totals[i]) for i, name in finds.items()) if totals else ()
        sheet.add(replace(table, finds=found))
        if totals is not None:
            sheet.say(self._ending(relaxation))
        if first:
            sizes = [size * writer.unit for size in relaxation.largest_unbalances]
            cells = [*part.values, *map(self.network.share, self.network.shares)]
            drawn: Words = in_units_of(self.notation, part)
            if any(cell.free_symbols for cell in cells):
                drawn = ", at the values that the diagrams use"
            chart = draw_bars(sizes, 0, "Cycles done", "The largest unbalanced moment after each cycle.")
            sheet.draw((chart,), "The largest unbalanced moment", drawn, ".")

    def _explain(self, writer: Writer[Cell], part: Part) -> None:
        sheet, columns = self.sheet, self.network.columns
        together = self.options.order == "simultaneous"
        sheet.say(
            "In each cycle every free joint is balanced, and then the carry-overs are made. "
            if together
            else "One joint is released at a time, always the one that is most out of balance. ",
            "The first cycle begins like this",
            in_units_of(self.notation, part) if part.scale != 1 else "",
            ".",
        )
        sheet.add(Bullets(tuple(writer.first_cycle())))
        notes = ["DF and COF are the distribution and carry-over factors."]
        if any(column.is_couple for column in columns):
            notes.append(
                "An applied couple enters with its sign reversed, so that a balanced joint adds up to zero."
            )
        if any(column.applied != S.Zero and not column.is_couple for column in columns):
            notes.append("An overhang keeps its moment, since it has no stiffness.")
        if self.notation.problem.is_beam and any(line.kind == "carry" for line in writer.relaxation.lines):
            notes.append("An arrow shows which way a moment was carried.")
        sheet.say(" ".join(notes))

    def _ending(self, table: Relaxation[Cell]) -> Text:
        cycles = counted(table.cycles, "cycle")
        if not table.lines:
            return text("Every joint is in balance already.")
        if table.stopped_early:
            return text(
                f"The table is stopped after {cycles}, on a balance, with moments still to carry over."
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
