"""The forces on a chain of arcs and straight members, and what they do at each section of it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.circular.legs import HAIR, Leg, Station, legs_of
from handcalc.mechanics.circular.series import Series, clean_sum, constant, summed
from handcalc.model import ORIGIN, RIGHT, UP, End, Member, Problem, Vector
from handcalc.model.loads.terms import Profile, Terms


class Action(NamedTuple):
    """A force, or an anticlockwise couple if it has no direction."""

    order: float
    point: Vector
    direction: Vector
    size: Expr = S.One

    def arm(self, about: Vector) -> Expr:
        """Its anticlockwise moment for a unit of its size."""
        if not self.direction:
            return S.One
        way = self.direction
        return clean_sum([self.point.x * way.y, -about.x * way.y, about.y * way.x, -self.point.y * way.x])


class Spread(NamedTuple):
    """A distributed load: its total from its start, and the moment of that about the origin."""

    start: Station
    stop: Station
    direction: Vector
    force: Series
    moment: Series

    def resultant(self, up_to: Station) -> Action:
        force, moment = self.force.at(up_to.angle), self.moment.at(up_to.angle)
        if force == 0:
            return Action(self.start.order + HAIR, ORIGIN, ORIGIN, moment)
        point = self.direction.turned_left() * clean_sum([-moment / force])
        return Action(self.start.order + HAIR, point, self.direction, force)


class Loading(NamedTuple):
    actions: Sequence[Action] = ()
    spreads: Sequence[Spread] = ()

    def before(self, section: Station) -> list[Action]:
        """With each distributed load as its resultant."""
        found = [action for action in self.actions if action.order < section.order]
        for each in (each for each in self.spreads if each.start.order + 2 * HAIR < section.order):
            found.append(each.resultant(each.stop if each.stop.order <= section.order + HAIR else section))
        return found


class Restraint(NamedTuple):
    """An unknown force: a reaction, or the tension in a tie."""

    letter: str
    place: str
    actions: tuple[Action, ...]
    flexibility: Expr = S.Zero
    gap: Expr = S.Zero
    """What it adds to a movement for a unit of virtual force: a tie's growth, or minus a settlement."""
    tie: Member | None = None


class Stretch(NamedTuple):
    leg: Leg
    start: Station
    stop: Station


class Chain:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.legs = problem, legs_of(problem)
        self.joints = {leg.end.near: leg.start for leg in self.legs}
        self.joints[self.legs[-1].end.far] = self.legs[-1].stop
        self.arc = next(leg for leg in self.legs if leg.centre is not None)
        self.hand = S.One if self.arc.end == self.arc.member.key else S.NegativeOne
        """It makes a moment positive where it stretches the underside of the first arc."""
        self._cuts: list[Station] = []
        self.loads = self._loads()
        self.restraints = [*self._ties(), *self._reactions()]
        self.is_exact = problem.exact and all(leg.is_exact for leg in self.legs)

    def leg(self, end: End) -> Leg:
        return next(leg for leg in self.legs if end in leg.member.ends)

    def at_joint(self, joint: str, direction: Vector, size: Expr = S.One) -> Action:
        return Action(self.joints[joint].order, self.joints[joint].point, direction, size)

    def at_end(self, end: End) -> Station:
        """Between a member and its joint."""
        leg = self.leg(end)
        station, inward = (leg.start, 1) if end == leg.end else (leg.stop, -1)
        return station._replace(order=station.order + inward * HAIR / 2)

    def hinges(self) -> Iterator[End]:
        """Those that each give an equation."""
        for joint in self.joints:
            ends = [end for end in self.problem.ends_at(joint) if not self.problem.member(end).bar]
            hinged, support = [end for end in ends if end in self.problem.hinges], self.problem.support(joint)
            is_free = hinged == ends and not (support.holds_rotation or support.kr != 0)
            if is_free and any(load.terms.couples for load in self.problem.loads_at(joint)):
                cause = f"The moment at {joint} acts on a hinge, which cannot resist it."
                raise HandcalcError(cause, "Put it on the end of one member.", self.problem.place)
            yield from hinged[is_free:]

    def stretches(self, cuts: Iterable[Station] = ()) -> list[Stretch]:
        """No load starts, stops or acts within one."""
        inner = sorted({each.order: each for each in (*cuts, *self._cuts)}.items())
        return [
            Stretch(leg, start, stop)
            for leg in self.legs
            for start, stop in pairwise(
                [leg.start, *(each for at, each in inner if leg.index < at < leg.index + 1), leg.stop]
            )
        ]

    def holding(self, forces: Mapping[Restraint, Expr]) -> list[Action]:
        return [
            action._replace(size=action.size * size)
            for restraint, size in forces.items()
            for action in restraint.actions
            if size != 0
        ]

    def moment(self, loading: Loading, stretch: Stretch) -> Series:
        leg, reached = stretch.leg, stretch.start.order + 2 * HAIR
        done = Loading(loading.actions, [each for each in loading.spreads if each.stop.order < reached])
        parts = [
            (action.direction, constant(action.size), constant(action.size * action.arm(ORIGIN)))
            for action in done.before(stretch.start._replace(order=reached))
        ]
        parts += [
            (s.direction, s.force, s.moment)
            for s in loading.spreads
            if s.start.order < reached < s.stop.order
        ]
        turning = (force * (leg.x * way.y - leg.y * way.x) - moment for way, force, moment in parts)
        moment: Series = summed(turning) * self.hand
        return moment

    def growth(self, leg: Leg) -> Expr:
        """The strain that it would take if it were free."""
        return tidy(self._lengthening(leg.member) / leg.member.length)

    def _lengthening(self, member: Member) -> Expr:
        terms = [load.terms for load in self.problem.loads_on(member)]
        warmed = (heat.mean * heat.alpha * member.length for each in terms for heat in each.warmings)
        return clean_sum([*warmed, *(excess for each in terms for excess in each.excesses)])

    def _loads(self) -> Loading:
        problem, actions, spreads = self.problem, [], []
        for joint in self.joints:
            for terms in (load.terms for load in problem.loads_at(joint)):
                actions += [self.at_joint(joint, terms.direction, each.size) for each in terms.forces]
                actions += [self.at_joint(joint, ORIGIN, each.size) for each in terms.couples]
        for member in problem.members:
            for load in problem.loads_on(member):
                terms = load.terms
                if terms.curves or (member.bar and terms.pushes):
                    cause = f"{problem.label(member.key)} cannot take this {load.noun} beside a circular arc."
                    raise HandcalcError(cause, "Use forces at its joints, or one temperature.", load.place)
                for way, sizes in ((terms.direction, terms.forces), (ORIGIN, terms.couples)):
                    for size, at in sizes:
                        leg = self.leg(member.key)
                        self._cuts.append(station := leg.station(at))
                        order = min(max(station.order, leg.index + HAIR), leg.index + 1 - HAIR)
                        actions.append(Action(order, station.point, way, size))
                spreads += [self._spread(self.leg(member.key), terms, each) for each in terms.profiles]
        return Loading(actions, spreads)

    def _spread(self, leg: Leg, terms: Terms, profile: Profile) -> Spread:
        start, stop = sorted(map(leg.station, (profile.start, profile.stop)), key=lambda each: each.order)
        self._cuts += [start, stop]
        way, intensity = terms.direction, Series({})
        x = (leg.along_chord() - constant(profile.zero)) * S(profile.heading)
        for count in reversed(profile.coefficients):
            intensity = intensity * x + constant(count)
        arm = leg.x * way.y - leg.y * way.x
        if terms.projected:
            sizes = [self.problem.estimate(leg.tangent(each.angle).cross(way)) for each in (start, stop)]
            if min(sizes) < -0.01 and max(sizes) > 0.01:
                cause = f"{self.problem.label(leg.member.key)} curves back under its own projected load."
                raise HandcalcError(cause, "Give the load only where it falls, with 'from' and 'to'.")
            chord = self.problem.estimate((stop.point - start.point).cross(way))
            intensity = intensity * arm.slope() * S(1 if chord > 0 else -1)
        else:
            intensity = intensity * leg.radius
        force, moment = (each.integral() for each in (intensity, intensity * arm))
        force, moment = (each - constant(each.at(start.angle)) for each in (force, moment))
        return Spread(start, stop, way, force, moment)

    def _ties(self) -> Iterator[Restraint]:
        for member in self.problem.members:
            if (rigidity := member.axial_rigidity if member.bar else member.tie) is not None:
                pulls = tuple(self.at_joint(end.near, self.problem.along(end)) for end in member.ends)
                gap = self._lengthening(member) if member.bar else S.Zero
                letter, label = "N" if member.bar else "T", self.problem.label(member.key)
                yield Restraint(letter, label, pulls, tidy(member.length / rigidity), gap, member)

    def _reactions(self) -> Iterator[Restraint]:
        for joint in self.joints:
            support, terms = (
                self.problem.support(joint),
                [each.terms for each in self.problem.loads_at(joint)],
            )
            ways = [(way, S.Zero) for way in support.holds] + [(ORIGIN, S.Zero)] * support.holds_rotation
            springs = ((RIGHT, support.kx), (UP, support.ky), (ORIGIN, support.kr))
            ways += [(way, 1 / stiffness) for way, stiffness in springs if stiffness != 0]
            for way, flexibility in ways:
                moved = [shift * each.direction.dot(way) for each in terms for shift in each.shifts]
                moved += [angle for each in terms for angle in each.rotations if not way]
                letter = {RIGHT: "H", UP: "R", ORIGIN: "M"}.get(way, "F")
                yield Restraint(letter, joint, (self.at_joint(joint, way),), flexibility, -clean_sum(moved))


def force_of(actions: Sequence[Action]) -> Vector:
    return Vector(
        clean_sum(each.size * each.direction.x for each in actions),
        clean_sum(each.size * each.direction.y for each in actions),
    )


def moment_of(actions: Iterable[Action], about: Vector) -> Expr:
    return clean_sum(each.size * each.arm(about) for each in actions)
