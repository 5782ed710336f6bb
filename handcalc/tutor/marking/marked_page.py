"""The student's own page, with a mark beside each line and a message under the first wrong one."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from handcalc.reading import limits
from handcalc.reading.answers import Answers
from handcalc.reading.document.tree import shortened
from handcalc.trace.blocks import Block, Row, Table, paragraph, row
from handcalc.trace.text import text
from handcalc.tutor.marking.answers.statements import DistributionTable, Page
from handcalc.tutor.marking.answers.tables import RULE
from handcalc.tutor.marking.working.line_marks import LineMark, first_wrong

MARKS = {
    "correct": "✓ correct",
    "follow-through": "→ follows through",
    "wrong": "✗ wrong",
    "not-marked": "not marked",
}


class MarkedPage:
    def __init__(self, answers: Answers, page: Page, marks: Sequence[LineMark], hint: bool) -> None:
        self._page, self._hint = page, hint
        self._marks = {mark.line: mark for mark in marks}
        self._texts = {each.place.line or 0: each.text for each in answers.working}
        self.is_typed = bool(answers.working)
        self.verdicts = [mark.verdict for mark in marks if mark.verdict != "not-marked"]
        self.first_wrong = first_wrong(marks)

    @property
    def has_working(self) -> bool:
        """Whether it holds more than a list of values."""
        return self._page.has_working

    @property
    def unmarked(self) -> list[int]:
        """The lines of which all or a part was not checked."""
        whole = {line for line, mark in self._marks.items() if mark.verdict == "not-marked"}
        return sorted(whole | {each.line for each in self._page.unmarked if each.reason})

    @property
    def message(self) -> str:
        """Of the first wrong line."""
        if not (first := self.first_wrong):
            return ""
        return (first.hint or "Look again at this line.") if self._hint else first.message

    def blocks(self) -> Iterator[Block]:
        tables = {
            line: table
            for table in self._page.tables
            for line in (table.line, *(each.line for each in table.rows))
        }
        shown = [line for line, typed in self._texts.items() if not RULE.fullmatch(typed)]
        joint_rows = {above for above, line in pairwise(shown) if line in tables} - {*tables, *self._marks}
        shown = [line for line in shown if line not in joint_rows]
        for table, lines in groupby(shown, tables.get):
            if table:
                yield from self._distribution(table, list(lines))
            else:
                rows = tuple(each for line in lines for each in self._line(line))
                yield Table(((), (), ()), rows, "rll")

    def _mark(self, line: int) -> str:
        return MARKS[self._marks[line].verdict] if line in self._marks else ""

    def _note(self, line: int) -> str:
        mark = self._marks.get(line)
        if mark and mark is self.first_wrong:
            return self.message
        if reason := next((each.reason for each in self._page.unmarked if each.line == line), ""):
            return reason
        if mark and mark.verdict != "wrong":
            return mark.hint if self._hint else mark.message
        return ""

    def _line(self, line: int) -> Iterator[Row]:
        typed = " ".join(self._texts[line].split())
        yield row(
            str(line),
            shortened(typed) if len(typed) > limits.WORKING_LINE_LENGTH else typed,
            self._mark(line),
        )
        if note := self._note(line):
            is_first = self.first_wrong is not None and self.first_wrong.line == line
            yield Row(((), text(f"↑ {note}"), ()), rule_below=is_first)

    def _distribution(self, table: DistributionTable, lines: list[int]) -> Iterator[Block]:
        rows = []
        for each in (each for each in table.rows if each.line in lines):
            mark = self._marks.get(each.line)
            wrong = mark.column if mark and mark.verdict == "wrong" else None
            cells = (
                f"{'✗ ' * (heading == wrong)}{cell.text if cell else ''}".strip()
                for heading, cell in zip(table.headings, each.cells, strict=True)
            )
            rows.append(row(str(each.line), each.label, *cells, self._mark(each.line)))
        head = ((), (), *map(text, table.headings), ())
        yield Table(head, tuple(rows), f"rl{'r' * len(table.headings)}l")
        yield from (paragraph(f"Line {line}: {note}") for line in lines if (note := self._note(line)))
