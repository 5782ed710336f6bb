"""The right values, with each form that a legitimate choice of shortcuts gives them."""

import random
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise, product

from handcalc.algebra import Expr, Rational, S, Samples, estimate, tidy
from handcalc.basics.choices import shortcuts_in
from handcalc.documents.choosing import choose_method, usual_method
from handcalc.documents.solving import options_from, run
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.movements import Kinematics
from handcalc.mechanics.results import Results
from handcalc.mechanics.shortcuts.symmetry import find_symmetry
from handcalc.methods import AUTO, METHODS, name_of
from handcalc.model import End, Problem, Sense
from handcalc.reading.document.sources import Source
from handcalc.sheet import Notation, Options
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Stage
from handcalc.trace.formula import Symbol
from handcalc.tutor.marking.answers.names import Names
from handcalc.tutor.marking.model import PATHS, Model
from handcalc.tutor.marking.places import AskedPlaces
from handcalc.tutor.marking.quantities import FAMILY, ON_THE_WAY, Kind, Quantity
from handcalc.tutor.marking.replay import Attempt, Replay
from handcalc.tutor.marking.statics import sagging_sign
from handcalc.tutor.marking.values import values_of

_REACTIONS = {"horizontal": "x", "vertical": "y", "couple": "moment"}


def _irregular_samples(problem: Problem) -> Samples:
    """Round samples would let a wrong formula pass: wL²/12 is wL/2 when L is 6."""
    orders = [*problem.assumptions, *((S.Zero, member.length) for member in problem.members)]
    for member in problem.members:
        for load in problem.loads_on(member):
            orders += pairwise([S.Zero, *load.terms.positions, member.length])
    chance = random.Random(0)
    for spread in (700, 700, 700, 700, 300, 300, 100, 100, 30):
        trial = {
            n: v * Rational(1000 + chance.randint(spread // 3, spread), 1000)
            for n, v in problem.samples.items()
        }
        if all(estimate(larger - smaller, trial) >= 0 for smaller, larger in orders):
            return trial
    return problem.samples


class Reference:
    """Every value is at the sample values, and anticlockwise."""

    def __init__(
        self,
        problem: Problem,
        method: str | None,
        style: Source | None = None,
        redundants: str | Collection[str] | None = None,
    ) -> None:
        self._asked = problem, method, style
        self.problem = problem = replace(problem, samples=_irregular_samples(problem))
        self.is_named = bool(method) and name_of(method) != AUTO
        self._method = choose_method(problem, method, {} if self.is_named else {"redundants": redundants})
        self.method, self.is_statics = self._method.name, self._method.determinate_only
        options = options_from(self._method.sign, style, redundants=redundants)
        self.style, self.redundants = options.style, options.redundants
        self.notation = Notation(problem, self.style)
        self.rigidity = problem.estimate(self.notation.reference_value)
        self._worked: dict[tuple[str, str, str], EngineResult] = {}
        rounds = self._method.iterates and self._method.applies(problem)
        worked = self.worked(method=usual_method(problem).name if rounds else self.method)
        self.results: Results = worked.results
        self.kinematics = (
            Kinematics(problem, Sense.ANTICLOCKWISE, (), {})
            if problem.is_grid
            else kinematics_of(problem, Sense.ANTICLOCKWISE)
        )
        self.places = AskedPlaces(problem, self.results)
        self.names = Names(self.kinematics, lambda: self.worked().trace.quantities, self.places)
        self.model = None if self._method.estimate or not problem.is_plain else Model(self.kinematics)
        self._offsets: dict[Quantity, float] = {}

    def releasing(self, redundants: Collection[str]) -> "Reference":
        return Reference(*self._asked, redundants)

    def by_usual_method(self) -> "Reference":
        problem, _, style = self._asked
        return Reference(problem, usual_method(problem).name, style)

    def worked(self, sign: str = "anticlockwise", shortcuts: str = "all", method: str = "") -> EngineResult:
        key = (method or self.method, sign, shortcuts)
        if key not in self._worked:
            options = Options(
                replace(self.style, sign=sign), shortcuts_in(shortcuts), redundants=self.redundants
            )
            self._worked[key] = run(self.problem, key[0], options)
        return self._worked[key]

    @cached_property
    def replays(self) -> dict[str, Replay]:
        return {path: Replay(self.model, Attempt(self.model, path)) for path in PATHS} if self.model else {}

    def exact(self, quantity: Quantity) -> Expr | None:
        """Of a result."""
        if quantity.side:
            return next(iter(self.places.values(quantity)), None)
        results, kind, joint = self.results, quantity.kind, quantity.near
        of_ends = {"moment": results.end_moments, "shear": results.end_shears, "axial": results.axial_forces}
        if kind in of_ends:
            return of_ends[kind][quantity.end]
        if kind in _REACTIONS:
            return results.reactions[joint][_REACTIONS[kind]]
        if kind == "torque":
            return results.torques[quantity.end] if quantity.far else results.reactions[joint]["torque"]
        if kind == "bending":
            end = self.problem.ends_at(joint)[0]
            return sagging_sign(self.problem, end) * results.end_moments[end]
        if kind in ("x", "y", "rotation") and not quantity.far:
            return results.displacements[joint].get(kind)
        return None

    def moves_as_inverse(self, quantity: Quantity) -> bool:
        """Whether a movement is a multiple of 1/EI, for an EI that has no value."""
        reference, moved = self.notation.reference_value, self.results.displacements
        if quantity.side:
            sizes = [size for size in self.places.values(quantity) if size != 0]
        else:
            joints = [quantity.near, *filter(None, [quantity.far])]
            sizes = [size for joint in joints for size in moved[joint].values() if size != 0]
        return bool(reference.free_symbols) and not any(
            tidy(size * reference).has(reference) for size in sizes
        )

    def values(self, quantity: Quantity, replay: Replay) -> list[float]:
        """A replay gives the change in a result. The solution itself gives the value that it changes."""
        found = values_of(quantity, replay)
        if quantity.kind in ON_THE_WAY or not found:
            return found
        if quantity not in self._offsets:
            exact, plain = self.exact(quantity), values_of(quantity, self.replays["none"])
            self._offsets[quantity] = 0.0 if exact is None else self.problem.estimate(exact) - plain[0]
        return [value + self._offsets[quantity] for value in found]

    def right_values(self, quantity: Quantity, sign: str) -> list[float]:
        """The usual one first. A name from the method's own working is in the signs of that working."""
        if quantity.side:
            return [self.problem.estimate(value) for value in self.places.values(quantity)]
        if quantity.kind == "other":
            return [self.problem.estimate(found.value) for found in self.in_working(quantity.near, sign)]
        if quantity.kind == "entry":
            return list(self._from_working(quantity))
        if not self.model:
            return self._without_a_model(quantity)
        if quantity.kind not in ON_THE_WAY:
            return self.values(quantity, self.replays["none"])
        return [
            *(v for replay in self.replays.values() for v in values_of(quantity, replay)),
            *self._of_half(quantity),
        ]

    def in_working(self, name: str, sign: str) -> list[Symbol]:
        """P_B stands for the force on either of a grid's beams at B."""
        return [
            found
            for shortcuts in (("all", "none") if self._method.takes_shortcuts else ("all",))
            for own, found in self.worked(sign, shortcuts).trace.found.items()
            if own == name or (name.startswith("P_") and own.startswith(f"{name}_"))
        ]

    def _without_a_model(self, quantity: Quantity) -> list[float]:
        problem, joint = self.problem, quantity.near
        if quantity.kind == "deflection":
            x, y = (problem.estimate(self.results.displacements[joint][way]) for way in "xy")
            return [size for size in (y, -y, x) if size] or [0.0]
        if quantity.kind == "rotation" and quantity.far:
            name = self.notation.of_end("θ", quantity.end).name
            return [problem.estimate(found.value) for found in self.in_working(name, "anticlockwise")]
        if (exact := self.exact(quantity)) is None:
            return list(self._from_working(quantity))
        size = problem.estimate(exact)
        # An arch's thrust is usually taken as positive inward at both springings.
        inward = quantity.kind == "horizontal" and not problem.is_grid and not problem.is_plain
        return [size, abs(size)] if inward else [size]

    def _from_working(self, quantity: Quantity) -> Iterator[float]:
        methods = [self.method]
        if quantity.kind == "entry":
            name = f"K_{quantity.near}_{quantity.far}"
            if Stage.STIFFNESS_MATRIX not in self._method.stages:
                methods = [method.name for method in METHODS if Stage.STIFFNESS_MATRIX in method.stages]
        elif quantity.kind == "peak":
            name = self.notation.of_end("M", self.problem.member(quantity.end).key, suffix="max").name
        elif quantity.kind == "fixed":
            name = self.notation.of_end("FEM", quantity.end).name
        else:
            return
        for method, shortcuts, sign in product(methods, ("all", "none"), ("anticlockwise", "clockwise")):
            if (value := self.worked(sign, shortcuts, method).trace.quantities.get(name)) is not None:
                yield self.problem.estimate(value)
        if quantity.kind == "entry":
            yield from (value for replay in self.replays.values() for value in values_of(quantity, replay))

    @cached_property
    def _halves(self) -> list[tuple[dict[End, tuple[End, int]], Replay]]:
        """With each end's name in the half, and the sign of its moment there."""
        symmetry = None if self.problem.stretches else find_symmetry(self.problem)
        if symmetry is None:
            return []
        model = Model(kinematics_of(symmetry.half, Sense.ANTICLOCKWISE))
        left = {end: (end, 1) for end in model.ends} | {end: (cut, 1) for end, cut in symmetry.cuts.items()}
        whole = {end: place for end, place in left.items() if set(end) <= self.problem.joints.keys()}
        ends = {symmetry.mirror.of(end): (own, -symmetry.parity) for end, (own, _) in whole.items()} | whole
        return [(ends, Replay(model, Attempt(model, path))) for path in PATHS]

    def _of_half(self, quantity: Quantity) -> Iterator[float]:
        for ends, replay in self._halves:
            if quantity.end in ends:
                end, sign = ends[quantity.end]
                values = values_of(Quantity(quantity.kind, *end), replay)
                yield from (value * (sign if quantity.kind == "fixed" else 1) for value in values)

    def largest(self, kind: Kind) -> float:
        """Of its kind, for judging a value that is near zero."""
        results, family = self.results, FAMILY.get(kind, kind)
        if family == "fixed" and self.model:
            return max((float(abs(r.held).max(initial=0)) for r in self.replays.values()), default=0.0)
        parts = {"vertical": "xy", "x": "xy", "rotation": ["rotation"]}.get(family, ())
        at_joints = results.reactions if family == "vertical" else results.displacements
        of_ends = {"moment": results.end_moments, "shear": results.end_shears, "axial": results.axial_forces}
        values = [
            *of_ends.get(family, {}).values(),
            *(each[p] for each in at_joints.values() for p in parts if p in each),
        ]
        return max((abs(self.problem.estimate(value)) for value in values), default=0.0)
