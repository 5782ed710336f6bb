"""A beam from left to right: its joints, its rigidities, and its bending moment from the forces found."""

from collections.abc import Iterator
from itertools import pairwise
from math import factorial

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.kinematics.imposed import free_curvature
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.forces import handedness, projection
from handcalc.model import End
from handcalc.sheet import Notation, value
from handcalc.steps.deflections.beams.terms import Term, gathered
from handcalc.trace.formula import Symbol, signed

USE_UNIT_LOAD = "Use --by unit-load or --by castigliano."


class Beam:
    def __init__(self, notation: Notation, results: Results, way: str) -> None:
        """`way` is what a refusal calls the way of working."""
        self.notation, self.results, self.way = notation, results, way
        problem = self.problem = notation.problem
        self.x = {name: joint.position.x for name, joint in problem.joints.items()}
        self.at = {name: problem.estimate(x) for name, x in self.x.items()}
        self.joints = sorted(self.x, key=self.at.__getitem__)
        spans = {frozenset(pair) for pair in pairwise(self.joints)}
        if not problem.is_beam or spans != {frozenset(member.key) for member in problem.members}:
            raise HandcalcError(f"{way} takes only a level beam, with its members end to end.", USE_UNIT_LOAD)
        for member in problem.members:
            if member.haunches:
                cause = f"{way} takes one EI along each member, and {problem.label(member.key)} is haunched."
                raise HandcalcError(cause, USE_UNIT_LOAD)
            if member.shear_rigidity is not None:
                cause = f"{way} counts bending alone, and {problem.label(member.key)} deforms in shear too."
                raise HandcalcError(cause, USE_UNIT_LOAD)
            if member.has_springs:
                cause = f"{way} counts bending alone, and {problem.label(member.key)} has a semi-rigid end."
                raise HandcalcError(cause, USE_UNIT_LOAD)

    def between(self, start: str, stop: str) -> list[str]:
        """The joints from one to the other, with both."""
        first, last = self.joints.index(start), self.joints.index(stop)
        return self.joints[first : last + 1] if first <= last else self.joints[last : first + 1][::-1]

    def spans(self, start: str, stop: str) -> list[End]:
        return [End(*pair) for pair in pairwise(self.between(start, stop))]

    def heading(self, start: str, stop: str) -> int:
        return 1 if self.at[stop] >= self.at[start] else -1

    def distance(self, start: str, stop: str) -> Expr:
        return tidy(self.heading(start, stop) * (self.x[stop] - self.x[start]))

    def is_outer(self, joint: str) -> bool:
        return joint in (self.joints[0], self.joints[-1])

    def has_hinge(self, joint: str) -> bool:
        return any(self.is_hinged(end) for end in self.problem.ends_at(joint))

    def is_hinged(self, end: End) -> bool:
        return end in self.problem.hinges or self.problem.member(end).bar

    def rigidity(self, span: End) -> Expr | None:
        """None where the moment does not bend it."""
        member = self.problem.member(span)
        return None if member.rigid else member.flexural_rigidity

    def bow(self, span: End) -> Expr:
        """The curvature that a change of temperature gives it, sagging positive."""
        member = self.problem.member(span)
        return -handedness(self.problem, member) * free_curvature(self.problem, member)

    def reaction(self, joint: str, part: str) -> Symbol:
        letter = {"x": "H", "y": "R", "moment": "M"}[part]
        size = self.results.reactions.get(joint, {}).get(part, S.Zero)
        return self.notation.valued(self.notation.name(letter, joint), size)

    def moment(self, start: str, stop: str) -> list[Term]:
        """Sagging is positive, and x runs from `start` towards `stop`, whichever way that is."""
        heading, length = self.heading(start, stop), self.distance(start, stop)
        terms: list[Term] = []
        for span in self.spans(start, stop):
            at = self.distance(start, span.near)
            if span.near == start and not self.is_outer(start):
                moment = self.notation.valued(self.notation.of_end("M", span), self.results.end_moments[span])
                shear = self.notation.valued(self.notation.of_end("V", span), self.results.end_shears[span])
            else:
                moment, shear = self.reaction(span.near, "moment"), self.reaction(span.near, "y")
                terms += self._joint_loads(span.near, at, heading)
            sign = self.notation.sense.convert(-heading)
            terms += [
                Term(sign * value(moment), at, 0, signed(sign, moment)),
                Term(value(shear), at, 1, shear),
            ]
            terms += self._member_loads(span, at, heading)
        return [term for term in gathered(self.notation, terms) if tidy(term.at - length) != 0]

    def _joint_loads(self, joint: str, at: Expr, heading: int) -> Iterator[Term]:
        for load in self.problem.loads_at(joint):
            yield from (Term(size * load.terms.direction.y, at, 1) for size, _ in load.terms.forces)
            yield from (Term(-heading * size, at, 0) for size, _ in load.terms.couples)

    def _member_loads(self, span: End, start: Expr, heading: int) -> Iterator[Term]:
        member = self.problem.member(span)
        way, origin = (1, start) if member.key == span else (-1, start + member.length)
        for load in self.problem.loads_on(member):
            terms = load.terms
            upward = terms.direction.y * projection(self.problem, load)
            yield from (Term(size * upward, origin + way * at, 1) for size, at in terms.forces)
            yield from (Term(-heading * size, origin + way * at, 0) for size, at in terms.couples)
            for profile in terms.profiles:
                # It is switched on where x meets it, and off again where x leaves it.
                for switch, at in ((way, profile.start), (-way, profile.stop)):
                    for n in range(len(profile.coefficients)):
                        size = switch * upward * way**n * factorial(n) * profile.at(at, n)
                        yield Term(size, origin + way * at, n + 2)
