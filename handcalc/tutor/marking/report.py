"""The report in words: a mark for each answer, the first slip, and the right step worked."""

from collections.abc import Sequence
from functools import cached_property

from handcalc.algebra import Rational, tidy
from handcalc.sheet import value
from handcalc.steps.closing.results import title_of
from handcalc.trace.blocks import Block, Bullets, Table, paragraph, row
from handcalc.trace.steps import Step, Trace
from handcalc.trace.symbols import named
from handcalc.trace.text import Words, counted, listed_names, text
from handcalc.tutor.marking.equilibrium import Unbalance, out_of_balance, shortfalls, unsatisfied
from handcalc.tutor.marking.excerpt import Excerpt
from handcalc.tutor.marking.marked_page import MARKS, MarkedPage
from handcalc.tutor.marking.marks import Marks
from handcalc.tutor.marking.quantities import SIGNED_BY_HABIT, STAGE, Answer, Kind
from handcalc.tutor.marking.redundants import numbers_in
from handcalc.tutor.marking.slips.entry import Slip
from handcalc.tutor.marking.working.differences import shown

_STEPS = {
    "fixed": "the fixed-end moments",
    "stiffness": "the stiffnesses",
    "share": "the distribution factors",
    "carry": "the carry-over factors",
    "entry": "the stiffness matrix",
    "chord": "the chord rotations",
    "moment": "the end moments",
    "bending": "the bending moments",
    "shear": "the end shears",
    "axial": "the axial forces",
    "peak": "the moment diagram",
    "torque": "the torques",
}
_EQUATIONS = {
    "joint": "the balance of joint",
    "storey": "the balance of forces at",
    "compatibility": "compatibility at",
    "statics": "equilibrium at",
}


def _step_name(answer: Answer) -> str:
    kind = answer.quantity.kind
    if answer.quantity.side:
        return f"the working at {answer.quantity.near}"
    stages = {STAGE["rotation"]: "the equations for the movements", STAGE["vertical"]: "the reactions"}
    return _STEPS.get(kind) or stages.get(STAGE[kind], "the working")


class Wording:
    def __init__(self, marks: Marks, page: MarkedPage, hint: bool) -> None:
        self.page = page
        self.marks, self.script, self.hint = marks, marks.script, hint
        self.reference = marks.script.reference
        self.unbalances = out_of_balance(marks.script)
        explanations = marks.explanations if page.first_wrong else []
        self.best = explanations[0].slips if explanations else ()
        self.complete = bool(self.best) and explanations[0].is_complete
        others = (each.slips[0] for each in explanations[1:])
        places = {(slip.mistake, slip.where): slip for slip in reversed([*self.best, *others])}
        ranked = [slip for each in explanations for slip in each.slips if slip in places.values()]
        self.others = [slip for slip in ranked if slip not in self.best][:3]

    def _message(self, slip: Slip) -> str:
        if self.hint:
            return f"Look again at {slip.look_at}."
        together = "".join(
            f", together with {other.made}" for other in self.best if other is not slip and slip in self.best
        )
        which = "numbers" if self.complete else "first wrong numbers"
        return f"Your {which} are what comes out with {slip.made}{together}. {slip.why}"

    def diagnoses(self) -> list[dict[str, str]]:
        return [
            {"mistake": s.mistake, "where": s.where, "message": self._message(s)}
            for s in (*self.best, *self.others)
        ]

    def advice(self) -> list[str]:
        wrong = self.page.first_wrong
        at_line = [f"Line {wrong.line}: {self.page.message}"] if wrong and self.page.is_typed else []
        return at_line + self._after_the_page()

    def _after_the_page(self) -> list[str]:
        first = self.marks.first_wrong
        if not self.page.first_wrong:
            praise = "Every line that is marked is right." if self.page.unmarked else "Everything is right."
            return (self._small_reversals() or [praise]) + self._unchecked()
        if first is None or (self.page.is_typed and not self.best):
            return self._shortfalls()
        if self.page.has_working:
            return [self._message(self.best[0])] * (len(self.best) == 1) + self._shortfalls()
        if self.hint and self.best:
            return [self._message(self.best[0])]
        if self.hint:
            return [f"Look again at {_step_name(first)}, starting with {first.written}.", *self._shortfalls()]
        if not self.best and self.script.is_reversed(self.script.answers.index(first)):
            rule = SIGNED_BY_HABIT.get(first.quantity.kind, "One sign convention must hold throughout.")
            return [f"{first.written} has the right size, and the opposite sign. {rule}"]
        if not self.best:
            return [self._without_a_slip(first), *self._shortfalls()]
        lines = [self._message(self.best[0]), *(slip.why for slip in self.best[1:])]
        if self.complete:
            lines[-1] += " That accounts for all your answers."
        elif not any(self.script.answers[index].quantity.side for index in self.script.wrong):
            lines[-1] += " That does not account for all the others."
        lines += self._shortfalls()
        return lines + [f"The same numbers also come out with {slip.made}." for slip in self.others[:2]]

    def _unchecked(self) -> list[str]:
        if not (lines := self.page.unmarked):
            return []
        if len(lines) == 1:
            return [f"Line {lines[0]} was not checked."]
        which = f"Lines {listed_names(map(str, lines))}" if len(lines) <= 6 else f"{len(lines)} other lines"
        return [f"{which} were not checked."]

    def _without_a_slip(self, first: Answer) -> str:
        failed = unsatisfied(self.script, self.script.answers.index(first))
        if not failed:
            astray = f"The first answer that goes astray is {first.written}, in {_step_name(first)}."
            return f"{astray} Set your working for it beside ours."
        equations = listed_names(f"{_EQUATIONS[each.condition or 'statics']} {each.place}" for each in failed)
        return f"Your values of the unknowns, starting with {first.written}, do not satisfy {equations}."

    def _shortfalls(self) -> list[str]:
        lines, unit = [], self.reference.problem.units.force
        for each in shortfalls(self.script):
            sizes = (
                f": they come to {shown(each.reactions)} {unit}, and should come to {shown(each.load)} {unit}"
            )
            without_sizes = self.hint or self.reference.notation.symbolic
            lines.append(
                f"Your {each.direction} reactions do not add up to the load{'' if without_sizes else sizes}."
            )
        return lines

    def _small_reversals(self) -> list[str]:
        """A small value passes with either sign, and the student should still hear of it."""
        names = [self.script.answers[index].written for index in self._near_zero if self._opposes(index)]
        if not names:
            return []
        return [f"Every answer is within the tolerance, but look again at the sign of {listed_names(names)}."]

    def _opposes(self, index: int) -> bool:
        right = self.script.nearest_rights[index]
        return abs(right) > 1e-9 and self.script.value(index) * right < 0

    @cached_property
    def trace(self) -> Trace:
        page = self.page
        verdicts: Sequence[str] = page.verdicts if page.is_typed else self.marks.verdicts
        right, noun = verdicts.count("correct"), "line" if page.is_typed else "answer"
        score = f"{right} of {len(verdicts)} correct"
        if following := verdicts.count("follow-through"):
            score += f", and {counted(following, noun)} following through"
        if page.unmarked:
            score += f", and {len(page.unmarked)} not marked"
        if page.is_typed and page.first_wrong:
            which = "the only one" if verdicts.count("wrong") == 1 else "the first"
            score = f"line {page.first_wrong.line} is {which} that is wrong"
        title, marked = (
            ("Your working", page.blocks()) if page.is_typed else ("Your answers", [self._table()])
        )
        steps = [Step("marks", title, text(self._signs()), (*self._releases(), *marked))]
        blocks: list[Block] = [paragraph(line) for line in self._after_the_page()]
        if self.unbalances and not self.best and not page.has_working:
            blocks += [
                paragraph("Your own end moments are out of equilibrium here:"),
                Bullets(tuple(map(self._unbalance, self.unbalances))),
            ]
        if blocks:
            ending = "What was checked" if page.unmarked else "Well done"
            steps.append(Step("marks", "Where to look" if page.first_wrong else ending, (), tuple(blocks)))
        shows_ours = not self.hint and not page.has_working
        if shows_ours and (excerpt := Excerpt(self.reference, self.marks, self.best).step()):
            steps.append(excerpt)
        problem = self.reference.problem
        if cases := problem.cases:
            score += f", for the combination {cases.worked}" + ("" if cases.asked else ", the file's first")
        return Trace(
            title_of(problem), f"{noun.title()}s checked: {score}", tuple(steps), warnings=problem.warnings
        )

    def _signs(self) -> str:
        script = self.script
        near = "their last digit, or about 1%" if script.tolerance is None else f"{100 * script.tolerance:g}%"
        sign = "tension" if self.reference.problem.is_truss else self.marks.convention.sign
        small = " A value near zero is judged against the largest of its kind." if self._near_zero else ""
        if script.support_moments:
            small = f" Bending moments at supports are read as {script.support_moments} positive.{small}"
        if leftward := {
            answer.written: None
            for answer, factor in zip(script.answers, script.factors, strict=True)
            if answer.quantity.kind == "horizontal" and factor < 0
        }:
            small += f" Left is read as positive for {listed_names(leftward)}."
        they = "Values" if self.page.is_typed else "They"
        return f"{they} are read as {sign} positive, and taken as right to within {near}.{small}"

    @cached_property
    def _near_zero(self) -> list[int]:
        """Correct only because they are small."""
        script, share = self.script, max(self.script.tolerance or 0, 0.02)
        return [
            index
            for index, right in enumerate(script.nearest_rights)
            if index not in script.wrong
            and abs(script.value(index) - right) > share * abs(right) + script.rounding(index) + 1e-9
        ]

    def _releases(self) -> list[Block]:
        script = self.script
        used = sorted({number for answer in script.answers for number in numbers_in(answer.quantity)})
        if not used:
            return []
        released = self.reference.worked().redundants
        names_them = any(answer.quantity.near.startswith("X_") for answer in script.answers)
        turned = script.reversed_redundants if names_them else ()
        lines = (
            text(
                named("X", str(number)),
                f" is read as {released[number - 1].meaning}",
                ", in the opposite sense to ours." if number in turned else ".",
            )
            for number in used
        )
        astray = any(numbers_in(script.answers[index].quantity) for index in script.wrong)
        advice = "If you released other forces, list them in your answers, as in 'redundants: [R_B, M_A]'."
        return [Bullets(tuple(lines)), *[paragraph(advice)] * (astray and not self.reference.redundants)]

    def _unbalance(self, each: Unbalance) -> tuple[str]:
        units = self.reference.problem.units
        size = f"{each.size:.3g} {units.moment if each.turns else units.force}"
        without_size = self.hint or self.reference.notation.symbolic
        return (f"{each.title}." if without_size else f"{each.title}: out by {size}.",)

    def _table(self) -> Table:
        marks, with_ours = self.marks, not self.hint and bool(self.script.wrong or self._near_zero)
        rows = [
            row(
                answer.written,
                answer.text,
                MARKS[verdict],
                *(
                    [self._ours(index) if verdict != "correct" or index in self._near_zero else ""]
                    * with_ours
                ),
            )
            for index, (answer, verdict) in enumerate(zip(self.script.answers, marks.verdicts, strict=True))
        ]
        head = tuple(map(text, ("Quantity", "Yours", "Mark", "Should be")[: 3 + with_ours]))
        return Table(head, tuple(rows), "lrlr"[: 3 + with_ours])

    def _ours(self, index: int) -> Words:
        script, reference = self.script, self.reference
        answer, numbers = script.answers[index], reference.notation.numbers
        factor = script.factors[index]
        if answer.directed:
            factor = script.convention.factor(reference.problem, answer.quantity)
        scale = reference.notation.reference_value if answer.scale != 1 else 1
        sense = 1 if factor > 0 else -1
        if answer.quantity.kind == "other":
            found = reference.in_working(answer.quantity.near, script.convention.of_rotations)[0]
            size = tidy(sense * value(found) * scale)
            is_movement = answer.scale == 1 and found.letter in ("D", "f")
            return reference.notation.over_rigidity(size) if is_movement else numbers.result(size)
        quantity, estimate, theirs = answer.quantity, reference.problem.estimate, script.value(index)
        if quantity.side:
            size = min(reference.places.values(quantity), key=lambda each: abs(estimate(each) - theirs))
            return numbers.result(tidy(size * scale * sense))
        if quantity.kind == "deflection":
            moved = reference.results.displacements[quantity.near]
            way: Kind = "y" if moved["y"] != 0 else "x"
            quantity = quantity._replace(kind=way)
            sense = -1 if way == "y" and answer.value * reference.problem.estimate(moved["y"]) < 0 else 1
        if (exact := reference.exact(quantity)) is not None and abs(factor) == 1:
            return numbers.result(tidy(exact * scale * sense))
        if reference.notation.symbolic and answer.quantity.kind not in ("share", "carry"):
            return "see the working"
        return numbers.decimal(Rational(f"{round(script.rights[index][0] * answer.scale / factor, 12):.9g}"))
