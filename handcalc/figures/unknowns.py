"""The structure that is analysed, with its unknown rotations and sways marked."""

from collections.abc import Sequence

from handcalc.drawing import UP, Canvas, Spot, around, curved_arrow
from handcalc.figures.coordinates import Numbered, start_outside_arcs
from handcalc.figures.parts.label_text import magnitude
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.loads import joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, underside
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View
from handcalc.model import End, Problem, Sense
from handcalc.trace.drawing import Drawings
from handcalc.trace.numbers import Numbers

_RADIUS = 12.0


def draw_unknowns(problem: Problem, marks: Sequence[Numbered], sense: Sense, numbers: Numbers) -> Drawings:
    """Each points the way that is positive. The only loads shown are the moments of overhangs."""

    def paint(canvas: Canvas, view: View) -> None:
        stations = joint_stations(canvas, view, draw_supports(canvas, view))
        draw_members(canvas, view, ticked=(joint for joint in view.joints if joint not in problem.supports))
        draw_hinges(canvas, view)
        start_outside_arcs(problem, stations, marks)
        for mark in marks:
            if isinstance(mark.place, End):
                if (member := problem.member(mark.place)) in view.members:
                    centre = view.points[mark.place.near] + view.along(mark.place) * 2 * _RADIUS
                    _turn(canvas, centre, -underside(view, member), sense.convert(1), mark)
            elif mark.place in stations and mark.direction:
                stations[mark.place].force(complex(*mark.direction), mark.label, mark.ink, pull=True)
            elif mark.place in stations and problem.is_beam:
                _turn(canvas, view.points[mark.place], UP, sense.convert(1), mark)
            elif mark.place in stations:
                stations[mark.place].couple(sense is Sense.ANTICLOCKWISE, mark.label, mark.ink)
        for joint, station in stations.items():
            for size in (c.size for load in problem.loads_at(joint) if load.root for c in load.terms.couples):
                words = magnitude(problem, numbers, size, problem.units.moment)
                station.couple(problem.estimate(size) > 0, words, "load")
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()}, in_row=True)

    return lay_out(problem, paint, "The structure that is analysed, with its unknown movements.")


def _turn(canvas: Canvas, centre: complex, side: complex, sign: int, mark: Numbered) -> None:
    curved_arrow(canvas, centre, _RADIUS, side, sign * 160, mark.ink)
    flanks = [Spot(centre + side * _RADIUS, side * turn, _RADIUS) for turn in (-1j, 1j)]
    canvas.label(mark.label, flanks + around(centre, (side, -side), (_RADIUS + 4, _RADIUS + 12)), mark.ink)
