"""A student's answers read in one convention, ready to be set against any values."""

from collections.abc import Mapping, Sequence
from copy import copy
from itertools import combinations, islice
from math import inf, lcm

from handcalc.tutor.marking.answers.conventions import (
    DRIFT,
    Convention,
    allowance,
    diagram_shear_sign,
    sagging_sign,
)
from handcalc.tutor.marking.quantities import Answer
from handcalc.tutor.marking.redundants import numbers_in
from handcalc.tutor.marking.reference import Reference

_MOST_SENSES = 256


class Script:
    def __init__(
        self, reference: Reference, answers: Sequence[Answer], convention: Convention, tolerance: float | None
    ) -> None:
        self.reference, self.answers = reference, answers
        self.rights = rights = [reference.right_values(a.quantity, convention.of_rotations) for a in answers]
        self.convention, self.tolerance = convention, tolerance
        largest = {kind: reference.largest(kind) for kind in {answer.quantity.kind for answer in answers}}
        self.largest = [largest[answer.quantity.kind] for answer in answers]
        self.factors = [
            1.0 if a.directed else float(convention.factor(reference.problem, a.quantity)) for a in answers
        ]
        """What turns each answer into the value that the reference would give."""
        self.reversed_redundants: tuple[int, ...] = ()
        self.support_moments = ""
        """Sagging or hogging, where a beam's support moments are read so in spite of the convention."""
        self._choose_shear_signs()
        self._choose_fixed_end_signs()
        self._choose_scale("stiffness", (4, 4 * reference.rigidity, *self._moduli()))
        self._choose_scale("entry", ())
        self._choose_support_signs()
        self._choose_scale_of_movements()
        self._choose_senses_and_scales()
        self.nearest_rights = [self.nearest(index, right) for index, right in enumerate(rights)]
        self.wrong = [index for index, right in enumerate(rights) if not self.agrees(index, right)]

    def with_factors(self, factors: Mapping[int, float]) -> "Script":
        """With some answers read as the student's equations show that they are meant."""
        other = copy(self)
        other.factors = [factors.get(index, factor) for index, factor in enumerate(self.factors)]
        other.nearest_rights = [other.nearest(index, right) for index, right in enumerate(self.rights)]
        other.wrong = [index for index, right in enumerate(self.rights) if not other.agrees(index, right)]
        return other

    def value(self, index: int) -> float:
        return self.answers[index].value * self.factors[index]

    def rounding(self, index: int) -> float:
        return self.answers[index].rounding * abs(self.factors[index])

    def nearest(self, index: int, values: Sequence[float]) -> float:
        return min(values, key=lambda value: abs(value - self.value(index)))

    def allowed(self, index: int, value: float, share: float = 1.0) -> float:
        """A tolerance that was asked for takes the place of both the drift and the rounding."""
        if self.tolerance is None:
            return allowance(value, self.largest[index], self.rounding(index), share * DRIFT)
        return allowance(value, self.largest[index], 0.0, self.tolerance)

    def agrees(self, index: int, values: Sequence[float]) -> bool:
        return any(abs(self.value(index) - value) <= self.allowed(index, value) for value in values)

    def is_reversed(self, index: int) -> bool:
        """It is wrong, and has the right size."""
        return index in self.wrong and self.agrees(index, [-right for right in self.rights[index]])

    def distance(self, indices: Sequence[int]) -> tuple[int, float]:
        """How many are wrong, and by how much."""
        gaps = ((self.value(index), self.nearest(index, self.rights[index])) for index in indices)
        wrong = sum(not self.agrees(index, self.rights[index]) for index in indices)
        return wrong, round(sum(abs(a - b) / (abs(a) + abs(b) or 1) for a, b in gaps), 9)

    def _of_kind(self, kind: str) -> list[int]:
        quantities = enumerate(answer.quantity for answer in self.answers)
        return [index for index, quantity in quantities if quantity.kind == kind and not quantity.side]

    def _choose(self, indices: list[int], options: list[list[float]]) -> None:
        def taking(factors: list[float]) -> tuple[int, float]:
            for index, factor in zip(indices, factors, strict=True):
                self.factors[index] = factor
            return self.distance(indices)

        taking(min(options, key=taking))

    def _choose_shear_signs(self) -> None:
        """Upward on the member's end, or as the diagram has it."""
        shears, problem = self._of_kind("shear"), self.reference.problem
        diagram = [float(diagram_shear_sign(problem, self.answers[index].quantity.end)) for index in shears]
        self._choose(shears, [[1.0] * len(shears), diagram])

    def _choose_fixed_end_signs(self) -> None:
        """They may go by the way that they turn, though the final moments are sagging or hogging."""
        fixed = [index for index in self._of_kind("fixed") if not self.answers[index].directed]
        if self.convention.bending and len(fixed) > 1:
            turning = [float(self.convention.turning)] * len(fixed)
            self._choose(fixed, [[self.factors[index] for index in fixed], turning])

    def _choose_support_signs(self) -> None:
        """M_A at a beam's end is a couple or a bending moment, and hogging ones may be magnitudes."""
        problem, convention, answers = self.reference.problem, self.convention, self.answers
        at_joints = [i for i in self._of_kind("couple") + self._of_kind("bending") if not answers[i].directed]
        ends = {i: problem.ends_at(answers[i].quantity.near) for i in at_joints}
        couples = [i for i in self._of_kind("couple") if i in ends and len(ends[i]) == 1]
        indices = couples + [i for i in self._of_kind("bending") if i in ends]
        if not problem.is_beam or not indices:
            return
        sagging = {i: float(sagging_sign(problem, ends[i][0])) if i in couples else 1.0 for i in indices}
        supported = [i for i in indices if answers[i].quantity.near in problem.supports]
        hogging = {i: -sagging[i] for i in indices}
        own = {i: self.factors[i] for i in indices}
        options = [own, own | dict.fromkeys(couples, float(convention.turning))]
        if not convention.bending:
            options.append(sagging)
        if not convention.bending and any(
            self.rights[i][0] * sagging[i] < 0 < answers[i].value for i in supported
        ):
            magnitudes = sagging | {i: hogging[i] for i in supported}
            options += [magnitudes, hogging, magnitudes | {i: own[i] for i in couples}]
        wrong = self.distance(indices)[0]
        self._choose(indices, [[option[i] for i in indices] for option in options])
        if self.distance(indices)[0] == wrong and indices == couples:
            self._choose(indices, [[own[i] for i in indices]])  # wrong couples show no habit
        taken = {i: self.factors[i] for i in indices}
        if taken != own and not convention.bending:
            is_sagging = all(taken[i] == sagging[i] for i in supported)
            self.support_moments = "sagging" if is_sagging else "hogging"

    def _choose_scale_of_movements(self) -> None:
        """With relative stiffnesses K, what is solved for is a multiple of the movements, such as EKθ."""
        kinds = ("rotation", "chord", "x")
        indices = [index for kind in kinds for index in self._of_kind(kind)]
        if not indices or not self.distance(indices)[0]:
            return
        before = [self.factors[index] for index in indices]
        names = [self.answers[index].written.replace("*", "").upper() for index in indices]
        with_k = any("EK" in name for name in names)
        as_typed = [f * self.answers[index].scale for index, f in zip(indices, before, strict=True)]
        options = [[factor / scale for factor in as_typed] for scale in self.relative_scales(with_k)]

        def distance(factors: list[float]) -> tuple[int, float]:
            self._choose(indices, [factors])
            return self.distance(indices)

        if with_k:
            # Two that are right on one scale show what their K is.
            own = (
                self.rights[i][0] / (self.answers[i].value * f or inf)
                for i, f in zip(indices, before, strict=True)
            )
            implied = ([factor * ratio for factor in before] for ratio in own if ratio > 0)
            options += [each for each in implied if distance(each)[0] <= len(indices) - 2]
        if any("EI" in name for name in names):
            options = [each for each in options if distance(each)[0] < distance(before)[0]]
        self._choose(indices, [before, *options])

    def relative_scales(self, with_k: bool) -> list[float]:
        """What a typed movement may be multiplied by: from their stiffnesses or, `with_k`, any I/L."""
        problem, rigidity = self.reference.problem, self.reference.rigidity
        own = {self.factors[index] for index in self._of_kind("stiffness")} - {1.0, rigidity}
        # Their K is 4EI/L over this scale, and their equation has 4Kθ, 2Kθ or Kθ.
        scales = [scale / count for scale in own for count in (4, 2, 1)]
        for member in problem.members if with_k else ():
            if member.flexural_rigidity is not None:
                length = problem.estimate(member.length)
                scales += [problem.estimate(member.flexural_rigidity) / length, rigidity / length]
        if with_k and all(member.length.is_Integer for member in problem.members):
            scales.append(rigidity / lcm(*(int(member.length) for member in problem.members)))
        return list(dict.fromkeys(scales))

    def _choose_senses_and_scales(self) -> None:
        """EI may be left outside a value of the working, and each redundant may have either sense."""
        rigidity, others = self.reference.rigidity, self._of_kind("other")
        about = {index: numbers_in(self.answers[index].quantity) for index in others}
        for index in others:
            answer = self.answers[index]
            bare = answer.scale == 1 and not answer.quantity.near.startswith(("X_", "H_", "P_", "T_"))
            scales = (1.0, rigidity, 1 / rigidity) if bare else (1.0,)
            self._choose(
                [index], [[sense * scale] for sense in (1, -1)[: 1 + bool(about[index])] for scale in scales]
            )
            self.factors[index] = abs(self.factors[index])
        numbers = sorted({number for each in about.values() for number in each})
        sizes = [self.factors[index] for index in others]

        def left_wrong(flipped: tuple[int, ...]) -> tuple[int, float]:
            for index, size in zip(others, sizes, strict=True):
                self.factors[index] = size * (-1) ** sum(number in flipped for number in about[index])
            return self.distance(others)

        choices = (each for count in range(len(numbers) + 1) for each in combinations(numbers, count))
        self.reversed_redundants = min(islice(choices, _MOST_SENSES), key=left_wrong)
        left_wrong(self.reversed_redundants)

    def _moduli(self) -> list[float]:
        problem = self.reference.problem
        return [4 * problem.estimate(value) for name, value in problem.given.items() if str(name) == "E"]

    def _choose_scale(self, kind: str, relative: Sequence[float]) -> None:
        """EI may be left outside, and relative stiffnesses may have any one scale."""
        indices, rigidity = self._of_kind(kind), self.reference.rigidity
        scales = [1.0, rigidity, *relative]
        self._choose(indices, [[scale] * len(indices) for scale in scales])
        if not relative or len(indices) < 2 or not self.distance(indices)[0]:
            return
        before, wrong = [self.factors[index] for index in indices], self.distance(indices)[0]
        sized = [index for index in indices if self.answers[index].value > 0]
        ratios = [right / self.answers[i].value for i in sized for right in self.rights[i] if right > 0]
        self._choose(indices, [before, *([ratio] * len(indices) for ratio in dict.fromkeys(ratios))])
        # Any one value can be made right by a choice of scale.
        agreeing = {self.answers[i].value for i in sized if self.agrees(i, self.rights[i])}
        if (left := self.distance(indices)[0]) and (len(agreeing) < 2 or left == wrong):
            self._choose(indices, [before])
