"""Writes templates/html/font.css: the part of Latin Modern Math that a page needs.

pip install fonttools brotli
python tools/maths_font.py /usr/share/texmf/fonts/opentype/public/lm-math/latinmodern-math.otf
"""

import base64
import io
import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

NAME = "handcalc maths"
SIGNS = "\xa0°±·×′″−√∫∞≈≠≤≥⋯…←↑→↓↗↘↙↖↺↻⟨⟩✓✗ℎ"
# ASCII, Greek, and the italic alphabets into which a browser turns an identifier.
RANGES = ((0x20, 0x7E), (0x391, 0x3C9), (0x1D434, 0x1D467), (0x1D6FC, 0x1D71B))
NOTICE = """\
/* For a computer with no maths font. Written by tools/maths_font.py from Latin Modern Math 1.959, copyright
   2012-2014 B. Jackowski, P. Strzelczyk and P. Pianowski, under the GUST Font License. It is cut down and
   renamed; the whole font and its licence are at gust.org.pl/projects/e-foundry/lm-math. */
"""

font = TTFont(sys.argv[1], recalcTimestamp=False)
# The font has no ballot cross, which marks a wrong answer.
for table in font["cmap"].tables:
    if table.isUnicode():
        table.cmap[ord("✗")] = table.cmap[ord("×")]
options = subset.Options(layout_features=[], hinting=False, desubroutinize=True, name_IDs=[0, 1, 2, 4, 6])
subsetter = subset.Subsetter(options)
subsetter.populate(unicodes=[*map(ord, SIGNS), *(code for a, b in RANGES for code in range(a, b + 1))])
subsetter.subset(font)
for record in font["name"].names:
    if record.nameID in (1, 4, 6):
        record.string = NAME.replace(" ", "-")
font["CFF "].cff.fontNames = [NAME.replace(" ", "-")]
font.flavor = "woff2"
font.save(packed := io.BytesIO())
source = f"url(data:font/woff2;base64,{base64.b64encode(packed.getvalue()).decode()})"
rule = f'@font-face {{ font-family: "{NAME}"; src: {source}; }}\n'
(Path(__file__).parents[1] / "templates/html/font.css").write_text(NOTICE + rule)
