"""Any text as LaTeX that prints it as it stands, in the Computer Modern outlines that every TeX has."""

import re
import unicodedata
from functools import cache, lru_cache

from handcalc.render.layout.characters import printable

_LOWER_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma "
    "tau upsilon varphi chi psi omega"
)
_NAMED = (
    "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ϕphi ϵepsilon ϑvartheta µmu "
    "∆Delta ∑Sigma ·cdot ⋅cdot ×times ÷div ±pm ∓mp ≈approx ≠neq ≤leq ≥geq ≡equiv ∝propto ∞infty ∂partial "
    "√surd ∫int →rightarrow ←leftarrow ↑uparrow ↓downarrow ↔leftrightarrow ⇒Rightarrow ↗nearrow ↘searrow "
    "↙swarrow ↖nwarrow ↻circlearrowright ↺circlearrowleft ↷curvearrowright ↶curvearrowleft ✓checkmark "
    "∠angle ⊥perp ∥parallel ∴therefore •bullet ⋯cdots ℓell †dagger ‡ddagger §mathsection ¶mathparagraph "
    "\\backslash ~sim \ufffdsquare"
)
MATH_CHARACTERS = (
    {chr(ord("α") + index): f"\\{name}" for index, name in enumerate(_LOWER_GREEK.split())}
    | {pair[0]: f"\\{pair[1:]}" for pair in _NAMED.split()}
    | {"ο": "o", "−": "-", "<": "<", ">": ">", "|": "|", "{": r"\{", "}": r"\}", "°": r"{}^\circ"}
    | {"′": "{}'", "″": "{}''", "«": r"\ll", "»": r"\gg", "✗": r"\times"}
)
_TEXT_CHARACTERS = (
    {mark: f"\\{mark}" for mark in "#%&_"}
    | {mark: rf"\texttt{{\char{ord(mark)}}}" for mark in '"^'}
    # The usual commands for these take a font that a small installation has only as a bitmap.
    | {"$": r"{\upshape\char36}", "£": r"{\itshape\char36}", "`": r"\texttt{\char18}"}
    | {"€": r"\mbox{\rlap{=}C}", "©": "(c)", "®": "(R)", "™": r"\textsuperscript{TM}"}
    | {"[": "{[}", "]": "{]}", "*": "{*}", "‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}"}
    | {"–": "{--}", "—": "{---}", "‐": "{-}", "‑": r"\mbox{-}", "…": r"\dots{}", "¡": "{!`}", "¿": "{?`}"}
    | {"\xa0": "~", "\u2009": r"\,", "\u202f": r"\,", "\xad": r"\-", "\u200b": "", "\ufeff": ""}
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
    | {
        pair[0]: f"{{\\{pair[1:]}}}"
        for pair in ("ßss", "æae", "ÆAE", "œoe", "ŒOE", "øo", "ØO", "łl", "ŁL", "ıi")
    }
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
)
# Pairs that TeX's fonts would join into a dash or a quotation mark.
_LIGATURES = ("--", "''")
_LONG_WORD = re.compile(r"(\S{19,})")
_OTHER_SCRIPT = re.compile(r"[^\x00-\x7f]+")


@lru_cache(maxsize=4096)
def tex_text(text: str) -> str:
    """A character that pdflatex has no glyph for is left as it is, inside \\otherscript."""
    stretches = _LONG_WORD.split(unicodedata.normalize("NFC", printable(text)))
    written = (_stretch(stretch, breakable=index % 2 == 1) for index, stretch in enumerate(stretches))
    return _OTHER_SCRIPT.sub(r"\\otherscript{\g<0>}", "".join(written))


def _stretch(text: str, breakable: bool) -> str:
    written = []
    for index, character in enumerate(text):
        if breakable and index and not index % 4 and not unicodedata.category(character).startswith("M"):
            written.append(r"\wordbreak{}")
        written.append(_character(character) + "{}" * text.startswith(_LIGATURES, index))
    return "".join(written)


@cache
def _character(character: str) -> str:
    if character in _TEXT_CHARACTERS:
        return _TEXT_CHARACTERS[character]
    if character in MATH_CHARACTERS:
        return f"${MATH_CHARACTERS[character]}$"
    return character if character.isascii() else _accented(character) or _composed(character) or character


def _accented(character: str) -> str:
    parts = unicodedata.normalize("NFD", character)
    letter, marks = parts[0], parts[1:]
    if marks not in _ACCENTS or not (letter.isascii() and letter.isalpha()):
        return ""
    dotless = letter in "ij" and _ACCENTS[marks] not in "dc"
    return "\\" + _ACCENTS[marks] + "{" + "\\" * dotless + letter + "}"


def _composed(character: str) -> str:
    """Raised and lowered characters, fractions such as ½, ligatures and wide spaces."""
    kind = unicodedata.decomposition(character).partition(" ")[0]
    plain = unicodedata.normalize("NFKC", character)
    if kind == "<fraction>":
        top, _, bottom = plain.partition("⁄")
        return rf"$\frac{{{top}}}{{{bottom}}}$"
    if kind in ("<super>", "<sub>"):
        return rf"\text{kind[1:-1]}script{{{''.join(map(_character, plain))}}}"
    return "".join(map(_character, plain)) if kind == "<compat>" and plain.isascii() else ""


def other_characters(latex: str) -> list[str]:
    """The code points in a written document that pdflatex cannot set."""
    return [f"U+{ord(character):04X}" for character in sorted(set("".join(_OTHER_SCRIPT.findall(latex))))]


def pdf_string(text: str) -> str:
    """For a PDF's own record of its title: hexadecimal, so that nothing in it is markup."""
    return f"<FEFF{printable(text).encode('utf-16-be').hex().upper()}>"
