"""The step that draws the line, and works the ordinates that its figure shows between the breaks."""

from collections.abc import Iterator

from handcalc.algebra import Expr
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Line
from handcalc.mechanics.influence.question import Question
from handcalc.mechanics.statics.curves import Piece
from handcalc.sheet import Notation, Sheet
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import ZERO, Formula, total
from handcalc.trace.text import text
from handcalc.tutor.influence.wording import name_of


def show_line(sheet: Sheet, question: Question, line: Line) -> None:
    notation = sheet.notation
    sheet.begin("influence-line", "The line")
    name, unit = name_of(notation, question.effect), notation.units.length * question.effect.is_moment
    if not any(piece.coefficients for piece in line.pieces):
        sheet.key.say(name, " is zero wherever the load stands.")
        return
    worked = 0
    for x in dict.fromkeys(question.load_at.values()):
        for piece, side in _pieces_at(line, x):
            worked += 1
            lead = text(f"With the load {side} ", notation.name("x"), " = ", notation.numbers.datum(x), ":")
            formula = _put_in(notation, piece, x)
            sheet.key.work(notation.name("η", str(worked)), formula, unit, lead=lead, factor=not unit)

    def drawings() -> Drawings:
        from handcalc.tutor.influence.breslau import displaced_shape
        from handcalc.tutor.influence.pictures import line_drawing

        return line_drawing(notation, question, line, displaced_shape(question, notation.style))

    caption = text(
        "Released and moved by one unit, the structure takes the shape of the line for ", name, "."
    )
    sheet.key.draw(
        Drawings(lambda: list(drawings())),
        caption,
        f" Ordinates are in {unit}." * bool(unit and not notation.symbolic),
    )


def _pieces_at(line: Line, x: Expr) -> Iterator[tuple[Piece, str]]:
    sides = {LEFT_OF: "just left of", RIGHT_OF: "just right of"} if line.jumps_at(x) else {0: "at"}
    for side, words in sides.items():
        piece = line.piece_at(x, side)
        assert piece
        yield piece, words


def _put_in(notation: Notation, piece: Piece, x: Expr) -> Formula:
    at, write = notation.valued(notation.name("x"), x, notation.numbers.datum), notation.numbers.coefficient
    powers = [(n, count) for n, count in enumerate(piece.coefficients) if count != 0]
    return (
        total(notation.times(count, at**n) if n else write(count) for n, count in powers) if powers else ZERO
    )
