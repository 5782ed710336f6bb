"""A hanging cable: as it is set, as a free body, and with what has been found of it."""

from collections.abc import Mapping, Sequence

from handcalc.algebra import Expr, S
from handcalc.drawing import DOWN, LEFT, RIGHT, UP, Canvas, SupportPen, around, arrow, beside, fanned, unit
from handcalc.figures.parts.dimensions import draw_chain
from handcalc.figures.parts.label_text import magnitude
from handcalc.figures.parts.view import View
from handcalc.model import Problem
from handcalc.model.hanging import Shape, named_points, weights_on
from handcalc.trace.drawing import PAGE_WIDTH, Drawing, Drawings
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Words, counted, text

_ARROW = 32.0
_BAND = 15.0
_SHALLOWEST, _DEEPEST = 62.0, 150.0
"""Heights are drawn out of scale to keep the whole cable between these depths."""


class _Picture:
    def __init__(self, problem: Problem, numbers: Numbers, width: float, cut: Expr | None = None) -> None:
        """Only what is left of the `cut` is drawn."""
        assert problem.hanging_cable
        self.problem, self.numbers, self.cable = problem, numbers, problem.hanging_cable
        self.canvas, self.shape = Canvas(), Shape(problem, self.cable)
        span, size = self.shape.span, problem.estimate
        self.reach = span if cut is None else size(cut)
        self.points = {n: at for n, at in named_points(problem, self.cable).items() if size(at) <= self.reach}
        even = self.shape.places()
        heights = [self.shape.height(x) for x in even]
        depth, self.across = max(heights) - min(heights), width / span
        self.up = min(max(depth * self.across, _SHALLOWEST), _DEEPEST) / depth
        places = sorted({*(x for x in even if x < self.reach), *map(size, self.points.values())})
        self.outline = [self._at(x) for x in places]
        self.canvas.path(self.outline, "structure", 1.8)
        self.view = View(problem, {}, ())

    def _at(self, x: float) -> complex:
        return complex(x * self.across, self.shape.height(x) * self.up)

    def at(self, x: Expr) -> complex:
        return self._at(self.problem.estimate(x))

    def name_points(self) -> None:
        for name, x in self.points.items():
            point, outward = self.at(x), LEFT if x == 0 else RIGHT
            self.canvas.circle(point, 2.2, "structure", 1, "solid")
            sides = (UP + outward, UP, UP - outward, DOWN + outward, DOWN - outward)
            self.canvas.label(name, around(point, sides, (5, 10)), "structure", bold=True)

    def supports(self) -> None:
        for point in (self.outline[0], self.outline[-1]):
            SupportPen(self.canvas, point, DOWN, "structure").pin()
        self.chord()

    def chord(self) -> None:
        self.canvas.path([self.outline[0], self.outline[-1]], "dimension", 0.6, dashed=True)

    def loads(self, clear: float) -> None:
        """Forces hang from the cable, and uniform loads stand in plan, so far `clear` above it."""
        canvas, problem, units = self.canvas, self.problem, self.problem.units
        level, drops = max(point.imag for point in self.outline) + clear, dict[complex, float]()
        reached = 0.0
        for weight in weights_on(problem):
            start, stop = problem.estimate(weight.start), min(problem.estimate(weight.stop), self.reach)
            if start >= self.reach:
                continue
            way = -1 if problem.estimate(weight.size) < 0 else 1
            words = magnitude(
                problem, self.numbers, weight.size, units.intensity if weight.is_spread else units.force
            )
            if not weight.is_spread:
                point = self._at(start)
                top = point - 1j * drops.get(point, 3)
                drops[point] = drops.get(point, 3) + _ARROW + 18
                tail, tip = (top, top - 1j * _ARROW)[::way]
                arrow(canvas, tail, tip, "load")
                canvas.label(words, fanned(top - 1j * _ARROW, DOWN, (3, 9)), "load")
                continue
            level, reached = level + (_BAND + 20) * (start < reached), max(reached, stop)
            left, right = (complex(x * self.across, level) for x in (start, stop))
            count = max(round(abs(right - left) / 18), 1)
            for foot in (left + (right - left) * step / count for step in range(count + 1)):
                tail, tip = (foot + 1j * _BAND, foot)[::way]
                arrow(canvas, tail, tip, "load", light=True)
            tops = left + 1j * _BAND, right + 1j * _BAND
            canvas.path(tops, "load", 0.9)
            canvas.label(words, beside(*tops, (UP,), (3,)), "load")

    def sag(self, x: Expr, words: Words) -> None:
        point = self.at(x)
        top = complex(point.real, self.shape.rise * self.problem.estimate(x) / self.shape.span * self.up)
        self.canvas.path([top, point], "dimension", 0.6)
        self.canvas.path([top - 2.6 - 2.6j, top + 2.6 + 2.6j], "dimension", 1.1)
        self.canvas.label(words, beside(top, point, (RIGHT, LEFT), (3,)), "dimension", small=True)

    def pull(self, point: complex, way: complex, words: Words) -> None:
        ends = (point + way * 3, point + way * (3 + _ARROW))
        arrow(self.canvas, *ends, "reaction")
        self.canvas.label(words, fanned(ends[1], way, (3, 9)), "reaction")

    def dimensions(self) -> None:
        canvas = self.canvas
        canvas.place_labels()
        bounds, stops = canvas.bounds(), [(x, self.at(x)) for x in self.points.values()]
        draw_chain(canvas, self.view, self.numbers, stops, DOWN, 20 - bounds.bottom)
        if self.shape.rise and self.reach == self.shape.span:
            levels = [(S.Zero, self.outline[0]), (self.problem.chord(self.cable.key).y, self.outline[-1])]
            draw_chain(canvas, self.view, self.numbers, levels, RIGHT, bounds.right + 10)

    def drawing(self, description: str) -> Drawing:
        return self.canvas.drawing(description, min(1.0, (PAGE_WIDTH - 1e-6) / self.canvas.frame().width))


def draw_cable(problem: Problem, numbers: Numbers) -> Drawings:
    def paint() -> list[Drawing]:
        picture = _Picture(problem, numbers, 420)
        cable = picture.cable
        picture.supports()
        picture.name_points()
        picture.loads(24)
        picture.sag(cable.sag_at, magnitude(problem, numbers, cable.sag, problem.units.length))
        picture.dimensions()
        loads = counted(len(problem.loads), "load")
        return [picture.drawing(f"A cable with {loads}, hung from {cable.start} and {cable.end}.")]

    return Drawings(paint)


def draw_free_bodies(
    problem: Problem, numbers: Numbers, thrust: Words, lifts: Sequence[Words], shear: Words, sag: Words
) -> Drawings:
    """The whole cable, and the part left of the given sag."""

    def paint(cut: Expr | None) -> Drawing:
        picture = _Picture(problem, numbers, 230 if len(problem.loads) < 4 else 400, cut)
        first, last = picture.outline[0], picture.outline[-1]
        picture.pull(first, LEFT, thrust)
        picture.pull(first, UP, lifts[0])
        picture.pull(last, RIGHT, thrust)
        picture.pull(last, UP if cut is None else DOWN, lifts[1] if cut is None else shear)
        if cut is None:
            picture.chord()
            picture.sag(picture.cable.sag_at, sag)
        picture.name_points()
        picture.loads(60)
        picture.dimensions()
        return picture.drawing(
            f"The cable from {picture.cable.start} to {[*picture.points][-1]}, as a free body."
        )

    assert problem.hanging_cable
    cut = problem.hanging_cable.sag_at
    return Drawings(lambda: [paint(None), paint(cut)])


def draw_hung(
    problem: Problem,
    numbers: Numbers,
    sags: Mapping[Expr, Words],
    tensions: Mapping[tuple[Expr, Expr], Words],
    lowest: Expr | None,
) -> Drawings:
    """A tension is written by the stretch, or the point, that its key gives."""

    def paint() -> list[Drawing]:
        picture = _Picture(problem, numbers, 480)
        picture.supports()
        for x, words in sags.items():
            picture.sag(x, words)
        picture.name_points()
        if lowest is not None:
            picture.canvas.circle(picture.at(lowest), 3, "result", 1.2)
            picture.canvas.label("lowest", around(picture.at(lowest), (DOWN,), (5, 18)), "result", small=True)
        for (near, far), words in tensions.items():
            start, stop = picture.at(near), picture.at(far)
            if near == far:
                spots = around(start, (UP,), (18, 26))
            else:
                spots = beside(start, stop, (unit(stop - start) * -1j,), (4, 12))
            picture.canvas.label(text(words), spots, "result")
        return [picture.drawing("The cable's shape, with its sags and tensions.")]

    return Drawings(paint)
