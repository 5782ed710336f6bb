"""A page on a computer that has only the Liberation fonts."""

import os

import pytest
from playwright.sync_api import expect

from handcalc.render.documents import render_html
from tests.render.specimen import specimen
from tests.support.examples import solved
from tests.support.pages import DESKTOP, PHONE, overflowing_elements, show

# A character that no font has is drawn as the same box as one that Unicode never assigned.
_BOXES = """async () => {
  await document.fonts.ready;
  const pen = new OffscreenCanvas(50, 50).getContext("2d", {willReadFrequently: true});
  const drawn = (letter, family) => {
    pen.clearRect(0, 0, 50, 50), pen.font = `30px ${family}`, pen.fillText(letter, 5, 35);
    return pen.getImageData(0, 0, 50, 50).data.join("");
  };
  const italic = letter => letter === "h" ? "ℎ" : String.fromCodePoint(letter.codePointAt(0)
    + (/[A-Z]/.test(letter) ? 0x1d3f3 : /[a-z]/.test(letter) ? 0x1d3ed : /[α-ω]/.test(letter) ? 0x1d34b : 0));
  const used = new Map(), texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const {data, parentElement} = texts.currentNode, style = getComputedStyle(parentElement);
    const shown = style.textTransform === "math-auto" && data.length === 1 ? italic(data) : data;
    for (const letter of shown.replace(/[\\s\\u2061-\\u2064]/g, "")) {
      used.set(letter + style.fontFamily, [letter, style.fontFamily]);
    }
  }
  return [...used.values()].filter(([letter, family]) => drawn(letter, family) === drawn("\\u0378", family))
    .map(([letter]) => letter);
}"""


@pytest.fixture(scope="module")
def bare_page(browser, chromium, liberation_fonts, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fonts")
    settings = folder / "fonts.conf"
    settings.write_text(
        f"<fontconfig><dir>{liberation_fonts}</dir><cachedir>{folder}</cachedir></fontconfig>"
    )
    environment = os.environ | {"FONTCONFIG_FILE": str(settings)}
    bare = browser.browser_type.launch(executable_path=chromium, env=environment)
    yield bare.new_page()
    bare.close()


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("sloping-leg-frame", "slope-deflection"),
        ("overhang-beam", "moment-distribution"),
        ("fixed-arch", "force"),
        ("heated-frame", "stiffness"),
    ],
)
def test_no_character_is_a_box(bare_page, name, method):
    show(bare_page, solved(name, method).to_html(), DESKTOP)
    assert bare_page.evaluate(_BOXES) == []


def test_macaulays_brackets_are_no_boxes(bare_page):
    page = solved("overhang-beam", deflection=("E",), by="macaulay").to_html()
    assert "⟨" in page
    show(bare_page, page, DESKTOP)
    assert bare_page.evaluate(_BOXES) == []


def test_a_box_would_be_noticed(bare_page):
    show(bare_page, "<math><mi>w</mi><mn>2</mn></math>", DESKTOP)
    assert bare_page.evaluate(_BOXES) == ["𝑤"]


def test_the_first_arrow_is_drawn_like_the_rest(bare_page, tmp_path):
    """It is laid out while the font is still loading."""
    file = tmp_path / "beam.html"
    file.write_text(solved("overhang-beam", "moment-distribution").to_html(), encoding="utf-8")
    fresh = bare_page.context.browser.new_page()
    fresh.goto(file.as_uri())
    fresh.evaluate("document.fonts.ready")
    widths = fresh.locator("td:visible", has_text="↘").evaluate_all("""cells => cells.map(cell => {
      const arrow = new Range();
      arrow.setStart(cell.firstChild, 0), arrow.setEnd(cell.firstChild, 1);
      return Math.round(arrow.getBoundingClientRect().width);
    })""")
    fresh.close()
    assert len(widths) > 1
    assert len(set(widths)) == 1


def test_a_variable_slants_and_a_word_does_not(bare_page):
    show(bare_page, render_html(specimen()), DESKTOP)
    expect(bare_page.locator("mi:text-is('θ')").first).to_have_css("font-style", "italic")
    expect(bare_page.locator("mi:text-is('FEM')").first).to_have_css("font-style", "normal")


def test_a_real_maths_font_keeps_its_own_italics(page):
    show(page, render_html(specimen()), DESKTOP)
    if not page.evaluate("new FontFace('x', 'local(LatinModernMath-Regular)').load().then(Boolean, () => 0)"):
        pytest.skip("needs Latin Modern Math")
    expect(page.locator("mi:text-is('θ')").first).to_have_css("text-transform", "math-auto")


def test_brackets_stretch_and_the_page_fits_a_phone(bare_page):
    html = render_html(specimen())
    show(bare_page, html, PHONE)
    bare_page.evaluate("document.fonts.ready")
    tall, plain = (
        bare_page.locator(f"mo[form=prefix][{kind}]:visible").first.bounding_box()["height"]
        for kind in ("minsize", "stretchy=false")
    )
    assert tall > 1.8 * plain
    assert overflowing_elements(bare_page, html, PHONE) == []
