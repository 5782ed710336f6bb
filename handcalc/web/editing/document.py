"""A file as plain data that can be changed. Only what was changed is written afresh."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any, NamedTuple

import yaml

from handcalc.basics.errors import HandcalcError
from handcalc.reading.document.decoding import lines_of
from handcalc.reading.document.typing_habits import as_yaml
from handcalc.reading.header import PROSE_KEYS
from handcalc.web.editing.writing import Data, data_of, top_entry, whole_file, written, written_key

_COMMENT = re.compile(r"(?<!\S)#.*")
_PROSE_COMMENT = re.compile(r"(?<!\S)#(?!\S).*")
_COMMA = re.compile(r"(?:\s|#.*)*+(, *)")
_GONE = "\0"
"""Marks where something was cut out, so that a line with nothing else on it can go too."""


class _Old(NamedTuple):
    """An entry of a list or a table in the text. A list's entry starts at its dash, if it has one."""

    start: int
    end: int
    key: Any
    node: Any
    name: str
    value: Any


class Document:
    def __init__(self, text: str) -> None:
        self._typed, self._read = text, data_of(text)
        if not isinstance(self._read, dict):
            raise HandcalcError("The file is not a problem yet.", "Mend it, or start a new one.")
        self._lines = lines_of(text, None)
        self._source, self._root = _composed(self._lines)
        self._is_json = False
        with suppress(ValueError):
            self._is_json = isinstance(json.loads(text), dict)
        self._originals: dict[int, list[tuple[str, Any]]] = {}
        self._splices: list[tuple[int, int, str]] = []
        self.data: Data = self._copy(self._read)

    def _copy(self, value: Any) -> Any:
        """An entry is later known by which object it is, so that its comment stays with it."""
        if isinstance(value, str):
            return value
        entries = [(name, self._copy(part)) for name, part in _entries(value)]
        self._originals[id(value)] = entries
        return dict(entries) if isinstance(value, dict) else [part for _, part in entries]

    def name_items(self, key: str, names: list[str]) -> None:
        """For a list that is to become a table: which entry each item's comment is to stay with."""
        if isinstance(items := self._read.get(key), list) and len(items) == len(names):
            self._originals[id(items)] = list(zip(names, items, strict=True))

    def text(self) -> str:
        """Whatever is given back has been read again, and says just what `data` does."""
        if _same(self.data, self._read):
            return self._typed
        for text in self._attempts():
            with suppress(HandcalcError):
                if _same(data_of(text), self.data):
                    return text.replace("\n", "\r\n") if "\r\n" in self._typed else text
        raise HandcalcError("That cannot be written in the file.", "Use plain letters and numbers.")

    def _attempts(self) -> Iterator[str]:
        if self._read and self.data:
            self._splices = []
            self._change_entries(self._root, self._read, self.data)
            lines = self._spliced()
            yield "\n".join(self._as_typed(lines))
            yield "\n".join(lines)
        # An empty file has nothing to splice, and an alias cannot be changed in one place alone.
        comments = self._comments(0, len(self._source))
        yield "".join(f"{comment}\n" for comment in comments) + whole_file(self.data)

    def _spliced(self) -> list[str]:
        parts, done = [], 0
        for start, end, text in sorted(self._splices, key=lambda splice: splice[:2]):
            parts += [self._source[done:start], text]
            done = max(done, end)
        lines = ("".join(parts) + self._source[done:]).split("\n")
        kept = (line for line in lines if _GONE not in line or line.replace(_GONE, "").strip())
        return [re.sub(f"^( *){_GONE}[ {_GONE}]*", r"\1", line).replace(_GONE, "").rstrip() for line in kept]

    def _as_typed(self, lines: list[str]) -> list[str]:
        mended, typed = [line.rstrip() for line in self._source.split("\n")], list(lines)
        for old, new, count in SequenceMatcher(None, mended, lines, autojunk=False).get_matching_blocks():
            typed[new : new + count] = self._lines[old : old + count]
        return typed

    def _column(self, index: int) -> int:
        return index - self._source.rfind("\n", 0, index) - 1

    def _line_end(self, index: int) -> int:
        return (self._source + "\n").index("\n", index)

    def _starts_its_line(self, index: int) -> bool:
        return not self._source[index - self._column(index) : index].strip()

    def _comments(self, start: int, end: int) -> list[str]:
        letters = list(self._source[start:end])
        for node in _scalars(self._root) if "#" in letters else ():
            for index in range(max(node.start_mark.index, start), min(node.end_mark.index, end)):
                letters[index - start] = "x"
        return _COMMENT.findall("".join(letters))

    def _put(self, start: int, end: int, text: str) -> None:
        """The comments within what is replaced follow it."""
        self._splices.append((start, end, text))
        indent, line_end = " " * (self._column(start) if text == _GONE else 2), self._line_end(end)
        self._splices += [(line_end, line_end, f"\n{indent}{each}") for each in self._comments(start, end)]

    def _end(self, node: Any) -> int:
        if isinstance(node, yaml.ScalarNode) or node.flow_style:
            start = int(node.start_mark.index)
            return start + len(self._source[start : node.end_mark.index].rstrip())
        return self._end(node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1])

    def _old_entries(self, node: Any, read: Any) -> Iterator[_Old]:
        for part, (name, value) in zip(node.value, _entries(read), strict=True):
            key, item = part if isinstance(read, dict) else (None, part)
            start = (key or item).start_mark.index
            if not (key or node.flow_style):
                dash = re.search(r"-(?:\s|#.*)*\Z", self._source[:start])
                start = dash.start() if dash else start
            yield _Old(start, self._end(item), key, item, name, value)

    def _entry(self, node: Any, name: str, value: Any, column: int) -> str:
        text = written(value, as_json=self._is_json)
        if node is self._root and not node.flow_style:
            return top_entry(name, value, " " * column)
        if name:
            return f"{written_key(name, self._is_json)}: {text}"
        return text if node.flow_style else f"- {text}"

    def _change_entries(self, node: Any, read: Any, now: Any) -> None:
        olds, news = list(self._old_entries(node, read)), _entries(now)
        is_reshaped = type(read) is not type(now)
        pairs = _paired(self._originals[id(read)], news, is_reshaped)
        column = self._column(olds[0].start)
        if is_reshaped and node.flow_style:
            opening, closing = ("{", "}") if isinstance(now, dict) else ("[", "]")
            self._put(node.start_mark.index, node.start_mark.index + 1, opening)
            self._put(node.end_mark.index - 1, node.end_mark.index, closing)
        # A list may stand at its key's own indent, and a table may not.
        pad = "  " if is_reshaped and not node.flow_style and not column else ""
        last = max(pairs.values())
        for index, (name, value) in enumerate(news):
            entry = pad + self._entry(node, name, value, column)
            if index not in pairs:
                earlier = [pairs[other] for other in pairs if other < index]
                before = olds[max(earlier)] if earlier else None
                self._insert(node, entry, before, olds[min(pairs.values())], column)
            elif is_reshaped:
                self._put(olds[pairs[index]].start, olds[pairs[index]].end, entry)
            else:
                self._change(node, olds[pairs[index]], name, value)
        for index, old in enumerate(olds):
            if index not in pairs.values():
                self._remove(node, old, olds[index + 1 :], olds[last] if index == last + 1 else None)

    def _change(self, parent: Any, old: _Old, name: str, value: Any) -> None:
        if name != old.name:
            self._put(old.start, old.key.end_mark.index, written_key(name, self._is_json))
        if _same(value, old.value):
            return
        if value and not isinstance(value, str) and self._has_own_entries(old):
            self._change_entries(old.node, old.value, value)
        elif old.key and not (isinstance(value, str) and isinstance(old.value, str) and old.value):
            entry = self._entry(parent, "key", value, self._column(old.start))
            self._put(old.key.end_mark.index, old.end, entry[entry.index(":") :])
        else:
            in_brackets = parent is not self._root or bool(parent.flow_style)
            text = written(value, as_json=self._is_json, in_brackets=in_brackets)
            self._put(old.node.start_mark.index, old.end, text)

    def _has_own_entries(self, old: _Old) -> bool:
        """An alias stands for what is written elsewhere, and `[AB: EI]` has a table with no brackets."""
        start = old.node.start_mark.index
        if not old.value or isinstance(old.value, str) or start < old.start:
            return False
        return self._source[start] in "[{" or not old.node.flow_style

    def _insert(self, node: Any, entry: str, before: _Old | None, first: _Old, column: int) -> None:
        beside = before or first
        is_own_line = self._starts_its_line(beside.start) and node.start_mark.line < beside.node.end_mark.line
        gap = "\n" + " " * (self._column(beside.start) if node.flow_style else column)
        line_end = self._line_end(beside.end)
        rest = self._source[beside.end : line_end].strip()
        if before is None:
            comma = "" if not node.flow_style else ","
            self._put(first.start, first.start, entry + comma + (gap if is_own_line or not comma else " "))
        elif not node.flow_style:
            while node is self._root and before.name.lower() in PROSE_KEYS and self._goes_on(line_end):
                line_end = self._line_end(line_end + 1)
            self._put(line_end, line_end, gap + entry)
        elif is_own_line and re.fullmatch(r",\s*#.*", rest):
            self._put(line_end, line_end, f"{gap}{entry},")
        else:
            self._put(before.end, before.end, "," + (gap if is_own_line else " ") + entry)

    def _goes_on(self, line_end: int) -> bool:
        """Whether free text was typed on into the next line."""
        following = self._lines[self._source.count("\n", 0, line_end) + 1 :]
        return next((line for line in following if line.strip()), "").startswith((" ", "\t"))

    def _remove(self, node: Any, old: _Old, later: list[_Old], last_kept: _Old | None) -> None:
        end = old.end
        if node.flow_style:
            for entry in filter(None, (old, last_kept)):
                if comma := _COMMA.match(self._source, entry.end):
                    self._put(*comma.span(1), _GONE)
        elif later and not self._starts_its_line(old.start) and not self._comments(end, later[0].start):
            end = later[0].start
        self._put(old.start, end, _GONE)


def _composed(lines: list[str]) -> tuple[str, Any]:
    """The text as the reader mends it, line for line, with the place of each value."""
    for tab_width in (4, 2, 8):
        mended = as_yaml(lines, PROSE_KEYS, tab_width).split("\n")
        for index, line in enumerate(lines):
            if (comment := _PROSE_COMMENT.search(line)) and not _PROSE_COMMENT.search(mended[index]):
                mended[index] += f"  {comment[0]}"
        with suppress(yaml.YAMLError):
            roots = yaml.compose_all(source := "\n".join(mended), yaml.BaseLoader)
            return source, next((root for root in roots if root.value != ""), None)
    raise HandcalcError("The file cannot be changed from here.", "Change its text instead.")


def _scalars(node: Any) -> Iterator[Any]:
    if isinstance(node, yaml.ScalarNode):
        yield node
    elif node is not None:
        for part in node.value:
            for each in part if isinstance(part, tuple) else (part,):
                yield from _scalars(each)


def _entries(value: Any) -> list[tuple[str, Any]]:
    return list(value.items()) if isinstance(value, dict) else [("", item) for item in value]


def _same(first: Any, second: Any) -> bool:
    """The order of a table's entries matters too."""
    return json.dumps(first) == json.dumps(second)


def _paired(olds: list[tuple[str, Any]], news: list[tuple[str, Any]], is_reshaped: bool) -> dict[int, int]:
    """For each entry that was there before, where it was."""

    def mark(name: str, value: Any) -> object:
        if is_reshaped and not name and isinstance(value, dict) and value:
            return next(iter(value))
        return name or (value if isinstance(value, str) else id(value))

    if len(olds) == len(news) and all(isinstance(value, str) and not name for name, value in olds):
        return {index: index for index in range(len(olds))}
    before, after = ([mark(*entry) for entry in entries] for entries in (olds, news))
    blocks = SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
    return {new: old for _, a, b, c, d in blocks for old, new in zip(range(a, b), range(c, d), strict=False)}
