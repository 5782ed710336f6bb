"""Reads a page's statements in turn, under one set of habits, and keeps what each has said."""

from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import pairwise

from handcalc.tutor.marking.answers.sides import Sides
from handcalc.tutor.marking.answers.statements import Number, Side, Statement
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.working import messages
from handcalc.tutor.marking.working.digits import rounding_of_sum
from handcalc.tutor.marking.working.habits import Habits
from handcalc.tutor.marking.working.laws import Laws
from handcalc.tutor.marking.working.ledger import TABLES, Ledger
from handcalc.tutor.marking.working.line_marks import LineMark, Verdict
from handcalc.tutor.marking.working.matching import Law
from handcalc.tutor.marking.working.messages import Fault
from handcalc.tutor.marking.working.rows import ONE, Amount, Row, combined
from handcalc.tutor.marking.working.sums import Sums
from handcalc.tutor.marking.working.tables import MarkedTable
from handcalc.tutor.marking.working.values import Ruling, Values, meets

_ARITHMETIC = 0.005
"""The share by which a result may differ from its sum, since the sum's parts may have been rounded."""


class Reader:
    def __init__(self, habits: Habits, laws: Laws, named: Collection[Quantity], sides: Sides) -> None:
        self.script, self._sides = habits.applied(named), sides
        self.sums = Sums(habits, self.script, Ledger(laws))
        self.values = Values(self.sums)
        self.verdicts: list[Verdict] = []
        """Of the script's answers so far."""
        self.known: dict[Quantity, Number] = {}
        """Their values as typed, for a table to start from."""
        self._has_slipped = False
        self._cases: dict[Quantity, Row] = {}
        """Each end moment, less the sum of its held case and its sway cases times their factors."""

    @property
    def has_slipped(self) -> bool:
        return self._has_slipped

    def take_table(self, table: MarkedTable) -> None:
        """Its totals are their end moments, or one case of them."""
        self._has_slipped |= any(mark.verdict == "wrong" for mark in table.marks)
        if table.case is None or not table.totals:
            return
        turning, ledger = table.turning or self.script.convention.turning, self.sums.ledger
        totals = {
            Quantity("moment", *end): Amount(turning * cell.value, cell.rounding)
            for end, cell in table.totals.items()
        }
        if not table.case:
            self.values.take_totals(totals)
            return
        is_sway = table.case.startswith("sway")
        factor = Quantity("other", table.case.replace("sway", "c_").rstrip("_")) if is_sway else ONE
        for moment, total in totals.items():
            self._cases[moment] = {**self._cases.get(moment, {moment: Amount(-1.0)}), factor: total}
        ledger.equations = [law for law in ledger.equations if law.title != TABLES]
        if any(row.keys() - {moment, ONE} for moment, row in self._cases.items()):
            ledger.equations += [Law(TABLES, combined([(1, row)])) for row in self._cases.values()]

    def marks(self, statement: Statement) -> Iterator[LineMark]:
        """A name is set against each side in turn. In an equation, each sum is set against the next."""
        left, *others = statement.sides
        if others and others[0].line != left.line:
            yield LineMark(left.line, "correct")
        for side in others:
            if side.terms or (left.terms and not statement.answer):
                yield self._mark(side.line, *self.sums.mark(statement, left, side))
            if not statement.subject and (side.terms or not left.terms):
                left = side
        if statement.answer:
            yield from self._value([side for side in others if not side.terms])

    def _mark(self, line: int, verdict: Verdict, remark: tuple[str, ...] = ()) -> LineMark:
        """What differs from ours only by the rounding of right lines is correct."""
        self._has_slipped |= verdict == "wrong"
        is_rounding = verdict == "follow-through" and not self._has_slipped
        return LineMark(line, "correct" if is_rounding else verdict, None, *remark)

    def _value(self, numbers: list[Side]) -> list[LineMark]:
        """The first of the numbers is the set-up, and the last is the value that they go on with."""
        script, index, set_up = self.script, len(self.verdicts), numbers[0]
        ruling = self.values.judge(index, has_slipped=self._has_slipped)
        fault = self._arithmetic(index, numbers, ruling)
        is_product = not set(set_up.text).isdisjoint("*/×x(^") and not set_up.bare
        if is_product and ruling.verdict != "wrong" and not (fault or self._has_slipped):
            ruling = self.values.closely(index, self._amount(index, set_up)) or ruling
        if ruling.verdict == "wrong" and not fault:
            is_chain = len(numbers) > 1 and not set_up.bare
            remark = messages.of_answer(script, index, ruling.due.value, ruling.source, is_set_up=is_chain)
            fault = self._mark(set_up.line, "wrong", remark)
        if fault:
            later: Verdict = "follow-through" if index in script.wrong else "correct"
            marks = [LineMark(side.line, later if side.line > fault.line else "correct") for side in numbers]
            marks.append(fault)
        else:
            marks = [self._mark(side.line, ruling.verdict) for side in numbers[:-1]]
            marks.append(self._mark(numbers[-1].line, ruling.verdict, (ruling.note,)))
        self.verdicts.append(marks[-1].verdict)
        self.values.keep(index, ruling._replace(verdict=marks[-1].verdict))
        if not (answer := script.answers[index]).directed:
            self.known[answer.quantity] = Number(answer.value, answer.rounding)
        return marks

    def _arithmetic(self, index: int, numbers: list[Side], ruling: Ruling) -> LineMark | None:
        for before, after in pairwise(numbers):
            if not self._comes_to(before, after, any_sign=ruling.verdict != "wrong"):
                dues = (ruling.due, *map(Amount, self.script.rights[index]))
                is_right = any(meets(self._amount(index, before), due, 0.01) for due in dues)
                fault = Fault(
                    before.text, after.constant.value, before.constant.value, after.constant.rounding
                )
                in_numbers = self.sums.in_numbers and "EI" not in before.text + after.text
                remark = messages.of_arithmetic(fault, is_set_up_right=is_right, in_numbers=in_numbers)
                return self._mark(after.line, "wrong", remark)
        return None

    def _comes_to(self, before: Side, after: Side, *, any_sign: bool) -> bool:
        """A size may be worked first and given its sign after, and EI may be left understood."""
        value, result, rounding = before.constant.value, after.constant.value, after.constant.rounding
        rigidity = self.script.reference.rigidity
        scales = [1.0] if before.times_rigidity == after.times_rigidity else [1.0, rigidity, 1 / rigidity]
        scales += [-scale for scale in scales if any_sign and not before.bare]
        gap, scale = min((abs(scale * value - result), abs(scale)) for scale in scales)
        allowed = 1.02 * rounding + min(rounding, 0.01 * abs(result)) + 1e-9 * (not result)
        allowed += (self.script.tolerance or _ARITHMETIC) * abs(result)
        return gap <= allowed or gap <= allowed + scale * self._rounding(before)

    def _amount(self, index: int, side: Side) -> Amount:
        unit = self.script.factors[index] / self.script.answers[index].scale
        return Amount(side.constant.value, self._rounding(side)).times(Amount(unit))

    def _rounding(self, side: Side) -> float:
        return side.constant.rounding if side.bare else rounding_of_sum(side, self._sides, self._sizes)

    @cached_property
    def _sizes(self) -> list[float]:
        """What a set-up may quote: their values, and any end forces that they did not write down."""
        reference, answers = self.script.reference, self.script.answers
        sizes = [answer.value * answer.scale for answer in answers]
        for kind, ours in (
            ("moment", reference.results.end_moments),
            ("shear", reference.results.end_shears),
        ):
            if all(answer.quantity.kind != kind for answer in answers):
                sizes += map(reference.problem.estimate, ours.values())
        return sizes
