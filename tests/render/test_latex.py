import pytest

from handcalc.basics.errors import HandcalcError
from handcalc.render.documents import render_latex
from handcalc.render.latex.escaping import other_characters, tex_text
from handcalc.render.latex.pdf import compile_pdf
from handcalc.trace.blocks import Figure, heading, paragraph
from handcalc.trace.drawing import Drawing
from tests.render.specimen import (
    MARKUP,
    UNICODE,
    beam,
    distribution,
    fixed_end_moment,
    specimen,
    stiffness,
    trace_of,
    with_words_everywhere,
)
from tests.support.pages import bitmap_fonts, overfull_boxes, pdf_pages, pdf_title

HARD_TRACES = {
    "specimen": specimen,
    "markup": lambda: with_words_everywhere(MARKUP),
    "unicode": lambda: with_words_everywhere(UNICODE),
    "long word": lambda: with_words_everywhere("W" * 90),
    "opens like an option": lambda: with_words_everywhere("[1] *"),
    "no words": lambda: with_words_everywhere(""),
    "40 by 40": lambda: trace_of(stiffness(40)),
    "wide and long": lambda: trace_of(distribution(10, 70)),
    "large drawings": lambda: trace_of(Figure((beam(1500),)), Figure((Drawing(300, 2000, (), ""),))),
}


def document(body):
    return rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"


@pytest.mark.parametrize("name", HARD_TRACES)
def test_nothing_runs_off_the_page(tex, name):
    assert overfull_boxes(render_latex(HARD_TRACES[name]())) == []


def test_an_overfull_box_would_be_noticed(tex):
    assert overfull_boxes(document(r"\rule{30cm}{1pt}"))


def test_every_mapped_character_has_an_outline_font(tex, poppler):
    mapped = [character for character in map(chr, range(0x2800)) if tex_text(character).isascii()]
    words = " ".join(mapped)
    latex = render_latex(trace_of(heading(words), paragraph(words), *specimen().steps[2].blocks))
    assert overfull_boxes(latex) == []
    assert bitmap_fonts(compile_pdf(latex)) == []


def test_markup_stays_text_on_the_page_and_in_the_metadata(tex, poppler):
    title = r"50% of <b>A&B</b> \input{x} ^^5c"
    pdf = compile_pdf(render_latex(trace_of(title=title)))
    assert title.replace(" ", "") in pdf_pages(pdf)[0].replace(" ", "")
    assert pdf_title(pdf) == title


def test_a_long_table_repeats_its_head(tex, poppler):
    pages = pdf_pages(compile_pdf(render_latex(trace_of(distribution(2, 90)))))
    assert len(pages) > 1
    assert all("Joint" in page and "End" in page for page in pages)


@pytest.mark.parametrize("block", [fixed_end_moment(), distribution(2, 12), distribution(2, 30)])
def test_no_page_ends_with_a_heading(tex, poppler, block):
    blocks = []
    for lines in range(24):
        blocks += [*[paragraph("Filler.")] * lines, heading("Heading"), block]
    pages = pdf_pages(compile_pdf(render_latex(trace_of(*blocks))))
    last_lines = [[line.strip() for line in page.splitlines() if line.strip()][-2] for page in pages]
    assert [line for line in last_lines if line.startswith(("Heading", "Moments in", "End"))] == []


def test_other_scripts_are_kept_and_pdflatex_says_which_engine_they_need(tex):
    latex = render_latex(trace_of(title="Балка"))
    first_line, _, rest = latex.partition("\n")
    assert (first_line, "Балка" in rest) == ("% !TeX program = lualatex", True)
    with pytest.raises(HandcalcError, match=r"with lualatex: pdflatex cannot set U\+0411"):
        compile_pdf(rest)


def test_the_usual_signs_and_accents_need_no_other_engine():
    assert other_characters(render_latex(specimen())) == []


def test_an_error_quotes_tex(tex):
    with pytest.raises(HandcalcError, match="Undefined control sequence"):
        compile_pdf(document(r"\nonsense"))


def test_tex_runs_without_shell_escape(tex, poppler):
    assert "escape 0" in pdf_pages(compile_pdf(document(r"escape \the\pdfshellescape")))[0]


def test_without_tex_the_refusal_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(HandcalcError, match="texlive-latex-recommended"):
        compile_pdf(document("x"))
