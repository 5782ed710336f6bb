"""Titles in other languages, read back from the PDF."""

import re
import subprocess
import unicodedata
from html import escape

import pytest

from handcalc.basics.errors import HandcalcError
from handcalc.render.documents import Look, render_latex
from handcalc.render.latex import escaping
from handcalc.render.latex.pdf import compile_pdf
from handcalc.render.layout.direction import opens_leftward, stretches_of
from handcalc.trace.blocks import paragraph
from tests.render.specimen import trace_of
from tests.support.pages import bitmap_fonts, pdf_pages

FOR_PDFLATEX = [
    "Belka ciągła: zażółć gęślą jaźń",
    "Grindă continuă și țeavă",
    "Građevinski fakultet, Đakovo",
    "İki açıklıklı sürekli kiriş",
    "„Durchlaufträger“ und »Rahmen«",
    "Άσκηση: συνεχής ράβδωση",
    "Dầm liên tục",
]
MIXED = [
    "קורה נמשכת (תרגיל 3), AB ו-BC!",
    "Beam קורה נמשכת 12 then جائز مستمر end",
    "جائز مستمر (مثال 12) بطول 4.5 m",
    "مثال 3-2 عند 50% و ٣٫٥",
    "תרגיל 3-2 עם 50% [Beam (a) 1]",
    "12. קורה",
]
_LEFT_TO_RIGHT = """line => [...line.textContent].map((letter, index) => {
  const range = new Range();
  range.setStart(line.firstChild, index), range.setEnd(line.firstChild, index + 1);
  return [range.getBoundingClientRect().left, letter];
}).sort((a, b) => a[0] - b[0]).map(pair => pair[1]).join("")"""


def title_from_the_left(pdf):
    """Its letters as they stand on the page."""
    boxes = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True).stdout.decode()
    words = re.findall(r'xMin="([\d.]+)" yMin="([\d.]+)".*>(.+)</word>', boxes)
    top = min(float(y) for _, y, _ in words)
    placed = sorted((float(x), word) for x, y, word in words if float(y) < top + 20)
    return "".join(word for _, word in placed)


def test_latin_and_greek_print_with_pdflatex_and_can_be_searched_for(tex, poppler):
    latex = render_latex(trace_of(*map(paragraph, FOR_PDFLATEX), title=FOR_PDFLATEX[0]))
    pdf = compile_pdf(latex)
    printed = unicodedata.normalize("NFC", pdf_pages(pdf)[0]).replace(" ", "")
    assert [title for title in FOR_PDFLATEX if title.replace(" ", "") not in printed] == []
    assert "program = lualatex" not in latex
    assert bitmap_fonts(pdf) == []


def test_built_letters_print_in_a_users_own_document(tex, poppler, tmp_path):
    own = r"\documentclass{article}\usepackage{graphicx}"
    own += r"\begin{document}<< trace.title | text >>\end{document}"
    (tmp_path / "document.tex").write_text(own)
    assert "ciągła" in pdf_pages(compile_pdf(render_latex(trace_of(title="ciągła"), Look(tmp_path))))[0]


def test_an_accent_typed_apart_from_its_letter_prints_the_same():
    for title in FOR_PDFLATEX:
        assert escaping.tex_text(unicodedata.normalize("NFD", title)) == escaping.tex_text(title)


@pytest.mark.parametrize("title", MIXED)
def test_mixed_directions_fall_in_the_order_that_a_browser_gives(page, title):
    page.set_content(f'<p dir="auto" style="font-variant-ligatures: none">{escape(title)}</p>')
    placed, turned = "", ""
    for level, text in stretches_of(title, opens_leftward(title)):
        if level:
            turned = (text[::-1] if level == 1 else text) + turned
        else:
            placed, turned = placed + turned + text, ""
    assert placed + turned == page.locator("p").evaluate(_LEFT_TO_RIGHT)


def test_hebrew_and_arabic_run_from_the_right(lualatex, poppler):
    pdf = compile_pdf(render_latex(trace_of(title="קורה נמשכת 12 مستمر")))
    assert title_from_the_left(pdf) == "مستمر"[::-1] + "12" + "נמשכת"[::-1] + "קורה"[::-1]


def test_hindi_thai_tamil_and_russian_print(lualatex, poppler):
    titles = ["सतत धरन किया", "คานต่อเนื่อง", "தொடர் விட்டம்", "Неразрезная балка"]
    printed = pdf_pages(compile_pdf(render_latex(trace_of(*map(paragraph, titles)))))[0].replace(" ", "")
    assert [title for title in titles if title.replace(" ", "") not in printed] == []


def test_a_missing_font_is_named_with_its_package(lualatex, monkeypatch):
    monkeypatch.setattr(escaping, "fonts_for", lambda _: ["DejaVu Serif"])
    with pytest.raises(HandcalcError, match="TAMIL LETTER TA") as refusal:
        compile_pdf(render_latex(trace_of(title="தொடர்")))
    assert "Noto Sans Tamil" in refusal.value.mend
    assert "fonts-noto-core" in refusal.value.mend


def test_without_lualatex_the_refusal_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(HandcalcError, match="texlive-luatex"):
        compile_pdf(render_latex(trace_of(title="Балка")))
