"""Works out what each slip would make of a student's answers, within a bounded effort."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from handcalc.basics.errors import HandcalcError
from handcalc.methods import METHODS
from handcalc.steps.method import Method, Stage
from handcalc.trace.forms import Unworkable, number
from handcalc.trace.reworking import Reworking, Rulebook
from handcalc.trace.rulebook import worked
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.evidence import Values
from handcalc.tutor.marking.quantities import ON_THE_WAY, Quantity
from handcalc.tutor.marking.reworked import Reworked, reworked
from handcalc.tutor.marking.slips import every_slip
from handcalc.tutor.marking.slips.change import Change
from handcalc.tutor.marking.slips.entry import Places, Slip
from handcalc.tutor.marking.slips.one_number import Family, families

PROBE = 1.1
_RULES_REWORKED = 250_000
"""In all. A large structure is tried with its likeliest slips alone."""


class Trial(NamedTuple):
    places: Places
    slips: tuple[Slip, ...]
    values: Values


class Trials:
    def __init__(self, script: Script) -> None:
        self.reference = reference = script.reference
        self.quantities, self._sign = [a.quantity for a in script.answers], script.convention.of_rotations
        self._theirs = {
            answer.quantity: answer.value * (not script.agrees(index, [0.0]))
            for index, answer in enumerate(script.answers)
        }
        first, *others = reference.possible_methods
        # A matrix method has no slip of its own, so it is tried only if it is the likeliest.
        methods = [first, *(method for method in others if Stage.STIFFNESS_MATRIX not in method.stages)]
        self._own = [Places(each) for method in methods for each in self._reworked(method)]
        self._entries = self._entries_in(self._own[0].book) if self._own else {}
        self._slipping, self._quicker = self._own + self._by_members(first), self._for_results()
        self.workings = [*self._slipping, *filter(None, [self._quicker])]
        self.most = _RULES_REWORKED // max((len(places.book.rules) for places in self.workings), default=1)
        self._plain = {places: self._read(places, places.ours) for places in self.workings}
        self._sources = {places: self._sources_in(places) for places in self.workings}

    def _reworked(self, method: Method) -> Iterator[Reworked]:
        """Nobody who has a shortcut for an overhang treats it as a span."""
        choices = reworked(self.reference, self._sign, method)
        cuts = [each for each in choices if each.working.ideal and each.working.ideal.overhangs]
        for each in cuts or choices:
            with suppress(HandcalcError):
                if each.book.rules:
                    yield each

    @cached_property
    def _twin(self) -> Method | None:
        """The method whose rules are the members' own equations."""
        stages, problem = Stage.FIXED_END_MOMENTS | Stage.UNKNOWNS, self.reference.problem
        return next((each for each in METHODS if each.stages == stages and each.applies(problem)), None)

    def _by_members(self, method: Method) -> list[Places]:
        """A matrix's rules have its entries alone. The members' equations say what each entry is made of."""
        if Stage.STIFFNESS_MATRIX not in method.stages or not self._twin:
            return []
        if method.takes_shortcuts:
            return [Places(each) for each in self._reworked(self._twin)]
        return [Places(reworked(self.reference, self._sign, self._twin)[-1])]

    def _for_results(self) -> Places | None:
        """Redundants are slow to solve again for each load, and results alone are the same by any method."""
        has_redundants = self._own and self._own[0].equations("compatibility")
        if not has_redundants or not self._twin or any(each.kind == "other" for each in self.quantities):
            return None
        choices = map(Places, self._reworked(self._twin))
        return next((places for places in choices if places.ideal and not places.ideal.symmetry), None)

    def _entries_in(self, book: Rulebook) -> dict[Quantity, tuple[str, str]]:
        """Each entry that the student gives of a joint's row, as its equation and its unknown."""
        joints = (rule for rule in book.conditions.values() if rule.condition == "joint")
        products = ((rule.name, term.uses) for rule in joints for term in rule.terms if len(term.uses) == 2)
        places = {entry: (name, unknown) for name, (entry, unknown) in products}
        names = {q: f"K_{q.near}_{q.far}" for q in self.quantities if q.kind == "entry"}
        return {quantity: places[name] for quantity, name in names.items() if name in places}

    def _sources_in(self, places: Places) -> set[str]:
        """The rules that the answers depend on."""
        forms = (form for quantity in self.quantities for form in places.reworked.readings(quantity))
        waiting, found = [name for form in forms for name in form.terms], set[str]()
        waiting += [name for name, _ in self._entries.values() if name in places.book.rules]
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += places.book.uses(name)
        return found

    @cached_property
    def written_names(self) -> set[str]:
        """The rules whose values the student gives on the way to the results."""
        own = [each for each in self.quantities if each.kind in (*ON_THE_WAY, "other")]
        readings = (places.reworked.readings(each) for places in self.workings for each in own)
        return {name for forms in readings for form in forms for name in form.terms}

    @cached_property
    def _slips(self) -> list[tuple[Places, Slip]]:
        return sorted(every_slip(self._slipping, self._quicker), key=lambda pair: pair[1].cost)

    @cached_property
    def of_rules(self) -> list[Trial]:
        return self._tried([pair for pair in self._slips if not pair[1].change.problem][: self.most])

    @cached_property
    def of_other_problems(self) -> list[Trial]:
        return self._tried([pair for pair in self._slips if pair[1].change.problem])

    @cached_property
    def of_one_number(self) -> list[tuple[Family, Trial]]:
        """Each with its number `PROBE` times what it should be."""
        shows_shortcuts = any(quantity.kind in ON_THE_WAY for quantity in self.quantities)
        shows_forces = any(each.kind in ("shear", "vertical", "horizontal") for each in self.quantities)
        method = self.reference.possible_methods[0]
        own = [p for p in self._own if p.reworked.working.method is method or p.book.distributions]
        firsts = {places.reworked.working.method: places for places in reversed(own)}.values()
        workings = [places for places in own if shows_shortcuts or places in firsts or len(own) <= 3]
        every = ((places, family) for places in workings for family in families(places, shows_forces))
        tried = ((family, self.of(places, family(PROBE))) for places, family in islice(every, self.most))
        return [(family, trial) for family, trial in tried if trial]

    def _tried(self, slips: list[tuple[Places, Slip]]) -> list[Trial]:
        return [trial for places, slip in slips if (trial := self.of(places, slip))]

    def of(self, places: Places, *slips: Slip) -> Trial | None:
        """None if the slips change no answer, or leave the working without a solution."""
        change, plain = sum((slip.change for slip in slips[1:]), slips[0].change), self._plain[places]
        if not change.touches(self._sources[places]):
            return None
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
        values = [[number(worked(form, reworking.value)) for form in forms] for forms in readings]
        for quantity, own in zip(self.quantities, values, strict=True) if self._entries else ():
            equation, unknown = self._entries.get(quantity, ("", ""))
            if not own and equation in places.book.rules and unknown in places.book.unknowns:
                own.append(reworking.form(equation)[unknown])
        return values

    def _solve(self, places: Places, change: Change) -> Values | None:
        """A result that the other problem does not have, such as the moment at a pin, is zero."""
        assert change.problem
        if not change.only_if(self._theirs) or not (theirs := places.solved(change.problem)):
            return None
        rules, values = theirs.book.rules, []
        for quantity, plain in zip(self.quantities, self._plain[places], strict=True):
            own = []
            for form, right in zip(places.reworked.readings(quantity), plain, strict=False):
                value = number(worked(form, lambda name: theirs.value(name) if name in rules else 0.0))
                is_gone = quantity.kind in ON_THE_WAY and not form.terms.keys() <= rules.keys()
                own.append(right if is_gone else right + change.share * (value - right))
            if quantity.kind == "rotation" and not own:  # of a joint that we hold
                name = places.notation.name("θ", quantity.near).name
                own = [theirs.value(name)] if name in rules else []
            values.append(own)
        return values


def _alike(first: list[float], second: list[float]) -> bool:
    pairs = zip(first, second or [0.0], strict=False)
    return all(abs(a - b) <= 1e-7 * abs(b) + 1e-12 for a, b in pairs)
