"""Members, hinges and the names of joints."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from handcalc.drawing import COMPASS, DOWN, LEFT, RIGHT, UP, Canvas, Spot, around, clearance, dot, unit
from handcalc.drawing.support_symbols import draw_end_spring
from handcalc.figures.parts.view import View
from handcalc.model import End, Member, Problem
from handcalc.trace.drawing import Ink

if TYPE_CHECKING:
    from handcalc.model.members.haunched import Haunch

HINGE_RADIUS = 3.4
_STUB = 16.0
_HAUNCH = 9.0

Taken = Mapping[str, Sequence[complex]]
"""For each joint, the directions from it in which something other than a member is drawn."""


def thickness(member: Member) -> float:
    return 5.5 if member.rigid else 0.9 if member.cable else 1.5 if member.bar else 2.6


def draw_members(
    canvas: Canvas, view: View, ink: Ink = "structure", weight: float = 1.0, ticked: Iterable[str] = ()
) -> None:
    """Of the `ticked` joints, those that would be lost in a straight line get a tick."""
    for member in view.members:
        # On the thin base line of a diagram, a haunch would read as a part of the plot.
        for haunch in member.haunches if weight == 1 else ():
            canvas.path(_haunch_outline(view, member, haunch), ink, 1.2, fill="tint")
        canvas.path(view.outline(member), ink, thickness(member) * weight)
        if member.tie is not None:
            canvas.path(view.ends(member), ink, 1.2 * weight)
    shown = {end for member in view.members for end in member.ends}
    for joint in view.joints:
        for end in view.ends_at(joint):
            if end not in shown:
                point = view.points[joint]
                canvas.path([point, point + view.along(end) * _STUB], ink, 1.2, dashed=True)
    for joint in ticked:
        first, *others = view.directions_at(joint)
        if len(others) == 1 and abs(first + others[0]) < 1e-6:
            canvas.path([view.points[joint] + first * reach for reach in (3.5j, -3.5j)], ink, 1.2)


def soffit_of(haunch: "Haunch") -> list[list[float]]:
    """Its outline: shares of the member's length, each with its drop in pixels, which is not to scale."""
    (low, high), scale = map(float, haunch.reach), _HAUNCH * min(1, 1.6 / float(haunch.depth - 1))
    shares = [low + (high - low) * step / 12 for step in range(13)]
    return [[low, 0], *([share, (haunch.depth_at(share) - 1) * scale] for share in shares), [high, 0]]


def _haunch_outline(view: View, member: Member, haunch: "Haunch") -> list[complex]:
    (start, stop), down = view.ends(member), underside(view, member)
    return [start + (stop - start) * share + drop * down for share, drop in soffit_of(haunch)]


def is_pinned(problem: Problem, end: End) -> bool:
    return end in problem.hinges or problem.member(end).bar


def draw_hinges(canvas: Canvas, view: View, ink: Ink = "structure") -> None:
    """On the joint if every member is pinned there, and otherwise just inside each pinned member."""
    for joint in view.joints:
        ends = view.ends_at(joint)
        pinned = [end for end in ends if is_pinned(view.problem, end)]
        offsets = [0j] if pinned == ends else [view.along(end) * (HINGE_RADIUS + 3) for end in pinned]
        for offset in offsets:
            canvas.circle(view.points[joint] + offset, HINGE_RADIUS, ink, 1.2)
        for end in ends:
            if view.problem.member(end).spring_at(end) is not None:
                draw_end_spring(canvas, view.points[joint], view.along(end), ink)


def draw_bent(canvas: Canvas, view: View, curves: Mapping[Member, Sequence[complex]]) -> None:
    """Members along these curves, with a hinge at each pinned end."""
    hinges = []
    for member, points in curves.items():
        canvas.path(points, "result", thickness(member) * 0.8)
        tips = zip(member.ends, (points[0], points[-1]), strict=True)
        hinges += [point for end, point in tips if is_pinned(view.problem, end)]
    for point in hinges:
        canvas.circle(point, HINGE_RADIUS, "result", 1.2)


def underside(view: View, member: Member) -> complex:
    """Square to the member and downward, or for a column towards the middle of the structure."""
    side = unit(view.step(member)) * 1j
    if abs(side.imag) > 1e-6:
        return side if side.imag < 0 else -side
    middle = sum(view.points.values()) / len(view.points)
    return side if dot(side, middle - view.points[member.start]) > 0 else -side


def name_joints(canvas: Canvas, view: View, taken: Taken | None = None, *, in_row: bool = False) -> None:
    """With `in_row`, a beam's names stand under it, beside the supports and out of the way of the loads."""
    for joint in view.joints:
        point, members = view.points[joint], view.directions_at(joint)
        if in_row and view.problem.is_beam:
            sides = (RIGHT, LEFT) if clearance(RIGHT, members) == 0 else (LEFT, RIGHT)
            row = around(point - 10j, sides, (6, 12, 17))
            spots = [Spot(point, DOWN, 4.5), *row, *_near(point, (UP, *COMPASS))]
        else:
            used = [*members, *(taken or {}).get(joint, ())]
            spots = _near(point, sorted(COMPASS, key=lambda side: -clearance(side, used)))
        canvas.label(joint, spots, "structure", bold=True)


def _near(point: complex, sides: Sequence[complex]) -> list[Spot]:
    return around(point, sides[:3], (6, 11)) + around(point, sides, (6, 11, 17, 24))
