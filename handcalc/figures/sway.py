"""A frame as a chain of straight links: its displacement triangles, and how far its loads travel."""

from collections.abc import Mapping, Sequence
from dataclasses import field

from handcalc.basics.records import record
from handcalc.drawing import (
    COMPASS,
    RIGHT,
    UP,
    Canvas,
    Station,
    around,
    arrow,
    beside,
    clearance,
    dot,
    extent,
    freest,
    unit,
)
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, underside
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View, estimated
from handcalc.model import End, Problem, Vector
from handcalc.trace.drawing import Drawings
from handcalc.trace.text import Text

_SHIFT = 26.0
_SHIFT_OF_LOADS = 38.0
_HYPOTENUSE = 46.0


@record
class Triangle:
    """The movement of a sloping member's far joint from its near one, with the size of each side."""

    end: End
    across: Text
    upward: Text
    square: Text
    title: str
    turn: str


@record
class TravellingLoad:
    """A force, or with no `direction` a couple, at a `share` of the way from one joint to another."""

    joints: tuple[str, str]
    share: float
    direction: complex | None
    words: Text
    anticlockwise: bool = False
    travel: Text = ()


@record
class Sway:
    shifts: Mapping[str, Vector]
    joint_labels: Mapping[str, Text]
    member_labels: Mapping[End, Text]
    triangles: Sequence[Triangle] = field(default=())
    loads: Sequence[TravellingLoad] = field(default=())
    settles: bool = False
    """A beam's supports are drawn where they have moved to, and its labels over them."""


def draw_sway(problem: Problem, sway: Sway, description: str) -> Drawings:
    sizes = {joint: estimated(problem, shift) for joint, shift in sway.shifts.items()}
    largest = max(map(abs, sizes.values()), default=0.0) or 1.0

    def paint(canvas: Canvas, view: View) -> None:
        scale = min(_SHIFT_OF_LOADS if sway.loads else _SHIFT, 0.3 * view.typical_length) / largest
        points = {name: at + sizes[name] * scale for name, at in view.points.items()}
        moved = View(problem, points, view.members)
        taken = draw_supports(canvas, moved if sway.settles else view, "faint")
        draw_members(canvas, view, "faint", 0.6)
        draw_hinges(canvas, view, "faint")
        draw_members(canvas, moved, "result", 0.8)
        draw_hinges(canvas, moved, "result")
        for load in sway.loads:
            _draw_load(canvas, view, moved, load)
            if load.direction and load.joints[0] == load.joints[1] and load.joints[0] in taken:
                # A joint's name beside the load's travel would read as part of it.
                taken[load.joints[0]] += [-load.direction, UP, UP + RIGHT]
        for joint in view.joints:
            words = sway.joint_labels.get(joint, ())
            if sway.settles:
                top = max(view.points[joint], points[joint], key=lambda point: point.imag)
                canvas.label(words, around(top, (UP, *COMPASS), (4, 10)), "structure")
            side = _draw_shift(canvas, view, joint, sizes[joint] * scale, () if sway.settles else words)
            taken[joint] += [side] if side else []
        name_joints(canvas, moved if sway.settles else view, taken, in_row=True)
        for member in view.members:
            side = underside(view, member)
            if abs(side.imag) < 1e-6 and not sway.triangles:
                # A bay is too narrow for the labels of both its columns.
                side = -side
            outer = moved if dot(side, sizes[member.start] + sizes[member.end]) >= 0 else view
            spots = beside(*outer.ends(member), (side,), (10, 6))
            spots += beside(*moved.ends(member), (-side,), (10, 6, 16))
            if sway.settles:
                spots = beside(*moved.ends(member), (side,), (6, 12, 20, 28)) + spots
            canvas.label(sway.member_labels.get(member.key, ()), spots, "result", again=True)
        for triangle in sway.triangles:
            if problem.member(triangle.end) in view.members:
                canvas.place_labels()
                _draw_triangle(canvas, view, triangle, sizes[triangle.end.far] - sizes[triangle.end.near])

    return lay_out(problem, paint, description)


def _draw_shift(canvas: Canvas, view: View, joint: str, shift: complex, words: Text) -> complex:
    """Returns the side of the joint that its arrow takes."""
    start, direction, members = view.points[joint], unit(shift), view.directions_at(joint)
    flanks = sorted((direction * 1j, direction * -1j), key=lambda flank: -flank.imag)
    side = freest(flanks, members, 60)
    ahead, behind, taken = clearance(direction, members), clearance(-direction, members), shift
    # An arrow along a member would be lost in it, and one beside it would cross a column that goes on up.
    if shift and min(ahead, behind) < 15:
        if clearance(side, members) > 15 or max(ahead, behind) < 15:
            start += side * 8
        else:
            taken = shift if ahead > behind else -shift
            start += taken + unit(taken) * 5
    if abs(shift) > 4:
        arrow(canvas, start, start + shift, "dimension", light=True)
    middle = start + shift / 2
    spots = around(middle, (side, -side), (5,)) + around(start + shift, (direction, *COMPASS), (6, 12))
    if extent(words, canvas.label_size)[0] > abs(shift) * 0.9:
        # Longer than its arrow, it would run into the joint's name.
        spots = around(start + shift, (direction, direction + side), (6, 3)) + spots
    canvas.label(words, spots + around(start, COMPASS, (6, 12, 20)), "structure")
    return taken


def _draw_triangle(canvas: Canvas, view: View, triangle: Triangle, shift: complex) -> None:
    """Enlarged, and outside the member, in line with the joint's movement."""
    near, far = (view.points[joint] for joint in triangle.end)
    outward, run = -underside(view, view.problem.member(triangle.end)), unit(shift) * _HYPOTENUSE
    centres = ((near + far) / 2 + outward * gap for gap in range(44, 400, 6))
    centre = next(at for at in centres if canvas.occupancy.is_clear(at - run / 2, at + run / 2, 20))
    start, stop = centre - run / 2, centre + run / 2
    corner = complex(stop.real, start.imag)
    if corner.imag < stop.imag:
        corner = complex(start.real, stop.imag)
    canvas.path([start, corner, stop], "result", 0, fill="tint")
    for tail, tip in ((start, corner), (corner, stop), (start, stop)):
        arrow(canvas, tail, tip, "dimension", light=True)
    inside = (start + corner + stop) / 3
    sides = [(start, stop, triangle.square)]
    for tail, tip in ((start, corner), (corner, stop)):
        sides.append((tail, tip, triangle.across if tail.imag == tip.imag else triangle.upward))
    for tail, tip, words in sides:
        normal = unit(tip - tail) * 1j
        normal *= 1 if dot(normal, tail - inside) > 0 else -1
        canvas.label(words, beside(tail, tip, (normal,), (4, 8)), "structure", small=True, again=True)
    canvas.place_labels()
    top = complex(centre.real, max(start.imag, stop.imag))
    spots = around(top, (UP,), (4, 18, 24, 32))
    canvas.label(triangle.title, spots, "structure", small=True, note=triangle.turn)


def _draw_load(canvas: Canvas, view: View, moved: View, load: TravellingLoad) -> None:
    first, second = load.joints
    if first not in view.joints or second not in view.joints:
        return
    before, after = (
        v.points[first] + (v.points[second] - v.points[first]) * load.share for v in (view, moved)
    )
    along = unit(view.points[second] - view.points[first])
    station = Station(canvas, before, view.directions_at(first) if first == second else [along, -along])
    if load.direction is None:
        station.couple(load.anticlockwise, load.words, "load")
        return
    station.force(load.direction, load.words, "load", note=load.travel)
    if first != second:
        # Only the part of the movement that is along the load does work.
        way = unit(load.direction)
        corner = after - way * dot(after - before, way)
        canvas.path([before, corner], "dimension", 0.6, dashed=True)
        if abs(after - corner) > 4:
            arrow(canvas, corner, after, "dimension", light=True)
