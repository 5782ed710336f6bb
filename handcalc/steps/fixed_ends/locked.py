"""The moments in members whose joints are locked against turning, but are moved."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from handcalc.algebra import Expr, S, combine, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate, Movement, rotation_of
from handcalc.model import End
from handcalc.model.members import PRISMATIC, Condition
from handcalc.sheet import Sheet, Unknowns, not_zero, rotation_name, value
from handcalc.steps.fixed_ends.elements import Element
from handcalc.trace.blocks import Table, row
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import (
    ZERO,
    Bracket,
    Equality,
    Formula,
    Product,
    Symbol,
    map_parts,
    terms_of,
    total,
    unbracketed,
)
from handcalc.trace.rules import Term, constant
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, joined, text

_WHERE: dict[Condition, str] = {"held": " at both ends", "simple": " at one end if the other is simple"}


@record
class _Entry:
    """One row of a table of fixed-end moments: both ends of a member, where their working is the same."""

    ends: list[End]
    formula: Formula
    repeats: bool


def _side_by_side(formula: Formula) -> Formula:
    """3(1.7)(80000) for 3(1.7(80000))."""
    formula = map_parts(formula, _side_by_side)
    if not isinstance(formula, Product):
        return formula
    factors: list[Formula] = []
    for factor in formula.factors:
        inner = unbracketed(factor)
        factors += (
            [Bracket(unbracketed(f)) for f in inner.factors] if isinstance(inner, Product) else [factor]
        )
    return Product(tuple(factors))


class LockedMembers:
    def __init__(self, sheet: Sheet, unknowns: Unknowns, elements: list[Element]) -> None:
        self.sheet, self.notation, self.unknowns = sheet, sheet.notation, unknowns
        self.kinematics = unknowns.kinematics
        self.elements = {end: element for element in elements for end in element.fixed_end}
        self._shown: set[Condition] = set()

    def _turns(self, end: End, *, as_number: bool = False) -> list[tuple[Formula, Movement, Symbol]]:
        """The rotations that bring a moment to an end: each one's stiffness, its size and its name."""
        notation, problem = self.notation, self.kinematics.problem
        names = [rotation_name(notation, rotation_of(problem, each)) for each in (end, end.other)]
        names.append(notation.of_end("ψ", problem.member(end).key))
        counts = self.elements[end].stiffness(notation, end, as_number=as_number)
        turns = zip(counts, self.kinematics.turns(end), names, strict=True)
        return [(count, movement, name) for count, movement, name in turns if count != ZERO]

    def _entries(self, formulas: dict[End, Formula]) -> Iterator[_Entry]:
        for end, formula in formulas.items():
            alike = formulas.get(end.other) == formula
            ends = [each for each in formulas if each == end or (alike and each == end.other)]
            if end != ends[0]:
                continue
            yield _Entry(ends, formula, self._follows_rule(end))

    def _follows_rule(self, end: End) -> bool:
        """Whether only its chord turns, and the member is an ordinary one."""
        *own, _ = self.kinematics.turns(end)
        modes = self.kinematics.translations
        turned = any(turn.constant != 0 or any(mode in turn.terms for mode in modes) for turn in own)
        return self.elements[end].member.prismatic and not turned

    def new_rules(self, ends: Iterable[End]) -> Text:
        """The general formulas that these ends need, and that the page has not given yet."""
        used = {self.elements[end].condition for end in ends if self._follows_rule(end)}
        new = [condition for condition in _WHERE if condition in used - self._shown]
        self._shown |= used
        chord, rules = self.notation.name("ψ"), []
        for condition in new:
            *_, count = PRISMATIC.stiffness(named("EI"), self.notation.any_length(), condition)
            rules.append(text(count * chord, _WHERE[condition]))
        if not rules:
            return ()
        return text("Turning a chord through ", chord, " gives a moment ", joined(", or ", rules), ".")

    def _label(self, ends: list[End]) -> Text:
        return joined(", ", map(self.notation.problem.label, ends))

    def work_imposed(self) -> dict[End, Symbol]:
        """The whole fixed-end moment, loads and all, at each end that an imposed movement bends."""
        sheet, notation = self.sheet, self.notation
        formulas = {end: total(terms) for end in self.elements if (terms := self._imposed(end))}
        if not formulas:
            return {}
        own = {end: self.elements[end].fixed_end[end] for end in formulas}
        loaded = bool(not_zero(own.values()))
        if sheet.steps[-1].kind != "fixed-end-moments":
            sheet.begin("fixed-end-moments", "Fixed-end moments")
        rules = self.new_rules(formulas)
        sheet.say(
            "With the joints locked against turning",
            " and no sway" if self.kinematics.translations else "",
            ", the imposed movements bend the members",
            " too." if loaded else ".",
            text(" ", rules) if rules else "",
        )
        lines, found = sheet.key, dict[End, Symbol]()
        for end, moved in formulas.items():
            name = notation.of_end("FEM", end, suffix="held")
            shown = notation.of_end("FEM", end, suffix="total" if loaded else "")
            name = replace(shown, name=name.name)
            sheet.rule(name, self._imposed_terms, end)
            formula = total([*not_zero([own[end]]), *terms_of(moved)])
            if not loaded and end.other in found and formulas[end.other] == moved:
                found[end] = lines.work(name, found[end.other], notation.units.moment)
                continue
            filled, repeats = _side_by_side(put_in(formula)), self._follows_rule(end)
            found[end] = lines.work(name, formula, notation.units.moment, filled=filled, repeats=repeats)
        return found

    def _imposed(self, end: End) -> list[Formula]:
        return [
            count * self.notation.valued(name, movement.constant, self.unknowns.small)
            for count, movement, name in self._turns(end, as_number=True)
            if movement.constant != 0
        ]

    def _imposed_terms(self, end: End) -> Iterator[Term]:
        yield Term(self.elements[end].fixed_end_rule(self.notation, end), "fixed-end")
        for count, movement, name in self._turns(end):
            if movement.constant != 0:
                # A name that moves with a sway as well stands for more than what is imposed.
                turn = (
                    constant(movement.constant) if movement.terms else replace(name, value=movement.constant)
                )
                yield Term(count * turn, "movement")

    def sway_terms(self, end: End | None, mode: Coordinate, amount: Symbol) -> list[Term]:
        """The rule of a column's fixed-end moment in a sway."""
        turns = self._turns(end) if end in self.elements else []
        return [
            Term(count * constant(turn[mode]) * amount, "chord")
            for count, turn, _ in turns
            if turn[mode] != 0
        ]

    def per_unit(self, mode: Coordinate) -> dict[End, Expr]:
        """The moments of a unit sway, at the ends that have one."""
        return {end: count for end in self.elements if (count := self._per_unit(end, mode)) != 0}

    def _per_unit(self, end: End, mode: Coordinate) -> Expr:
        if not any(mode in turn.terms for turn in self.kinematics.turns(end)):
            return S.Zero
        counts = map(evaluate, self.elements[end].stiffness(self.notation, end))
        return combine(zip(counts, self.kinematics.turns(end), strict=True))[mode]

    def work_swayed(self, mode: Coordinate, amount: Symbol, suffix: str) -> tuple[dict[End, Symbol], Table]:
        """The moments of a sway of this `amount`, and the table that works them out."""
        notation, unknowns, per_unit = self.notation, self.unknowns, self.per_unit(mode)
        formulas = {end: self._sway_formula(end, mode, amount) for end in per_unit}
        rows, found = [], dict[End, Symbol]()
        for entry in self._entries(formulas):
            moment = self.sheet.value_of(entry.formula)
            found |= {
                e: notation.valued(notation.of_end("FEM", e, suffix=suffix), moment) for e in entry.ends
            }
            count = tidy(per_unit[entry.ends[0]] / unknowns.scale_value)
            in_sway = notation.multiple(count, unknowns.scaled_as(amount))
            sides = (entry.formula, put_in(entry.formula), in_sway)[entry.repeats :]
            rows.append(row(self._label(entry.ends), Equality(sides), notation.numbers.result(moment)))
        unit = "" if notation.symbolic else notation.units.moment
        head = (text("Ends"), text(notation.name("FEM")), text(unit))
        return found, Table(head, tuple(rows), "lrr", finds=tuple(found.values()))

    def _sway_formula(self, end: End, mode: Coordinate, amount: Symbol) -> Formula:
        terms = []
        for count, movement, name in self._turns(end):
            if mode in movement.terms:
                turned = tidy(movement[mode] * value(amount))
                in_sway = self.notation.times(movement[mode], amount)
                terms.append(count * replace(name, value=turned, stands_for=in_sway))
        return total(terms)
