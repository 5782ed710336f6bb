"""Movements, exaggerated over the faint structure: the deflected shape."""

from collections.abc import Iterable, Mapping, Sequence

from handcalc.drawing import COMPASS, Canvas, around, dot
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.members import draw_bent, draw_hinges, draw_members, name_joints
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View
from handcalc.model import End, Member, Problem
from handcalc.trace.drawing import Drawings
from handcalc.trace.text import Text

_CROWDED = 60


def draw_deflected(
    problem: Problem,
    shapes: Mapping[End, Sequence[tuple[float, float, float]]],
    description: str,
    labels: Mapping[str, Text] | None = None,
    marks: Sequence[tuple[End, tuple[float, float, float], Text]] = (),
) -> Drawings:
    """`labels` say how far some joints move, and `marks` how far some points of the `shapes` do."""
    movements = [complex(x, y) for shape in shapes.values() for _, x, y in shape]

    def paint(canvas: Canvas, view: View) -> None:
        scale = _exaggeration(view, movements, 28)
        curves = {
            member: [view.at(member, at) + complex(x, y) * scale for at, x, y in shape]
            for member in view.members
            if (shape := shapes.get(member.key))
        }
        taken = _draw_faint(canvas, view, _with_moved_supports(view, curves))
        draw_bent(canvas, view, curves)
        name_joints(canvas, view, taken)
        for joint, words in (labels or {}).items():
            if joint in view.joints:
                canvas.label(words, around(view.points[joint], COMPASS, (12, 20, 30)), "load")
        tips: list[complex] = []
        for key, (at, x, y), words in marks:
            if (member := problem.member(key)) in view.members:
                point, shift = view.at(member, at), complex(x, y) * scale
                is_crowded = any(abs(point + shift - tip) < _CROWDED for tip in tips)
                _mark(canvas, point, shift, words, at_foot=is_crowded)
                tips += [point + shift] * (not is_crowded)

    return lay_out(problem, paint, description)


def _mark(canvas: Canvas, point: complex, shift: complex, words: Text, *, at_foot: bool) -> None:
    """Of two marks close together, one is named at its foot, so that each label has its own line."""
    canvas.path([point, point + shift], "load", 0.8)
    canvas.circle(point + shift, 2.2, "load", 0.5, "solid")
    end, way = (point, -shift) if at_foot else (point + shift, shift)
    sides = sorted(COMPASS, key=lambda side: -dot(side, way or 1j))
    canvas.label(words, around(end, sides[:3], (6, 14)) + around(end, sides, (22, 34)), "load")


def _with_moved_supports(view: View, curves: Mapping[Member, Sequence[complex]]) -> View:
    """A support that settles or rolls goes with its joint. The ground under a spring stays."""
    points = dict(view.points)
    for member, curve in curves.items():
        for joint, point in zip(member.key, (curve[0], curve[-1]), strict=True):
            support = view.problem.support(joint)
            if support.holds and support.kx == 0 and support.ky == 0:
                points[joint] = point
    return View(view.problem, points, view.members)


def _draw_faint(canvas: Canvas, view: View, supported: View | None = None) -> dict[str, list[complex]]:
    taken = draw_supports(canvas, supported or view, "faint")
    draw_members(canvas, view, "faint", 0.6)
    draw_hinges(canvas, view, "faint")
    return taken


def _exaggeration(view: View, movements: Iterable[complex], pixels: float) -> float:
    largest = max(map(abs, movements), default=0.0)
    return min(pixels, 0.3 * view.typical_length) / largest if largest else 0.0
