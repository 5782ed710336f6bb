"""A drawing as SVG, for a page or as a file of its own."""

from handcalc.render.html_templates import html_templates
from handcalc.trace.drawing import Drawing


def svg_of(drawing: Drawing) -> str:
    return html_templates().get_template("drawing.html").render(block=drawing)
