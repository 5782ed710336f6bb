"""Axles and distributed loads that travel."""

from collections.abc import Sequence

from handcalc.algebra import Expr, S, tidy
from handcalc.drawing import DOWN, LEFT, RIGHT, UP, Canvas, around, arrow, beside
from handcalc.figures.parts.dimensions import draw_chain
from handcalc.figures.parts.label_text import magnitude
from handcalc.figures.parts.view import View
from handcalc.model import Problem
from handcalc.model.moving import MovingLoad
from handcalc.trace.drawing import PAGE_WIDTH, Drawing, Drawings
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Words

AXLE_LENGTH = 26.0
BAND_DEPTH = 13.0
_BAND_WIDTH = 110.0
_AXLE_PITCH = 52.0


def draw_axles(canvas: Canvas, feet: Sequence[complex], words: Words, length: float = AXLE_LENGTH) -> None:
    tops = [foot + UP * length for foot in feet]
    for foot, top in zip(feet, tops, strict=True):
        arrow(canvas, top, foot, "load")
    if tops[1:]:
        canvas.path(tops, "load", 0.8)
    top = (tops[0] + tops[-1]) / 2
    spots = around(top, (UP, UP + LEFT, UP + RIGHT), (3,)) + around(top, (UP,), (16, 29))
    canvas.label(words, spots, "load", small=True)


def draw_band(canvas: Canvas, start: complex, stop: complex, words: Words) -> None:
    rise = UP * BAND_DEPTH
    canvas.path([start, start + rise, stop + rise, stop], "load", 0, fill="tint")
    canvas.path([start + rise, stop + rise], "load", 0.9)
    count = max(1, round(abs(stop - start) / 15))
    for foot in (start + (stop - start) * n / count for n in range(count + 1)):
        arrow(canvas, foot + rise, foot, "load", light=True)
    spots = beside(start + rise, stop + rise, (UP,), (3,))
    spots += around(stop + rise / 2, (RIGHT,), (5,)) + around(start + rise / 2, (LEFT,), (5,))
    canvas.label(words, spots, "load", small=True)


def draw_moving(problem: Problem, loads: Sequence[MovingLoad], numbers: Numbers) -> Drawings:
    """Side by side and off the structure, since they have no place on it yet."""

    def make() -> list[Drawing]:
        canvas, view, left = Canvas(), View(problem, {}, ()), 0.0
        for load in loads:
            stops = (_draw_train if load.axles else _draw_udl)(canvas, problem, load, numbers, left)
            draw_chain(canvas, view, numbers, stops, DOWN, 24)
            canvas.place_labels()
            tail = complex(canvas.bounds().right + 8, 10)
            arrow(canvas, tail, tail + 22, "dimension", light=True)
            if load.reversible:
                arrow(canvas, tail + 22 - 7j, tail - 7j, "dimension", light=True)
            left = canvas.bounds().right + 45
        return [canvas.drawing("The moving loads.", min(1.0, (PAGE_WIDTH - 1) / canvas.frame().width))]

    return Drawings(make)


def _draw_train(
    canvas: Canvas, problem: Problem, load: MovingLoad, numbers: Numbers, left: float
) -> list[tuple[Expr, complex]]:
    gaps = [problem.estimate(gap) for gap in load.spacing]
    feet = [complex(left)]
    for gap in gaps:
        feet.append(feet[-1] + _AXLE_PITCH * min(gap / (min(gaps) or 1), 2 if len(gaps) < 6 else 1.2))
    for foot, size in zip(feet, load.axles, strict=True):
        draw_axles(canvas, [foot + 4j], magnitude(problem, numbers, size, problem.units.force))
        canvas.circle(foot, 3.5, "load")
    return list(zip(load.offsets(), feet, strict=True))


def _draw_udl(
    canvas: Canvas, problem: Problem, load: MovingLoad, numbers: Numbers, left: float
) -> list[tuple[Expr, complex]]:
    start, stop = complex(left), complex(left + _BAND_WIDTH)
    draw_band(canvas, start, stop, magnitude(problem, numbers, load.udl, problem.units.intensity))
    if load.length is None:
        canvas.label("any length", beside(start, stop, (DOWN,)), "dimension", small=True)
        return []
    return [(S.Zero, start), (tidy(load.length), stop)]
