"""Makes a user's characters safe to print, and says which letters of a symbol are italic."""

import re
from functools import cache, lru_cache

_BLANKS = re.compile(r"[\t\n\v\f\r\x85\u2028\u2029]")
# Controls, the marks that reverse the direction of text, and what UTF-8 or XML cannot hold.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_STRETCHES = re.compile(r"([A-Za-z]+)|([α-ω])|([^A-Za-zα-ω]+)")
_RIGIDITIES = ("EI", "EA", "GA", "GJ")

Lettering = tuple[tuple[str, bool], ...]
"""Stretches of characters, each with whether it is italic."""


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", _BLANKS.sub(" ", text))


def signed_digits(number: int) -> str:
    return str(number).replace("-", "−")


@cache
def lettering_of(name: str, lowered: bool = False) -> Lettering:
    """EI is a product of two quantities and so italic; FEM is a word and so upright.

    In a subscript, the names of joints are italic, and words such as "max" upright.
    """
    stretches = []
    for latin, greek, other in _STRETCHES.findall(printable(name)):
        italic = (len(latin) == 2 or latin.isupper()) if lowered else latin.startswith(_RIGIDITIES)
        stretches.append((latin or greek or other, italic or bool(greek) or len(latin) == 1))
    return tuple(stretches)


@lru_cache(maxsize=4096)
def short(length: float) -> str:
    """A drawing's length to a hundredth, without trailing zeros."""
    return f"{round(length, 2) + 0.0:.2f}".rstrip("0").rstrip(".")
