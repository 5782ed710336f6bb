"""The report in words: a mark for each answer, the first slip, and the right step worked."""

from collections.abc import Iterator
from functools import cached_property

from sympy import Rational

from handcalc.algebra.values import tidy
from handcalc.trace.blocks import Block, Bullets, Equation, Figure, Heading, Table, paragraph, row
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import Words, counted, text
from handcalc.tutor.marking.equilibrium import Unbalance
from handcalc.tutor.marking.marks import Marks
from handcalc.tutor.marking.quantities import STAGE, Answer
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.slips.entry import Slip
from handcalc.working.closing import title_of

_MARKS = {"correct": "✓ correct", "follow-through": "→ follows through", "wrong": "✗ wrong"}
_STEPS = {
    "fixed": "the fixed-end moments",
    "stiffness": "the stiffnesses",
    "share": "the distribution factors",
    "carry": "the carry-over factors",
    "entry": "the stiffness matrix",
    "chord": "the chord rotations",
    "moment": "the end moments",
    "shear": "the end shears",
    "axial": "the axial forces",
    "peak": "the moment diagram",
}
_PREFIXES = {
    "fixed": "FEM",
    "stiffness": "k",
    "share": "DF",
    "chord": "ψ",
    "moment": "M",
    "shear": "V",
    "axial": "N",
}
_OF_JOINTS = {"rotation": "θ", "vertical": "R", "horizontal": "H", "couple": "M"}
_LONGEST_EXCERPT = 14


def _step_name(answer: Answer) -> str:
    kind = answer.quantity.kind
    stages = {STAGE["rotation"]: "the equations for the movements", STAGE["vertical"]: "the reactions"}
    return _STEPS.get(kind) or stages.get(STAGE[kind], "the working")


class Wording:
    def __init__(self, reference: Reference, marks: Marks, unbalances: list[Unbalance], hint: bool) -> None:
        self.reference, self.marks, self.unbalances, self.hint = reference, marks, unbalances, hint
        self.best = marks.explanations[0].slips if marks.explanations else ()
        self.complete = bool(self.best) and len(marks.explanations[0].values) == len(marks.answers)
        others = (each.slips[0] for each in marks.explanations[1:])
        places = {(slip.mistake, slip.where): slip for slip in reversed([*self.best, *others])}
        ranked = [slip for each in marks.explanations for slip in each.slips if slip in places.values()]
        self.others = [slip for slip in ranked if slip not in self.best][:3]

    def _message(self, slip: Slip) -> str:
        if self.hint:
            return f"Look again at {slip.look_at}."
        together = "".join(
            f", together with {other.made}" for other in self.best if other is not slip and slip in self.best
        )
        return f"Your numbers are what comes out with {slip.made}{together}. {slip.why}"

    def diagnoses(self) -> list[dict[str, str]]:
        return [
            {"mistake": s.mistake, "where": s.where, "message": self._message(s)}
            for s in (*self.best, *self.others)
        ]

    def unbalanced_places(self) -> list[str]:
        return [each.title for each in self.unbalances]

    def advice(self) -> list[str]:
        first = self.marks.first_wrong
        if first is None:
            return ["Everything is right."]
        if self.hint:
            return [
                self._message(self.best[0])
                if self.best
                else f"Look again at {_step_name(first)}, starting with {first.written}."
            ]
        if not self.best:
            return [
                f"The first answer that goes astray is {first.written}, in {_step_name(first)}. "
                "No usual slip gives these numbers, so it may be the arithmetic."
            ]
        lines = [self._message(self.best[0]), *(slip.why for slip in self.best[1:])]
        lines[-1] += (
            " Everything after that is right."
            if self.complete
            else " Some later answers differ for another reason."
        )
        return lines + [f"The same numbers also come out with {slip.made}." for slip in self.others[:2]]

    @cached_property
    def trace(self) -> Trace:
        verdicts = self.marks.verdicts
        right = verdicts.count("correct")
        score = f"{right} of {len(verdicts)} correct"
        score += (
            f", and {counted(n, 'answer')} following through"
            if (n := verdicts.count("follow-through"))
            else ""
        )
        steps = [Step("marks", "Your answers", text(self._signs()), (self._table(),))]
        blocks: list[Block] = [paragraph(line) for line in self.advice()]
        if self.unbalances and not self.best:
            blocks += [
                paragraph("Your own end moments are out of equilibrium here:"),
                Bullets(tuple(map(self._unbalance, self.unbalances))),
            ]
        steps.append(
            Step("marks", "Where to look" if right < len(verdicts) else "Well done", (), tuple(blocks))
        )
        if not self.hint and (excerpt := self._excerpt()):
            steps.append(excerpt)
        return Trace(title_of(self.reference.problem), f"Answers checked: {score}", tuple(steps))

    def _signs(self) -> str:
        script = self.marks.script
        near = "their last digit, or about 1%" if script.tolerance is None else f"{100 * script.tolerance:g}%"
        return f"They are read as {self.marks.convention.sign} positive, and taken as right to within {near}."

    def _unbalance(self, each: Unbalance) -> tuple[str]:
        units = self.reference.problem.units
        size = f"{each.size:.3g} {units.moment if each.turns else units.force}"
        return (
            f"{each.title}."
            if self.hint or self.reference.notation.symbolic
            else f"{each.title}: out by {size}.",
        )

    def _table(self) -> Table:
        marks, shown = self.marks, not self.hint and bool(self.marks.script.wrong)
        rows = [
            row(
                answer.written,
                answer.text,
                _MARKS[verdict],
                *([self._ours(index) if verdict != "correct" else ""] * shown),
            )
            for index, (answer, verdict) in enumerate(zip(marks.answers, marks.verdicts, strict=True))
        ]
        head = tuple(map(text, ("Quantity", "Yours", "Mark", "Should be")[: 3 + shown]))
        return Table(head, tuple(rows), "lrlr"[: 3 + shown])

    def _ours(self, index: int) -> Words:
        script, reference = self.marks.script, self.reference
        answer, numbers = script.answers[index], reference.notation.numbers
        if (exact := reference.exact(answer.quantity)) is not None and abs(script.factors[index]) == 1:
            scale = reference.notation.reference_value if answer.scale != 1 else 1
            return numbers.result(tidy(exact * scale * int(script.factors[index])))
        if reference.notation.symbolic and answer.quantity.kind not in ("share", "carry"):
            return "see the working"
        return numbers.decimal(
            Rational(f"{round(script.rights[index][0] * answer.scale / script.factors[index], 12):.9g}")
        )

    def _excerpt(self) -> Step | None:
        """The lines of the solution at which the student's working left it."""
        first, convention = self.marks.first_wrong, self.marks.convention
        if first is None:
            return None
        sign = "anticlockwise" if convention.turning > 0 else "clockwise"
        for method in self._methods(first):
            steps = self.reference.worked(sign, method=method).trace.steps
            if found := next(self._of_slip(steps), None) or next(self._of_answer(steps, first), None):
                step, blocks = found
                kept = tuple(block for block in blocks if not isinstance(block, Figure))[:_LONGEST_EXCERPT]
                signs = f" Moments here are {sign} positive." if convention.sign == "sagging" else ""
                return Step("marks", f"The right step: {step.title.lower()}", text(step.why, signs), kept)
        return None

    def _methods(self, first: Answer) -> list[str]:
        tabular = first.quantity.kind in ("stiffness", "share", "carry") or any(
            "distribution" in s.steps[0] for s in self.best[:1]
        )
        extra = ["moment-distribution"] if tabular and not self.reference.problem.stretches else []
        return [*extra, self.reference.method]

    def _of_slip(self, steps: tuple[Step, ...]) -> Iterator[tuple[Step, list[Block]]]:
        for slip in self.best[:1]:
            for step in (step for kind in slip.steps for step in steps if step.kind == kind):
                parts = _parts(step)
                named = [
                    part
                    for part in parts
                    if isinstance(part[0], Heading)
                    and slip.heading in str(part[0].text[0]).replace(",", "").split()
                ]
                if blocks := named[0] if named else list(step.blocks):
                    yield step, blocks

    def _of_answer(self, steps: tuple[Step, ...], answer: Answer) -> Iterator[tuple[Step, list[Block]]]:
        notation, quantity = self.reference.notation, answer.quantity
        if quantity.kind in _PREFIXES:
            name = notation.of_end(_PREFIXES[quantity.kind], quantity.end).name
        else:
            name = (
                notation.name(_OF_JOINTS[quantity.kind], quantity.near).name
                if quantity.kind in _OF_JOINTS
                else quantity.near
            )
        for step in steps:
            for part in _parts(step):
                places = [i for i, block in enumerate(part) if name in _found_by(block)]
                if places:
                    yield step, part if len(part) <= _LONGEST_EXCERPT else part[places[0] : places[0] + 1]


def _found_by(block: Block) -> list[str]:
    finds = [block.finds] if isinstance(block, Equation) else getattr(block, "finds", ())
    return [name.name for name in finds if name]


def _parts(step: Step) -> list[list[Block]]:
    parts: list[list[Block]] = []
    for block in step.blocks:
        if isinstance(block, Heading) or not parts:
            parts.append([])
        parts[-1].append(block)
    return parts
