"""Settles which convention the answers are in, and gives each its verdict."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.reading.answers import Answers
from handcalc.tutor.marking.answers.conventions import DRIFT, Convention, conventions
from handcalc.tutor.marking.answers.page import read_page
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.answers.statements import Page, Unmarked
from handcalc.tutor.marking.diagnosis import Explanation, diagnose
from handcalc.tutor.marking.follow_through import FollowThrough, stage_of
from handcalc.tutor.marking.inference import as_told, with_contributions, with_lone_factor, with_their_method
from handcalc.tutor.marking.quantities import SIGNED_BY_HABIT, Answer
from handcalc.tutor.marking.redundants import (
    MOST_TRIED,
    choices_by_size,
    choices_shown,
    numbers_in,
    usual_choices,
)
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.slips.distribution import EARLY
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
    kinds = [each.subject.kind for each in page.statements if each.subject and not each.subject.side]
    # Beside the bending moments over a beam's other supports, a fixed end's may be one too.
    over_supports = "couple" in kinds and (
        "bending" in kinds or reference.possible_methods[0].works_in_sagging
    )
    held = conventions(sign, reference.style.sign, may_sag=kinds.count("moment") > 1 or over_supports)
    return [Script(reference, answers, convention, tolerance) for convention in held]


def _releases(scripts: list[Script], letters: str = "XDf") -> tuple[int, int]:
    """How many answers about the redundants are wrong, and how many there are."""
    quantities = enumerate(answer.quantity for answer in scripts[0].answers)
    about = {index for index, each in quantities if numbers_in(each) and each.near[0] in letters}
    return min(len(about.intersection(script.wrong)) for script in scripts), len(about)


def _fits(scripts: list[Script]) -> bool:
    """Whether their gaps and flexibilities show these to be their redundants."""
    wrong, count = _releases(scripts, "Df")
    return 2 * wrong <= count > 0


def _as_shown(reference: Reference, written: Answers) -> Reference:
    """With the redundants that their lines name."""
    readings = []
    for choice in choices_shown(reference, [each.text for each in written.working]):
        with suppress(HandcalcError):
            page = read_page(theirs := reference.releasing(choice), written)
            readings.append((_releases(_scripts(theirs, page, written.sign, None))[0], theirs))
    return min(readings, key=lambda each: each[0], default=(0, reference))[1]


def _as_found(
    reference: Reference, page: Page, written: Answers, tolerance: float | None
) -> tuple[Page, list[Script]]:
    """With the redundants that their numbers fit."""
    scripts = _scripts(reference, page, written.sign, tolerance)
    if reference.redundants or not _releases(scripts)[0]:
        return page, scripts

    def tried(choices: Iterable[tuple[str, ...]]) -> Iterator[list[Script]]:
        for choice in choices:
            with suppress(HandcalcError):
                yield _scripts(reference.releasing(choice), page, written.sign, tolerance)

    for theirs in tried(choices_by_size(reference, scripts[0].answers)):
        if not _releases(theirs)[0] or (_fits(theirs) and not _fits(scripts)):
            return page, theirs
    if not _releases(scripts, "Df")[0] or (_fits(scripts) and _releases(scripts, "f")[0]):
        return page, scripts
    usual = [*islice(usual_choices(reference), MOST_TRIED + 1)]
    best = scripts
    for theirs in tried(usual[:MOST_TRIED]):  # a mirror image has the same flexibilities, and other gaps
        best = min(best, theirs, key=lambda each: _releases(each, "Df"))
        if not _releases(best, "Df")[0]:
            break
    if _fits(best):
        return page, best
    if len(usual) > MOST_TRIED and written.working and _releases(scripts, "Df")[1] > 1:
        page = _without_releases(page)
        return page, _scripts(reference, page, written.sign, tolerance)
    return page, scripts


def _without_releases(page: Page) -> Page:
    about = [each for each in page.statements if any(map(numbers_in, named_in([each])))]
    reason = "It could not be told which forces you released. Add a line such as 'redundants: R_B, M_A'."
    kept = tuple(each for each in page.statements if each not in about)
    if not kept:
        raise HandcalcError(reason)
    unmarked = (Unmarked(each.line, reason if each is about[0] else "") for each in about)
    return Page(kept, page.tables, (*page.unmarked, *unmarked))


def _read(reference: Reference, written: Answers, tolerance: float | None) -> tuple[Page, list[Script]]:
    page = read_page(reference, written)
    theirs = with_their_method(reference, named_in(page.statements), has_table=bool(page.tables))
    if theirs.method != reference.method:
        page = read_page(theirs, written)  # each method has names of its own
    return _as_found(theirs, page, written, tolerance)


def _x_is_a_distance(reference: Reference, page: Page, scripts: list[Script], written: Answers) -> bool:
    """An x_1 that fits no redundant is a centroid or the like, unless more shows the force method.

    A capital X shows it, except beside an area A_1.
    """
    if reference.is_named or reference.redundants or not written.working or not _releases(scripts)[0]:
        return False
    letters = {each.near[0] for each in named_in(page.statements) if numbers_in(each)}
    lines = "\n".join(each.text for each in written.working)
    is_capital = re.search(r"(?<![A-Za-z])X", lines) and not re.search(r"\b[Aa]_?1 ?=", lines)
    return letters == {"X"} and not is_capital and "redundant" not in lines.lower()


def mark(reference: Reference, written: Answers, tolerance: float | None) -> Marks:
    openings = [each.text for each in (*written.working, *(name for name, _ in written.entries))]
    reference = with_contributions(as_told(reference, openings), written)
    reference = _as_shown(with_lone_factor(reference, openings), written)
    page, scripts = _read(reference, written, tolerance)
    if _x_is_a_distance(reference, page, scripts, written):
        page, scripts = _read(reference.without_releases(), written, tolerance)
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
    if not explanations or not explanations[0].is_complete or set(verdicts) == {"correct"}:
        return verdicts
    if _is_close_enough(script, explanations[0]):
        return ["correct"] * len(verdicts)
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


def _is_close_enough(script: Script, explanation: Explanation) -> bool:
    """A table may stop within 1% of its largest moment, though a small one is then out by more."""
    gaps = (
        abs(script.value(i) - script.nearest_rights[i]) / (script.largest[i] or 1e-12) for i in script.wrong
    )
    has_stopped = [slip.mistake for slip in explanation.slips] == [EARLY.id]
    return has_stopped and script.tolerance is None and max(gaps) <= DRIFT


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
