"""Axial forces, with compression told from tension by the drawing itself, and not by colour."""

from collections.abc import Mapping
from itertools import pairwise

from handcalc.drawing import Canvas
from handcalc.figures.diagrams.diagram import paint_bar_forces, paint_diagram, plots_of
from handcalc.figures.diagrams.plot import Plot
from handcalc.figures.inputs import Curve
from handcalc.figures.parts.view import View
from handcalc.model import End

STRUT_WIDTH = 5.0
_HATCH_PITCH = 4.0


def paint_struts_and_ties(canvas: Canvas, view: View, curves: Mapping[End, Curve]) -> None:
    """A bar in compression is thick."""
    for member in view.members:
        if curves[member.key].is_negative(curves[member.key].points[0][1]):
            canvas.path(view.ends(member), "structure", STRUT_WIDTH)
    paint_bar_forces(canvas, view, curves)


def paint_axial_diagram(canvas: Canvas, view: View, curves: Mapping[End, Curve]) -> None:
    """Compression is hatched."""
    for plot in plots_of(view, curves):
        _hatch_compression(canvas, plot)
    paint_diagram(canvas, view, curves, signs=True)


def _hatch_compression(canvas: Canvas, plot: Plot) -> None:
    pitch = _HATCH_PITCH / abs(plot.view.step(plot.member))
    for (start, first), (stop, last) in pairwise(plot.curve.points):
        for line in range(int(start / pitch) + 1, int(stop / pitch) + 1):
            at = line * pitch
            ordinate = first + (last - first) * (at - start) / (stop - start)
            if plot.curve.is_negative(ordinate) and plot.shows(ordinate):
                canvas.path([plot.point(at, 0), plot.point(at, ordinate)], "result", 0.6)
