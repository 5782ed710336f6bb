"""Free bodies: one member with its end actions, and the whole structure with its reactions."""

from collections.abc import Iterator, Mapping
from itertools import count

from handcalc.drawing import Canvas, Cut, Spot, Station, around, dot, unit
from handcalc.figures.inputs import Actions
from handcalc.figures.parts.dimensions import draw_chain, load_stops
from handcalc.figures.parts.label_text import with_unit, written
from handcalc.figures.parts.layout import lay_out, least_crowded
from handcalc.figures.parts.loads import draw_joint_loads, draw_member_loads, joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, underside
from handcalc.figures.parts.view import View, estimated
from handcalc.model import Member, Problem
from handcalc.trace.drawing import Drawings
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text, listed_names


def draw_free_body(
    problem: Problem, member: Member, start: Actions, end: Actions, numbers: Numbers
) -> Drawings:
    def paint(canvas: Canvas, view: View) -> None:
        draw_members(canvas, view)
        stations = joint_stations(canvas, view, {})
        draw_member_loads(canvas, view, stations, numbers)
        below = underside(view, member)
        for key, actions in zip(member.ends, (start, end), strict=True):
            point, inward = view.points[key.near], view.along(key)
            spots = [Spot(point + inward * reach, side, 5) for reach in (6, 14) for side in (below, -below)]
            spots += around(point + inward * 6, (below, -below), (20, 34))
            canvas.label(key.near, spots, "structure", bold=True)
            _draw_end_actions(Cut(stations[key.near], -inward, below), problem, actions)
        canvas.place_labels()
        level = _clear_level(canvas, view, member, below)
        draw_chain(canvas, view, numbers, load_stops(view, member), below, level)

    along = unit(estimated(problem, problem.chord(member.key)))
    lengths = (150, 190, 250) if abs(along.real) > 0.5 else (110, 150, 210)
    trials = (
        [View(problem, {member.start: 0j, member.end: along * length}, (member,))] for length in lengths
    )
    description = f"Free body of {problem.label(member.key)}, with its loads and the actions on its ends."
    return least_crowded(trials, paint, description)


def _clear_level(canvas: Canvas, view: View, member: Member, side: complex) -> float:
    """The nearest line on this side of the member that has room for dimensions."""
    start, stop = view.ends(member)

    offsets = (side * offset for offset in count(28, 8))
    clear = next(offset for offset in offsets if canvas.occupancy.is_clear(start + offset, stop + offset, 8))
    return dot(start + clear, side) + 6


def _forces(problem: Problem, actions: Actions) -> Iterator[tuple[complex, Text]]:
    """Those that are not zero, each in the direction in which it really acts."""
    for force in actions.forces:
        if force.force.size:
            direction = complex(*force.direction) * (1 if force.force.size > 0 else -1)
            yield direction, with_unit(written(force.force), problem.units.force)


def _draw_end_actions(cut: Cut, problem: Problem, actions: Actions) -> None:
    moment = actions.moment
    for direction, words in _forces(problem, actions):
        cut.force(direction, words, beyond_couple=bool(moment.size))
    if moment.size:
        cut.couple(moment.size > 0, with_unit(written(moment), problem.units.moment))


def draw_reactions(problem: Problem, reactions: Mapping[str, Actions], numbers: Numbers) -> Drawings:
    def paint(canvas: Canvas, view: View) -> None:
        draw_members(canvas, view)
        stations = joint_stations(canvas, view, {})
        draw_member_loads(canvas, view, stations, numbers)
        for joint, station in stations.items():
            if joint in reactions:
                _draw_reaction(station, problem, reactions[joint])
        draw_joint_loads(view, stations, numbers)
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()}, in_row=True)

    return lay_out(
        problem, paint, f"The structure with its loads, and the reactions at {listed_names(reactions)}."
    )


def _draw_reaction(station: Station, problem: Problem, actions: Actions) -> None:
    for direction, words in _forces(problem, actions):
        # A downward reaction hangs under the joint, where the support was.
        station.force(direction, words, "reaction", pull=direction.imag < -1e-6)
    if actions.moment.size:
        station.open_on_free_side()
        words = with_unit(written(actions.moment), problem.units.moment)
        station.couple(actions.moment.size > 0, words, "reaction")
