"""Marks the value that a line gives a name, against the student's equations and values above it."""

from collections.abc import Iterator, Mapping
from itertools import chain
from math import inf
from typing import NamedTuple

from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.follow_through import FollowThrough
from handcalc.tutor.marking.quantities import Answer, Quantity
from handcalc.tutor.marking.working.laws import is_unknown
from handcalc.tutor.marking.working.line_marks import Verdict
from handcalc.tutor.marking.working.matching import leeway
from handcalc.tutor.marking.working.rows import (
    NOTHING,
    ONE,
    Amount,
    combined,
    evaluated,
    solved_for,
    variables,
)
from handcalc.tutor.marking.working.sums import MOST_READINGS, Sums, is_on_the_way

_CLOSE = 5e-4
"""The share of its value that a set-up may be off by, beyond the rounding of the numbers in it."""
_SMALL = 0.005
"""The share of the largest unknown that a small one may be off by, however finely they round."""
_EQUATIONS, _LINES = "your equations", "your lines above"
_NOT_ZERO = "This end carries no moment, so this value is a sign of the slip above."


class Ruling(NamedTuple):
    verdict: Verdict
    due: Amount
    source: str = ""
    """What the due value comes from, unless it is just the right one."""
    note: str = ""
    """What is said beside a value that is not wrong."""


def meets(typed: Amount, due: Amount, share: float = 0.0) -> bool:
    return abs(typed.value - due.value) <= typed.slack + due.slack + share * abs(due.value) + 1e-12


class Values:
    """A value is known by its index in the script, and is in our signs."""

    def __init__(self, sums: Sums) -> None:
        self.sums, self.script, self.ledger, self.laws = sums, sums.script, sums.ledger, sums.laws
        self._following = FollowThrough(self.script)
        self._totals: list[int] = []
        """Those of their table, as further answers of the script that is followed."""

    def take_totals(self, totals: Mapping[Quantity, Amount]) -> None:
        script = self.script
        more = [Answer("", "", moment, *total, directed=True) for moment, total in totals.items()]
        longer = Script(script.reference, [*script.answers, *more], script.convention, script.tolerance)
        self._following = FollowThrough(longer.with_factors(dict(enumerate(script.factors))))
        self._totals = list(range(len(script.answers), len(longer.answers)))
        self.ledger.values |= totals

    def judge(self, index: int, *, has_slipped: bool) -> Ruling:
        """Where their own equations give the value, it is held to them even if it is small."""
        script, typed = self.script, self._typed(index)
        right, is_right = Amount(script.nearest_rights[index]), index not in script.wrong
        if is_right and (has_slipped or script.tolerance is not None or meets(typed, right, 0.01)):
            return Ruling("correct", right)
        if self._following.is_simple_end(index):
            return Ruling("correct", right) if is_right else self._at_simple_end(index, has_slipped)
        if has_slipped and self._adds_their_shares(index):
            return Ruling("follow-through", Amount(typed.value))
        has_route = self.ledger.equations or self._totals or script.answers[index].quantity.side
        dues = self._dues_until(index, typed) if has_route else []
        # The worst case of rounding would excuse almost any value of a small unknown.
        is_small = is_right and is_unknown(script.answers[index].quantity)
        most = max(self.laws.share, _SMALL) * script.largest[index] if is_small else inf
        for due in dues:
            is_met = meets(typed, Amount(due.value, min(due.slack * (1 + is_right), most)))
            if is_met or (has_slipped and script.agrees(index, [due.value])):
                return Ruling("correct" if is_right else "follow-through", due)
        is_theirs = bool(dues) and self._is_in_their_equations(index)
        if is_theirs and not has_slipped:
            return Ruling("wrong", dues[0], _EQUATIONS)
        earlier = [*self._totals, *range(index)]
        above = ["wrong" if has_slipped else "correct"] * len(self._following.script.answers)
        if self._following.verdict(index, earlier, above) != "wrong":
            return Ruling("correct" if is_right else "follow-through", Amount(typed.value))
        value = None if not has_slipped else dues[0].value if dues else self._following.due(index, earlier)
        if value is None or meets(Amount(value), right, 0.002):
            return Ruling("wrong", right)
        return Ruling("wrong", Amount(value), _EQUATIONS if is_theirs else _LINES)

    def _at_simple_end(self, index: int, has_slipped: bool) -> Ruling:
        """A moment there is excused only if it is what a line that is already marked wrong leads to."""
        typed = self._typed(index)
        for due in self._dues_until(index, typed) if has_slipped else ():
            if abs(due.value) > due.slack and (meets(typed, due) or self.script.agrees(index, [due.value])):
                return Ruling("follow-through", due, note=_NOT_ZERO)
        return Ruling("wrong", Amount(self.script.nearest_rights[index]))

    def _adds_their_shares(self, index: int) -> bool:
        """A fixed-end moment may be the sum of the loads' and the settlement's, given above by its name."""
        script, quantity = self.script, self.script.answers[index].quantity
        shares = [script.value(each) for each in range(index) if script.answers[each].quantity == quantity]
        return quantity.kind == "fixed" and len(shares) > 1 and script.agrees(index, [sum(shares)])

    def closely(self, index: int, set_up: Amount) -> Ruling | None:
        """Finds a set-up wrong that is off by less than an answer may be, and by more than its rounding.

        It must be made of the problem's data and of values that they have written.
        """
        script, ledger, quantity = self.script, self.ledger, self.script.answers[index].quantity

        def is_met(due: Amount) -> bool:
            return meets(Amount(abs(set_up.value), set_up.slack), Amount(abs(due.value), due.slack), _CLOSE)

        if script.tolerance is not None or any(is_met(Amount(right)) for right in script.rights[index]):
            return None
        if quantity.kind == "fixed":
            carried = sum(
                row[ONE].slack for key, row in self.sums.typed.items() if key.kind == "fixed" and ONE in row
            )
            due = Amount(script.nearest_rights[index], carried)
            return None if is_met(due) else Ruling("wrong", due)
        is_shown = script.reference.is_statics or self._totals or ledger.equations
        by_statics = (
            due for name in variables(self.sums.meaning(quantity)) for due in ledger.by_statics(name)
        )
        if not (is_shown or any(map(is_unknown, ledger.values)) or any(by_statics)):
            return None
        dues = []
        for due in self._dues(index):
            if is_met(due):
                return None
            dues.append(due)
        return Ruling("wrong", dues[0], _LINES) if dues else None

    def keep(self, index: int, ruling: Ruling) -> None:
        """They go on with it as typed, or with the number that it was rounded from."""
        script, ledger, due = self.script, self.ledger, ruling.due
        quantity, value = script.answers[index].quantity, script.value(index)
        is_wrong = ruling.verdict == "wrong"
        slack = self.laws.share * abs(value) if is_wrong else abs(value - due.value) + due.slack
        said = {ONE: Amount(value, min(script.rounding(index), slack))}
        is_astray = is_wrong or index in script.wrong
        is_known = quantity.kind == "chord" and not variables(self.laws.meaning(quantity))
        if is_known or is_on_the_way(quantity):
            self.sums.take(quantity, said)
            if quantity.kind == "fixed" and is_astray:
                ledger.readings = MOST_READINGS
        elif len(names := variables(meaning := self.sums.meaning(quantity))) == 1:
            [key] = names
            ledger.values.pop(key, None)
            ledger.values[key] = solved_for(combined([(1, meaning), (-1, said)]), key).get(ONE, NOTHING)
            if is_astray and key not in ledger.forms and self.laws.is_static(key):
                ledger.given[key] = ledger.values[key].value

    def _typed(self, index: int) -> Amount:
        script = self.script
        value, rounding = script.value(index), script.rounding(index)
        near_zero = min(rounding, 0.015 * script.largest[index]) * (script.tolerance is None)
        return Amount(value, max(leeway(value, rounding, script.tolerance), near_zero))

    def _is_in_their_equations(self, index: int) -> bool:
        names = variables(self.sums.meaning(self.script.answers[index].quantity))
        return all(any(name in law.row for law in self.ledger.equations) for name in names)

    def _dues_until(self, index: int, typed: Amount) -> list[Amount]:
        """A way in which rounding grows far more than in the others is not allowed that growth."""
        dues = []
        for due in self._dues(index):
            dues.append(due)
            if meets(typed, Amount(due.value)):
                break
        least = min((due.slack for due in dues), default=0.0)
        return [Amount(due.value, min(due.slack, 3 * least)) for due in dues]

    def _dues(self, index: int) -> Iterator[Amount]:
        """By each way in which it may have been found from the lines above, the most direct first."""
        ledger, meaning = self.ledger, self.sums.meaning(self.script.answers[index].quantity)
        names = variables(meaning)
        if len(names) == 1 and (place := min(names)).side:
            yield from chain(ledger.from_one_line(place), ledger.by_statics(place))
        if not names or any(name.side or name.kind in ("peak", "torque") for name in names):
            return
        found = ledger.solutions(names, afresh=True)
        if len(names) == 1:
            [key] = names
            found = chain(
                ({key: value} for value in ledger.from_one_line(key)),
                found,
                ({key: value} for value in ledger.by_statics(key)),
            )
        yield from filter(None, (evaluated(meaning, values) for values in chain(found, [ledger.values])))
