"""The members that bend, end to end, each with its points as functions of one angle or distance."""

import math
from typing import NamedTuple

from handcalc.algebra import Expr, Rational, S, atan2, pi, rounded, sqrt, square_root, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.circular.series import Angle, Series, clean_sum, constant, neat_angle, term
from handcalc.model import UP, End, Problem, Vector
from handcalc.model.members.circular import CircularArch

HAIR = 1e-9
"""In the order along the chain, a load on a member's end is this far inside its joint."""


class Station(NamedTuple):
    order: float
    """The leg's number, and the share of it that is behind."""
    angle: Angle
    point: Vector


class Leg:
    """A straight member, in the distance from the end at which the chain enters it."""

    def __init__(self, problem: Problem, end: End, index: int) -> None:
        self.problem, self.end, self.index, self.member = problem, end, index, problem.member(end)
        self.centre: Vector | None = None
        self.radius: Expr = S.One
        """ds for a unit of its variable."""
        self.is_exact = True
        self._lay_out()

    def _lay_out(self) -> None:
        start, along = self.problem.position(self.end.near), self.problem.along(self.end)
        self.x = constant(start.x) + term(1, 0, 0) * along.x
        self.y = constant(start.y) + term(1, 0, 0) * along.y
        self.start = Station(self.index, Angle(S.Zero), start)
        self.stop = Station(self.index + 1, Angle(self.member.length), self.problem.position(self.end.far))

    def station(self, at: Expr) -> Station:
        """`at` is along the chord, from the member's own start."""
        share = tidy(at / self.member.length)
        if self.end != self.member.key:
            share = tidy(1 - share)
        if min(abs(self.problem.estimate(share) - end) for end in (0, 1)) < 1e-14:
            return self.start if self.problem.estimate(share) < 0.5 else self.stop
        angle, point = self._within(share)
        first, last, own = (self.problem.estimate(a.size) for a in (self.start.angle, self.stop.angle, angle))
        return Station(self.index + round((own - first) / (last - first), 12), angle, point)

    def _within(self, share: Expr) -> tuple[Angle, Vector]:
        return Angle(tidy(share * self.member.length)), self.start.point + self.problem.chord(
            self.end
        ) * share

    def along_chord(self) -> Series:
        """The position that loads are placed by."""
        own = term(1, 0, 0)
        return own if self.end == self.member.key else constant(self.member.length) - own

    def tangent(self, angle: Angle) -> Vector:
        return Vector(*(clean_sum([part.slope().at(angle) / self.radius]) for part in (self.x, self.y)))


class Arc(Leg):
    """θ is measured at the centre from the radius `zero`, and grows along the chain."""

    zero: Vector

    def __init__(self, problem: Problem, end: End, index: int, before: Leg | None) -> None:
        self._before = before
        super().__init__(problem, end, index)

    def _lay_out(self) -> None:
        problem, member, before = self.problem, self.member, self._before
        assert isinstance(member, CircularArch) and member.rise is not None
        self.centre = centre = member.centre
        start, stop = (problem.position(joint) for joint in self.end)
        self.side = 1 if problem.estimate(member.rise) > 0 else -1
        self.turn: int = -self.side if self.end == member.key else self.side
        """1 where the chain runs anticlockwise."""
        if isinstance(before, Arc) and (before.centre, before.turn) == (centre, self.turn):
            self.first: Arc = before.first
            self.radius, self.zero = before.radius, before.zero
            least = problem.estimate(before.stop.angle.size)
        else:
            self.first, least, spoke = self, -math.pi, start - centre
            self.radius = square_root(spoke.dot(spoke), problem.samples)
            is_square = spoke.x == 0 or spoke.y == 0
            self.zero = spoke * (1 / self.radius) if is_square else UP * S(self.side)
        self.onward = self.zero.turned_left() * S(self.turn)
        cosine, sine = term(0, 0, 1) * self.radius, term(0, 1, 0) * self.radius
        self.x = constant(centre.x) + cosine * self.zero.x + sine * self.onward.x
        self.y = constant(centre.y) + cosine * self.zero.y + sine * self.onward.y
        self.start = Station(self.index, self._angle(start, least), start)
        self.stop = Station(self.index + 1, self._angle(stop, problem.estimate(self.start.angle.size)), stop)

    def _angle(self, point: Vector, least: float) -> Angle:
        """Exact for the angles of the set squares."""
        assert self.centre is not None
        spoke = (point - self.centre) * (1 / self.radius)
        sine, cosine = spoke.dot(self.onward), spoke.dot(self.zero)
        size = math.atan2(self.problem.estimate(sine), self.problem.estimate(cosine))
        turns = math.ceil((least - size) / math.tau - 1e-9)
        if neat := neat_angle(size):
            return neat._replace(size=neat.size + 2 * pi * turns)
        self.is_exact = False
        sine, cosine = rounded(sine), rounded(cosine)
        return Angle(rounded(atan2(sine, cosine, evaluate=False) + 2 * pi * turns), sine, cosine)

    def _within(self, share: Expr) -> tuple[Angle, Vector]:
        assert self.centre is not None
        x = tidy(self.start.point.x + share * self.problem.chord(self.end).x)
        across = tidy((x - self.centre.x) / self.radius)
        if not across.is_number:
            cause = f"The angle of a place on {self.problem.label(self.member.key)} depends on the symbols."
            raise HandcalcError(cause, "Write it as a share of the span, such as L/4, or give them values.")
        square = tidy(1 - across**2)
        is_neat = sqrt(square).is_Rational or square in (S.Half, Rational(3, 4))
        height = sqrt(square) if is_neat else rounded(sqrt(rounded(square)))
        self.is_exact &= is_neat
        point = Vector(x, clean_sum([self.centre.y, self.side * self.radius * height]))
        return self._angle(point, self.problem.estimate(self.start.angle.size)), point

    def along_chord(self) -> Series:
        left = self.problem.position(self.member.start).x
        along: Series = (self.x - constant(left)) * (1 / self.problem.along(self.member.key).x)
        return along


def legs_of(problem: Problem) -> list[Leg]:
    """From the end that is held less, so that a cantilever is worked from its tip."""
    for member in problem.members:
        is_plain = member.prismatic and member.rise is None and not member.extensible
        if member.has_springs or not (member.circular or member.bar or is_plain):
            name = problem.label(member.key)
            cause = (
                f"{name} is not a plain beam, a tie or a circular arc, so it cannot be worked with an arc."
            )
            raise HandcalcError(cause, "Give it an EI and nothing else.", member.place)
    bent = {j: [end for end in problem.ends_at(j) if not problem.member(end).bar] for j in problem.joints}
    tips = [joint for joint, ends in bent.items() if len(ends) == 1]

    def restraint(joint: str) -> tuple[int, float]:
        support = problem.support(joint)
        return bool(support.holds) + support.holds_rotation, problem.estimate(problem.position(joint).x)

    legs: list[Leg] = []
    if len(tips) == 2 and all(0 < len(ends) < 3 for ends in bent.values()):
        onward = bent[min(tips, key=restraint)]
        while onward:
            [end], before = onward, legs[-1] if legs else None
            is_arc = problem.member(end).circular
            legs.append(Arc(problem, end, len(legs), before) if is_arc else Leg(problem, end, len(legs)))
            onward = [other for other in bent[end.far] if other != end.other]
    if len(legs) != len(problem.joints) - 1:
        cause = "With a circular arc, the members must run end to end, with no branch and no closed ring."
        raise HandcalcError(
            cause, "Work the arc on its own, or half of a ring with guided ends.", problem.place
        )
    return legs
