"""Labels at a joint of three or more members, where each must be seen to belong to its own."""

from collections.abc import Iterator, Sequence

from handcalc.drawing import Box, Canvas, Spot, dot, extent
from handcalc.figures.diagrams.plot import Plot
from handcalc.figures.inputs import Mark
from handcalc.trace.text import Text, one_line

_MARGIN = 1.7
_TOUCHING = 9.0
"""A label this near to its own tip, and clearly nearer than to any other, needs no leader line."""
_COST_OF_LEADER = 8.0
_COST_OF_STRAYING = 18.0
"""Of standing nearer to another member than to its own. Costs are counted in pixels from the tip."""


def label_member_end(canvas: Canvas, plot: Plot, mark: Mark, words: Text, rivals: Sequence[complex]) -> None:
    """The label stands alongside its own member, and never past the joint. `rivals` are the other tips."""
    canvas.place_labels()
    foot, tip = plot.point(mark.at, 0), plot.point(mark.at, mark.value.size)
    joint = min(plot.member.key, key=lambda name: abs(plot.view.points[name] - foot))
    inward = plot.along if joint == plot.member.start else -plot.along
    size = extent(one_line(words), canvas.label_size)

    def needs_leader(box: Box) -> bool:
        own = abs(box.nearest(tip) - tip)
        return own > _TOUCHING or any(abs(box.nearest(other) - other) < own + 4 for other in rivals)

    def cost(spot: Spot) -> float:
        box = spot.box(*size)
        reach = box.centre - foot
        strays = any(dot(reach, way) > dot(reach, inward) + 1 for way in plot.view.directions_at(joint))
        leader = needs_leader(box)
        return abs(box.nearest(tip) - tip) + leader * (_COST_OF_LEADER + _COST_OF_STRAYING * strays)

    start, stop = plot.view.ends(plot.member)
    spots = sorted(_spots(foot, inward, tip - foot, abs(stop - start)), key=cost)
    free = (spot for spot in spots if canvas.occupancy.is_free(spot.box(*size).grown(_MARGIN)))
    chosen = next((spot for spot in free if not canvas.has_words_on(tip, spot.box(*size).nearest(tip))), None)
    canvas.label(words, [chosen] if chosen else spots, "result", again=True)
    canvas.place_labels()
    if chosen and needs_leader(box := chosen.box(*size)):
        canvas.leaders += 1
        canvas.path([tip, box.grown(1).nearest(tip)], "dimension", 0.5)


def _spots(foot: complex, inward: complex, ordinate: complex, length: float) -> Iterator[Spot]:
    """On either side of the member, as far as its middle."""
    for shift in range(2, max(int(min(length / 2 - 8, 40)), 4), 4):
        for side in (inward * 1j, inward * -1j):
            for offset in range(3, int(max(dot(ordinate, side), 0)) + 20, 3):
                yield Spot(foot + inward * shift + side * offset, inward + side, 0)
