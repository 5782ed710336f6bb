"""The mark beside one line of a student's page."""

from collections.abc import Iterable
from typing import Literal

from handcalc.basics.records import record

Verdict = Literal["not-marked", "correct", "follow-through", "wrong"]
_MILDEST_FIRST: tuple[Verdict, ...] = ("not-marked", "correct", "follow-through", "wrong")


@record
class LineMark:
    """`line` is the line of the file, from 1, and `column` is a table's heading, as it was typed.

    `message` says what is wrong and what it should be, or why the line is not marked. `hint` says where to
    look, and has no number in it. Both are plain text in whole sentences, and may be empty.
    """

    line: int
    verdict: Verdict
    column: str | None = None
    message: str = ""
    hint: str = ""


def one_a_line(marks: Iterable[LineMark]) -> list[LineMark]:
    """The worst mark of each line, and the first of those that are equally bad, in the order of the page."""
    worst: dict[int, LineMark] = {}
    for mark in marks:
        held = worst.setdefault(mark.line, mark)
        if _MILDEST_FIRST.index(mark.verdict) > _MILDEST_FIRST.index(held.verdict):
            worst[mark.line] = mark
    return [worst[line] for line in sorted(worst)]


def first_wrong(marks: Iterable[LineMark]) -> LineMark | None:
    return min((mark for mark in marks if mark.verdict == "wrong"), key=lambda mark: mark.line, default=None)
