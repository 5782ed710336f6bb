"""The lines that every way for a beam writes alike: known movements, results, roots and the comparison."""

from collections.abc import Sequence
from dataclasses import replace
from math import factorial

from handcalc.algebra import Add, Expr, Pow, S, add_up, tidy
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.curves import Piece, trimmed
from handcalc.model import End
from handcalc.sheet import Notation, Sheet, displacement_name, value
from handcalc.steps.deflections.beams.beam import Beam
from handcalc.steps.deflections.beams.plan import Place, Plan, Run
from handcalc.steps.deflections.beams.sketch import Segment
from handcalc.steps.deflections.beams.supports import (
    anchor_for,
    holds_up,
    movement_along,
    support_rise,
    support_rotation,
)
from handcalc.steps.deflections.beams.terms import Term
from handcalc.steps.deflections.directions import direction_of
from handcalc.steps.deflections.temperature import work_free_curvature
from handcalc.steps.deflections.way import Moved, Question
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Formula, Symbol, signed, terms_of
from handcalc.trace.text import Finding, Text, Words, listed, text

_SHORT_FORMULA = 16
"""In nodes. A longer one goes straight to its values, since the page has given its general form."""


def is_long_formula(formula: Formula) -> bool:
    return len(list(formula.walk())) > _SHORT_FORMULA


class Working:
    def __init__(self, sheet: Sheet, question: Question, way: str) -> None:
        self.sheet, self.notation, self.question = sheet, sheet.notation, question
        self.beam = Beam(sheet.notation, question.results, way)
        self.plan = Plan(self.beam, question.targets)
        self.turn = self.notation.sense.convert(1)
        """A slope, which is positive anticlockwise, times this is a rotation."""
        self._known: dict[Coordinate, Symbol] = {}
        self._stated: set[Coordinate] = set()
        self._bows: dict[Expr, Symbol] = {}

    def begin(self, title: str, *why: Words) -> None:
        reference, rigidity = self.notation.reference, text()
        if reference and reference.value is not None:
            size = self.notation.numbers.datum(reference.value)
            rigidity = text(" Here ", reference, " = ", size, f"\u00a0{self.notation.units.moment}².")
        self.sheet.begin("deflection", title, text(*why, rigidity) if self.plan.runs else "")

    def open(self, run: Run) -> None:
        """Names the length if it is not the whole beam, and works any support's movement that it needs."""
        if len(self.beam.between(run.start, run.stop)) < len(self.beam.joints):
            self.sheet.head(f"From {run.start} to {run.stop}")
        for condition in run.conditions:
            self.condition(run.segment, condition)

    def rotation_key(self, segment: Segment, label: str) -> Coordinate:
        """At a hinge, it is that of this segment's own end."""
        joints = segment.joints
        if label not in (joints[0], joints[-1]) or not self.beam.has_hinge(label):
            return Coordinate(label, "rotation")
        return Coordinate(label, "rotation", joints[1] if label == joints[0] else joints[-2])

    def condition(self, segment: Segment, movement: Coordinate) -> Symbol:
        """One that the segment knows. A support's is worked here, if it is not zero."""
        key = self.rotation_key(segment, movement.joint) if movement.turns else movement
        if key not in self._known:
            formula = (support_rotation if key.turns else support_rise)(self.beam, key.joint)
            if formula == ZERO:
                self._known[key] = self.notation.valued(displacement_name(self.notation, key), S.Zero)
            else:
                name, why = displacement_name(self.notation, key), "as its support moves"
                direction = direction_of(self.notation, key, self.sheet.value_of(formula))
                note = text(direction, ", " if direction else "", why)
                write = self.notation.numbers.datum
                self._known[key] = self.sheet.work(name, formula, self._unit(key), note, write=write)
                self._stated.add(key)
        return self._known[key]

    def wanted(self, run: Run, place: Place) -> list[Coordinate]:
        """The movements of a place that are still to be worked, its rotation first."""
        keys = [self.rotation_key(run.segment, place.label)] * place.is_asked + [Coordinate(place.label, "y")]
        given = run.segment.known
        return [key for key in keys if key not in self._known and key._replace(far="") not in given]

    def find(self, key: Coordinate, formula: Formula, filled: Formula | None = None) -> Symbol:
        """Works a movement, and returns it as later lines put it in: over EI."""
        notation, size = self.notation, self.sheet.value_of(formula)
        filled = put_in(formula) if filled is None else filled
        is_answer = any(key.joint == place.label for place in self.plan.places.values())
        found = (self.sheet.key if is_answer else self.sheet).work(
            displacement_name(notation, key),
            formula,
            self._unit(key),
            direction_of(notation, key, size),
            filled=filled,
            then=None if key.direction == "x" else notation.over_rigidity(size),
            write=notation.numbers.coefficient,
            repeats=filled != formula and is_long_formula(formula),
        )
        self.sheet.rule(found, terms_of, formula)
        self._known[key] = found
        self._stated.add(key)
        return replace(found, stands_for=notation.over_rigidity(size))

    def _unit(self, key: Coordinate) -> str:
        return "rad" if key.turns else self.notation.units.length

    def bow(self, span: End) -> Symbol:
        """The curvature from a change of temperature, which is worked the first time."""
        problem, size = self.notation.problem, self.beam.bow(span)
        if size not in self._bows:
            self._bows[size] = work_free_curvature(self.sheet, problem, problem.member(span))
        return self._bows[size]

    def level_place(
        self, run: Run, place: Place, origin: str, heading: int, slope: Sequence[Term]
    ) -> tuple[Place, Symbol] | None:
        """Solves for the x, from `origin`, at which the terms cancel. None if no formula gives it."""
        problem, start = self.notation.problem, self.beam.x[origin]
        orders = range(1 + max((term.power for term in slope), default=0))
        counts = [add_up(term.derivative(n, S.Zero) / factorial(n) for term in slope) for n in orders]
        piece = Piece(S.Zero, 2 * self.beam.distance(run.start, run.stop), trimmed(counts))
        near = heading * (place.at - self.beam.at[origin])
        zeros = [zero for zero in piece.zeros(problem) if abs(zero.at - near) < 1e3 * self.plan.margin]
        if not zeros:
            return None
        # The root is written as the question's own place is, which may be a tidier form of it.
        root = zeros[0].position if place.x is None else tidy(heading * (place.x - start))
        if root is None:
            return None
        key = self.rotation_key(run.segment, place.label)
        self._known.setdefault(key, self.notation.valued(displacement_name(self.notation, key), S.Zero))
        self._stated.add(key)
        x = self.notation.valued(self.notation.name("x"), root, self.notation.numbers.datum)
        return replace(place, x=tidy(start + heading * root)), x

    def state_root(self, equation: Formula, x: Symbol) -> None:
        assert x.stands_for is not None
        unit = self.sheet.unit_of(value(x), self.notation.units.length)
        lines = self.sheet.flowing()
        lines.equate(equation, ZERO)
        lines.equate(x, x.stands_for, self.length(value(x)), unit=unit)

    def peak(self, place: Place) -> str:
        """Opens the sentence that finds a level point."""
        if place.is_asked or place.joint:
            return f"The deflection peaks at {place.label}"
        return f"The deflection has a peak in {self.notation.problem.label(self.plan.span_at(place.at))}"

    def close(self) -> dict[str, Moved]:
        moved = {written: self._moved(place) for written, place in self.plan.places.items()}
        for target in self.question.targets:
            if target.is_largest:
                self._compare(self.plan.places[target.written])
        return moved

    def _moved(self, place: Place) -> Moved:
        segments = self.plan.segments_at(place)
        keys = [Coordinate(place.label, "y"), *(self.rotation_key(each, place.label) for each in segments)]
        found = [self.condition(s, k) for s, k in zip([segments[0], *segments], keys, strict=True)]
        for key, name in zip(keys, found, strict=True):
            if key not in self._stated:
                self._stated.add(key)
                self.sheet.note(name, ZERO)
                self.sheet.key.equate(name, ZERO, note="held by its support", finds=name)
        rise, *turns = map(value, found)
        before = {"rotation": turns[0]} if tidy(turns[0] - turns[-1]) != 0 else {}
        return Moved({"x": self._along(place), "y": rise, "rotation": turns[-1]}, before)

    def _along(self, place: Place) -> Expr:
        key, formula = Coordinate(place.label, "x"), movement_along(self.beam, place.x)
        if formula == ZERO:
            return S.Zero
        if key not in self._known:
            anchor = anchor_for(self.beam, place.x)
            is_first = not any(each.direction == "x" for each in self._known)
            if is_first and anchor != place.joint:
                self.sheet.say(
                    f"Along the beam, {place.label} moves as {anchor} does, and by the stretch between them: "
                    "each length times its strain from its mean tension, temperature or misfit."
                )
            self.find(key, formula)
        return value(self._known[key])

    def _compare(self, largest: Place) -> None:
        beam, notation, searched = self.beam, self.notation, self.plan.searched
        own = self._known[Coordinate(largest.label, "y")]
        others = []
        for rival in self.plan.rivals:
            key = Coordinate(rival.label, "y")
            if rival.joint and holds_up(beam, rival.joint):
                self.condition(self.plan.segments_at(rival)[0], key)
            if key in self._known:
                others.append(self._known[key])
        if largest.is_level and not others and len(searched) == len(beam.joints):
            return
        sizes = [abs(notation.problem.estimate(value(name))) for name in (own, *others)]
        relation = "no smaller" if any(size > sizes[0] * (1 - 1e-9) for size in sizes[1:]) else "larger"
        words: Text = text(own, Finding(" is the greatest deflection"))
        if others:
            words += text(Finding(f": it is {relation} in size than "), listed(others))
        if len(searched) < len(beam.joints):
            words += text(Finding(", and " if others else ": "))
            words += text(
                Finding(f"the deflected shape shows none greater outside {searched[0]} to {searched[-1]}")
            )
        self.sheet.say(words, ".")

    def length(self, size: Expr) -> Formula:
        return self._notation_for(size).numbers.datum(size)

    def over_rigidity(self, size: Expr) -> Formula:
        return self._notation_for(size).over_rigidity(size)

    def _notation_for(self, size: Expr) -> Notation:
        """On the way to a result, a value such as (15 − √33)L/16 is a decimal."""
        notation = self.notation
        is_clumsy = size.atoms(Add) and any(not power.exp.is_Integer for power in size.atoms(Pow))
        return (
            replace(notation, digits=replace(notation.numbers, longest_fraction=0)) if is_clumsy else notation
        )

    def turned(self, slope: Formula) -> Formula:
        """A slope as a rotation, or a rotation as a slope."""
        return signed(self.turn, slope)
