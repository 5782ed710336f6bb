"""Any text as LaTeX that prints it as it stands, in the Computer Modern outlines that every TeX has."""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import groupby

from handcalc.render.latex.letters import BUILT, accented, spelt
from handcalc.render.latex.scripts import fonts_for, is_attached, may_break_before, script_of
from handcalc.render.layout.characters import printable
from handcalc.render.layout.direction import opens_leftward, stretches_of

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
    | {"′": "{}'", "″": "{}''", "✗": r"\times"}
)
_TEXT_CHARACTERS = (
    {mark: f"\\{mark}" for mark in "#%&_"}
    | {mark: rf"\texttt{{\char{ord(mark)}}}" for mark in '"^'}
    # The usual commands for these take a font that a small installation has only as a bitmap.
    | {"$": r"{\upshape\char36}"}
    | {character: spelt(character, pieces) for character, pieces in BUILT.items()}
    | dict.fromkeys("\u200e\u200f\u061c\u2060", "")
    | {"€": r"\mbox{\rlap{=}C}", "©": "(c)", "®": "(R)", "™": r"\textsuperscript{TM}"}
    | {"[": "{[}", "]": "{]}", "*": "{*}", "‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}"}
    | {"–": "{--}", "—": "{---}", "‐": "{-}", "‑": r"\mbox{-}", "…": r"\dots{}", "¡": "{!`}", "¿": "{?`}"}
    | {"\xa0": "~", "\u2009": r"\,", "\u202f": r"\,", "\xad": r"\-", "\u200b": "", "\ufeff": ""}
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
    | {pair[0]: f"{{\\{pair[1:]}}}" for pair in ("ßss", "æae", "ÆAE", "œoe", "ŒOE", "øo", "ØO", "ıi")}
)
# Pairs that TeX's fonts would join into a dash or a quotation mark.
_LIGATURES = ("--", "''")
_LONG_WORD = re.compile(r"(\S{19,})")
_MIRRORED = str.maketrans("()[]{}<>«»‹›≤≥", ")(][}{><»«›‹≥≤")
_PLAIN_ACCENT = re.compile(r"\\[^cdb]\{[A-Za-z]\}")


def tex_title(text: str) -> str:
    """A text that stands by itself, and so runs the way of its first letter."""
    return tex_text(text, opens_leftward(text))


@lru_cache(maxsize=4096)
def tex_text(text: str, leftward: bool = False) -> str:
    """A character that pdflatex has no glyph for is left as it is, inside \\otherscript."""
    stretches = stretches_of(unicodedata.normalize("NFC", printable(text)), leftward)
    written = []
    for turned, group in groupby(stretches, lambda stretch: stretch[0] > 0):
        inner = "".join(_at_level(*stretch) for stretch in group)
        written.append(rf"\hcleftward{{{inner}}}" if turned else inner)
    return "".join(written)


def _at_level(level: int, text: str) -> str:
    parts = _LONG_WORD.split(text.translate(_MIRRORED) if level == 1 else text)
    written = "".join(_stretch(part, breakable=index % 2 == 1) for index, part in enumerate(parts))
    return rf"\hcrightward{{{written}}}" if level == 2 else written


def _stretch(text: str, breakable: bool) -> str:
    written: list[str] = []
    script, position, unbroken = "", 0, 0
    for letter in _letters(text):
        latex = _character(letter)
        ours = latex.isascii()
        if breakable and unbroken >= 4 and (ours or may_break_before(letter[0])):
            written.append(r"\wordbreak{}")
            script, unbroken = "", 0
        if ours:
            written.append(latex + "{}" * text.startswith(_LIGATURES, position))
        elif script == script_of(letter[0]):
            written[-1] = f"{written[-1][:-1]}{letter}}}"
        else:
            # A mark on one of TeX's own signs is set apart from it.
            outside = _character(letter[0]) if letter[0].isascii() and not letter[0].isalnum() else ""
            written.append(rf"{outside}\otherscript{{{letter[bool(outside) :]}}}")
        script = "" if ours else script_of(letter[0])
        position, unbroken = position + len(letter), unbroken + 1
    return "".join(written)


def _letters(text: str) -> list[str]:
    """Each character with the marks that are on it."""
    letters: list[str] = []
    for character in text:
        if letters and not character.isascii() and is_attached(character):
            letters[-1] += character
        else:
            letters.append(character)
    return letters


@cache
def _character(letter: str) -> str:
    if letter in _TEXT_CHARACTERS:
        return _TEXT_CHARACTERS[letter]
    if letter in MATH_CHARACTERS:
        return f"${MATH_CHARACTERS[letter]}$"
    if letter.isascii():
        return letter
    return _accented(letter) or (len(letter) == 1 and _composed(letter)) or letter


def _accented(letter: str) -> str:
    parts = unicodedata.normalize("NFD", letter)
    bare, marks = parts[0], parts[1:]
    if not (marks and bare.isalpha() and _character(bare).isascii()):
        return ""
    pieces = accented(bare, _character(bare), marks)
    plain = not pieces or len(letter) > 1 or _PLAIN_ACCENT.fullmatch(pieces)
    return pieces if plain else spelt(letter, pieces)


def _composed(character: str) -> str:
    """Raised and lowered characters, fractions such as ½, ligatures and wide spaces."""
    kind = unicodedata.decomposition(character).partition(" ")[0]
    plain = unicodedata.normalize("NFKC", character)
    if kind == "<fraction>":
        top, _, bottom = plain.partition("⁄")
        return rf"$\frac{{{top}}}{{{bottom}}}$"
    if kind in ("<super>", "<sub>"):
        return rf"\text{kind[1:-1]}script{{{''.join(map(_character, plain))}}}"
    latin = plain.isascii() or script_of(character) == "Latin"
    return "".join(map(_character, plain)) if kind == "<compat>" and latin else ""


def other_characters(latex: str) -> list[str]:
    """The code points in a written document that pdflatex cannot set."""
    return [f"U+{ord(character):04X}" for character in sorted(set(latex)) if not character.isascii()]


def other_fonts(latex: str) -> list[str]:
    """The fonts to try for those characters."""
    return fonts_for("".join(character for character in set(latex) if not character.isascii()))


def pdf_string(text: str) -> str:
    """For a PDF's own record of its title: hexadecimal, so that nothing in it is markup."""
    return f"<FEFF{printable(text).encode('utf-16-be').hex().upper()}>"
