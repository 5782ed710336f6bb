"""The critical sections, and a mechanism with the rotations of its hinges."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from handcalc.algebra import Expr, S
from handcalc.drawing import COMPASS, Canvas, around, clearance
from handcalc.figures.parts.layout import lay_out, least_crowded
from handcalc.figures.parts.members import HINGE_RADIUS, draw_hinges, draw_members, is_pinned, name_joints
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View, estimated
from handcalc.methods.plastic.mechanisms import Mechanism
from handcalc.methods.plastic.sections import Frame, Section
from handcalc.model import Member
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula

_INSET = 8.0
_TRAVEL = 20.0


def _inset(frame: Frame, section: Section) -> bool:
    """Whether a hinge on the joint itself would not show which member it is in."""
    if section.end is None:
        return False
    problem = frame.problem
    members = [problem.member(end) for end in problem.ends_at(section.end.near)]
    return (section.end.near not in frame.follows and len(members) > 1) or len(
        {m.plastic_moment for m in members}
    ) > 1


def draw_sections(frame: Frame, places: Mapping[Section, Expr], names: Mapping[Section, str]) -> Drawings:
    problem = frame.problem

    def paint(canvas: Canvas, view: View) -> None:
        taken = draw_supports(canvas, view)
        draw_members(canvas, view)
        draw_hinges(canvas, view)
        for section, at in places.items():
            point = view.at(section.member, problem.estimate(at))
            if section.end and _inset(frame, section):
                point += view.along(section.end) * _INSET
            canvas.circle(point, HINGE_RADIUS, "result", 1.0, "solid")
            if not section.end:
                side = view.along(section.member.key) * 1j
                canvas.label(names[section], around(point, (side, -side), (6, 12)), "result", bold=True)
        name_joints(canvas, view, taken)

    return lay_out(problem, paint, "The critical sections.", enlargement=0.8)


def draw_mechanism(
    mechanism: Mechanism, angle: Callable[[Expr], Formula], *, large: bool = False
) -> Drawings:
    """Small enough to stand beside its equation."""
    frame, problem = mechanism.frame, mechanism.frame.problem

    def moved(member: Member, at: Expr) -> complex:
        shift = mechanism.movement(member, at)
        return complex(mechanism.estimate(shift.x), mechanism.estimate(shift.y))

    def paint(canvas: Canvas, view: View) -> None:
        stops = {
            m: [
                S.Zero,
                *sorted((mechanism.place(s) for s, _ in mechanism.kinks_in(m)), key=mechanism.estimate),
                m.length,
            ]
            for m in problem.members
        }
        travel = min(_TRAVEL, 0.25 * view.typical_length)
        scale = travel / (max(abs(moved(m, at)) for m, own in stops.items() for at in own) or 1)

        def point(member: Member, at: Expr) -> complex:
            return view.at(member, mechanism.estimate(at)) + scale * moved(member, at)

        taken = draw_supports(canvas, view, "faint")
        draw_members(canvas, view, "faint", 0.4)
        lines = {member: [point(member, at) for at in own] for member, own in stops.items()}
        for line in lines.values():
            canvas.path(line, "structure", 1.8)
        for member, line in lines.items():
            for end, tip in zip(member.ends, (line[0], line[-1]), strict=True):
                if is_pinned(problem, end):
                    canvas.circle(tip, HINGE_RADIUS, "structure", 1.2)
        for section, turn in mechanism.hinges.items():
            line, centre = lines[section.member], point(section.member, mechanism.place(section))
            used = [view.along(end) for end in section.member.ends]
            if section.end:
                end = section.end
                used = [*view.directions_at(end.near), *taken.get(end.near, ())]
                inward = (line[1] if end == section.member.key else line[-2]) - centre
                if _inset(frame, section) and inward:
                    centre += inward / abs(inward) * _INSET
            canvas.circle(centre, HINGE_RADIUS, "result", 1.0, "solid")
            sides = sorted(COMPASS, key=lambda side: -clearance(side, used))
            canvas.label(
                angle(mechanism.size(turn)), around(centre, sides, (6, 11, 17)), "result", small=True
            )
        name_joints(canvas, view, taken)

    points = {name: estimated(problem, joint.position) for name, joint in problem.joints.items()}
    width, height = (
        max(axis) - min(axis) or 1e-9
        for axis in zip(*((p.real, p.imag) for p in points.values()), strict=True)
    )
    room = 260 if large else 190 if len(problem.members) > 4 else 170
    scale = min((room + 50 * problem.is_beam) / width, 0.6 * room / height)
    view = View(problem, points, problem.members)
    views = ([replace(view, points={j: p * scale * more for j, p in points.items()})] for more in (1, 1.25))
    return least_crowded(
        views, paint, f"A {mechanism.kind.value.lower()} mechanism, with its plastic hinges."
    )
