"""For full detail: the moment along every stretch of a member, and where it changes sign."""

from collections.abc import Mapping
from dataclasses import replace

from handcalc.figures.diagrams.diagram import draw_diagram
from handcalc.figures.inputs import Curve, LabelledValue, Mark
from handcalc.mechanics.statics.curves import Piece, Zero
from handcalc.model import Member
from handcalc.sheet import Notation, Sheet
from handcalc.steps.diagrams.curves import decimal_of, moment_curve
from handcalc.steps.diagrams.peaks import contraflexure, polynomial
from handcalc.trace.blocks import Table, row
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import ZERO
from handcalc.trace.text import Text, listed, text


def show_contraflexure(sheet: Sheet, moments: Mapping[Member, list[Piece]]) -> None:
    notation, problem, rows = sheet.notation, sheet.notation.problem, []
    zeros = {member: list(contraflexure(notation, pieces)) for member, pieces in moments.items()}
    for member, pieces in moments.items():
        for piece in pieces:
            reach = text(notation.numbers.datum(piece.start), " to ", notation.numbers.datum(piece.stop))
            places = [_place(sheet, zero) for own, zero in zeros[member] if own is piece]
            rows.append(row(problem.label(member.key), reach, polynomial(notation, piece), listed(places)))
    x = notation.name("x")
    head = (text("Member"), text(x), text("Bending moment"), text("Zero at ", x))
    caption = text("Moments and points of contraflexure, with ", x, " from the joint that is named first")
    sheet.add(Table(head, tuple(rows), "lllr", caption))

    def drawn() -> Drawings:
        curves = {m.key: _marked(notation, m, moments[m], [zero for _, zero in zeros[m]]) for m in moments}
        return draw_diagram(problem, curves, "The points of contraflexure.")

    if any(zeros.values()):
        sheet.draw(Drawings(drawn), "The points of contraflexure.")


def _place(sheet: Sheet, zero: Zero) -> Text:
    numbers = sheet.notation.numbers
    if zero.position is None:
        return text(numbers.result(decimal_of(zero.at)), " as drawn")
    unit = sheet.unit_of(zero.position, sheet.notation.units.length)
    return text(numbers.result(zero.position), unit and f"\u00a0{unit}")


def _marked(notation: Notation, member: Member, pieces: list[Piece], zeros: list[Zero]) -> Curve:
    marks = []
    for zero in zeros:
        position = None if zero.position is None else notation.numbers.result(zero.position)
        marks.append(Mark(zero.at, LabelledValue(0.0, ZERO), position))
    return replace(moment_curve(notation, member, pieces), marks=tuple(marks))
