"""Latin and Greek letters that Computer Modern lacks, built from pieces that it has.

The fonts that have them whole are bitmaps in a small TeX. The commands come from letters.tex.
"""

import unicodedata

_ABOVE = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c", "`'^~=u.\"rHv", strict=True)
)
_HOOK, _HORN, _COMMA, _CEDILLA, _OGONEK = "\u0309\u031b\u0326\u0327\u0328"
_ATTACHED = {
    "\u0323": r"\d{%s}",
    "\u0331": r"\b{%s}",
    _CEDILLA: r"\c{%s}",
    _COMMA: r"\hcunder{%s}{\raisebox{-.45ex}{\scalebox{.8}{,}}}",
    _OGONEK: r"\hcogonek{%s}",
    _HORN: r"\hchorn{%s}",
}
_HOOK_ABOVE = r"\raisebox{1.2ex}{\scalebox{-.55}[.5]{c}}"
_GUILLEMET = r"\raisebox{.15ex}{\scalebox{.45}[.7]{$%s$}}"
BUILT = {
    "ł": r"\l",
    "Ł": r"\L",
    "đ": r"\hcbar{.22}{1.25}{.32}d",
    "ħ": r"\hcbar{.02}{1.25}{.34}h",
    "Ħ": r"\hcbar{.03}{1.15}{.74}H",
    "ŧ": r"\hcbar{.03}{.5}{.32}t",
    "Ŧ": r"\hcbar{.2}{.75}{.36}T",
    "ð": r"$\eth$",
    "þ": r"\rlap{b}p",
    "Þ": r"\rlap{I}\scalebox{1}[.8]{P}",
    "ə": r"\rotatebox[origin=c]{180}{e}",
    "Ə": r"\scalebox{1.5}{\rotatebox[origin=c]{180}{e}}",
    "ŋ": r"n\kern-.31em\j",
    "ŀ": r"l\kern-.1em$\cdot$\kern-.1em",
    "Ŀ": r"L\llap{$\cdot$}",
    "ď": r"d\kern-.06em'\kern-.08em",
    "ľ": r"l\kern-.06em'\kern-.1em",
    "ť": r"t\kern-.12em'\kern-.08em",
    "Ľ": r"L\llap{'\kern.05em}",
    "ģ": r"\hcover{g}{\raisebox{.2ex}{\scalebox{.85}{`}}}",
    "ẞ": "SS",
    "„": r",\kern-.11em,",
    "‚": ",",
    "ʻ": "`",
    "ʼ": "'",
    "«": _GUILLEMET % r"{<}\mkern-6mu{<}",
    "»": _GUILLEMET % r"{>}\mkern-6mu{>}",
    "‹": _GUILLEMET % "<",
    "›": _GUILLEMET % ">",
    "£": r"\itshape\char36",
    "`": r"\ttfamily\char18",
} | dict.fromkeys("ĐÐ", r"\hcbar{.03}{.75}{.36}D")


def spelt(character: str, pieces: str) -> str:
    """With the character's number, so that it can be searched for and copied in the PDF."""
    return rf"\hcspelt{{{ord(character):04X}}}{{{pieces}}}"


def accented(letter: str, written: str, marks: str) -> str:
    """`written` is the LaTeX of the bare letter. Empty if a mark cannot be made."""
    if not all(mark in _ABOVE or mark in _ATTACHED or mark == _HOOK for mark in marks):
        return ""
    above = [mark for mark in marks if mark not in _ATTACHED]
    if above and letter in "ij":
        written = rf"\{letter}"
    if unicodedata.name(letter).startswith("GREEK") and letter.isupper() and marks == "\u0301":
        return rf"\kern-.1em\'{{}}\kern-.12em{written}"
    for index, mark in enumerate(above):
        if mark != _HOOK and not index and letter.isascii():
            written = rf"\{_ABOVE[mark]}{{{written}}}"
        else:
            piece = _HOOK_ABOVE if mark == _HOOK else rf"\{_ABOVE[mark]}{{}}"
            written = rf"\hcover{{{written}}}{{{piece}}}"
    for mark in marks:
        # Latvian's cedilla is printed as a comma.
        written = (
            _ATTACHED.get(_COMMA if mark == _CEDILLA and letter in "GKLNRklnr" else mark, "%s") % written
        )
        if mark == _HORN:
            written += "{.2}" if letter.isupper() else "{-.3}"
    return written
