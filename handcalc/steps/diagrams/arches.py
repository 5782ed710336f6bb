"""The thrust, normal force, radial shear and bending moment along an arch."""

from dataclasses import dataclass, replace

from handcalc.algebra import Expr, Rational, square_root, tidy
from handcalc.figures.inputs import Curve
from handcalc.mechanics.results import ArchResults, Results
from handcalc.mechanics.statics.arches import bending_pieces, push_before
from handcalc.mechanics.statics.curves import Piece, value_at
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import Member, Problem, Sense
from handcalc.sheet import Sheet
from handcalc.steps.diagrams.curves import extremes, marks_of, moment_curve, peaks, shift_of
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.formula import Root
from handcalc.trace.symbols import named
from handcalc.trace.text import text

_STEPS = 48
_DRAWN_STEPS = 16


@dataclass(frozen=True)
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
        slope = tidy((along.y + self.rise * 4 * (member.length - 2 * at) / member.length**2) / along.x)
        push = tidy(self.hand * push_before(self.problem, member, self.shear, self.tension, piece.start))
        return SectionForces(push, tidy(piece.slope().at(at) / along.x + push * slope), slope)

    def forces(self, piece: Piece, at: Expr) -> tuple[Expr, Expr]:
        """The normal force, in tension, and the radial shear."""
        cut = self.section(piece, at)
        secant = square_root(tidy(1 + cut.slope**2), self.problem.samples)
        normal, radial = -(cut.push + cut.lift * cut.slope), cut.lift - cut.push * cut.slope
        return tidy(normal / secant), tidy(radial / secant)

    def summary(self) -> ArchResults:
        first = self.pieces[0]
        thrust = self.section(first, first.start).push
        moments = [size for _, size in extremes(self.problem, self.pieces) if size != 0]
        placed = all(
            z.position is not None for piece in self.pieces for z in piece.slope().zeros(self.problem)
        )
        if not moments or not placed or any(tidy(size / moments[0]).free_symbols for size in moments):
            return ArchResults(thrust, None, None)
        estimate = self.problem.estimate
        most, least = max(moments, key=estimate), min(moments, key=estimate)
        return ArchResults(
            thrust, most if estimate(most) > 0 else None, least if estimate(least) < 0 else None
        )


def along_the_curves(problem: Problem, results: Results, sense: Sense) -> Results:
    """At an arch's ends, the shear and axial force become the radial shear and the normal force."""
    shears, axial = dict(results.end_shears), dict(results.axial_forces)
    arches = {}
    for member in (member for member in problem.members if member.rise is not None):
        arch = Arch(problem, results, member, sense)
        arches[member.key] = arch.summary()
        first, last = arch.pieces[0], arch.pieces[-1]
        springings = ((first, first.start, 1), (last, last.stop, -1))
        for end, (piece, at, side) in zip(member.ends, springings, strict=True):
            axial[end], shear = arch.forces(piece, at)
            shears[end] = side * arch.hand * shear
    return replace(results, end_shears=shears, axial_forces=axial, arches=arches)


class ArchPlots:
    def __init__(self, sheet: Sheet, results: Results, member: Member) -> None:
        self.sheet, self.notation, self.results, self.member = sheet, sheet.notation, results, member
        self.problem = sheet.notation.problem
        self.arch = Arch(self.problem, results, member, self.notation.sense)
        self.zero_rows: list[Row] = []

    def _stations(self, piece: Piece) -> list[Expr]:
        estimate = self.problem.estimate
        quarters = (tidy(self.member.length * Rational(n, 4)) for n in (1, 2, 3))
        places = {*quarters, *peaks(self.problem, piece)}
        inside = (at for at in places if estimate(piece.start) < estimate(at) < estimate(piece.stop))
        return [piece.start, *sorted(inside, key=estimate), piece.stop]

    def _tabulate(self) -> None:
        sheet, notation, arch = self.sheet, self.notation, self.arch
        label = self.problem.label(self.member.key)
        H, V, t, x = named("H"), named("V"), named("t"), notation.name("x")
        sheet.head(f"Arch {label}, with ", x, f" along its chord from {self.member.start}")
        summary = arch.summary()
        name, thrust = notation.of_end("H", self.member.key), notation.numbers.result(summary.thrust)
        sheet.work(name, thrust, notation.units.force, f"the thrust at {self.member.start}")
        secant = Root(1 + t**2)
        normal, radial = -((H + V * t) / secant), (V - H * t) / secant
        carried = text("the part to its left carries a force ", H, " to the right and ", V, " upward. ")
        resolved = text("The normal force is ", normal, ", and the radial shear is ", radial, ".")
        sheet.say("At a section of slope ", t, ", ", carried, resolved)
        rows = []
        for piece in arch.pieces:
            for at in self._stations(piece):
                cut = arch.section(piece, at)
                values = (at, cut.slope, cut.push, cut.lift, piece.at(at), *arch.forces(piece, at))
                rows.append(row(*map(notation.numbers.result, values)))
            for zero in piece.zeros(self.problem):
                if zero.position is not None:
                    self.zero_rows.append(
                        row(label, polynomial(notation, piece), notation.numbers.result(zero.position))
                    )
        head = (*map(text, (x, t, H, V)), text("Moment"), text("Normal force"), text("Radial shear"))
        units = "" if notation.symbolic else f", in {notation.units.force} and {notation.units.length}"
        sheet.add(Table(head, tuple(dict.fromkeys(rows)), "r" * 7, text(f"Along the arch{units}")))
        for suffix, moment, note in (
            ("max", summary.most_sagging, "the most sagging"),
            ("min", summary.most_hogging, "the most hogging"),
        ):
            if moment is not None:
                name = notation.of_end("M", self.member.key, suffix=suffix)
                sheet.work(name, notation.numbers.result(moment), notation.units.moment, note)

    def moment_curve(self) -> Curve:
        self._tabulate()
        return moment_curve(self.notation, self.member, self.arch.pieces, _DRAWN_STEPS)

    def _forces(self, which: int) -> Curve:
        """The diagram of one of the two forces at a section, which are not polynomials."""
        arch, estimate, points, ends = self.arch, self.problem.estimate, [], []
        for piece in arch.pieces:
            start, stop = (at.xreplace(self.problem.samples) for at in (piece.start, piece.stop))
            places = (start + (stop - start) * Rational(n, _DRAWN_STEPS) for n in range(_DRAWN_STEPS + 1))
            points += [(estimate(at), arch.hand * estimate(arch.forces(piece, at)[which])) for at in places]
            ends += [(at, arch.forces(piece, at)[which]) for at in (piece.start, piece.stop)]
        return Curve(tuple(points), marks_of(self.notation, ends, arch.hand))

    def shear_curve(self) -> Curve:
        return self._forces(1)

    def tension_curve(self) -> Curve:
        return self._forces(0)

    def deflected(self) -> list[tuple[float, float, float]]:
        """The curvature is summed along the curve, which is then turned and stretched to meet its far end."""
        problem, member, estimate = self.problem, self.member, self.problem.estimate
        length, chord = estimate(member.length), complex(*problem.chord(member.key).estimate(problem.samples))
        places = [length * step / _STEPS for step in range(_STEPS + 1)]
        points = [
            chord * x / length + 4j * estimate(member.rise) * x * (length - x) / length**2 for x in places
        ]
        pieces = [(estimate(piece.stop), piece.sampled(problem)) for piece in self.arch.pieces]
        turned, bent = 0.0, [0j]
        for x, before, after in zip(places, points, points[1:], strict=False):
            middle = x + length / _STEPS / 2
            moment = value_at(next(counts for stop, counts in pieces if middle <= stop), middle)
            change = moment * (after - before).real / estimate(member.flexural_rigidity)
            bent.append(bent[-1] + 1j * (turned + change / 2) * (after - before))
            turned += change
        near, far = (shift_of(problem, self.results, joint) for joint in member.key)
        moved = (
            near + own + (far - near - bent[-1]) * point / chord
            for own, point in zip(bent, points, strict=True)
        )
        return [(x, shift.real, shift.imag) for x, shift in zip(places, moved, strict=True)]
