"""Finds a label the first free place among those it prefers, or else a far one with a leader line."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from handcalc.drawing.geometry import Box, dot, heading, unit
from handcalc.drawing.occupancy import Occupancy

_MARGIN = 1.6
_TURNS = tuple(heading(angle) for angle in (0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180))
_LONGEST_TIDY_LEADER = 70

Placement = tuple[Box, tuple[complex, complex] | None]
"""A label's box, and its leader line if it needs one."""


class Spot(NamedTuple):
    """A place for a label: `gap` away from `anchor`, on this side of it."""

    anchor: complex
    side: complex
    gap: float = 4.0

    def box(self, width: float, height: float) -> Box:
        side = unit(self.side)
        offset = complex(_clamped(2 * side.real) * width, _clamped(2 * side.imag) * height) / 2
        # Keeps the nearest corner off a sloping line through the anchor.
        shortfall = (abs(side.real) * width + abs(side.imag) * height) / 2 - dot(offset, side)
        return Box.centred(self.anchor + offset + side * (self.gap + shortfall), width, height)


def _clamped(value: float) -> float:
    return max(-1.0, min(1.0, value))


def around(anchor: complex, sides: Sequence[complex], gaps: Iterable[float] = (4, 10)) -> list[Spot]:
    return [Spot(anchor, side, gap) for gap in gaps for side in sides]


def fanned(anchor: complex, side: complex, gaps: Iterable[float] = (4, 10)) -> list[Spot]:
    """On this side of a point, or turned as far as square to it."""
    return around(anchor, [side * turn for turn in (1, 1 + 1j, 1 - 1j, 1j, -1j)], gaps)


def beside(
    start: complex, stop: complex, sides: Sequence[complex], gaps: Iterable[float] = (5,)
) -> list[Spot]:
    """Next to a line, as near its middle as may be."""
    anchors = [start + (stop - start) * share for share in (0.5, 0.38, 0.62, 0.27, 0.73, 0.18, 0.82)]
    return [Spot(anchor, side, gap) for gap in gaps for side in sides for anchor in anchors]


def place(spots: Sequence[Spot], width: float, height: float, ink: Occupancy, words: Occupancy) -> Placement:
    """`ink` holds everything that is drawn, and `words` the labels alone, which a leader should not cross."""
    for spot in spots:
        box = spot.box(width, height)
        if ink.is_free(box.grown(_MARGIN)):
            return box, None
    anchor, side, _ = spots[0]
    gap = 14
    while True:
        for turn in _TURNS:
            box = Spot(anchor, side * turn, gap).box(width, height)
            if ink.is_free(box.grown(_MARGIN)):
                end = box.grown(1).nearest(anchor)
                if gap > _LONGEST_TIDY_LEADER or words.is_clear(anchor, end, 1):
                    return box, (anchor, end)
        gap += 8
