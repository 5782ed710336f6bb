"""Estimates how wide typeset words and formulas are, in ems of Computer Modern, erring on the wide side."""

from functools import lru_cache

from handcalc.render.layout.atoms import Atom, Fence, IntegralSign, Sign, Times, Upright, is_tall, row_of
from handcalc.trace.formula import Blank, Bracket, Fraction, Number, Power, Root, Symbol, on_one_line
from handcalc.trace.text import Text

PAGE = 47.0
"""The width of the text on paper."""

PIXELS_IN_AN_EM = 13.3
_SCRIPT = 0.8
_CLASSES = {
    "il.,:;'![]|·′": 0.28,
    " \u00a0fj-": 0.34,
    "Irst()": 0.4,
    "0123456789acegoz/?*$°²³⁴": 0.5,
    "bdhknpquvxyJS": 0.56,
    "wBCEFLPTZ": 0.73,
    "ADGHKNOQRUVXY+−=×≈≤≥<>&": 0.79,
    "mM%#": 0.92,
}
_WIDTHS = {character: width for characters, width in _CLASSES.items() for character in characters}


@lru_cache(maxsize=4096)
def _string_width(string: str) -> float:
    return sum(_WIDTHS.get(character, 0.7 if "α" <= character <= "ω" else 1.03) for character in string)


@lru_cache(maxsize=1024)
def _italic_width(string: str) -> float:
    return _string_width(string) + 0.1 * sum(map(str.isalpha, string))


def _script_width(number: int) -> float:
    return 0.05 + _SCRIPT * _string_width(str(number).replace("-", "−"))


def width_of(atom: Atom) -> float:
    match atom:
        case Number():
            digits, power = atom.scientific
            return _string_width(digits) + (2.25 + _script_width(power) if power else 0)
        case Symbol(_, letter, subscript, primes):
            return (
                _italic_width(letter)
                + max(_SCRIPT * _italic_width(subscript), 0.3 * primes + 0.5 * len(atom.superscript))
                + 0.05
            )
        case Sign(text, spaced):
            return _string_width(text) + 0.5 * spaced
        case Times():
            return 0.17 * atom.needs_space
        case Bracket(inner):
            return width_of(inner) + (1.8 if is_tall(inner) else 0.8)
        case Fraction(top, bottom, slash=False):
            return max(width_of(top), width_of(bottom)) + 0.24
        case Power(base, exponent):
            return width_of(base) + _script_width(exponent)
        case Root(inner):
            return width_of(inner) + 1
        case Fence(_, tall, exponent):
            return (0.75 if tall else 0.4) + (_script_width(exponent) if exponent != 1 else 0)
        case IntegralSign(lower, upper):
            return 1.2 + _SCRIPT * max(width_of(lower), width_of(upper))
        case Blank(width):
            return width
        case Upright(text):
            return 0.25 + _string_width(text)
    return sum(map(width_of, row_of(atom)))


def text_width(text: Text) -> float:
    return sum(_string_width(run) if isinstance(run, str) else width_of(on_one_line(run)) for run in text)
