"""Matches words as people spell them, and suggests the nearest one when none matches."""

import re
from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from typing import TypeVar
from unicodedata import normalize

from handcalc.reading.document.tree import Scalar, quoted

Meaning = TypeVar("Meaning")


def folded(word: str) -> str:
    """`Wall roller`, `wall_roller` and `wall-roller` are one word."""
    return re.sub(r"(?<=\w)[\s_-]+(?=\w)", "", normalize("NFKC", word).casefold())


def listed(words: Iterable[str], last: str = "and") -> str:
    *others, final = words
    if len(others) > 20:
        return f"{', '.join(others[:12])}, … {final}"
    return f"{', '.join(others)} {last} {final}" if others else final


def nearest(word: str, known: Iterable[str]) -> str | None:
    by_fold = {folded(name): name for name in known}
    near = get_close_matches(folded(word[:60]), by_fold, n=1)
    return by_fold[near[0]] if near else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """A question to put before the mend, or nothing if no known word is near."""
    near = nearest(word, known)
    return f"Did you mean '{near}'? " if near else ""


def lookup(word: str, meanings: Mapping[str, Meaning]) -> Meaning | None:
    wanted = folded(word)
    return next((meaning for name, meaning in meanings.items() if folded(name) == wanted), None)


def choose(word: Scalar, meanings: Mapping[str, Meaning], what: str) -> Meaning:
    if (meaning := lookup(word.text, meanings)) is not None:
        return meaning
    first_spellings = {meaning: name for name, meaning in reversed(list(meanings.items()))}
    choices = listed([name for name in meanings if name in first_spellings.values()], "or")
    mend = f"{suggestion(word.text, meanings)}Use {choices}."
    raise word.refusal(f"{quoted(word.text)} is not {what}.", mend)


def same_name(name: str, names: Collection[str]) -> str | None:
    """The name itself, or the only one that differs from it in letter case alone."""
    if name in names:
        return name
    alike = [other for other in names if other.casefold() == name.casefold()]
    return alike[0] if len(alike) == 1 else None
