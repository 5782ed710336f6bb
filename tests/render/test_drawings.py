from xml.etree import ElementTree

from handcalc.render.html.svg import svg_of
from handcalc.render.latex.templates import latex_templates
from handcalc.trace.drawing import Circle, Drawing, Label, Path
from tests.render.specimen import MARKUP, THETA_B, L, beam

SVG = "{http://www.w3.org/2000/svg}"
SHAPES = (
    Path(((0, 10), (50.126, 10), (50, 30)), "load", 2, closed=True, fill="tint"),
    Circle((20, 30), 4),
    Label((THETA_B / L, " up"), (50, 24), size=12),
)
DRAWING = Drawing(100, 40, SHAPES, MARKUP)


def tikz_of(drawing):
    return latex_templates().get_template("drawing.tex").render(block=drawing)


def test_svg_stands_alone_with_its_description_and_y_downwards():
    root = ElementTree.fromstring(svg_of(DRAWING))
    title, path, circle, label = root
    assert (root.tag, root.get("viewBox")) == (f"{SVG}svg", "0 0 100 40")
    assert title.text == MARKUP.replace("\x1b", "\ufffd")
    assert (path.get("d"), path.get("fill-opacity")) == ("M0,30 50.13,30 50,10Z", "0.14")
    assert (circle.get("cy"), circle.get("fill")) == ("10", "#fff")
    assert (label.get("y"), "".join(label.itertext())) == ("20", "θB/L up")


def test_a_subscript_is_smaller_and_the_line_returns_after_it():
    _, subscript, slash, _ = ElementTree.fromstring(svg_of(DRAWING)).iter(f"{SVG}tspan")
    assert (subscript.get("font-size"), subscript.get("dy"), slash.get("dy")) == ("8.4", "2.4", "-2.4")


def test_tikz_draws_the_same_shapes():
    assert tikz_of(DRAWING).splitlines()[1:-1] == [
        r"\useasboundingbox (0,0) rectangle (100,40);",
        r"\path[draw=loadink, line width=1.5bp, tint=loadink] (0,10) -- (50.13,10) -- (50,30) -- cycle;",
        r"\path[draw=structureink, line width=0.75bp, fill=white] (20,30) circle[radius=4];",
        r"\node[lettering=12, text=structureink] at (50,20) {$\theta_{B}/L$ up};",
    ]


def test_a_width_of_zero_draws_no_outline():
    assert ElementTree.fromstring(svg_of(beam())).find(f"{SVG}path").get("stroke") is None
    assert r"\path[tint=loadink]" in tikz_of(beam())
