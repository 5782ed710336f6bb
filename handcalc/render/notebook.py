"""A trace as a notebook shows it.

A notebook that is not trusted loses its MathML tags but keeps their text, so that wL²/12 would read wL212.
The display is therefore plain text, and the typeset page is in an attribute, from which a script puts it in
the text's place. A cleaner drops the attribute whole.
"""

from base64 import b64encode
from html import escape

from handcalc.render.documents import Look, render_html, render_latex, render_text
from handcalc.render.figure_files import drawings_of
from handcalc.render.html.svg import svg_of
from handcalc.trace.drawing import Drawing
from handcalc.trace.steps import Trace

_COLUMNS = 80
_TYPESET = (
    'document.querySelectorAll("div[data-handcalc]").forEach(function (box) {'
    ' box.innerHTML = box.dataset.handcalc; box.removeAttribute("data-handcalc") })'
)
# Markdown would end the HTML at a blank line.
_IN_AN_ATTRIBUTE = str.maketrans({"&": "&amp;", "'": "&#39;", ">": "&gt;", "\n": "&#10;"})
# nbconvert's preamble has PGF, but not TikZ, and a package cannot be loaded after it.
_WITH_TIKZ = r"""\ifdefined\tikzpicture\else
\def\ProvidesPackageRCS#1{}
\makeatletter\input{pgffor.code.tex}\input{tikz.code.tex}\makeatother
\fi
"""


def notebook_html(trace: Trace) -> str:
    page = render_html(trace, Look(fragment=True)).translate(_IN_AN_ATTRIBUTE)
    text = escape(render_text(trace, _COLUMNS), quote=False).replace("\n\n", "\n&#10;")
    pictures = "".join(map(_picture, drawings_of(trace)))
    plain = f'<pre style="white-space: pre-wrap">{text}</pre>{pictures}'
    return f"<div data-handcalc='{page}'>{plain}</div><script>{_TYPESET}</script>"


def _picture(drawing: Drawing) -> str:
    source = b64encode(svg_of(drawing).encode()).decode()
    words = escape(drawing.description)
    return (
        f'<figure><img src="data:image/svg+xml;base64,{source}" alt="" style="background-color: white">'
        f"<figcaption>{words}</figcaption></figure>"
    )


def notebook_latex(trace: Trace) -> str:
    return _WITH_TIKZ + render_latex(trace, Look(fragment=True))
