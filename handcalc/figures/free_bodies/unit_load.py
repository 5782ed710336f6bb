"""A free body that carries a unit load at x: the whole, a part between hinges, or one side of a cut."""

from collections.abc import Iterator, Sequence
from statistics import median

from handcalc.basics.records import record
from handcalc.drawing import DOWN, UP, Box, Canvas, around, unit
from handcalc.figures.free_bodies.equilibrium import Arrow, Body, Cut, draw_face, scaled
from handcalc.model import Member, Problem, Vector
from handcalc.trace.drawing import PAGE_WIDTH, Drawing, Drawings
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Words

_STEPS = 16
_REACH, _SLIVER, _TYPICAL_BAR = 24.0, 12.0, 36.0


@record
class UnitLoad:
    """`label` is that of its distance in plan from `origin`."""

    arrow: Arrow
    origin: Vector
    label: Words


def draw_with_unit_load(
    problem: Problem,
    numbers: Numbers,
    members: Sequence[Member],
    joints: Sequence[str],
    arrows: Sequence[Arrow],
    load: UnitLoad | None,
    description: str,
    cut: Cut | None = None,
) -> Drawings:
    """A cut is at its `origin`, and `names["x"]` is the letter of the section."""
    named = [*joints, *([cut.joint] if cut else []), *(joint for member in members for joint in member.key)]
    named = list(dict.fromkeys(named))

    def stub(scale: float) -> list[complex]:
        """One with no length is drawn as a sliver, so that the cut face is clear of the joint."""
        if not cut:
            return []
        view, length = scaled(problem, scale), problem.estimate(cut.member.length)
        start, heading = (0, 1) if cut.joint == cut.member.start else (length, -1)
        reach = abs(cut.at - start) or _SLIVER / scale * (scale != 1)
        return [view.at(cut.member, start + heading * reach * n / _STEPS) for n in range(_STEPS + 1)]

    def painted(scale: float) -> Canvas:
        body = Body(problem, members, scale, _REACH)
        canvas = body.canvas
        ends = [*(each.point for each in arrows), *map(problem.position, () if problem.is_truss else named)]
        if cut:
            points = stub(scale)
            body.add(cut.member, points)
            draw_face(canvas, points[-1], unit(points[-1] - points[-2]), cut, is_square=True)
            ends.append(cut.origin)
        body.push([*arrows, *([load.arrow] if load else [])])
        body.pin(named)
        body.name(named)
        if cut and cut.names["x"]:
            spots = around(points[-1], (UP - unit(points[-1] - points[0]) / 2, UP, DOWN), (6, 10, 16))
            canvas.label(cut.names["x"], spots, "structure", bold=True)
        if load:
            _measure(canvas, body.place(load.origin), body.place(load.arrow.point), load.label)
        body.dimension(ends, arrows, numbers)
        canvas.place_labels()
        return canvas

    def make() -> Iterator[Drawing]:
        view = scaled(problem, 1)
        points = [*stub(1), *(point for member in members for point in view.outline(member))]
        box = Box.around([*points, *(view.points[joint] for joint in named)])
        scale = 1 / view.typical_length * 60
        if box.width or box.height:
            scale = box.scale_to_fit(150 if cut else 190, 105)
            typical = median(problem.estimate(member.length) for member in problem.members)
            scale = min(max(scale, min(_TYPICAL_BAR / typical, box.scale_to_fit(420, 300))), 200 / typical)
        canvas = painted(scale)
        if canvas.leaders:
            canvas = min(canvas, painted(1.3 * scale), key=lambda each: each.leaders)
        yield canvas.drawing(description, min(1, (PAGE_WIDTH - 1) / canvas.frame().width))

    return Drawings(make)


def _measure(canvas: Canvas, origin: complex, load: complex, label: Words) -> None:
    """Above all else, and apart from the fixed dimensions, which are below."""
    canvas.place_labels()
    level = canvas.bounds().top + 5
    feet = [complex(origin.real, level), complex(load.real, level)]
    canvas.path(feet, "dimension", 0.6)
    for foot in feet:
        canvas.path([foot - 3.5j, foot + 3.5j], "dimension", 0.8)
    canvas.label(label, around(sum(feet) / 2, (UP,), (1.5, 5)), "dimension", small=True)
