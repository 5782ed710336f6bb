"""How names are written: `theta_B` in Python, θ with the subscript B on the page."""

import re
from dataclasses import replace
from functools import lru_cache

from handcalc.trace.formula import Symbol

_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa mu nu xi pi rho sigma tau phi chi psi omega"
_CAPITALS = "Gamma Delta Theta Lambda Sigma Phi Psi Omega"
GREEK = dict(zip(f"{_NAMES} {_CAPITALS}".split(), "αβγδεζηθκμνξπρστφχψωΓΔΘΛΣΦΨΩ", strict=True))
_SPELLED = str.maketrans({letter: name for name, letter in GREEK.items()} | {"'": "p", "½": "half"})


@lru_cache(maxsize=8192)
def named(letter: str, subscript: str = "", primes: int = 0) -> Symbol:
    """A symbol of the working. FEM′ with the subscript 1-2 is `FEMp_1_2` in Python."""
    stem = letter.translate(_SPELLED) + "p" * primes
    tail = re.sub(r"\W", "_", subscript.translate(_SPELLED))
    return Symbol(f"{stem}_{tail}" if tail else stem, letter, subscript, primes)


@lru_cache(maxsize=1024)
def declared(name: str) -> Symbol:
    """A symbol of the problem, in which `EI_b` and `w1` have subscripts and `alpha` is Greek."""
    if name == "Mp":
        return Symbol(name, "M", "p")
    parts = re.fullmatch(r"([^\W\d_]+)_?(.*)", name)
    letter, subscript = parts.groups() if parts else (name, "")
    return Symbol(name, GREEK.get(letter, letter), subscript)


def in_lower_case(name: Symbol) -> Symbol:
    """A force's name under a unit load: r_A for R_A."""
    return replace(name, name=name.name[0].lower() + name.name[1:], letter=name.letter.lower())
