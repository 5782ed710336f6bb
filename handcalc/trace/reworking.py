"""Runs a trace's rules again in plain floats, with some of them changed: what follows if this were that?

    book = Rulebook(trace.rules)                          # once for a trace
    Reworking(book).value("M_BA")                         # the engine's own value
    theirs = Reworking(book, {"FEM_BC": -70.0, "M_BA": Form({"theta_B": 1.1}, 101.0)})
    theirs.value("R_B")                                   # solved again, and followed through
    theirs.form("M_BC")                                   # Form({"theta_B": 1.387, "theta_C": 0.693}, -70.0)
    theirs.form("M_BA", by_rule=True)                     # what it should be, from their earlier values
    theirs.form("joint:B")                                # a condition, in the unknowns
    theirs.form("joint:B", book.uses("joint:B"))          # Form({"M_BA": 1.0, "M_BC": 1.0}, 0.0)
    Reworking(book, {"joint:B": form.with_coefficient("theta_C", 0.7)})   # an equation replaced
    Reworking(book, {"theta_C": 0.0})                     # an unknown held, and its condition dropped
    Reworking(book, scaled={("V_AB", 1): -1.0})           # book.rules["V_AB"].terms[1] reversed
    Reworking(book, procedure=lambda table: ...)          # the totals of each distribution, found another way

Values are in the trace's own sign convention and units. A distribution is run to convergence, so it agrees
with the page's table to within that table's rounding. Whatever has no answer raises `Unworkable`.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence

from handcalc.basics.records import record
from handcalc.trace.forms import Form, Unworkable, Value, as_form, number, solve
from handcalc.trace.rulebook import Rulebook, worked
from handcalc.trace.rules import Column, Distribution, System

__all__ = ["Form", "Reworking", "Rulebook", "Table", "Unworkable"]

_NONE: frozenset[str] = frozenset()


@record
class Table:
    """A distribution in numbers, with an entry for each column. Vary it with `dataclasses.replace`."""

    case: str
    columns: tuple[Column, ...]
    starts: Sequence[float]
    factors: Sequence[float]
    """0 for a column that takes no share."""
    carries: Sequence[float]
    """From a column to its `far` one."""

    @property
    def joints(self) -> dict[str, list[int]]:
        """The columns of each group that is balanced."""
        groups: dict[str, list[int]] = {c.group: [] for c in self.columns if c.factor}
        for index, column in enumerate(self.columns):
            if column.group in groups:
                groups[column.group].append(index)
        return groups

    def converged(self) -> list[float]:
        """The totals, when each joint has balanced what it started with and all that was carried to it."""
        return [number(total) for total in self.totals_from(self.starts)]

    def totals_from(self, starts: Sequence[Value]) -> list[Value]:
        joints, columns = self.joints, self.columns
        rows = {group: row for row, group in enumerate(joints)}
        matrix = [[float(row == other) for other in range(len(rows))] for row in range(len(rows))]
        sharing = [
            (index, rows[column.group]) for index, column in enumerate(columns) if column.group in rows
        ]
        for index, row in sharing:
            far = columns[index].far
            if far is not None and columns[far].group in rows:
                matrix[rows[columns[far].group]][row] += self.factors[index] * self.carries[index]
        balanced = solve(matrix, [-sum(starts[index] for index in group) for group in joints.values()])
        totals = list(starts)
        for index, row in sharing:
            share = self.factors[index] * balanced[row]
            totals[index] = totals[index] + share
            if (far := columns[index].far) is not None:
                totals[far] = totals[far] + self.carries[index] * share
        return totals


class Reworking:
    """Only what is asked for is worked, and only once.

    `replaced` gives quantities or conditions as numbers, or as forms in any other names of the book.
    `scaled` multiplies a term, given as its rule's name and its index: 0 leaves it out, and −1 reverses it.
    `procedure` gives the totals of a table, in place of `Table.converged`.
    """

    def __init__(
        self,
        book: Rulebook,
        replaced: Mapping[str, Value] | None = None,
        scaled: Mapping[tuple[str, int], float] | None = None,
        procedure: Callable[[Table], Sequence[float]] | None = None,
    ) -> None:
        self.book, self.replaced, self.scaled, self.procedure = book, replaced or {}, scaled or {}, procedure
        self.scaled_rules = {name for name, _ in self.scaled}
        self._passes: dict[frozenset[str], _Pass] = {}

    def value(self, name: str, *, by_rule: bool = False) -> float:
        """`by_rule` sets aside the replacement of this name alone. A condition's value is what it leaves."""
        if by_rule and name in self.replaced:
            return self._without(name).value(name)
        return number(self.leaving(_NONE)[name])

    def form(self, name: str, names: Iterable[str] | None = None, *, by_rule: bool = False) -> Form:
        """In terms of `names`, or else of the method's unknowns. They stay open even if they are replaced."""
        if by_rule and name in self.replaced:
            return self._without(name).form(name, names)
        return as_form(self.leaving(frozenset(self.book.unknowns if names is None else names))[name])

    def terms(self, name: str, names: Iterable[str] = ()) -> list[Form]:
        """Each term of its rule, in terms of `names`. With none, each is its `constant`."""
        return [as_form(term) for term in self.leaving(frozenset(names)).terms(name)]

    def table(self, distribution: Distribution) -> Table:
        return self.leaving(_NONE).table(distribution)

    def _without(self, name: str) -> "Reworking":
        others = {other: value for other, value in self.replaced.items() if other != name}
        return Reworking(self.book, others, self.scaled, self.procedure)

    def leaving(self, names: frozenset[str]) -> "_Pass":
        if names not in self._passes:
            self._passes[names] = _Pass(self, names)
        return self._passes[names]


class _Pass(dict[str, Value]):
    """The value of each name, with some names left open."""

    def __init__(self, reworking: Reworking, names: frozenset[str]) -> None:
        super().__init__((name, Form({name: 1.0})) for name in names)
        self.reworking, self.book, self.names = reworking, reworking.book, names
        self._begun: set[str] = set()

    def __missing__(self, name: str) -> Value:
        if name in self._begun:
            raise Unworkable(f"{name} is given in terms of itself")
        self._begun.add(name)
        try:
            self[name] = value = self._work(name)
        finally:
            self._begun.discard(name)
        return value

    def _work(self, name: str) -> Value:
        if name in self.reworking.replaced:
            given = self.reworking.replaced[name]
            return worked(given, self.__getitem__) if isinstance(given, Form) else given
        node = self.book.found_by.get(name)
        if node is None:
            whole = None if name in self.reworking.scaled_rules else self.book.collected.get(name)
            if whole:
                return worked(whole, self.__getitem__)
            return sum(self.terms(name), self._changes(self.book.rules[name].through))
        found = self._solve(node) if isinstance(node, System) else self._distribute(node)
        for other, value in found.items():
            if other not in self.reworking.replaced and self.book.found_by.get(other) is node:
                self.setdefault(other, value)
        return found[name]

    def _changes(self, names: tuple[str, ...]) -> Value:
        change: Value = 0.0
        for name in names:
            given = self.reworking.replaced.get(name)
            if isinstance(given, Form) and given.terms and name in self.book.rules:
                change += worked(given, self.__getitem__) - sum(self.terms(name))
        return change

    def terms(self, name: str) -> list[Value]:
        lookup, scaled = self.__getitem__, self.reworking.scaled
        terms = [worked(term, lookup) for term in self.book.compiled[name]]
        if scaled:
            return [term * scaled.get((name, index), 1.0) for index, term in enumerate(terms)]
        return terms

    def _solve(self, system: System) -> dict[str, Value]:
        pairs = zip((unknown.name for unknown in system.unknowns), system.conditions, strict=True)
        free = {n: each for n, each in pairs if n not in self.reworking.replaced and n not in self.names}
        opened = self.reworking.leaving(self.names.union(free))
        forms = [as_form(opened[condition]) for condition in free.values()]
        right: list[Value] = [-form.constant for form in forms]
        if self.names:
            right = [-Form({n: c for n, c in f.terms.items() if n not in free}, f.constant) for f in forms]
        return dict(zip(free, solve([[form[name] for name in free] for form in forms], right), strict=True))

    def table(self, distribution: Distribution, starts: Sequence[float] | None = None) -> Table:
        columns = distribution.columns
        return Table(
            distribution.case,
            columns,
            [number(self[column.start]) for column in columns] if starts is None else starts,
            [number(self[column.factor]) if column.factor else 0.0 for column in columns],
            [number(self[column.carry]) if column.carry else 0.0 for column in columns],
        )

    def _distribute(self, distribution: Distribution) -> dict[str, Value]:
        columns, procedure = distribution.columns, self.reworking.procedure
        totals: Sequence[Value]
        if procedure:
            totals = procedure(self.table(distribution))
        else:
            totals = self.table(distribution, ()).totals_from([self[column.start] for column in columns])
        return {c.total.name: total for c, total in zip(columns, totals, strict=True) if c.total}
