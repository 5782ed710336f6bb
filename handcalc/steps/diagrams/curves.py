"""A member's polynomials as a curve to draw, whichever forces they come from."""

from collections.abc import Iterable

from handcalc.algebra import Expr, Rational
from handcalc.figures.inputs import Curve, LabelledValue, Mark
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import Piece, value_at
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import Member, Problem
from handcalc.sheet import Notation
from handcalc.trace.drawing import Point


def moment_side(notation: Notation, member: Member) -> int:
    """1 if a sagging moment is drawn on the left, walking from the member's start, and otherwise −1."""
    return handedness(notation.problem, member) * (-1 if notation.style.moment_side == "tension" else 1)


def decimal_of(number: float) -> Expr:
    return Rational(f"{number:.12g}")


def shift_of(problem: Problem, results: Results, joint: str) -> complex:
    return complex(*(problem.estimate(results.displacements[joint][way]) for way in "xy"))


def peaks(problem: Problem, piece: Piece) -> list[Expr]:
    """The places inside a piece at which it is level."""
    return [zero.position for zero in piece.slope().zeros(problem) if zero.position is not None]


def extremes(problem: Problem, pieces: list[Piece]) -> list[tuple[Expr, Expr]]:
    """Each place at which a piece can be greatest or least, with its value there."""
    return [
        (at, piece.at(at)) for piece in pieces for at in (piece.start, *peaks(problem, piece), piece.stop)
    ]


def points_of(
    problem: Problem, pieces: list[Piece], side: int, steps: int, *, bowed: bool = False
) -> tuple[Point, ...]:
    """A straight piece needs only its ends, unless the member that it is drawn on is `bowed`."""
    points = []
    for piece in pieces:
        counts = piece.sampled(problem)
        start, stop = problem.estimate(piece.start), problem.estimate(piece.stop)
        parts = steps if bowed or len(counts) > 2 else 1
        places = (start + (stop - start) * part / parts for part in range(parts + 1))
        points += [(x, side * value_at(counts, x)) for x in places]
    return tuple(points)


def marks_of(notation: Notation, values: Iterable[tuple[Expr, Expr]], side: int) -> tuple[Mark, ...]:
    """One for each (place, value) whose value is not zero."""
    estimate = notation.problem.estimate
    return tuple(
        Mark(estimate(at), LabelledValue(side * estimate(size), notation.numbers.result(size)))
        for at, size in dict.fromkeys(values)
        if size != 0
    )


def moment_curve(notation: Notation, member: Member, pieces: list[Piece], steps: int = 20) -> Curve:
    """With its values marked at the ends, the kinks and the peaks."""
    side = moment_side(notation, member)
    points = points_of(notation.problem, pieces, side, steps, bowed=member.rise is not None)
    return Curve(points, marks_of(notation, extremes(notation.problem, pieces), side))
