"""Kani's box diagram: the frame, not to scale, with every number of the cycles where it belongs."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from handcalc.basics.records import record
from handcalc.drawing import Canvas
from handcalc.drawing.lettering import extent
from handcalc.model import End, Problem
from handcalc.trace.drawing import LABEL_SIZE, PAGE_WIDTH, Drawing, Drawings, Ink
from handcalc.trace.text import Words, one_line

_LINE = 13.0
_CORE = 15.0
"""Half the height of the inner box."""
_RING = 16.0
_WIDEST = 1.3 * PAGE_WIDTH
_TALLEST = 880.0


@record
class JointBox:
    joint: str
    moment: Words
    factors: Mapping[End, Words]


@record
class SwayList:
    column: End
    factor: Words
    cycles: Sequence[Words]
    storey: Sequence[Words]
    """The storey's moment, in lines. One of its columns has it."""


@record
class Boxes:
    joints: Sequence[JointBox]
    fixed: Mapping[End, Words]
    turns: Mapping[End, Sequence[Words]]
    sways: Sequence[SwayList]


def draw_boxes(problem: Problem, boxes: Boxes) -> Drawings | None:
    """None for a structure that is not on a square grid, or is too large to be read on a page."""
    chords = [problem.chord(member.key) for member in problem.members]
    if any(chord.x != 0 and chord.y != 0 for chord in chords):
        return None
    if any(problem.chord(each.column).x != 0 for each in boxes.sways) or problem.hinges & boxes.turns.keys():
        return None
    diagram = _Diagram(problem, boxes)
    return Drawings(lambda: [diagram.drawing()]) if diagram.fits else None


def _width(words: Words) -> float:
    return extent(one_line(words), 0.86 * LABEL_SIZE)[0] + 6


class _Diagram:
    def __init__(self, problem: Problem, boxes: Boxes) -> None:
        self.problem, self.boxes, self.canvas = problem, boxes, Canvas()
        self.boxed = {box.joint for box in boxes.joints}
        lists = [*boxes.turns.values(), *(each.cycles for each in boxes.sways)]
        cells = [*boxes.fixed.values(), *(cell for each in lists for cell in each)]
        cells += [words for box in boxes.joints for words in (box.joint, box.moment, *box.factors.values())]
        self.cell, self.rows = max(38.0, *map(_width, cells)), max(map(len, lists))
        self.flat = problem.is_beam
        """A beam's lists stand under its boxes, where a frame has columns."""
        self.half = complex(1.5 * self.cell, _CORE + (0 if self.flat else _RING))
        xs, ys = self._places("x"), self._places("y")
        self.points = {joint: complex(xs[joint], ys[joint]) for joint in problem.joints}
        self.fits = max(xs.values()) + 3 * self.cell <= _WIDEST and max(ys.values()) + 130 <= _TALLEST

    def _places(self, axis: str) -> dict[str, float]:
        problem = self.problem
        at = {j: round(problem.estimate(getattr(problem.position(j), axis)), 9) for j in problem.joints}
        levels = sorted({*at.values()})
        places = dict.fromkeys(levels, 0.0)
        for below, level in pairwise(levels):
            places[level] = places[below] + (60 if axis == "x" else 30)
            for end in (end for member in problem.members for end in member.ends):
                if at[end.near] == level > at[end.far]:
                    places[level] = max(places[level], places[at[end.far]] + self._length(end, axis))
        return {joint: places[level] for joint, level in at.items()}

    def _length(self, end: End, axis: str) -> float:
        boxed = sum(joint in self.boxed for joint in end)
        if axis == "x":
            if self.flat:
                return boxed * self.half.real + (2 - boxed) * (self.cell + 8) + 36
            return boxed * self.half.real + 2 * self.cell + 22
        lists = sum(each in self.boxes.turns for each in (end, end.other)) * self.rows
        swayed = any(each.column in (end, end.other) for each in self.boxes.sways) * (self.rows + 4)
        return boxed * self.half.imag + max(lists + 1.5, swayed + 0.5, 4) * _LINE

    def _way(self, end: End) -> complex:
        step = self.points[end.far] - self.points[end.near]
        return step / abs(step)

    def _edge(self, end: End) -> complex:
        way, half = self._way(end), self.half if end.near in self.boxed else 0j
        return self.points[end.near] + complex(way.real * half.real, way.imag * half.imag)

    def _rectangle(self, centre: complex, half: complex, ink: Ink = "structure") -> None:
        corners = (half, half.conjugate(), -half, -half.conjugate(), half)
        self.canvas.path([centre + corner for corner in corners], ink)

    def _list(self, cells: Sequence[Words], start: complex, step: complex) -> None:
        for index, cell in enumerate(cells):
            ink: Ink = "result" if index == len(cells) - 1 else "dimension"
            self.canvas.inscribe(cell, start + index * _LINE * step, ink)

    def drawing(self) -> Drawing:
        canvas = self.canvas
        for member in self.problem.members:
            canvas.path([self._edge(end) for end in member.ends], "structure", 1.8)
            for end in member.ends:
                self._end(end)
        for box in self.boxes.joints:
            self._box(box)
        for joint in self.points:
            if joint not in self.boxed:
                self._plain_joint(joint)
        for sway in self.boxes.sways:
            self._sway(sway)
        return canvas.drawing("The box diagram, with the contributions of each cycle.")

    def _box(self, box: JointBox) -> None:
        centre = self.points[box.joint]
        self._rectangle(centre, self.half)
        self._rectangle(centre, complex(self.cell / 2, _CORE))
        self.canvas.inscribe(box.joint, centre + 7j, "structure")
        self.canvas.inscribe(box.moment, centre - 7j, "load")
        for end, factor in box.factors.items():
            way = self._way(end)
            offset = complex(way.real * self.cell, way.imag * (_CORE + _RING / 2))
            self.canvas.inscribe(factor, centre + offset, "structure")

    def _plain_joint(self, joint: str) -> None:
        point, ends = self.points[joint], self.problem.ends_at(joint)
        ways = [self._way(end) for end in ends]
        free = next((way for way in (-ways[0], 1j, -1j, -1, 1) if way not in ways), 1 + 1j)
        if self.problem.support(joint).holds_rotation:
            self.canvas.path([point + 9j * ways[0], point - 9j * ways[0]], "structure", 3)
        else:
            self.canvas.circle(point, 3.2, "structure")
        reach = complex(free.real * (_width(joint) / 2 + 6), free.imag * 16)
        self.canvas.inscribe(joint, point + reach, "structure")

    def _end(self, end: End) -> None:
        way, edge, boxed = self._way(end), self._edge(end), end.near in self.boxed
        if end in self.problem.hinges and boxed:
            self.canvas.circle(edge + 3.5 * way, 3.2, "structure")
        if end not in self.boxes.fixed:
            return
        if way.imag:
            middle, aside, step = edge + way * 10, complex(self.cell / 2 + 2), way
        elif self.flat and boxed:
            middle, aside, step = edge - way * self.cell / 2, (_CORE + 10) * -1j, -1j
        else:
            middle, aside, step = edge + way * (self.cell / 2 + 3), -10j, -1j
        self.canvas.inscribe(self.boxes.fixed[end], middle - aside, "load")
        self._list(self.boxes.turns.get(end, ()), middle + aside, step)

    def _sway(self, sway: SwayList) -> None:
        middle = (self._edge(sway.column) + self._edge(sway.column.other)) / 2
        top = middle + complex(-self.cell / 2 - 4, self.rows * _LINE / 2 + 1)
        self.canvas.inscribe(sway.factor, top + 1j, "structure")
        self._rectangle(top + 1j, complex(self.cell / 2, 7))
        self._list(sway.cycles, top - (_LINE + 2) * 1j, -1j)
        if sway.storey:
            centre = complex(-2 * self.cell - 4, middle.imag)
            self._rectangle(centre, complex(self.cell / 2 + 2, _CORE + 2))
            name, moment = sway.storey
            self.canvas.inscribe(name, centre + 7j, "structure")
            self.canvas.inscribe(moment, centre - 8j, "load")
