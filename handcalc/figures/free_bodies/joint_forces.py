"""A joint as a free body, with the forces that are resolved there and the slopes that resolve them."""

from collections.abc import Iterator, Mapping, Sequence

from handcalc.basics.records import record
from handcalc.drawing import (
    COMPASS,
    Canvas,
    Spot,
    Station,
    around,
    arrow,
    clearance,
    fanned,
    is_sloping,
    unit,
)
from handcalc.figures.parts.label_text import is_too_long, magnitude
from handcalc.figures.parts.members import thickness
from handcalc.figures.parts.view import estimated
from handcalc.model import End, Problem
from handcalc.trace.drawing import Drawing, Drawings
from handcalc.trace.formula import Formula
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import text

_STUB = 34.0
_SLOPING_STUB = 62.0
_ARROW = 24.0


@record
class Stub:
    """The names of a member's end forces, and the run, rise and length of its slope."""

    tension: Formula
    shear: Formula | None
    sides: tuple[Formula, Formula, Formula]


@record
class CutJoint:
    stubs: Mapping[End, Stub]
    held: Sequence[tuple[complex, Formula]]
    """The positive direction and the name of each force from a support."""


def draw_joint_forces(problem: Problem, joints: Mapping[str, CutJoint], numbers: Numbers) -> Drawings:
    def make() -> Iterator[Drawing]:
        for joint, cut in joints.items():
            canvas = Canvas()
            ways = [_draw_stub(canvas, problem, end, stub) for end, stub in cut.stubs.items()]
            # Equal slopes share one triangle.
            sloping = {stub.sides: way for stub, way in zip(cut.stubs.values(), ways, strict=True)}
            for sides_of_slope, way in sloping.items():
                if is_sloping(way) and not any(map(is_too_long, sides_of_slope)):
                    _draw_slope(canvas, way, sides_of_slope)
            canvas.circle(0j, 2.4, "structure", 0.5, "solid")
            station = Station(canvas, 0j, ways)
            for direction, name in cut.held:
                station.force(direction, text(name), "reaction")
            _draw_loads(station, problem, joint, numbers)
            sides = sorted(COMPASS, key=lambda side: -clearance(side, station.taken))
            canvas.label(joint, around(0j, sides, (5, 9, 14)), "structure", bold=True)
            yield canvas.drawing(f"The forces on joint {joint}.")

    return Drawings(make)


def _draw_loads(station: Station, problem: Problem, joint: str, numbers: Numbers) -> None:
    for terms in (load.terms for load in problem.loads_at(joint)):
        for size in (force.size for force in terms.forces if force.size != 0):
            direction = estimated(problem, terms.direction) * (-1 if problem.estimate(size) < 0 else 1)
            station.force(direction, magnitude(problem, numbers, size, problem.units.force), "load")


def _draw_stub(canvas: Canvas, problem: Problem, end: End, stub: Stub) -> complex:
    """The member acts on the joint with the reverse of its own end forces. Returns the way that it leaves."""
    way = unit(estimated(problem, problem.chord(end)))
    cut = way * (_SLOPING_STUB if is_sloping(way) else _STUB)
    canvas.path([0j, cut], "structure", thickness(problem.member(end)))
    if stub.shear is not None:
        push, middle = -estimated(problem, problem.across(end)), cut + way * 5
        arrow(canvas, middle - push * 13, middle + push * 15, "reaction")
        tips = ((middle + push * 15, push), (middle - push * 13, -push))
        spots = [Spot(tip, side, gap) for gap in (3, 7) for tip, side in tips]
        canvas.label(stub.shear, spots, "reaction")
    tail = cut + way * (3 if stub.shear is None else 10)
    arrow(canvas, tail, tail + way * _ARROW, "reaction")
    canvas.label(stub.tension, fanned(tail + way * _ARROW, way, (3, 8)), "reaction")
    return way


def _draw_slope(canvas: Canvas, way: complex, sides: Sequence[Formula]) -> None:
    """A triangle under the stub."""
    low, high = sorted((way * 16, way * 46), key=lambda point: point.imag)
    corner = complex(high.real, low.imag)
    canvas.path([low, corner, high], "dimension", 0.6)
    sideways = complex(1 if high.real > low.real else -1)
    over = way * (1j if way.real > 0 else -1j)
    places = (((low + corner) / 2, -1j), ((corner + high) / 2, sideways), ((low + high) / 2, over))
    for size, (middle, side) in zip(sides, places, strict=True):
        shifts = (0, 3j * side, -3j * side)
        spots = [Spot(middle + shift, side, gap) for gap in (2.5, 4, 7) for shift in shifts]
        canvas.label(size, spots, "dimension", small=True)
