"""Marks expressions and equations, and says which of their numbers is wrong."""

from handcalc.tutor.marking.answers.names import MOVEMENTS
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.answers.statements import Number, Side, Statement
from handcalc.tutor.marking.quantities import ON_THE_WAY, Quantity
from handcalc.tutor.marking.redundants import numbers_in
from handcalc.tutor.marking.working import messages
from handcalc.tutor.marking.working.equations import Finding, holds, judge
from handcalc.tutor.marking.working.habits import Habits
from handcalc.tutor.marking.working.laws import is_unknown
from handcalc.tutor.marking.working.ledger import Ledger
from handcalc.tutor.marking.working.line_marks import Verdict
from handcalc.tutor.marking.working.matching import Law, Match, as_carried, compare, leeway
from handcalc.tutor.marking.working.messages import Fault, Remark
from handcalc.tutor.marking.working.rows import (
    NOTHING,
    ONE,
    Amount,
    Row,
    combined,
    evaluated,
    solved_for,
    variables,
)

_COARSEST = 0.12
MOST_READINGS = 3
"""Of a fixed-end moment: plain, modified, and with settlements."""


def is_on_the_way(quantity: Quantity) -> bool:
    return quantity.kind in ON_THE_WAY or (bool(numbers_in(quantity)) and not is_unknown(quantity))


class Sums:
    """Marks the statements that have names in sums: expressions and equations."""

    def __init__(self, habits: Habits, script: Script, ledger: Ledger) -> None:
        self.habits, self.script, self.ledger, self.laws = habits, script, ledger, ledger.laws
        self.reference = script.reference
        self.typed: dict[Quantity, Row] = {}
        """What they have said that a value on the way or a chord rotation is."""

    def meaning(self, quantity: Quantity, reading: int = 0, *, theirs: bool = True) -> Row:
        """Of a name in our signs."""
        if quantity.kind == "chord":
            quantity = Quantity("chord", *self.reference.problem.member(quantity.end).key)
        if theirs and quantity in self.typed:
            return self.typed[quantity]
        if is_on_the_way(quantity) and (rights := self.reference.right_values(quantity, self.laws.sign)):
            right = rights[min(reading, len(rights) - 1)]
            return {ONE: Amount(right, self.laws.share * abs(right))}
        is_whole = quantity.kind == "x" and not self.habits.drifts
        return self.laws.meaning(quantity._replace(far="") if is_whole else quantity)

    def _terms(self, side: Side, statement: Statement) -> Row:
        """In their names and our signs, with the leeway of each number."""
        scale, tolerance = self.habits.scale_of(side, statement), self.script.tolerance
        terms = {}
        for key, (value, rounding) in ((k, (n.value, n.rounding)) for k, n in side.terms.items()):
            is_lone = len(side.terms) == 1 and key == statement.subject and side is statement.sides[0]
            slack = 0.0 if is_lone else leeway(value, rounding, tolerance)
            if self.habits.is_coarse and statement.subject and tolerance is None:
                slack = max(slack, min(rounding, _COARSEST * abs(value)))
            terms[key] = Amount(value, slack).times(Amount(self._weight(key, scale)))
        value, rounding = side.constant.value, side.constant.rounding
        whole = 0.5 * (not rounding and value == round(value))
        return terms | {ONE: Amount(value, leeway(value, rounding + whole, tolerance))}

    def _weight(self, key: Quantity, scale: float) -> float:
        return (scale if key.kind in MOVEMENTS else 1.0) / self.habits.factor(key)

    def _expanded(self, terms: Row, reading: int, kept: Quantity | None, *, theirs: bool = True) -> Row:
        return combined(
            (amount, {key: Amount(1.0)} if key in (ONE, kept) else self.meaning(key, reading, theirs=theirs))
            for key, amount in terms.items()
        )

    def mark(self, statement: Statement, left: Side, right: Side) -> tuple[Verdict, Remark]:
        first, second = self._terms(left, statement), self._terms(right, statement)
        terms = combined([(1, first), (-1, second)])
        subject = statement.subject if left is statement.sides[0] else None
        if variables(first) == variables(second) and not subject and len(statement.sides) > 2:
            row, law = self._expanded(second, 0, None), Law("", self._expanded(first, 0, None))
            if not (same := compare(row, law, scale=1.0)).differing:
                return "correct", Remark()
            return "wrong", self._remark(statement, right, None, row, same)
        if subject and subject in terms and (subject.kind == "chord" or is_on_the_way(subject)):
            return self._definition(statement, right, terms, subject)
        readings = MOST_READINGS if any(map(is_on_the_way, terms.keys() - self.typed.keys())) else 1
        tried = []
        for reading in range(readings):
            row = self._expanded(terms, reading, None)
            tried.append((row, self._judged(row, terms, subject)))
            if tried[-1][1].verdict in ("correct", "follow-through"):
                tried.reverse()
                break
        row, (verdict, match) = tried[0]
        if verdict == "not-marked":
            return verdict, Remark(*["It could not be told which equation this is."] * 2)
        if variables(row):
            self._keep(as_carried(row, match, self.laws.share), match, subject)
        if verdict != "wrong":
            return verdict, Remark()
        return verdict, self._remark(statement, right, left, row, match) if match else messages.unplaced()

    def _judged(self, row: Row, terms: Row, subject: Quantity | None) -> Finding:
        if any(key != ONE and abs(amount.value) > amount.slack for key, amount in row.items()):
            lone = self._lone(subject)
            return judge(row, lone if lone in row else None, self.ledger, Ledger(self.laws))
        rest = row.get(ONE, NOTHING)
        if holds({ONE: self._expanded(terms, 0, None, theirs=False).get(ONE, NOTHING)}, {}):
            return Finding("correct")
        if abs(rest.value) <= rest.slack:
            return Finding("follow-through")
        return Finding("wrong" if variables(terms) <= self.typed.keys() else "not-marked")

    def _lone(self, subject: Quantity | None) -> Quantity | None:
        names = variables(self.meaning(subject)) if subject else ()
        return min(names) if len(names) == 1 else None

    def _keep(self, row: Row, match: Match | None, subject: Quantity | None) -> None:
        row = {key: amount for key, amount in row.items() if amount.value}
        self.ledger.equations.append(Law(match.law.title if match else "", row))
        lone = self._lone(subject)
        others = variables(row) - {lone}
        if lone and lone in row and not is_unknown(lone) and others and all(map(is_unknown, others)):
            self.ledger.forms[lone] = solved_for(row, lone)

    def _definition(
        self, statement: Statement, side: Side, terms: Row, subject: Quantity
    ) -> tuple[Verdict, Remark]:
        """Such as ψ_AB = Δ/4, or FEM_BA = −FEM_AB."""
        said, plainly = (
            solved_for(self._expanded(terms, 0, subject, theirs=theirs), subject) for theirs in (True, False)
        )
        laws = [Law("", self.meaning(subject, reading, theirs=False)) for reading in range(MOST_READINGS)]
        is_right, is_sound = (
            any(not compare(row, law, scale=1.0).differing for law in laws) for row in (said, plainly)
        )
        if is_right:
            return "correct", Remark()
        self.take(subject, said)
        if is_sound:
            return "follow-through", Remark()
        row = combined([(terms[subject].value, {subject: Amount(1.0)}), (-terms[subject].value, said)])
        law = Law("", combined([(1, {subject: Amount(1.0)}), (-1, laws[0].row)]))
        return "wrong", self._remark(statement, side, statement.sides[0], row, compare(row, law, subject))

    def take(self, quantity: Quantity, said: Row) -> None:
        """Goes on from their value on the way, or from their chord rotation."""
        if quantity.kind == "chord":
            quantity = Quantity("chord", *self.reference.problem.member(quantity.end).key)
        self.typed[quantity] = said
        if not variables(said):
            self.ledger.given[quantity] = value = said.get(ONE, NOTHING).value
            if quantity.kind == "entry":
                self.ledger.given.setdefault(Quantity("entry", quantity.far, quantity.near), value)
        elif (size := evaluated(said, self.laws.rights(said))) and (right := self.laws.right(quantity)):
            self.ledger.chords[quantity] = size.value / right

    def _remark(self, statement: Statement, right: Side, left: Side | None, row: Row, match: Match) -> Remark:
        """Each wrong number as it stands on its own side, in their signs and without its EI."""
        sides = [(-1, right), (1, left)] if left else [(1, right)]
        faults = [
            self._fault(statement, sides, key, row.get(key, NOTHING).value, match) for key in match.differing
        ]
        title = match.law.title
        if statement.subject and any(map(is_unknown, right.terms)):
            title = ""
        return messages.of_terms(title, faults, in_numbers=self.in_numbers)

    @property
    def in_numbers(self) -> bool:
        return not self.reference.notation.symbolic

    def _fault(
        self, statement: Statement, sides: list[tuple[int, Side]], key: Quantity, typed: float, match: Match
    ) -> Fault:
        gap = match.due(key).value - typed
        if key == ONE:
            sign, side = next(((sign, side) for sign, side in sides if side.constant.value), sides[0])
            number = side.constant
            times = self.reference.rigidity if "/EI" in side.text.replace(" ", "") else 1.0
            due = _cleaned(number.value, sign * gap)
            return Fault("", number.value * times, due * times, number.rounding * times)
        holders = [(sign, side, q) for sign, side in sides for q in side.terms if key in self.meaning(q)]
        sign, side = sides[0] if statement.subject else sides[-1]
        sign, side, name = holders[0] if holders else (sign, side, key)
        share = self.meaning(name).get(key, Amount(1.0)).value if holders else 1.0
        weight = sign * share * self._weight(name, self.habits.scale_of(side, statement))
        number, unit, prefix = side.terms.get(name, Number(0.0)), 1.0, ""
        if side.times_rigidity or (not holders and any(each.times_rigidity for _, each in sides)):
            unit = self.reference.rigidity if name.kind in MOVEMENTS else 1.0
            prefix = ("EK" if side.relative else "EI") * (name.kind in MOVEMENTS)
            if name.kind not in MOVEMENTS and "/EI" in side.text.replace(" ", ""):
                unit = 1 / self.reference.rigidity
        sways = sum(each.direction == "x" for each in self.laws.kinematics.unknowns)
        text = messages.name_of(self.reference.problem, name, sways)
        text = text if " " in text else prefix + text
        return Fault(
            text, number.value / unit, _cleaned(number.value, gap / weight) / unit, number.rounding / unit
        )


def _cleaned(typed: float, change: float) -> float:
    return 0.0 if abs(typed + change) < 1e-9 * abs(typed) else typed + change
