"""Small free bodies that define forces by name: an arch up to a section, and a slice of it."""

from collections.abc import Iterator, Mapping

from handcalc.drawing import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Canvas,
    around,
    arrow,
    curved_arrow,
    fanned,
    unit,
)
from handcalc.trace.drawing import Drawing, Drawings, Ink
from handcalc.trace.text import Words

_FORCE = 36.0
_RUN, _CROWN_AT, _RISE = 105.0, 170.0, 66.0

Push = tuple[complex, Words, Ink]
"""A force's direction, its label and its ink."""


def _pull(canvas: Canvas, point: complex, push: Push, gap: float = 3) -> None:
    way, words, ink = push
    tip = point + way * (gap + _FORCE)
    arrow(canvas, point + way * gap, tip, ink)
    canvas.label(words, fanned(tip, way), ink)


def _press(canvas: Canvas, point: complex, push: Push, gap: float = 3) -> None:
    way, words, ink = push
    tail = point - way * (gap + _FORCE)
    arrow(canvas, tail, point - way * gap, ink)
    canvas.label(words, fanned(tail, -way), ink)


def _couple(canvas: Canvas, point: complex, side: complex, sweep: float, words: Words, ink: Ink) -> None:
    curved_arrow(canvas, point, 19, side, sweep, ink)
    canvas.label(words, fanned(point + side * 19, side), ink)


def _cut_face(canvas: Canvas, point: complex, tangent: complex, names: Mapping[str, Words]) -> None:
    """The right-hand face, with tension, clockwise shear and a sagging moment."""
    canvas.path([point - tangent * 5j, point + tangent * 5j], "structure", 1.2)
    _pull(canvas, point, (tangent, names["N"], "result"))
    _pull(canvas, point + tangent * 4, (tangent * -1j, names["Q"], "result"), 0)
    _couple(canvas, point, tangent * unit(0.3 + 1j), 110, names["M"], "result")


def draw_arch_part(
    names: Mapping[str, Words], joint: str, lift: Words, couple: tuple[bool, Words] | None
) -> Drawings:
    """From a left-hand springing to a section. `couple` is whether it is anticlockwise, and its label."""

    def make() -> Iterator[Drawing]:
        canvas = Canvas()
        places = (_RUN * step / 16 for step in range(17))
        curve = [complex(x, _RISE * (1 - (1 - x / _CROWN_AT) ** 2)) for x in places]
        cut, foot = curve[-1], complex(_RUN, 0)
        canvas.path(curve, "structure", 2.2)
        for start, stop, letter, side in ((6 + 0j, foot, "x", DOWN), (foot, cut - 7j, "y", LEFT)):
            arrow(canvas, start, stop, "dimension", light=True)
            canvas.label(names[letter], around((start + stop) / 2, (side,)), "dimension")
        _press(canvas, 0j, (RIGHT, names["H"], "reaction"))
        _press(canvas, 0j, (UP, lift, "reaction"))
        if couple:
            _couple(canvas, 0j, unit(-0.35 + 1j), 100 if couple[0] else -100, couple[1], "reaction")
        _cut_face(canvas, cut, unit(cut - curve[-2]), names)
        canvas.label(joint, around(0j, (1 - 1j, -1 - 1j), (6, 10)), "structure", bold=True)
        yield canvas.drawing(f"The arch from {joint} to a section, with the forces that act on it.")

    return Drawings(make)


def draw_arch_slice(names: Mapping[str, Words]) -> Drawings:
    def make() -> Iterator[Drawing]:
        canvas, tangent = Canvas(), unit(2 + 1j)
        cut = tangent * 50
        canvas.path([0j, cut], "structure", 2.6)
        canvas.path([tangent * -5j, tangent * 5j], "structure", 1.2)
        _press(canvas, 0j, (RIGHT, names["H"], "reaction"))
        _press(canvas, 0j, (UP, names["V"], "reaction"), 6)
        _couple(canvas, 0j, unit(-0.35 + 1j), -100, names["M"], "reaction")
        _cut_face(canvas, cut, tangent, names)
        yield canvas.drawing("A thin slice of an arch, with the forces on its two faces.")

    return Drawings(make)
