"""Numbered arrows that show the coordinates of a matrix method."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from handcalc.basics.records import record
from handcalc.drawing import Canvas, Station, around, arrow, beside, curved_arrow, unit
from handcalc.drawing.arrows import arrowhead
from handcalc.drawing.geometry import heading
from handcalc.figures.grids import DEPTH, draw_grid_supports, in_oblique_view
from handcalc.figures.parts.layout import Painter, lay_out
from handcalc.figures.parts.loads import joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, underside
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View
from handcalc.model import End, Problem, Sense
from handcalc.trace.drawing import Drawings, Ink, Point
from handcalc.trace.text import Words

_PAST_THE_ARC = 24.0


@record
class Numbered:
    """At a joint, or on a member near one end. Without a direction it is a rotation."""

    label: Words
    place: str | End
    direction: Point | None = None
    ink: Ink = "load"
    axis: Point | None = None
    """In a grid, a rotation is in the vertical plane through this line in plan."""


@record
class Projection:
    """How a kind of structure is put on the page."""

    lay_out: Callable[[Problem, Painter, str], Drawings]
    draw_supports: Callable[[Canvas, View], object]
    shows_movements: bool
    """Whether every movement of a joint lies in the page, and so can be drawn truly."""
    caption: str = ""


IN_ELEVATION = Projection(lay_out, partial(draw_supports, ink="faint"), shows_movements=True)
OBLIQUE = Projection(
    in_oblique_view,
    draw_grid_supports,
    shows_movements=False,
    caption="A grid in oblique view. Its members lie in one level plane, and its loads are vertical.",
)


def draw_coordinates(
    problem: Problem,
    marks: Sequence[Numbered],
    sense: Sense,
    description: str,
    projection: Projection = IN_ELEVATION,
) -> Drawings:
    """On a member, a mark with a direction stands for its stretch."""
    projection = OBLIQUE if problem.is_grid else projection

    def paint(canvas: Canvas, view: View) -> None:
        projection.draw_supports(canvas, view)
        draw_members(canvas, view, weight=0.7, ticked=view.joints)
        draw_hinges(canvas, view)
        stations = joint_stations(canvas, view, {})
        start_outside_arcs(problem, stations, marks)
        for mark in marks:
            if mark.axis:
                _in_vertical_plane(canvas, view, mark, mark.axis, sense)
            elif isinstance(mark.place, End):
                if problem.member(mark.place) in view.members:
                    _on_member(canvas, view, mark, mark.place, sense)
            elif mark.place in stations and mark.direction is None:
                stations[mark.place].couple(sense is Sense.ANTICLOCKWISE, mark.label, mark.ink)
            elif mark.place in stations and mark.direction:
                stations[mark.place].force(complex(*mark.direction), mark.label, mark.ink, pull=True)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()})

    return projection.lay_out(problem, paint, description)


def start_outside_arcs(problem: Problem, stations: Mapping[str, Station], marks: Sequence[Numbered]) -> None:
    """A frame joint's one straight arrow would run through the head of its curved one."""
    for joint, station in stations.items():
        straight = sorted(bool(mark.direction) for mark in marks if mark.place == joint)
        if straight == [False, True] and not (problem.is_beam or problem.is_grid):
            station.gap = _PAST_THE_ARC


def _in_vertical_plane(canvas: Canvas, view: View, mark: Numbered, axis: Point, sense: Sense) -> None:
    """An arc over the joint, which is anticlockwise when it is seen with the axis running to the right."""
    way = 24 * (axis[0] + axis[1] * DEPTH)
    if isinstance(mark.place, End):
        centre, way = view.points[mark.place.near] + 34 * view.along(mark.place), way / 2
    else:
        centre = view.points[mark.place]
    turns = [heading(angle) for angle in range(10, 171, 10)][:: sense.convert(1)]
    points = [centre + way * turn.real + 1j * abs(way) * turn.imag for turn in turns]
    canvas.path(points[:-1], mark.ink, 1.4)
    arrowhead(canvas, points[-1], unit(points[-1] - points[-3]), mark.ink)
    canvas.label(
        mark.label, around(points[-1], (unit(points[-1] - centre) + 1j, -1, 1), (5, 10, 16)), mark.ink
    )


def _on_member(canvas: Canvas, view: View, mark: Numbered, end: End, sense: Sense) -> None:
    near, far = view.points[end.near], view.points[end.far]
    along = unit(far - near) if mark.direction else view.along(end)
    side = -underside(view, view.problem.member(end))
    if mark.direction:
        middle = near + (far - near) * 0.4 + side * 8
        for way in (along, -along):
            arrow(canvas, middle, middle + way * 13, mark.ink, light=True)
        canvas.label(mark.label, beside(middle - along, middle + along, (side, -side), (5, 14)), mark.ink)
        return
    centre = near + along * min(26, 0.25 * abs(far - near))
    curved_arrow(canvas, centre, 10, side, sense.convert(220), mark.ink)
    canvas.label(mark.label, around(centre, (side, side + along, -side, along - side), (13, 19)), mark.ink)
