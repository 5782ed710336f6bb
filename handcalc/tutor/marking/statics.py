"""Shears, axial forces, reactions and peaks from a replay's end moments."""

from functools import cache, lru_cache

import numpy

from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import loading_of, sum_of
from handcalc.mechanics.statics.macaulay import sagging_terms
from handcalc.model import End, Member
from handcalc.tutor.marking.answers.conventions import sagging_sign
from handcalc.tutor.marking.model import Floats, Model
from handcalc.tutor.marking.replay import Replay

_STATIONS = 240


class Statics:
    def __init__(self, model: Model) -> None:
        self.model, problem, free = model, model.problem, model.unconstrained
        self.rigid_ends = [end for member in problem.members if member.rigid for end in member.ends]
        self.struts = [member for member in problem.members if member.axial_rigidity is None]
        self.holds = [(joint, way) for joint, support in problem.supports.items() for way in support.holds]
        self.clamps = [joint for joint, support in problem.supports.items() if support.holds_rotation]
        inner = model.rows([*map(free.bend, self.rigid_ends), *map(free.elongation, self.struts)])
        shifts = [free.shift(*hold) for hold in self.holds]
        turns = [free[Coordinate(joint, "rotation")] for joint in self.clamps]
        outer = model.rows(shifts + turns)
        lengths = [problem.estimate(m.length) for m in (*map(problem.member, self.rigid_ends), *self.struts)]
        # Of all the forces that balance, the least strain energy picks one; the supports store none.
        ease = numpy.array([*(length**-0.5 for length in lengths), *[1e4] * len(outer)])
        self._inverse = ease[:, None] * numpy.linalg.pinv(numpy.vstack([inner, -outer]).T * ease, rcond=1e-12)
        self._span = cache(self._simple_span)

    def _constraint_forces(self, replay: Replay) -> Floats:
        """Moments in rigid members, forces in members that keep their length, and reactions."""
        model = self.model
        left = (
            replay.forces - (model.turns - model.chords).T @ replay.moments - model.stretches.T @ replay.pulls
        )
        for (near, far), shear in replay.attempt.shears.items():
            end = End(near, far)
            across = model.rows([model.unconstrained.shift(near, model.problem.across(end))])[0]
            left -= across * (shear - self.shear(replay, end, own=False))
        forces: Floats = self._inverse @ left
        return forces

    def moment(self, replay: Replay, end: End) -> float:
        if end in self.model.index:
            return float(replay.moments[self.model.index[end]])
        if end in self.rigid_ends:
            return float(self._constraint_forces(replay)[self.rigid_ends.index(end)])
        return 0.0

    def axial(self, replay: Replay, member: Member) -> float:
        if member in self.model.bars:
            return float(replay.pulls[self.model.bars.index(member)])
        return float(self._constraint_forces(replay)[len(self.rigid_ends) + self.struts.index(member)])

    def reaction(self, replay: Replay, joint: str, direction: str) -> float:
        model, held = self.model, self._constraint_forces(replay)[len(self.rigid_ends) + len(self.struts) :]
        counts = [
            *(
                model.problem.estimate(getattr(way, direction))
                if at == joint and direction != "rotation"
                else 0
                for at, way in self.holds
            ),
            *(at == joint and direction == "rotation" for at in self.clamps),
        ]
        springs = zip(model.springs, replay.pulls[len(model.bars) :], strict=True)
        pulled = sum(pull for spring, pull in springs if spring.coordinate[:2] == (joint, direction))
        return float(held @ counts - pulled)

    def _simple_span(self, member: Member) -> tuple[Floats, Floats, Floats]:
        """Stations along a simple span; and for each load, the moments there and the two end shears."""
        problem, estimate = self.model.problem, self.model.problem.estimate
        across, length = problem.across(member.key), estimate(member.length)
        on_member = problem.loads_on(member)
        own = [[ours for ours in on_member if ours is load][:1] for load in problem.loads]
        exact = [sagging_terms(problem, member, loads) for loads in own]
        terms = [[(estimate(size), estimate(at), power) for size, at, power in each] for each in exact]
        breaks = [at + nudge * length for each in terms for _, at, _ in each for nudge in (-1e-9, 1e-9)]
        x = numpy.unique(numpy.clip([*numpy.linspace(0, length, _STATIONS), *breaks], 0, length))
        moments, shears = numpy.zeros((len(own), len(x))), numpy.zeros((len(own), 2))
        for row, (loads, each) in enumerate(zip(own, terms, strict=True)):
            near = -sum(size * (length - at) ** power for size, at, power in each) / length
            moments[row] = near * x + sum(size * (x - at) ** power * (x >= at) for size, at, power in each)
            shears[row] = near, -near - estimate(sum_of(loading_of(problem, loads).components(across)))
        return x, moments, shears

    def _sagging(self, replay: Replay, member: Member) -> list[float]:
        return [sagging_sign(self.model.problem, end) * self.moment(replay, end) for end in member.ends]

    def shear(self, replay: Replay, end: End, *, own: bool = True) -> float:
        member = self.model.problem.member(end)
        if member.rigid and not own:
            return replay.attempt.shears[end]
        x, _, shears = self._span(member)
        start, stop = self._sagging(replay, member)
        far = end != member.key
        of_loads = replay.attempt.weights @ shears[:, int(far)]
        return float(of_loads + (stop - start) / x[-1] * (-1 if far else 1))

    def peaks(self, replay: Replay, member: Member) -> list[float]:
        """The greatest moment inside the span first; then the most sagging and the largest anywhere."""
        (x, moments, _), (start, stop) = self._span(member), self._sagging(replay, member)
        curve = replay.attempt.weights @ moments + start + (stop - start) * x / x[-1]
        steps = numpy.diff(curve)
        inside = curve[1:-1][steps[:-1] * steps[1:] <= 0]
        return [float(max(each, key=abs)) for each in (inside, [curve.max()], curve) if len(each)]


statics_of = lru_cache(maxsize=4)(Statics)
