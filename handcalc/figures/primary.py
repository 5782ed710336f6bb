"""A primary structure: on its supports, or as a free body in one case."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from statistics import median

from handcalc.basics.records import record
from handcalc.drawing import COMPASS, Box, Canvas, Station, SupportPen, around, beside, clearance, dot, freest
from handcalc.drawing.geometry import AXES
from handcalc.figures.arch_base import is_one_level_arch, on_straight_base
from handcalc.figures.diagrams.diagram import bar_spots, draw_outline, is_crossed
from handcalc.figures.diagrams.marks import label_values
from handcalc.figures.diagrams.plot import Plot
from handcalc.figures.grids import draw_grid_supports, in_oblique_view
from handcalc.figures.inputs import Curve
from handcalc.figures.parts.layout import Painter, lay_out, least_crowded
from handcalc.figures.parts.loads import (
    Within,
    draw_joint_loads,
    draw_member_loads,
    joint_stations,
    station_within,
)
from handcalc.figures.parts.members import draw_hinges, name_joints, thickness, underside
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View, estimated
from handcalc.figures.releases import Applied, CutMember, Release, Stations
from handcalc.model import End, Member, Problem
from handcalc.trace.drawing import Drawings
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Words

_WIDTH, _HEIGHT = 232.0, 125.0
_FRAME_WIDTHS = {2: 172.0, 3: 120.0}
"""By how many stand abreast, leaving room for the forces at their sides."""
_GRID_WIDTH = 190.0
_TYPICAL_MEMBER = 58.0
_SHORTEST_MEMBER = 22.0
_ORDINATE = 28.0
_TRUSS_HEIGHT = 104.0
_UNDER_REACTIONS, _UNDER_COUPLES, _UNDER_NAMES = 64.0, 50.0, 24.0


@record
class Case:
    """What is drawn on the members. A release without a label carries nothing."""

    releases: Mapping[Release, Words] = field(default_factory=dict)
    applied: Sequence[Applied] = ()
    moments: Mapping[End, Curve] = field(default_factory=dict)
    tensions: Mapping[End, Words] = field(default_factory=dict)
    supported: bool = False
    loaded: bool = False
    within: Within = field(default_factory=dict)
    named: Sequence[str] = ()
    """Those of the points `within` members that are marked."""


def draw_case(
    problem: Problem, case: Case, numbers: Numbers, description: str, *, abreast: int = 2
) -> Drawings:
    def paint(canvas: Canvas, view: View) -> None:
        plots = _plots(view, case.moments)
        if is_one_level_arch(view):
            in_row = bool(case.applied) and not any(
                isinstance(r, CutMember) and r.at_crown for r in case.releases
            )
            clear = _UNDER_REACTIONS if in_row else _UNDER_COUPLES if case.applied else _UNDER_NAMES
            plots = [on_straight_base(canvas, plot, clear, in_row=in_row) for plot in plots]
        for plot in plots:
            draw_outline(canvas, plot)
        taken = _draw_supports(canvas, view) if case.supported else {}
        _draw_pieces(canvas, view, case)
        stations = joint_stations(canvas, view, taken)
        within = {name: place for name, place in case.within.items() if place[0] in view.members}
        stations |= {name: station_within(canvas, view, *place) for name, place in within.items()}
        for plot in (plot for plot in plots if plot.view is view):
            _keep_off_ordinates(plot, stations)
        if case.loaded:
            draw_member_loads(canvas, view, stations, numbers, within)
        for release, label in case.releases.items():
            release.draw(canvas, view, stations, label)
        for applied in case.applied:
            applied.draw(view, stations, outside=case.supported or not problem.is_plain)
        if case.loaded:
            draw_joint_loads(view, stations, numbers)
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()}, in_row=True)
        for name in (name for name in case.named if name in within):
            _name_point(canvas, name, stations[name])
        label_values(canvas, plots, False)
        for member in (member for member in view.members if member.key in case.tensions):
            _label_bar(canvas, view, member, case.tensions[member.key])

    return _compactly(problem, paint, description, abreast)


def _name_point(canvas: Canvas, name: str, station: Station) -> None:
    sides = sorted(COMPASS, key=lambda side: -clearance(side, station.taken))
    canvas.circle(station.point, 2.2, "structure", 0.5, "solid")
    canvas.label(name, around(station.point, sides, (5, 10, 16)), "structure", bold=True)


def _compactly(problem: Problem, paint: Painter, description: str, abreast: int) -> Drawings:
    """In its share of the width of the page, unless that would leave its members too short."""
    if problem.is_grid:
        return in_oblique_view(problem, paint, description, widths=(_GRID_WIDTH, _WIDTH, 400))
    points = {name: estimated(problem, joint.position) for name, joint in problem.joints.items()}
    unscaled = View(problem, points, problem.members)
    box = Box.around([point for member in problem.members for point in unscaled.outline(member)])
    width = min(_WIDTH, 130 + 35 * len(problem.members)) if problem.is_beam else _FRAME_WIDTHS[abreast]
    if problem.is_beam and abreast > 2:
        width = min(width, 112 + 30 * len(problem.members))
    scale = 1 / max(box.width / width, box.height / (_TRUSS_HEIGHT if problem.is_truss else _HEIGHT))
    lengths = [problem.estimate(member.length) * scale for member in problem.members]
    if median(lengths) < _TYPICAL_MEMBER or min(lengths) < _SHORTEST_MEMBER:
        return (
            _compactly(problem, paint, description, 2)
            if abreast > 2
            else lay_out(problem, paint, description)
        )
    trials = (
        [View(problem, {name: at * scale * growth for name, at in points.items()}, problem.members)]
        for growth in (1, 1.15, 1.6)
    )
    return least_crowded(trials, paint, description)


def _plots(view: View, curves: Mapping[End, Curve]) -> list[Plot]:
    largest = max((abs(ordinate) for curve in curves.values() for _, ordinate in curve.points), default=0)
    members = (member for member in view.members if member.key in curves and largest)
    tallest = _ORDINATE if view.problem.is_beam else min(_ORDINATE, 0.26 * view.typical_length)
    return [Plot(view, member, curves[member.key], tallest / largest) for member in members]


def _keep_off_ordinates(plot: Plot, stations: Stations) -> None:
    """At a springing, the diagram's ordinate stands where the vertical reaction would."""
    ends = (plot.curve.points[0], plot.curve.points[-1])
    for joint, (_, ordinate) in zip(plot.member.key, ends, strict=True):
        if plot.member.rise is not None and plot.shows(ordinate) and joint in stations:
            stations[joint].taken.append(plot.side(ordinate))


def _draw_supports(canvas: Canvas, view: View) -> dict[str, list[complex]]:
    taken = draw_grid_supports(canvas, view) if view.problem.is_grid else draw_supports(canvas, view)
    for joint in view.joints:
        support = view.problem.support(joint)
        if support.holds_rotation and not support.holds:
            # Rollers both ways let it slide, and still stop it turning.
            side = freest(AXES, view.directions_at(joint) + taken[joint], 90)
            SupportPen(canvas, view.points[joint], side, "structure").guide()
            SupportPen(canvas, view.points[joint] + side * 7, side, "structure").guide(5)
            taken[joint].append(side)
    return taken


def _draw_pieces(canvas: Canvas, view: View, case: Case) -> None:
    """The members, with a gap at each cut."""
    cuts = {
        (cut.member, cut.of_tie): cut.faces(view, pulled=bool(label))
        for cut, label in case.releases.items()
        if isinstance(cut, CutMember) and cut.member in view.members
    }
    for member in view.members:
        lines = {False: (view.outline(member), thickness(member) * 0.8)}
        if member.tie is not None:
            lines[True] = (list(view.ends(member)), 1.2)
        for of_tie, (points, width) in lines.items():
            for piece in _parted(points, cuts.get((member, of_tie))):
                canvas.path(piece, "structure", width)


def _parted(points: list[complex], faces: tuple[complex, complex] | None) -> list[list[complex]]:
    if faces is None:
        return [points]
    first, second = faces
    before = [point for point in points if dot(point - first, second - first) < 0]
    after = [point for point in points if dot(point - second, second - first) > 0]
    return [piece for piece in ([*before, first], [second, *after]) if len(piece) > 1]


def _label_bar(canvas: Canvas, view: View, member: Member, words: Words) -> None:
    (start, stop), side = view.ends(member), underside(view, member)
    if is_crossed(view, member):
        start = (start + stop) / 2
    canvas.label(words, bar_spots(view, member, beside(start, stop, (-side, side), (3, 9))), "result")
