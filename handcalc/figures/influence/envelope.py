"""The envelope of a moment or a shear, and the patterns of loaded spans that give its peaks."""

from collections.abc import Sequence
from typing import NamedTuple

from handcalc.drawing import DOWN, LEFT, RIGHT, UP, Canvas, around, beside
from handcalc.figures.influence.line import Ordinate, Stretch
from handcalc.figures.influence.loads import draw_band
from handcalc.trace.drawing import PAGE_WIDTH, Drawing, Point
from handcalc.trace.text import Words

_WIDTH, _HEIGHT = 480.0, 130.0
_PATTERN_WIDTH, _PATTERN_PITCH = 340.0, 36.0


class Joint(NamedTuple):
    name: str
    x: float
    is_held: bool


def draw_envelope(
    joints: Sequence[Joint],
    curves: tuple[Sequence[Point], Sequence[Point]],
    peaks: Sequence[Ordinate],
    reversals: Sequence[Stretch],
    up: int,
) -> Drawing:
    """`curves` are the greatest and the least. `up` is −1 to draw positive values below the base."""
    canvas, sizes = Canvas(), [0.0, *(size for curve in curves for _, size in curve)]
    across, scale = _WIDTH / joints[-1].x, up * _HEIGHT / (max(sizes) - min(sizes) or 1)
    greatest, least = ([complex(x * across, size * scale) for x, size in curve] for curve in curves)
    canvas.path([*greatest, *reversed(least)], "result", 0, fill="tint")
    canvas.path([0j, complex(_WIDTH)], "structure", 1.0)
    for curve in (greatest, least):
        canvas.path([0j, *curve, complex(_WIDTH)], "result", 1.5)
    for peak in peaks:
        tip, out = complex(peak.x * across, peak.size * scale), UP if peak.size * scale >= 0 else DOWN
        canvas.circle(tip, 2.2, "result", 0.5, "solid")
        canvas.label(peak.label, around(tip, (out, out + RIGHT, out + LEFT, RIGHT, LEFT), (5, 10)), "result")
    canvas.place_labels()
    level = UP * (canvas.bounds().bottom - 8)
    for start, stop, words in reversals:
        ends = (start * across + level, stop * across + level)
        canvas.path(ends, "load", 2.5)
        canvas.label(words, beside(*ends, (DOWN,), (3,)), "load", small=True)
    canvas.place_labels()
    level = UP * (canvas.bounds().bottom - 4)
    for joint in joints:
        foot = complex(joint.x * across)
        canvas.path([foot - 3j, foot + 3j], "structure", 1.0)
        canvas.label(joint.name, around(foot + level, (DOWN,), (2,)), "structure", bold=True)
    return _fitted(canvas, "The envelope: the greatest and the least value at each section.")


def draw_patterns(
    joints: Sequence[Joint], patterns: Sequence[tuple[Words, Sequence[tuple[float, float]]]]
) -> Drawing:
    """Each pattern is what it gives, and the stretches that are loaded."""
    canvas, across = Canvas(), _PATTERN_WIDTH / joints[-1].x
    for n, (words, stretches) in enumerate(patterns):
        left = DOWN * n * _PATTERN_PITCH
        canvas.path([left, left + _PATTERN_WIDTH], "structure", 2.0)
        for start, stop in stretches:
            draw_band(canvas, left + start * across + 2j, left + stop * across + 2j, "")
        for joint in joints:
            top = left + joint.x * across
            if joint.is_held:
                canvas.path([top, top - 5 - 8j, top + 5 - 8j], "structure", 1.0, fill="paper")
            if n == len(patterns) - 1:
                canvas.label(joint.name, around(top - 8j, (DOWN,)), "structure", bold=True)
        canvas.label(words, around(left + _PATTERN_WIDTH + 4j, (RIGHT,), (16,)), "result", small=True)
    return _fitted(canvas, "The parts that the distributed load covers for each peak.")


def _fitted(canvas: Canvas, description: str) -> Drawing:
    return canvas.drawing(description, min(1.0, (PAGE_WIDTH - 1) / canvas.frame().width))
