"""A canvas, labels, arrows and symbols, which know no structure."""

from handcalc.drawing.angles import acute_angle, is_sloping
from handcalc.drawing.arrows import arrow, curved_arrow
from handcalc.drawing.canvas import Canvas
from handcalc.drawing.chart import draw_bars
from handcalc.drawing.concentrated import Station
from handcalc.drawing.geometry import (
    AXES,
    COMPASS,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Box,
    clearance,
    cross,
    dot,
    freest,
    rounded,
    unit,
)
from handcalc.drawing.labels import Spot, around, beside, fanned
from handcalc.drawing.lettering import extent
from handcalc.drawing.support_symbols import SupportPen, draw_spring
