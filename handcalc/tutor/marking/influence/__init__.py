"""Marks the ordinates, areas and extreme values of influence lines, beside a page's ordinary answers."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from handcalc.basics.errors import HandcalcError
from handcalc.reading.answers import Answers
from handcalc.tutor.marking import Report
from handcalc.tutor.marking.influence.entries import Entry
from handcalc.tutor.marking.influence.marks import Mark, Marker
from handcalc.tutor.marking.influence.report import LinesReport
from handcalc.tutor.marking.reference import Reference

_WHICH_LOAD = "It is not clear which load this is for."


def report_with_lines(reference: Reference, answers: Answers, tolerance: float | None, hint: bool) -> Report:
    marker = Marker(reference, answers, tolerance)

    def ordinary(rest: Answers) -> Report:
        return Report(reference, rest, tolerance, hint)

    if not marker.marks and not marker.starts_at and reference.problem.loads:
        return ordinary(answers)
    others = _of_a_file if answers.entries else _of_working
    rest, unmarked = others(reference, answers, marker, ordinary)
    marks = sorted([*marker.marks, *unmarked], key=lambda mark: mark.entry.line)
    if not rest and all(mark.verdict == "not-marked" for mark in marks):
        reason = next((f" {mark.message}" for mark in marks if mark.message), "")
        mend = "Write lines such as 'IL R_B at 3 = 0.3' or 'max R_B = 74'. --template lists the usual names."
        raise HandcalcError(f"There is no answer to mark.{reason}", mend, answers.place)
    return LinesReport(reference, answers, marks, marker.reversed_lines, rest, tolerance, hint)


def _of_a_file(
    reference: Reference, answers: Answers, marker: Marker, ordinary: Callable[[Answers], Report]
) -> tuple[Report | None, list[Mark]]:
    """A plain name there is for the problem's own loads, if it has any."""
    taken = {mark.entry.written for mark in marker.marks}
    left = [
        (replace(name, place=replace(name.place, line=name.place.line or number)), value)
        for number, (name, value) in enumerate(answers.entries, 1)
        if name.text not in taken
    ]
    if reference.problem.loads:
        return ordinary(replace(answers, entries=tuple(left))) if left else None, []
    for name, _ in left:
        reference.names.find(name)  # refuses one that is unknown
    entries = (Entry(name.place.line or 0, name.text, (value.text,), name.text) for name, value in left)
    return None, [Mark(entry, "not-marked", message=_WHICH_LOAD) for entry in entries]


def _of_working(
    reference: Reference, answers: Answers, marker: Marker, ordinary: Callable[[Answers], Report]
) -> tuple[Report | None, list[Mark]]:
    """R_A = 0.7 may be for the unit load, so it can be wrong only above the heading of an influence line."""
    taken = {line for mark in marker.marks for line in mark.entry.lines}
    left = [each for each in answers.working if each.place.line not in taken]
    above = [each for each in left if (each.place.line or 0) < marker.heading_at]
    rest, shown = None, []
    for lines in (left, above) if reference.problem.loads else ():
        with suppress(HandcalcError):
            report = ordinary(replace(answers, working=tuple(lines)))
            if report.correct or lines is above:
                rest, shown = report, lines
                break
    entries = (Entry(each.place.line or 0, each.text, ()) for each in left if each not in shown)
    return rest, [Mark(entry, "not-marked") for entry in entries]
