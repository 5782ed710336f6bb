"""What a student's equations may be meant for: the rules of our workings, and statics.

Rows are anticlockwise, and in one name for each thing, so that ψ and Δ, or M_A and M_AB, can be compared.
"""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from math import isclose

from handcalc.mechanics.kinematics.movements import Coordinate, Movement, rotation_of
from handcalc.mechanics.kinematics.storeys import by_storey
from handcalc.mechanics.statics.balances import balances_of
from handcalc.mechanics.statics.forces import is_loaded_along, sum_of
from handcalc.methods import METHODS
from handcalc.model import End
from handcalc.steps.closing.requested_results import restrains
from handcalc.steps.method import Stage
from handcalc.trace.forms import Form, Unworkable, as_form
from handcalc.trace.reworking import Reworking
from handcalc.trace.rulebook import worked
from handcalc.tutor.marking.answers.conventions import sagging_sign
from handcalc.tutor.marking.answers.names import MOVEMENTS
from handcalc.tutor.marking.quantities import Kind, Quantity
from handcalc.tutor.marking.redundants import numbers_in
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.reworked import Reworked, reworked
from handcalc.tutor.marking.working.free_bodies import FreeBodies
from handcalc.tutor.marking.working.matching import Law
from handcalc.tutor.marking.working.rows import (
    ONE,
    Amount,
    Row,
    combined,
    evaluated,
    exact,
    solved_for,
    substituted,
    variables,
    without,
)

_TITLES = {
    "joint": "the balance of joint {}",
    "storey": "the shear equation for the movement of {}",
    "compatibility": "the compatibility equation at {}",
}
_FOR_MOVEMENTS = Stage.FIXED_END_MOMENTS | Stage.UNKNOWNS
_DUST = 1e-7


def is_unknown(quantity: Quantity) -> bool:
    """Whether it is a movement or a redundant, which the forces are written in terms of."""
    is_redundant = quantity.near.startswith("X_") and quantity.kind == "other"
    return is_redundant or (quantity.kind in MOVEMENTS and not quantity.side)


class Rules:
    """Those of our workings, with a student's earlier values in place of ours."""

    def __init__(self) -> None:
        self.forms: dict[Quantity, list[Row]] = {}
        """Each force in terms of the unknowns, with each choice of shortcuts."""
        self.conditions: list[Law] = []

    def form(self, quantity: Quantity, unknowns: Collection[Quantity]) -> Row | None:
        """With the shortcuts that someone took who has just these unknowns."""

        def misfit(form: Row) -> tuple[int, int]:
            return len(variables(form).difference(unknowns)), -len(variables(form))

        return min(self.forms.get(quantity, ()), key=misfit, default=None)


class Laws:
    """`named` are the quantities in the student's equations, and `share` is their unseen rounding."""

    def __init__(
        self, reference: Reference, named: Collection[Quantity], sign: str, share: float, *, drifts: bool
    ) -> None:
        self.reference, self.problem, self.sign, self.share = reference, reference.problem, sign, share
        self.kinematics = by_storey(reference.kinematics) if drifts else reference.kinematics
        self._named = named
        self._meanings: dict[Quantity, Row] = {}
        self._rules: dict[object, Rules] = {}

    def right(self, quantity: Quantity) -> float | None:
        return next(iter(self.reference.right_values(quantity, self.sign)), None)

    def rights(self, row: Row) -> dict[Quantity, Amount]:
        found = ((key, self.right(key)) for key in variables(row))
        return {key: Amount(value, self.share * abs(value)) for key, value in found if value is not None}

    def is_zero(self, quantity: Quantity) -> bool:
        right = self.right(quantity)
        return right is not None and abs(right) <= _DUST * self.reference.largest(quantity.kind)

    def is_static(self, quantity: Quantity) -> bool:
        """Whether statics gives it before the unknowns are found, as it does an overhang's moment."""
        return not all(map(variables, self.rules({}, {}).forms.get(quantity, ())))

    def meaning(self, quantity: Quantity) -> Row:
        if quantity not in self._meanings:
            self._meanings[quantity] = self._meaning(quantity)
        return self._meanings[quantity]

    def _meaning(self, quantity: Quantity) -> Row:
        problem, (kind, joint, _, side) = self.problem, quantity
        if side or problem.is_grid or kind == "other":
            return exact({quantity: 1.0})
        if kind in MOVEMENTS:
            moved, drifts = self._movement(quantity), self.kinematics.measured_from
            terms = {
                Quantity(each.direction, each.joint, each.far or drifts.get(each, "")): problem.estimate(
                    count
                )
                for each, count in moved.terms.items()
            }
            return exact(terms | {ONE: problem.estimate(moved.constant)})
        if kind == "axial" and not is_loaded_along(problem, problem.member(quantity.end)):
            return exact({Quantity(kind, *problem.member(quantity.end).key): 1.0})
        if kind == "bending":
            end = problem.ends_at(joint)[0]
            return exact({Quantity("moment", *end): sagging_sign(problem, end)})
        return exact({quantity: 1.0})

    def _movement(self, quantity: Quantity) -> Movement:
        kinematics, (kind, joint, far, _) = self.kinematics, quantity
        if kind == "chord":
            return kinematics.chord_rotation(self.problem.member(quantity.end))
        if kind == "rotation":
            own = Coordinate(joint, "rotation", far)
            is_own = own in kinematics.movements
            return kinematics[own if is_own else rotation_of(self.problem, self.problem.ends_at(joint)[0])]
        x, y = (kinematics[Coordinate(joint, way)] for way in ("x", "y"))
        if kind == "x":
            return x - kinematics[Coordinate(far, "x")] if far else x
        return y if kind == "y" or y.terms or not x.terms else x

    @cached_property
    def _bodies(self) -> FreeBodies | None:
        return None if self.problem.is_grid else FreeBodies(self.problem)

    @cached_property
    def simplest_statics(self) -> list[Law]:
        return self._true(self._bodies.simplest()) if self._bodies else []

    @cached_property
    def statics(self) -> list[Law]:
        parts = self._true(self._bodies.parts()) if self._bodies else []
        return [*self.simplest_statics, *parts, *self._three_moments(), *self._cuts()]

    def _cuts(self) -> Iterator[Law]:
        """To each side of a beam's asked section. The right values give what the loads come to."""
        problem = self.problem
        at = {joint: problem.estimate(problem.position(joint).x) for joint in problem.supports}
        for name in self._named if problem.is_beam else ():
            x = self.reference.places.along_beam(name) if name.kind in ("bending", "shear") else None
            if x is None or any(isclose(x, each) for each in at.values()):
                continue
            for way, side in ((1, "left"), (-1, "right")):
                terms = {name: -1.0}
                for joint in (joint for joint in at if way * (x - at[joint]) > 0):
                    terms[Quantity("vertical", joint)] = way * (1 if name.kind == "shear" else x - at[joint])
                    if name.kind == "bending" and restrains(problem.support(joint), "moment"):
                        terms[Quantity("couple", joint)] = -way
                if total := evaluated(row := exact(terms), self.rights(row)):
                    yield Law(
                        f"the part to the {side} of the section", combined([(1, row), (-1, {ONE: total})])
                    )

    def _three_moments(self) -> Iterator[Law]:
        """Of a continuous beam. The right moments give what its loads and settlements come to."""
        problem = self.problem
        for joint in problem.supports if problem.is_beam and not self.reference.is_statics else ():
            ends, parts = problem.ends_at(joint), []
            is_inner = len(ends) + problem.support(joint).holds_rotation == 2
            for end in ends if is_inner and all(end.far in problem.supports for end in ends) else ():
                member = problem.member(end)
                if member.prismatic and member.flexural_rigidity is not None:
                    size = (
                        problem.estimate(member.length / member.flexural_rigidity) * self.reference.rigidity
                    )
                    near, far = (self.meaning(Quantity("bending", each)) for each in end)
                    parts += [(2 * size, near), (size, far)]
            row = combined(parts)
            if len(parts) == 2 * len(ends) and (total := evaluated(row, self.rights(row))):
                yield Law(f"the three-moment equation at {joint}", combined([(1, row), (-1, {ONE: total})]))

    @cached_property
    def sways(self) -> list[Law]:
        """The equation that goes with each sway, in the end moments."""
        estimate, laws = self.problem.estimate, []
        for unknown, balance in balances_of(by_storey(self.reference.kinematics)).items():
            terms = {Quantity("moment", *end): estimate(count) for end, count in balance.moments.items()}
            row = exact(terms | {ONE: -estimate(sum_of(balance.work))})
            laws += [Law(_TITLES["storey"].format(unknown.joint), row)] * (not unknown.turns)
        return self._true(iter(laws))

    def _true(self, laws: Iterator[Law]) -> list[Law]:
        """An arch's V and N are not square to its chord and along it, so some laws do not hold."""
        kept = []
        for title, row in laws:
            rights = self.rights(row) | {ONE: Amount(1.0)}
            terms = [amount.value * rights[key].value for key, amount in row.items() if key in rights]
            is_balanced = abs(sum(terms)) <= 1e-5 * sum(map(abs, terms)) + 1e-12
            if is_balanced and variables(row) and len(terms) == len(row):
                kept.append(Law(title, combined([(Amount(1.0, self.share / 2), row)])))
        return kept

    @cached_property
    def partners(self) -> dict[Quantity, list[Row]]:
        """Each other name that a force is a multiple of, as M_BC is of M_BA, and R_B may be of X_1."""
        forms = self.rules({}, {}).forms.items()
        rows = [law.row for law in self.simplest_statics]
        rows += [
            {**form, key: Amount(-1.0)}
            for key, each in forms
            for form in each
            if numbers_in(min(form or [ONE]))
        ]
        found: dict[Quantity, list[Row]] = {}
        for row in rows:
            if (
                len(kept := {key: Amount(a.value) for key, a in row.items() if a.value}) == 2
                and ONE not in kept
            ):
                for key in kept:
                    found.setdefault(key, []).append(solved_for(kept, key))
        return found

    @cached_property
    def _workings(self) -> list[Reworked]:
        named, [own, *_] = self._named, self.reference.possible_methods
        methods = [own] if any(numbers_in(each) or each.kind == "entry" for each in named) else []
        if any(each.kind in MOVEMENTS and not each.side for each in named) and not own.estimate:
            fitting = [m for m in METHODS if _FOR_MOVEMENTS in m.stages and m.applies(self.problem)]
            fitting.sort(key=lambda method: (method.iterates, Stage.STIFFNESS_MATRIX in method.stages))
            methods += [method for method in fitting[:1] if method not in methods]
        return [each for method in methods for each in reworked(self.reference, self.sign, method)]

    def rules(
        self, given: Mapping[Quantity, float], chords: Mapping[Quantity, float], reading: int = 0
    ) -> Rules:
        """`chords` are what the student's chord rotations are multiples of ours by."""
        key = (*given.items(), None, *chords.items(), reading)
        if key not in self._rules:
            rules = self._rules[key] = Rules()
            for each in self._workings:
                replaced = each.replacements(given, reading)
                for chord, ratio in chords.items():
                    for name in (name for form in each.readings(chord)[:1] for name in form.terms):
                        if name not in each.book.unknowns:
                            replaced[name] = each.ours.form(name) * ratio
                self._add(rules, each, Reworking(each.book, replaced), self._stiffenings(each, given))
        return self._rules[key]

    def _stiffenings(self, each: Reworked, given: Mapping[Quantity, float]) -> dict[End, float]:
        """What a wrong stiffness is a multiple of ours by, at both ends of its member. No rule names it."""
        ratios: dict[End, float] = {}
        for quantity, value in given.items():
            rights = self.reference.right_values(quantity, self.sign) if quantity.kind == "stiffness" else ()
            if rights and not any(isclose(value, right, rel_tol=0.02) for right in rights):
                ours = next(each.working.values_on_the_way(quantity), 0.0)
                ratios |= dict.fromkeys((quantity.end, quantity.end.other), value / ours) if ours else {}
        return ratios

    def _add(self, rules: Rules, each: Reworked, reworking: Reworking, ratios: Mapping[End, float]) -> None:
        book, moments = each.book, {}
        for quantity in self._forces(each):
            for reading in each.readings(quantity)[:1]:
                with suppress(Unworkable):
                    form = self._row(each, as_form(worked(reading, reworking.form)), {})
                    if quantity.kind == "moment" and quantity.end in ratios:
                        moved = without(form, ONE)
                        form = combined([(1, form), (ratios[quantity.end] - 1, moved)])
                    if form not in rules.forms.setdefault(quantity, []):
                        rules.forms[quantity].append(form)
                    if quantity.kind == "moment":
                        moments[self.reference.notation.of_end("M", quantity.end).name] = quantity
        for name, condition in book.conditions.items():
            if title := _TITLES.get(condition.condition or ""):
                with suppress(Unworkable):
                    opened = [*book.unknowns, *(used for used in condition.uses if used in moments)]
                    row = self._row(each, reworking.form(name, opened), moments)
                    if (law := Law(title.format(condition.place), row)) not in rules.conditions:
                        rules.conditions.append(law)

    def _forces(self, each: Reworked) -> Iterator[Quantity]:
        problem, has_redundants = self.problem, "X_1" in each.book.unknowns
        for member in problem.members:
            yield from (Quantity("moment", *end) for end in member.ends if not member.bar)
            if has_redundants or member.extensible:
                yield Quantity("axial", *member.key)
        kinds: tuple[Kind, ...] = ("vertical", "horizontal", "couple") if has_redundants else ()
        known = {key for law in self.simplest_statics for key in law.row} if kinds else set()
        yield from sorted(key for key in known if key.kind in kinds)

    def _row(self, each: Reworked, form: Form, moments: Mapping[str, Quantity]) -> Row:
        meanings = {
            Quantity("other", name): exact({moments[name]: 1.0})
            if name in moments
            else self.meaning(each.quantity_of(name))
            for name in form.terms
        }
        sizes = {key: abs(form[key.near]) for key in meanings}
        terms = {key: form[key.near] for key, size in sizes.items() if size > 1e-12 * max(sizes.values())}
        constant = form.constant if abs(form.constant) > 1e-11 else 0.0
        return substituted(exact(terms | {ONE: constant}, self.share), meanings)
