"""Marks a student's answers, and names the slip that explains the wrong ones."""

from typing import Any

from handcalc.documents.document import Document
from handcalc.reading.answers import Answers
from handcalc.trace.steps import Trace
from handcalc.tutor.marking.marks import mark
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.report import Wording


class Report(Document):
    """`verdicts` is keyed as the answers were written. `diagnoses` is best first, and may be empty."""

    def __init__(self, reference: Reference, answers: Answers, tolerance: float | None, hint: bool) -> None:
        marks = mark(reference, answers, tolerance)
        self._wording = Wording(marks, hint)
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
        return all(verdict == "correct" for verdict in self.verdicts.values())

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "sign": self.sign,
            "warnings": list(self.warnings),
            "answers": {name: {"verdict": verdict} for name, verdict in self.verdicts.items()},
            "diagnoses": self.diagnoses,
            "out_of_balance": [each.title for each in self._wording.unbalances],
            "advice": self._wording.advice(),
        }
