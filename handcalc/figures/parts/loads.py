"""Every force and couple that is applied to the members and joints in view."""

from collections.abc import Iterable

from handcalc.drawing import Canvas, Station, rounded
from handcalc.figures.parts.distributed import Band, draw_distributed
from handcalc.figures.parts.label_text import magnitude
from handcalc.figures.parts.members import HINGE_RADIUS, Taken, is_pinned, thickness
from handcalc.figures.parts.view import View, estimated
from handcalc.model import Member, Problem
from handcalc.model.loads import (
    DistributedLoad,
    JointCouple,
    JointForce,
    JointLoad,
    Load,
    MemberCouple,
    MemberLoad,
    PointLoad,
)
from handcalc.trace.numbers import Numbers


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
        _draw_concentrated(view.problem, station, view.problem.loads_at(joint, JointLoad), numbers)


def draw_member_loads(canvas: Canvas, view: View, stations: dict[str, Station], numbers: Numbers) -> None:
    problem = view.problem
    spread = [load for load in problem.loads if isinstance(load, DistributedLoad)]
    heaviest = max((abs(problem.estimate(w)) for load in spread for w in (load.first, load.last)), default=0)
    for member in view.members:
        bands = draw_distributed(canvas, view, member, numbers, heaviest)
        on_member = {rounded(view.points[joint]): stations[joint] for joint in member.key}
        stations[member.start].bands += _bands_over(bands, 0)
        stations[member.end].bands += _bands_over(bands, problem.estimate(member.length))
        for load in problem.loads_on(member, MemberLoad):
            if isinstance(load, PointLoad | MemberCouple):
                fresh = _station_on(canvas, view, member, problem.estimate(load.at), bands)
                station = on_member.setdefault(rounded(fresh.point), fresh)
                if isinstance(load, MemberCouple):
                    canvas.circle(station.point, 2.4, "load", 0.5, "solid")
                _draw_concentrated(problem, station, [load], numbers)


def _station_on(canvas: Canvas, view: View, member: Member, distance: float, bands: list[Band]) -> Station:
    along = view.along(member.key)
    point, gap = view.at(member, distance), thickness(member) / 2 + 0.5
    return Station(canvas, point, [along, -along], _bands_over(bands, distance), gap)


def _bands_over(bands: list[Band], distance: float) -> list[tuple[complex, float]]:
    return [(band.side, band.depth_at(distance)) for band in bands if band.start <= distance <= band.stop]


def _draw_concentrated(problem: Problem, station: Station, loads: Iterable[Load], numbers: Numbers) -> None:
    for load in loads:
        if isinstance(load, JointForce | PointLoad) and load.force != 0:
            direction = estimated(problem, load.direction) * (-1 if problem.estimate(load.force) < 0 else 1)
            station.force(direction, magnitude(problem, numbers, load.force, problem.units.force), "load")
        elif isinstance(load, JointCouple | MemberCouple) and load.moment != 0:
            words = magnitude(problem, numbers, load.moment, problem.units.moment)
            station.couple(problem.estimate(load.moment) > 0, words, "load")
