"""Settles which convention the answers are in, and gives each its verdict."""

from dataclasses import dataclass

from handcalc.reading.answers import Answers
from handcalc.reading.document.tree import quoted
from handcalc.tutor.marking.conventions import Convention, conventions
from handcalc.tutor.marking.diagnosis import Diagnosis, Explanation
from handcalc.tutor.marking.entries import read_entries
from handcalc.tutor.marking.follow_through import followed_through, stage_of
from handcalc.tutor.marking.quantities import Answer
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.script import Script


@dataclass(frozen=True)
class Marks:
    script: Script
    verdicts: list[str]
    explanations: list[Explanation]

    @property
    def answers(self) -> list[Answer]:
        return list(self.script.answers)

    @property
    def convention(self) -> Convention:
        return self.script.convention

    @property
    def first_wrong(self) -> Answer | None:
        index = min(self.script.wrong, key=lambda index: stage_of(self.script, index), default=None)
        return None if index is None else self.answers[index]


def mark(reference: Reference, written: Answers, tolerance: float | None) -> Marks:
    answers = read_entries(reference, written)
    rights = [reference.right_values(answer.quantity) for answer in answers]
    for (name, _), values in zip(written.entries, rights, strict=True):
        if not values:
            cause = f"The working of this problem has no value for {quoted(name.text)}."
            raise name.refusal(cause, "Leave it out, or name the method that you used with -m.")
    moments = sum(answer.quantity.kind == "moment" for answer in answers)
    scripts = [
        Script(reference, answers, rights, convention, tolerance)
        for convention in conventions(written.sign, reference.style.sign, moments)
    ]
    script, explanations = _best_reading(reference, scripts, written.sign)
    followed = followed_through(script)
    if explanations and len(explanations[0].slips) == 1 and len(explanations[0].values) == len(answers):
        first = min(stage_of(script, index) for index in script.wrong)
        followed |= {index for index in script.wrong if stage_of(script, index) > first}
    verdicts = [
        "follow-through" if i in followed else "wrong" if i in script.wrong else "correct"
        for i in range(len(answers))
    ]
    return Marks(script, verdicts, explanations)


def _best_reading(
    reference: Reference, scripts: list[Script], declared: str | None
) -> tuple[Script, list[Explanation]]:
    if right := next((script for script in scripts if not script.wrong), None):
        return right, []
    everything = range(len(scripts[0].answers))

    def unlikeliness(script: Script) -> tuple[float, float]:
        """Sagging must be evident: it may not win by a single sign."""
        wrong, distance = script.distance(everything)
        return wrong + 1.5 * (script.convention.sign == "sagging" and not declared), distance

    scripts = sorted(scripts, key=unlikeliness)
    if reference.model:
        diagnosis = Diagnosis(reference, [answer.quantity for answer in scripts[0].answers])
        explained = [(script, found) for script in scripts if (found := diagnosis.by_one_slip(script))]
        if explained:
            return min(explained, key=lambda pair: pair[1][0].cost + 0.3 * scripts.index(pair[0]))
        if found := diagnosis.by_two_slips(scripts[0]):
            return scripts[0], found
        if first := _first_stage(scripts[0]):
            return scripts[0], Diagnosis(reference, [a.quantity for a in first.answers]).by_one_slip(first)
    return scripts[0], []


def _first_stage(script: Script) -> Script | None:
    """The answers as far as the first that is wrong, where later ones have gone astray in other ways."""
    first = min(stage_of(script, index) for index in script.wrong)
    kept = [index for index in range(len(script.answers)) if stage_of(script, index) <= first]
    if len(kept) == len(script.answers):
        return None
    answers, rights = [script.answers[i] for i in kept], [script.rights[i] for i in kept]
    return Script(script.reference, answers, rights, script.convention, script.tolerance)
