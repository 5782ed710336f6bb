"""Each drawing of a trace as a file of its own."""

import re
from collections.abc import Iterator

from handcalc.render.documents import Look
from handcalc.render.html.svg import svg_of
from handcalc.render.latex.templates import latex_file
from handcalc.trace.blocks import Figure
from handcalc.trace.drawing import Drawing
from handcalc.trace.steps import Trace


def drawings_of(trace: Trace) -> Iterator[Drawing]:
    blocks = (block for each in (trace, *trace.parts) for step in each.steps for block in step.blocks)
    return (drawing for block in blocks if isinstance(block, Figure) for drawing in block.drawings)


def figure_files(trace: Trace, look: Look) -> Iterator[tuple[str, str]]:
    """Names and contents, as SVG and as TikZ."""
    for number, drawing in enumerate(drawings_of(trace), 1):
        words = re.findall("[a-z0-9]+", re.split("[.,]", drawing.description.lower())[0])
        name = "-".join([f"{number:02}", *[word for word in words if word not in ("a", "the")][:4]])
        yield f"{name}.svg", svg_of(drawing, look.templates) + "\n"
        yield f"{name}.tex", latex_file(look.templates, "picture.tex", block=drawing) + "\n"
