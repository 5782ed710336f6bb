"""Reads typed or pasted tables: a distribution, or a row of names over a row of values."""

import csv
import re
from itertools import pairwise

from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.model import End
from handcalc.reading.document.tree import quoted
from handcalc.tutor.marking.answers.directions import direction_in
from handcalc.tutor.marking.answers.sides import Sides, unit_apart
from handcalc.tutor.marking.answers.statements import Cell, Role, Row

_ROLES: tuple[tuple[Role, str], ...] = (
    ("carry-factor", r"cof|c(arry)?o(ver)?factors?"),
    ("share", r"dfs?|d|r|dist\w*factors?|factors?"),
    ("unbalance", r"(unbal|outofbal|imbal)\w*|oob|um|ubm"),
    (
        "fixed",
        r"(initial|modified|adjusted|net)?(fems?|mf|fixed(end)?(moments?)?|fixingmoments?)|initial(moments?)?",
    ),
    ("fixed", r"(dueto)?(sinking|settlements?)|dueto(loads?|loading)|swayfems?"),
    ("stiffness", r"k|s|(rel\w*)?stiff\w*"),
    ("carry", r"co|com|cos|carry\w*|carried\w*"),
    ("balance", r"b|bal\w*|dist\w*|dm|dem|releas\w*|unlock\w*"),
    ("total", r"total\w*|final\w*|sums?|σ\w*|m|(end)?moments?|results?"),
)
PREFIXES: dict[Role, str] = {
    "stiffness": "k",
    "share": "DF",
    "carry-factor": "COF",
    "fixed": "FEM",
    "total": "M",
}
"""Of the names of a row's cells."""
_BLANK = re.compile(r"[-_.·]*")
_VALUE = re.compile(r"[-+(]*[\d.]")
FACTOR_HEADINGS = re.compile(
    r"(?i)\W*joints?\W+(members?|ends?)\b.*\b(D\.?F\.?( ?= ?k/Σk)?|distribution factors?)\W*"
)
_ARROWS = "→←↔↗↘↙↖<> "
RULE = re.compile(r"[-=_+|:*~.,;\s\u2500-\u257f]*")


@record
class _Word:
    text: str
    start: int = 0
    stop: int = 0


@record
class Headings:
    separator: str
    """Empty if there are only spaces."""
    words: tuple[_Word, ...]
    first: int
    """How many cells stand before the first name."""
    ends: tuple[End, ...]
    """Empty unless every heading names a member's end or its moment."""
    has_remarks: bool
    """A last column holds remarks, or the rows' labels."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(word.text for word in self.words)


def role_of(label: str) -> Role:
    """Cycle numbers, joints and units in a label are passed over."""
    words = re.sub(
        r"\(.*?\)|\[.*?\]|\d+(st|nd|rd|th)?|(?i:\b(cycle|joints?|at|kN\W?m)\b)", " ", label
    ).split()
    for count in range(len(words), 0, -1):
        letters = re.sub(r"[\W_]", "", "".join(words[:count])).lower()
        if role := next((role for role, pattern in _ROLES if re.fullmatch(pattern, letters)), None):
            return role
    return ""


def _words(line: str, separator: str) -> list[_Word]:
    if not separator:
        return [_Word(found[0], *found.span()) for found in re.finditer(r"\S+", line.expandtabs())]
    if separator == "|":
        line = line.strip().removeprefix("|")
    return [_Word(cell.strip()) for cell in next(csv.reader([line], delimiter=separator))]


def _separator(line: str) -> str:
    return next((mark for mark in "|\t;," if mark in line.strip()), "")


def _cells(line: str) -> list[str]:
    """A unit in brackets stays with its heading."""
    line = re.sub(r" (?=[(\[])", "", line.strip(" |"))
    return [word.text for word in _words(line, _separator(re.sub(r"(?<=\d),(?=\d)", "", line)))]


class Tables:
    def __init__(self, sides: Sides) -> None:
        self._sides = sides

    def headings(self, line: str) -> Headings | None:
        if "=" in line:
            return None
        if not (separator := _separator(line)):
            line = re.sub(r"\b(E[IK]) (?=\S)", r"\1·", line)
        words = _words(line, separator)
        while words and not words[-1].text:
            words.pop()
        texts = [unit_apart(word.text)[0] for word in words]
        pairs = [(self._sides.name(text), self._sides.name(f"M_{text}")) for text in texts]
        # Among other ends, HI is one too, and not the reaction H_I.
        of_ends = any(end and end[0].far and not name for name, end in pairs)
        found = [end if end and (not name or (of_ends and end[0].far)) else name for name, end in pairs]
        if has_remarks := bool(
            separator and len(found) > 2 and not found[-1] and texts[-1].isalpha() and not texts[-1].isupper()
        ):
            del words[-1], texts[-1], found[-1]
        first = next((n for n in range(len(words)) if all(found[n:])), len(words))
        if len(words) - first < 2 or first > 3 or any(_VALUE.match(text) for text in texts[:first]):
            return None
        ends = tuple(each[0].end for each in found[first:] if each and each[0].kind == "moment")
        ends = ends if len(ends) == len(words) - first else ()
        if ends or all(map(self._sides.name, texts[first:])):
            return Headings(separator, tuple(words[first:]), first, ends, has_remarks)
        return None

    def columns(self, line: str) -> list[str]:
        """For headings such as `Member, FEM, Moment (kNm)`, the name in each column, with {} for the end."""
        first, *others = _cells(line) or [""]
        if not re.fullmatch(r"(?i)members?|(member )?ends?|bars?", first):
            return []
        prefixes = (
            PREFIXES.get(role_of(h)) or "N" * bool(re.match(r"(?i)(axial|force|[NF])\b", h)) for h in others
        )
        units = (unit_apart(heading)[1] for heading in others)
        return [p and f"{p}_{{}}" + f" ({u})" * bool(u) for p, u in zip(prefixes, units, strict=True)]

    def listed(self, line: str, columns: list[str]) -> list[tuple[str, str]]:
        """The names and the values of a row under such headings."""
        end, *cells = _cells(line) or [""]
        if len(cells) == len(columns) + 1 and direction_in(cells[-1]):
            cells[-2:] = [" ".join(cells[-2:])]
        if len(cells) != len(columns) or not self._sides.name(f"M_{end}"):
            return []
        pairs = zip(columns, cells, strict=True)
        return [(name.format(end), cell) for name, cell in pairs if name and not _BLANK.fullmatch(cell)]

    def factor(self, line: str) -> tuple[str, str] | None:
        """The name and the value in a row of joint, member, stiffness, sum and factor."""
        words = re.sub(r"[|;]|,(?!\d)|(?<=[A-Za-z]),", " ", line).split()
        for word in words[:2]:
            found = self._sides.name(f"M_{word}")
            if found and found[0].far and re.fullmatch(r"0?\.\d+|[01](\.0+)?", words[-1]):
                return f"DF_{word}", words[-1]
        return None

    def lists_joints(self, line: str) -> bool:
        words = re.findall(r"\w+", line)
        joints = self._sides.reference.problem.joints
        return (
            len(words) > 1
            and words[0].lower() in ("joint", "joints", "node", *map(str.lower, joints))
            and all(word in joints for word in words[1:])
        )

    def row(self, line: str, number: int, headings: Headings) -> Row | None:
        """None if the line is no row. A refusal says why a row cannot be read."""
        separator = headings.separator if headings.separator in line else ""
        if "=" in line and not separator:
            return None
        words = _words(line, separator)
        if separator and headings.has_remarks:
            width = headings.first + len(headings.words)
            words = words[:width] if headings.first else words[width : width + 1] + words[:width]
        count = next((n for n, word in enumerate(words) if self._is_cell(word.text, n)), len(words))
        label = " ".join(word.text for word in words[:count]).rstrip(":")
        role, rest = role_of(label), words[count:]
        values = [word for word in rest if not _BLANK.fullmatch(word.text.strip(_ARROWS))]
        if not role and (not values or "=" in line or not all(self._is_cell(w.text, 1) for w in values)):
            return None
        is_name = self._sides.name(label) and label.lower() != "sway"
        if not role and (is_name or (len(values) < 2 and not separator and len(label) > 12)):
            return None
        if not values and not separator and not rest:
            return Row(number, label, role, (None,) * len(headings.words)) if count == 1 else None
        texts = self._by_count(words, count, headings) if separator else self._by_position(rest, headings)
        return Row(number, label, role, tuple(map(self._cell, texts)))

    def _is_cell(self, text: str, index: int) -> bool:
        text = text.strip(_ARROWS)
        if _BLANK.fullmatch(text) or (
            _VALUE.match(text) and not re.match(r"\d+(st|nd|rd|th)\b|\d+\W*[A-Z][a-z]", text)
        ):
            return not re.fullmatch(r"\(\d\)", text) or not index
        found = self._sides.get(text) if index else None
        return found is not None and not found.side.terms

    def _by_count(self, words: list[_Word], labels: int, headings: Headings) -> list[str]:
        texts, width = [word.text for word in words], len(headings.words)
        start = max(labels, headings.first)
        if labels > max(headings.first, 1):
            raise HandcalcError(f"The cell {quoted(texts[labels - 1])} is not a number.")
        if not labels and texts[0] and len(texts) == width and headings.first:
            if re.fullmatch("[1-9]", texts[0]):
                raise HandcalcError("It is not clear whether its first number is a label. Give it a label.")
            start = 0
        elif not headings.first and not labels and len(texts) == width + 1 and not texts[0]:
            start = 1
        if any(texts[start + width :]) or any(
            not re.fullmatch(r"\d{0,2}", text) for text in texts[labels:start]
        ):
            raise HandcalcError("Its cells do not match the headings.")
        return (texts[start:] + [""] * width)[:width]

    def _by_position(self, words: list[_Word], headings: Headings) -> list[str]:
        columns = headings.words
        # An arrow after a number may be what stands under the heading.
        stops = {word.start - 1: word.stop for word in words if word.text == "↙"}
        words = [
            _Word(word.text, word.start, stops.get(word.stop, word.stop))
            for word in words
            if word.text.strip(_ARROWS)
        ]
        is_aligned = not headings.separator and all(b.start - a.stop > 1 for a, b in pairwise(columns))
        if words and re.fullmatch(r"[1-9]\d?[.:]?", words[0].text):  # the number of a cycle
            is_apart = is_aligned and words[0].stop < columns[0].start - 2 and len(words) > 1
            if len(words) == len(columns) + 1 or (is_apart and self._placed(words[1:], columns)):
                words = words[1:]
        if len(words) == len(columns):
            return [word.text for word in words]
        if len(words) > len(columns):
            raise HandcalcError("It has more cells than there are headings.")
        if is_aligned and (texts := self._placed(words, columns)):
            return texts
        raise HandcalcError("It is not clear which column each number is in. Put 0 or a dash in each blank.")

    def _placed(self, words: list[_Word], columns: tuple[_Word, ...]) -> list[str] | None:
        """Each word must stand under one heading, or much nearer to it than to any other."""
        texts = [""] * len(columns)
        for word in words:
            gaps = sorted(
                (max(0, c.start - word.stop + 1, word.start - c.stop + 1), n) for n, c in enumerate(columns)
            )
            (gap, nearest), (next_gap, _) = gaps[:2]
            if texts[nearest] or gap > 4 or next_gap < 2 * gap + 2:
                return None
            texts[nearest] = word.text
        return texts

    def _cell(self, text: str) -> Cell | None:
        if _BLANK.fullmatch(text := text.strip(_ARROWS)):
            return None
        if re.fullmatch(r"\([\d.,]+\)", text):
            raise HandcalcError(f"The brackets of {quoted(text)} could mean a minus sign. Write its sign.")
        try:
            side = self._sides.read(text, 0).side
        except HandcalcError as error:
            raise (
                error if "," in text else HandcalcError(f"The cell {quoted(text)} is not a number.")
            ) from None
        if side.terms:
            raise HandcalcError(f"The cell {quoted(text)} is not a number.")
        return Cell(text, side.constant.value, side.constant.rounding)
