"""A hanging cable's loads, its named points, and its shape in floats for drawing."""

from collections.abc import Iterator
from itertools import chain, count
from string import ascii_uppercase
from typing import NamedTuple

from handcalc.algebra import Expr, S, tidy
from handcalc.model.members import HangingCable
from handcalc.model.problem import Problem

_STEPS = 48


class Weight(NamedTuple):
    """A downward force, or an intensity if it stops beyond where it starts."""

    size: Expr
    start: Expr
    stop: Expr

    @property
    def is_spread(self) -> bool:
        return bool(self.start != self.stop)


def weights_on(problem: Problem) -> list[Weight]:
    """From left to right."""
    weights = []
    for terms in (load.terms for load in problem.loads):
        down = -terms.direction.y
        weights += [Weight(tidy(down * force.size), force.at, force.at) for force in terms.forces]
        weights += [
            Weight(tidy(down * each.at(each.start)), each.start, each.stop) for each in terms.profiles
        ]
    return sorted((each for each in weights if each.size != 0), key=lambda each: problem.estimate(each.start))


def free_names(problem: Problem) -> Iterator[str]:
    taken = {name.upper() for name in problem.joints} | set("HILMOPRSTVW")
    names = chain(ascii_uppercase[2:], (f"C{number}" for number in count(1)))
    return (name for name in names if name not in taken)


def named_points(problem: Problem, cable: HangingCable) -> dict[str, Expr]:
    """From left to right: the ends, where a load acts, starts or stops, and where the sag is given."""
    places = [cable.sag_at, *(at for each in weights_on(problem) for at in (each.start, each.stop))]
    inner = sorted((at for at in dict.fromkeys(places) if at not in (0, cable.length)), key=problem.estimate)
    return {
        cable.start: S.Zero,
        **dict(zip(free_names(problem), inner, strict=False)),
        cable.end: cable.length,
    }


class Shape:
    """The sag below the chord is in proportion to a simple span's moment."""

    def __init__(self, problem: Problem, cable: HangingCable) -> None:
        size = problem.estimate
        self.span, self.rise = size(cable.length), size(problem.chord(cable.key).y)
        self._weights = [(size(each.size), size(each.start), size(each.stop)) for each in weights_on(problem)]
        if self._moment(size(cable.sag_at)) <= 0:  # a draft, whose loads do not yet hang it
            self._weights = [(1.0, 0.0, self.span)]
        self._scale = size(cable.sag) / self._moment(size(cable.sag_at))

    def places(self) -> list[float]:
        """Enough of them to follow its curves and its corners."""
        corners = (start for _, start, _ in self._weights)
        return sorted({*corners, *(self.span * step / _STEPS for step in range(_STEPS)), self.span})

    def height(self, x: float) -> float:
        """Above the left end."""
        return self.rise * x / self.span - self._scale * self._moment(x)

    def _moment(self, x: float) -> float:
        return self._of_loads_before(self.span) * x / self.span - self._of_loads_before(x)

    def _of_loads_before(self, x: float) -> float:
        return sum(
            size * (x - start if start == stop else ((x - start) ** 2 - max(x - stop, 0) ** 2) / 2)
            for size, start, stop in self._weights
            if start < x
        )
