"""The step that draws shear force, bending moment, axial force and the deflected shape."""

from dataclasses import replace
from itertools import pairwise

from handcalc.algebra import Expr, Rational
from handcalc.figures.diagrams.diagram import draw_diagram
from handcalc.figures.inputs import Curve, LabelledValue, Mark
from handcalc.figures.movement import draw_deflected
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import (
    Piece,
    Zero,
    deflections,
    moment_terms,
    pieces_of,
    tension_pieces,
)
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import End, Member
from handcalc.sheet import Sheet, value
from handcalc.sheet.phrases import sample_values
from handcalc.steps.diagrams.arches import ArchPlots
from handcalc.steps.diagrams.curves import moment_side, points_of, shift_of
from handcalc.steps.diagrams.peaks import Section, contraflexure, polynomial, sections_of, work_sections
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.formula import ZERO, Formula, Symbol, signed
from handcalc.trace.text import Text, text

_STEPS = 24

_EndNames = tuple[Formula, Formula]


def show_diagrams(sheet: Sheet, results: Results) -> None:
    notation, elevations = sheet.notation, sheet.framework.elevations
    sheet.begin(
        "diagrams", "Diagrams", "Tension is positive." if notation.problem.is_truss else _conventions(sheet)
    )
    if notation.symbolic:
        sheet.say(
            "The shapes are drawn for ",
            sample_values(notation),
            ". A label in symbols holds for other values too; a plain number holds for these alone.",
        )
    for name, plane in elevations.items():
        if name:
            sheet.head(f"Beam {name}")
        _draw_results(sheet.about(plane), results)


def _draw_results(sheet: Sheet, results: Results) -> None:
    notation, problem = sheet.notation, sheet.notation.problem
    bending = [member for member in problem.members if not member.bar]
    plots: dict[Member, _MemberPlots | ArchPlots] = {
        member: (_MemberPlots if member.rise is None else ArchPlots)(sheet, results, member)
        for member in problem.members
    }
    moments = {member.key: plots[member].moment_curve() for member in bending}
    if zeros := [line for member in bending for line in plots[member].zero_rows]:
        x = notation.name("x")
        head = (text("Member"), text("Bending moment nearby"), text("Zero at ", x))
        caption = text("Points of contraflexure, with ", x, " from the joint that is named first")
        sheet.extra.add(Table(head, tuple(zeros), "llr", caption))
    shears = {member.key: plots[member].shear_curve() for member in bending}
    tensions = {member.key: plot.tension_curve() for member, plot in plots.items()}
    units, side = notation.units, notation.style.moment_side
    pair = sheet if problem.is_beam else sheet.flowing()
    _show_diagram(pair, shears, "Shear force" if problem.is_plain else "Radial shear", units.force)
    _show_diagram(pair, moments, "Bending moment", units.moment, f", drawn on the {side} side", signs=False)
    if not problem.is_beam or not _is_zero(tensions):
        name = "Axial force" if problem.is_plain else "Normal force"
        _show_diagram(sheet.extra if bending else sheet, tensions, name, units.force, ", tension positive")
    shapes = {member.key: plot.deflected() for member, plot in plots.items()}
    if any(x or y for shape in shapes.values() for _, x, y in shape):
        sheet.extra.draw(
            draw_deflected(problem, shapes, "The deflected shape."), "The deflected shape, exaggerated."
        )


def _is_zero(curves: dict[End, Curve]) -> bool:
    return not any(ordinate for curve in curves.values() for _, ordinate in curve.points)


def _show_diagram(
    sheet: Sheet, curves: dict[End, Curve], name: str, unit: str, convention: str = "", *, signs: bool = True
) -> None:
    if not _is_zero(curves):
        drawing = draw_diagram(sheet.notation.problem, curves, f"{name} diagram.", signs=signs)
        in_unit = "" if sheet.notation.symbolic else f" ({unit})"
        sheet.draw(drawing, f"{name}{in_unit}{convention}.")
    elif curves:
        sheet.say(f"The {name.lower()} is zero everywhere.")


def _conventions(sheet: Sheet) -> str:
    sagging = (
        "sags the beam"
        if sheet.framework.has_only_beams
        else "stretches a member's underside, or a column's left face"
    )
    apart = "Each beam is drawn in its own elevation. " if len(sheet.framework.elevations) > 1 else ""
    return (
        f"{apart}Along a member, a bending moment is positive if it {sagging}, "
        "and a shear force is positive if it turns a short piece clockwise."
    )


class _MemberPlots:
    def __init__(self, sheet: Sheet, results: Results, member: Member) -> None:
        self.sheet, self.results, self.member = sheet, results, member
        self.notation, self.problem = sheet.notation, sheet.notation.problem
        self.hand = handedness(self.problem, member)
        anticlockwise = self.notation.sense.convert(results.end_moments[member.key])
        self.terms = moment_terms(self.problem, member, anticlockwise, results.end_shears[member.key])
        self.pieces = pieces_of(self.problem, member, self.terms)
        self.zero_rows: list[Row] = []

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
        return Curve(points_of(self.problem, pieces, side, _STEPS), tuple(marks))

    def shear_curve(self) -> Curve:
        start, end = (self.notation.of_end("V", end) for end in self.member.ends)
        return self._stepped([piece.slope() for piece in self.pieces], self.hand, 1, (start, -end))

    def tension_curve(self) -> Curve:
        pieces = tension_pieces(self.problem, self.member, self.results.axial_forces[self.member.key])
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
        sections = sections_of(notation, pieces)
        worked = work_sections(self.sheet, self.results, self.member, sections)
        for section, moment in zip(sections, worked, strict=True):
            marks += self._section_marks(section, moment, side, label_sign)
        label = self.problem.label(self.member.key)
        for piece, zero in contraflexure(notation, pieces):
            position = None if zero.position is None else notation.numbers.result(zero.position)
            marks.append(Mark(zero.at, LabelledValue(0.0, ZERO), position))
            self.zero_rows.append(row(label, polynomial(notation, piece), self._place(zero)))
        return replace(curve, marks=tuple(sorted(marks, key=lambda mark: mark.at)))

    def _section_marks(
        self, section: Section, moment: Symbol | None, side: int, label_sign: int | None
    ) -> list[Mark]:
        if moment is None:
            at, size = _decimal(section.where.at), _decimal(section.moment(self.notation))
        else:
            at, size = section.where.position, value(moment)
            if size == 0:
                return []
        position = self.notation.numbers.result(at) if moment is None or section.peak else None
        return [replace(self._mark(at, size, side, label_sign, moment), position=position)]

    def _place(self, zero: Zero) -> Text:
        numbers = self.notation.numbers
        if zero.position is None:
            return text(numbers.result(_decimal(zero.at)), " as drawn")
        unit = self.sheet.unit_of(zero.position, self.notation.units.length)
        return text(numbers.result(zero.position), unit and f"\u00a0{unit}")

    def deflected(self) -> list[tuple[float, float, float]]:
        problem, length = self.problem, self.problem.estimate(self.member.length)
        places = [length * step / _STEPS for step in range(_STEPS + 1)]
        bows = deflections(problem, self.member, self.terms, places)
        across = complex(*problem.across(self.member.key).estimate(problem.samples))
        near, far = (shift_of(problem, self.results, joint) for joint in self.member.key)
        chord = (near + (far - near) * at / length for at in places)
        moved = (shift + bow * across for shift, bow in zip(chord, bows, strict=True))
        return [(at, shift.real, shift.imag) for at, shift in zip(places, moved, strict=True)]


def _decimal(number: float) -> Expr:
    return Rational(f"{number:.12g}")
