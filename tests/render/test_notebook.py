import re
from html import unescape

import pytest

import handcalc
from handcalc.render.latex.pdf import compile_pdf
from handcalc.render.notebook import notebook_html
from tests.render.specimen import MARKUP, with_words_everywhere
from tests.support.examples import problem, solved
from tests.support.pages import pdf_pages

# What matters of nbconvert's preamble: it loads PGF, and not TikZ.
_NBCONVERT = r"""\documentclass{article}\usepackage{amsmath,amssymb,array,booktabs,longtable,graphicx,pgf}
\begin{document}%s\end{document}"""


def test_everything_displays_itself_in_a_trusted_notebook(page):
    beam = problem("one-settlement")
    for shown in (beam, solved("one-settlement"), handcalc.compare(beam), handcalc.check(beam, {"M_AB": 5})):
        page.set_content(f"<h1 id=theirs>Notebook</h1><div>{shown._repr_html_()}</div>")
        assert page.locator(".handcalc h1").inner_text() == beam.title
        assert page.locator("pre").count() == 0
        assert page.evaluate("getComputedStyle(theirs).fontSize") == "32px"


def test_with_its_scripts_and_tags_stripped_the_display_is_the_plain_text():
    solution = solved("fixed-beam-symbolic")
    left = unescape(re.sub("<script>.*?</script>|<[^>]*>", "", solution._repr_html_()))
    assert left.startswith(solution.to_text(80))
    assert "wL²/12" in left
    assert "wL212" not in left


@pytest.mark.parametrize("shown", [problem, solved])
def test_without_its_script_the_figures_are_pictures(page, shown):
    page.set_content(shown("one-settlement")._repr_html_().partition("<script>")[0])
    assert page.locator("svg, math").count() == 0
    assert min(page.evaluate("[...document.images].map(image => image.naturalWidth)")) > 0


def test_markup_stays_text_with_the_script_and_without(page):
    html = notebook_html(with_words_everywhere(MARKUP + "' <b>&lt;b&gt;</script>"))
    for shown in (html, html.partition("<script>document")[0]):
        page.set_content(shown)
        assert page.locator("b").count() == 0
        assert "<b>&lt;b&gt;</script>" in page.inner_text("body")


def test_two_displays_compile_in_a_document_of_nbconverts(tex, poppler):
    shown = (problem("one-settlement"), solved("fixed-beam-symbolic"))
    body = "".join(each._repr_mimebundle_()["text/latex"] for each in shown)
    printed = "".join(pdf_pages(compile_pdf(_NBCONVERT % body)))
    assert shown[0].title in printed
    assert "Fixed-end moments" in printed
