"""The lines of the solution at which a student's working left it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from handcalc.basics.records import record
from handcalc.methods import METHODS
from handcalc.steps.method import Stage
from handcalc.trace.blocks import Block, Equation, Figure, Heading, Table, lines_of
from handcalc.trace.formula import Formula
from handcalc.trace.placement import USUAL
from handcalc.trace.steps import Step
from handcalc.trace.text import text
from handcalc.tutor.marking.equilibrium import unsatisfied
from handcalc.tutor.marking.marks import Marks
from handcalc.tutor.marking.quantities import Answer
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.slips.entry import Slip

_PREFIXES = {
    "fixed": "FEM",
    "stiffness": "k",
    "share": "DF",
    "chord": "ψ",
    "moment": "M",
    "shear": "V",
    "axial": "N",
    "torque": "T",
}
_OF_JOINTS = {"rotation": "θ", "vertical": "R", "horizontal": "H", "couple": "M"}
_TABLE_STEPS = ("distribution-factors", "distribution")
_LONGEST_EXCERPT = 14


@record
class Excerpt:
    reference: Reference
    marks: Marks
    best: tuple[Slip, ...]

    def step(self) -> Step | None:
        first, convention = self.marks.first_wrong, self.marks.convention
        if first is None:
            return None
        sign = convention.of_rotations
        for method in self._methods(first):
            steps = self.reference.worked(sign, method=method).trace.steps
            places = chain(
                self._of_slip(steps), self._of_equation(steps, first), self._of_answer(steps, first)
            )
            if found := next(places, None):
                step, blocks = found
                worded = (b for b in blocks if not isinstance(b, Figure) and not b.placement.summary)
                kept = tuple(worded)[:_LONGEST_EXCERPT]
                signs = f" Moments here are {sign} positive." if convention.bending else ""
                title = step.title[:1].lower() + step.title[1:]
                return Step("marks", f"The right step: {title}", text(step.why, signs), kept)
        return None

    def _methods(self, first: Answer) -> list[str]:
        of_table = any(slip.steps[0] in _TABLE_STEPS for slip in self.best[:1])
        if not of_table and first.quantity.kind not in ("stiffness", "share", "carry"):
            return [self.reference.method]
        tabular = [method for method in METHODS if Stage.DISTRIBUTION_FACTORS in method.stages]
        names = [method.name for method in tabular if method.applies(self.reference.problem)]
        return [*names, self.reference.method]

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
                if blocks := named[0] if named else _fixed_ends_of(step, slip.heading) or list(step.blocks):
                    yield step, blocks

    def _of_equation(self, steps: tuple[Step, ...], first: Answer) -> Iterator[tuple[Step, list[Block]]]:
        """The first that their values of the unknowns do not satisfy."""
        script = self.marks.script
        for rule in unsatisfied(script, script.answers.index(first))[:1]:
            yield from ((step, list(step.blocks)) for step in steps if step.kind == rule.kind)

    def _of_place(self, steps: tuple[Step, ...], name: str) -> Iterator[tuple[Step, list[Block]]]:
        """The lines for both sides of a jump."""
        for step in (step for step in steps if step.kind in ("section", "deflection")):
            own = [b for b in step.blocks if any(f"{each}_".startswith(f"{name}_") for each in _found_by(b))]
            if own:
                yield step, list(step.blocks) if len(step.blocks) <= _LONGEST_EXCERPT else own

    def _of_answer(self, steps: tuple[Step, ...], answer: Answer) -> Iterator[tuple[Step, list[Block]]]:
        notation, quantity = self.reference.notation, answer.quantity
        if quantity.side:
            yield from self._of_place(steps, self.reference.places.name_on_page(quantity))
            return
        if quantity.kind in _PREFIXES:
            place = notation.problem.label(quantity.end) if quantity.far else quantity.near
            name = notation.name(_PREFIXES[quantity.kind], place).name
        elif quantity.kind in _OF_JOINTS:
            name = notation.name(_OF_JOINTS[quantity.kind], quantity.near).name
        else:
            name = quantity.near
        for step in steps:
            for part in _parts(step):
                places = [i for i, block in enumerate(part) if name in _found_by(block)]
                if places:
                    yield step, part if len(part) <= _LONGEST_EXCERPT else part[places[0] : places[0] + 1]


def _found_by(block: Block) -> list[str]:
    own = () if isinstance(block, Equation) else getattr(block, "finds", ())
    return [name.name for name in (*(line.finds for line in lines_of(block)), *own) if name]


def _fixed_ends_of(step: Step, member: str) -> list[Block]:
    """The lines in a member's rows of the table of loads, each in the fullest form that the step has."""
    names, owner = set[Formula](), text()
    tables = (block for block in step.blocks if isinstance(block, Table))
    for table in (each for each in tables if any(row.sketch for row in each.rows)):
        for row in table.rows:
            owner = row.cells[0] or owner
            if owner == text(member):
                names |= {line.sides[0] for line in lines_of(replace(table, rows=(row,)))}
    fullest: dict[Formula, Equation] = {}
    for line in (line for block in step.blocks for line in lines_of(block) if line.sides[0] in names):
        fullest[line.sides[0]] = max(fullest.get(line.sides[0], line), line, key=lambda each: len(each.sides))
    return [replace(line, placement=USUAL) for line in fullest.values()]


def _parts(step: Step) -> list[list[Block]]:
    parts: list[list[Block]] = []
    for block in step.blocks:
        if isinstance(block, Heading) or not parts:
            parts.append([])
        parts[-1].append(block)
    return parts
