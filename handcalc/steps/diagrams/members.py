"""A straight member's shear, moment, axial force and deflection, as curves to draw."""

from dataclasses import replace
from itertools import pairwise

from handcalc.algebra import Expr
from handcalc.figures.inputs import Curve, LabelledValue, Mark
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import Piece, deflections, moment_terms, pieces_of, tension_pieces
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import Member
from handcalc.sheet import Notation, value
from handcalc.steps.diagrams.curves import decimal_of, moment_side, points_of, shift_of
from handcalc.steps.diagrams.peaks import Section, sections_of
from handcalc.steps.diagrams.span_moments import SpanMoments
from handcalc.trace.formula import Formula, Symbol, signed

_STEPS = 24

_EndNames = tuple[Formula, Formula]


class MemberPlots:
    """Making one works its lines of `spans`. The curves wait until they are drawn."""

    def __init__(self, notation: Notation, results: Results, member: Member, spans: SpanMoments) -> None:
        self.results, self.member = results, member
        self.notation, self.problem = notation, notation.problem
        self.hand = handedness(self.problem, member)
        anticlockwise = self.notation.sense.convert(results.end_moments[member.key])
        self.terms = moment_terms(self.problem, member, anticlockwise, results.end_shears[member.key])
        self.pieces = pieces_of(self.problem, member, self.terms)
        self.tensions = tension_pieces(self.problem, member, results.axial_forces[member.key])
        self.sections = [] if member.bar else sections_of(notation, self.pieces)
        self.span_moments = spans.work(member, self.sections)

    @property
    def is_axially_loaded(self) -> bool:
        return any(piece.coefficients for piece in self.tensions)

    def _mark(self, at: Expr, size: Expr, side: int, label_sign: int | None, name: Formula | None) -> Mark:
        """With no `label_sign`, the label is the magnitude."""
        sampled = self.problem.estimate(size)
        sign = label_sign or (-1 if sampled < 0 else 1)
        label = self.notation.numbers.result(sign * size)
        shown = LabelledValue(side * sampled, label, name and signed(sign, name))
        return Mark(self.problem.estimate(at), shown)

    def _stepped(
        self, pieces: list[Piece], label_sign: int | None, side: int, ends: _EndNames, both_sides: bool = True
    ) -> Curve:
        """Values at the ends, and on both sides of each jump or else just beyond it."""
        first, last = pieces[0], pieces[-1]
        values: list[tuple[Expr, Expr, Formula | None]] = [(first.start, first.at(first.start), ends[0])]
        for before, after in pairwise(pieces):
            if before.at(before.stop) != after.at(before.stop):
                marked = (before, after) if both_sides else (after,)
                values += [(before.stop, piece.at(before.stop), None) for piece in marked]
        values.append((last.stop, last.at(last.stop), ends[1]))
        marks = [self._mark(at, size, side, label_sign, name) for at, size, name in values if size != 0]
        return Curve(points_of(self.problem, pieces, side, _STEPS), tuple(marks), side)

    def shear_curve(self) -> Curve:
        start, end = (self.notation.of_end("V", end) for end in self.member.ends)
        return self._stepped([piece.slope() for piece in self.pieces], self.hand, 1, (start, -end))

    def tension_curve(self) -> Curve:
        pieces = self.tensions
        start, end = (self.notation.of_end("N", end) for end in self.member.ends)
        constant = len({p.coefficients for p in pieces}) == 1 and len(pieces[0].coefficients) < 2
        return self._stepped(pieces, 1, self.hand, (start, start if constant else end))

    def moment_curve(self) -> Curve:
        notation, pieces = self.notation, self.pieces
        side = moment_side(notation, self.member)
        label_sign = 1 if self.problem.is_beam else None
        start, end = (
            signed(notation.sense.convert(self.hand), notation.of_end("M", end)) for end in self.member.ends
        )
        curve = self._stepped(pieces, label_sign, side, (-start, end), both_sides=False)
        marks = list(curve.marks)
        for section, moment in zip(self.sections, self.span_moments, strict=True):
            marks += self._section_marks(section, moment, side, label_sign)
        return replace(curve, marks=tuple(sorted(marks, key=lambda mark: mark.at)))

    def _section_marks(
        self, section: Section, moment: Symbol | None, side: int, label_sign: int | None
    ) -> list[Mark]:
        if moment is None:
            at, size = decimal_of(section.where.at), decimal_of(section.moment(self.notation))
        else:
            at, size = section.where.position, value(moment)
            if size == 0:
                return []
        is_placed = moment is None or section.zero_shear
        position = self.notation.numbers.result(at) if is_placed else None
        return [replace(self._mark(at, size, side, label_sign, moment), position=position)]

    def deflected(self) -> list[tuple[float, float, float]]:
        problem, length = self.problem, self.problem.estimate(self.member.length)
        places = [length * step / _STEPS for step in range(_STEPS + 1)]
        bows = deflections(problem, self.member, self.terms, places)
        across = complex(*problem.across(self.member.key).estimate(problem.samples))
        near, far = (shift_of(problem, self.results, joint) for joint in self.member.key)
        chord = (near + (far - near) * at / length for at in places)
        moved = (shift + bow * across for shift, bow in zip(chord, bows, strict=True))
        return [(at, shift.real, shift.imag) for at, shift in zip(places, moved, strict=True)]
