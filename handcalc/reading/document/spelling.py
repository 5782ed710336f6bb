"""Matches words as people spell them, and suggests the nearest one when none matches."""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from typing import TypeVar
from unicodedata import normalize

from handcalc.reading.document.tree import Scalar, quoted

Meaning = TypeVar("Meaning")

_LONGEST = 200
_LOOK_ALIKE = str.maketrans("l10", "iio")


def folded(word: str) -> str:
    """`Wall roller`, `wall_roller` and `wall-roller` are one word."""
    return _folded(word[:_LONGEST])


@lru_cache(maxsize=4096)
def _folded(word: str) -> str:
    """Each key of a file is held against every known spelling."""
    return re.sub(r"(?<=\w)[\s_-]+(?=\w)", "", normalize("NFKC", word).casefold())


def listed(words: Iterable[str], last: str = "and", most: int = 20) -> str:
    *others, final = words
    if len(others) > most:
        return f"{', '.join(others[:12])}, … {final}"
    return f"{', '.join(others)} {last} {final}" if others else final


def nearest(word: str, known: Iterable[str]) -> str | None:
    typed = folded(word)
    near = {name: slips for name in known if (slips := _slips(typed, folded(name))) is not None}
    return min(near, key=near.__getitem__, default=None)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A question to put before the mend, or nothing if no known word is near."""
    near = nearest(word, known)
    return f"Did you mean '{near}'? " if near else ""


def _slips(typed: str, name: str) -> int | None:
    """How many slips of the hand lie between two words, or None if they are simply different words."""
    if typed.translate(_LOOK_ALIKE) == name.translate(_LOOK_ALIKE):
        return 0
    shorter, longer = sorted((typed, name), key=len)
    # Short words are all a letter or two apart, so they must at least start alike.
    if len(longer) < 3 or (len(longer) < 5 and typed[:1] != name[:1] and sorted(typed) != sorted(name)):
        return None
    most = 2 if len(shorter) > 5 else 1
    slips = next((count for count in range(1, most + 1) if _is_within(typed, name, count)), None)
    return slips or (3 if len(shorter) > 3 and longer.startswith(shorter) else None)


def _is_within(first: str, second: str, slips: int) -> bool:
    """A slip is a letter added, dropped or changed, or two that change places."""
    while first and first[0] == second[:1]:
        first, second = first[1:], second[1:]
    if not (slips and first and second):
        return max(len(first), len(second)) <= slips
    rests = [(first[1:], second), (first, second[1:]), (first[1:], second[1:])]
    if first[:2] == second[1::-1]:
        rests.append((first[2:], second[2:]))
    return any(_is_within(*rest, slips - 1) for rest in rests)


def lookup(word: str, meanings: Mapping[str, Meaning]) -> Meaning | None:
    wanted = folded(word)
    return next((meaning for name, meaning in meanings.items() if folded(name) == wanted), None)


def choose(
    word: Scalar, meanings: Mapping[str, Meaning], what: str, mends: Mapping[str, str] | None = None
) -> Meaning:
    """`mends` has the words that belong somewhere else, each with what to write."""
    if (meaning := lookup(word.text, meanings)) is not None:
        return meaning
    first_spellings = {meaning: name for name, meaning in reversed(list(meanings.items()))}
    choices = listed([name for name in meanings if name in first_spellings.values()], "or", most=40)
    mend = lookup(word.text, mends or {}) or f"{suggestion(word.text, meanings)}Use {choices}."
    raise word.refusal(f"{quoted(word.text)} is not {what}.", mend)


def same_name(name: str, names: Collection[str]) -> str | None:
    """The name itself, or the only one that differs from it in letter case alone."""
    if name in names:
        return name
    alike = [other for other in names if other.casefold() == name.casefold()]
    return alike[0] if len(alike) == 1 else None
