"""A trace's rules, each under a name of its own, with formulas that are worked in plain floats."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import reduce
from operator import mul

from handcalc.algebra import Expr, S, estimate
from handcalc.trace import formula as tree
from handcalc.trace.evaluation import evaluate
from handcalc.trace.forms import Form, Unworkable, Value, as_form, number
from handcalc.trace.formula import Formula, Symbol, terms_of
from handcalc.trace.rules import Calculation, Distribution, Line, Node, Rule, Rules, System, rule
from handcalc.trace.steps import StepKind

Lookup = Callable[[str], Value]
Compiled = Form | Callable[[Lookup], Value]
"""A form in the names that it uses, where it is linear in them."""


class Rulebook:
    """Made once for a trace, from `trace.rules`. Symbols of the problem take their samples.

    A local name that a page finds more than once, such as x, is `x#2` the second time.
    """

    def __init__(self, recorded: Rules) -> None:
        self._recorded = recorded
        self.rules: dict[str, Rule] = {}
        """Quantities and conditions, in the page’s order. What a system or a table finds has no terms."""
        self.systems: list[System] = []
        self.distributions: list[Distribution] = []
        self.found_by: dict[str, System | Distribution] = {}
        self.compiled: dict[str, tuple[Compiled, ...]] = {}
        """Each rule's terms."""
        self.collected: dict[str, Form] = {}
        """Their sum, which is quicker to work, for a rule that is linear."""
        self.rigidity = self.estimate(recorded.rigidity()) if recorded.rigidity else 1.0
        """The value of EI. Unknowns are θ and Δ themselves: divide a coefficient by this for that of EIθ."""
        self._lines: dict[str, list[Rule]] = {}
        self._given: dict[str, Rule] = {}
        self._read([*self._entries()])
        self.conditions = {name: each for name, each in self.rules.items() if each.condition}
        own = (system for system in self.systems if not system.of_statics)
        self.unknowns = tuple(name.name for system in own for name in system.unknowns)
        """The method's own: joint movements, redundants, or the correction factors of sways."""

    def estimate(self, value: Expr) -> float:
        return estimate(value, self._recorded.samples)

    def uses(self, name: str) -> tuple[str, ...]:
        """The names that it is worked from directly: an unknown's conditions, or a table's numbers."""
        match self.found_by.get(name):
            case System(_, conditions):
                return conditions
            case Distribution(_, columns):
                return tuple(used for c in columns for used in (c.start, c.factor, c.carry) if used)
        return self.rules[name].uses

    def sources(self, name: str) -> set[str]:
        """Every name that it depends on, however indirectly."""
        found, waiting = set[str](), [name]
        while waiting:
            fresh = set(self.uses(waiting.pop())) - found
            found |= fresh
            waiting += fresh
        return found

    def _entries(self) -> Iterator[tuple[StepKind, Line | Rule]]:
        for kind, entry in (*self._recorded.entries, *self._recorded.last):
            if isinstance(entry, Line):
                yield kind, entry
                continue
            for each in (each for node in entry() for each in self._rules_of(node)):
                self._given.setdefault(each.name, each)
                yield kind, each

    def _rules_of(self, node: Node) -> list[Rule]:
        if isinstance(node, Rule):
            return [node]
        if isinstance(node, System):
            self.systems.append(node)
            names = list(node.unknowns)
        else:
            self.distributions.append(node)
            names = [column.total for column in node.columns if column.total]
        self.found_by |= {name.name: node for name in names if name.name not in self._given}
        places = dict(zip(names, node.places, strict=False)) if isinstance(node, System) else {}
        return [rule(name, (), places.get(name, "")) for name in names]

    def _read(self, entries: list[tuple[StepKind, Line | Rule]]) -> None:
        for kind, entry in entries:
            name = entry.name if isinstance(entry, Rule) else entry.found.name
            if name in self._given:
                if name not in self.rules:
                    self._add(self._given[name], kind)
            elif isinstance(entry, Line) and not self._repeats(entry.found):
                earlier = self._lines.setdefault(name, [])
                own = f"{name}#{len(earlier) + 1}" if earlier else name
                earlier.append(self._add(replace(rule(entry.found, terms_of(entry.formula)), name=own), kind))

    def _repeats(self, found: Symbol) -> bool:
        return self._recorded.locate(found)[0] != "all" and self._line_of(found) is not None

    def _line_of(self, name: Symbol) -> Rule | None:
        lines = reversed(self._lines.get(name.name, ()))
        return next((line for line in lines if line.symbol and line.symbol.value == name.value), None)

    def _add(self, given: Rule, kind: StepKind) -> Rule:
        place, end = self._recorded.locate(given.symbol) if given.symbol else ("all", "")
        terms, compiled = [], []
        for term in given.terms:
            compiler = _Compiler(self, given.name)
            compiled.append(compiler.compile(term.formula))
            terms.append(replace(term, uses=tuple(compiler.uses)))
        self.compiled[given.name] = tuple(compiled)
        forms = [each for each in compiled if isinstance(each, Form)]
        if len(forms) == len(compiled) and not given.through:
            self.collected[given.name] = sum(forms, Form())
        added = replace(
            given, terms=tuple(terms), place=given.place or place, end=given.end or end, kind=kind
        )
        self.rules[given.name] = added
        return added

    def meant_by(self, name: Symbol) -> str | None:
        """The rule that a symbol in a formula stands for. A datum may share its letter with a line."""
        if name.name in self._given:
            return name.name
        line = self._line_of(name)
        return line.name if line else None

    def in_names(self, value: Expr) -> Form:
        """A value that may be written in terms of the unknowns."""
        names = [each for each in value.free_symbols if each.name in self._given]
        if not names:
            return Form(None, self.estimate(value))
        zeros = dict.fromkeys(names, S.Zero)
        rest = value.xreplace(zeros)
        counts = {each.name: value.xreplace(zeros | {each: S.One}) - rest for each in sorted(names, key=str)}
        return Form({name: self.estimate(count) for name, count in counts.items()}, self.estimate(rest))


def worked(compiled: Compiled, lookup: Lookup) -> Value:
    if not isinstance(compiled, Form):
        return compiled(lookup)
    constant = compiled.constant
    terms: dict[str, float] | None = None
    for name, count in compiled.terms.items():
        value = lookup(name)
        if isinstance(value, Form):
            terms = terms or {}
            for other, share in value.terms.items():
                terms[other] = terms.get(other, 0.0) + count * share
            value = value.constant
        constant += count * value
    return constant if terms is None else Form(terms, constant)


class _Compiler:
    def __init__(self, book: Rulebook, owner: str) -> None:
        self.book, self.owner = book, owner
        self.uses: dict[str, None] = {}

    def compile(self, formula: Formula | Calculation) -> Compiled:
        if isinstance(formula, Calculation):
            function = formula.function
            return self._applied(lambda *values: function(*map(number, values)), formula.names, eager=False)
        match formula:
            case Symbol() if (name := self.book.meant_by(formula)) and name != self.owner:
                return self._noted(Form({name: 1.0}))
            case Symbol() | tree.Number():
                value = evaluate(formula) if formula.value is None else formula.value
                form = self.book.in_names(value)
                return (
                    Form(None, self.book.estimate(value)) if self.owner in form.terms else self._noted(form)
                )
            case tree.Bracket(inner):
                return self.compile(inner)
            case tree.Negative():
                return self._applied(lambda inner: -inner, formula.parts())
            case tree.Sum(terms):
                return self._applied(lambda *values: sum(values), terms)
            case tree.Product(factors):
                return self._applied(lambda *values: reduce(mul, values), factors)
            case tree.Fraction():
                return self._applied(_divided, formula.parts())
            case tree.Power(_, exponent):
                return self._applied(lambda base: _raised(base, exponent), formula.parts())
            case tree.Root():
                return self._applied(lambda inner: math.sqrt(abs(number(inner))), formula.parts())
            case tree.Integral():
                return self._integral(formula)
        raise TypeError(formula)

    def _noted(self, form: Form) -> Form:
        self.uses |= dict.fromkeys(form.terms)
        return form

    def _applied(
        self, function: Callable[..., Value], formulas: tuple[Formula, ...], *, eager: bool = True
    ) -> Compiled:
        parts = [self.compile(formula) for formula in formulas]
        if eager and all(isinstance(part, Form) for part in parts):
            try:
                return as_form(function(*parts))
            except Unworkable:
                pass  # it is not linear, so it waits for its values
        return lambda lookup: function(*[worked(part, lookup) for part in parts])

    def _integral(self, integral: tree.Integral) -> Compiled:
        """Exactly if it names no rule, and otherwise by Gauss's rule, which is exact to the ninth degree."""
        variable = integral.variable.name
        names = (part for part in integral.walk() if isinstance(part, Symbol) and part.name != variable)
        if not any(map(self.book.meant_by, names)):
            return Form(None, self.book.estimate(evaluate(integral)))
        reach, samples = integral.upper - integral.lower, []
        for at, weight in _GAUSS:
            place = tree.Bracket(integral.lower + tree.Number(S(at)) * reach)
            samples.append(tree.Number(S(weight)) * _at(integral.integrand, variable, place))
        return self.compile(reach * tree.total(samples))


_GAUSS = [(0.5, 64 / 225)] + [
    (0.5 + side * math.sqrt(5 - way * 2 * math.sqrt(10 / 7)) / 6, (322 + way * 13 * math.sqrt(70)) / 1800)
    for way in (1, -1)
    for side in (1, -1)
]


def _at(formula: Formula, variable: str, place: Formula) -> Formula:
    if isinstance(formula, Symbol) and formula.name == variable:
        return place
    return tree.map_parts(formula, lambda part: _at(part, variable, place))


def _divided(top: Value, bottom: Value) -> Value:
    return top * _raised(bottom, -1)


def _raised(base: Value, exponent: int) -> float:
    try:
        return number(base) ** exponent
    except (ZeroDivisionError, OverflowError):
        raise Unworkable("out of range") from None
