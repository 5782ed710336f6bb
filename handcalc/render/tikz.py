"""A drawing as a TikZ picture. Its colours and label style are in the LaTeX templates' preamble."""

from handcalc.render.latex_templates import latex_templates
from handcalc.trace.drawing import Drawing


def tikz_of(drawing: Drawing) -> str:
    return latex_templates().get_template("drawing.tex").render(block=drawing)
