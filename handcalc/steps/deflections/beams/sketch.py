"""The beam between its hinges, and a sketch of its curve in floats, for planning and drawing alone."""

from itertools import pairwise
from math import factorial

from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.model import End
from handcalc.steps.deflections.beams.beam import Beam
from handcalc.steps.deflections.beams.supports import holds_rotation, holds_up, support_rise, support_rotation
from handcalc.trace.evaluation import unrounded

_STEPS = 96


@record
class Segment:
    """A length of beam with no hinge inside it."""

    joints: tuple[str, ...]
    known: tuple[Coordinate, ...]
    """The movements that a support gives, or at a hinge the segment beyond."""


def segments_of(beam: Beam) -> list[Segment]:
    """Each comes after those that it hangs from."""
    breaks = [joint for joint in beam.joints if beam.is_outer(joint) or beam.has_hinge(joint)]
    waiting = [beam.between(*pair) for pair in pairwise(breaks)]
    found: list[Segment] = []
    while waiting:
        reached = {joint for segment in found for joint in segment.joints}
        options = (Segment(tuple(joints), _known(beam, joints, reached)) for joints in waiting)
        found.append(next(segment for segment in options if pairs_of(segment)))
        waiting.remove(list(found[-1].joints))
    return found


def _known(beam: Beam, joints: list[str], reached: set[str]) -> tuple[Coordinate, ...]:
    loose = {end.near for end in (End(*joints[:2]), End(joints[-1], joints[-2])) if beam.is_hinged(end)}
    return (
        *(Coordinate(joint, "y") for joint in joints if holds_up(beam, joint) or joint in reached),
        *(Coordinate(j, "rotation") for j in joints if holds_rotation(beam, j) and j not in loose),
    )


def pairs_of(segment: Segment) -> list[tuple[Coordinate, Coordinate]]:
    """Two movements that place the segment. The first is a deflection."""
    known = segment.known
    return [(first, other) for n, first in enumerate(known) if not first.turns for other in known[n + 1 :]]


class Sketch:
    def __init__(self, beam: Beam, segments: list[Segment]) -> None:
        self.beam = beam
        self._terms: dict[Segment, list[tuple[float, float, float, int]]] = {}
        self._lines: dict[Segment, tuple[float, float]] = {}
        for segment in segments:
            self._terms[segment] = self._curvature(segment)
            self._lines[segment] = (0.0, 0.0)
            self._lines[segment] = self._fit(segment)

    def _curvature(self, segment: Segment) -> list[tuple[float, float, float, int]]:
        """Each term's size, start, stop and power."""
        beam, estimate, terms = self.beam, self.beam.problem.estimate, []
        for span in map(End._make, pairwise(segment.joints)):
            start, stop, rigidity = beam.at[span.near], beam.at[span.far], beam.rigidity(span)
            terms.append((estimate(beam.bow(span)), start, stop, 0))
            for term in beam.moment(*span) if rigidity is not None else ():
                size = estimate(term.size) / estimate(rigidity)
                terms.append((size, start + estimate(term.at), stop, term.power))
        return terms

    def _fit(self, segment: Segment) -> tuple[float, float]:
        beam, samples = self.beam, self.beam.problem.samples
        first, other = pairs_of(segment)[0]

        def gap(joint: str) -> float:
            if holds_up(beam, joint):
                rise = unrounded(support_rise(beam, joint), samples)
            else:
                rise = self.y(next(each for each in self._lines if joint in each.joints), beam.at[joint])
            return rise - self.y(segment, beam.at[joint])

        if other.turns:
            slope = beam.notation.sense.convert(unrounded(support_rotation(beam, other.joint), samples))
            slope -= self.slope(segment, beam.at[other.joint])
        else:
            slope = (gap(other.joint) - gap(first.joint)) / (beam.at[other.joint] - beam.at[first.joint])
        return gap(first.joint) - slope * beam.at[first.joint], slope

    def curvature(self, segment: Segment, x: float) -> float:
        return sum(c * (x - a) ** n / factorial(n) for c, a, stop, n in self._terms[segment] if a <= x < stop)

    def slope(self, segment: Segment, x: float) -> float:
        terms = (term for term in self._terms[segment] if x > term[1])
        areas = (c * (min(x, stop) - a) ** (n + 1) / factorial(n + 1) for c, a, stop, n in terms)
        return self._lines[segment][1] + sum(areas)

    def y(self, segment: Segment, x: float) -> float:
        height, slope = self._lines[segment]
        height += slope * x
        for size, start, stop, n in self._terms[segment]:
            if x > start:
                base = min(x, stop) - start
                height += size * base ** (n + 1) / factorial(n + 1) * (x - start - base + base / (n + 2))
        return height

    def level_points(self, segment: Segment, start: str, stop: str) -> list[float]:
        """Where the slope changes sign, unless it stays level for some length."""
        at, places = self.beam.at, []
        for near, far in self.beam.spans(start, stop):
            places += [at[near] + (at[far] - at[near]) * step / _STEPS for step in range(_STEPS + 1)]
        slopes = [(x, self.slope(segment, x)) for x in dict.fromkeys(places)]
        dust = 1e-10 * max((abs(slope) for _, slope in slopes), default=0)
        tilted = [(x, slope) for x, slope in slopes if abs(slope) > dust]
        found = []
        for (low, first), (high, last) in pairwise(tilted):
            if first * last < 0 and sum(low < x < high for x, _ in slopes) < 3:
                for _ in range(56):
                    middle = (low + high) / 2
                    low, high = (middle, high) if self.slope(segment, middle) * first > 0 else (low, middle)
                found.append(low)
        return found
