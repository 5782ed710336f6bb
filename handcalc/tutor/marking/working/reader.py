"""Reads a page's statements in turn, under one set of habits, and keeps what each has said."""

from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import chain, pairwise

from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.answers.sides import Sides
from handcalc.tutor.marking.answers.statements import Number, Side, Statement
from handcalc.tutor.marking.follow_through import FollowThrough
from handcalc.tutor.marking.quantities import Answer, Quantity
from handcalc.tutor.marking.working import messages
from handcalc.tutor.marking.working.digits import rounding_of_sum
from handcalc.tutor.marking.working.habits import Habits
from handcalc.tutor.marking.working.laws import Laws
from handcalc.tutor.marking.working.ledger import TABLES, Ledger
from handcalc.tutor.marking.working.line_marks import LineMark, Verdict
from handcalc.tutor.marking.working.matching import Law, leeway
from handcalc.tutor.marking.working.messages import Fault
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
from handcalc.tutor.marking.working.sums import MOST_READINGS, Sums, is_on_the_way
from handcalc.tutor.marking.working.tables import MarkedTable

_CLOSE = 5e-4
"""The share of its value that a set-up may be off by, beyond the rounding of the numbers in it."""


def correction_factor(case: str) -> Quantity:
    """That of a table's sway case."""
    return Quantity("other", case.replace("sway", "c_").rstrip("_"))


class Reader:
    def __init__(self, habits: Habits, laws: Laws, named: Collection[Quantity], sides: Sides) -> None:
        self.script, self.laws, self._sides = habits.applied(named), laws, sides
        self.ledger = Ledger(laws)
        self.sums = Sums(habits, self.script, self.ledger)
        self.verdicts: list[Verdict] = []
        """Of the script's answers so far."""
        self.has_slipped = False
        self.known: dict[Quantity, Number] = {}
        """Their values as typed, for a table to start from."""
        self.following = FollowThrough(self.script)
        self._totals: dict[Quantity, Row] = {}
        self._tabled: list[int] = []
        """The totals of their table, as further answers of the script that is followed."""

    def take_table(self, table: MarkedTable) -> None:
        """Its totals are their end moments, or one case of them."""
        self.has_slipped |= any(mark.verdict == "wrong" for mark in table.marks)
        if table.case is None or not table.totals:
            return
        turning, ledger = table.turning or self.script.convention.turning, self.ledger
        key = correction_factor(table.case) if table.case.startswith("sway") else ONE
        for end, cell in table.totals.items():
            moment, total = Quantity("moment", *end), Amount(turning * cell.value, cell.rounding)
            self._totals[moment] = {**self._totals.get(moment, {moment: Amount(-1.0)}), key: total}
        if table.case:
            ledger.equations = [law for law in ledger.equations if law.title != TABLES]
            if len({key for row in self._totals.values() for key in row} - self._totals.keys() - {ONE}):
                ledger.equations += [Law(TABLES, combined([(1, row)])) for row in self._totals.values()]
            return
        totals = {moment: row[ONE] for moment, row in self._totals.items()}
        ledger.values |= totals
        script, more = self.script, [Answer("", "", q, *total, directed=True) for q, total in totals.items()]
        longer = Script(script.reference, [*script.answers, *more], script.convention, script.tolerance)
        self.following = FollowThrough(longer.with_factors(dict(enumerate(script.factors))))
        self._tabled = list(range(len(script.answers), len(longer.answers)))

    def marks(self, statement: Statement) -> Iterator[LineMark]:
        first, *others = statement.sides
        if others and others[0].line != first.line:
            yield LineMark(first.line, "correct")
        left, numbers = first, [side for side in statement.sides if not side.terms]
        for side in others:
            if side.terms or (left.terms and not statement.answer):
                yield self._mark(side.line, *self.sums.mark(statement, left, side))
            if not statement.subject and (side.terms or not left.terms):
                left = side
        if statement.answer:
            yield from self._value(statement, numbers)

    def _mark(self, line: int, verdict: Verdict, remark: tuple[str, ...] = ()) -> LineMark:
        """What differs from ours only by the rounding of right lines is correct."""
        self.has_slipped |= verdict == "wrong"
        is_rounding = verdict == "follow-through" and not self.has_slipped
        return LineMark(line, "correct" if is_rounding else verdict, None, *remark)

    def _value(self, statement: Statement, numbers: list[Side]) -> Iterator[LineMark]:
        script, index, set_up = self.script, len(self.verdicts), numbers[0]
        answer, had_slipped = script.answers[index], self.has_slipped
        unit = script.factors[index] / answer.scale
        verdict, due, source = self._judged(index)
        mark = None
        for before, after in pairwise(numbers):
            if not mark and not self._is_worked(before, after, verdict):
                typed = Amount(set_up.constant.value, self._rounding(set_up)).times(Amount(unit))
                is_right = any(
                    _meets(typed, each, 0.01) for each in (due, *map(Amount, script.rights[index]))
                )
                fault = Fault("", after.constant.value, before.constant.value, after.constant.rounding)
                remark = messages.of_arithmetic(
                    before.text, fault, is_set_up_right=is_right, in_numbers=self.sums.in_numbers
                )
                mark = self._mark(after.line, "wrong", remark)
        is_chain = len(numbers) > 1 and not set_up.bare
        is_close = verdict == "correct" and not (mark or had_slipped or set_up.bare)
        if is_close and (closely := self._closely_due(index, set_up, unit)):
            verdict, due, source = "wrong", closely, "your lines above" * (answer.quantity.kind != "fixed")
        if verdict == "wrong" and not mark:
            remark = messages.of_answer(script, index, due.value, source, is_set_up=is_chain)
            mark = self._mark(set_up.line, "wrong", remark)
        for side in numbers:
            is_before = mark and side.line < mark.line
            later: Verdict = "follow-through" if mark and index in script.wrong else "correct"
            yield self._mark(side.line, "correct" if is_before else later if mark else verdict)
        self.verdicts.append("wrong" if mark else self._mark(0, verdict).verdict)
        self._keep(index, due if verdict != "wrong" else None)
        if mark:
            yield mark

    def _rounding(self, side: Side) -> float:
        if side.bare:
            return side.constant.rounding
        answers = (answer.value * answer.scale for answer in self.script.answers)
        return rounding_of_sum(side, self._sides, chain(answers, self._sizes))

    @cached_property
    def _sizes(self) -> list[float]:
        """Those that a student may quote without having written them down."""
        results, typed = self.script.reference.results, {each.quantity.kind for each in self.script.answers}
        unwritten = [results.end_moments] * ("moment" not in typed) + [results.end_shears] * (
            "shear" not in typed
        )
        return [self.laws.problem.estimate(value) for each in unwritten for value in each.values()]

    def _is_worked(self, before: Side, after: Side, verdict: Verdict) -> bool:
        """A size may be worked first, and given its sign after. Units may change between two numbers."""
        value, result = before.constant.value, after.constant.value
        if before.times_rigidity != after.times_rigidity:
            value = min(
                (value, value * self.script.reference.rigidity, value / self.script.reference.rigidity),
                key=lambda v: abs(v - result),
            )
        if verdict != "wrong" and not before.bare:
            value, result = abs(value), abs(result)
        allowed = after.constant.rounding * 1.02 + (self.script.tolerance or 0.005) * abs(result)
        allowed += min(after.constant.rounding, 0.01 * abs(result)) + 1e-9 * (not result)
        gap = abs(value - result)
        return gap <= allowed or gap <= allowed + self._rounding(before)

    def _judged(self, index: int) -> tuple[Verdict, Amount, str]:
        """With what was due, and what that comes from."""
        script, earlier = self.script, [*self._tabled, *range(len(self.verdicts))]
        right, typed = Amount(script.nearest_rights[index]), self._typed(index)
        is_right = index not in script.wrong
        if is_right and _meets(typed, right, script.tolerance or 0.01):
            return "correct", right, ""
        dues = []
        for due in self._dues(index) if self.ledger.equations or self._tabled else ():
            dues.append(due)
            if _meets(typed, due._replace(slack=0.0)):
                break
        least = min((due.slack for due in dues), default=0.0)
        dues = [Amount(due.value, min(due.slack, 3 * least)) for due in dues]
        is_simple_end = self.following.is_simple_end(index)
        for due in dues:
            if _meets(typed, due._replace(slack=due.slack * (1 + is_right))) and (
                is_right or not is_simple_end
            ):
                return "correct" if is_right else "follow-through", due, ""
        own = self._is_in_their_equations(index) and dues and not is_simple_end
        if is_right and (not own or self.has_slipped or script.tolerance is not None):
            return "correct", right, ""
        if own:
            is_near = self.has_slipped and any(script.agrees(index, [due.value]) for due in dues)
            if not is_near and (
                is_right or not self.has_slipped or not self.following.follows(index, earlier)
            ):
                return "wrong", dues[0], "your equations"
            return "follow-through", dues[0], ""
        verdicts = ["wrong" if self.has_slipped else "correct"] * len(self.following.script.answers)
        if self.following.verdict(index, earlier, verdicts) != "wrong":
            return "follow-through", Amount(typed.value), ""
        if not self.has_slipped or is_simple_end:
            return "wrong", right, ""
        if any(script.agrees(index, [due.value]) for due in dues):
            return "follow-through", dues[0], ""
        value = dues[0].value if dues else self.following.due(index, earlier)
        is_ours = value is None or _meets(Amount(value), right, 0.002)
        return (
            ("wrong", right, "") if is_ours or value is None else ("wrong", Amount(value), "your lines above")
        )

    def _typed(self, index: int) -> Amount:
        script = self.script
        value, rounding = script.value(index), script.rounding(index)
        near_zero = min(rounding, 0.015 * script.largest[index]) * (script.tolerance is None)
        return Amount(value, max(leeway(value, rounding, script.tolerance), near_zero))

    def _is_in_their_equations(self, index: int) -> bool:
        names = variables(self.sums.meaning(self.script.answers[index].quantity))
        return bool(names) and all(any(name in law.row for law in self.ledger.equations) for name in names)

    def _dues(self, index: int) -> Iterator[Amount]:
        """By each way in which it may have been found from the lines above, the most direct first."""
        ledger, meaning = self.ledger, self.sums.meaning(self.script.answers[index].quantity)
        names = variables(meaning)
        if not names or any(name.side or name.kind in ("peak", "torque") for name in names):
            return
        found: Iterator[dict[Quantity, Amount]] = ledger.solutions(names, afresh=True)
        if len(names) == 1:
            [key] = names
            found = chain(
                ({key: value} for value in ledger.from_one_line(key)),
                found,
                ({key: value} for value in ledger.by_statics(key)),
            )
        yield from filter(None, (evaluated(meaning, values) for values in chain(found, [ledger.values])))

    def _closely_due(self, index: int, set_up: Side, unit: float) -> Amount | None:
        """What a set-up should come to, if it is off by less than an answer may be and more than rounding."""
        script = self.script
        typed = Amount(set_up.constant.value, self._rounding(set_up)).times(Amount(unit))
        rights = [Amount(right) for right in script.rights[index]]
        rights += [Amount(-right.value) for right in rights]
        if script.tolerance is not None or any(_meets(typed, right, _CLOSE) for right in rights):
            return None
        if not set(set_up.text) & set("*/×x(^"):
            return None
        if script.answers[index].quantity.kind == "fixed":
            carried = sum(abs(row[ONE].slack) for q, row in self.sums.typed.items() if q.kind == "fixed")
            due = Amount(script.nearest_rights[index], carried)
            return None if _meets(typed, due, _CLOSE) else due
        dues = []
        for due in self._dues(index):
            if _meets(typed, due, _CLOSE) or _meets(typed, Amount(-due.value, due.slack), _CLOSE):
                return None
            dues.append(due)
        return dues[0] if dues else None

    def _keep(self, index: int, due: Amount | None) -> None:
        script, ledger = self.script, self.ledger
        quantity, value, rounding = (
            script.answers[index].quantity,
            script.value(index),
            script.rounding(index),
        )
        slack = min(rounding, abs(value - due.value) + due.slack if due else self.laws.share * abs(value))
        amount, is_astray = Amount(value, slack), index in script.wrong or due is None
        meaning, answer = self.sums.meaning(quantity, theirs=False), script.answers[index]
        if not answer.directed:
            self.known[quantity] = Number(answer.value, answer.rounding)
        if is_on_the_way(quantity) or (quantity.kind == "chord" and not variables(meaning)):
            self.sums.take(quantity, {ONE: amount})
            if quantity.kind == "fixed" and is_astray:
                ledger.readings = MOST_READINGS
        elif len(names := variables(meaning := self.sums.meaning(quantity))) == 1:
            [key] = names
            ledger.values.pop(key, None)
            ledger.values[key] = solved_for(combined([(1, meaning), (-1, {ONE: amount})]), key).get(
                ONE, NOTHING
            )
            forms = (
                self.laws.rules({}, {}).forms.get(key, ()) if is_astray and key not in ledger.forms else ()
            )
            if not all(map(variables, forms)):
                ledger.given[key] = ledger.values[key].value  # such as an overhang's


def _meets(typed: Amount, due: Amount, share: float = 0.0) -> bool:
    return abs(typed.value - due.value) <= typed.slack + due.slack + share * abs(due.value) + 1e-12
