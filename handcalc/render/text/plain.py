"""Formulas and words on one line of plain Unicode text: FEM_BC = −Pab²/L²."""

from handcalc.render.layout.atoms import Atom, Fence, IntegralSign, Sign, Times, Upright, radicand, row_of
from handcalc.render.layout.characters import printable
from handcalc.render.layout.pieces import Piece
from handcalc.trace.formula import Blank, Bracket, Formula, Number, Power, Root, Symbol, on_one_line
from handcalc.trace.text import Text

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain_of(formula: Formula) -> str:
    return _written(on_one_line(formula))


def plain_words(text: Text) -> str:
    return "".join(printable(run) if isinstance(run, str) else plain_of(run) for run in text)


def plain_piece(piece: Piece) -> str:
    """The piece must come from a formula that is already on one line."""
    return "".join(map(_written, piece.atoms))


def _written(atom: Atom) -> str:
    match atom:
        case Blank(width):
            return "_" * int(2 * width)
        case Number():
            return atom.digits + (f"×10{_raised(atom.power_of_ten)}" if atom.power_of_ten else "")
        case Symbol():
            return printable(_symbol(atom))
        case Sign(text, spaced):
            return f" {text} " if spaced else text
        case Times(Root(), _):
            return "·"
        case Times(left, right):
            open_ended = isinstance(left, Symbol) and left.subscript and not isinstance(right, Bracket)
            return " " if open_ended or atom.needs_space else ""
        case Bracket(inner):
            return f"({_written(inner)})"
        case Power(base, exponent):
            return _written(base) + _raised(exponent)
        case Root(inner):
            return f"√{_written(radicand(inner))}"
        case Fence(text, _, exponent):
            return text + (_raised(exponent) if exponent != 1 else "")
        case IntegralSign(lower, upper):
            return f"∫[{_written(lower)} to {_written(upper)}] "
        case Upright(text):
            return " " * atom.needs_space + printable(text)
    return "".join(map(_written, row_of(atom)))


def _symbol(symbol: Symbol) -> str:
    primes = "″" if symbol.primes == 2 else "′" * symbol.primes
    mark = {"": "", "T": "ᵀ", "−1": "⁻¹", "*": "*"}.get(symbol.superscript, f"^{symbol.superscript}")
    # M_1-2 would read as a subtraction.
    below = f"_{symbol.subscript}" if symbol.subscript.isalnum() else f"_{{{symbol.subscript}}}"
    return symbol.letter + primes + mark + (below if symbol.subscript else "")


def _raised(exponent: int) -> str:
    return str(exponent).translate(_RAISED)
