"""The thrust, normal force, radial shear and bending moment at a section of an arch."""

from math import isclose

from handcalc.algebra import Expr, square_root, tidy
from handcalc.basics.records import record
from handcalc.mechanics.results import ArchResults, Results
from handcalc.mechanics.statics.arches import bending_pieces, push_before
from handcalc.mechanics.statics.curves import Piece, net
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import Member, Problem, Sense
from handcalc.steps.diagrams.curves import extremes


@record
class SectionForces:
    """The forces to the right and upward on the part to the left of it, and the slope there."""

    push: Expr
    lift: Expr
    slope: Expr


class Arch:
    """`results` has the forces at its ends along its chord and square to it."""

    def __init__(self, problem: Problem, results: Results, member: Member, sense: Sense) -> None:
        assert member.rise is not None
        self.problem, self.member, self.hand = problem, member, handedness(problem, member)
        self.rise = member.rise
        self.shear = results.end_shears[member.key]
        self.tension = tidy(results.axial_forces[member.key] - results.ties.get(member.key, 0))
        moment = sense.convert(results.end_moments[member.key])
        self.pieces = bending_pieces(problem, member, moment, self.shear, self.tension)

    def section(self, piece: Piece, at: Expr) -> SectionForces:
        """The moment changes by what the two forces do as the section moves along the curve."""
        member, along = self.member, self.problem.along(self.member.key)
        bow = 4 * self.rise / member.length
        slope = tidy(net(self.problem, [along.y, bow, -2 * bow * at / member.length]) / along.x)
        push = tidy(self.hand * push_before(self.problem, member, self.shear, self.tension, piece.start))
        lift = net(self.problem, [piece.slope().at(at) / along.x, push * slope])
        return SectionForces(push, lift, slope)

    def moment(self, piece: Piece, at: Expr) -> Expr:
        return net(self.problem, [count * at**power for power, count in enumerate(piece.coefficients)])

    def forces(self, piece: Piece, at: Expr) -> tuple[Expr, Expr]:
        """The normal force, in tension, and the radial shear."""
        cut = self.section(piece, at)
        secant = square_root(tidy(1 + cut.slope**2), self.problem.samples)
        normal = net(self.problem, [-cut.push, -cut.lift * cut.slope])
        radial = net(self.problem, [cut.lift, -cut.push * cut.slope])
        return tidy(normal / secant), tidy(radial / secant)

    def summary(self) -> ArchResults:
        first = self.pieces[0]
        thrust = self.section(first, first.start).push
        peaks = extremes(self.problem, self.pieces)
        moments = [size for _, size in peaks if size != 0]
        placed = all(
            z.position is not None for piece in self.pieces for z in piece.slope().zeros(self.problem)
        )
        if not moments or not placed or any(tidy(size / moments[0]).free_symbols for size in moments):
            return ArchResults(thrust, None, None)
        estimate = self.problem.estimate
        most, least = max(moments, key=estimate), min(moments, key=estimate)
        sagging, hogging = most if estimate(most) > 0 else None, least if estimate(least) < 0 else None

        def places(peak: Expr | None) -> tuple[Expr, ...]:
            tied = (at for at, size in peaks if peak is not None and isclose(estimate(size), estimate(peak)))
            return tuple(dict.fromkeys(tied))

        return ArchResults(thrust, sagging, hogging, places(sagging), places(hogging))
