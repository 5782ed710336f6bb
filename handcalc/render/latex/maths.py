"""Formulas and words as LaTeX. The commands \\fit and \\turn come from the preamble."""

from collections.abc import Sequence
from functools import cache

from handcalc.render.latex.escaping import MATH_CHARACTERS, tex_text
from handcalc.render.layout.atoms import Atom, Fence, IntegralSign, Sign, Times, Upright, is_tall, row_of
from handcalc.render.layout.characters import Lettering, lettering_of
from handcalc.render.layout.pieces import Piece, compact_pieces
from handcalc.trace.formula import Blank, Bracket, Fraction, Number, Power, Root, Symbol, on_one_line
from handcalc.trace.text import Text

_SURE_TO_FIT_A_LINE = 24.0
_SURE_TO_FIT_A_CELL = 10.0
_ANGLES = {"⟨": r"\langle ", "⟩": r"\rangle "}


def latex_of(atom: Atom) -> str:
    match atom:
        case Blank(width):
            return rf"\blank{{{width}}}"
        case Number():
            return atom.digits + (rf"\times 10^{{{atom.power_of_ten}}}" if atom.power_of_ten else "")
        case Symbol(_, letter, subscript, primes):
            return _symbol(letter, subscript, primes, atom.superscript)
        case Sign(text, spaced):
            sign = MATH_CHARACTERS.get(text, text)
            return f" {sign} " if spaced else sign
        case Times():
            return r"\," if atom.needs_space else " "
        case Bracket(inner):
            return rf"\left({latex_of(inner)}\right)" if is_tall(inner) else f"({latex_of(inner)})"
        case Fraction(top, bottom, slash=False):
            return rf"\frac{{{latex_of(top)}}}{{{latex_of(bottom)}}}"
        case Power(base, exponent):
            return f"{latex_of(base)}^{{{exponent}}}"
        case Root(inner):
            return rf"\sqrt{{{latex_of(inner)}}}"
        case Fence(text, tall, exponent):
            size = (r"\biggl" if text == "(" else r"\biggr") if tall else ""
            return size + _ANGLES.get(text, text) + (f"^{{{exponent}}}" if exponent != 1 else "")
        case IntegralSign(lower, upper):
            return rf"\int_{{{latex_of(lower)}}}^{{{latex_of(upper)}}} "
        case Upright(text):
            return r"\;" * atom.needs_space + rf"\text{{{tex_text(text)}}}"
    return "".join(map(latex_of, row_of(atom)))


@cache
def _symbol(letter: str, subscript: str, primes: int, superscript: str) -> str:
    below = f"_{{{_letters(lettering_of(subscript, lowered=True))}}}" if subscript else ""
    above = rf"^{{\mathrm{{{superscript.replace('−', '-')}}}}}" if superscript else ""
    plain = letter.removesuffix("\u0304")
    body = _letters(lettering_of(plain))
    return (body if plain == letter else rf"\bar{{{body}}}") + "'" * primes + above + below


def _letters(lettering: Lettering) -> str:
    return " ".join(_stretch(stretch, italic) for stretch, italic in lettering)


def _stretch(stretch: str, italic: bool) -> str:
    if stretch.isascii() and (italic or stretch.isdecimal()):
        return stretch
    if stretch.isalpha() and stretch in MATH_CHARACTERS:
        return MATH_CHARACTERS[stretch]
    return rf"\text{{{tex_text(stretch)}}}"


def tex_pieces(pieces: Sequence[Piece], display: bool = True) -> str:
    """With a place to turn the line before each later piece, dearer the deeper it lies."""
    turn = r"\turn" if display else r"\flow"
    later = (f"%\n  {turn}{{{min(piece.depth + 1, 4)}}}{_piece(piece, display)}" for piece in pieces[1:])
    return _piece(pieces[0], display) + "".join(later)


def _piece(piece: Piece, display: bool) -> str:
    written = "".join(map(latex_of, piece.atoms))
    if piece.width <= (_SURE_TO_FIT_A_LINE if display else _SURE_TO_FIT_A_CELL):
        return written
    # The empty group keeps the spacing of a sign that opens the piece.
    opening = "{}" if written.startswith(" ") else ""
    if display:
        return rf"\fitpiece{{$\displaystyle{opening} {written}$}}"
    if written.startswith(" = "):
        # A space outside the box is dropped where the line turns.
        return rf"\;\fit{{${written}$}}"
    return rf"\fit{{${opening}{written}$}}"


def tex_words(text: Text) -> str:
    return "".join(
        tex_text(run) if isinstance(run, str) else f"${tex_pieces(compact_pieces(run), display=False)}$"
        for run in text
    )


def tex_line(text: Text) -> str:
    """For a label, which never breaks."""
    return "".join(
        tex_text(run) if isinstance(run, str) else f"${latex_of(on_one_line(run))}$" for run in text
    )
