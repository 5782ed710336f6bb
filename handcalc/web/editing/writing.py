"""Values as the file writes them, and what is typed in a field as one value."""

import json
import re
from contextlib import suppress
from math import isfinite
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.reading.document import sources
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.header import PROSE_KEYS

Data = dict[str, Any]
"""Its values are texts, lists and more of the same. A number is a text."""

_PLAIN = r"(?!null$|- |-$)[\w.(+√-][\w .()+*/^@'°·×√{}-]*"
_JSON_NUMBER = r"-?(0|[1-9]\d*)(\.\d+)?"
PIN = "pin"


def data_of(text: str) -> Any:
    return sources.data_of(tree_from_text(text, None, PROSE_KEYS)) or {}


def listed(value: Any) -> list[Any]:
    """A lone value is a list of one."""
    return value if isinstance(value, list) else [value] if value else []


def names_in(value: Any) -> list[str]:
    """A list of names, with or without its brackets."""
    return [name.strip() for item in listed(value) for name in re.split("[,;]", str(item))]


def hinges_in(value: Any) -> dict[str, Any]:
    """Each hinge's spring as it was typed, or PIN."""
    hinges: dict[str, Any] = {}
    for item in listed(value):
        hinges |= item if isinstance(item, dict) else dict.fromkeys(names_in(item), PIN)
    return hinges


def as_hinges(hinges: dict[str, Any]) -> dict[str, Any] | list[str]:
    """A list of names, unless one has a spring."""
    return list(hinges) if all(spring == PIN for spring in hinges.values()) else hinges


def one_text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and isfinite(value):
        return f"{round(value, 12) + 0:.10g}"
    if not isinstance(value, str | int):
        raise HandcalcError("A single value is expected here.", "Type a number or a word.")
    return str(value).strip()


def one_value(value: Any) -> Any:
    """A text is a list or a table only if the whole of it is one."""
    if isinstance(value, dict):
        return {str(key): one_value(part) for key, part in value.items() if part not in (None, "")}
    if isinstance(value, list):
        return [one_value(part) for part in value]
    text = one_text(value)
    if re.fullmatch(r"[\[{(][^#\n]*[\]})]", text):
        with suppress(HandcalcError):
            return data_of(f"value: {text}")["value"]
    return text


def written(value: Any, *, as_json: bool = False, in_brackets: bool = True) -> str:
    if isinstance(value, list):
        return f"[{', '.join(written(item, as_json=as_json) for item in value)}]"
    if isinstance(value, dict):
        entries = (f"{written_key(k, as_json)}: {written(v, as_json=as_json)}" for k, v in value.items())
        return f"{{{', '.join(entries)}}}"
    is_plain = re.fullmatch(_JSON_NUMBER if as_json else _PLAIN.format("" if in_brackets else ","), value)
    return str(value) if is_plain else _quoted(value)


def written_key(key: str, as_json: bool) -> str:
    return _quoted(key) if as_json else written(key)


def _quoted(text: str) -> str:
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(letter if letter.isprintable() else json.dumps(letter)[1:-1] for letter in quoted)


def top_entry(key: str, value: Any, indent: str = "") -> str:
    """Each load gets a line of its own."""
    if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
        return f"{written(key)}:" + "".join(f"\n{indent}  - {written(item)}" for item in value)
    return f"{written(key)}: {written(value, in_brackets=False)}"


def whole_file(data: Data) -> str:
    return "".join(f"{top_entry(key, value)}\n" for key, value in data.items())
