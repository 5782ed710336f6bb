"""Works out what each slip would make of a student's answers, within a bounded effort."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from handcalc.basics.choices import shortcuts_in
from handcalc.basics.errors import HandcalcError
from handcalc.documents.solving import run
from handcalc.model import Problem
from handcalc.sheet import Options
from handcalc.steps.method import Method, Stage
from handcalc.trace.forms import Unworkable, number
from handcalc.trace.reworking import Reworking, Rulebook
from handcalc.trace.rulebook import worked
from handcalc.tutor.marking.evidence import Values
from handcalc.tutor.marking.quantities import ON_THE_WAY, Quantity
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.reworked import Reworked, reworked
from handcalc.tutor.marking.slips import every_slip
from handcalc.tutor.marking.slips.change import Change
from handcalc.tutor.marking.slips.entry import Places, Slip
from handcalc.tutor.marking.slips.one_number import Family, families

PROBE = 1.1
_RULES_REWORKED = 250_000
_RULES_SOLVED = 1500
"""A large structure is tried with its likeliest slips alone. Both bounds count rules, in all."""


class Trial(NamedTuple):
    places: Places
    slips: tuple[Slip, ...]
    values: Values


class Trials:
    def __init__(self, reference: Reference, quantities: Sequence[Quantity], sign: str) -> None:
        self.reference, self.quantities, self._sign = reference, quantities, sign
        self.workings = [Places(each) for method in self._methods() for each in self._reworked(method)]
        self._size = max((len(places.book.rules) for places in self.workings), default=0) or 1
        self.most = _RULES_REWORKED // self._size
        self._plain = {places: self._read(places, places.ours) for places in self.workings}
        self._solved: list[tuple[Places, Problem, Values | None]] = []

    def _methods(self) -> list[Method]:
        """A matrix method has no slip of its own, so it is tried only if it is the likeliest."""
        first, *others = self.reference.possible_methods
        return [first, *(method for method in others if Stage.STIFFNESS_MATRIX not in method.stages)]

    def _reworked(self, method: Method) -> Iterator[Reworked]:
        """Nobody who has a shortcut for an overhang treats it as a span."""
        choices = reworked(self.reference, self._sign, method)
        cuts = [each for each in choices if each.working.ideal and each.working.ideal.overhangs]
        for each in cuts or choices:
            with suppress(HandcalcError):
                if each.book.rules:
                    yield each

    @cached_property
    def _slips(self) -> list[tuple[Places, Slip]]:
        return sorted(every_slip(self.workings), key=lambda pair: pair[1].cost)

    @cached_property
    def of_rules(self) -> list[Trial]:
        return self._tried([pair for pair in self._slips if not pair[1].change.problem][: self.most])

    @cached_property
    def of_other_problems(self) -> list[Trial]:
        return self._tried([pair for pair in self._slips if pair[1].change.problem])

    @cached_property
    def of_one_number(self) -> list[tuple[Family, Trial]]:
        """Each with its number `PROBE` times what it should be."""
        every = ((places, family) for places in self.workings for family in families(places))
        tried = ((family, self.of(places, family(PROBE))) for places, family in islice(every, self.most))
        return [(family, trial) for family, trial in tried if trial]

    def _tried(self, slips: list[tuple[Places, Slip]]) -> list[Trial]:
        return [trial for places, slip in slips if (trial := self.of(places, slip))]

    def of(self, places: Places, *slips: Slip) -> Trial | None:
        """None if the slips change no answer, or leave the working without a solution."""
        change, plain = sum((slip.change for slip in slips[1:]), slips[0].change), self._plain[places]
        try:
            found = (
                self._solve(places, change)
                if change.problem
                else self._read(places, change.reworking(places.book))
            )
        except Unworkable:
            return None
        values = [
            [] if _alike(ours, right) else ours for ours, right in zip(found or plain, plain, strict=True)
        ]
        return Trial(places, slips, values) if any(values) else None

    def _read(self, places: Places, reworking: Reworking) -> Values:
        readings = map(places.reworked.readings, self.quantities)
        return [[number(worked(form, reworking.value)) for form in forms] for forms in readings]

    def _solve(self, places: Places, change: Change) -> Values | None:
        assert change.problem
        known = (each for each in self._solved if each[0] is places and each[1] == change.problem)
        if not (solved := next(known, None)):
            if len(self._solved) * self._size > _RULES_SOLVED:
                return None
            self._solved.append(solved := (places, change.problem, self._of_problem(places, change.problem)))
        if solved[2] is None:
            return None
        return [
            [right + change.share * (value - right) for value, right in zip(ours, plain, strict=False)]
            for ours, plain in zip(solved[2], self._plain[places], strict=True)
        ]

    def _of_problem(self, places: Places, problem: Problem) -> Values | None:
        """A result that the other problem does not have, such as the moment at a pin, is zero."""
        reference, working = self.reference, places.reworked.working
        style = replace(reference.style, sign="anticlockwise")
        options = Options(
            style, shortcuts_in(working.shortcuts) - {"symmetry"}, redundants=reference.redundants
        )
        try:
            theirs = Reworking(Rulebook(run(problem, working.method.name, options).trace.rules))
        except HandcalcError:
            return None

        def value(name: str) -> float:
            return theirs.value(name) if name in theirs.book.rules else 0.0

        return [
            [
                number(worked(form, value))
                for form in places.reworked.readings(quantity)
                if quantity.kind not in ON_THE_WAY or form.terms.keys() <= theirs.book.rules.keys()
            ]
            for quantity in self.quantities
        ]


def _alike(first: list[float], second: list[float]) -> bool:
    return all(abs(a - b) <= 1e-7 * abs(b) + 1e-12 for a, b in zip(first, second, strict=False))
