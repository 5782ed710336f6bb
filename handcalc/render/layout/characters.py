"""Makes a user's characters safe to print, and says which letters of a symbol are italic."""

import re
from functools import cache

_BLANKS = re.compile(r"[\t\n\v\f\r\x85\u2028\u2029]")
# Controls, the marks that reverse the direction of text, and what UTF-8 or XML cannot hold.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_STRETCHES = re.compile(r"([A-Za-z]+)|([α-ω])|([^A-Za-zα-ω]+)")
_RIGIDITIES = ("EI", "EA", "GA", "GJ")

Lettering = tuple[tuple[str, bool], ...]
"""Stretches of characters, each with whether it is italic."""


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", _BLANKS.sub(" ", text))


@cache
def letter_lettering(letter: str) -> Lettering:
    """EI is a product of two quantities and so italic; FEM is a word and so upright."""
    return tuple(
        (latin or greek or other, bool(greek) or len(latin) == 1 or latin.startswith(_RIGIDITIES))
        for latin, greek, other in _STRETCHES.findall(printable(letter))
    )


@cache
def subscript_lettering(subscript: str) -> Lettering:
    """The names of joints are italic, and words such as "max" upright."""
    return tuple(
        (latin or greek or other, bool(greek) or 0 < len(latin) < 3 or latin.isupper())
        for latin, greek, other in _STRETCHES.findall(printable(subscript))
    )
