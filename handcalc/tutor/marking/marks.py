"""Settles which convention the answers are in, and gives each its verdict."""

from contextlib import suppress

from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.reading.answers import Answers
from handcalc.tutor.marking.answers.conventions import Convention, conventions
from handcalc.tutor.marking.answers.page import read_page
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.answers.statements import Page
from handcalc.tutor.marking.diagnosis import Explanation, diagnose
from handcalc.tutor.marking.follow_through import FollowThrough, stage_of
from handcalc.tutor.marking.inference import with_their_method
from handcalc.tutor.marking.quantities import SIGNED_BY_HABIT, Answer
from handcalc.tutor.marking.redundants import numbers_in, other_choices
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.working.line_marks import LineMark, first_wrong, one_a_line
from handcalc.tutor.marking.working.walk import marks_of_values, named_in, walk


@record
class Marks:
    script: Script
    verdicts: list[str]
    explanations: list[Explanation]
    page: Page
    lines: list[LineMark]

    @property
    def convention(self) -> Convention:
        return self.script.convention

    @property
    def first_wrong(self) -> Answer | None:
        order = FollowThrough(self.script).order if "wrong" in self.verdicts else []
        return next((self.script.answers[index] for index in order if self.verdicts[index] == "wrong"), None)


def _scripts(reference: Reference, page: Page, sign: str | None, tolerance: float | None) -> list[Script]:
    answers = page.answers
    moments = sum(each.subject is not None and each.subject.kind == "moment" for each in page.statements)
    held = conventions(sign, reference.style.sign, moments)
    return [Script(reference, answers, convention, tolerance) for convention in held]


def _wrong_releases(scripts: list[Script]) -> int:
    return min(sum(bool(numbers_in(s.answers[index].quantity)) for index in s.wrong) for s in scripts)


def _with_their_redundants(scripts: list[Script], page: Page, sign: str | None) -> list[Script]:
    """Other redundants are taken only if they make every answer about them right."""
    reference, tolerance = scripts[0].reference, scripts[0].tolerance
    if _wrong_releases(scripts) and not reference.redundants:
        for choice in other_choices(reference, scripts[0].answers):
            with suppress(HandcalcError):
                if not _wrong_releases(
                    theirs := _scripts(reference.releasing(choice), page, sign, tolerance)
                ):
                    return theirs
    return scripts


def mark(reference: Reference, written: Answers, tolerance: float | None) -> Marks:
    page = read_page(reference, written)
    theirs = with_their_method(reference, named_in(page.statements), has_table=bool(page.tables))
    if theirs.method != reference.method:
        page = read_page(theirs, written)  # each method has names of its own
    scripts = _with_their_redundants(_scripts(theirs, page, written.sign, tolerance), page, written.sign)
    if page.has_working:
        walked = walk(page, scripts)
        script, verdicts, lines = walked.script, walked.verdicts, walked.marks
        explanations = (
            _best_reading(script.reference, [script], written.sign)[1] if first_wrong(lines) else []
        )
    else:
        script, explanations = _best_reading(scripts[0].reference, scripts, written.sign)
        verdicts = _verdicts(script, explanations)
        lines = list(marks_of_values(page, script, verdicts))
    lines += [LineMark(each.line, "not-marked", message=each.reason) for each in page.unmarked]
    return Marks(script, verdicts, explanations, page, one_a_line(lines))


def _verdicts(script: Script, explanations: list[Explanation]) -> list[str]:
    following = FollowThrough(script)
    verdicts = following.verdicts()
    if not explanations or not explanations[0].is_complete:
        return verdicts
    blamed = [
        index for index, values in enumerate(explanations[0].values) if _is_blamed(script, index, values)
    ]
    astray = [index for index in following.order if verdicts[index] != "correct" or index in blamed]
    first = min((stage_of(script, index) for index in astray), default=0)
    for index in astray:
        if stage_of(script, index) > first and len(explanations[0].slips) == 1:
            verdicts[index] = "wrong" if following.is_simple_end(index) else "follow-through"
        elif index in blamed:
            verdicts[index] = "wrong"
    return verdicts


def _is_blamed(script: Script, index: int, slipped: list[float]) -> bool:
    """A factor that would be right with other shortcuts, and is what the slip gives with theirs."""
    is_factor = script.answers[index].quantity.kind in ("stiffness", "share", "carry")
    has_rival = any(not script.agrees(index, [right]) for right in script.rights[index])
    return is_factor and index not in script.wrong and has_rival and script.agrees(index, slipped)


def _best_reading(
    reference: Reference, scripts: list[Script], declared: str | None
) -> tuple[Script, list[Explanation]]:
    if right := next((script for script in scripts if not script.wrong), None):
        return right, []
    everything = range(len(scripts[0].answers))

    def unlikeliness(script: Script) -> tuple[float, float]:
        """Sagging must be evident: it may not win by a single sign."""
        wrong, distance = script.distance(everything)
        return wrong + 1.5 * (bool(script.convention.bending) and not declared), distance

    scripts = sorted(scripts, key=unlikeliness)
    scripts = [script for script in scripts if unlikeliness(script)[0] == unlikeliness(scripts[0])[0]]
    reversed_kinds = {a.quantity.kind for i, a in enumerate(scripts[0].answers) if scripts[0].is_reversed(i)}
    only_signs = all(map(scripts[0].is_reversed, scripts[0].wrong))
    by_habit = only_signs and reversed_kinds <= SIGNED_BY_HABIT.keys()
    if by_habit or reference.possible_methods[0].estimate:
        return scripts[0], []
    return diagnose(scripts)
