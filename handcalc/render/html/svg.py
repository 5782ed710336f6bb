"""A drawing as SVG, for a page or as a file of its own."""

from pathlib import Path

from handcalc.render.html.templates import html_templates
from handcalc.render.templating import rendered
from handcalc.trace.drawing import Drawing


def svg_of(drawing: Drawing, templates: Path | None = None) -> str:
    return rendered(html_templates(templates), "drawing.html", block=drawing)
