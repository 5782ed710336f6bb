"""The sections of a member that matter: under its loads, at its peaks, and where the moment is zero."""

from collections.abc import Iterator
from itertools import pairwise

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.records import record
from handcalc.mechanics.statics.curves import Piece, Zero, value_at
from handcalc.sheet import Notation
from handcalc.trace.formula import Formula, signed, total


@record
class Section:
    """A section inside a member, and the piece of the moment curve that reaches it from the start."""

    piece: Piece
    where: Zero
    peak: bool
    zero_shear: bool
    """It lies where the shear passes through zero, and not at a load."""

    jump: Expr = S.Zero
    """What a couple at the section adds."""
    under_load: bool = False

    def moment(self, notation: Notation) -> float:
        return value_at(self.piece.sampled(notation.problem), self.where.at)

    def is_crest(self, notation: Notation) -> bool:
        """The moment grows towards it, and does not dip."""
        before = (notation.problem.estimate(self.piece.start) + 99 * self.where.at) / 100
        approaching = value_at(self.piece.sampled(notation.problem), before)
        return self.peak and abs(approaching) <= abs(self.moment(notation)) * (1 + 1e-12)


def sections_of(notation: Notation, pieces: list[Piece]) -> list[Section]:
    problem = notation.problem
    found = [Section(piece, zero, True, True) for piece in pieces for zero in piece.slope().zeros(problem)]
    for before, after in pairwise(pieces):
        at = before.stop
        left, right = before.slope().at(at), after.slope().at(at)
        flat = left == 0 and len(before.coefficients) > 2 and len(after.coefficients) > 2
        if left != right or flat or before.at(at) != after.at(at):
            reverses = problem.estimate(left) * problem.estimate(right) < 0
            peak = flat or reverses or (left == 0) != (right == 0)
            jump = tidy(after.at(at) - before.at(at))
            where = Zero(problem.estimate(at), at)
            found.append(Section(before, where, peak, zero_shear=False, jump=jump, under_load=left != right))
    return sorted(found, key=lambda section: section.where.at)


def contraflexure(notation: Notation, pieces: list[Piece]) -> Iterator[tuple[Piece, Zero]]:
    problem = notation.problem
    for piece, after in zip(pieces, [*pieces[1:], None], strict=True):
        yield from ((piece, zero) for zero in piece.zeros(problem))
        at = piece.stop
        vanishes = after and piece.at(at) == 0 and after.at(at) == 0
        if after and vanishes and problem.estimate(piece.slope().at(at) * after.slope().at(at)) > 0:
            yield piece, Zero(problem.estimate(at), at)


def polynomial(notation: Notation, piece: Piece, letter: str = "x") -> Formula:
    x, numbers = notation.name(letter), notation.numbers
    terms = []
    for power, count in enumerate(piece.coefficients):
        sign = -1 if notation.is_negative(count) else 1
        if count != 0:
            size, inverse = numbers.coefficient(sign * count), 1 / (sign * count)
            runs_on = inverse.is_Integer and 1000 % inverse != 0
            terms.append(
                signed(sign, size if not power else x**power / int(inverse) if runs_on else size * x**power)
            )
    return total(terms)
