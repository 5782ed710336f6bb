"""A structure as arrays of floats, quick enough to be solved again for every possible slip."""

from dataclasses import replace
from functools import cache, cached_property

import numpy
from numpy.typing import NDArray

from handcalc.algebra import unknown
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.imposed import free_elongation
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement, springs_of
from handcalc.mechanics.shortcuts.overhangs import cut_overhangs
from handcalc.mechanics.shortcuts.releases import Releases, find_releases
from handcalc.mechanics.statics.balances import Balance, balances_of, work_of_loads
from handcalc.mechanics.statics.forces import sum_of
from handcalc.model import End, Problem, Sense
from handcalc.model.loads import Load
from handcalc.sheet import Notation, Sheet, Style, value
from handcalc.steps.fixed_ends.elements import FixedEnds

Floats = NDArray[numpy.float64]

PATHS = ("simple", "guided", "overhang", "none")
"""The shortcuts that a student may have taken: overhangs, then simple ends too, then guided ones too."""


@record
class Effect:
    """All that one load does."""

    fixed: Floats
    """A fixed-end moment for each end."""
    forces: Floats
    """Along each coordinate, with the members as simple spans."""
    moved: Floats
    """Of each coordinate, with the unknowns held."""
    slack: Floats
    """How far each bar or spring can stretch without force."""


@record
class Path:
    releases: Releases
    active: list[int]
    coefficients: Floats
    """For each end, its moment for a unit rotation of itself, of the other end, and of the chord."""


class Model:
    def __init__(self, kinematics: Kinematics) -> None:
        self.kinematics, self.problem, self.unknowns = kinematics, kinematics.problem, kinematics.unknowns
        problem, self.coordinates = self.problem, list(kinematics.movements)
        self.place = {coordinate: index for index, coordinate in enumerate(self.coordinates)}
        self.unconstrained = Kinematics(
            problem, Sense.ANTICLOCKWISE, tuple(self.coordinates), {c: unknown(c) for c in self.coordinates}
        )
        self.members = [member for member in problem.members if member.flexural_rigidity is not None]
        self.ends = [end for member in self.members for end in member.ends]
        self.index = {end: index for index, end in enumerate(self.ends)}
        self.other = numpy.arange(len(self.ends)) ^ 1
        self.modes = numpy.array(
            [[problem.estimate(m[u]) for u in self.unknowns] for m in kinematics.movements.values()]
        )
        self.turns = self.rows([self.unconstrained.rotation(end) for end in self.ends])
        self.chords = self.rows([self.unconstrained.chord_rotation(problem.member(end)) for end in self.ends])
        self.bars = [member for member in problem.members if member.axial_rigidity is not None]
        self.springs = kinematics.springs
        self.stretches = self.rows(
            [*map(self.unconstrained.elongation, self.bars), *map(self.unconstrained.stretch, self.springs)]
        )
        stiffnesses = [
            *(bar.axial_rigidity / bar.length for bar in self.bars),
            *(s.stiffness for s in self.springs),
        ]
        self.stiffnesses = numpy.array([problem.estimate(stiffness) for stiffness in stiffnesses])
        self.flexural = numpy.array(
            [problem.estimate(m.flexural_rigidity / m.length) for m in self.members]
        ).repeat(2)
        betas = (
            0
            if m.shear_rigidity is None
            else problem.estimate(m.flexural_rigidity / (m.shear_rigidity * m.length**2 / 12))
            for m in self.members
        )
        self.beta = numpy.array(list(betas), dtype=float).repeat(2)
        self.overhangs = [overhang.root for overhang in cut_overhangs(problem)[1]]
        self.balances: dict[Coordinate, Balance] = balances_of(kinematics)
        self._notation = Notation(problem, Style("anticlockwise"))
        self.path = cache(self._path)

    def rows(self, movements: list[Movement]) -> Floats:
        rows = numpy.zeros((len(movements), len(self.coordinates)))
        for row, movement in zip(rows, movements, strict=True):
            for coordinate, count in movement.terms.items():
                row[self.place[coordinate]] = self.problem.estimate(count)
        return rows

    @cached_property
    def effects(self) -> list[Effect]:
        effects = [self.effect_of(load) for load in self.problem.loads]
        whole = self._constants(self.kinematics)
        if imposed := [index for index, load in enumerate(self.problem.loads) if load.terms.is_imposed]:
            # Some movements can be followed only together; the first then stands for them all.
            first = effects[imposed[0]]
            effects[imposed[0]] = replace(
                first, moved=first.moved + whole - sum(each.moved for each in effects)
            )
        return effects

    def _constants(self, kinematics: Kinematics) -> Floats:
        return numpy.array([self.problem.estimate(kinematics[c].constant) for c in self.coordinates])

    def effect_of(self, load: Load) -> Effect:
        alone, estimate = replace(self.problem, loads=(load,)), self.problem.estimate
        fixed, forces = numpy.zeros(len(self.ends)), numpy.zeros(len(self.coordinates))
        if isinstance(load.site, End) and load.site in self.index:
            actions = FixedEnds(Sheet(self._notation)).of(alone, alone.member(load.site))
            for end, moment in actions.moments.items():
                fixed[self.index[end]] = estimate(value(moment))
        for coordinate, term in work_of_loads(replace(self.unconstrained, problem=alone)):
            forces[self.place[coordinate]] += estimate(sum_of([term]))
        slack = [
            *(free_elongation(alone, bar) for bar in self.bars),
            *(s.ground for s in springs_of(alone, Sense.ANTICLOCKWISE)),
        ]
        return Effect(fixed, forces, self._moved(alone), numpy.array([estimate(size) for size in slack]))

    def _moved(self, alone: Problem) -> Floats:
        try:
            if alone.loads[0].terms.is_imposed:
                return self._constants(kinematics_of(alone, Sense.ANTICLOCKWISE))
        except HandcalcError:
            pass
        return numpy.zeros(len(self.coordinates))

    def _path(self, name: str) -> Path:
        tips = {root.far for root in self.overhangs}
        open_to = {
            key: balance
            for key, balance in self.balances.items()
            if name == "guided" or (name != "none" and key.joint in tips) or (name == "simple" and key.turns)
        }
        releases = find_releases(self.problem, open_to, ("simple-end", "guided-end"))
        released = {release.balance.unknown for release in releases.found}
        active = [index for index, key in enumerate(self.unknowns) if key not in released]
        counts = [self._counts(releases, index) for index in range(len(self.ends))]
        return Path(releases, active, numpy.array(counts).reshape(-1, 3).T * self.flexural)

    def _counts(self, releases: Releases, index: int) -> tuple[float, float, float]:
        end, beta = self.ends[index], self.beta[index]
        if end in releases.known_ends:
            return 0, 0, 0
        return {
            "held": ((4 + beta) / (1 + beta), (2 - beta) / (1 + beta), -6 / (1 + beta)),
            "simple": (12 / (4 + beta), 0, -12 / (4 + beta)),
            "guided": (1, -1, 0),
        }[releases.condition(self.problem.member(end))]
