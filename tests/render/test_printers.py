import re
from xml.etree import ElementTree

import pytest
import sympy

from handcalc.render.html.mathml import html_words, mathml_of
from handcalc.render.json.python import python_of
from handcalc.render.latex.escaping import tex_text
from handcalc.render.latex.maths import latex_of
from handcalc.render.layout.pieces import pieces_of
from handcalc.render.text.plain import plain_of, plain_piece
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import Bracket, Fraction, Integral, Negative, Root, on_one_line, whole
from handcalc.trace.symbols import named
from tests.render.specimen import EI, PSI, THETA_B, L, a, b, long_fraction, long_sum, number, w, x

FORMULAS = [
    (-w * L**2 / 12, "−wL²/12", r"-\frac{w L^{2}}{12}", "-w*L**2/12"),
    (a - (b - L), "a − (b − L)", "a - (b - L)", "a - (b - L)"),
    (a * -b, "a(−b)", "a (-b)", "a*(-b)"),
    (a / (2 * EI), "a/(2EI)", r"\frac{a}{2 EI}", "a/(2*EI)"),
    (4 * EI / L * THETA_B, "(4EI/L)θ_B", r"\frac{4 EI}{L} \theta_{B}", "(4*EI/L)*theta_B"),
    (EI * THETA_B * L, "EI θ_B L", r"EI\,\theta_{B} L", "EI*theta_B*L"),
    ((a / L) ** 2, "(a/L)²", r"\left(\frac{a}{L}\right)^{2}", "(a/L)**2"),
    (EI**-2, "(EI)⁻²", "(EI)^{-2}", "(EI)**-2"),
    (Root(whole(3)) * L, "√3·L", r"\sqrt{3}\,L", "sqrt(3)*L"),
    (Root(a + b), "√(a + b)", r"\sqrt{a + b}", "sqrt(a + b)"),
    (a / number("0.0000012"), "a/(1.2×10⁻⁶)", r"\frac{a}{1.2\times 10^{-6}}", "a/1.2e-6"),
    (named("FEM", "AB", 1), "FEM′_AB", r"\text{FEM}'_{AB}", "FEMp_AB"),
    (named("ΣM", "max"), "ΣM_max", r"\Sigma M_{\text{max}}", "SigmaM_max"),
    (PSI, "ψ_{1-2}", r"\psi_{\text{1-2}}", "psi_1_2"),
    (
        Integral(w * x, x, whole(0), L / 2),
        "∫[0 to L/2] wx dx",
        r"\int_{0}^{L/2} w x\;\text{d}x",
        "integrate(w*x, (x, 0, L/2))",
    ),
]


@pytest.mark.parametrize(("formula", "plain", "latex", "python"), FORMULAS)
def test_formulas_are_written_as_pinned(formula, plain, latex, python):
    assert (plain_of(formula), latex_of(formula), python_of(formula)) == (plain, latex, python)


@pytest.mark.parametrize(
    "formula",
    [
        *(case[0] for case in FORMULAS),
        long_sum(7),
        long_fraction(5),
        Fraction(a + b, Fraction(a, -b)),
        Fraction(-a, a * b) ** 3,
        a - Fraction(a - b, L),
        Negative(a + b),
    ],
    ids=plain_of,
)
def test_python_syntax_has_the_value_of_the_formula(formula):
    value, written = evaluate(formula), python_of(formula)
    names = {str(symbol): symbol for symbol in value.free_symbols}
    assert sympy.expand(sympy.together(sympy.sympify(written, names, rational=True) - value)) == 0


@pytest.mark.parametrize(
    ("formula", "mathml"),
    [
        (EI, "<mrow><mi>E</mi><mi>I</mi></mrow>"),
        (named("FEM", "1"), '<msub><mi mathvariant="normal">FEM</mi><mn>1</mn></msub>'),
        (THETA_B**2, "<msubsup><mi>θ</mi><mi>B</mi><mn>2</mn></msubsup>"),
        (named("M", "<"), '<msub><mi>M</mi><mi mathvariant="normal">&lt;</mi></msub>'),
        (a - b, '<mrow><mi>a</mi><mo form="infix">−</mo><mi>b</mi></mrow>'),
        (-a, '<mrow><mo lspace="0" rspace="0" stretchy="false">−</mo><mi>a</mi></mrow>'),
        (Bracket(a / b), "<mrow><mo>(</mo><mfrac><mi>a</mi><mi>b</mi></mfrac><mo>)</mo></mrow>"),
    ],
)
def test_mathml_is_written_as_pinned(formula, mathml):
    assert mathml_of(formula) == mathml


@pytest.mark.parametrize("formula", [case[0] for case in FORMULAS], ids=plain_of)
def test_mathml_gives_fractions_and_scripts_the_right_number_of_children(formula):
    children = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3}
    for element in ElementTree.fromstring(mathml_of(formula)).iter():
        assert len(element) == children.get(element.tag, len(element))


def test_units_and_punctuation_stay_with_their_formula():
    assert html_words((a, "\xa0kN at")).endswith("</math>\xa0kN</span> at")
    assert html_words(("so ", a, ", and")) == 'so <span class="together"><math><mi>a</mi></math>,</span> and'


@pytest.mark.parametrize(
    "formula", [long_sum(30), w * Bracket(long_sum(9)) ** 2, long_fraction(16), Root(long_sum(12))]
)
def test_a_long_formula_is_cut_into_short_pieces_that_lose_nothing(formula):
    pieces = pieces_of(on_one_line(formula))
    assert "".join(map(plain_piece, pieces)) == plain_of(formula)
    assert max(piece.width for piece in pieces_of(formula)) < 14


@pytest.mark.parametrize(
    ("words", "latex"),
    [
        ("50% & #1_", r"50\% \& \#1\_"),
        ("a--b", "a-{}-b"),
        ("kN·m²", r"kN$\cdot$m\textsuperscript{2}"),
        ("e\u0301ï", r"\'{e}\hcspelt{00EF}{\"{\i}}"),
        ("a\nb\x1b", r"a b$\square$"),
        ("Жук", r"\otherscript{Жук}"),
    ],
)
def test_text_is_escaped_for_latex(words, latex):
    assert tex_text(words) == latex


def test_no_command_or_caret_code_reaches_tex():
    assert not re.search(r"\\input|\^\^", tex_text(r"\input{x} ^^5cinput"))
