"""Forces and couples that act at a point, drawn clear of whatever else meets there."""

from dataclasses import dataclass, field

from handcalc.drawing.angles import draw_angle, is_sloping
from handcalc.drawing.arrows import arrow, curved_arrow
from handcalc.drawing.canvas import Canvas
from handcalc.drawing.geometry import COMPASS, DOWN, LEFT, RIGHT, UP, clearance, dot, freest, heading
from handcalc.drawing.labels import around, beside, fanned
from handcalc.trace.drawing import Ink
from handcalc.trace.text import Words

FORCE_LENGTH = 38.0
_GAP = 2.5
_ROOM = 25
_ASIDE = 11.0


@dataclass(eq=False, repr=False)
class Station:
    """A point at which things act. It remembers them, so that each new one keeps out of their way."""

    canvas: Canvas
    point: complex
    taken: list[complex]
    """Directions from the point in which something is drawn."""
    bands: list[tuple[complex, float]] = field(default_factory=list)
    """The side and depth of each distributed load here, which an arrow must stand out from."""
    gap: float = _GAP
    opening: tuple[complex, float] | None = None
    """The side and the degrees that a support or its reactions leave for the arc of a couple."""
    reach: float = FORCE_LENGTH
    """The length of an arrow. A shorter one has its label beside it, to keep a small figure low."""
    _asides: int = 0
    _couples: int = 0

    def force(
        self, direction: complex, words: Words, ink: Ink, *, pull: bool = False, note: Words = ""
    ) -> None:
        """It pushes on the point where there is room, and otherwise pulls; with `pull`, the reverse."""
        side = freest((direction, -direction) if pull else (-direction, direction), self.taken, _ROOM)
        near = self.point + side * self.gap
        if clearance(side, self.taken) < _ROOM / 2:
            near = self._aside(side)
        depth = max((depth for band, depth in self.bands if dot(band, side) > 0.5), default=0)
        far = near + side * max(self.reach, depth + 22)
        arrow(self.canvas, *((near, far) if dot(side, direction) > 0 else (far, near)), ink)
        # A force that is square to a member, or along it, needs no angle.
        if is_sloping(side) and all(is_sloping(side / other) for other in self.taken):
            draw_angle(self.canvas, far, -side)
        self.taken.append(side)
        beyond, flanks = fanned(far, side), beside(near, far, _flanks(side), (6,))
        level = abs(side.imag) < 0.2
        over_shaft = around(far - side * 14, (UP,), (6,)) if level else []
        if self.reach < FORCE_LENGTH:
            over_shaft = [] if level else around(far - side * 6, (LEFT, RIGHT), (5, 7))
        self.canvas.label(words, over_shaft + beyond + flanks, ink, note=note)

    def _aside(self, side: complex) -> complex:
        """A force along a member is drawn next to it, on a short arm."""
        self._asides += 1
        outward = freest(_flanks(side), [*self.taken, *(band for band, _ in self.bands)])
        end = self.point + outward * _ASIDE * self._asides
        self.canvas.path([self.point, end + outward * 4], "structure", 1.2)
        return end

    def open_on_free_side(self) -> None:
        side = freest((LEFT, RIGHT, UP, DOWN), self.taken, 90)
        self.opening = (side, 160) if clearance(side, self.taken) >= 90 else None

    def couple(self, anticlockwise: bool, words: Words, ink: Ink, *, dashed: bool = False) -> None:
        radius = 17 + 7 * self._couples
        self._couples += 1
        middle, sweep = self.opening or (freest((UP, LEFT, RIGHT, DOWN, *COMPASS), self.taken, 90), 240)
        curved_arrow(
            self.canvas, self.point, radius, middle, sweep if anticlockwise else -sweep, ink, dashed=dashed
        )
        sides = [middle * heading(angle) for angle in (0, -45, 45, -75, 75, -130, 130)]
        spots = around(self.point, sides, (radius + 4, radius + 10, radius + 18))
        self.canvas.label(words, spots, ink, again=True)
        self.taken.append(middle * heading(30))


def _flanks(side: complex) -> list[complex]:
    """The two sides of a line: the upper first, or else the right."""
    return sorted((side * 1j, side * -1j), key=lambda flank: (-round(flank.imag, 6), -flank.real))
