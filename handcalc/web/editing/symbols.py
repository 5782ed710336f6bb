"""Declares a letter that is typed as a size, and forgets one that nothing uses any more."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.reading.header import PROSE_KEYS, key_meant
from handcalc.reading.quantities.symbol_table import PROPERTIES
from handcalc.reading.quantities.tokens import RIGIDITIES, plain_letters, tokens_of
from handcalc.reading.quantities.units import units_in
from handcalc.web.editing.editor import Editor, table_of
from handcalc.web.editing.following.asked import spell_out_shares
from handcalc.web.editing.writing import Data, names_in

_WORD = re.compile(r"(?<![\d.])[\d.]+(?:[eE][-+]?\d+)?|([^\W\d_]\w*)")
_LETTER = r"[^\W\d_](?:\d+|_\w+)?"
_RIGIDITY = r"(?:EI|EA|GA|GJ)(?:\d+|_\w+)"


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | dict):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _texts(part)


def declare(
    editor: Editor, values: Iterable[Any], *, but: Iterable[str] = (), rigidities: bool = False
) -> None:
    """A longer word is left to be refused, since it is more likely a slip than a symbol."""
    for text in _texts(list(values)):
        if not any(letter.isalpha() for letter in text):
            continue
        known = {*editor.layout.context.symbol_table.names, *but, *("EIA" if rigidities else "")}
        new: list[str] = []
        for found in _WORD.finditer(text := plain_letters(text)):
            word = found[1]
            # The k of a spring is a letter, and that of `2 k/ft` is a unit.
            is_alone = word == "k" and not re.search(r"\d", text[: found.start()]) and not _has_kips(editor)
            if not word or word in known or (units_in(re.sub("[234]$", "", word)) and not is_alone):
                continue
            if re.fullmatch(_LETTER, word) or (rigidities and re.fullmatch(_RIGIDITY, word)):
                new.append(word)
            elif len(word) == 2 and word.isalpha() and not word.islower() and word not in ("El", "Ei", "Ea"):
                new += (letter for letter in word if letter not in known and not units_in(letter))
        with suppress(HandcalcError):
            if new and tokens_of(text, {*known, *new}):
                if "L" in new:
                    spell_out_shares(editor)
                editor.set("symbols", [*names_in(editor.get("symbols")), *dict.fromkeys(new)])


def _has_kips(editor: Editor) -> bool:
    return any(re.search(r"\d\s*k\b", text) for text in _texts(editor.data))


def names_used(editor: Editor) -> set[str]:
    """Of those that are declared, given or varied."""
    names = {*names_in(editor.get("symbols")), *table_of(editor.get("given")), *table_of(editor.get("vary"))}
    quiet = ("symbols", "vary", "units", "kind", "method", *PROSE_KEYS)
    used: set[str] = set()
    for text in _texts([editor.data[key] for key in editor.data if names and key_meant(key) not in quiet]):
        for word in filter(None, _WORD.findall(plain_letters(text))):
            with suppress(HandcalcError):
                used.update(token.text for token in tokens_of(word, {*names, *RIGIDITIES, "x"}))
    return used & names - {*PROPERTIES, "G", "J"}


def forget(editor: Editor, names: set[str]) -> None:
    """The reader refuses a value that nothing uses."""
    if names & set(symbols := names_in(editor.get("symbols"))):
        editor.set("symbols", [name for name in symbols if name not in names])
    dropped: Data = {}
    for key in ("given", "vary"):
        if gone := {name: value for name, value in table_of(editor.get(key)).items() if name in names}:
            editor.set(
                key, {name: value for name, value in table_of(editor.get(key)).items() if name not in gone}
            )
            dropped |= gone
    editor.notes += (f"Removed the value of {name}, which nothing uses now." for name in dropped)
