"""Imposed movements and strains: settlement, support rotation, temperature and misfit."""

from handcalc.algebra import Expr
from handcalc.drawing import AXES, LEFT, RIGHT, Box, Canvas, Station, around, arrow, beside, dot, fanned
from handcalc.figures.parts.label_text import magnitude, small_length
from handcalc.figures.parts.members import underside
from handcalc.figures.parts.view import View, estimated
from handcalc.model import Member
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text, text

_MOVEMENT_LENGTH = 24.0


def draw_imposed(canvas: Canvas, view: View, stations: dict[str, Station], numbers: Numbers) -> None:
    """Movements are dashed, to tell them from forces."""
    problem = view.problem
    for joint, station in stations.items():
        loads = problem.loads_at(joint)
        for angle in (angle for load in loads for angle in load.terms.rotations if angle != 0):
            words = magnitude(problem, numbers, angle, "rad")
            station.couple(problem.estimate(angle) > 0, words, "load", dashed=True)
        for way, shift in ((load.terms.direction, shift) for load in loads for shift in load.terms.shifts):
            if size := problem.estimate(shift):
                direction = estimated(problem, way) * (1 if size > 0 else -1)
                _draw_settlement(canvas, station.point, direction, small_length(problem, numbers, shift))
    for member in view.members:
        _label_strains(canvas, view, member, numbers)


def _draw_settlement(canvas: Canvas, joint: complex, direction: complex, words: Text) -> None:
    half = direction * _MOVEMENT_LENGTH / 2
    sides = sorted(AXES, key=lambda side: -abs(round(dot(side, direction), 6)))
    middles = [joint + side * reach for reach in (22, 30, 38, 55) for side in sides[:1]]
    middles += [joint + side * reach for reach in (30, 38, 55) for side in sides[1:]]
    free = (m for m in middles if canvas.occupancy.is_free(Box.around([m - half, m + half]).grown(3.5)))
    middle = next(free, middles[0])
    arrow(canvas, middle - half, middle + half, "load", dashed=True)
    canvas.label(
        words, around(middle, (RIGHT, LEFT, *AXES), (6, 16)) + fanned(middle + half, direction), "load"
    )


def _label_strains(canvas: Canvas, view: View, member: Member, numbers: Numbers) -> None:
    problem, ends, gaps = view.problem, view.ends(member), (6, 20, 34)
    below, top = underside(view, member), view.along(member.key) * 1j
    either_side = beside(*ends, (-below, below), gaps)
    # Among a truss's bars, a label may be pushed nearer to a neighbour than to its own.
    owner = "" if problem.is_beam else f"{problem.label(member.key)}: "
    for heat in (warming for load in problem.loads_on(member) for warming in load.terms.warmings):
        if heat.top == heat.bottom:
            canvas.label(text(owner, _temperature(view, numbers, heat.top)), either_side, "load", again=True)
            continue
        for side, change in ((top, heat.top), (-top, heat.bottom)):
            canvas.label(_temperature(view, numbers, change), beside(*ends, (side,), gaps), "load")
    for excess in (excess for load in problem.loads_on(member) for excess in load.terms.excesses):
        fault = " too short" if problem.estimate(excess) < 0 else " too long"
        words = text(owner, small_length(problem, numbers, excess), fault)
        canvas.label(words, either_side, "load", again=True)


def _temperature(view: View, numbers: Numbers, change: Expr) -> Text:
    if change.free_symbols:
        return text("temperature ", "" if view.problem.estimate(change) < 0 else "+", numbers.datum(change))
    return text("temp. ", "+" if change > 0 else "", numbers.datum(change), "°")
