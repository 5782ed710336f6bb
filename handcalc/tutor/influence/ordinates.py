"""The step that draws the line, and works the ordinates that its figure shows between the breaks."""

from collections.abc import Iterator

from handcalc.algebra import Expr
from handcalc.mechanics.influence.line import Line
from handcalc.mechanics.influence.question import Question
from handcalc.mechanics.statics.curves import Piece
from handcalc.sheet import Notation, Sheet
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula, signed, total, whole
from handcalc.trace.text import text
from handcalc.tutor.influence.wording import name_of, sides_in_words

_SHORT_DIVISOR = 99


def show_line(sheet: Sheet, question: Question, line: Line) -> None:
    notation = sheet.notation
    sheet.begin("influence-line", "The line")
    name, unit = name_of(notation, question.effect), notation.units.length * question.effect.is_moment
    if not any(piece.coefficients for piece in line.pieces):
        sheet.key.say(name, " is zero wherever the load stands.")
        return
    for number, (piece, x, words) in enumerate(_places(question, line), 1):
        at = notation.valued(notation.name("x"), x)
        lead = text(words, " ", notation.name("x"), " = ", notation.numbers.result(x))
        formula = _polynomial(notation, piece, at)
        sheet.key.work(notation.name("y", str(number)), formula, unit, lead=lead, factor=not unit)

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


def _places(question: Question, line: Line) -> Iterator[tuple[Piece, Expr, str]]:
    """Those that are asked for, and the peaks that no break exceeds. Each has the words that lead to it."""
    for x in dict.fromkeys(question.load_at.values()):
        for side, words in sides_in_words(line, x).items():
            piece = line.piece_at(x, side)
            assert piece
            yield piece, x, f"With the load {words}"
    for piece, x in line.outermost or ():
        if x not in (piece.start, piece.stop, *question.load_at.values()):
            yield piece, x, "The slope is zero at"


def _polynomial(notation: Notation, piece: Piece, x: Formula) -> Formula:
    terms = []
    for power, count in enumerate(piece.coefficients):
        if count != 0 and not power:
            terms.append(notation.numbers.coefficient(count))
        elif count.is_Rational and (count.q <= _SHORT_DIVISOR or abs(count.p) == 1) and 1000 % count.q:
            top = whole(abs(count.p)) * x**power
            terms.append(signed(-1 if count < 0 else 1, top / count.q))
        elif count != 0:
            terms.append(notation.multiple(count, x**power))
    return total(terms)
