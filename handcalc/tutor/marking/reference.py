"""The right values, with each form that a legitimate choice of shortcuts gives them."""

import random
from collections.abc import Collection, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from itertools import groupby, islice, pairwise

from handcalc.algebra import Expr, Rational, S, Samples, estimate, symbol, tidy
from handcalc.basics.choices import shortcuts_in
from handcalc.documents.choosing import choose_method, usual_method
from handcalc.documents.solving import options_from, run
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.movements import Kinematics
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import Piece, crossings, moment_terms, pieces_of, value_at
from handcalc.mechanics.statics.forces import member_loading
from handcalc.methods import AUTO, METHODS, name_of
from handcalc.model import End, Member, Problem, Sense
from handcalc.reading.document.sources import Source
from handcalc.sheet import Notation, Options
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method, Stage
from handcalc.trace.formula import Symbol
from handcalc.tutor.marking.answers.conventions import sagging_sign
from handcalc.tutor.marking.answers.names import Names
from handcalc.tutor.marking.places import AskedPlaces
from handcalc.tutor.marking.quantities import FAMILY, ON_THE_WAY, STAGE_WITH, Kind, Quantity
from handcalc.tutor.marking.workings import Shortcuts, Working, choices_of_shortcuts

_REACTIONS = {"horizontal": "x", "vertical": "y", "couple": "moment"}
_OF_RELEASES = [
    name for i in range(1, 10) for name in (f"X_{i}", f"D_{i}L", *(f"f_{i}{j}" for j in range(i, 10)))
]


def with_redundants() -> list[Method]:
    return [method for method in METHODS if any(option.name == "redundants" for option in method.options)]


COLLAPSE_NAMES = ("load_factor", "M_p_req")
"""All that is marked of a plastic analysis: students number their mechanisms and sections as they please."""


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


def peak_moments(problem: Problem, pieces: list[Piece]) -> list[float]:
    """The greatest moment inside the span first; then the most sagging and the largest anywhere."""
    curve = []
    for piece in pieces:
        counts, start, stop = (
            piece.sampled(problem),
            problem.estimate(piece.start),
            problem.estimate(piece.stop),
        )
        level = crossings([power * count for power, count in enumerate(counts)][1:], start, stop)
        curve += [value_at(counts, x) for x in (start, *level, stop)]
    curve = [value for value, _ in groupby(float(f"{value:.12g}") for value in curve)]
    inside = [b for a, b, c in zip(curve, curve[1:], curve[2:], strict=False) if (b - a) * (c - b) <= 0]
    return [max(each, key=abs) for each in (inside, [max(curve)], curve) if each]


class Reference:
    """Every value is at the sample values, and anticlockwise."""

    def __init__(
        self,
        problem: Problem,
        method: str | None,
        style: Source | None = None,
        redundants: str | Collection[str] | None = None,
    ) -> None:
        self.as_written, self._style = problem, style
        is_plastic = not choose_method(problem, method, {}).elastic
        if is_plastic and symbol("Mp") not in problem.given:
            problem = replace(problem, samples={symbol("Mp"): S(100), **problem.samples})
        self.problem = problem = replace(problem, samples=_irregular_samples(problem))
        self.is_named = bool(method) and name_of(method) != AUTO
        self._method = choose_method(problem, method, {} if self.is_named else {"redundants": redundants})
        self.method, self.is_statics = self._method.name, self._method.determinate_only
        self.possible_methods: tuple[Method, ...] = (self._method,)
        """Those that the student may have used. `inference.with_their_method` settles them."""
        options = options_from(self._method.sign, style, redundants=redundants)
        self.style, self.redundants = options.style, options.redundants
        self.notation = Notation(problem, self.style)
        self.rigidity = problem.estimate(self.notation.reference_value)
        self._of_releases = [] if self.is_named else _OF_RELEASES
        self._worked: dict[tuple[str, str, str], EngineResult] = {}
        self._workings: dict[Method, list[Working]] = {}
        self._choices: list[Shortcuts] = []
        self._rights: dict[Quantity, list[float]] = {}
        self._largest: dict[Kind, float] = {}
        rounds = self._method.iterates and self._method.applies(problem)
        worked = self.worked(method=usual_method(problem).name if rounds else self.method)
        self.results: Results = worked.results
        self.kinematics = (
            Kinematics(problem, Sense.ANTICLOCKWISE, (), {})
            if problem.is_grid
            else kinematics_of(problem, Sense.ANTICLOCKWISE)
        )
        self.places = AskedPlaces(problem, self.results)
        self.names = Names(
            self.kinematics, self._names_in_working, self.places, self.redundants, elastic=not is_plastic
        )

    def releasing(self, redundants: Collection[str]) -> "Reference":
        return Reference(self.as_written, with_redundants()[0].name, self._style, redundants)

    def named(self, method: Method) -> "Reference":
        return Reference(self.as_written, method.name, self._style)

    def without_releases(self) -> "Reference":
        """The same problem, for a student who shows no sign of the force method."""
        plain = copy(self)
        plain._of_releases = []
        return plain.by_one_of(self.possible_methods)

    def by_one_of(self, methods: Sequence[Method]) -> "Reference":
        """The same problem, for a student who used one of these methods, and most likely the first."""
        narrowed = copy(self)
        narrowed.possible_methods, narrowed._method, narrowed._rights = tuple(methods), methods[0], {}
        narrowed.method, narrowed.is_statics = methods[0].name, methods[0].determinate_only
        narrowed.names = Names(self.kinematics, narrowed._names_in_working, self.places, self.redundants)
        return narrowed

    def workings(self, method: Method | None = None) -> list[Working]:
        """One for each choice of shortcuts that makes a difference, the page's own first."""
        method = method or self._method
        if method not in self._workings:
            if method.takes_shortcuts and not self._choices:
                self._choices += choices_of_shortcuts(self.problem)
            self._workings[method] = [
                Working(
                    self.notation,
                    method,
                    each,
                    partial(self.worked, "anticlockwise", each.words, method.name),
                )
                for each in (self._choices if method.takes_shortcuts else [Shortcuts("all")])
            ]
        return self._workings[method]

    def _names_in_working(self) -> list[str]:
        """With no method named, the names of redundants are known too, as they show which was used."""
        if not self._method.elastic:
            return [name for name in COLLAPSE_NAMES if name in self.worked().trace.quantities]
        return [*self.worked().trace.quantities, *self._of_releases]

    def worked(self, sign: str = "anticlockwise", shortcuts: str = "all", method: str = "") -> EngineResult:
        key = (method or self.method, sign, shortcuts)
        if key not in self._worked:
            options = Options(
                replace(self.style, sign=sign), shortcuts_in(shortcuts), redundants=self.redundants
            )
            self._worked[key] = run(self.problem, key[0], options)
        return self._worked[key]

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

    def right_values(self, quantity: Quantity, sign: str) -> list[float]:
        """The usual one first. A name from the method's own working is in the signs of that working."""
        if quantity.side:
            return [self.problem.estimate(value) for value in self.places.values(quantity)]
        if quantity.kind == "other":
            return [self.problem.estimate(found.value) for found in self.in_working(quantity.near, sign)]
        if quantity not in self._rights:
            found = self._on_the_way(quantity) if quantity.kind in ON_THE_WAY else self._results(quantity)
            self._rights[quantity] = list(dict.fromkeys(found))
            if self._rights[quantity] and (jump := self.jump(quantity)):
                self._rights[quantity].append(self._rights[quantity][0] + jump)
        return self._rights[quantity]

    def in_working(self, name: str, sign: str) -> list[Symbol]:
        """P_B stands for the force on either of a grid's beams at B, and SM_1 for any reference height."""
        method = self._method
        if name in self._of_releases:
            method = next((each for each in with_redundants() if each.applies(self.problem)), method)
        return [
            found
            for shortcuts in (("all", "none") if method.takes_shortcuts else ("all",))
            for own, found in self.worked(sign, shortcuts, method.name).trace.found.items()
            if own == name or own.startswith(f"{name}_" if name.startswith("P_") else f"{name}_ref")
        ]

    def jump(self, quantity: Quantity) -> float:
        """What a load at a member's very end adds, if the value is read just inside it, as on a diagram."""
        problem, kind = self.problem, quantity.kind
        if quantity.side or kind not in ("shear", "moment", "fixed", "bending", "couple"):
            return 0.0
        end = quantity.end if quantity.far else problem.ends_at(quantity.near)[0]
        member = problem.member(end)
        loading, at = member_loading(problem, member), S.Zero if end == member.key else member.length
        if kind == "shear":
            there = [force for force in loading.forces if force.at == at]
            return sum(problem.estimate(f.size.value * f.direction.dot(problem.across(end))) for f in there)
        couples = (couple for load in problem.loads_on(member) for couple in load.terms.couples)
        size = sum(problem.estimate(couple.size) for couple in couples if couple.at == at)
        return size * sagging_sign(problem, end) if kind == "bending" else size

    def _on_the_way(self, quantity: Quantity) -> Iterator[float]:
        """From the student's method if it has such a thing, and otherwise from those that do."""
        stage = STAGE_WITH[quantity.kind]
        methods = [self._method] if stage in self._method.stages else self._with(stage)
        if quantity.kind == "fixed":
            imposed = any(load.terms.is_imposed for load in self.problem.loads)
            may_modify = not self.is_named and not all(method.takes_shortcuts for method in methods[:1])
            methods = [*methods[:1], *self._with(Stage.DISTRIBUTION_FACTORS) * (imposed or may_modify)]
        elif quantity.kind == "entry" and not self.is_named:
            methods = self._with(stage)
        elif quantity.kind in ("stiffness", "carry"):
            methods = self._with(Stage.FIXED_END_MOMENTS)[:1]
        for working in (working for method in methods for working in self.workings(method)):
            yield from working.values_on_the_way(quantity)
            if quantity.kind == "entry":
                yield from self._other_entries(quantity, working)
        if quantity.kind == "share" and methods and len(self.problem.ends_at(quantity.near)) == 1:
            yield float(not self.problem.support(quantity.near).holds_rotation)

    def _with(self, stage: Stage) -> list[Method]:
        return [method for method in METHODS if stage in method.stages and method.applies(self.problem)]

    def _other_entries(self, quantity: Quantity, working: Working) -> Iterator[float]:
        """With clockwise rotations, and with the rotations numbered first."""
        unknowns, numbers = working.worked.unknowns, (int(quantity.near), int(quantity.far))
        name = working.names_on_the_way(quantity)[0][0]
        if numbers[0] != numbers[1] and not self.problem.is_truss:
            clockwise = self.worked("clockwise", working.shortcuts, working.method.name).trace.quantities
            yield from map(self.problem.estimate, [clockwise[name]] if name in clockwise else [])
        rotations_first = sorted(range(len(unknowns)), key=lambda i: not unknowns[i].startswith("theta"))
        if all(0 < number <= len(unknowns) for number in numbers):
            row, column = (rotations_first[number - 1] for number in numbers)
            if (value := working.printed(f"K_{row + 1}_{column + 1}")) is not None:
                is_mixed = unknowns[row].startswith("theta") != unknowns[column].startswith("theta")
                yield from (value, -value)[: 1 + is_mixed]

    def _results(self, quantity: Quantity) -> list[float]:
        problem, (kind, joint, far, _) = self.problem, quantity

        def moved(way: str, joint: str = joint) -> float:
            return problem.estimate(self.results.displacements.get(joint, {}).get(way, S.Zero))

        if kind in ("chord", "rotation", "x", "y", "deflection") and self._method.estimate:
            return []
        if kind == "deflection":
            return [size for size in (moved("y"), -moved("y"), moved("x")) if size] or [0.0]
        if kind == "x" and far:
            return [moved("x") - moved("x", far), moved("x")]
        if kind == "chord":
            x, y = (
                problem.estimate(part)
                for part in (problem.chord(quantity.end).x, problem.chord(quantity.end).y)
            )
            swing = x * (moved("y", far) - moved("y")) - y * (moved("x", far) - moved("x"))
            return [] if problem.is_grid else [swing / (x * x + y * y)]
        if kind == "peak":
            return self._peaks(problem.member(quantity.end))
        if kind == "bending":
            moments = self.results.end_moments
            return [
                sagging_sign(problem, end) * problem.estimate(moments[end]) for end in problem.ends_at(joint)
            ]
        if (exact := self.exact(quantity)) is None:
            return self._hinge_rotation(quantity.end if far else problem.ends_at(joint)[0])
        size = problem.estimate(exact)
        # An arch's thrust is usually taken as positive inward at both springings.
        inward = kind == "horizontal" and not problem.is_grid and not problem.is_plain
        return [size, abs(size)] if inward else [size]

    def _hinge_rotation(self, end: End) -> list[float]:
        name = self.notation.of_end("θ", end).name
        methods = [self._method, *self._with(Stage.FIXED_END_MOMENTS | Stage.UNKNOWNS)[:1]]
        values = (working.printed(name) for method in methods for working in self.workings(method))
        return list(islice((value for value in values if value is not None), 1))

    def _peaks(self, member: Member) -> list[float]:
        problem, key = self.problem, member.key
        if not problem.is_plain:
            name = self.notation.of_end("M", key, suffix="max").name
            return [problem.estimate(found.value) for found in self.in_working(name, "anticlockwise")]
        terms = moment_terms(problem, member, self.results.end_moments[key], self.results.end_shears[key])
        return peak_moments(problem, pieces_of(problem, member, terms))

    def largest(self, kind: Kind) -> float:
        """Of its kind, for judging a value that is near zero."""
        family = FAMILY.get(kind, kind)
        if family not in self._largest:
            self._largest[family] = self._largest_in(family)
        return self._largest[family]

    def _largest_in(self, family: Kind) -> float:
        results = self.results
        if family == "fixed":
            ends = (end for member in self.problem.members if not member.bar for end in member.ends)
            rights = (self.right_values(Quantity("fixed", *end), "anticlockwise") for end in ends)
            return max((abs(value) for each in rights for value in each), default=0.0)
        parts = {"vertical": "xy", "x": "xy", "rotation": ["rotation"]}.get(family, ())
        at_joints = results.reactions if family == "vertical" else results.displacements
        of_ends = {"moment": results.end_moments, "shear": results.end_shears, "axial": results.axial_forces}
        values = [
            *of_ends.get(family, {}).values(),
            *(each[p] for each in at_joints.values() for p in parts if p in each),
        ]
        return max((abs(self.problem.estimate(value)) for value in values), default=0.0)
