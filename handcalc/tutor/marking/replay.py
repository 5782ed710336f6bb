"""Runs the stages of a hand solution on values that a slip, or a student's own numbers, may have changed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy

from handcalc.tutor.marking.model import Floats, Model


@dataclass
class Ends:
    """Each end's equation: moment = fixed + near × θ + far × θ at the other end + chord × ψ."""

    fixed: Floats
    near: Floats
    far: Floats
    chord: Floats


Distributor = Callable[["Replay", Floats, Floats], Floats]
"""From the locked moments and the couples that they must balance, to the end moments."""


def _rows(rows: list[Floats], size: int) -> Floats:
    """It keeps its width when there is no row."""
    return numpy.array(rows).reshape(len(rows), size)


class Attempt:
    """What a solution starts from. A slip changes some of this, and the stages after it run as usual."""

    def __init__(self, model: Model, path: str) -> None:
        self.model, self.path = model, path
        self.effects = list(model.effects)
        self.weights = numpy.ones(len(self.effects))
        """What each load is multiplied by, apart from in its fixed-end moments."""
        self.fixed = _rows([each.fixed for each in self.effects], len(model.ends))
        self.rigidities = numpy.ones(len(model.ends))
        self.springs = numpy.ones(len(model.stiffnesses))
        self.known: dict[int, float] = {}
        """Factors on the moments that statics gives."""
        self.known_chords = numpy.ones(len(model.ends))
        self.swaying_chords = numpy.ones(len(model.ends))
        self.pushes = numpy.ones(len(model.unknowns))
        """Factors on the loads in each equation of equilibrium."""
        self.on_ends: list[Callable[[Ends], object]] = []
        self.on_equations: list[Callable[[Floats, Floats], None]] = []
        """Each changes the matrix and the loads, which have a row for every unknown."""
        self.held: dict[int, float] = {}
        self.distributor: Distributor | None = None
        self.on_moments: list[Callable[[Floats], None]] = []
        self.shears: dict[tuple[str, str], float] = {}

    def scale_load(self, index: int, factor: float) -> None:
        self.weights[index] *= factor
        self.fixed[index] *= factor

    def total(self, part: str, size: int) -> Floats:
        total: Floats = self.weights @ _rows([getattr(effect, part) for effect in self.effects], size)
        return total


class Replay:
    def __init__(self, model: Model, attempt: Attempt) -> None:
        self.model, self.attempt, self.path = model, attempt, model.path(attempt.path)
        self.forces = attempt.total("forces", len(model.coordinates))
        self.imposed = attempt.total("moved", len(model.coordinates))
        self.slack = attempt.total("slack", len(model.stiffnesses))
        self.fixed = attempt.fixed.sum(axis=0)
        self.turns = model.turns @ model.modes
        self.chords = model.chords @ model.modes * attempt.swaying_chords[:, None]
        self.bends = self.turns - self.chords
        self.loads = self.forces @ model.modes * attempt.pushes
        self.ends = ends = self._ends()
        turned, self.tilted = model.turns @ self.imposed, model.chords @ self.imposed * attempt.known_chords
        self.held: Floats = (
            ends.fixed + ends.near * turned + ends.far * turned[model.other] + ends.chord * self.tilted
        )
        self.per_unit = (
            ends.near * self.turns.T + ends.far * self.turns[model.other].T + ends.chord * self.chords.T
        ).T
        self.stiffnesses, stretches = model.stiffnesses * attempt.springs, model.stretches @ model.modes
        self.spring_matrix = stretches.T * self.stiffnesses @ stretches
        self.loads -= stretches.T @ (self.stiffnesses * (model.stretches @ self.imposed - self.slack))
        self.matrix = self.bends.T @ self.per_unit + self.spring_matrix
        self.active = [index for index in self.path.active if index not in attempt.held]
        self.solved = self._solved()
        if attempt.distributor:
            self.moments = self._distributed(attempt.distributor)
        else:
            self.moments = self.held + self.per_unit @ self.solved
        for change in attempt.on_moments:
            change(self.moments)

    def _ends(self) -> Ends:
        model, attempt = self.model, self.attempt
        fixed = self.fixed.copy()
        for release in self.path.releases.found:
            row, end = model.unknowns.index(release.balance.unknown), model.index[release.end]
            if release.of_both or release.end not in self.path.releases.known_sums:
                self._release(fixed, row, end, release.of_both)
            else:
                # The sum of the two moments is known already, and must stay as it is.
                change = (self.loads[row] - self.bends[:, row] @ fixed) / (
                    self.bends[end, row] - self.bends[end ^ 1, row]
                )
                fixed[[end, end ^ 1]] += change, -change
        ends = Ends(fixed, *(self.path.coefficients * attempt.rigidities))
        for change_ends in attempt.on_ends:
            change_ends(ends)
        return ends

    def _release(self, fixed: Floats, row: int, end: int, of_both: bool) -> None:
        """Lets one unknown go until its own equation holds."""
        change = (self.loads[row] - self.bends[:, row] @ fixed) / self.bends[end, row]
        if of_both:
            fixed[[end, end ^ 1]] += change / 2
            return
        change = (fixed[end] + change) * self.attempt.known.get(end, 1.0) - fixed[end]
        fixed[end] += change
        model, releases = self.model, self.path.releases
        earlier = [model.index[release.end] for release in releases.found]
        if end ^ 1 not in earlier[: earlier.index(end)]:
            fixed[end ^ 1] += change * (2 - model.beta[end]) / (4 + model.beta[end])

    def _solved(self) -> Floats:
        solved, loads = numpy.zeros(len(self.model.unknowns)), self.loads - self.bends.T @ self.held
        for change in self.attempt.on_equations:
            change(self.matrix, loads)
        solved[list(self.attempt.held)] = list(self.attempt.held.values())
        active = self.active
        solved[active] = numpy.linalg.solve(
            self.matrix[active][:, active], (loads - self.matrix @ solved)[active]
        )
        return solved

    def _distributed(self, distribute: Distributor) -> Floats:
        """A table with props, a table for each sway, and the sum that empties the props."""
        sways = [index for index in self.active if not self.model.unknowns[index].turns]
        held = distribute(self, self.held, self.loads)
        if not sways:
            return held
        swayed = numpy.array([distribute(self, self.per_unit[:, index], 0 * self.loads) for index in sways]).T
        props = self.bends[:, sways].T
        matrix = props @ swayed + self.spring_matrix[sways][:, sways]
        self.solved[sways] = numpy.linalg.solve(matrix, self.loads[sways] - props @ held)
        moments: Floats = held + swayed @ self.solved[sways]
        return moments

    @cached_property
    def moved(self) -> Floats:
        """Along every coordinate. What the shortcuts set aside follows from the end moments."""
        model, solved = self.model, self.solved.copy()
        if released := [
            i for i in range(len(solved)) if i not in self.path.active and i not in self.attempt.held
        ]:
            excess, flexural = self.moments - self.fixed, model.flexural * self.attempt.rigidities
            bends = ((4 + model.beta) * excess - (2 - model.beta) * excess[model.other]) / (12 * flexural)
            rest = bends - (model.turns @ self.imposed - self.tilted) - self.bends @ solved
            solved[released] = numpy.linalg.lstsq(self.bends[:, released], rest, rcond=None)[0]
        moved: Floats = model.modes @ solved + self.imposed
        return moved

    @cached_property
    def pulls(self) -> Floats:
        """The force in each bar and spring."""
        pulls: Floats = self.stiffnesses * (self.model.stretches @ self.moved - self.slack)
        return pulls
