"""Finds the method that a word stands for, however it is spaced, capitalised or cut short."""

from collections.abc import Mapping
from difflib import get_close_matches

from handcalc.basics.errors import NOWHERE, HandcalcError, Place


def letters_of(word: str) -> str:
    """`The Hardy Cross method` and `hardy_cross` have the same."""
    letters = "".join(filter(str.isalnum, word.casefold()))
    return letters.removeprefix("the").removesuffix("method")


def method_name(word: object, spellings: Mapping[str, str], place: Place = NOWHERE) -> str:
    """`spellings` has each name and alias, with the name that it stands for."""
    letters = letters_of(word) if isinstance(word, str) else ""
    known = {letters_of(spelling): name for spelling, name in spellings.items()}
    if letters in known:
        return known[letters]
    names = list(dict.fromkeys(spellings.values()))
    # An alias must not spoil a prefix that only one name has.
    begun = [name for name in names if letters_of(name).startswith(letters)] or list(
        dict.fromkeys(name for spelling, name in known.items() if spelling.startswith(letters))
    )
    if letters and len(begun) == 1:
        return begun[0]
    shown = repr(str(word)[:40])
    if letters and begun:
        raise HandcalcError(f"The method {shown} could be {' or '.join(begun)}.", "Write one in full.", place)
    near = get_close_matches(letters[:40], known, n=1, cutoff=0.8)
    hint = f"Did you mean {known[near[0]]}? " if near else ""
    raise HandcalcError(
        f"There is no method called {shown}.", f"{hint}Choose from: {', '.join(names)}.", place
    )
