"""Chooses each support's symbols, and the free side of the joint on which they stand."""

from handcalc.algebra import Expr
from handcalc.drawing import AXES, Canvas, Spot, SupportPen, clearance, draw_spring, freest, is_sloping
from handcalc.figures.parts.label_text import with_unit
from handcalc.figures.parts.view import View, estimated
from handcalc.model import Support
from handcalc.trace.drawing import Ink
from handcalc.trace.numbers import Numbers
from handcalc.trace.symbols import named
from handcalc.trace.text import text

_OPEN = 110
"""The degrees that a wall needs between the way to its ground and any member."""


def draw_supports(
    canvas: Canvas, view: View, ink: Ink = "structure", numbers: Numbers | None = None
) -> dict[str, list[complex]]:
    """Gives the sides of each joint that they take. With `numbers`, springs and slopes are labelled."""
    taken: dict[str, list[complex]] = {}
    for joint in view.joints:
        support = view.problem.support(joint)
        sides = taken[joint] = _draw_restraint(canvas, view, support, ink) if support.holds else []
        if numbers and len(support.holds) == 1 and is_sloping(sides[0]):
            SupportPen(canvas, view.points[joint], sides[0], ink).slope()
        for axis, stiffness in (("y", support.ky), ("x", support.kx), ("r", support.kr)):
            if stiffness != 0:
                used = view.directions_at(joint) + sides
                side, spots = draw_spring(canvas, view.points[joint], axis, used, ink)
                sides.append(side)
                if numbers:
                    _label_spring(canvas, view, numbers, axis, stiffness, spots)
    return taken


def _draw_restraint(canvas: Canvas, view: View, support: Support, ink: Ink) -> list[complex]:
    members = view.directions_at(support.joint)
    side = _ground_side(view, support, members)
    pen = SupportPen(canvas, view.points[support.joint], side, ink)
    slides, open_side = len(support.holds) == 1, clearance(side, members) > _OPEN
    if not support.holds_rotation:
        (pen.roller if slides else pen.pin)()
    elif slides:
        pen.guide(0 if open_side else 10)
    else:
        (pen.wall if open_side else pen.clamp)()
    return [side, side * 1j, side * -1j] if support.holds_rotation and open_side else [side]


def _ground_side(view: View, support: Support, members: list[complex]) -> complex:
    if len(support.holds) == 1:
        held = estimated(view.problem, support.holds[0])
        return freest((-held, held), members, 180 if support.holds_rotation else SupportPen.ROOM)
    if not support.holds_rotation:
        return freest(AXES, members, SupportPen.ROOM)
    # The ground stays level under a sloping leg.
    return freest(AXES, members, _OPEN + 1 if len(members) == 1 else 180)


def _label_spring(
    canvas: Canvas, view: View, numbers: Numbers, axis: str, stiffness: Expr, spots: list[Spot]
) -> None:
    units = view.problem.units
    words = with_unit(numbers.datum(stiffness), f"{units.moment}/rad" if axis == "r" else units.intensity)
    if not stiffness.free_symbols:
        words = text(named("k", "r" if axis == "r" else ""), " = ", words)
    canvas.label(words, spots, "structure", small=True)
