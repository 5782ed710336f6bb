"""Every force and couple that is applied to the members and joints in view."""

from collections.abc import Mapping

from handcalc.algebra import Expr, S
from handcalc.drawing import Canvas, Station, rounded
from handcalc.figures.parts.distributed import Band, draw_distributed, heaviest_intensity
from handcalc.figures.parts.label_text import magnitude
from handcalc.figures.parts.members import HINGE_RADIUS, Taken, is_pinned, thickness
from handcalc.figures.parts.view import View, estimated
from handcalc.model import Member, Problem
from handcalc.model.loads.terms import Terms
from handcalc.trace.numbers import Numbers

Within = Mapping[str, tuple[Member, float]]
"""Named points that are no joints, each so far along its member."""


def joint_stations(canvas: Canvas, view: View, taken: Taken) -> dict[str, Station]:
    stations = {}
    for joint in view.joints:
        station = Station(canvas, view.points[joint], [*view.directions_at(joint), *taken.get(joint, ())])
        if sides := taken.get(joint):
            # A couple curls round the back of a wall, and over any other support.
            station.opening = (sides[0] if view.problem.support(joint).holds_rotation else -sides[0], 200)
        if all(is_pinned(view.problem, end) for end in view.ends_at(joint)):
            station.gap = HINGE_RADIUS + 1.5
        stations[joint] = station
    return stations


def draw_joint_loads(view: View, stations: dict[str, Station], numbers: Numbers) -> None:
    for joint, station in stations.items():
        for load in view.problem.loads_at(joint):
            _draw_concentrated(view.problem, station, load.terms, S.Zero, numbers)


def station_within(canvas: Canvas, view: View, member: Member, distance: float) -> Station:
    return _station_on(canvas, view, member, distance, [])


def draw_member_loads(
    canvas: Canvas, view: View, stations: dict[str, Station], numbers: Numbers, within: Within | None = None
) -> None:
    """The points `within` members have their stations already, which a load at one of them shares."""
    problem, heaviest = view.problem, heaviest_intensity(view.problem)
    for member in view.members:
        bands = draw_distributed(canvas, view, member, numbers, heaviest)
        on_member = {rounded(view.points[joint]): stations[joint] for joint in member.key}
        stations[member.start].bands += _bands_over(bands, 0)
        stations[member.end].bands += _bands_over(bands, problem.estimate(member.length))
        for name, (own, distance) in (within or {}).items():
            if own == member:
                stations[name].bands += _bands_over(bands, distance)
                on_member[rounded(stations[name].point)] = stations[name]
        for terms in (load.terms for load in problem.loads_on(member)):
            for at in dict.fromkeys(each.at for each in terms.forces + terms.couples):
                fresh = _station_on(canvas, view, member, problem.estimate(at), bands)
                station = on_member.setdefault(rounded(fresh.point), fresh)
                if terms.couples:
                    canvas.circle(station.point, 2.4, "load", 0.5, "solid")
                _draw_concentrated(problem, station, terms, at, numbers)


def _station_on(canvas: Canvas, view: View, member: Member, distance: float, bands: list[Band]) -> Station:
    along = view.along(member.key)
    point, gap = view.at(member, distance), thickness(member) / 2 + 0.5
    return Station(canvas, point, [along, -along], _bands_over(bands, distance), gap)


def _bands_over(bands: list[Band], distance: float) -> list[tuple[complex, float]]:
    return [(band.side, band.depth_at(distance)) for band in bands if band.start <= distance <= band.stop]


def _draw_concentrated(problem: Problem, station: Station, terms: Terms, at: Expr, numbers: Numbers) -> None:
    for size in (force.size for force in terms.forces if force.at == at and force.size != 0):
        direction = estimated(problem, terms.direction) * (-1 if problem.estimate(size) < 0 else 1)
        station.force(direction, magnitude(problem, numbers, size, problem.units.force), "load")
    for size in (couple.size for couple in terms.couples if couple.at == at and couple.size != 0):
        words = magnitude(problem, numbers, size, problem.units.moment)
        station.couple(problem.estimate(size) > 0, words, "load")
