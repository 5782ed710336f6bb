"""A trace as a whole document. Each format's printers are loaded only when it is asked for."""

import re

from handcalc.trace.steps import Trace

_NARROWEST = 40


def render_html(trace: Trace) -> str:
    from handcalc.render.html_templates import html_templates

    return html_templates().get_template("document.html").render(trace=trace) + "\n"


def render_latex(trace: Trace) -> str:
    from handcalc.render.latex_templates import latex_templates

    return _single_spaced(latex_templates().get_template("document.tex").render(trace=trace))


def render_text(trace: Trace, width: int = 100) -> str:
    """A width under 40 is taken as 40."""
    from handcalc.render.text_templates import text_templates

    template = text_templates().get_template("document.txt")
    return _single_spaced(template.render(trace=trace, width=max(width, _NARROWEST)))


def _single_spaced(document: str) -> str:
    """Each block asks for the blank lines around it, and neighbours share one."""
    return re.sub(r"\n{3,}", "\n\n", document).strip("\n") + "\n"
