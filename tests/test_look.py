"""Style files, levels of detail, templates, fragments and figures."""

from xml.etree import ElementTree

import pytest

import handcalc
from handcalc.render.latex.pdf import typeset
from tests.support.examples import printed_lines, problem, solved
from tests.support.lines import false_lines
from tests.support.pages import overfull_boxes

BOOK = {
    "sign": "ccw",
    "chord-rotation": "φ",
    "fixed-end-moment": "M^F",
    "equation": "factored",
    "decimals": 2,
}


def test_a_style_changes_the_notation_and_not_the_answer(tex):
    styled = handcalc.solve(problem("sloping-leg-frame"), style=BOOK)
    for start in (
        "M_near = (2EI/L)(2θ_near + θ_far − 3φ) + M^F",
        "M_AB = (2EI/L)(θ_B − 3φ_AB) =",
        "M^F_BC = wL²/12 =",
        "M_BC = (2(2EI)/6)(2θ_B + θ_C − 3(Δ/8)) + 54 =",
    ):
        assert any(line.startswith(start) for line in printed_lines(styled)), start
    assert "ψ" not in styled.to_text() and "FEM" not in styled.to_text()
    assert styled.quantities["FEM_BC"] == 54
    assert styled.end_moments["AB"] == -solved("sloping-leg-frame").end_moments["AB"]
    assert overfull_boxes(styled.to_latex()) == []


@pytest.mark.parametrize(
    "name", ["two-settlements", "guided-half-beam", "shear-flexible-beam", "heated-frame"]
)
def test_the_factored_equations_are_true(name):
    data = handcalc.solve(problem(name), style={"equation": "factored"}).to_dict()
    assert false_lines(data, problem(name).samples) == []


def test_an_option_comes_before_the_style_file(tmp_path):
    (tmp_path / "book.yaml").write_text("sign: anticlockwise\nstiffness: relative\n")
    beam, style = problem("one-settlement"), tmp_path / "book.yaml"
    assert (
        handcalc.solve(beam, style=style).sign == handcalc.compare(beam, style=style).sign == "anticlockwise"
    )
    assert handcalc.solve(beam, style=style, sign="clockwise").sign == "clockwise"
    assert "M^F_BC" in handcalc.check(problem("overhang-beam"), {"FEM_BC": 3}, style=BOOK).to_text()


def test_a_misspelt_style_is_refused():
    with pytest.raises(handcalc.HandcalcError, match="Did you mean 'equation'"):
        handcalc.solve(problem("one-settlement"), style={"equaton": "factored"})


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution", "stiffness"])
def test_detail_grows_and_keeps_the_results(method):
    brief, normal, full = (solved("overhang-beam", method, detail=d) for d in ("brief", "normal", "full"))
    assert 1.3 * len(brief.to_text()) < len(normal.to_text()) < len(full.to_text())
    assert "84.58" in brief.to_text() and brief.quantities == full.quantities
    assert false_lines(brief.to_dict(), problem("overhang-beam").samples) == []


def test_one_template_can_be_replaced_and_can_use_ours(tmp_path):
    (tmp_path / "html").mkdir()
    (tmp_path / "html" / "title.html").write_text(
        '<p>Civil Engineering</p>{% include "handcalc/title.html" %}'
    )
    html = solved("one-settlement").to_html(templates=tmp_path)
    assert "<p>Civil Engineering</p><header>" in html and "Slope-deflection equations" in html
    assert "Civil" not in solved("one-settlement").to_html()


@pytest.mark.parametrize("source", ["\n{% if %}", "\n{{ nothing.here }}", "\n{{ trace.__class__.__mro__ }}"])
def test_a_broken_template_is_refused_at_its_line(tmp_path, source):
    (tmp_path / "title.html").write_text(source)
    with pytest.raises(handcalc.HandcalcError, match=r"title\.html, line 2"):
        solved("one-settlement").to_html(templates=tmp_path)


def test_fragments_and_pictures_go_into_other_notes(tmp_path, tex):
    solution = solved("one-settlement", "reduced-stiffness")
    fragment = solution.to_latex(fragment=True)
    solution.save_figures(tmp_path)
    assert all(ElementTree.parse(file).getroot().tag.endswith("svg") for file in tmp_path.glob("*.svg"))
    packages = next(line for line in fragment.splitlines() if "usepackage" in line).lstrip("% ")
    picture = (tmp_path / "01-beam-of-two-members.tex").read_text()
    own = r"\newtheorem{remark}{Remark}\newcommand\step{mine}"
    body = rf"{picture}{fragment}{fragment}\step\begin{{remark}}Kept.\end{{remark}}"
    assert typeset(rf"\documentclass{{article}}{packages}{own}\begin{{document}}{body}\end{{document}}").pdf
