"""A thumbnail of one load on a span with both ends held, for a row of the table of fixed-end moments."""

from collections.abc import Sequence
from typing import NamedTuple

from handcalc.basics.records import record
from handcalc.drawing import DOWN, LEFT, RIGHT, UP, Box, Canvas, Spot, around, arrow, curved_arrow, extent
from handcalc.model import Member, Problem
from handcalc.model.loads.terms import Profile, Terms
from handcalc.trace.drawing import LABEL_SIZE, SKETCH_WIDTH, Drawing, Drawings
from handcalc.trace.text import Words, text

_SPAN = 88.0
_HEIGHT = 10.0
_WALL = 6.0
_BORDER = 1.5
_ROW = 11.0
_ARROW_SPACING = 11.0
_CURVE_STEPS = 16


class Distance(NamedTuple):
    """Between two positions along the member."""

    name: Words
    start: float
    stop: float


@record
class SketchedLoad:
    problem: Problem
    member: Member
    terms: Terms
    sizes: Sequence[Words]
    """The letter of its size, or one for each end of a load that varies."""
    distances: Sequence[Distance]


def is_turned_round(problem: Problem, member: Member) -> bool:
    """A member that runs leftward is sketched with its start on the right, so that up stays up."""
    return problem.estimate(problem.chord(member.key).x) < 0


def sketch_load(load: SketchedLoad, description: str) -> Drawings:
    return Drawings(lambda: [_Sketch(load).drawing(description)])


class _Sketch:
    """The member is laid level by a rotation, which keeps the sense of every moment."""

    def __init__(self, load: SketchedLoad) -> None:
        self.load, self.canvas, self.estimate = load, Canvas(), load.problem.estimate
        problem, member = load.problem, load.member
        self.turned = is_turned_round(problem, member)
        lean = self.estimate(problem.chord(member.key).cross(load.terms.direction))
        self.way = UP if (lean > 0) != self.turned else DOWN

    def at(self, position: float) -> complex:
        share = position / self.estimate(self.load.member.length)
        return complex(_SPAN * (1 - share if self.turned else share))

    def drawing(self, description: str) -> Drawing:
        terms = self.load.terms
        self._span()
        for force in terms.forces:
            self._force(self.at(self.estimate(force.at)), self.estimate(force.size))
        for couple in terms.couples:
            point, sweep = self.at(self.estimate(couple.at)), 200 if self.estimate(couple.size) > 0 else -200
            curved_arrow(self.canvas, point, 9, UP, sweep, "load")
            self._name(0, around(point + 9j, (RIGHT, LEFT), (10,)) + around(point, (UP,), (13,)))
        self._profiles(terms.profiles)
        for warming in terms.warmings:
            warm_on_top = (self.estimate(warming.top - warming.bottom) > 0) != self.turned
            for side in (UP, DOWN):
                word = "warmer" if warm_on_top == (side == UP) else "cooler"
                self.canvas.label(word, [Spot(_SPAN / 2, side, 4)], "load", small=True)
        self.canvas.place_labels()
        self._distances()
        bounds = self.canvas.bounds()
        margin = max(-bounds.left, bounds.right - _SPAN)
        self.canvas.include(Box(-margin, 0, _SPAN + margin, 0))
        zoom = min(1.0, SKETCH_WIDTH / self.canvas.frame(_BORDER).width)
        return self.canvas.drawing(description, zoom, _BORDER)

    def _span(self) -> None:
        self.canvas.path([0j, complex(_SPAN)], "structure", 1.8)
        joints = self.load.member.key.other if self.turned else self.load.member.key
        for joint, point, outward in zip(joints, (0j, complex(_SPAN)), (LEFT, RIGHT), strict=True):
            self.canvas.path([point - _WALL * 1j, point + _WALL * 1j], "structure", 1.4)
            for height in (-3j, 1.5j, 6j):
                self.canvas.path([point + height, point + height + 3 * outward - 3j], "structure", 0.6)
            self.canvas.label(joint, around(point, (outward,), (6, 9)), "structure", small=True, bold=True)

    def _name(self, index: int, spots: list[Spot]) -> None:
        if self.load.sizes:
            self.canvas.label(self.load.sizes[index], spots, "load", small=True)

    def _arrow(self, foot: complex, height: float) -> None:
        """It stands on top of the span, whichever way it points. A negative height reverses it."""
        ends = (foot + 1j, foot + 1j + abs(height) * 1j)
        rises = (self.way == UP) == (height > 0)
        arrow(self.canvas, *(ends if rises else ends[::-1]), "load", light=True)

    def _force(self, point: complex, size: float) -> None:
        self._arrow(point, 17 if size > 0 else -17)
        self._name(0, around(point + 13j, (RIGHT, LEFT), (5, 8)))

    def _profiles(self, profiles: Sequence[Profile]) -> None:
        outlines = [self._outline(profile) for profile in profiles]
        peak = max((abs(size) for outline in outlines for _, size in outline), default=0)
        if not peak:
            return
        tops = []
        for outline in outlines:
            edge = [foot + 1j + _HEIGHT * 1j * abs(size) / peak for foot, size in outline]
            self.canvas.path([outline[0][0], *edge, outline[-1][0]], "load", 0, fill="tint")
            self.canvas.path(edge, "load", 0.8)
            spacing = abs(outline[1][0] - outline[0][0])
            every = next((n for n in (1, 2, 4, 8) if n * spacing > _ARROW_SPACING - 1), _CURVE_STEPS)
            for foot, size in outline[::every]:
                if abs(size) > 0.35 * peak:
                    self._arrow(foot, _HEIGHT * size / peak)
            tops += edge
        if len(self.load.sizes) == 1:
            highest = [top for top in tops if top.imag > _HEIGHT + 0.999]
            tops = [sum(highest) / len(highest)]
        for index in (0, -1)[: len(self.load.sizes)]:
            self._name(index, around(tops[index], (UP,), (2, 4, 7)))

    def _outline(self, profile: Profile) -> list[tuple[complex, float]]:
        start, stop, zero = map(self.estimate, (profile.start, profile.stop, profile.zero))
        counts = [self.estimate(count) for count in profile.coefficients]
        places = (start + (stop - start) * step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1))
        return [
            (self.at(at), sum(count * (profile.heading * (at - zero)) ** n for n, count in enumerate(counts)))
            for at in places
        ]

    def _distances(self) -> None:
        """Each letter stands in a gap of its line. One that overlaps the last goes on a new row."""
        level, reached = -_ROW * 1j, 0.0
        for name, start, stop in self.load.distances:
            level -= _ROW * 1j * (start < reached - 1e-9)
            reached = stop
            left, right = sorted((self.at(start) + level, self.at(stop) + level), key=lambda end: end.real)
            for end in (left, right):
                self.canvas.path([end - 2.5j, end + 2.5j], "dimension", 0.6)
            middle, gap = (left + right) / 2, extent(text(name), LABEL_SIZE)[0] / 2 + 2
            if right.real - middle.real < gap + 1:
                self.canvas.path([left, right], "dimension", 0.6)
                self.canvas.label(name, around(middle, (DOWN,), (5, 8)), "dimension", small=True)
                continue
            self.canvas.path([left, middle - gap], "dimension", 0.6)
            self.canvas.path([middle + gap, right], "dimension", 0.6)
            self.canvas.inscribe(name, middle, "dimension")
