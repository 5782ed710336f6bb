"""A page on a computer that has only the Liberation fonts."""

import os

import pytest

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
    [("sloping-leg-frame", "slope-deflection"), ("fixed-arch", "force"), ("heated-frame", "stiffness")],
)
def test_no_character_is_a_box(bare_page, name, method):
    show(bare_page, solved(name, method).to_html(), DESKTOP)
    assert bare_page.evaluate(_BOXES) == []


def test_a_box_would_be_noticed(bare_page):
    show(bare_page, "<math><mi>w</mi><mn>2</mn></math>", DESKTOP)
    assert bare_page.evaluate(_BOXES) == ["𝑤"]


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
