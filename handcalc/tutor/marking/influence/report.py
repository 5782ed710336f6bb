"""The marks for influence lines as a report, followed by that for any ordinary answers."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from handcalc.algebra import sstr
from handcalc.reading import limits
from handcalc.reading.answers import Answers
from handcalc.reading.document.tree import shortened
from handcalc.steps.closing.results import title_of
from handcalc.trace.blocks import Row, Table, paragraph, row
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import counted, listed_names, text
from handcalc.tutor.marking import Report
from handcalc.tutor.marking.influence.marks import Mark
from handcalc.tutor.marking.marked_page import MARKS
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.working.differences import shown
from handcalc.tutor.marking.working.line_marks import LineMark, first_wrong, one_a_line


class LinesReport(Report):
    def __init__(
        self,
        reference: Reference,
        answers: Answers,
        marks: Sequence[Mark],
        reversed_lines: Sequence[str],
        rest: Report | None,
        tolerance: float | None,
        hint: bool,
    ) -> None:
        self._reference, self._answers, self._marks, self._rest = reference, answers, marks, rest
        self._reversed, self._tolerance, self._hint = reversed_lines, tolerance, hint
        self._warnings = reference.problem.warnings
        self._own = one_a_line(
            LineMark(line, mark.verdict, message=self._message(mark) if line == mark.entry.lines[-1] else "")
            for mark in marks
            for line in mark.entry.lines
            if mark.verdict != "wrong" or line == mark.entry.lines[-1]
        )
        self._first = first = first_wrong(self._own)
        lines: list[dict[str, Any]] = [{"line": each.line, "verdict": each.verdict} for each in self._own]
        self.lines = sorted(lines + (rest.lines if rest else []), key=lambda each: str(each["line"]).zfill(9))
        self.first_wrong = first and {"line": first.line, "column": None, "message": first.message}
        if rest and rest.first_wrong and (not first or int(rest.first_wrong["line"] or 0) < first.line):
            self.first_wrong = rest.first_wrong
        self.sign = rest.sign if rest else answers.sign or reference.style.sign
        named = (mark for mark in marks if mark.verdict != "not-marked" or answers.entries)
        self.verdicts = {mark.entry.written or mark.entry.name: mark.verdict for mark in named}
        self.verdicts |= rest.verdicts if rest else {}
        self.diagnoses = [
            {
                "mistake": mark.slip,
                "where": mark.entry.name,
                "message": mark.hint if hint else f"{mark.entry.name}: {mark.message}",
            }
            for mark in marks
            if mark.slip
        ] + (rest.diagnoses if rest else [])

    def _message(self, mark: Mark) -> str:
        if mark.verdict != "wrong" or mark.right is None:
            return mark.message
        if self._hint:
            return mark.hint
        right = mark.right
        ours = shown(self._reference.problem.estimate(right)) if right.is_number else sstr(right)
        return f"{mark.entry.name} should be {ours}. {mark.message}".strip()

    @property
    def correct(self) -> bool:
        is_right = all(mark.verdict in ("correct", "not-marked") for mark in self._marks)
        return is_right and (not self._rest or self._rest.correct)

    def _advice(self) -> list[str]:
        if first := next((mark for mark in self._marks if mark.verdict == "wrong"), None):
            if self._answers.working:
                return [f"Line {first.entry.lines[-1]}: {self._message(first)}"]
            return [f"{first.entry.name}: {first.hint if self._hint else first.message or first.hint}"]
        if not self.correct:
            return []
        is_whole = all(each["verdict"] != "not-marked" for each in self.lines)
        return ["Everything is right." if is_whole else "Every line that is marked is right."]

    def _findings(self) -> dict[str, Any]:
        if self._rest and not self._rest.correct:
            theirs = self._rest._findings()
            return theirs | {"advice": self._advice() + theirs["advice"]}
        return {"out_of_balance": [], "advice": self._advice()}

    @cached_property
    def _trace(self) -> Trace:
        problem, is_typed = self._reference.problem, bool(self._answers.working)
        near = "their last digit, or about 1%" if self._tolerance is None else f"{100 * self._tolerance:g}%"
        why = f"Values are taken as right to within {near}."
        if self._reversed:
            why += f" Your signs for {listed_names(self._reversed)} are read as the opposite of ours."
        table = Table(((), (), ()), tuple(self._typed()), "rll") if is_typed else self._table()
        steps = [Step("marks", "Influence lines and moving loads", text(why), (table,))]
        if self._first and not is_typed:
            steps.append(Step("marks", "Where to look", (), tuple(map(paragraph, self._advice()))))
        if self._rest:
            theirs = self._rest._trace.steps
            steps += theirs[:1] if self._rest.correct else theirs
        if self.correct:
            steps.append(Step("marks", "Well done", (), tuple(map(paragraph, self._advice()))))
        verdicts = [each["verdict"] for each in self.lines] if is_typed else [*self.verdicts.values()]
        noun, unmarked = "line" if is_typed else "answer", verdicts.count("not-marked")
        score = f"{verdicts.count('correct')} of {len(verdicts) - unmarked} correct"
        if following := verdicts.count("follow-through"):
            score += f", and {counted(following, noun)} following through"
        score += f", and {unmarked} not marked" * bool(unmarked)
        if cases := problem.cases:
            score += f", for the combination {cases.worked}"
        return Trace(
            title_of(problem), f"{noun.title()}s checked: {score}", tuple(steps), warnings=problem.warnings
        )

    def _typed(self) -> Iterator[Row]:
        texts = {each.place.line: " ".join(each.text.split()) for each in self._answers.working}
        for mark in self._own:
            typed = texts[mark.line]
            is_long = len(typed) > limits.WORKING_LINE_LENGTH
            yield row(str(mark.line), shortened(typed) if is_long else typed, MARKS[mark.verdict])
            if mark.message and (mark is self._first or not self._hint or mark.verdict != "wrong"):
                yield Row(((), text(f"↑ {mark.message}"), ()), rule_below=mark is self._first)

    def _table(self) -> Table:
        numbers = self._reference.notation.numbers
        count = 3 + (not self._hint and self._first is not None)
        rows = (
            (
                mark.entry.written,
                mark.entry.sides[-1],
                MARKS[mark.verdict],
                "" if mark.right is None else numbers.result(mark.right),
            )
            for mark in self._marks
        )
        head = tuple(map(text, ("Quantity", "Yours", "Mark", "Should be")[:count]))
        return Table(head, tuple(row(*cells[:count]) for cells in rows), "lrlr"[:count])
