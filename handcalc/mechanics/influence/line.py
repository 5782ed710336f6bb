"""An influence line as exact polynomials in x, and the extreme values that loads give on it."""

from collections.abc import Iterable
from dataclasses import field
from functools import cached_property
from itertools import pairwise

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.mechanics.statics.curves import Piece, Zero, trimmed
from handcalc.model import Problem

LEFT_OF, RIGHT_OF = -1, 1
_DECIMALS = 10
"""Ordinates that agree to so many are equal, and the first from the left stands for them."""


@record
class Line:
    """It is zero off the path."""

    problem: Problem = field(compare=False, repr=False)
    """For its sample values, which put places in order."""
    pieces: tuple[Piece, ...]
    """From left to right with no gaps. Each is in the path's x, and not in the distance from its start."""

    @property
    def length(self) -> Expr:
        return self.pieces[-1].stop

    @property
    def breaks(self) -> tuple[Expr, ...]:
        """The ends of the pieces, with both ends of the path."""
        return (self.pieces[0].start, *(piece.stop for piece in self.pieces))

    @property
    def is_straight(self) -> bool:
        return all(len(piece.coefficients) <= 2 for piece in self.pieces)

    def _gap(self, first: Expr, second: Expr) -> float:
        return self.problem.estimate(tidy(second - first))

    def piece_at(self, x: Expr, side: int = 0) -> Piece | None:
        """Just `LEFT_OF` or `RIGHT_OF` x. With no side: just right, except at the path's right end."""
        for piece in self.pieces:
            past, short = self._gap(piece.start, x), self._gap(x, piece.stop)
            if (past > 0 and short >= 0) if side == LEFT_OF else (past >= 0 and short > 0):
                return piece
        return self.pieces[-1] if not side and self._gap(x, self.length) == 0 else None

    def at(self, x: Expr, side: int = 0) -> Expr:
        piece = self.piece_at(x, side)
        return S.Zero if piece is None else piece.at(x)

    def jumps_at(self, x: Expr) -> bool:
        """Within the path."""
        left, right = self.piece_at(x, LEFT_OF), self.piece_at(x, RIGHT_OF)
        return bool(left and right and tidy(left.at(x) - right.at(x)) != 0)

    def area(self, start: Expr | None = None, stop: Expr | None = None) -> Expr:
        """With its sign. The whole of it, by default."""
        parts = []
        for piece in self.pieces:
            low = piece.start if start is None or self._gap(start, piece.start) >= 0 else start
            high = piece.stop if stop is None or self._gap(piece.stop, stop) >= 0 else stop
            if self._gap(low, high) > 0:
                powers = enumerate(piece.coefficients, 1)
                parts += [count * (high**n - low**n) / n for n, count in powers]
        return add_up(parts)

    @cached_property
    def zeros(self) -> tuple[Zero, ...]:
        """Where it changes sign within a piece."""
        return tuple(zero for piece in self.pieces for zero in piece.zeros(self.problem))

    @cached_property
    def peaks(self) -> tuple[Zero, ...]:
        """Where it turns within a piece."""
        return tuple(zero for piece in self.pieces for zero in piece.slope().zeros(self.problem))

    @cached_property
    def outermost(self) -> tuple[tuple[Piece, Expr], ...] | None:
        """The piece and the x of the greatest ordinate, and of the least. None, if symbols hide a peak."""
        places = []
        for piece in self.pieces:
            peaks = [zero.position for zero in piece.slope().zeros(self.problem)]
            if None in peaks:
                return None
            places += [(piece, x) for x in (piece.start, *peaks, piece.stop)]
        sizes = [round(self.problem.estimate(piece.at(x)), _DECIMALS) for piece, x in places]
        return places[sizes.index(max(sizes))], places[sizes.index(min(sizes))]

    def merged(self) -> "Line":
        """With neighbours that are one polynomial made one piece."""
        pieces = [self.pieces[0]]
        for piece in self.pieces[1:]:
            if piece.coefficients == pieces[-1].coefficients:
                pieces[-1] = Piece(pieces[-1].start, piece.stop, piece.coefficients)
            else:
                pieces.append(piece)
        return Line(self.problem, tuple(pieces))


def straight_between(start: Expr, first: Expr, stop: Expr, last: Expr) -> Piece:
    """The piece whose ordinates are `first` at `start` and `last` at `stop`."""
    slope = tidy((last - first) / (stop - start))
    return Piece(start, stop, trimmed((tidy(first - slope * start), slope)))


def line_through(problem: Problem, points: Iterable[tuple[Expr, Expr]]) -> Line:
    """Straight between each (x, ordinate) and the next. Two at one x are a jump."""
    pairs = ((left, right) for left, right in pairwise(points) if left[0] != right[0])
    return Line(problem, tuple(straight_between(*left, *right) for left, right in pairs))


@record
class Extreme:
    size: Expr
    section: Expr | None = None
    """The x of the section, or of the support. A bar has none, nor has a section off the path."""
    load_at: Expr | None = None
    """The x of the first-listed axle, or of a udl's left end. None where a udl covers the worst parts."""
    is_reversed: bool = False
    """The train runs the other way round, so the first-listed axle is on the right."""
    is_rounded: bool = False
    """It lies at a root with no tidy closed form, so its values are decimals."""


@record
class Extremes:
    """In the algebraic sense, with the permanent loads included."""

    greatest: Extreme
    least: Extreme
