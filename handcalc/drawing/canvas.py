"""Collects shapes and labels anywhere in the plane, then crops them into a drawing."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from handcalc.drawing.geometry import Box, rounded
from handcalc.drawing.labels import Spot, place
from handcalc.drawing.lettering import extent
from handcalc.drawing.occupancy import Occupancy
from handcalc.trace.drawing import LABEL_SIZE, Circle, Drawing, Fill, Ink, Label, Path, Point, Shape
from handcalc.trace.text import Text, Words, one_line

_BORDER = 5.0
_SMALL = 0.86
_LEADING = 1.5
_SPECK = 14.0
"""A path no larger than this takes up its whole box, which is quicker than following its pieces."""


class _Stroke(NamedTuple):
    points: Sequence[complex]
    ink: Ink
    width: float
    dashed: bool = False
    fill: Fill = "none"
    radius: float = 0.0


class _Line(NamedTuple):
    text: Text
    ink: Ink
    size: float
    bold: bool = False


class Canvas:
    def __init__(self, label_size: float = LABEL_SIZE) -> None:
        self.label_size = label_size
        self.occupancy = Occupancy()
        self.leaders = 0
        """How many labels found no room beside what they name."""
        self._words = Occupancy()
        self._boxes: list[Box] = []
        self._strokes: list[_Stroke] = []
        self._waiting: list[tuple[list[_Line], Sequence[Spot]]] = []
        self._asked: set[tuple[Text, tuple[int, int]]] = set()
        self._placed: list[tuple[_Line, complex]] = []

    def path(
        self,
        points: Sequence[complex],
        ink: Ink,
        width: float = 1.0,
        *,
        dashed: bool = False,
        fill: Fill = "none",
    ) -> None:
        """A filled path is closed. One of no width is only a wash, on which labels may stand."""
        self._strokes.append(_Stroke(points, ink, width, dashed, fill))
        box = Box.around(points)
        self._boxes.append(box)
        if box.width <= _SPECK and box.height <= _SPECK:
            self.occupancy.add_box(box)
        elif width:
            for start, stop in pairwise(points if fill == "none" else [*points, points[0]]):
                self.occupancy.add_line(start, stop)

    def circle(
        self, centre: complex, radius: float, ink: Ink, width: float = 1.0, fill: Fill = "paper"
    ) -> None:
        self._strokes.append(_Stroke([centre], ink, width, False, fill, radius))
        self._take(Box.centred(centre, 2 * radius, 2 * radius))

    def label(
        self,
        words: Words,
        spots: Sequence[Spot],
        ink: Ink,
        *,
        small: bool = False,
        bold: bool = False,
        note: Words = "",
        again: bool = False,
    ) -> None:
        """Asks for a label, with a smaller `note` under it. Only `again` repeats words at one point."""
        line = _Line(one_line(words), ink, self.label_size * (_SMALL if small else 1), bold)
        key = (line.text, rounded(spots[0].anchor))
        if line.text and (again or key not in self._asked):
            self._asked.add(key)
            notes = [_Line(one_line(note), "dimension", self.label_size * _SMALL)] if note else []
            self._waiting.append(([line, *notes], spots))

    def inscribe(self, words: Words, centre: complex, ink: Ink) -> None:
        """A small label, in room that has been left for it."""
        line = _Line(one_line(words), ink, self.label_size * _SMALL)
        self._take(Box.centred(centre, *extent(line.text, line.size)))
        self._placed.append((line, centre))

    def place_labels(self) -> None:
        """Those asked for first choose first."""
        for lines, spots in self._waiting:
            sizes = [extent(line.text, line.size) for line in lines]
            height = sum(size[1] + _LEADING for size in sizes) - _LEADING
            box, leader = place(spots, max(sizes)[0], height, self.occupancy, self._words)
            if leader:
                self.leaders += 1
                self.path(leader, "dimension", 0.5)
            self._take(box)
            self._words.add_box(box)
            top = box.top
            for line, (_, line_height) in zip(lines, sizes, strict=True):
                self._placed.append((line, complex(box.centre.real, top - line_height / 2)))
                top -= line_height + _LEADING
        self._waiting = []

    def has_words_on(self, start: complex, stop: complex) -> bool:
        return not self._words.is_clear(start, stop, 1)

    def _take(self, box: Box) -> None:
        self._boxes.append(box)
        self.occupancy.add_box(box)

    def include(self, box: Box) -> None:
        """Keeps this much in the drawing, even if it is blank."""
        self._boxes.append(box)

    def bounds(self) -> Box:
        """Of the shapes, and the labels placed so far."""
        left, bottom, right, top = zip(*self._boxes, strict=True)
        return Box(min(left), min(bottom), max(right), max(top))

    def frame(self, border: float = _BORDER) -> Box:
        self.place_labels()
        return self.bounds().grown(border)

    def drawing(self, description: str, zoom: float = 1.0, border: float = _BORDER) -> Drawing:
        frame = self.frame(border)
        left, bottom = frame.left, frame.bottom

        def moved(point: complex) -> Point:
            return (point.real - left) * zoom, (point.imag - bottom) * zoom

        shapes: list[Shape] = [
            Circle(moved(points[0]), radius * zoom, ink, width, fill)
            if radius
            else Path(tuple(map(moved, points)), ink, width, dashed, fill != "none", fill)
            for points, ink, width, dashed, fill, radius in self._strokes
        ]
        shapes += [
            Label(text, moved(at), ink, size * zoom, bold) for (text, ink, size, bold), at in self._placed
        ]
        return Drawing(frame.width * zoom, frame.height * zoom, tuple(shapes), description)
