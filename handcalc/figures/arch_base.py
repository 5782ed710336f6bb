"""An arch's diagram on a straight base under it. On the curve, that of a thrust would look like a tie."""

from handcalc.drawing import Box, Canvas
from handcalc.figures.diagrams.plot import Plot
from handcalc.figures.parts.view import View
from handcalc.model import Member

_DEPTH = 20.0
_LABEL = 17.0


class _Straightened(View):
    def rise(self, member: Member) -> float:
        return 0.0


def is_one_level_arch(view: View) -> bool:
    arch, *others = view.problem.members
    return not others and view.rise(arch) > 0 and view.problem.chord(arch.key).y == 0


def on_straight_base(canvas: Canvas, plot: Plot, clear: float, *, in_row: bool) -> Plot:
    """So far under the springings. Those `in_row` all take the same depth, so that they stand level."""
    view, member = plot.view, plot.member
    heights = [0.0, *(ordinate * plot.along.real for _, ordinate in plot.curve.points)]
    scale = _DEPTH / (max(heights) - min(heights))
    drop = 1j * (clear + max(heights) * scale)
    base = _Straightened(view.problem, {name: at - drop for name, at in view.points.items()}, view.members)
    canvas.path(base.ends(member), "dimension", 0.8)
    start = view.points[member.start]
    top = start + 1j * max(view.rise(member) + 2, 28)
    if in_row:
        canvas.include(Box.around([top, start - 1j * (clear + _DEPTH + _LABEL)]))
    return Plot(base, member, plot.curve, scale)
