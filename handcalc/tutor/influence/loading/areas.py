"""Areas under an influence line, each worked once."""

import itertools
from collections.abc import Iterator

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.influence.line import RIGHT_OF, Line
from handcalc.mechanics.influence.placing import Stretch, signed_stretches
from handcalc.mechanics.influence.question import Path
from handcalc.mechanics.statics.curves import Piece
from handcalc.sheet import Notation, Sheet
from handcalc.trace.formula import ONE, Bracket, Formula, Integral, Sum, Symbol, product, signed, total
from handcalc.trace.text import text

_CUBIC = 4
"""The count of its coefficients."""
_SIMPSON = (
    "Simpson's rule is exact on each curve: the area is a sixth of the base, "
    "times the sum of the end ordinates and four times the middle one."
)


def polynomial(notation: Notation, piece: Piece, x: Formula) -> Formula:
    terms = []
    for power, count in enumerate(piece.coefficients):
        if count != 0:
            terms.append(notation.multiple(count, x**power) if power else notation.numbers.result(count))
    return total(terms)


def as_factor(formula: Formula) -> Formula:
    return Bracket(formula) if isinstance(formula, Sum) else formula


def times(notation: Notation, *values: Expr) -> Formula:
    """(50)(2.667)"""
    return product(Bracket(notation.numbers.result(value)) for value in values)


def within(line: Line, start: Expr, stop: Expr) -> Iterator[Piece]:
    size = line.problem.estimate
    for piece in line.pieces:
        low, high = max(start, piece.start, key=size), min(stop, piece.stop, key=size)
        if piece.coefficients and size(tidy(high - low)) > 0:
            yield Piece(low, high, piece.coefficients)


class Areas:
    def __init__(
        self, sheet: Sheet, path: Path, line: Line, unit: str, earlier: "Areas | None" = None
    ) -> None:
        """`earlier` are those of another line on the same sheet, whose numbering goes on."""
        self._numbers: Iterator[int] = earlier._numbers if earlier else itertools.count(1)
        self._sheet, self._line, self._unit = sheet, line, unit
        self._has_simpson: bool = earlier._has_simpson if earlier else False
        self._worked: dict[Stretch, Symbol] = {}
        self._joints = path.xs
        self._crossings: list[Expr] = []

    def under(self, start: Expr, stop: Expr) -> list[Symbol]:
        """One for each part of one sign. Those that the page lacks so far are written."""
        size, found = self._line.problem.estimate, []
        for _, (left, right) in signed_stretches(self._line):
            part = max(start, left, key=size), min(stop, right, key=size)
            if size(tidy(part[1] - part[0])) > 0:
                if part not in self._worked:
                    self._worked[part] = self._work(*part)
                found.append(self._worked[part])
        return found

    def _work(self, start: Expr, stop: Expr) -> Symbol:
        notation = self._sheet.notation
        pieces = list(within(self._line, start, stop))
        if not self._has_simpson and any(2 < len(piece.coefficients) <= _CUBIC for piece in pieces):
            self._has_simpson = True
            self._sheet.say(_SIMPSON)
        for end in (start, stop):
            self._work_crossing(end)
        formula = self._triangle(pieces) or total(map(self._area, pieces))
        ends = [notation.numbers.result(x) for x in (start, stop)]
        lead = text("From ", notation.name("x"), " = ", ends[0], " to ", ends[1])
        name = notation.name("A", str(next(self._numbers)))
        return self._sheet.work(name, formula, self._unit, lead=lead)

    def _work_crossing(self, x: Expr) -> None:
        """Where a straight piece passes through zero between joints, as in a truss's cut panel."""
        notation, piece = self._sheet.notation, self._line.piece_at(x, RIGHT_OF)
        if not piece or len(piece.coefficients) != 2 or x in (piece.start, piece.stop, *self._crossings):
            return
        if piece.at(x) != 0 or x in self._joints:
            return
        self._crossings.append(x)
        write, sign = notation.numbers.result, -1 if notation.is_negative(piece.at(piece.start)) else 1
        first, last = sign * piece.at(piece.start), -sign * piece.at(piece.stop)
        share = times(notation, tidy(piece.stop - piece.start), first) / total([write(first), write(last)])
        name = notation.name("x", "0", primes=len(self._crossings) - 1)
        lead = "By similar triangles, the line is zero at"
        self._sheet.work(name, total([write(piece.start), share]), notation.units.length, lead=lead)

    def _triangle(self, pieces: list[Piece]) -> Formula | None:
        if len(pieces) != 2 or any(len(piece.coefficients) != 2 for piece in pieces):
            return None
        left, right = pieces
        height = left.at(left.stop)
        if (left.at(left.start), right.at(left.stop), right.at(right.stop)) != (S.Zero, height, S.Zero):
            return None
        return ONE / 2 * times(self._sheet.notation, tidy(right.stop - left.start), height)

    def _area(self, piece: Piece) -> Formula:
        notation = self._sheet.notation
        write, base = notation.numbers.result, tidy(piece.stop - piece.start)
        if len(piece.coefficients) > _CUBIC:
            x = notation.name("x")
            return Integral(
                as_factor(polynomial(notation, piece, x)), x, write(piece.start), write(piece.stop)
            )
        first, last = piece.at(piece.start), piece.at(piece.stop)
        sign = -1 if notation.is_negative(first + last) else 1
        if len(piece.coefficients) > 2:
            middle = piece.at(tidy((piece.start + piece.stop) / 2))
            sign = -1 if notation.is_negative(first + 4 * middle + last) else 1
            heights = total([write(sign * first), 4 * Bracket(write(sign * middle)), write(sign * last)])
            return signed(sign, product([ONE / 6, Bracket(write(base)), Bracket(heights)]))
        if first == last:
            return signed(sign, times(notation, base, sign * first))
        heights = total(write(sign * height) for height in (first, last))
        return signed(sign, product([ONE / 2, Bracket(write(base)), Bracket(heights)]))
