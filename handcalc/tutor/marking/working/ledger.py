"""What a student has written so far, and what follows from it."""

from collections.abc import Iterable, Iterator
from itertools import chain, combinations

from handcalc.tutor.marking.answers.names import MOVEMENTS
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.working.laws import Laws, Rules, is_unknown
from handcalc.tutor.marking.working.matching import Law
from handcalc.tutor.marking.working.rows import (
    ONE,
    Amount,
    Row,
    combined,
    evaluated,
    solution,
    solved_for,
    substituted,
    variables,
)

TABLES = "the sum of your tables"
_MOST_PAIRED = 16
"""Of their latest equations, for eliminations."""


class Ledger:
    """An empty one holds just our own working."""

    def __init__(self, laws: Laws) -> None:
        self.laws = laws
        self.equations: list[Law] = []
        self.forms: dict[Quantity, Row] = {}
        """Their forces in terms of the unknowns."""
        self.values: dict[Quantity, Amount] = {}
        self.given: dict[Quantity, float] = {}
        """Their values on the way to the equations, such as fixed-end moments and flexibilities."""
        self.chords: dict[Quantity, float] = {}
        """What each chord rotation that they got wrong is a multiple of ours by."""
        self.readings = 1
        """A wrong fixed-end moment may be the plain one, the modified one, or that with settlements."""

    def rules(self) -> Iterator[Rules]:
        return (self.laws.rules(self.given, self.chords, reading) for reading in range(self.readings))

    @property
    def unknowns(self) -> set[Quantity]:
        return {key for law in self.equations for key in law.row if is_unknown(key)}

    def sources(self, names: set[Quantity], subject: Quantity | None) -> Iterator[tuple[Law, float]]:
        """Each equation that one in these names may be meant for, with how roundabout the way to it is."""
        unknowns = {name for name in names if is_unknown(name)}
        for index, rules in enumerate(self.rules()):
            forms = rules.forms.get(subject, ()) if subject and unknowns else ()
            laws = [Law("", {subject: Amount(1.0), **combined([(-1, form)])}) for form in forms if subject]
            laws += rules.conditions
            if not index:
                statics = self.laws.statics if names - unknowns else []
                statics = sorted(statics, key=lambda law: not names <= law.row.keys())
                laws = [*reversed(self.equations), *laws, *statics]
            for law in laws:
                for row, steps in self._restated(law.row, names, rules):
                    if not names.isdisjoint(row):
                        yield Law(law.title, row), steps

    def eliminations(self, names: set[Quantity]) -> Iterator[Law]:
        """Two equations with a name removed between them. Ours stand in for any that were not written."""
        rules, written = next(self.rules()), {law.title for law in self.equations}
        rows = [law.row for law in self.equations[-_MOST_PAIRED:]]
        unwritten = [law.row for law in rules.conditions if law.title not in written]
        rows += [
            self._in_unknowns(row, set(), self.unknowns | names, rules) for row in unwritten[:_MOST_PAIRED]
        ]
        for first, second in combinations(reversed(rows), 2):
            if names <= first.keys() | second.keys():
                for key in sorted(variables(first) & variables(second) - names):
                    row = substituted(first, {key: solved_for(second, key)})
                    row = {k: a for k, a in row.items() if k == ONE or k in names or abs(a.value) > a.slack}
                    yield Law("", row)
                    if known := self._valued(variables(row) - names):
                        yield Law("", substituted(row, known))

    def _restated(self, row: Row, names: set[Quantity], rules: Rules) -> Iterator[tuple[Row, float]]:
        """With more and more put in for the names that the student's line lacks."""
        partners = self._partners(variables(row) - names, names)
        known = {key: {ONE: self.values[key]} for key in partners.keys() & self.values.keys()}
        if known and variables(row) == names | known.keys():
            yield substituted(row, known), 0.0
        row = substituted(row, partners)
        starts = [row]
        if any(map(is_unknown, names)) and not all(map(is_unknown, variables(row) - names)):
            starts = [self._in_unknowns(row, names, own, rules) for own in (self.unknowns | names, names)]
            starts = starts[: 1 + (starts[0] != starts[1])]
        for row in starts:
            if row.keys().isdisjoint(names):
                continue
            yield row, 0.0
            for steps, meanings in enumerate((self._valued, self._by_symmetry, self._ours), 1):
                if found := meanings(variables(row) - names, names):
                    yield (row := substituted(row, found)), 0.1 * steps**2

    def _in_unknowns(self, row: Row, kept: set[Quantity], unknowns: set[Quantity], rules: Rules) -> Row:
        meanings = {}
        for key in variables(row) - kept:
            if key in self.forms:
                meanings[key] = self.forms[key]
            elif (form := rules.form(key, unknowns)) is not None:
                is_known = key in self.values and not variables(form)
                meanings[key] = {ONE: self.values[key]} if is_known else form
        return substituted(row, meanings)

    def _partners(self, absent: Iterable[Quantity], names: Iterable[Quantity]) -> dict[Quantity, Row]:
        if all(each.kind in MOVEMENTS for each in names):
            return {}
        partners = self.laws.partners
        return {
            key: row for key in absent for row in partners.get(key, ()) if not row.keys().isdisjoint(names)
        }

    def _valued(self, absent: set[Quantity], names: Iterable[Quantity] = ()) -> dict[Quantity, Row]:
        partners = self._partners(absent - self.values.keys(), self.values)
        found = {key: evaluated(row, self.values) for key, row in partners.items()}
        found |= {key: self.values[key] for key in absent & self.values.keys()}
        return {key: {ONE: value} for key, value in found.items() if value}

    def _by_symmetry(self, absent: set[Quantity], names: Iterable[Quantity]) -> dict[Quantity, Row]:
        """What is zero may be dropped, and a movement may be written as its mirror image."""
        laws, found = self.laws, dict[Quantity, Row]()
        for key in absent:
            if laws.is_zero(key):
                found[key] = {}
            for name in names if key not in found else ():
                right = laws.right(name) if name.kind == key.kind else None
                if right and abs(abs(ratio := (laws.right(key) or 0.0) / right) - 1) < 1e-7:
                    found[key] = {name: Amount(ratio)}
        return found

    def _ours(self, absent: set[Quantity], names: Iterable[Quantity]) -> dict[Quantity, Row]:
        rights = self.laws.rights(dict.fromkeys(absent, Amount(1.0)))
        return {key: {ONE: value} for key, value in rights.items()}

    def from_one_line(self, key: Quantity) -> Iterator[Amount]:
        """Its value by each of their equations in which every other name has one."""
        others = {other: value for other, value in self.values.items() if other != key}
        for law in reversed(self.equations):
            if key in law.row and (value := evaluated(solved_for(law.row, key), others)):
                yield value

    def by_statics(self, key: Quantity) -> Iterator[Amount]:
        """Its value by each equation of statics in which every other force is zero or has one."""
        for law in () if is_unknown(key) else self.laws.statics:
            if key in law.row:
                row = solved_for(law.row, key)
                row = substituted(row, self._valued(variables(row)))
                if all(map(self.laws.is_zero, variables(row))):
                    yield row.get(ONE, Amount(0.0))

    def solutions(self, wanted: set[Quantity], *, afresh: bool = False) -> Iterator[dict[Quantity, Amount]]:
        """Their equations solved, in each way that they may have been, and completed by ours.

        `afresh` sets aside the values that they gave for what is wanted.
        """
        growth = Amount(1.0, self.laws.share)
        own = [combined([(growth, law.row)]) for law in self.equations]
        values: list[Row] = [
            {key: Amount(-1.0), ONE: value}
            for key, value in reversed(self.values.items())
            if not (afresh and key in wanted)
        ]
        unknowns = [row for row in values if any(map(is_unknown, row))]
        known = [row for row in values if row not in unknowns]
        orders = [own[::-1] + values, values + own[::-1], unknowns + own + known, own + known, own[::-1]]
        for rules in self.rules():
            for index, order in enumerate(orders):
                if order not in orders[:index]:
                    found = solution(chain(order, self._completion(rules, wanted)), wanted)
                    if len(found) == len(wanted):
                        yield found

    def _completion(self, rules: Rules, wanted: set[Quantity]) -> Iterator[Row]:
        unknowns, written = self.unknowns or {*self.values, *wanted}, {law.title for law in self.equations}
        for key in (key for key in rules.forms if key not in self.forms):
            yield {**(rules.form(key, unknowns) or {}), key: Amount(-1.0)}
        sways = self.laws.sways if TABLES in written else []
        yield from (law.row for law in (*sways, *rules.conditions) if law.title not in written)
        if not all(each.kind in MOVEMENTS for each in {*wanted, *unknowns}) or not unknowns:
            statics = sorted(self.laws.simplest_statics, key=lambda law: len(law.row))
            yield from (law.row for law in statics if law.title not in written)
        yield from ({**form, key: Amount(-1.0)} for key, forms in rules.forms.items() for form in forms)
        yield from (law.row for law in rules.conditions)
        yield from (law.row for law in self.laws.simplest_statics)
