"""Finds the file that a word on the command line stands for."""

import os
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path

from handcalc.basics.errors import HandcalcError, Place
from handcalc.basics.examples import examples

_SUFFIXES = (".yaml", ".yml", ".json")


def _beside(path: Path) -> list[Path]:
    with suppress(OSError, ValueError):
        named = (each for each in path.parent.iterdir() if each.suffix.lower() in _SUFFIXES)
        return sorted(each for each in named if os.path.isfile(each))
    return []


def files_called(word: str) -> list[Path]:
    """The file itself, or else those that have this name and a suffix."""
    path = Path(word)
    if os.path.exists(path) and not os.path.isdir(path):
        return [path]
    return [each for each in _beside(path) if each.stem == path.name]


def file_called(word: str) -> Path:
    """Where there is none, the reader says why."""
    found = files_called(word)
    if len(found) > 1:
        raise HandcalcError(f"{word} could be {' or '.join(map(str, found))}.", "Write the name in full.")
    return found[0] if found else Path(word)


def problem_called(word: str) -> Path:
    """A file of the user's comes before an example."""
    if files_called(word):
        return file_called(word)
    if word in examples():
        return examples()[word]
    if not os.path.lexists(word) and (hint := problem_hint(word)):
        raise HandcalcError("There is no such file.", hint, Place(word))
    return Path(word)


def problem_hint(word: str) -> str:
    """`gable-frame.yaml` may be a changed copy in another folder, so the example is only suggested."""
    path = Path(word)
    stem = (path.stem if path.suffix.lower() in _SUFFIXES else path.name).casefold()
    known = {name: f"the example {name}" for name in examples()}
    known |= {each.stem.casefold(): str(each) for each in _beside(path)}
    near = get_close_matches(stem[:100], known, n=1, cutoff=0.75)
    begun = [name for name in known if name.startswith(stem)]
    near = near or (begun if len(begun) == 1 and len(stem) > 2 else [])
    return f"Did you mean {known[near[0]]}?" if near else ""
