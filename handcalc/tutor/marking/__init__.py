"""Marks a student's answers, and names the slip that explains the wrong ones."""

from typing import Any

from handcalc.documents.document import Document
from handcalc.reading.answers import Answers
from handcalc.trace.steps import Trace
from handcalc.tutor.marking.marked_page import MarkedPage
from handcalc.tutor.marking.marks import mark
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.report import Wording


class Report(Document):
    """`verdicts` is keyed as the answers were written. `diagnoses` is best first, and may be empty.

    `lines` and `first_wrong` are as in the JSON.
    """

    def __init__(self, reference: Reference, answers: Answers, tolerance: float | None, hint: bool) -> None:
        marks = mark(reference, answers, tolerance)
        marked = MarkedPage(answers, marks.page, marks.lines, hint)
        self.lines = [{"line": each.line, "verdict": each.verdict} for each in marks.lines]
        first = marked.first_wrong
        self.first_wrong = first and {"line": first.line, "column": first.column, "message": marked.message}
        self._wording = Wording(marks, marked, hint)
        self._warnings = reference.problem.warnings
        self.sign = marks.convention.sign
        names = [answer.written for answer in marks.script.answers]
        self.verdicts = dict(zip(names, marks.verdicts, strict=True))
        self.diagnoses = self._wording.diagnoses()

    @property
    def _trace(self) -> Trace:
        return self._wording.trace

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._warnings

    @property
    def correct(self) -> bool:
        return all(verdict == "correct" for verdict in self._wording.page.verdicts)

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "sign": self.sign,
            "warnings": list(self.warnings),
            "answers": {name: {"verdict": verdict} for name, verdict in self.verdicts.items()},
            "lines": self.lines,
            "first_wrong": self.first_wrong,
            "diagnoses": self.diagnoses,
            **self._findings(),
        }

    def _findings(self) -> dict[str, Any]:
        unbalances = [each.title for each in self._wording.unbalances]
        return {"out_of_balance": unbalances, "advice": self._wording.advice()}
