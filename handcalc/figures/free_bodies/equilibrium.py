"""Free bodies of a determinate structure: the whole or a part with its dimensions, and one side of a cut."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from statistics import median

from handcalc.basics.records import record
from handcalc.drawing import (
    COMPASS,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Box,
    Canvas,
    Station,
    around,
    arrow,
    clearance,
    curved_arrow,
    dot,
    fanned,
    rounded,
    unit,
)
from handcalc.figures.parts.dimensions import Stop, draw_chain
from handcalc.figures.parts.members import HINGE_RADIUS, is_pinned, thickness
from handcalc.figures.parts.view import View, estimated
from handcalc.model import Member, Problem, Vector
from handcalc.trace.drawing import PAGE_WIDTH, Drawing, Drawings, Ink
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Words

_REACH, _SHORT_REACH = 26.0, 21.0
_LABEL_SIZE = 12.0
_BAND = 11.0
_STEPS = 16
_ABOVE_A_ROW, _BELOW_A_ROW = 40.0, 36.0


@record
class Arrow:
    """A force along `way`, or else a couple."""

    point: Vector
    label: Words
    ink: Ink
    way: Vector | None = None
    anticlockwise: bool = True
    pulls: bool = False


@record
class Spread:
    """A distributed load that is cut through: its intensity at each distance, and its resultant's label."""

    start: float
    intensity: Callable[[float], float]
    way: Vector
    label: Words


@record
class Cut:
    """The length of a member from `joint` to the distance `at`, which like all is from the member's start."""

    member: Member
    joint: str
    at: float
    sagging: int
    """1 if a positive moment on the cut face is anticlockwise, and otherwise −1."""
    names: dict[str, Words]
    """Of M, and of V and N where they are drawn, and of the dimension."""
    origin: Vector
    """Where the dimension starts."""
    spreads: Sequence[Spread] = ()


def scaled(problem: Problem, scale: float) -> View:
    points = {name: estimated(problem, joint.position) * scale for name, joint in problem.joints.items()}
    return View(problem, points, problem.members)


def _extent(problem: Problem, members: Sequence[Member]) -> Box:
    view = scaled(problem, 1)
    return Box.around([point for member in members for point in view.outline(member)])


class Body:
    """Lines, with the arrows and the names that stand on them."""

    def __init__(self, problem: Problem, members: Sequence[Member], scale: float, reach: float) -> None:
        self.canvas, self.view = Canvas(_LABEL_SIZE), scaled(problem, scale)
        self.members, self.scale, self.reach = members, scale, reach
        self.lines: list[list[complex]] = []
        self.stations: dict[tuple[int, int], Station] = {}
        for member in members:
            self.add(member, self.view.outline(member))

    def add(self, member: Member, points: list[complex]) -> None:
        self.canvas.path(points, "structure", thickness(member) * 0.8)
        self.lines.append(points)

    def place(self, point: Vector) -> complex:
        return estimated(self.view.problem, point) * self.scale

    def station(self, point: complex) -> Station:
        if rounded(point) not in self.stations:
            taken = []
            for line in self.lines:
                for start, stop in pairwise(line):
                    if abs(point - start) + abs(point - stop) < abs(stop - start) + 0.05:
                        taken += [unit(end - point) for end in (start, stop) if abs(end - point) > 0.5]
            self.stations[rounded(point)] = Station(
                self.canvas, point, taken, gap=HINGE_RADIUS, reach=self.reach
            )
        return self.stations[rounded(point)]

    def push(self, arrows: Sequence[Arrow]) -> None:
        problem = self.view.problem
        for each in sorted(arrows, key=lambda each: (each.way is None, each.ink == "load")):
            station = self.station(self.place(each.point))
            if each.way:
                station.force(estimated(problem, each.way), each.label, each.ink, pull=each.pulls)
            else:
                station.opening = (UP, 150) if problem.is_beam else None
                if not problem.is_beam:
                    station.open_on_free_side()
                station.couple(each.anticlockwise, each.label, each.ink)

    def name(self, joints: Sequence[str]) -> None:
        for joint in joints:
            point = self.view.points[joint]
            taken = self.station(point).taken
            sides = sorted(COMPASS, key=lambda side: -clearance(side, taken))
            self.canvas.label(
                joint,
                around(point, sides[:3], (5, 9)) + around(point, sides, (5, 10, 16)),
                "structure",
                bold=True,
            )

    def dimension(self, ends: Sequence[Vector], arrows: Sequence[Arrow], numbers: Numbers) -> None:
        """Between these points and the forces' lines of action."""
        canvas, view, problem = self.canvas, self.view, self.view.problem
        for axis, side in (("x", DOWN), ("y", RIGHT)):
            square = "y" if axis == "x" else "x"
            points = [*ends, *(each.point for each in arrows if each.way and getattr(each.way, square) != 0)]
            stops: dict[float, Stop] = {}
            for point in sorted(points, key=lambda point: dot(self.place(point), side)):
                stops[round(problem.estimate(getattr(point, axis)), 9)] = (
                    getattr(point, axis),
                    self.place(point),
                )
            canvas.place_labels()
            bounds = canvas.bounds()
            level = 15 - bounds.bottom if side == DOWN else bounds.right + 8
            draw_chain(canvas, view, numbers, [stops[at] for at in sorted(stops)], side, level)

    def pin(self, joints: Sequence[str]) -> None:
        problem, members = self.view.problem, self.members
        whole = [j for j in joints if all(is_pinned(problem, end) for end in problem.ends_at(j))]
        for joint in whole:
            self.canvas.circle(self.view.points[joint], HINGE_RADIUS - 0.6, "structure", 1.1)
        for end in (end for member in members for end in member.ends):
            if is_pinned(problem, end) and end.near not in whole:
                point = self.view.points[end.near] + self.view.along(end) * (HINGE_RADIUS + 2)
                self.canvas.circle(point, HINGE_RADIUS - 0.6, "structure", 1.1)


def draw_free_body(
    problem: Problem,
    members: Sequence[Member],
    joints: Sequence[str],
    arrows: Sequence[Arrow],
    numbers: Numbers,
    description: str,
    is_small: bool,
) -> Drawings:
    """The dimensions are those between the lines of action, which give every lever arm."""
    named = list(dict.fromkeys([*joints, *(joint for member in members for joint in member.key)]))

    def painted(scale: float) -> Canvas:
        body = Body(problem, members, scale, _REACH)
        canvas = body.canvas
        body.push(arrows)
        body.pin(named)
        body.name(named)
        held = [each.point for each in arrows if each.ink != "load"]
        apart = [joint for joint in named if not any(joint in member.key for member in members)]
        ends = [*held, *map(problem.position, apart if problem.is_truss else named)]
        body.dimension(ends, arrows, numbers)
        canvas.place_labels()
        return canvas

    def make() -> Iterator[Drawing]:
        box = _extent(problem, members or problem.members)
        width = (200 if problem.is_beam else 160) if is_small else 340
        scale = box.scale_to_fit(width, 105 if is_small else 140)
        if members and not is_small:
            scale = max(
                scale,
                min(50 / median(problem.estimate(m.length) for m in members), box.scale_to_fit(460, 420)),
            )
        canvas = painted(scale)
        if canvas.leaders:
            canvas = min(canvas, painted(1.3 * scale), key=lambda each: each.leaders)
        yield canvas.drawing(description, min(1, (PAGE_WIDTH - 1) / canvas.frame().width))

    return Drawings(make)


def draw_cut(
    problem: Problem,
    members: Sequence[Member],
    joints: Sequence[str],
    arrows: Sequence[Arrow],
    cut: Cut,
    *,
    in_row: bool = False,
) -> Drawings:
    """The forces on the cut face are drawn positive."""

    def make() -> Iterator[Drawing]:
        member, length = cut.member, problem.estimate(cut.member.length)
        start = 0 if cut.joint == member.start else length
        places = [start + (cut.at - start) * step / _STEPS for step in range(_STEPS + 1)]
        plain = scaled(problem, 1)
        stub = [plain.at(member, at) for at in places]
        box = Box.around([*stub, *(point for each in members for point in plain.outline(each))])
        scale = box.scale_to_fit(min(50 + 20 * (len(arrows) + 2 * len(cut.spreads)), 190), 70)
        if not problem.is_beam:
            scale = min(max(scale, 42 / abs(stub[-1] - stub[0])), box.scale_to_fit(170, 130))
        body, stub = Body(problem, members, scale, _SHORT_REACH), [point * scale for point in stub]
        canvas = body.canvas
        body.add(member, stub)
        for spread in cut.spreads:
            _draw_spread(body, cut, spread)
        draw_face(canvas, stub[-1], unit(stub[-1] - stub[-2]), cut)
        body.push(arrows)
        named = list(dict.fromkeys([*joints, cut.joint, *(joint for each in members for joint in each.key)]))
        body.pin(named)
        body.name(named)
        _dimension(body, cut, stub[-1])
        if in_row:
            # Their beams then stand at one level.
            frame = canvas.frame(0)
            canvas.include(Box(frame.left - 8, -_BELOW_A_ROW, frame.right + 8, _ABOVE_A_ROW))
        yield canvas.drawing(
            f"The part on {cut.joint}’s side of a cut in {problem.label(member.key)}.", border=3
        )

    return Drawings(make)


def _draw_spread(body: Body, cut: Cut, spread: Spread) -> None:
    """A wash for the load, and one arrow for its resultant."""
    view, places = body.view, [spread.start + (cut.at - spread.start) * n / _STEPS for n in range(_STEPS + 1)]
    sizes = [abs(spread.intensity(at)) for at in places]
    way, feet = estimated(view.problem, spread.way), [view.at(cut.member, at) for at in places]
    tops = [foot - way * _BAND * size / max(sizes) for foot, size in zip(feet, sizes, strict=True)]
    body.canvas.path([*feet, *reversed(tops)], "load", 0, fill="tint")
    weights = [size * (0.5 if n in (0, _STEPS) else 1) for n, size in enumerate(sizes)]
    centroid = sum(at * weight for at, weight in zip(places, weights, strict=True)) / sum(weights)
    station = body.station(view.at(cut.member, centroid))
    station.taken += [view.along(cut.member.key), -view.along(cut.member.key)]
    station.force(way, spread.label, "load")


def draw_face(canvas: Canvas, point: complex, tangent: complex, cut: Cut, *, is_square: bool = False) -> None:
    """An arch is cut vertically, unless the face `is_square` to it."""
    is_square |= cut.member.rise is None
    tangent = tangent if is_square else complex(1 if tangent.real > 0 else -1)
    down = tangent * -1j
    canvas.path([point - down * 4, point + down * 4], "structure", 1.2)
    shaft = point + tangent * 6
    arrow(canvas, shaft - down * 11, shaft + down * 13, "result")
    curved_arrow(canvas, point + tangent * 2, 16, tangent, 110 * cut.sagging, "result")
    if "N" in cut.names:
        ends = (point + tangent * 21, point + tangent * 40)
        arrow(canvas, *(ends if is_square else ends[::-1]), "result")
        canvas.label(cut.names["N"], fanned(ends[1], tangent), "result")
    canvas.label(cut.names["V"], fanned(shaft + down * 13, down, (2, 5, 9)), "result")
    aside = tangent * (unit(1 + 0.8j) if "N" in cut.names else 1)
    canvas.label(cut.names["M"], fanned(point + tangent * 2 + aside * 16, aside, (3, 6, 10)), "result")


def _dimension(body: Body, cut: Cut, face: complex) -> None:
    canvas, origin = body.canvas, body.place(cut.origin)
    if cut.member.rise is None and not body.view.problem.is_beam:
        across = unit(face - origin) * 1j

        def room(side: complex) -> float:
            points = (origin + (face - origin) * n / 6 for n in range(1, 6))
            return sum(round(canvas.occupancy.free_run(p + side * 4, p + side * 28, 2)) for p in points)

        side = max((across, -across), key=room)
        feet = [origin + side * 24, face + side * 24]
    else:
        side, level = DOWN, min(canvas.bounds().bottom - 5, face.imag - 30)
        feet = [complex(origin.real, level), complex(face.real, level)]
    if "y" in cut.names:
        height = [complex(face.real, origin.imag), face - 5j]
        canvas.path([height[0] - 5, height[0] + 5], "dimension", 0.8)
        canvas.path(height, "dimension", 0.6)
        canvas.label(cut.names["y"], around(sum(height) / 2, (LEFT,), (2, 5)), "dimension", small=True)
    canvas.path(feet, "dimension", 0.6)
    for foot in feet:
        canvas.path([foot - side * 3.5, foot + side * 3.5], "dimension", 0.8)
    sides = (UP, DOWN) if side == DOWN else (side, -side)
    canvas.label(cut.names["x"], around(sum(feet) / 2, sides, (1.5, 5)), "dimension", small=True)
