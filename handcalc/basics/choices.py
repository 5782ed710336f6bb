"""The words that the options take. Nothing here is slow to import."""

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from pathlib import PurePath
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record

TOPICS = {
    "beam-stiffness": "The beam element's stiffness matrix, four ways",
    "unit-displacements": "The beam element by unit displacements",
    "shape-functions": "The beam element from cubic shape functions",
    "strain-energy": "The beam element from strain energy",
    "moment-integration": "The beam element by integrating the moment",
    "reduced-element": "The reduced element, and why the rank is 2",
    "fixed-end-moments": "Fixed-end moments for fixed, simple and guided far ends",
}
SHORTCUTS = ("overhang", "simple-end", "guided-end", "symmetry")
SIGNS = ("clockwise", "anticlockwise")
STIFFNESSES = ("absolute", "relative")
CHORD_LETTERS = ("psi", "phi")
FIXED_END_NAMES = ("FEM", "MF")
EQUATION_FORMS = ("expanded", "factored")
PAPERS = ("a4", "letter")
MOMENT_SIDES = ("tension", "compression")
SUFFIXES = {".txt": "text", ".html": "html", ".htm": "html", ".tex": "latex", ".pdf": "pdf", ".json": "json"}
FORMATS = tuple(dict.fromkeys(SUFFIXES.values()))
WAYS = ("unit-load", "castigliano", "macaulay", "moment-area", "conjugate-beam")
"""Of working a movement. Each is the module of that name in `steps/deflections`."""
BEAM_WAYS = ("macaulay", "moment-area", "conjugate-beam")
MOST_DECIMALS = 12
MOST_VARIANTS = 5000


@record
class Option:
    """A setting of the working: one of some `words`, a count within `limits`, or a list of names."""

    name: str
    help: str
    noun: str = ""
    """What a refusal calls one of its words."""
    words: tuple[str, ...] = ()
    limits: tuple[int, int] | None = None
    list_of: str = ""
    """What stands for the names in the help."""
    aliases: tuple[tuple[str, str], ...] = ()
    """Other spellings, each with the word that it stands for."""
    spaced: bool = False
    """An entry of its list may have spaces, as `6 ft` has."""

    def checked(self, value: Any) -> object:
        if self.words:
            word = next((word for alias, word in self.aliases if alias == value), value)
            return chosen(word, self.words, self.noun or self.name)
        if self.limits:
            least, most = self.limits
            if type(value) is not int or not least <= value <= most:
                raise HandcalcError(f"There cannot be {value!r} {self.name}.", f"Ask for {least} to {most}.")
            return value
        entries = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        entries = [str(entry) for entry in entries]
        for entry in entries:
            if self.spaced and re.search(r"@\s*\d+,\d+(?![\d-])|\d,0\d", entry):
                cause = f"The comma in {entry[:40]!r} could be part of a number."
                raise HandcalcError(cause, "Write 2.5 or 1000, and put a space after a comma between places.")
        pattern = r"[^,\s][^,]*" if self.spaced else r"[^,\s]+"
        return tuple(name.strip() for entry in entries for name in re.findall(pattern, entry))


DETAIL = Option(
    "detail", "From key results to the theory too.", "level of detail", ("brief", "normal", "full")
)
SIGN = Option("sign", "The positive sense of moments and rotations.", "sign convention", SIGNS)
DECIMALS = Option("decimals", "Decimal places to print.", limits=(0, MOST_DECIMALS))
MOMENT_SIDE = Option(
    "moment_side", "The side on which to draw bending moments.", "side for the moment diagram", MOMENT_SIDES
)
CYCLES = Option("cycles", "Stop the distribution early.", limits=(1, 100))
COMMON_OPTIONS = {option.name: option for option in (DETAIL, SIGN, DECIMALS, MOMENT_SIDE)}
AT = Option("at", "Work the forces at B, AB@2.5, AB@mid or max-moment.", list_of="PLACE", spaced=True)
DEFLECTION = Option("deflection", "Work the movement there, or max-deflection.", list_of="PLACE", spaced=True)
BY = Option(
    "by",
    "How --deflection is worked.",
    "way of working a deflection",
    WAYS,
    aliases=(
        ("double-integration", "macaulay"),
        ("virtual-work", "unit-load"),
        ("area-moment", "moment-area"),
        ("conjugate", "conjugate-beam"),
    ),
)
PLACE_OPTIONS = {option.name: option for option in (AT, DEFLECTION, BY)}


def chosen(word: object, choices: Collection[str], what: str) -> str:
    if isinstance(word, str) and word in choices:
        return word
    nearest = get_close_matches(str(word).lower(), choices, n=1, cutoff=0.75)
    hint = f"Did you mean {nearest[0]}? " if nearest else ""
    raise HandcalcError(f"There is no {what} called {word!r}.", f"{hint}Choose from: {', '.join(choices)}.")


def shortcuts_in(words: str | Collection[str]) -> frozenset[str]:
    """`all`, `none`, or names in a list or between commas."""
    names = [name.strip() for name in words.split(",")] if isinstance(words, str) else list(words)
    if names in (["all"], ["none"]):
        return frozenset(SHORTCUTS if names == ["all"] else ())
    return frozenset(chosen(name, SHORTCUTS, "shortcut") for name in names)


def format_of(path: PurePath) -> str:
    if path.suffix.lower() not in SUFFIXES:
        raise HandcalcError(
            f"The name {path.name} does not say which format to write.",
            f"End it in one of {', '.join(SUFFIXES)}, or name the format.",
        )
    return SUFFIXES[path.suffix.lower()]


def tolerance_in(written: float | str | None) -> float | None:
    """`2%` and `0.02` are the same. So is a bare `2`, since nobody means 200%."""
    if written is None:
        return None
    words = str(written).strip()
    try:
        number = float(words.removesuffix("%"))
    except ValueError:
        number = -1.0
    if not 0 <= number < 100:
        raise HandcalcError(f"{words[:30]!r} cannot be a tolerance.", "Write a share, such as 2% or 0.02.")
    return number / 100 if words.endswith("%") or number >= 1 else number
