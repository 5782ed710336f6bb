"""A trace as a whole document. Each format's printers are loaded only when it is asked for."""

import re
from pathlib import Path

from handcalc.basics.records import record
from handcalc.render.layout.warnings import with_warnings
from handcalc.render.templating import rendered
from handcalc.trace.steps import Trace

_NARROWEST = 40


@record
class Look:
    templates: Path | None = None
    """A folder whose templates take the place of ours."""
    paper: str = "a4"
    fragment: bool = False
    """Only the body, to go into another document."""


USUAL = Look()


def render_html(trace: Trace, look: Look = USUAL) -> str:
    from handcalc.render.html.templates import html_templates

    name = "fragment.html" if look.fragment else "document.html"
    return rendered(html_templates(look.templates), name, trace=with_warnings(trace), paper=look.paper) + "\n"


def render_latex(trace: Trace, look: Look = USUAL) -> str:
    from handcalc.render.latex.templates import latex_file

    name = "fragment.tex" if look.fragment else "document.tex"
    return _single_spaced(latex_file(look.templates, name, trace=with_warnings(trace), paper=look.paper))


def render_text(trace: Trace, width: int = 100, look: Look = USUAL) -> str:
    """A width under 40 is taken as 40."""
    from handcalc.render.text.templates import text_templates

    return _single_spaced(
        rendered(
            text_templates(look.templates),
            "document.txt",
            trace=with_warnings(trace),
            width=max(width, _NARROWEST),
        )
    )


def _single_spaced(document: str) -> str:
    """Each block asks for the blank lines around it, and neighbours share one."""
    return re.sub(r"\n{3,}", "\n\n", document).strip("\n") + "\n"
