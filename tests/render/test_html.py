import re

import pytest

from handcalc.render.documents import render_html
from handcalc.trace.blocks import Equation
from tests.render.specimen import (
    MARKUP,
    THETA_B,
    distribution,
    fixed_end_moment,
    long_fraction,
    long_sum,
    specimen,
    stiffness,
    trace_of,
    with_words_everywhere,
)
from tests.support.pages import DESKTOP, PHONE, overflowing_elements, requests_made, scrolling_boxes, show

A4_TEXT_WIDTH = 657


def without_brackets(selector):
    """They nest, and a comma inside them starts no new selector."""
    shorter = re.sub(r"\([^()]*\)", "", selector)
    return selector if shorter == selector else without_brackets(shorter)


def without_maths_fonts(html):
    return html.replace("</head>", "<style>.handcalc, math { font-family: serif !important }</style></head>")


@pytest.mark.parametrize("width", [PHONE, DESKTOP])
@pytest.mark.parametrize("fonts", [str, without_maths_fonts])
def test_nothing_runs_off_the_screen(page, width, fonts):
    assert overflowing_elements(page, fonts(render_html(specimen())), width) == []


def test_a_long_word_does_not_run_off_a_phone(page):
    assert overflowing_elements(page, render_html(with_words_everywhere("W" * 25)), PHONE) == []


def test_an_overflow_would_be_noticed(page):
    assert overflowing_elements(page, '<p style="width: 500px">wide</p>', PHONE)


def test_on_paper_wide_tables_and_matrices_fold_and_do_not_scroll(page):
    page.emulate_media(media="print")
    html = render_html(specimen())
    assert overflowing_elements(page, html, A4_TEXT_WIDTH) == []
    assert scrolling_boxes(page, html, A4_TEXT_WIDTH) == []


def test_on_a_phone_a_long_sum_wraps_and_a_long_fraction_scrolls(page):
    wrapping = trace_of(fixed_end_moment(), Equation((THETA_B, long_sum(30))))
    assert scrolling_boxes(page, render_html(wrapping), PHONE) == []
    assert scrolling_boxes(page, render_html(trace_of(Equation((THETA_B, long_fraction(7))))), PHONE)


@pytest.mark.parametrize("block", [distribution(10, 4), stiffness(12)], ids=["table", "matrix"])
def test_row_labels_stay_in_view_while_their_rows_scroll(page, block):
    show(page, render_html(trace_of(block)), PHONE)
    box = page.locator(".scroll").first
    label, cell = box.locator("tr:last-child > th").last, box.locator("td").last
    before = label.bounding_box()["x"], cell.bounding_box()["x"]
    box.evaluate("box => box.scrollLeft = 200")
    assert (label.bounding_box()["x"], cell.bounding_box()["x"] + 200) == pytest.approx(before, abs=1)


def test_the_page_needs_no_network_and_no_script(page):
    html = render_html(specimen())
    assert requests_made(page, html) == []
    assert "<script" not in html


def test_markup_stays_text(page):
    show(page, render_html(with_words_everywhere(MARKUP)), DESKTOP)
    typed = MARKUP.replace("\x1b", "\ufffd")
    assert page.locator("b").count() == 0
    assert page.title() == page.inner_text("h1") == page.inner_text("td.r >> nth=0") == typed


def test_the_contents_lead_to_the_numbered_steps(page):
    show(page, render_html(specimen()), DESKTOP)
    targets = [link.get_attribute("href") for link in page.locator("nav a").all()]
    titles = [page.inner_text(f"{target} h2") for target in targets]
    assert titles == ["1 Fixed-end moments", "2 Hard cases", "3 Diagrams"]


def test_every_style_is_scoped_to_the_solution(page):
    show(page, render_html(specimen()), DESKTOP)
    selectors = page.evaluate(
        """() => [...document.styleSheets].flatMap(sheet => [...sheet.cssRules])
          .flatMap(rule => rule.media ? [...rule.cssRules] : [rule])
          .filter(rule => rule instanceof CSSStyleRule).map(rule => rule.selectorText)"""
    )
    outermost = [part for selector in selectors for part in without_brackets(selector).split(", ")]
    assert {re.split("[ :]", selector)[0] for selector in outermost} == {".handcalc"}
