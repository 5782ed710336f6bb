"""Free bodies: the members with their end actions, and the whole structure with its reactions."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from handcalc.basics.records import record
from handcalc.drawing import (
    DOWN,
    UP,
    Canvas,
    Spot,
    Station,
    around,
    arrow,
    beside,
    curved_arrow,
    dot,
    fanned,
    unit,
)
from handcalc.figures.inputs import Actions, LabelledValue
from handcalc.figures.parts.dimensions import draw_chain, load_stops
from handcalc.figures.parts.label_text import magnitude, with_unit, written
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.loads import draw_joint_loads, draw_member_loads, joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints, underside
from handcalc.figures.parts.view import View, estimated
from handcalc.model import End, Member, Problem
from handcalc.trace.drawing import PAGE_WIDTH, Drawing, Drawings
from handcalc.trace.formula import Formula
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text, listed_names

_ARC_RADIUS = 17.0
_ARC_SWEEP = 116.0
_ARC_SHIFT = 4.0
"""Outward, so that the arc stands clear of the shear."""
_GAP = 14.0
"""What a page leaves between two drawings."""
_SPANS_IN_A_ROW = 4


@record
class CutEnd:
    """The names of its forces, and its anticlockwise moment."""

    shear: Formula
    tension: Formula | None
    moment: LabelledValue


Cuts = Mapping[End, CutEnd]
"""An end that is not among them is a free tip, and keeps the loads on its joint."""


def draw_spans(problem: Problem, cuts: Cuts, numbers: Numbers) -> Drawings:
    """From left to right and on one level, each a drawing of its own, so that a phone can wrap them."""

    def middle(member: Member) -> float:
        return sum(estimated(problem, problem.position(joint)).real for joint in member.key)

    def level() -> Iterator[Drawing]:
        spans = sorted(problem.members, key=middle)
        for most in range(_SPANS_IN_A_ROW, 0, -1):
            abreast = math.ceil(len(spans) / math.ceil(len(spans) / most))
            canvases = [_body(problem, span, cuts, numbers, min(170, 352 / abreast)) for span in spans]
            widths = [canvas.frame(1).width + _GAP for canvas in canvases]
            rows = (widths[start : start + abreast] for start in range(0, len(spans), abreast))
            if all(sum(row) <= PAGE_WIDTH + _GAP for row in rows):
                break
        bottom = min(canvas.bounds().bottom for canvas in canvases)
        top = max(canvas.bounds().top for canvas in canvases)
        for span, canvas in zip(spans, canvases, strict=True):
            canvas.include(canvas.bounds()._replace(bottom=bottom, top=top))
            yield canvas.drawing(_description(problem, span), border=1)

    return Drawings(level)


def draw_members_apart(problem: Problem, members: Sequence[Member], cuts: Cuts, numbers: Numbers) -> Drawings:
    """Each at its own slope."""

    def one(member: Member) -> Drawing:
        is_level = abs(unit(estimated(problem, problem.chord(member.key))).real) > 0.9
        canvas = _body(problem, member, cuts, numbers, 100 if is_level else 72)
        return canvas.drawing(_description(problem, member))

    return Drawings(lambda: map(one, members))


def _description(problem: Problem, member: Member) -> str:
    return f"Free body of {problem.label(member.key)}, with the loads and the actions on the ends."


def _body(problem: Problem, member: Member, cuts: Cuts, numbers: Numbers, length: float) -> Canvas:
    reach = max(length, 36 * len(problem.loads_on(member)), 42 * (_stop_count(problem, member) - 1))
    run = unit(estimated(problem, problem.chord(member.key))) * min(reach, 400)
    canvas, view = Canvas(), View(problem, {member.start: 0j, member.end: run}, (member,))
    _paint(canvas, view, cuts, numbers)
    _draw_lengths(canvas, view, numbers)
    return canvas


def _stop_count(problem: Problem, member: Member) -> int:
    return len(load_stops(View(problem, {member.start: 0j, member.end: 1}, (member,)), member))


def _paint(canvas: Canvas, view: View, cuts: Cuts, numbers: Numbers) -> None:
    [member] = view.members
    draw_members(canvas, view)
    stations = joint_stations(canvas, view, {})
    draw_member_loads(canvas, view, stations, numbers)
    draw_joint_loads(view, {end.near: stations[end.near] for end in member.ends if end not in cuts}, numbers)
    below = underside(view, member)
    for end in member.ends:
        point, inward = view.points[end.near], view.along(end)
        spots = [Spot(point + inward * reach, side, 4) for reach in (8, 14) for side in (below, -below)]
        canvas.label(end.near, spots + around(point, (below, -below), (20, 34)), "structure", bold=True)
    for end in (end for end in member.ends if end in cuts):
        _draw_cut(canvas, view, end, cuts[end])
    canvas.place_labels()


def _draw_cut(canvas: Canvas, view: View, end: End, cut: CutEnd) -> None:
    """Outward from the end stand the shear, the moment and the tension. The moment has an ink of its own."""
    point, outward = view.points[end.near], -view.along(end)
    across = estimated(view.problem, view.problem.across(end))
    tail, tip = point + outward * 6 - across * 21, point + outward * 6 + across * 2
    arrow(canvas, tail, tip, "reaction")
    canvas.label(cut.shear, fanned(tail, -across, (3, 8)), "reaction")
    if cut.tension is not None:
        near = point + outward * (_ARC_SHIFT + _ARC_RADIUS + 4 if cut.moment.size else 9)
        far = near + outward * 19
        arrow(canvas, near, far, "reaction")
        flanks = (DOWN, UP) if abs(outward.real) > 0.9 else (across, -across)
        canvas.label(cut.tension, around(far, flanks, (5,)) + fanned(far, outward), "reaction")
    if cut.moment.size:
        sweep = math.copysign(_ARC_SWEEP, cut.moment.size)
        curved_arrow(canvas, point + outward * _ARC_SHIFT, _ARC_RADIUS, outward, sweep, "result")
        corner = point + across * 16
        spots = [Spot(corner + outward * reach, across, gap) for gap in (2, 8) for reach in (15, 19, 23)]
        spots += around(corner + outward * 4, (across + outward,), (2, 8, 14))
        canvas.label(written(cut.moment), spots, "result", again=True)


def _draw_lengths(canvas: Canvas, view: View, numbers: Numbers) -> None:
    """A chain of dimensions where a load needs placing, and otherwise the length beside the member."""
    [member] = view.members
    below, stops = underside(view, member), load_stops(view, member)
    if len(stops) > 2:
        draw_chain(canvas, view, numbers, stops, below, _clear_level(canvas, view, member, below))
    else:
        words = magnitude(view.problem, numbers, member.length, view.problem.units.length)
        canvas.label(words, beside(*view.ends(member), (below, -below), (5, 18)), "dimension", small=True)


def _clear_level(canvas: Canvas, view: View, member: Member, side: complex) -> float:
    """The nearest line on this side of the member that has room for dimensions."""
    start, stop = view.ends(member)
    offsets = (side * offset for offset in count(28, 4))
    clear = next(offset for offset in offsets if canvas.occupancy.is_clear(start + offset, stop + offset, 4))
    return dot(start + clear, side) + 6


def _forces(problem: Problem, actions: Actions) -> Iterator[tuple[complex, Text]]:
    """Those that are not zero, each in the direction in which it really acts."""
    for force in actions.forces:
        if force.force.size:
            direction = complex(*force.direction) * (1 if force.force.size > 0 else -1)
            yield direction, with_unit(written(force.force), problem.units.force)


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
