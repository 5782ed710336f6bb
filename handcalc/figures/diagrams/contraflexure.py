"""Points of contraflexure on a diagram."""

from handcalc.drawing import Canvas, Spot
from handcalc.figures.diagrams.plot import Plot, position_of
from handcalc.figures.inputs import Mark
from handcalc.figures.parts.label_text import is_symbolic, with_unit
from handcalc.figures.parts.view import View

_ROOM_FOR_LABEL = 50.0


def mark_zeros(canvas: Canvas, view: View, plot: Plot) -> None:
    """A dense frame has room for the circles alone."""
    zeros = [mark for mark in plot.curve.marks if not mark.value.size]
    for mark in zeros:
        canvas.circle(plot.point(mark.at, 0), 2.4, "result", 1.1)
        if mark.position is not None and not view.is_dense:
            distance = with_unit(mark.position, view.problem.units.length)
            words = position_of(mark) if is_symbolic(mark.position) else distance
            canvas.label(words, _spots(plot, mark, zeros), "dimension", small=True)


def _spots(plot: Plot, mark: Mark, zeros: list[Mark]) -> list[Spot]:
    """First the two corners that the curve leaves open, but never where it could be read for a neighbour."""
    point = plot.point(mark.at, 0)
    ahead = plot.first_side(ordinate for distance, ordinate in plot.curve.points if distance > mark.at)
    ways = (1, -1) if 2 * mark.at <= plot.curve.points[-1][0] else (-1, 1)
    offsets = [(other.at - mark.at) * abs(plot.step) for other in zeros]
    roomy = [way for way in ways if not any(0 < way * offset < _ROOM_FOR_LABEL for offset in offsets)]
    corners = [(way * plot.along, way * ahead * flip) for flip in (-1, 1) for way in roomy]
    straddling = Spot(point + ways[0] * plot.along * 9, -ways[0] * ahead, 5)
    leaning = [Spot(point + along * shift, along + side, 5) for shift in (-2, 2) for along, side in corners]
    return [Spot(point, -ways[0] * ahead, 5), *leaning, straddling]
