"""The free bodies from which equations of equilibrium are read: a joint, and a storey."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from handcalc.drawing import COMPASS, Canvas, Station, around, arrow, clearance, curved_arrow, fanned, unit
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.loads import draw_joint_loads, draw_member_loads, joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints
from handcalc.figures.parts.view import View, estimated
from handcalc.model import End, Problem, Sense
from handcalc.trace.drawing import Drawing, Drawings
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text

_STUB = 20.0
_RADIUS = 15.0
_SHEAR = 30.0

Couple = tuple[bool, Text]
"""Whether it is anticlockwise, and its label."""


def draw_joint(
    problem: Problem, sense: Sense, joint: str, moments: Mapping[End, Text], couples: Sequence[Couple]
) -> Drawings:
    """Each member turns its stub of the joint against the sense of its own end moment."""

    def make() -> Iterator[Drawing]:
        canvas = Canvas()
        ways = {end: unit(estimated(problem, problem.chord(end))) for end in moments}
        for end, way in ways.items():
            canvas.path([0j, way * _STUB], "structure", 2.6)
            curved_arrow(canvas, way * (_STUB - 8), _RADIUS, way, sense.convert(-120), "reaction")
            canvas.label(moments[end], fanned(way * (_STUB + _RADIUS - 8), way), "reaction")
        canvas.circle(0j, 2.4, "structure", 0.5, "solid")
        taken = list(ways.values())
        for anticlockwise, words in couples:
            side = max(COMPASS, key=lambda each: clearance(each, taken))
            curved_arrow(canvas, side * 14, _RADIUS, side, 120 if anticlockwise else -120, "load")
            canvas.label(words, fanned(side * (14 + _RADIUS), side), "load")
            taken.append(side)
        sides = sorted(COMPASS, key=lambda side: -clearance(side, list(ways.values())))
        canvas.label(joint, around(0j, sides, (5, 9)), "structure", bold=True)
        yield canvas.drawing(f"Joint {joint} as a free body, with the moments that act on it.")

    return Drawings(make)


def draw_storey(
    problem: Problem,
    numbers: Numbers,
    moved: Sequence[str],
    way: complex,
    shears: Mapping[End, Text],
    forces: Sequence[tuple[str, complex, Text]],
    description: str,
) -> Drawings:
    """The `moved` joints and their members, cut at the ends that have `shears`, which act this `way`.

    `forces` are those of springs and props, each with its joint and direction.
    """
    members = tuple(m for m in problem.members if {*m.key} <= {*moved} or {*m.ends} & shears.keys())
    shown = {*moved, *(end.near for end in shears)}
    part = replace(problem, joints={j: at for j, at in problem.joints.items() if j in shown}, members=members)

    def paint(canvas: Canvas, view: View) -> None:
        draw_members(canvas, view)
        stations: dict[str, Station] = joint_stations(canvas, view, {})
        for end, words in shears.items():
            if part.member(end) in view.members:
                cut = view.points[end.near] - view.along(end) * 6
                tail, tip = cut - way * _SHEAR / 2, cut + way * _SHEAR / 2
                arrow(canvas, tail, tip, "reaction")
                spots = around(tip, (way,)) + around(cut, (-view.along(end),), (6, 12)) + fanned(tail, -way)
                canvas.label(words, spots, "reaction")
        draw_member_loads(canvas, view, stations, numbers)
        draw_joint_loads(view, {j: station for j, station in stations.items() if j in moved}, numbers)
        for joint, direction, words in forces:
            if joint in stations:
                stations[joint].force(direction, words, "reaction")
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()})

    return lay_out(part, paint, description, enlargement=0.8)
