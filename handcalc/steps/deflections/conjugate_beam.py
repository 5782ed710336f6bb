"""A beam's movements as the shear and moment of its conjugate beam."""

from dataclasses import replace

from handcalc.figures.curvature import ConjugateJoint, Restraint, draw_conjugate
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.model import End
from handcalc.sheet import Sheet, not_zero, sum_with_sign, value
from handcalc.steps.deflections.beams.parts import Area, Parts
from handcalc.steps.deflections.beams.plan import Place, Run
from handcalc.steps.deflections.beams.supports import holds_up, support_rise, support_rotation
from handcalc.steps.deflections.beams.working import Working, is_long_formula
from handcalc.steps.deflections.way import Moved, Question
from handcalc.trace.drawing import Drawing, Drawings
from handcalc.trace.evaluation import unrounded
from handcalc.trace.formula import ZERO, Formula, Symbol, signed, total
from handcalc.trace.symbols import named
from handcalc.trace.text import listed_names, sentence, text

_AT_AN_END = {
    (True, True): (Restraint.FREE, "the fixed end {} becomes free"),
    (True, False): (Restraint.SIMPLE, "the end {} stays simply supported"),
    (False, True): (Restraint.GUIDED, "the guided end {} stays guided"),
    (False, False): (Restraint.FIXED, "the free end {} becomes fixed"),
}
_AT_A_CUT = {
    (True, True): "the fixed support {} becomes a gap",
    (True, False): "the inner support {} becomes a hinge, which carries this length as a pin does",
    (False, True): "the guide at {} becomes a joint that carries no shear",
    (False, False): "it is cut at {}, where the rest holds it as a fixed end does",
}
"""Where the real beam runs on beyond the length that is worked."""
_INSIDE = {
    (True, True): (Restraint.GAP, "the fixed support {} becomes a gap"),
    (True, False): (Restraint.HINGE, "the inner support {} becomes a hinge"),
    (False, True): (Restraint.SLIDER, "the guide at {} becomes a joint that carries no shear"),
    (False, False): (Restraint.NONE, ""),
}
_AT_A_HINGE = {
    True: (Restraint.SUPPORTED_HINGE, "the hinge on the support {} stays so"),
    False: (Restraint.SIMPLE, "the hinge {} becomes a support"),
}
"""Each by whether the real joint is held up, and held against rotation."""


def work(sheet: Sheet, question: Question) -> dict[str, Moved]:
    working = Working(sheet, question, "The conjugate beam method")
    shear, moment = _starred(named("V")), _starred(named("M"))
    why = sentence(
        "The conjugate beam carries {curvature} as its load, upward where the real beam sags. Its shear and "
        "moment are the real movements: {turn} and {rise}.",
        curvature=named("M") / named("EI"),
        turn=text(named("θ"), " = ", working.turned(shear)),
        rise=text(named("v"), " = ", moment),
    )
    working.begin("Deflection by the conjugate beam", why)
    parts = Parts(working)
    if working.plan.runs:
        restraints = _restraints(working)
        changes = "; ".join(words for _, words in _grouped(restraints).items() if words)
        moves = " A support's own movement is a couple or a force on it." * _has_given(working)
        sheet.say("From the real beam to the conjugate: ", changes, ".", moves)
        by_parts = [parts.drawing] * parts.are_drawn
        sheet.draw(Drawings(lambda: [_drawing(working, parts, restraints), *(draw() for draw in by_parts)]))
    parts.explain()
    found: dict[Coordinate, Formula] = {}
    for run in working.plan.runs:
        working.open(run)
        _Statics(working, parts, run, found).work()
    return working.close()


def _starred(name: Symbol) -> Symbol:
    """V*_A is `Vc_A` in Python."""
    return replace(name, name=name.name.replace(name.letter, f"{name.letter}c", 1), superscript="*")


def _sides(working: Working) -> dict[str, list[tuple[Run, int]]]:
    """The runs at each joint, each with the side of the joint that it lies on."""
    sides: dict[str, list[tuple[Run, int]]] = {}
    for run in sorted(working.plan.runs, key=lambda run: working.beam.at[run.start]):
        for left, right in working.beam.spans(run.start, run.stop):
            sides.setdefault(left, []).append((run, 1))
            sides.setdefault(right, []).append((run, -1))
    return sides


def _restraints(working: Working) -> dict[str, tuple[Restraint, str]]:
    beam, found = working.beam, {}
    for joint, sides in _sides(working).items():
        held = holds_up(beam, joint), Coordinate(joint, "rotation") in sides[0][0].segment.known
        if len(sides) == 1:
            restraint, words = _AT_AN_END[held]
            found[joint] = restraint, words if beam.is_outer(joint) else _AT_A_CUT[held]
        else:
            found[joint] = _AT_A_HINGE[held[0]] if beam.has_hinge(joint) else _INSIDE[held]
    return found


def _grouped(restraints: dict[str, tuple[Restraint, str]]) -> dict[str, str]:
    """The sentences, with simple supports said together."""
    simple = [joint for joint, kind in restraints.items() if kind == _AT_AN_END[True, False]]
    words = {
        joint: change.format(joint) for joint, (_, change) in restraints.items() if joint not in simple[1:]
    }
    if len(simple) > 1:
        words[simple[0]] = f"the ends {listed_names(simple)} stay simply supported"
    return words


def _given_at(working: Working, joint: str, run: Run) -> tuple[float, float]:
    """The slope and the deflection that a real support imposes, for the figure."""
    beam, samples = working.beam, working.notation.problem.samples
    turn = support_rotation(beam, joint) if Coordinate(joint, "rotation") in run.segment.known else ZERO
    rise = support_rise(beam, joint) if holds_up(beam, joint) else ZERO
    return working.turn * unrounded(turn, samples), unrounded(rise, samples)


def _has_given(working: Working) -> bool:
    return any(any(_given_at(working, joint, sides[0][0])) for joint, sides in _sides(working).items())


def _drawing(working: Working, parts: Parts, restraints: dict[str, tuple[Restraint, str]]) -> Drawing:
    beam, sketch = working.beam, working.plan.sketch
    joints, loads = [], []
    for joint, sides in _sides(working).items():
        names = (_starred(named(letter, joint)) for letter in "VM")
        shear, moment = zip(_given_at(working, joint, sides[0][0]), names, strict=True)
        joints.append(
            ConjugateJoint(beam.at[joint], restraints[joint][0], [s for _, s in sides], shear, moment)
        )
    for run in working.plan.runs:
        start, stop = beam.at[run.start], beam.at[run.stop]
        breaks = [beam.at[joint] for joint in beam.between(run.start, run.stop)[1:-1]]
        breaks += (start + beam.problem.estimate(term.at) for term in beam.moment(run.start, run.stop))
        places = [start + (stop - start) * step / 60 for step in range(61)]
        nudge = working.plan.margin
        places += (at + side * nudge for at in breaks for side in (-1, 1))
        inside = sorted(min(max(x, start + nudge), stop - nudge) for x in places)
        loads.append([complex(x, sketch.curvature(run.segment, x)) for x in inside])
    return draw_conjugate(loads, joints, parts.letters(), parts.width())


class _Statics:
    """Free bodies of the conjugate beam, each from a run's reference joint to a section."""

    def __init__(self, working: Working, parts: Parts, run: Run, found: dict[Coordinate, Formula]) -> None:
        """`found` is the conjugate shears and moments so far, by the movements that they are."""
        self._found = found
        self.working, self.parts, self.run, self.sheet = working, parts, run, working.sheet
        self.reference, self.notation = parts.references[run], working.notation

    def work(self) -> None:
        shear, moment = self._at_reference()
        working, parts, run = self.working, self.parts, self.run
        for place in run.places:
            if place.is_level and working.wanted(run, place):
                why = f"{working.peak(place)}, where the conjugate shear is zero"
                place = parts.level(run, place, shear, why) or place
            if place.x is None:
                continue
            for key in working.wanted(run, place):
                if place.label == self.reference:
                    found = shear if key.turns else moment
                elif key.turns:
                    loads = (signed(parts.heading(run, place), area.size) for area in self._loads(place))
                    found = self._work(key, total([shear, *loads]))
                else:
                    moments = parts.moments(self._loads(place))
                    found = self._work(key, total([moment, parts.along(shear, run, place.x), *moments]))
                working.find(key, working.turned(found) if key.turns else found)

    def _name(self, key: Coordinate) -> Symbol:
        label = self.notation.problem.label(End(key.joint, key.far)) if key.far else key.joint
        return _starred(self.notation.name("V" if key.turns else "M", label))

    def _work(self, key: Coordinate, formula: Formula) -> Formula:
        if key not in self._found:
            write = self.working.over_rigidity
            name = self.sheet.work(self._name(key), formula, write=write, repeats=is_long_formula(formula))
            self._found[key] = total(not_zero([name]))
        return self._found[key]

    def _given(self, movement: Coordinate) -> Formula:
        """A real movement that is known, as an action on the conjugate beam."""
        known = self.working.condition(self.run.segment, movement)
        if value(known) == 0:
            return ZERO
        key = self.working.rotation_key(self.run.segment, movement.joint) if movement.turns else movement
        return self._work(key, self.working.turned(known) if key.turns else known)

    def _at_reference(self) -> tuple[Formula, Formula]:
        """The conjugate shear and moment there. One that is unknown comes from moments about the far end."""
        run, parts, reference = self.run, self.parts, self.reference
        known = {key: self._given(key) for key in run.conditions}
        moment, shear = (known.get(Coordinate(reference, way)) for way in ("y", "rotation"))
        far = parts.far_condition(run)
        if far is None:
            assert shear is not None and moment is not None
            return shear, moment
        place = self.working.plan.joint(far.joint)
        why = f"Take moments about {far.joint} for the conjugate beam from {reference} to {far.joint}."
        loads = parts.moments(parts.areas(run, place, why))
        if shear is not None:
            unbalanced = total([known[far], -parts.along(shear, run, place.x), *(-load for load in loads)])
            return shear, self._work(Coordinate(reference, "y"), unbalanced)
        assert moment is not None
        terms = [term for term in (known[far], -moment, *(-load for load in loads)) if term != ZERO]
        unbalanced = sum_with_sign(parts.heading(run, place), terms)
        span = self.notation.numbers.datum(self.working.beam.distance(reference, far.joint))
        key = self.working.rotation_key(run.segment, reference)
        return self._work(key, ZERO if unbalanced == ZERO else unbalanced / span), moment

    def _loads(self, place: Place) -> list[Area]:
        name = self.parts.name_of(place)
        return self.parts.areas(self.run, place, f"Cut at {name}, and take the length from {self.reference}:")
