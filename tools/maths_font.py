"""Draws the font in templates/html/font.css: what stretches in a formula, and the signs that text fonts lack.

pip install fonttools brotli
python tools/maths_font.py
"""

import base64
import cmath
import io
import math
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from fontTools.fontBuilder import FontBuilder
from fontTools.misc.timeTools import timestampSinceEpoch
from fontTools.otlLib.builder import buildMathTable
from fontTools.pens.ttGlyphPen import TTGlyphPen

NAME = "handcalc maths"
# Lengths are thousandths of an em, and a point is a complex number.
EM, RULE = 1000, 48
# The heights of a text font's minus sign, on which a fraction sits, and of the middle of its letters.
AXIS, MIDDLE = 320, 250
# A browser may leave room for the widest size of a sign, so the tallest grow no wider.
HEIGHTS = (900, 1050, 1200, 1400, 1600, 1800, 2000, 2200, 2450, 2750, 3100, 3500, 4000, 4700, 5500)
INTEGRAL_HEIGHTS = (1100, 2000)
# No real font has capitals taller than its em, and by this style.css knows that there is no maths font.
CAPITAL_HEIGHT = 2 * EM
# Fixed, so that the same drawing gives the same bytes.
DATE = timestampSinceEpoch(0)
CONSTANTS = {
    "ScriptPercentScaleDown": 72,
    "ScriptScriptPercentScaleDown": 55,
    "DisplayOperatorMinHeight": 1500,
    "AxisHeight": AXIS,
    "SubscriptShiftDown": 220,
    "SubscriptTopMax": 370,
    "SubscriptBaselineDropMin": 120,
    "SuperscriptShiftUp": 380,
    "SuperscriptShiftUpCramped": 320,
    "SuperscriptBottomMin": 120,
    "SuperscriptBaselineDropMax": 280,
    "SuperscriptBottomMaxWithSubscript": 370,
    "SubSuperscriptGapMin": 3 * RULE,
    "SpaceAfterScript": 45,
    "FractionRuleThickness": RULE,
    "FractionNumeratorShiftUp": 470,
    "FractionDenominatorShiftDown": 320,
    "FractionNumeratorGapMin": RULE,
    "FractionDenominatorGapMin": RULE,
    "FractionNumeratorDisplayStyleShiftUp": 660,
    "FractionDenominatorDisplayStyleShiftDown": 600,
    "FractionNumDisplayStyleGapMin": 110,
    "FractionDenomDisplayStyleGapMin": 110,
    "RadicalRuleThickness": RULE,
    "RadicalExtraAscender": RULE,
    "RadicalVerticalGap": 70,
    "RadicalDisplayStyleVerticalGap": 130,
}

Outline = list[complex]


class Glyph(NamedTuple):
    width: float
    outlines: list[Outline]


def stroke(path: Callable[[float], complex], thickness: Callable[[float], float], steps: int = 24) -> Outline:
    """What a pen leaves along a path, from −1 to 1. All run clockwise, so that where two cross is inked."""
    left, right = [], []
    for step in range(steps + 1):
        t = 2 * step / steps - 1
        ahead = path(t + 1e-4) - path(t - 1e-4)
        aside = 0.5j * thickness(t) * ahead / abs(ahead)
        left.append(path(t) + aside)
        right.append(path(t) - aside)
    return left + right[::-1]


def line(start: complex, end: complex, thickness: float = RULE) -> Outline:
    return stroke(lambda t: start + (end - start) * (t + 1) / 2, lambda _: thickness, steps=1)


def mirrored(glyph: Glyph) -> Glyph:
    outlines = [[glyph.width - point.conjugate() for point in outline[::-1]] for outline in glyph.outlines]
    return Glyph(glyph.width, outlines)


def bracket(height: int) -> Glyph:
    bow, belly = min(130 + 0.09 * height, 380), 55 + 0.012 * height
    outline = stroke(
        lambda t: complex(70 + belly / 2 + bow * (0.75 * t**2 + 0.25 * t**4), MIDDLE + t * (height / 2 - 8)),
        lambda t: belly - (belly - 22) * t**2,
    )
    return Glyph(bow + belly / 2 + 110, [outline])


def radical(height: int) -> Glyph:
    """It ends in a stub of the bar, which the browser carries on."""
    width, top = min(560 + 0.09 * height, 760), AXIS + height / 2
    foot = complex(0.52 * width, top - height + 10)
    shoulder = complex(0.24 * width, foot.imag + 260 + 0.2 * height)
    corner = complex(width - 30, top - RULE / 2)
    tick = line(shoulder - 110 - 70j, shoulder + 20, 32)
    down = stroke(lambda t: shoulder + (foot - shoulder) * (t + 1) / 2, lambda t: 62 - 22 * t, steps=1)
    return Glyph(width, [tick, down, line(foot, corner, 42), line(corner - 16, corner + 30)])


def integral_lean(height: int) -> int:
    return round(0.16 * height)


def integral(height: int) -> Glyph:
    lean, hook, belly = integral_lean(height), 60 + 0.04 * height, 50 + 0.025 * height
    width = lean + 2 * hook + 160

    def spine(t: float) -> complex:
        return complex(width / 2 + lean / 2 * t + hook * t**7, AXIS + (height / 2 - 15) * math.sin(1.8 * t))

    return Glyph(width, [stroke(spine, lambda t: belly - (belly - 30) * math.sin(1.9 * t) ** 2, steps=48)])


def arrowhead(tip: complex, heading: complex) -> list[Outline]:
    return [line(tip, tip - 230 * heading * cmath.rect(1, turn), 42) for turn in (-0.5, 0.5)]


def arrow(degrees: int) -> Glyph:
    centre, heading = complex(450, MIDDLE), cmath.rect(1, math.radians(degrees))
    tip = centre + 460 * heading
    return Glyph(900, [line(centre - 460 * heading, tip), *arrowhead(tip, heading)])


def anticlockwise_arrow() -> Glyph:
    def ring(t: float) -> complex:
        return 430 + 300j + cmath.rect(300, 2.6 * t - math.pi / 2)

    return Glyph(860, [stroke(ring, lambda _: RULE), *arrowhead(ring(1), cmath.rect(1, 2.25))])


def angle_bracket() -> Glyph:
    corner = complex(100, MIDDLE)
    return Glyph(390, [line(corner, corner + 200 + 470j), line(corner, corner + 200 - 470j)])


SIGNS = {
    " ": Glyph(250, []),
    "↗": arrow(45),
    "↖": arrow(135),
    "↙": arrow(225),
    "↘": arrow(315),
    "↺": anticlockwise_arrow(),
    "↻": mirrored(anticlockwise_arrow()),
    "⟨": angle_bracket(),
    "⟩": mirrored(angle_bracket()),
    "✓": Glyph(760, [line(80 + 300j, 280 + 20j, 80), line(250 + 10j, 700 + 660j, 70)]),
    "✗": Glyph(700, [line(110 + 20j, 610 + 640j, 75), line(140 + 620j, 580 + 40j, 75)]),
}
STRETCHING = {
    "(": {height: bracket(height) for height in HEIGHTS},
    ")": {height: mirrored(bracket(height)) for height in HEIGHTS},
    "√": {height: radical(height) for height in HEIGHTS},
    "∫": {height: integral(height) for height in INTEGRAL_HEIGHTS},
}


def glyph_name(sign: str, height: int = 0) -> str:
    return f"sign{ord(sign)}.{height}"


def traced(glyph: Glyph) -> object:
    pen = TTGlyphPen(None)
    for first, *rest in glyph.outlines:
        pen.moveTo((first.real, first.imag))
        for point in rest:
            pen.lineTo((point.real, point.imag))
        pen.closePath()
    return pen.glyph()


def woff2() -> bytes:
    glyphs = {".notdef": Glyph(500, [])} | {glyph_name(sign): glyph for sign, glyph in SIGNS.items()}
    characters = {ord(sign): glyph_name(sign) for sign in SIGNS}
    variants = {}
    for sign, sizes in STRETCHING.items():
        glyphs |= {glyph_name(sign, height): glyph for height, glyph in sizes.items()}
        characters[ord(sign)] = glyph_name(sign, min(sizes))
        variants[characters[ord(sign)]] = [(glyph_name(sign, height), height) for height in sizes]

    builder = FontBuilder(EM)
    builder.updateHead(created=DATE, modified=DATE)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(characters)
    builder.setupGlyf({name: traced(glyph) for name, glyph in glyphs.items()})
    drawn = builder.font["glyf"]
    builder.setupHorizontalMetrics({name: (round(glyphs[name].width), drawn[name].xMin) for name in glyphs})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": NAME, "styleName": "Regular", "psName": NAME.replace(" ", "-")})
    builder.setupOS2(usWinAscent=800, usWinDescent=200, sxHeight=450, sCapHeight=CAPITAL_HEIGHT, fsType=0)
    builder.setupPost(keepGlyphNames=False)
    leans = {glyph_name("∫", height): integral_lean(height) + 80 for height in INTEGRAL_HEIGHTS}
    buildMathTable(builder.font, CONSTANTS, italicsCorrections=leans, vertGlyphVariants=variants)
    builder.font.flavor = "woff2"
    builder.save(packed := io.BytesIO())
    return packed.getvalue()


if __name__ == "__main__":
    source = f"url(data:font/woff2;base64,{base64.b64encode(woff2()).decode()})"
    (Path(__file__).parents[1] / "templates/html/font.css").write_text(
        "/* For a computer with no maths font. Drawn by tools/maths_font.py. */\n"
        f'@font-face {{ font-family: "{NAME}"; src: {source}; }}\n'
    )
