"""The symbols of supports. Each is drawn from the joint, at 0, towards the ground along the real axis."""

from handcalc.basics.records import record
from handcalc.drawing.angles import draw_angle
from handcalc.drawing.canvas import Canvas
from handcalc.drawing.geometry import COMPASS, DOWN, LEFT, RIGHT, UP, clearance, freest, heading
from handcalc.drawing.labels import Spot, around, fanned
from handcalc.trace.drawing import Fill, Ink

ROLLER_DEPTH = 17.0
SPRING_LENGTH = 34.0
COIL_REACH = 25.0


@record
class SupportPen:
    canvas: Canvas
    joint: complex
    side: complex
    """The direction from the joint to the ground."""
    ink: Ink

    ROOM = 44
    """The degrees that a triangle or a spring needs between itself and a member."""

    def _path(self, *points: complex, width: float = 1.1, fill: Fill = "none") -> None:
        self.canvas.path([self.joint + self.side * point for point in points], self.ink, width, fill=fill)

    def _ground(self, depth: float, half_width: int, width: float = 1.1) -> None:
        self._path(complex(depth, -half_width), complex(depth, half_width), width=width)
        for across in range(-half_width + 4, half_width + 1, 4):
            self._path(complex(depth, across), complex(depth + 4.5, across - 4.5), width=0.6)

    def _wheels(self, depth: float, *across: float) -> None:
        for offset in across:
            self.canvas.circle(self.joint + self.side * complex(depth, offset), 2.5, self.ink, 0.9)

    def wall(self) -> None:
        self._ground(0, 16, 1.8)

    def clamp(self) -> None:
        """A fixed support under a member that runs on past it."""
        self._path(-6j, 6j, 12 + 6j, 12 - 6j, fill="tint")
        self._ground(12, 12)

    def pin(self) -> None:
        self._path(1, 17 + 9j, 17 - 9j, fill="paper")
        self._ground(17, 14)

    def roller(self) -> None:
        self._path(1, 12 + 8j, 12 - 8j, fill="paper")
        self._wheels(14.5, -4.5, 4.5)
        self._ground(ROLLER_DEPTH, 14)

    def slope(self) -> None:
        """A roller's surface is carried on downhill, to where its angle can be marked."""
        ground = self.joint + self.side * ROLLER_DEPTH
        downhill = min((self.side * 1j, self.side * -1j), key=lambda direction: direction.imag)
        self.canvas.path([ground, ground + downhill * 30], "dimension", 0.6)
        draw_angle(self.canvas, ground + downhill * 30, -downhill)

    def guide(self, stem: float = 0.0) -> None:
        """A plate that rolls and cannot turn, on a stem where members are in its way."""
        if stem:
            self._path(0, stem, width=4)
        self._path(stem - 12j, stem + 12j, width=2.4)
        self._wheels(stem + 3.8, -7.5, 0, 7.5)
        self._ground(stem + 6.5, 16)

    def spring(self) -> None:
        zigzag = [complex(8.5 + 3.4 * turn, 5.5 if turn % 2 else -5.5) for turn in range(6)]
        self._path(0, 6.8, *zigzag, 27.2, SPRING_LENGTH)
        self._ground(SPRING_LENGTH, 10)

    def coil(self) -> None:
        """A rotational spring."""
        steps = 40
        spiral = [(3 + 9 * step / steps) * heading(630 * (step / steps - 1)) for step in range(steps + 1)]
        self._path(*spiral, COIL_REACH, width=0.9)
        self._ground(COIL_REACH, 6)


def draw_end_spring(canvas: Canvas, joint: complex, along: complex, ink: Ink) -> None:
    """A coil that breaks a member just inside its joint."""
    centre, radius, steps = joint + along * 10, 6.5, 40
    canvas.circle(centre, radius, ink, 0.9)
    turns = (radius * step / steps * heading(720 * step / steps) for step in range(steps + 1))
    canvas.path([centre + along * point for point in turns], ink, 0.9)


def draw_spring(
    canvas: Canvas, joint: complex, axis: str, used: list[complex], ink: Ink
) -> tuple[complex, list[Spot]]:
    """Gives the side that it takes, and the places for its label."""
    if axis == "r":
        side = freest((LEFT, RIGHT, UP, DOWN, *COMPASS), used, 90)
        SupportPen(canvas, joint, side, ink).coil()
        ground = joint + side * (COIL_REACH + 5)
        flanks = around(ground - side * 12, (side + UP, side + DOWN), (14,))
        return side, flanks + fanned(ground, side, (4, 10, 16))
    side = freest((DOWN, UP) if axis == "y" else (LEFT, RIGHT), used, SupportPen.ROOM)
    if clearance(side, used) < 25:
        bracket = joint + 18 * freest((side * 1j, side * -1j), used)
        canvas.path([joint, bracket], ink, 1.8)
        joint = bracket
    SupportPen(canvas, joint, side, ink).spring()
    flanks = around(joint + side * SPRING_LENGTH * 0.7, (side * 1j, side * -1j), (13,))
    beyond = fanned(joint + side * (SPRING_LENGTH + 5), side)
    return side, beyond + flanks
