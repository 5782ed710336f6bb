"""Whether a value comes from the student's own earlier values, by any route that a tutor would allow."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import combinations, islice

from handcalc.mechanics.kinematics.movements import rigid_ends
from handcalc.steps.closing.requested_results import restrains
from handcalc.steps.method import Stage
from handcalc.trace.forms import Unworkable, Value, number, solve
from handcalc.trace.rules import System
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.quantities import ON_THE_WAY, STAGE, Quantity
from handcalc.tutor.marking.relations import Relation, Relations
from handcalc.tutor.marking.reworked import Reworked, reworked

Given = Mapping[Quantity, float]
Route = Callable[[Given], list[float]]
"""From the student's values to each reading of the one that is sought."""

_MOST_CARRIED = 0.02
"""The share of a value that its rounding is taken to be, at most, when it is carried on."""
_WITHIN_REACH = 0.2
"""A route that misses by more than this share of the largest value is not saved by any rounding."""
_MOST_GROWTH = 4
"""Rounding in right values may put a later one out by this many times the usual tolerance."""
_MOST_CHOICES = 30
_NUDGE = 1e-3


def stage_of(script: Script, index: int) -> float:
    """Where an answer comes in the student's method. The chord rotation of a settlement is known at once."""
    quantity, reference = script.answers[index].quantity, script.reference
    if quantity.kind == "chord":
        member = reference.problem.member(quantity.end)
        if not reference.kinematics.chord_rotation(member).terms:
            return 0
    if quantity.kind == "other" and quantity.near.startswith("theta"):
        quantity = quantity._replace(kind="rotation")  # about one of a grid's axes
    is_at_support = not quantity.side and quantity.near in reference.problem.supports
    if (
        is_at_support
        and quantity.kind in ("bending", "couple")
        and reference.possible_methods[0].works_in_sagging
    ):
        return STAGE["moment"] - 0.5
    if quantity.stage == STAGE["vertical"] and _reactions_come_first(script):
        return STAGE["moment"] - 0.5
    if quantity.stage == STAGE["rotation"] and not _solves_for_movements(script):
        return STAGE["position"] - 0.5
    return quantity.stage


def _solves_for_movements(script: Script) -> bool:
    return (Stage.FIXED_END_MOMENTS | Stage.UNKNOWNS) in script.reference.possible_methods[0].stages


def _reactions_come_first(script: Script) -> bool:
    """They do in statics. Once redundants are known, the student may go on to them or to the moments."""
    method = script.reference.possible_methods[0]
    if method.works_in_sagging:
        return False
    if method.determinate_only or Stage.FIXED_END_MOMENTS in method.stages or method.estimate:
        return method.determinate_only
    stages = (answer.quantity.stage for answer in script.answers)
    return next((s for s in stages if STAGE["moment"] <= s <= STAGE["vertical"]), 0) == STAGE["vertical"]


class FollowThrough:
    """Answers are known by their index in the script."""

    def __init__(self, script: Script) -> None:
        self.script, self.reference = script, script.reference
        self.relations = Relations(script.reference)

    @cached_property
    def workings(self) -> list[Reworked]:
        """Of the likeliest method, and of any other whose answers would look the same."""
        methods, sign = self.reference.possible_methods, self.script.convention.of_rotations
        alike = [method for method in methods if method.stages == methods[0].stages]
        return [each for method in alike for each in reworked(self.reference, sign, method)]

    @cached_property
    def order(self) -> list[int]:
        """That in which a set of answers was most likely worked, whatever order they are listed in."""
        script = self.script

        def place(index: int) -> tuple[float, bool, int]:
            quantity, within = script.answers[index].quantity, 0
            if quantity.side or self.reference.is_statics or stage_of(script, index) == STAGE["other"]:
                names = [name for form in self.workings[0].readings(quantity)[:1] for name in form.terms]
                rules = list(self.workings[0].book.rules)
                within = max(map(rules.index, names), default=len(rules))
            return stage_of(script, index), index in script.wrong, within

        return sorted(range(len(script.answers)), key=place)

    def verdicts(self) -> list[str]:
        """For answers in no particular order."""
        verdicts = ["correct"] * len(self.script.answers)
        for place, index in enumerate(self.order if self.script.wrong else ()):
            verdicts[index] = self.verdict(index, self.order[:place], verdicts)
        return verdicts

    def verdict(self, index: int, earlier: Sequence[int], verdicts: Sequence[str] | None = None) -> str:
        """A value that is off only by the rounding of right ones is correct."""
        if index not in self.script.wrong:
            return "correct"
        if not self.follows(index, earlier):
            return "wrong"
        astray = (verdicts[i] != "correct" if verdicts else i in self.script.wrong for i in earlier)
        if any(astray):
            return "follow-through"
        right = self.script.nearest_rights[index]
        is_near = abs(self.script.value(index) - right) <= _MOST_GROWTH * self.script.allowed(index, right)
        return "correct" if is_near and self.script.tolerance is None else "wrong"

    def follows(self, index: int, earlier: Sequence[int]) -> bool:
        """From the answers that are `earlier`. Of two values for one quantity, the later counts."""
        script = self.script
        quantity, value = script.answers[index].quantity, script.value(index)
        if not earlier or self.is_simple_end(index):
            return False
        given, near_misses = self._given(earlier), []
        if quantity in given and script.agrees(index, [given[quantity]]):
            return True
        given.pop(quantity, None)
        size = max(abs(value), script.largest[index])
        for route in self._routes(index, earlier, given):
            dues = route(given)
            if script.agrees(index, dues):
                return True
            if dues and (gap := abs(script.nearest(index, dues) - value)) <= _WITHIN_REACH * size:
                near_misses.append((gap, route))
        near_misses.sort(key=lambda miss: miss[0])
        return any(self._within_rounding(index, route, earlier, given) for _, route in near_misses[:2])

    def due(self, index: int, earlier: Sequence[int]) -> float | None:
        """What the answer should be from the earlier ones, by the page's own route."""
        quantity, given = self.script.answers[index].quantity, self._given(earlier)
        given.pop(quantity, None)
        found = (self._forward(each, quantity, given, completed=True) for each in self.workings)
        return next((self.script.nearest(index, dues) for dues in found if dues), None)

    def _given(self, earlier: Sequence[int]) -> dict[Quantity, float]:
        return {self.script.answers[index].quantity: self.script.value(index) for index in earlier}

    def is_simple_end(self, index: int) -> bool:
        """Its moment is plainly zero, so it is no excuse that an equation gave something else."""
        quantity = self.script.answers[index].quantity
        problem, joint = self.reference.problem, quantity.near
        if quantity.kind not in ("moment", "bending") or quantity.side or self.relations.right(quantity):
            return False
        alone = len(rigid_ends(problem, joint)) <= 1 and not restrains(problem.support(joint), "moment")
        return alone or quantity.end in problem.hinges

    def _within_rounding(self, index: int, route: Route, earlier: Sequence[int], given: Given) -> bool:
        script = self.script
        if script.tolerance is not None:
            return False
        due, slack = script.nearest(index, route(given)), 0.0
        for quantity, source in {script.answers[i].quantity: i for i in earlier}.items():
            if quantity in given and (step := self._carried_rounding(source)):
                moved = route({**given, quantity: given[quantity] + _NUDGE * step})
                slack += (min((abs(value - due) for value in moved), default=0.0) / _NUDGE) ** 2
        return bool(abs(script.value(index) - due) <= script.allowed(index, due) + slack**0.5)

    def _carried_rounding(self, index: int) -> float:
        """How far the number that they went on with may be from the one that they wrote."""
        script, value = self.script, self.script.value(index)
        most = abs(value - script.nearest_rights[index])
        return min(script.rounding(index), _MOST_CARRIED * abs(value), most)

    def _routes(self, index: int, earlier: Sequence[int], given: Given) -> Iterator[Route]:
        script = self.script
        quantity = script.answers[index].quantity
        stages = {script.answers[i].quantity: stage_of(script, i) for i in earlier}
        astray = {script.answers[i].quantity for i in earlier if i in script.wrong} & given.keys()
        # They may have gone back to earlier values: reactions from their moments, and not from their shears.
        first = min((stages[each] for each in astray), default=max(stages.values()))
        cuts = sorted({stage for stage in stages.values() if stage >= first}, reverse=True)
        kept = [{each for each in given if stages[each] <= cut} for cut in cuts]
        readings = range(3 if any(each.kind == "fixed" for each in astray) else 1)
        yield partial(self._forward, self.workings[0], quantity, completed=True)
        for relation in self.relations.all:
            if quantity in relation.counts and len(relation.counts) > 1:
                yield partial(self._by_relation, relation, quantity, chained=False)
                yield partial(self._by_relation, relation, quantity, chained=True)
        for each in self.workings if astray else self.workings[:1]:
            if not each.readings(quantity):
                continue
            for reading in readings:
                for only in kept:
                    yield partial(self._forward, each, quantity, reading=reading, only=only, completed=True)
                    yield partial(self._forward, each, quantity, reading=reading, only=only)
                yield from self._by_some_equations(each, quantity, given, astray, reading)

    def _forward(
        self,
        working: Reworked,
        quantity: Quantity,
        given: Given,
        *,
        reading: int = 0,
        only: set[Quantity] | None = None,
        completed: bool = False,
    ) -> list[float]:
        """If it is `completed`, an unwritten moment or factor is taken to go with its written partner."""
        taken = {each: value for each, value in given.items() if only is None or each in only}
        taken = self._completed(taken, quantity) if completed else taken
        return working.values(
            quantity, working.reworking(self._replacements(working, taken, reading, quantity))
        )

    def _completed(self, given: Given, without: Quantity) -> dict[Quantity, float]:
        twins = {Quantity("entry", q.far, q.near): value for q, value in given.items() if q.kind == "entry"}
        partners = self.relations.completed(self._as_usual(given), without, most=2, seeded=False)
        kinds = ("moment", "share", "axial")
        return twins | {each: value for each, value in partners.items() if each.kind in kinds} | dict(given)

    def _replacements(
        self, working: Reworked, given: Given, reading: int, sought: Quantity
    ) -> dict[str, Value]:
        """A right factor that belongs to other shortcuts than this working's is left out."""
        fitting = {}
        for quantity, value in given.items():
            is_foreign = quantity.kind in ON_THE_WAY and not _is_near(
                value, working.values(quantity, working.ours)
            )
            if not (is_foreign and _is_near(value, self.reference.right_values(quantity, working.sign))):
                fitting[quantity] = value
        replaced = working.replacements(fitting, reading)
        if sought.kind == "fixed":
            # Its partner may go by the same name on half of a symmetric structure.
            return {name: v for name, v in replaced.items() if not working.readings(sought)[0][name]}
        return replaced

    def _as_usual(self, given: Given) -> dict[Quantity, float]:
        """In the first of their readings, which is the one that the relations are written in."""
        usual = {}
        for quantity, value in given.items():
            if quantity.kind == "share" or (quantity.stage >= STAGE["moment"] and not quantity.side):
                usual[quantity] = value if quantity.kind == "share" else self._reading(quantity, value)
        return usual

    def _reading(self, quantity: Quantity, value: float) -> float:
        rights = self.reference.right_values(quantity, "anticlockwise")
        nearest = min(rights, key=lambda right: abs(right - value))
        return -value if nearest == -rights[0] != 0 else value - nearest + rights[0]

    def _by_relation(
        self, relation: Relation, quantity: Quantity, given: Given, *, chained: bool
    ) -> list[float]:
        """Its other terms are theirs, or are `chained` from theirs by statics, or else are worked forward."""
        values = self._as_usual(given)
        if chained:
            values = self.relations.completed(values, quantity)
        for other in relation.counts.keys() - values.keys() - {quantity}:
            if chained or not (found := self._forward(self.workings[0], other, given, completed=True)):
                return []
            values[other] = found[0]
        due = relation.solved_for(quantity, values)
        if quantity.kind == "share":
            return [due]
        rights = self.reference.right_values(quantity, "anticlockwise")
        return [-due if right == -rights[0] != 0 else due + right - rights[0] for right in rights]

    def _by_some_equations(
        self, working: Reworked, quantity: Quantity, given: Given, astray: set[Quantity], reading: int
    ) -> Iterator[Route]:
        """Once some unknowns have values, the others may come from any of the equations, or from all."""
        [*names] = working.readings(quantity)[0].terms
        system = working.book.found_by.get(names[0])
        if not isinstance(system, System):
            return
        unknowns = {unknown.name for unknown in system.unknowns}
        own = {q for q in given if any(form.terms.keys() & unknowns for form in working.readings(q))}
        for held in dict.fromkeys(map(frozenset, (own, own & astray, ()))):
            only = given.keys() - own | held
            taken = {each: value for each, value in given.items() if each in only}
            free = len(unknowns - working.replacements(taken).keys())
            for chosen in islice(combinations(system.conditions, free), _MOST_CHOICES):
                yield partial(self._solved, working, quantity, system, chosen, reading, only)

    def _solved(
        self,
        working: Reworked,
        quantity: Quantity,
        system: System,
        conditions: Sequence[str],
        reading: int,
        only: set[Quantity],
        given: Given,
    ) -> list[float]:
        taken = {each: value for each, value in given.items() if each in only}
        replaced = self._replacements(working, self._completed(taken, quantity), reading, quantity)
        free = [unknown.name for unknown in system.unknowns if unknown.name not in replaced]
        with suppress(Unworkable):
            theirs = working.reworking(replaced)
            forms = [theirs.form(condition, free) for condition in conditions]
            found = solve(
                [[form[name] for name in free] for form in forms], [-form.constant for form in forms]
            )
            replaced |= zip(free, map(number, found), strict=True)
            return working.values(quantity, working.reworking(replaced))
        return []


def _is_near(value: float, others: Sequence[float]) -> bool:
    return any(abs(value - other) <= _MOST_CARRIED * abs(other) for other in others)
