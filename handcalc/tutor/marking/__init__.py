"""Marks a student's answers, and names the slip that explains the wrong ones."""

from typing import Any

from handcalc.documents.document import Document
from handcalc.reading.answers import Answers
from handcalc.trace.steps import Trace
from handcalc.tutor.marking.equilibrium import out_of_balance
from handcalc.tutor.marking.marks import mark
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.report import Wording


class Report(Document):
    """`verdicts` is keyed as the answers were written. `diagnoses` is best first, and may be empty."""

    def __init__(self, reference: Reference, answers: Answers, tolerance: float | None, hint: bool) -> None:
        marks = mark(reference, answers, tolerance)
        reference = marks.script.reference
        self._wording = Wording(reference, marks, out_of_balance(reference, marks), hint)
        self.sign = marks.convention.sign
        self.verdicts = {
            answer.written: verdict for answer, verdict in zip(marks.answers, marks.verdicts, strict=True)
        }
        self.diagnoses = self._wording.diagnoses()

    @property
    def _trace(self) -> Trace:
        return self._wording.trace

    @property
    def correct(self) -> bool:
        return all(verdict == "correct" for verdict in self.verdicts.values())

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "sign": self.sign,
            "answers": {name: {"verdict": verdict} for name, verdict in self.verdicts.items()},
            "diagnoses": self.diagnoses,
            "out_of_balance": self._wording.unbalanced_places(),
            "advice": self._wording.advice(),
        }
