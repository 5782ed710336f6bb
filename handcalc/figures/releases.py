"""The releases of a primary structure, each with the equal and opposite pair that stands in for it."""

from abc import ABC, abstractmethod

from handcalc.basics.records import record
from handcalc.drawing import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Canvas,
    Spot,
    Station,
    SupportPen,
    around,
    arrow,
    beside,
    curved_arrow,
    dot,
    fanned,
    freest,
    unit,
)
from handcalc.drawing.arrows import HEAD, arrowhead
from handcalc.figures.grids import seen_obliquely
from handcalc.figures.parts.members import HINGE_RADIUS, thickness, underside
from handcalc.figures.parts.view import View
from handcalc.model import End, Member
from handcalc.trace.drawing import Ink
from handcalc.trace.text import Words, text

Stations = dict[str, Station]

_PULL = 19.0
"""The length of each arrow of a pair."""
_INSET = 24.0
"""How far into its member a hinge is drawn, when it must not be taken for a pin of the whole joint."""


@record
class Applied:
    """A force along `direction` at a joint, or else a couple."""

    joint: str
    label: Words
    ink: Ink
    direction: complex | None = None
    anticlockwise: bool = True
    axis: complex = RIGHT
    """In a grid, the line in plan that runs to the right when the couple is seen square on."""

    def draw(self, view: View, stations: Stations, *, outside: bool) -> None:
        """With `outside`, a level force keeps out from between the supports, at the cost of some width."""
        if (station := stations.get(self.joint)) is None:
            return
        if self.direction is not None:
            # A downward reaction hangs under the joint, where the support was.
            hangs = self.ink == "reaction" and self.direction.imag < -1e-6
            outward = station.point.real - sum(view.points.values()).real / len(view.points)
            pulls = hangs or (outside and self.direction.real * outward > 0)
            station.force(self.direction, self.label, self.ink, pull=pulls)
        elif view.problem.is_grid:
            way = _moment_vector(self.axis, self.anticlockwise)
            side = freest((way, -way), station.taken, 25)
            ends = (station.point + side * 5, station.point + side * 39)
            _double_arrow(station.canvas, *(ends if side == way else ends[::-1]), self.ink)
            station.canvas.label(self.label, fanned(ends[1], side), self.ink)
            station.taken.append(side)
        else:
            if station.opening is None:
                station.open_on_free_side()
            if not view.problem.is_plain and (station.opening is None or station.opening[0] == UP):
                # A longer arc would end on the thrust's arrow.
                station.opening = (UP, 125)
            station.couple(self.anticlockwise, self.label, self.ink)


def _moment_vector(axis: complex, anticlockwise: bool) -> complex:
    """By the right-hand rule, as it looks in oblique view."""
    return unit(seen_obliquely(axis * (-1j if anticlockwise else 1j)))


def _double_arrow(canvas: Canvas, tail: complex, tip: complex, ink: Ink) -> None:
    arrow(canvas, tail, tip, ink)
    arrowhead(canvas, tip - unit(tip - tail) * HEAD * 0.7, unit(tip - tail), ink)


class Release(ABC):
    @abstractmethod
    def draw(self, canvas: Canvas, view: View, stations: Stations, label: Words) -> None:
        """Without a label it carries nothing, and has no arrows."""


@record
class Hinge(Release):
    end: End
    anticlockwise: bool
    """The moment on `end`."""
    partner: End | None
    """The one member that takes the opposite moment. Without one, the joint does."""
    axis: complex = RIGHT

    def draw(self, canvas: Canvas, view: View, stations: Stations, label: Words) -> None:
        if self.end.near not in view.joints:
            return
        point, along = view.points[self.end.near], view.along(self.end)
        behind = view.along(self.partner) if self.partner else -along
        if not self.partner:
            point += along * min(_INSET, 0.4 * abs(view.points[self.end.far] - point))
        canvas.circle(point, HINGE_RADIUS, "structure", 1.2)
        if not label:
            return
        is_straight = dot(along, behind) < -0.8
        for side, anticlockwise in ((along, self.anticlockwise), (behind, not self.anticlockwise)):
            if view.problem.is_grid:
                foot = point + side * 12
                _double_arrow(canvas, foot, foot + 28 * _moment_vector(self.axis, anticlockwise), "load")
            else:
                radius, sweep = (20, 84) if is_straight else (24, 70)
                curved_arrow(canvas, point, radius, side, sweep if anticlockwise else -sweep, "load")
        square = max(along * 1j, along * -1j, key=lambda side: (round(side.imag, 6), side.real))
        over = square if is_straight else unit(along + behind)
        flanks = [
            Spot(point + way * 19 + side * 4, way + side) for side in (-over, over) for way in (behind, along)
        ]
        canvas.label(
            label, [*around(point, (over,), (15, 22)), *flanks, *around(point, (-over,), (15, 29))], "load"
        )


@record
class CutMember(Release):
    """Each cut face is pulled away from its own piece, which is tension, or is twisted about that way."""

    member: Member
    of_tie: bool = False
    at_crown: bool = False
    """Right through an arch, with no sleeve."""

    def faces(self, view: View, *, pulled: bool) -> tuple[complex, complex]:
        start, stop = view.ends(self.member)
        half = unit(stop - start) * min(_PULL + 1.5 if pulled else 5, 0.28 * abs(stop - start))
        if self.at_crown:
            half = unit(half) * 3.5
            crown = (start + stop) / 2 + 1j * view.rise(self.member) * (
                1 - abs(2 * half / (stop - start)) ** 2
            )
            return crown - half, crown + half
        if self.member.rise is not None and not self.of_tie:
            return stop - 2 * half, stop
        # Diagonals cross at their middles, where a cut could belong to either.
        middle = (start + stop) / 2
        others = (view.ends(member) for member in view.members if member != self.member)
        if any(abs(sum(ends) / 2 - middle) < 12 for ends in others):
            middle = start + (stop - start) * 0.26 + half * 0.15
        return middle - half, middle + half

    def draw(self, canvas: Canvas, view: View, stations: Stations, label: Words) -> None:
        if self.member not in view.members:
            return
        first, second = self.faces(view, pulled=bool(label))
        along, side = unit(second - first), underside(view, self.member)
        for face in (first, second):
            canvas.path([face - side * 4, face + side * 4], "structure", 1.2)
        if not self.member.bar and not self.of_tie and not self.at_crown:
            for rail in (side, -side):
                offset = rail * (thickness(self.member) + 3.5)
                canvas.path([first - along * 5 + offset, second + along * 5 + offset], "structure", 0.8)
        if label:
            pull = _double_arrow if view.problem.is_grid else arrow
            middle = (first + second) / 2
            if self.at_crown:
                # The gap is too narrow to hold the pair, which stands just over it.
                over = middle + UP * 9
                for way in (along, -along):
                    arrow(canvas, over - way * (_PULL + 5), over - way * 3, "load")
                    canvas.label(label, around(over - way * 15, (UP,), (4, 8)), "load")
                return
            pull(canvas, first, middle - along * 1.5, "load")
            pull(canvas, second, middle + along * 1.5, "load")
            canvas.label(label, beside(first, second, (-side, side), (6, 12)), "load")


@record
class PartedSpring(Release):
    """The spring stands off from its joint, and each is pushed by the other."""

    joint: str
    direction: complex | None
    anticlockwise: bool = True

    def draw(self, canvas: Canvas, view: View, stations: Stations, label: Words) -> None:
        if (station := stations.get(self.joint)) is None or not label:
            return
        point, way = station.point, self.direction
        if way is None:
            side = freest((LEFT, RIGHT, DOWN, UP), station.taken, 90)
            SupportPen(canvas, point + side * 52, side, "structure").coil()
            for centre, facing, sign in ((point, side, 1), (point + side * 52, -side, -1)):
                curved_arrow(canvas, centre, 19, facing, sign * (120 if self.anticlockwise else -120), "load")
            middle = point + side * 26
        else:
            side = freest((-way, way), station.taken, SupportPen.ROOM)
            middle, tip = point + side * (_PULL + 5), point + side * (2 * _PULL + 9)
            SupportPen(canvas, tip, side, "structure").spring()
            for centre, pushed in (
                (point + side * (_PULL / 2 + 3), way),
                (tip - side * (_PULL / 2 + 1), -way),
            ):
                arrow(canvas, centre - pushed * _PULL / 2, centre + pushed * _PULL / 2, "load")
        station.taken.append(side)
        canvas.label(label, around(middle, (side * 1j, side * -1j), (7, 20, 26)), "load")


@record
class PartedBeams(Release):
    """Crossing beams: the named one is pressed down, and the other up."""

    joint: str
    pressed: str
    lifted: str

    def draw(self, canvas: Canvas, view: View, stations: Stations, label: Words) -> None:
        if label:
            for way, beam in ((DOWN, self.pressed), (UP, self.lifted)):
                stations[self.joint].force(way, text(label, f" on {beam}"), "load")
