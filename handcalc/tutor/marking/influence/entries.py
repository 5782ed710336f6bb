"""Cuts a page into names with their values, for names that have words and places in them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from handcalc.basics.records import record
from handcalc.reading import limits
from handcalc.reading.answers import Answers
from handcalc.tutor.marking.answers.clauses import plain

_DISTANCE = r"[\w./@]+(?: (?:m|ft|mm)\b)?"
_BULLET = re.compile(r"(?:(?:[-•*>∴]|\d{1,2}\.|\(?[\da-h]\)|(?i:so|hence|therefore|thus))\s+)+")
_LOAD_FIRST = re.compile(
    rf"(?i)(?:(?:with|when|for) )?(?:the |a )?(?:(?:unit )?load (?:is )?at (?:x ?= ?)?|(?:at )?x ?= ?)"
    rf"({_DISTANCE}) ?(?:[,:;]|-+>|=>|→) *(?=\S)"
)
_PLACE_LAST = re.compile(rf"(?i),? \(?(?:at|when) (?:x ?= ?)?({_DISTANCE})(?: from [\w ]+)?\)?$")


@record
class Entry:
    line: int
    name: str
    sides: tuple[str, ...]
    """What follows the name, with the value last. A heading has none."""
    written: str = ""
    """Its key in an answers file."""
    load_at: str = ""
    """As in `x = 3: R_B = 0.3`."""
    then_at: str = ""
    """As in `max M = 204 at x = 5.5`."""
    later_lines: tuple[int, ...] = ()
    """Where a chain runs on."""

    @property
    def lines(self) -> tuple[int, ...]:
        return self.line, *self.later_lines


def entries_in(answers: Answers) -> list[Entry]:
    found = [
        Entry(name.place.line or number, _without_x(name.text), (value.text,), name.text)
        for number, (name, value) in enumerate(answers.entries, 1)
    ]
    for typed in answers.working:
        number, text = typed.place.line or 0, " ".join(plain(typed.text).split())
        if len(text) > limits.WORKING_LINE_LENGTH:
            continue
        if found and found[-1].sides and re.match("=(?!>)", text):
            more = next(_on_a_line(number, f"name {text}"))
            sides, lines = found[-1].sides + more.sides, (*found[-1].later_lines, number)
            found[-1] = replace(found[-1], sides=sides, then_at=more.then_at, later_lines=lines)
        else:
            found += _on_a_line(number, text)
    return found


def _without_x(text: str) -> str:
    return re.sub(r"(?:(?<=\()|(?<=\b[Aa]t ))x ?= ?", "", re.sub(r"\bwhen x ?= ?", "at ", text))


def _on_a_line(number: int, text: str) -> Iterator[Entry]:
    text = text[bullet.end() :] if (bullet := _BULLET.match(text)) else text
    first = _LOAD_FIRST.match(text)
    text = _without_x(text[first.end() :] if first else text).rstrip(".✓ ")
    for clause in re.split(r"(?:; ?|, | and )(?=[^=,;]+[=:])(?![^()]*\))", text):
        clause = (
            re.sub(r"(?<=[\w)]),? (?:under|with|occurs) (?=[^=:]*$)[^=:]*", "", clause)
            if "=" in clause
            else clause
        )
        last = _PLACE_LAST.search(clause) if re.search("[=:].", clause) else None
        name, *sides = map(str.strip, (clause[: last.start()] if last else clause).split("="))
        *labels, name = map(str.strip, name.split(":"))
        if labels and name and not sides:
            sides, name = [name], labels.pop()
        yield from (Entry(number, label, ()) for label in labels)
        if name:
            yield Entry(number, name, tuple(sides), "", first[1] if first else "", last[1] if last else "")
