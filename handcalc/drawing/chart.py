"""A small bar chart of something that dies away cycle by cycle."""

import math
from collections.abc import Sequence

from handcalc.drawing.canvas import Canvas
from handcalc.drawing.labels import around
from handcalc.trace.drawing import Drawing

_HEIGHT = 90.0
_PITCH = 42.0
_MOST_LABELLED = 9


def _short(size: float) -> str:
    if not 0 < size < 100:
        return f"{size:.0f}"
    places = 2 - math.floor(math.log10(size))
    return f"{size:.{places}f}".rstrip("0").rstrip(".")


def draw_bars(sizes: Sequence[float], first: int, axis: str, description: str) -> Drawing:
    """The bars are numbered from `first`. Where there are many, only some are labelled."""
    canvas, tallest = Canvas(), max(sizes) or 1.0
    every = math.ceil(len(sizes) / _MOST_LABELLED)
    pitch = _PITCH / every
    left, right = -_PITCH / 2, pitch * (len(sizes) - 1) + _PITCH / 2
    canvas.path([left, right], "structure")
    for index, size in enumerate(sizes):
        foot, half, rise = complex(pitch * index), 0.3 * pitch, 1j * _HEIGHT * size / tallest
        canvas.path(
            [foot - half, foot - half + rise, foot + half + rise, foot + half], "result", 0.9, fill="tint"
        )
        if index % every == 0:
            canvas.label(_short(size), around(foot + rise, (1j,), (4, 10, 18, 28)), "result", small=True)
            canvas.label(str(first + index), around(foot, (-1j,), (5,)), "dimension", small=True)
    canvas.label(axis, around(complex((left + right) / 2, -20), (-1j,), (3,)), "dimension", small=True)
    return canvas.drawing(f"{description} {', '.join(map(_short, sizes))}.")
