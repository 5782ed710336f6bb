"""How much room a line of text takes in a Times-like serif, erring on the wide side."""

import unicodedata
from functools import lru_cache

from handcalc.trace.formula import Bracket, Formula, Fraction, Negative, Number, Power, Root, Sum, Symbol
from handcalc.trace.text import Text

_SCRIPT = 0.7
_ALLOWANCE = 1.05
_SIGNS: dict[type[Formula], str] = {Bracket: "()", Negative: "−", Fraction: "/"}
_EMS = {
    letter: width
    for letters, width in (
        (" .,", 0.25),
        ("ijlt/:;·′'", 0.29),
        ("frI()[]-", 0.35),
        ("sJ°", 0.42),
        ("acez", 0.47),
        ("0123456789bdghknopquvxy", 0.5),
        ("+−=×√FPS", 0.6),
        ("BCELRTZψΔ", 0.66),
        ("mw", 0.78),
        ("MW%@—", 0.95),
    )
    for letter in letters
}


def extent(line: Text, size: float) -> tuple[float, float]:
    """The width and height of a line whose fractions are slashed."""
    ems = sum(_letters(run) if isinstance(run, str) else _formula(run) for run in line)
    tall = any(_has_script(run) for run in line if not isinstance(run, str))
    return ems * size * _ALLOWANCE, size * (1.2 if tall else 0.95)


@lru_cache(maxsize=4096)
def _letters(letters: str) -> float:
    return sum(_EMS.get(letter) or _unlisted(letter) for letter in letters)


def _unlisted(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.74 if letter.isupper() else 0.56


def _formula(formula: Formula) -> float:
    inside = sum(map(_formula, formula.parts()))
    match formula:
        case Number(power_of_ten=power):
            return _letters(formula.digits) + (2.1 + _SCRIPT * _letters(str(power)) if power else 0)
        case Symbol(letter=letter, subscript=subscript, primes=primes):
            return _letters(letter + "′" * primes) + _SCRIPT * _letters(subscript)
        case Sum(terms):
            # A subtraction's minus is counted with its term.
            return inside + sum(0.5 if isinstance(term, Negative) else 1.1 for term in terms[1:])
        case Power(exponent=exponent):
            return inside + _SCRIPT * _letters(str(exponent))
        case Root(inner):
            return inside + _letters("√" if isinstance(inner, Number | Symbol) else "√()")
    return inside + _letters(_SIGNS.get(type(formula), ""))


def _has_script(formula: Formula) -> bool:
    return any(
        isinstance(part, Power) or (isinstance(part, Symbol) and part.subscript) for part in formula.walk()
    )
