"""Replays every slip, and keeps those that give the student's numbers too closely for chance."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy

from handcalc.basics.records import record
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.model import Floats
from handcalc.tutor.marking.quantities import ON_THE_WAY, Quantity
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.replay import Attempt, Replay
from handcalc.tutor.marking.slips import every_slip
from handcalc.tutor.marking.slips.entry import Slip

Values = list[list[float]]
"""For each answer. An empty list says that the slip does not touch it."""

_CHANCE = 0.03
_SHARE_OF_DRIFT = 0.6
_PAIRS_REPLAYED = 250
_SLIPS_PAIRED = 400
_FINEST = 2e-4
_PARALLEL = 0.9999


@record
class Explanation:
    slips: tuple[Slip, ...]
    values: Values
    misfit: float
    """The worst difference, as a share of what is allowed."""

    @property
    def cost(self) -> float:
        return sum(slip.cost for slip in self.slips)


class Diagnosis:
    def __init__(self, reference: Reference, quantities: Sequence[Quantity]) -> None:
        assert reference.model is not None
        self.reference, self.model, self.quantities = reference, reference.model, quantities
        self._plain = {path: self._read(replay) for path, replay in reference.replays.items()}
        self.singles: list[tuple[Slip, Values]] = []
        for slip in every_slip(reference.model, reference.rigidity, in_statics=reference.is_statics):
            values = self._replayed([slip])
            if values and not self._harmless(slip, values):
                self.singles.append((slip, values))

    def _read(self, replay: Replay) -> Values:
        return [self.reference.values(quantity, replay) for quantity in self.quantities]

    def _harmless(self, slip: Slip, values: Values) -> bool:
        return all(
            not ours or _alike(ours, plain)
            for ours, plain in zip(values, self._plain[slip.path or "simple"], strict=True)
        )

    def _replayed(self, slips: Sequence[Slip]) -> Values | None:
        path = next((slip.path for slip in slips if slip.path), "simple")
        attempt = Attempt(self.model, path)
        for slip in slips:
            slip.make(attempt)
        try:
            with numpy.errstate(all="raise"):
                values = self._read(Replay(self.model, attempt))
        except (numpy.linalg.LinAlgError, FloatingPointError):
            return None
        return [
            [] if quantity.kind in ON_THE_WAY and _alike(ours, plain) else ours
            for quantity, ours, plain in zip(self.quantities, values, self._plain[path], strict=True)
        ]

    def _predicted(self, script: Script, values: Values) -> list[float]:
        return [script.nearest(index, each or script.rights[index]) for index, each in enumerate(values)]

    def _misfits(self, script: Script, values: Values) -> list[float]:
        pairs = enumerate(self._predicted(script, values))
        return [
            abs(script.value(i) - value) / script.allowed(i, value, _SHARE_OF_DRIFT) for i, value in pairs
        ]

    def _chance(self, script: Script, values: Values, rivals: int) -> float:
        """Roughly, that one of so many rivals would come as close to the wrong answers by luck."""
        predicted, shares = self._predicted(script, values), {}
        for index in script.wrong:
            value = script.value(index)
            size = max(abs(value), abs(script.nearest_rights[index]))
            shares[f"{abs(value):.3g}"] = max(abs(value - predicted[index]) / size, _FINEST)
        independent = len(self.model.path("simple").active) + 1
        return rivals * math.prod(sorted(shares.values())[-independent:])

    def _changes(self, script: Script, found: Sequence[Values]) -> Floats:
        """What each does to the answers, in units of what is allowed."""
        right, scale = _right_and_scale(script)
        predicted = numpy.array([self._predicted(script, values) for values in found]).reshape(-1, len(right))
        changes: Floats = (predicted - right) / scale
        return changes

    def _chance_along_one_line(self, script: Script, values: Values, changes: Floats) -> float:
        """Answers that all follow from one wrong rotation hold one number, however many they are.

        So the rivals that change them in the same proportions are counted against that one number.
        """
        right, scale = _right_and_scale(script)
        [own], theirs = self._changes(script, [values]), _values(script)
        sizes = numpy.linalg.norm(changes, axis=1)
        along = sizes[numpy.abs(changes @ own) > _PARALLEL * sizes * numpy.linalg.norm(own)]
        rivals = len({f"{size:.3g}" for size in along})
        size = numpy.linalg.norm((numpy.maximum(abs(theirs), abs(right)) / scale)[script.wrong])
        gap = numpy.linalg.norm(((theirs - right) / scale - own)[script.wrong])
        rounding = numpy.linalg.norm([script.rounding(index) / scale[index] for index in script.wrong])
        return rivals * float(max(gap, min(rounding, _FINEST * size)) / size)

    def _accepted(
        self, script: Script, found: list[tuple[tuple[Slip, ...], Values]], changes: Floats, rivals: int = 0
    ) -> list[Explanation]:
        scored = [(slips, values, self._misfits(script, values)) for slips, values in found]
        right = [index for index in range(len(self.quantities)) if index not in script.wrong]
        plausible = (values for _, values, misfits in scored if all(misfits[index] <= 2 for index in right))
        rivals = rivals or len(
            {tuple(f"{value:.3g}" for value in self._predicted(script, each)) for each in plausible}
        )
        fitting = [
            Explanation(slips, values, max(misfits))
            for slips, values, misfits in scored
            if max(misfits) <= 1
            and self._chance(script, values, rivals) <= _CHANCE
            and self._chance_along_one_line(script, values, changes) <= _CHANCE
        ]
        closest = min((each.misfit for each in fitting), default=0.0)
        return sorted(
            (each for each in fitting if each.misfit <= 1.5 * closest + 0.03), key=lambda each: each.cost
        )

    def by_one_slip(self, script: Script) -> list[Explanation]:
        """The simplest first."""
        changes = self._changes(script, [values for _, values in self.singles])
        return self._accepted(script, [((slip,), values) for slip, values in self.singles], changes)

    def by_two_slips(self, script: Script) -> list[Explanation]:
        """Effects nearly add, which picks out the few pairs that are worth replaying."""
        singles = sorted(self.singles, key=lambda single: single[0].cost)[:_SLIPS_PAIRED]
        if len(singles) < 2:
            return []
        right, scale = _right_and_scale(script)
        target, changes = (_values(script) - right) / scale, self._changes(script, [v for _, v in singles])
        own = (changes**2).sum(axis=1) - 2 * changes @ target
        gaps = own[:, None] + own + 2 * changes @ changes.T
        pairs = [
            (i, j) for i, j in combinations(range(len(singles)), 2) if singles[i][0].goes_with(singles[j][0])
        ]
        if not pairs:
            return []
        first, second = numpy.array(pairs).T
        order = numpy.argsort(gaps[first, second])[:_PAIRS_REPLAYED]
        best = [(singles[pairs[place][0]][0], singles[pairs[place][1]][0]) for place in order]
        found = [(tuple(slips), values) for slips in best if (values := self._replayed(slips))]
        return self._accepted(script, found, changes[first] + changes[second], rivals=len(pairs))[:1]


def _values(script: Script) -> Floats:
    return numpy.array([script.value(index) for index in range(len(script.answers))])


def _right_and_scale(script: Script) -> tuple[Floats, Floats]:
    scale = [script.allowed(index, script.value(index)) for index in range(len(script.answers))]
    return numpy.array(script.nearest_rights), numpy.array(scale)


def _alike(first: list[float], second: list[float]) -> bool:
    return len(first) == len(second) and all(
        math.isclose(a, b, rel_tol=1e-7, abs_tol=1e-12) for a, b in zip(first, second, strict=True)
    )
