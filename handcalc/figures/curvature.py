"""A beam's M/EI diagram by parts, its tangents and deviations, and its conjugate beam."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from handcalc.drawing import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Canvas,
    SupportPen,
    around,
    arrow,
    beside,
    curved_arrow,
    fanned,
)
from handcalc.trace.drawing import Drawing
from handcalc.trace.formula import Formula
from handcalc.trace.symbols import named
from handcalc.trace.text import text

_TALLEST = 44.0
_LEAST = 7.0
"""A part is drawn no thinner than this, so that its shape can be seen."""
_CURVE_HEIGHT = 105.0
_ARROW_GAP = 14.0


class Spandrel(NamedTuple):
    """It grows from `thin` to `tall` as this power of the distance."""

    number: int
    thin: float
    tall: float
    height: float
    power: int
    words: Formula


class Tangent(NamedTuple):
    """A length of the elastic curve, the tangent that it is measured from, and the points measured."""

    curve: Sequence[complex]
    touch: complex
    slope: float
    deviations: Sequence[tuple[complex, Formula]]
    levels: Sequence[complex]

    def at(self, x: float) -> complex:
        return complex(x, self.touch.imag + self.slope * (x - self.touch.real))


class Restraint(Enum):
    NONE = auto()
    FREE = auto()
    SIMPLE = auto()
    GUIDED = auto()
    FIXED = auto()
    HINGE = auto()
    SUPPORTED_HINGE = auto()
    SLIDER = auto()
    GAP = auto()


class ConjugateJoint(NamedTuple):
    at: float
    restraint: Restraint
    sides: Sequence[int]
    """1 if the beam runs on to the right of it, and −1 to the left."""
    shear: tuple[float, Formula]
    moment: tuple[float, Formula]
    """These two are what the movements of a real support put on it, with their names."""


def _along(places: Iterable[float], width: float) -> Callable[[float], float]:
    start, *_, stop = sorted(places)
    return lambda x: (x - start) * width / (stop - start)


def _letter(canvas: Canvas, name: str, point: complex, side: complex, gap: float = 5) -> None:
    canvas.label(name, fanned(point, side, (gap, gap + 6)), "structure", bold=True)


def draw_parts(
    parts: Sequence[Spandrel],
    gaps: Sequence[tuple[float, float, Formula]],
    letters: Mapping[str, float],
    width: float,
) -> Drawing:
    """Parts that would overlap stand on axes of their own, one under another."""
    canvas, x = Canvas(), _along(letters.values(), width)
    scale = _TALLEST / max(abs(part.height) for part in parts)
    axis = 0.0
    for number, row in enumerate(_rows(parts)):
        heights = [max(abs(part.height) * scale, _LEAST) * (1 if part.height > 0 else -1) for part in row]
        axis -= max(0, *heights) + 16
        canvas.path([axis * 1j, width + axis * 1j], "structure", 1.0 if number else 1.4)
        for part, height in zip(row, heights, strict=True):
            _draw_part(canvas, part, complex(x(part.thin), axis), complex(x(part.tall), axis), height)
        canvas.place_labels()
        axis = canvas.bounds().bottom + 4
    level = canvas.bounds().bottom - 20
    canvas.path([level * 1j, width + level * 1j], "dimension", 0.6)
    for start, stop, words in gaps:
        for end in (complex(x(start), level), complex(x(stop), level)):
            canvas.path([end - 2.6 - 2.6j, end + 2.6 + 2.6j], "dimension", 1.1)
        middle = complex(x(start) + x(stop), 2 * level) / 2
        canvas.label(words, around(middle, (UP,), (3,)), "dimension", small=True)
    for name, at in letters.items():
        canvas.path([complex(x(at), level), complex(x(at), level - 5)], "dimension", 0.6)
        _letter(canvas, name, complex(x(at), level - 3), DOWN)
    title = text(named("M") / named("EI"), " by parts")
    canvas.label(title, around(complex(width / 2, canvas.bounds().top), (UP,), (4,)), "dimension", small=True)
    return canvas.drawing("The M/EI diagram by parts")


def _rows(parts: Sequence[Spandrel]) -> list[list[Spandrel]]:
    def overlap(one: Spandrel, other: Spandrel) -> bool:
        (a, b), (c, d) = sorted((one.thin, one.tall)), sorted((other.thin, other.tall))
        # A tall end needs room beside it for its label.
        meet = min(b, d) > max(a, c) or c <= one.tall <= d or a <= other.tall <= b
        return one.height * other.height > 0 and meet

    rows: list[list[Spandrel]] = []
    for part in parts:
        free = next((row for row in rows if not any(overlap(part, other) for other in row)), None)
        if free is None:
            rows.append(free := [])
        free.append(part)
    return rows


def _draw_part(canvas: Canvas, part: Spandrel, thin: complex, tall: complex, height: float) -> None:
    shares = [step / 20 for step in range(21)] if part.power > 1 else [0.0, 1.0]
    edge = [thin + (tall - thin) * share + 1j * height * share**part.power for share in shares]
    canvas.path([thin, *edge, tall], "result", 1.1, fill="tint")
    outward, side = RIGHT if tall.real > thin.real else LEFT, UP if height > 0 else DOWN
    corner = tall + 1j * height
    spots = around(corner, (outward, side + outward, side, side - outward), (3,))
    spots += around(corner, (side, side + outward), (9, 15))
    canvas.label(part.words, spots, "result", small=True, again=True)
    share = 1 - 1 / (part.power + 2)
    centroid, depth = thin + (tall - thin) * share, height * share**part.power
    if abs(depth) >= 15 and abs(tall - centroid) >= 8:
        canvas.inscribe(str(part.number), centroid + 0.5j * depth, "structure")
    else:
        spots = around(centroid + 1j * depth, (side, side - outward), (2, 6)) + around(
            centroid, (-side,), (2,)
        )
        canvas.label(str(part.number), spots, "structure", small=True)


def draw_tangents(
    tangents: Sequence[Tangent], letters: Mapping[str, float], supports: Mapping[float, bool], width: float
) -> Drawing:
    """`supports` says of each whether it holds the rotation too."""
    canvas, x = Canvas(), _along(letters.values(), width)
    lines = [[each.at(each.curve[0].real), each.at(each.curve[-1].real)] for each in tangents]
    heights = [0.0, *(p.imag for points in (*lines, *(each.curve for each in tangents)) for p in points)]
    scale = _CURVE_HEIGHT / ((max(heights) - min(heights)) or 1)

    def shown(point: complex) -> complex:
        return complex(x(point.real), point.imag * scale)

    canvas.path([0j, complex(width)], "faint", 1.0)
    for at, is_clamped in supports.items():
        corners = (-3 + 5j, 3 + 5j, 3 - 9j, -3 - 9j) if is_clamped else (0j, -4 - 7j, 4 - 7j)
        canvas.path(
            [x(at) + corner for corner in corners], "faint", 1.0, fill="solid" if is_clamped else "paper"
        )
    for tangent, line in zip(tangents, lines, strict=True):
        canvas.path([shown(point) for point in tangent.curve], "result", 1.8)
        canvas.path([shown(point) for point in line], "structure", 0.9, dashed=True)
        canvas.circle(shown(tangent.touch), 2.2, "structure", fill="solid")
        for point in map(shown, tangent.levels):
            canvas.path([point - 22, point + 22], "structure", 0.9, dashed=True)
        for point, words in tangent.deviations:
            foot, tip = shown(tangent.at(point.real)), shown(point)
            if abs(tip - foot) > 1:
                arrow(canvas, foot, tip, "load", light=True)
            canvas.label(words, beside(foot, tip, (RIGHT, LEFT), (4,)) + fanned(foot, DOWN), "load")
    for name, at in letters.items():
        _letter(canvas, name, complex(x(at)), UP)
    return canvas.drawing("The elastic curve, with its tangents and the deviations from them")


def draw_conjugate(
    loads: Sequence[Sequence[complex]],
    joints: Sequence[ConjugateJoint],
    letters: Mapping[str, float],
    width: float,
) -> Drawing:
    """Each load is a run of points (x, M/EI). It is drawn on the side that it pulls towards."""
    canvas, x = Canvas(), _along(letters.values(), width)
    scale = _TALLEST / (max(abs(point.imag) for load in loads for point in load) or 1)
    for load in loads:
        edge = [complex(x(point.real), point.imag * scale) for point in load]
        canvas.path([complex(edge[0].real), *edge, complex(edge[-1].real)], "load", 0.9, fill="tint")
        last = edge[0].real - _ARROW_GAP / 2
        for point in edge:
            if point.real - last >= _ARROW_GAP and abs(point.imag) > 8:
                arrow(canvas, complex(point.real), point, "load", light=True)
                last = point.real
        canvas.path([complex(edge[0].real), complex(edge[-1].real)], "structure", 2.6)
    for joint in joints:
        _draw_restraint(canvas, complex(x(joint.at)), joint)
        _draw_given(canvas, complex(x(joint.at)), joint)
    supported = [joint.at for joint in joints if joint.restraint is not Restraint.NONE]
    for at in letters.values():
        if at not in supported:
            canvas.path([x(at) - 6j, x(at) + 6j], "structure", 1.0)
    canvas.place_labels()
    bounds = canvas.bounds()
    for name, at in letters.items():
        canvas.path([complex(x(at), bounds.bottom - 2), complex(x(at), bounds.bottom - 7)], "dimension", 0.6)
        _letter(canvas, name, complex(x(at), bounds.bottom - 5), DOWN)
    title = text("conjugate beam, under ", named("M") / named("EI"))
    canvas.label(title, around(complex(width / 2, bounds.top), (UP,), (6,)), "dimension", small=True)
    return canvas.drawing("The conjugate beam, with its supports and its M/EI load")


def _draw_restraint(canvas: Canvas, point: complex, joint: ConjugateJoint) -> None:
    below, beyond = (SupportPen(canvas, point, side, "structure") for side in (DOWN, -joint.sides[0] * RIGHT))
    match joint.restraint:
        case Restraint.SIMPLE | Restraint.SUPPORTED_HINGE:
            below.pin()
        case Restraint.FIXED:
            beyond.wall()
        case Restraint.GUIDED:
            beyond.guide()
        case Restraint.GAP | Restraint.SLIDER:
            reach = 9 if joint.restraint is Restraint.SLIDER else 3
            corners = [point + complex(3 * a, reach * b) for a, b in ((-1, -1), (-1, 1), (1, 1), (1, -1))]
            canvas.path(corners, "structure", 0, fill="paper")
            canvas.path(corners[:2], "structure", 1.6)
            canvas.path(corners[2:], "structure", 1.6)
    if joint.restraint in (Restraint.HINGE, Restraint.SUPPORTED_HINGE):
        canvas.circle(point, 3.6, "structure", 1.3)


def _draw_given(canvas: Canvas, point: complex, joint: ConjugateJoint) -> None:
    """To the right of a joint, a positive shear pushes up and a positive moment is clockwise."""
    for side in joint.sides:
        (shear, shear_name), (moment, moment_name) = joint.shear, joint.moment
        if shear:
            tip = point + 5 * side * (len(joint.sides) - 1)
            tail = tip - 36j * (1 if shear * side > 0 else -1)
            arrow(canvas, tail, tip, "reaction")
            canvas.label(shear_name, fanned(tail, tail - tip), "reaction")
        if moment:
            centre, outward = point + 26 * side * (len(joint.sides) - 1), -side * RIGHT
            curved_arrow(canvas, centre, 20, outward, -130 if moment * side > 0 else 130, "reaction")
            canvas.label(moment_name, fanned(centre + 21 * outward, outward + UP, (4, 12, 20)), "reaction")
