"""Looks at finished pages. Use these with the `page`, `tex` and `poppler` fixtures."""

import re
import subprocess

from handcalc.render.latex.pdf import typeset

PHONE, DESKTOP = 390, 1200

_OVERFLOWING = """() => {
  const scrolls = element => element && (getComputedStyle(element).overflowX === "auto"
    || scrolls(element.parentElement));
  const edge = document.documentElement.clientWidth;
  const outside = [...document.body.querySelectorAll("*")].filter(element => {
    const box = element.getBoundingClientRect();
    return box.width && (box.left < -0.5 || box.right > edge + 0.5) && !scrolls(element.parentElement);
  }).map(element => element.outerHTML.slice(0, 120));
  return document.documentElement.scrollWidth > edge ? ["the page", ...outside] : outside;
}"""

_SCROLLING = """() => [...document.body.querySelectorAll("*")]
  .filter(element => getComputedStyle(element).overflowX === "auto"
    && element.scrollWidth > element.clientWidth + 1)
  .map(element => element.textContent)"""


def show(page, html: str, width: int) -> None:
    page.set_viewport_size({"width": width, "height": 900})
    page.set_content(html)


def overflowing_elements(page, html: str, width: int) -> list[str]:
    """What runs off the side of the screen, other than inside a box that scrolls."""
    show(page, html, width)
    return page.evaluate(_OVERFLOWING)


def scrolling_boxes(page, html: str, width: int) -> list[str]:
    """The text of each box that has to be scrolled sideways."""
    show(page, html, width)
    return page.evaluate(_SCROLLING)


def requests_made(page, html: str) -> list[str]:
    """What the page asks for. Nothing is sent."""
    asked = []

    def refuse(route) -> None:
        asked.append(route.request.url)
        route.abort()

    page.route("**/*", refuse)
    show(page, html, DESKTOP)
    return asked


def overfull_boxes(latex: str) -> list[str]:
    """TeX's reports of anything that is too wide or too tall, or has no glyph."""
    log = typeset("\\tracinglostchars=2\n" + latex).log
    return re.findall(r"^(?:Overfull|Missing character).*", log, re.MULTILINE)


def pdf_pages(pdf: bytes) -> list[str]:
    return _poppler(pdf, "pdftotext", "-layout", "-", "-").split("\f")[:-1]


def pdf_title(pdf: bytes) -> str:
    return re.search(r"^Title: *(.*)", _poppler(pdf, "pdfinfo", "-"), re.MULTILINE)[1]


def bitmap_fonts(pdf: bytes) -> list[str]:
    return [line for line in _poppler(pdf, "pdffonts", "-").splitlines() if "Type 3" in line]


def _poppler(pdf: bytes, *command: str) -> str:
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()
