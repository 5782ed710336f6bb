"""An arch's results at its ends, and its forces and deflection as curves to draw."""

from collections.abc import Iterator
from dataclasses import replace

from handcalc.algebra import Rational
from handcalc.figures.inputs import Curve
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import value_at
from handcalc.model import Member, Problem, Sense
from handcalc.sheet import Sheet
from handcalc.steps.diagrams.arch_forces import Arch
from handcalc.steps.diagrams.arch_sections import show_sections
from handcalc.steps.diagrams.curves import marks_of, moment_curve, shift_of
from handcalc.trace.rules import Rule

_STEPS = 48
_DRAWN_STEPS = 16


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
    """Making one works the arch's table of sections. The curves wait until they are drawn."""

    is_axially_loaded = True

    def __init__(self, sheet: Sheet, results: Results, member: Member) -> None:
        self.notation, self.results, self.member = sheet.notation, results, member
        self.problem = sheet.notation.problem
        self.arch = Arch(self.problem, results, member, self.notation.sense)
        self.pieces = self.arch.pieces
        sheet.record(self._rules)
        show_sections(sheet, self.arch)

    def _rules(self) -> Iterator[Rule]:
        from handcalc.steps.diagrams.arch_rules import arch_rules

        return arch_rules(self.notation, self.results, self.arch)

    def moment_curve(self) -> Curve:
        return moment_curve(self.notation, self.member, self.pieces, _DRAWN_STEPS)

    def _forces(self, which: int) -> Curve:
        """The diagram of one of the two forces at a section, which are not polynomials."""
        arch, estimate, points, ends = self.arch, self.problem.estimate, [], []
        for piece in arch.pieces:
            start, stop = (at.xreplace(self.problem.samples) for at in (piece.start, piece.stop))
            places = (start + (stop - start) * Rational(n, _DRAWN_STEPS) for n in range(_DRAWN_STEPS + 1))
            points += [(estimate(at), arch.hand * estimate(arch.forces(piece, at)[which])) for at in places]
            ends += [(at, arch.forces(piece, at)[which]) for at in (piece.start, piece.stop)]
        return Curve(tuple(points), marks_of(self.notation, ends, arch.hand), arch.hand)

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
