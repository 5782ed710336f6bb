"""Which stretches of a text run from right to left: Unicode's bidirectional rules, for plain text."""

import re
from itertools import groupby
from unicodedata import bidirectional

# One letter a character: L and R are strong, D is a digit, S may stand inside a number and U beside one.
_KINDS = {"L": "L", "R": "R", "AL": "R", "EN": "D", "AN": "D", "ES": "S", "CS": "S", "ET": "U"}
_NUMBER = re.compile(r"U{0,3}D+(?:SD+)*U*")
_CLOSING = {"(": ")", "[": "]", "{": "}"}


def opens_leftward(text: str) -> bool:
    """Its first letter is of a script such as Arabic or Hebrew."""
    return _kinds(text).lstrip("DSU ").startswith("R")


def stretches_of(text: str, leftward: bool) -> list[tuple[int, str]]:
    """Each stretch with its level: 0 runs to the right, 1 to the left, and 2 to the right inside a 1."""
    # An unseen mark of direction, pasted into a Latin text, turns nothing.
    if text.isascii() or "R" not in _kinds(re.sub("[\u200f\u061c]", "", text)):
        return [(0, text)]
    kinds, base = _kinds(text), "R" if leftward else "L"
    kinds = _NUMBER.sub(lambda number: "D" * len(number[0]), kinds)
    kinds = re.sub("[SU]", " ", kinds)
    # A number goes with the letters before it.
    kinds = re.sub("L[^R]*", lambda latin: latin[0].replace("D", "L"), base + kinds)[1:]
    sides = _with_brackets(text, kinds.replace("D", "R"), base)
    sides = re.sub(" +", _between, base + sides + base)[1:-1].replace(" ", base)
    levels = (
        2 if kind == "D" else 1 if side == "R" else 2 * leftward
        for kind, side in zip(kinds, sides, strict=True)
    )
    alike = groupby(zip(levels, text, strict=True), lambda pair: pair[0])
    return [(level, "".join(character for _, character in group)) for level, group in alike]


def _kinds(text: str) -> str:
    kinds, letter = [" "], "L"
    for kind in map(bidirectional, text):
        letter = kind if kind in ("L", "R", "AL") else letter
        # After Arabic, a hyphen or a per cent sign is no part of a number: 3-2 is read from the right.
        apart = letter == "AL" and kind in ("ES", "ET")
        kinds.append(kinds[-1] if kind in ("NSM", "BN") else " " if apart else _KINDS.get(kind, " "))
    return "".join(kinds[1:])


def _between(gap: re.Match[str]) -> str:
    before, after = gap.string[gap.start() - 1], gap.string[gap.end()]
    return before * len(gap[0]) if before == after else gap[0]


def _with_brackets(text: str, sides: str, base: str) -> str:
    """Both of a pair run the same way."""
    settled = list(sides)
    opened: list[tuple[int, str]] = []
    latest, seen = base, {"L": -1, "R": -1}
    for index, character in enumerate(text):
        if sides[index] != " ":
            latest, seen[sides[index]] = sides[index], index
        elif character in _CLOSING:
            opened.append((index, latest))
        elif opened and character == _CLOSING[text[opened[-1][0]]]:
            start, before = opened.pop()
            if max(seen.values()) > start:
                latest = settled[start] = settled[index] = base if seen[base] > start else before
    return "".join(settled)
