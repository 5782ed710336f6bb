"""Formulas and words as HTML with native MathML."""

import re
from collections.abc import Iterable
from functools import cache
from html import escape

from handcalc.render.layout.atoms import Atom, Fence, IntegralSign, Sign, Times, Upright, is_tall, row_of
from handcalc.render.layout.characters import Lettering, lettering_of, printable, signed_digits
from handcalc.render.layout.pieces import Piece, compact_pieces
from handcalc.trace.formula import Blank, Bracket, Fraction, Number, Power, Root, Symbol
from handcalc.trace.text import Text

_THIN_SPACE = '<mspace width="0.17em"></mspace>'
_PIECE, _BREAK = "\x00", "\x01"
_UNIT_OR_PUNCTUATION = r"(?:\xa0[^\s\x00]{1,12}(?![^\s\x00])|[,.;:)\]]+)"
_INSEPARABLE = re.compile(rf"[(\[]?{_PIECE}{_UNIT_OR_PUNCTUATION}|[(\[]{_PIECE}")


def mathml_of(atom: Atom) -> str:
    """One element, so that it can be the child of a fraction or a script."""
    match atom:
        case Blank(width):
            return f'<mspace class="blank" width="{width}em" height="1.7em" depth="0.2em"></mspace>'
        case Number() if atom.power_of_ten:
            power = f"<msup><mn>10</mn>{_exponent(atom.power_of_ten)}</msup>"
            return f"<mrow><mn>{atom.digits}</mn><mo>×</mo>{power}</mrow>"
        case Number():
            return f"<mn>{atom.digits}</mn>"
        case Symbol(_, letter, subscript, primes):
            return _symbol(letter, subscript, primes, atom.superscript)
        case Sign("√"):
            return '<msqrt><mspace height="0.8em"></mspace></msqrt>'
        case Sign(text, spaced):
            spacing = 'form="infix"' if spaced else 'lspace="0" rspace="0" stretchy="false"'
            return f"<mo {spacing}>{text}</mo>"
        case Times():
            return _THIN_SPACE if atom.needs_space else ""
        case Bracket(inner):
            fence = "<mo>" if is_tall(inner) else '<mo stretchy="false">'
            return f"<mrow>{fence}(</mo>{mathml_of(inner)}{fence})</mo></mrow>"
        case Fraction(top, bottom, slash=False):
            return f"<mfrac>{mathml_of(top)}{mathml_of(bottom)}</mfrac>"
        case Power(Symbol(_, letter, subscript, primes=0), exponent) if subscript:
            return _scripted(_letters(lettering_of(letter)), subscript, _exponent(exponent))
        case Power(base, exponent):
            return f"<msup>{mathml_of(base)}{_exponent(exponent)}</msup>"
        case Root(inner):
            return f"<msqrt>{mathml_of(inner)}</msqrt>"
        case Fence():
            return _fence(atom)
        case IntegralSign(lower, upper):
            return f"<msubsup><mo>∫</mo>{mathml_of(lower)}{mathml_of(upper)}</msubsup>"
        case Upright(text):
            space = '<mspace width="0.25em"></mspace>' if atom.needs_space else ""
            return f"{space}<mtext>{escape(printable(text))}</mtext>"
    return f"<mrow>{''.join(map(mathml_of, row_of(atom)))}</mrow>"


def _exponent(exponent: int) -> str:
    return f"<mn>{signed_digits(exponent)}</mn>"


@cache
def _symbol(letter: str, subscript: str, primes: int, superscript: str) -> str:
    base = _letters(lettering_of(letter))
    if primes:
        # A font's prime is raised already, and as a superscript would float too high.
        base = f'<mrow>{base}<mo lspace="0.05em" rspace="0">{"′" * primes}</mo></mrow>'
    return _scripted(base, subscript, superscript and f"<mtext>{superscript}</mtext>")


def _scripted(base: str, subscript: str, above: str = "") -> str:
    below = _letters(lettering_of(subscript, lowered=True)) if subscript else ""
    tag = "m" + "sub" * bool(below) + "sup" * bool(above)
    return f"<{tag}>{base}{below}{above}</{tag}>" if below or above else base


def _letters(lettering: Lettering) -> str:
    """A browser slants an identifier only if it is one letter long."""
    elements = []
    for stretch, italic in lettering:
        if italic:
            elements += [f"<mi>{letter}</mi>" for letter in stretch]
        elif stretch.isdecimal():
            elements.append(f"<mn>{stretch}</mn>")
        else:
            elements.append(f'<mi mathvariant="normal">{escape(stretch).replace(" ", "&#160;")}</mi>')
    return elements[0] if len(elements) == 1 else f"<mrow>{''.join(elements)}</mrow>"


def _fence(fence: Fence) -> str:
    size = 'minsize="2.2em" maxsize="2.2em"' if fence.tall else 'stretchy="false"'
    mark = f'<mo form="{"prefix" if fence.text in "(⟨" else "postfix"}" {size}>{fence.text}</mo>'
    if fence.exponent == 1:
        return mark
    return f'<msup><mrow>{mark}<mspace width="0"></mspace></mrow>{_exponent(fence.exponent)}</msup>'


def _math(piece: Piece, attributes: str = "") -> str:
    return f"<math{attributes}>{''.join(map(mathml_of, piece.atoms))}</math>"


def html_pieces(pieces: Iterable[Piece]) -> str:
    """A browser never breaks a line inside a math element, so each piece is one of its own."""
    return "<wbr>".join(_math(piece, ' displaystyle="true"') for piece in pieces)


def html_words(text: Text) -> str:
    elements: list[str] = []
    outline = ""
    for run in text:
        if isinstance(run, str):
            outline += escape(printable(run))
        else:
            pieces = compact_pieces(run)
            elements += map(_math, pieces)
            outline += _BREAK.join(_PIECE * len(pieces))
    outline = _INSEPARABLE.sub(r'<span class="together">\g<0></span>', outline)
    between = outline.replace(_BREAK, "<wbr>").split(_PIECE)
    return "".join(words + element for words, element in zip(between, [*elements, ""], strict=True))
