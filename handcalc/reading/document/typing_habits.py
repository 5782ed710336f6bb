"""Turns what people type or paste into the YAML they meant. Every line keeps its number."""

import json
import re
from collections.abc import Callable, Collection

from handcalc.reading.document.round_brackets import with_square_brackets

_SPACES = "\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000"
_PASTED = str.maketrans(
    dict.fromkeys(_SPACES, " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad", "")
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’", "'")
    | {"：": ":", "，": ","}
)
_QUOTED = r""""(?:[^"\\]|\\.)*"|'(?:[^']|'')*'"""
_LEFT_ALONE = re.compile(rf"((?<![\w'\\])(?:{_QUOTED})|(?<!\S)#.*)")
_INDENT = re.compile(f"[ \t{_SPACES}]*")
_COMMENT = re.compile(r"(?<!\S)#(?!\S).*")


def as_yaml(lines: list[str], prose_keys: Collection[str], tab_width: int) -> str:
    """`prose_keys` are the top-level keys of free text, in which a colon or a bracket is only punctuation."""
    lines = ["" if line.startswith("```") else _with_plain_indent(line, tab_width) for line in lines]
    first = next((line for line in lines if line.strip() and line.strip()[0] not in "#%-"), "")
    margin = _indent(first)
    mended: list[str] = []
    while len(mended) < len(lines):
        start = len(mended)
        key, colon, rest = lines[start].partition(":")
        key = key.translate(_PASTED).rstrip()
        if colon and _indent(key) == margin and key.strip().lower() in prose_keys and first[margin] != "{":
            mended += _prose(key, rest.strip(), lines[start + 1 : _end_of_block(lines, start, margin)])
        else:
            mended.append(_data(lines[start], tab_width))
    return "\n".join(mended)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _with_plain_indent(line: str, tab_width: int) -> str:
    rest = _INDENT.sub("", line, count=1)
    return line[: len(line) - len(rest)].translate(_PASTED).expandtabs(tab_width) + rest


def _end_of_block(lines: list[str], start: int, margin: int) -> int:
    later = range(start + 1, len(lines))
    return next((n for n in later if lines[n].strip() and _indent(lines[n]) <= margin), len(lines))


def _prose(key: str, first: str, more: list[str]) -> list[str]:
    whole = "\n".join([first, *more]).strip()
    if re.fullmatch(r"[|>][-+\d]{0,2}(\s+#.*)?", first) or re.fullmatch(rf"(?s:{_QUOTED})(\s++#.*+)*", whole):
        return [f"{key}: {first}", *more]
    # A key indented by mistake must not vanish into the text, so YAML is left to refuse it.
    if any(re.match(r"\s*\w+\s*:", line) for line in more):
        return [f"{key}: text", *(line.replace(":", ": ") for line in more)]
    kept = "\n".join(_COMMENT.sub("", line).strip() for line in [first, *more]).strip()
    text = "\n".join(paragraph.replace("\n", " ") for paragraph in kept.split("\n\n"))
    text = re.sub(r"^“([^“”]*)”$|^‘([^‘’]*)’$", r"\1\2", text)
    return [f"{key}: {json.dumps(text, ensure_ascii=False)}", *[""] * len(more)]


def _data(line: str, tab_width: int) -> str:
    straightened = _outside_quotes(line, lambda part: part.translate(_PASTED)).expandtabs(tab_width)
    spaced = _outside_quotes(straightened, lambda part: with_square_brackets(re.sub(r":(?! )", ": ", part)))
    return re.sub(r"^( *)-(?=\{|[^\W\d]\w*:)", r"\1- ", spaced)


def _outside_quotes(line: str, change: Callable[[str], str]) -> str:
    return "".join(part if index % 2 else change(part) for index, part in enumerate(_LEFT_ALONE.split(line)))
