"""A beam's movements by the two moment-area theorems."""

from handcalc.algebra import tidy
from handcalc.figures.curvature import Tangent, draw_tangents
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import Sheet, not_zero
from handcalc.steps.deflections.beams.parts import Area, Parts
from handcalc.steps.deflections.beams.plan import Place, Run
from handcalc.steps.deflections.beams.supports import holds_rotation, holds_up
from handcalc.steps.deflections.beams.working import Working
from handcalc.steps.deflections.way import Moved, Question
from handcalc.trace.drawing import Drawing, Drawings
from handcalc.trace.formula import ZERO, Formula, Symbol, signed, total
from handcalc.trace.symbols import named
from handcalc.trace.text import sentence


def work(sheet: Sheet, question: Question) -> dict[str, Moved]:
    working = Working(sheet, question, "The moment-area method")
    why = sentence(
        "From left to right the tangent turns anticlockwise by the area of the {curvature} diagram (first "
        "theorem). A point Q lies above the tangent at P by {t}, the moment about Q of the area between "
        "them (second theorem).",
        curvature=named("M") / named("EI"),
        t=named("t", "Q/P"),
    )
    working.begin("Deflection by moment-area", why)
    parts = Parts(working)
    if parts.are_drawn:
        sheet.draw(Drawings(lambda: [parts.drawing(), _tangents(working, parts)]))
    parts.explain()
    for run in working.plan.runs:
        working.open(run)
        _Tangent(working, parts, run).work()
    return working.close()


def _deviation_name(working: Working, place: Place, reference: str) -> Symbol:
    return working.notation.name("t", f"{place.label}/{reference}")


def _tangents(working: Working, parts: Parts) -> Drawing:
    beam, sketch, tangents = working.beam, working.plan.sketch, []
    for run, reference in parts.references.items():
        far, segment = parts.far_condition(run), run.segment
        places = [working.plan.joint(far.joint)] if far else []
        places += [p for p in run.places if p.x is not None and Coordinate(p.joint, "y") not in segment.known]
        start, stop, at = beam.at[run.start], beam.at[run.stop], beam.at[reference]
        steps = (start + (stop - start) * step / 60 for step in range(61))
        tangents.append(
            Tangent(
                curve=[complex(x, sketch.y(segment, x)) for x in steps],
                touch=complex(at, sketch.y(segment, at)),
                slope=sketch.slope(segment, at),
                deviations=[
                    (complex(p.at, sketch.y(segment, p.at)), _deviation_name(working, p, reference))
                    for p in places
                    if p.label != reference
                ],
                levels=[complex(p.at, sketch.y(segment, p.at)) for p in run.places if p.is_level],
            )
        )
    letters = parts.letters()
    held = {at: holds_rotation(beam, j) for j, at in letters.items() if j in beam.at and holds_up(beam, j)}
    return draw_tangents(tangents, letters, held, parts.width())


class _Tangent:
    """The tangent at a run's reference joint, from which its places are reached."""

    def __init__(self, working: Working, parts: Parts, run: Run) -> None:
        self.working, self.parts, self.run, self.sheet = working, parts, run, working.sheet
        self.reference = parts.references[run]
        self._deviations: dict[str, Symbol] = {}

    def work(self) -> None:
        rise, slope = self._place_tangent()
        working, parts, run = self.working, self.parts, self.run
        for place in run.places:
            if place.is_level and working.wanted(run, place):
                why = f"{working.peak(place)}, where the tangent is level: the area from {self.reference} "
                why += "is zero" if slope == ZERO else f"cancels the slope at {self.reference}"
                place = parts.level(run, place, slope, why) or place
            if place.x is None:
                continue
            for key in working.wanted(run, place):
                if key.turns:
                    sign = working.turn * parts.heading(run, place)
                    turned = (signed(sign, area.size) for area in self._areas(place))
                    working.find(key, total([working.turned(slope), *turned]))
                else:
                    deviation = not_zero([self._deviation(place)])
                    working.find(key, total([rise, parts.along(slope, run, place.x), *deviation]))

    def _place_tangent(self) -> tuple[Formula, Formula]:
        """Its height at the reference and its slope, from the known movements."""
        working, run, reference = self.working, self.run, self.reference
        known = {key: total(not_zero([working.condition(run.segment, key)])) for key in run.conditions}
        rise, turn = (known.get(Coordinate(reference, way)) for way in ("y", "rotation"))
        far = self.parts.far_condition(run)
        if far is None:
            assert rise is not None and turn is not None
            lie = "is level" if turn == ZERO else "has a known slope"
            self.sheet.say(f"The tangent at {reference} {lie}, so the movements are measured from it.")
            return rise, working.turned(turn)
        place = self.working.plan.joint(far.joint)
        fixes = "slope" if turn is None else "height"
        why = f"The deviation at {far.joint}, whose deflection is known, gives the {fixes} of the tangent at "
        self.parts.areas(run, place, why, f"{reference}.")
        deviation = total(not_zero([self._deviation(place)]))
        if turn is not None:
            slope = working.turned(turn)
            height = total([known[far], -self.parts.along(slope, run, place.x), -deviation])
            return total(not_zero([working.find(Coordinate(reference, "y"), height)])), slope
        assert rise is not None
        sign = working.turn * self.parts.heading(run, place)
        gained = total(signed(sign, term) for term in (known[far], -rise, -deviation))
        span = working.notation.numbers.datum(tidy(working.beam.distance(reference, far.joint)))
        key = working.rotation_key(run.segment, reference)
        return rise, working.turned(
            total(not_zero([working.find(key, ZERO if gained == ZERO else gained / span)]))
        )

    def _areas(self, place: Place) -> list[Area]:
        return self.parts.areas(self.run, place, f"Between {self.reference} and {self.parts.name_of(place)}:")

    def _deviation(self, place: Place) -> Symbol:
        if place.label not in self._deviations:
            name = _deviation_name(self.working, place, self.reference)
            moment = total(self.parts.moments(self._areas(place)))
            write = self.working.over_rigidity
            self._deviations[place.label] = self.sheet.work(name, moment, write=write, repeats=True)
        return self._deviations[place.label]
