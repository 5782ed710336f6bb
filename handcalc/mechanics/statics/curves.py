"""Shear, bending moment and axial force along a member as piecewise polynomials, and where they are zero."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import comb
from typing import TYPE_CHECKING

from handcalc.algebra import Expr, Rational, S, add_up, count_ops, factors, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.imposed import free_curvature
from handcalc.mechanics.statics.forces import handedness
from handcalc.mechanics.statics.macaulay import Macaulay, force_terms, sagging_terms
from handcalc.model import Member, Problem

if TYPE_CHECKING:
    from handcalc.model.members.haunched import Haunch

_CLOSE = 1e-9
_DUST = 1e-12
_LONGEST_POSITION = 30
"""In operations. The moment at a place that takes more to write would fill a page."""


@record
class Zero:
    """Where a curve changes sign. `position` is None if only the sample values can say."""

    at: float
    position: Expr | None


@record
class Piece:
    """A polynomial in the distance from the member's start, lowest power first and without leading zeros."""

    start: Expr
    stop: Expr
    coefficients: tuple[Expr, ...]

    def at(self, position: Expr) -> Expr:
        return _polynomial_at(self.coefficients, position)

    def slope(self) -> "Piece":
        counts = tuple(power * count for power, count in enumerate(self.coefficients))
        return Piece(self.start, self.stop, tuple(map(tidy, counts[1:])))

    def area_over(self, haunch: "Haunch | None", length: Expr, power: int) -> Expr:
        """Its integral, over this power of the depth if it is in a haunch of a member so long."""
        if haunch:
            return haunch.integral(self.coefficients, length, power, self.start, self.stop)
        return add_up(c * (self.stop**n - self.start**n) / n for n, c in enumerate(self.coefficients, 1))

    def sampled(self, problem: Problem) -> list[float]:
        return [problem.estimate(count) for count in self.coefficients]

    def zeros(self, problem: Problem) -> list[Zero]:
        """Strictly inside the piece."""
        start, stop = problem.estimate(self.start), problem.estimate(self.stop)
        margin = _CLOSE * stop
        found = crossings(self.sampled(problem), start, stop)
        inside = (at for at in found if start + 1e3 * margin < at < stop - 1e3 * margin)
        return [Zero(at, self.position_of(problem, at)) for at in inside]

    def position_of(self, problem: Problem, at: float) -> Expr | None:
        """The zero that is `at` for the sample values: exact if it is simple, and otherwise a decimal."""
        if len(self.coefficients) == 2:
            position = tidy(-self.coefficients[0] / self.coefficients[1])
            return position if position.is_number or count_ops(position) <= _LONGEST_POSITION else None
        scale = self.stop.as_coeff_Mul()[1] if self.stop.free_symbols else S.One
        scaled = [count * scale**power for power, count in enumerate(self.coefficients)]
        if any(count.free_symbols and tidy(count / scaled[-1]).free_symbols for count in scaled) or (
            scaled[-1].free_symbols and any(count != 0 and count.is_number for count in scaled)
        ):
            return None
        share = at / problem.estimate(scale)
        simple = Rational(*Fraction(share).limit_denominator(1000).as_integer_ratio()) * scale
        close = abs(problem.estimate(simple) - at) <= _CLOSE * at
        return simple if close and self.at(simple) == 0 else Rational(f"{share:.15g}") * scale


@lru_cache(maxsize=4096)
def _polynomial_at(coefficients: tuple[Expr, ...], position: Expr) -> Expr:
    return add_up(count * position**power for power, count in enumerate(coefficients))


def cut_at_haunches(problem: Problem, member: Member, piece: Piece) -> "list[tuple[Piece, Haunch | None]]":
    """Each part of the piece, with the haunch that it lies in."""
    if not member.haunches:
        return [(piece, None)]
    from handcalc.model.members.haunched import stretches_of

    parts = stretches_of(member, piece.start, piece.stop, problem.estimate)
    return [(Piece(start, stop, piece.coefficients), haunch) for start, stop, haunch in parts]


def net(problem: Problem, terms: Sequence[Expr]) -> Expr:
    """Their sum, or zero if only dust is left, as at a root that is placed to 15 figures."""
    total = add_up(terms)
    if total == 0:
        return total
    size = sum(abs(problem.estimate(term)) for term in terms)
    # A sum of unlike symbols may vanish at the sample values alone.
    is_one_term = not any(part.is_Add and part.free_symbols for part, _ in factors(total)[1])
    is_dust = is_one_term and abs(problem.estimate(total)) < _DUST * size
    return S.Zero if is_dust else total


def trimmed(coefficients: Sequence[Expr]) -> tuple[Expr, ...]:
    degree = max((n for n, count in enumerate(coefficients) if count != 0), default=-1)
    return tuple(coefficients[: degree + 1])


def value_at(coefficients: Sequence[float], x: float) -> float:
    return sum(count * x**power for power, count in enumerate(coefficients))


def crossings(coefficients: list[float], start: float, stop: float) -> list[float]:
    if len(coefficients) < 2:
        return []
    slope = [power * count for power, count in enumerate(coefficients)][1:]
    dust = 1e-12 * value_at([abs(count) for count in coefficients], stop)
    found = []
    for low, high in pairwise([start, *crossings(slope, start, stop), stop]):
        first, last = value_at(coefficients, low), value_at(coefficients, high)
        if first * last < 0 and min(abs(first), abs(last)) > dust:
            for _ in range(56):
                middle = (low + high) / 2
                low, high = (middle, high) if value_at(coefficients, middle) * first > 0 else (low, middle)
            found.append(low)
    return found


def moment_terms(problem: Problem, member: Member, moment: Expr, shear: Expr) -> list[Macaulay]:
    """Sagging is positive. `moment` is anticlockwise and `shear` along `across`, both at the start."""
    ends = [Macaulay(-handedness(problem, member) * moment, S.Zero, 0), Macaulay(shear, S.Zero, 1)]
    return [*ends, *sagging_terms(problem, member, problem.loads_on(member))]


def tension_pieces(problem: Problem, member: Member, tension: Expr) -> list[Piece]:
    loads = force_terms(problem, problem.loads_on(member), problem.along(member.key.other))
    return [piece.slope() for piece in pieces_of(problem, member, [Macaulay(tension, S.Zero, 1), *loads])]


def pieces_of(problem: Problem, member: Member, terms: Sequence[Macaulay]) -> list[Piece]:
    places = sorted({S.Zero, member.length, *(term.position for term in terms)}, key=problem.estimate)
    counts = [S.Zero] * (1 + max((term.power for term in terms), default=0))
    pieces = []
    for start, stop in pairwise(places):
        for size, position, power in terms:
            if position == start:
                for n in range(power + 1):
                    counts[n] = tidy(counts[n] + size * comb(power, n) * (-position) ** (power - n))
        pieces.append(Piece(start, stop, trimmed(counts)))
    return pieces


def deflections(
    problem: Problem, member: Member, terms: Sequence[Macaulay], places: list[float]
) -> list[float]:
    """From the chord, along `across`, at the sample values. The last place is the member's far end."""
    rigidities = (member.flexural_rigidity, member.shear_rigidity)
    bending, shearing = (0.0 if r is None else 1 / problem.estimate(r) for r in rigidities)
    bow = -handedness(problem, member) * problem.estimate(free_curvature(problem, member))
    sampled = [(problem.estimate(size), problem.estimate(at), power) for size, at, power in terms]

    def from_tangent(x: float) -> float:
        acting = [(size * (x - at) ** n, x - at, n) for size, at, n in sampled if x >= at]
        bent = sum(moment * arm**2 / ((n + 1) * (n + 2)) for moment, arm, n in acting)
        return bent * bending - sum(moment for moment, _, n in acting if n) * shearing + bow * x**2 / 2

    def moment(x: float) -> float:
        return bending * sum(size * (x - at) ** n for size, at, n in sampled if x >= at)

    if member.haunches:
        from handcalc.mechanics.statics.haunches import sampled_offsets

        offsets = sampled_offsets(member, moment, bow, places)
    else:
        offsets = [from_tangent(x) for x in places]
    return [offset - offsets[-1] * x / places[-1] for x, offset in zip(places, offsets, strict=True)]
