"""The table of fixed-end moments: a row for each load, with its sketch."""

from dataclasses import replace

from handcalc.algebra import S
from handcalc.figures.load_sketch import is_turned_round
from handcalc.model import End, Member, Problem
from handcalc.model.loads import MemberLoad
from handcalc.sheet import Sheet
from handcalc.steps.fixed_ends.by_load import LookedUp
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import Equality, Formula, Symbol, total
from handcalc.trace.rules import Rule, Term, rule
from handcalc.trace.text import Text, joined, listed, text

_Worked = dict[End, tuple[Symbol, Equality]]


class FixedEndTable:
    """For both ends held, and without shear deformation."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.notation = sheet, sheet.notation
        self._rows: list[Row] = []
        self._remarks: list[Text] = []
        self._cases_shown: set[str] = set()
        self._repeated: list[tuple[Symbol, Formula]] = []
        """The lines whose cells leave out a formula that an earlier row shows."""
        self._has_unit = self._has_column = False

    def enter(
        self, problem: Problem, member: Member, loads: list[MemberLoad], suffix: str = ""
    ) -> dict[End, Symbol]:
        """Returns the member's fixed-end moments. An unloaded one takes no row."""
        notation = self.notation
        names = {end: notation.of_end("FEM", end, suffix=suffix) for end in member.ends}
        if not loads:
            for name in names.values():
                self.sheet.rule(name, list)
            return {end: notation.valued(name, S.Zero) for end, name in names.items()}
        self._has_column |= problem.chord(member.key).x == 0 or self.notation.problem.is_grid
        parts: list[_Worked] = []
        for index, load in enumerate(loads, 1):
            number = str(index) if len(loads) > 1 else ""
            own = {end: notation.of_end("FEM", end, suffix=number) for end in names} if number else names
            looked_up = LookedUp(notation, problem, member, load, number)
            parts.append(self._of_load(looked_up, own))
            if not number:
                self.sheet.record(_rules, looked_up, parts[-1])
            label = notation.problem.label(member.key) if index == 1 else ""
            cells = row(label, looked_up.in_words(), *self._cells(problem, member, parts[-1])).cells
            self._rows.append(Row(cells, sketch=looked_up.sketch()))
        if len(parts) > 1:
            sums = {end: total(part[end][0] for part in parts) for end in names}
            parts.append({end: self.sheet.work_inline(names[end], sums[end], repeats=True) for end in names})
            for end, name in names.items():
                self.sheet.rule(name, _added, loads, [part[end][0] for part in parts[:-1]])
            self._rows.append(row("", "together", *self._cells(problem, member, parts[-1])))
        self._rows[-1] = replace(self._rows[-1], rule_below=True)
        return {end: moment for end, (moment, _) in parts[-1].items()}

    def _of_load(self, looked_up: LookedUp, names: dict[End, Symbol]) -> _Worked:
        entry = looked_up.entry
        repeats = entry.case in self._cases_shown
        self._cases_shown.add(entry.case)
        self._remark_on(looked_up)
        if looked_up.integrates:
            return self._integrated(looked_up, names, repeats)
        worked = {
            end: self.sheet.work_inline(names[end], formula, repeats=repeats)
            for end, formula in looked_up.formulas.items()
        }
        if repeats:
            self._repeated += ((names[end], formula) for end, formula in looked_up.formulas.items())
        if entry.start == entry.end:
            # The values that are put in are the same as at the left end.
            right = _left_to_right(looked_up.problem, looked_up.member)[1]
            moment, line = worked[right]
            kept = 1 if repeats else 2
            if len(line.sides) > kept + 1:
                worked[right] = moment, replace(line, sides=(*line.sides[:kept], line.sides[-1]))
        return worked

    def _integrated(self, looked_up: LookedUp, names: dict[End, Symbol], repeats: bool) -> _Worked:
        """An integral is too wide for a cell, so it is worked above the table."""
        self._write_remarks()
        worked: _Worked = {}
        for end, formula in looked_up.formulas.items():
            moment = self.sheet.work(names[end], formula, self.notation.units.moment, repeats=repeats)
            worked[end] = moment, Equality((moment, put_in(moment)))
        return worked

    def _write_remarks(self) -> None:
        if self._remarks:
            self.sheet.say(joined(" ", self._remarks))
        self._remarks = []

    def _remark_on(self, looked_up: LookedUp) -> None:
        remarks = list(looked_up.remarks)
        lines = [self.sheet.work_inline(*component, factor=True)[1] for component in looked_up.components]
        if lines:
            remarks.insert(0, text("the part of the load that is square to the member is ", listed(lines)))
        if remarks:
            label = self.notation.problem.label(looked_up.member.key)
            which = f"For load {looked_up.number} on {label}, " if looked_up.number else f"On {label}, "
            self._remarks.append(text(which, joined("; ", remarks), "."))

    def _cells(self, problem: Problem, member: Member, worked: _Worked) -> list[Equality]:
        values = (moment.value for moment, _ in worked.values())
        self._has_unit |= any(value is not None and value.is_number and value != 0 for value in values)
        return [worked[end][1] for end in _left_to_right(problem, member)]

    def write(self) -> None:
        self._write_remarks()
        if self._rows:
            unit = f" ({self.notation.units.moment})" if self._has_unit else ""
            first, second = ("First", "Second") if self._has_column else ("Left", "Right")
            head = row("", "Load", f"{first} end{unit}", f"{second} end{unit}").cells
            rows = (*self._rows[:-1], replace(self._rows[-1], rule_below=False))
            self.sheet.add(Table(head, rows, "llll"))
        for name, formula in self._repeated:
            self.sheet.extra.work(name, formula, self.notation.units.moment)


def _share(load: MemberLoad, formula: Formula) -> Term:
    return Term(formula, "couple" if load.terms.couples else "load", load)


def _rules(looked_up: LookedUp, worked: _Worked) -> list[Rule]:
    return [rule(worked[end][0], [_share(looked_up.load, each)]) for end, each in looked_up.formulas.items()]


def _added(loads: list[MemberLoad], shares: list[Symbol]) -> list[Term]:
    return [_share(load, share) for load, share in zip(loads, shares, strict=True)]


def _left_to_right(problem: Problem, member: Member) -> tuple[End, End]:
    first, last = member.ends
    return (last, first) if is_turned_round(problem, member) else (first, last)


def work_fixed_end_moments(
    sheet: Sheet, problem: Problem, member: Member, loads: list[MemberLoad]
) -> dict[End, Symbol]:
    """In a table of one member."""
    table = FixedEndTable(sheet)
    moments = table.enter(problem, member, loads)
    table.write()
    return moments
