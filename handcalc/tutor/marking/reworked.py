"""A student's quantities in the rules of a working: what is this one, given those values of theirs?

    for each in reworked(reference, sign):           # with every shortcut first, and with none last
        each.book                                    # the Rulebook, anticlockwise
        each.readings(Quantity("moment", "B", "A"))  # [Form({"M_BA": 1.0})]
        each.quantity_of("theta_B")                  # Quantity("rotation", "B"), for an unknown
        theirs = each.given({Quantity("fixed", "B", "C"): 70.0})    # a Reworking
        each.values(Quantity("vertical", "B"), theirs)              # [R_B], and any other fair reading

Values are those of `Script.value`: at the samples, and anticlockwise. `follow_through.py` tries every route.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement
from handcalc.mechanics.kinematics.storeys import by_storey
from handcalc.model import End
from handcalc.sheet import Unknowns
from handcalc.steps.method import Method
from handcalc.trace.forms import Form, Unworkable, Value, number
from handcalc.trace.reworking import Reworking, Rulebook
from handcalc.trace.rulebook import worked
from handcalc.tutor.marking.answers.conventions import sagging_sign
from handcalc.tutor.marking.quantities import ON_THE_WAY, Kind, Quantity
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.workings import Working

_LETTERS: dict[Kind, tuple[str, ...]] = {
    "moment": ("M",), "bending": ("M",), "couple": ("M",), "shear": ("V",), "axial": ("N",), "torque": ("T",),
    "vertical": ("R",), "horizontal": ("H",), "chord": ("ψ",), "rotation": ("θ",), "x": ("u",),
    "y": ("v", "Δ"), "deflection": ("v", "Δ", "u"),
}  # fmt: skip
_SAME = 1e-5


def reworked(
    reference: Reference, sign: str = "anticlockwise", method: Method | None = None
) -> list["Reworked"]:
    """For the student's likeliest method, unless one is given. No trace is worked until it is wanted.

    `sign` is the student's sense of rotation. It matters only to a name of the method's own, such as X_1.
    """
    return [Reworked(reference, working, sign) for working in reference.workings(method)]


class Reworked:
    def __init__(self, reference: Reference, working: Working, sign: str) -> None:
        self.reference, self.working, self.sign = reference, working, sign
        self._readings: dict[Quantity, list[Form]] = {}

    @property
    def book(self) -> Rulebook:
        return self.working.book

    @cached_property
    def ours(self) -> Reworking:
        """With nothing changed."""
        return Reworking(self.book)

    def readings(self, quantity: Quantity) -> list[Form]:
        """Each thing that the name could fairly stand for, in the book's names. There may be none.

        A fixed-end moment is the plain one, then the modified one, then that with settlements.
        """
        if quantity not in self._readings:
            self._readings[quantity] = list(self._find(quantity))
        return self._readings[quantity]

    def quantity_of(self, name: str) -> Quantity:
        """What a student would call one of the book's unknowns."""
        for naming in self._namings:
            for unknown, symbol in naming.names.items():
                if symbol.name == name and unknown.joint in self.reference.problem.joints:
                    far = unknown.far or naming.kinematics.measured_from.get(unknown, "")
                    return Quantity(unknown.direction, unknown.joint, far)
        return Quantity("other", name)

    def values(self, quantity: Quantity, reworking: Reworking) -> list[float]:
        """One for each reading, or none if the reworking has no answer."""
        try:
            return [number(worked(form, reworking.value)) for form in self.readings(quantity)]
        except Unworkable:
            return []

    def replacements(self, values: Mapping[Quantity, float], reading: int = 0) -> dict[str, Value]:
        """Each value stands for the reading that it is nearest to.

        A fixed-end moment that is none of them is taken for the `reading` with that index, or for its last.
        """
        replaced: dict[str, Value] = {}
        for quantity, value in values.items():
            if not (ours := self.values(quantity, self.ours)):
                continue
            index = min(range(len(ours)), key=lambda index: abs(ours[index] - value))
            if quantity.kind == "fixed" and abs(ours[index] - value) > 0.01 * abs(value):
                index = min(reading, len(ours) - 1)
            form = self.readings(quantity)[index]
            name = next((name for name in reversed([*form.terms]) if name not in replaced), None)
            if name:
                rest = Form(
                    {other: count for other, count in form.terms.items() if other != name}, form.constant
                )
                solved = (value - rest) * (1 / form[name])
                replaced[name] = solved if solved.terms else solved.constant
        return replaced

    def given(self, values: Mapping[Quantity, float], reading: int = 0) -> Reworking:
        return self.reworking(self.replacements(values, reading))

    def reworking(self, replaced: Mapping[str, Value]) -> Reworking:
        """What was found from the unknowns, such as an end moment, is not put back in their equations."""
        earlier = {name: value for name, value in replaced.items() if name not in self._after_unknowns}
        if len(earlier) == len(replaced):
            return Reworking(self.book, replaced)
        solved = Reworking(self.book, earlier)
        with suppress(Unworkable):
            replaced = {name: solved.value(name) for name in self.book.unknowns} | dict(replaced)
        return Reworking(self.book, replaced)

    @cached_property
    def _after_unknowns(self) -> set[str]:
        unknowns = set(self.book.unknowns)
        in_equations = set[str]().union(*map(self.book.sources, unknowns)) - unknowns
        return {name for name in in_equations if self.book.sources(name) & unknowns}

    def _find(self, quantity: Quantity) -> Iterator[Form]:
        """A result is known by its name and its value, since a page may use one name for two things."""
        rules = self.book.rules
        if quantity.kind in ON_THE_WAY:
            names = self.working.names_on_the_way(quantity)
            if quantity.kind == "stiffness" and names[0][0] not in rules:
                names = self.working.names_on_the_way(Quantity("stiffness", *quantity.end.other))
            yield from (Form({name: float(sign)}) for name, sign in names if name in rules)
            return
        forms = [Form({name: 1.0}) for name in self._names(quantity) if name in rules]
        jump, dust = self.reference.jump(quantity), 1e-9 * self.reference.largest(quantity.kind)
        for right in self.reference.right_values(quantity, self.sign):
            for form in self._candidates(quantity, forms, jump):
                with suppress(Unworkable):
                    if (
                        abs(number(worked(form, self.ours.value)) - right)
                        <= _SAME * abs(right) + dust + 1e-15
                    ):
                        yield form
                        break

    def _candidates(self, quantity: Quantity, forms: list[Form], jump: float) -> Iterator[Form]:
        if (
            self.working.method.works_in_sagging
            and quantity.kind in ("bending", "couple")
            and not quantity.side
        ):
            for name in (f"M_{quantity.near}", f"Msag_{quantity.near}"):
                if name in self.book.unknowns:
                    end = self.reference.problem.ends_at(quantity.near)[0]
                    sign = sagging_sign(self.reference.problem, end) if quantity.kind == "couple" else 1
                    yield Form({name: float(sign)})
        if quantity.kind == "bending" and not quantity.side:
            problem = self.reference.problem
            for end in problem.ends_at(quantity.near):
                moments = self.readings(Quantity("moment", *end))
                yield from (sagging_sign(problem, end) * form for form in moments)
        yield from forms
        yield from self._in_unknowns(quantity)
        yield from (-form for form in forms)
        yield from (form + jump for form in forms if jump)

    def _names(self, quantity: Quantity) -> Iterator[str]:
        notation, (kind, joint, far, side) = self.reference.notation, quantity
        if side:
            stem = self.reference.places.name_on_page(quantity)
            yield from (
                name for name in self.book.rules if f"{name.replace('#', '_')}_".startswith(f"{stem}_")
            )
        elif kind == "other":
            yield from (found.name for found in self.reference.in_working(joint, self.sign))
        elif kind == "peak":
            yield notation.of_end("M", notation.problem.member(quantity.end).key, suffix="max").name
        elif far and kind != "x":
            either_way = kind in ("axial", "chord", "torque")
            for end in (quantity.end, quantity.end.other)[: 1 + either_way]:
                yield from (notation.of_end(letter, end).name for letter in _LETTERS[kind])
        elif not far:
            yield from (notation.name(letter, joint).name for letter in _LETTERS[kind])
            symmetry = self.working.ideal and self.working.ideal.symmetry
            if symmetry and kind in ("rotation", "x", "y") and joint not in symmetry.half.joints:
                with suppress(KeyError):
                    image = symmetry.mirror.of(notation.problem.ends_at(joint)[0]).near
                    yield from (notation.name(letter, image).name for letter in _LETTERS[kind])

    @cached_property
    def _namings(self) -> list[Unknowns]:
        """Sways may be measured from the floor below or from the ground, and called Δ or u."""
        notation, ideal = self.reference.notation, self.working.ideal
        plain = ideal.kinematics if ideal else self.reference.kinematics
        namings = [Unknowns(notation, by_storey(plain)), Unknowns(notation, plain)]
        return [*namings, Unknowns(notation, plain, by_joint=True)]

    def _in_unknowns(self, quantity: Quantity) -> Iterator[Form]:
        if quantity.side or quantity.kind not in ("x", "y", "deflection", "chord", "rotation"):
            return
        estimate = self.reference.problem.estimate
        for naming in self._namings:
            for moved in _movements(naming.kinematics, quantity):
                terms = {
                    naming.names[unknown].name: estimate(count) for unknown, count in moved.terms.items()
                }
                if terms and terms.keys() <= self.book.rules.keys():
                    form = Form(terms, estimate(moved.constant))
                    yield from (form, -form) if quantity.kind == "deflection" else (form,)


def _movements(kinematics: Kinematics, quantity: Quantity) -> Iterator[Movement]:
    kind, joint, far, _ = quantity
    with suppress(KeyError):  # a shortcut has cut it off
        if kind == "chord":
            yield kinematics.chord_rotation(kinematics.problem.member(End(joint, far)))
        if kind == "rotation":
            yield kinematics[Coordinate(joint, "rotation", far)]
        if kind in ("y", "deflection"):
            yield kinematics[Coordinate(joint, "y")]
        if kind == "x" and far:
            yield kinematics[Coordinate(joint, "x")] - kinematics[Coordinate(far, "x")]
        if kind in ("x", "deflection"):
            yield kinematics[Coordinate(joint, "x")]
