"""Loads as statics sees them: resultant forces, and their components, moments and work."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import field, replace

from handcalc.algebra import Expr, Mul, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.model import End, Member, Problem, Sense, Vector
from handcalc.model.loads import JointForce, Load, MemberLoad
from handcalc.model.loads.terms import Profile
from handcalc.model.problem import once_per_problem


@record
class Term:
    """A load times an arm, a cosine or a movement, kept in factors so that it can be written out."""

    factors: tuple[Expr, ...]
    multiplier: Expr
    divisor: int = 1
    """2 for the area of a triangle, and 3 for that under a parabola."""
    power: int = 1
    """Of the last factor."""
    arm: bool = False
    """The multiplier is a lever arm, which is written even if it is 1."""
    load: Load | None = field(default=None, compare=False)
    is_couple: bool = field(default=False, compare=False)

    @property
    def value(self) -> Expr:
        *others, last = self.factors
        return tidy(Mul(*others, last**self.power, self.multiplier) / self.divisor)

    def __mul__(self, scale: Expr) -> "Term":
        return replace(self, multiplier=tidy(self.multiplier * scale))


@record
class Force:
    """A point load, or the resultant of one shape of distributed load, `at` this far along its member."""

    size: Term
    direction: Vector
    point: Vector
    at: Expr = S.Zero

    def times(self, multiplier: Expr) -> Term:
        return replace(self.size, multiplier=tidy(multiplier))


@record
class Loading:
    """Forces and anticlockwise couples."""

    forces: tuple[Force, ...] = ()
    couples: tuple[Expr, ...] = ()
    couple_loads: tuple[Load | None, ...] = field(default=(), compare=False)
    """The load that each couple comes from, where that is known."""

    def __add__(self, other: "Loading") -> "Loading":
        sources = self._sources + other._sources
        return Loading(self.forces + other.forces, self.couples + other.couples, sources)

    @property
    def _sources(self) -> tuple[Load | None, ...]:
        return self.couple_loads or (None,) * len(self.couples)

    def couple_terms(self, sense: Sense) -> list[Term]:
        pairs = zip(self.couples, self._sources, strict=True)
        return [Term((size,), sense.convert(S.One), load=load, is_couple=True) for size, load in pairs]

    def components(self, direction: Vector) -> list[Term]:
        return _not_zero(force.times(force.direction.dot(direction)) for force in self.forces)

    def moments(self, about: Vector, sense: Sense = Sense.ANTICLOCKWISE) -> list[Term]:
        arms = (force.times(sense.swing(force.point - about).dot(force.direction)) for force in self.forces)
        return _not_zero([*(replace(term, arm=True) for term in arms), *self.couple_terms(sense)])


def _not_zero(terms: Iterable[Term]) -> list[Term]:
    return [term for term in terms if term.multiplier != 0 and 0 not in term.factors]


def sum_of(terms: Iterable[Term]) -> Expr:
    return add_up(term.value for term in terms)


def magnitude(problem: Problem, value: Expr) -> Expr:
    return -value if problem.estimate(value) < 0 else value


def projection(problem: Problem, load: MemberLoad) -> Expr:
    """The length that the load is given per, for each unit of the member's length."""
    if not load.terms.projected:
        return S.One
    return magnitude(problem, problem.along(load.member).cross(load.terms.direction))


def _shapes(profile: Profile, share: Expr) -> Iterator[tuple[Term, Expr]]:
    """The area and centroid of a rectangle, two triangles, or the spandrels under each power of x."""
    start, stop = profile.start, profile.stop
    if profile.is_straight:
        first, last, reach = profile.at(start), profile.at(stop), stop - start
        width = tidy(reach * share)
        if first == last:
            yield Term((first, width), S.One), start + reach / 2
            return
        triangles = [(first, start + reach / 3), (last, stop - reach / 3)]
        yield from ((Term((height, width), S.One, 2), at) for height, at in triangles if height != 0)
        return
    # Each spandrel runs from x = 0, so that its sizes are those of the problem; the nearer is taken away.
    nearer, farther = [profile.x_at(end) for end in (start, stop)][:: profile.heading]
    for n, count in enumerate(profile.coefficients):
        for sign, x in ((1, farther), (-1, nearer)):
            if count != 0 and x != 0:
                centroid = profile.zero + profile.heading * x * (n + 1) / (n + 2)
                yield Term((tidy(sign * count), share, x), S.One, n + 1, n + 1), centroid


def _resultants(problem: Problem, load: MemberLoad) -> Iterator[Force]:
    terms = load.terms
    areas = [(Term((size,), S.One), at) for size, at in terms.forces]
    for profile in terms.profiles:
        areas += _shapes(profile, projection(problem, load))
    for area, at in areas:
        point = problem.position(load.member.near) + problem.along(load.member) * at
        point += Vector(S.Zero, problem.member(load.member).height(at))
        yield Force(replace(area, load=load), terms.direction, point, tidy(at))


def couples_of(loads: Iterable[Load]) -> tuple[Expr, ...]:
    return tuple(couple.size for load in loads for couple in load.terms.couples)


def _with_couples(forces: Iterable[Force], loads: Sequence[Load]) -> Loading:
    return Loading(
        tuple(forces), couples_of(loads), tuple(load for load in loads for _ in load.terms.couples)
    )


def loading_of(problem: Problem, loads: Iterable[MemberLoad]) -> Loading:
    loads = list(loads)
    forces = (force for load in loads for force in _resultants(problem, load))
    return _with_couples(forces, loads)


@once_per_problem
def member_loading(problem: Problem, member: Member) -> Loading:
    return loading_of(problem, problem.loads_on(member))


def lever_shares(problem: Problem, end: End, way: Vector) -> list[Term]:
    """What reaches one end of a member from each of its loads, in one direction, by the lever rule."""
    member, shares = problem.member(end), []
    for force in member_loading(problem, member).forces:
        arm = member.length - force.at if end == member.key else force.at
        shares.append(force.times(force.direction.dot(way) * arm / member.length))
    return _not_zero(shares)


@once_per_problem
def is_loaded_along(problem: Problem, member: Member) -> bool:
    return bool(member_loading(problem, member).components(problem.along(member.key)))


def joint_loading(problem: Problem, joint: str) -> Loading:
    point, loads = problem.position(joint), problem.loads_at(joint)
    pushes = ((size, load) for load in loads for size, _ in load.terms.forces)
    forces = (Force(Term((size,), S.One, load=load), load.terms.direction, point) for size, load in pushes)
    return _with_couples(forces, loads)


def joint_force(problem: Problem, joint: str, force: Expr, direction: Vector) -> list[JointForce]:
    """The load with a positive size, or none if it is zero."""
    size = magnitude(problem, force)
    return [JointForce(joint, size, direction * (force / size))] if force != 0 else []


def is_side_force(problem: Problem, load: Load) -> bool:
    """Whether it is a horizontal force at a joint."""
    return load.site in problem.joints and load.terms.pushes and load.terms.direction.y == 0


@once_per_problem
def whole_loading(problem: Problem) -> Loading:
    parts = [member_loading(problem, member) for member in problem.members]
    return sum([*parts, *(joint_loading(problem, joint) for joint in problem.joints)], Loading())


@once_per_problem
def handedness(problem: Problem, member: Member) -> int:
    """1 if `problem.across` is on the left of someone walking from the member's start, and otherwise −1."""
    return 1 if problem.estimate(problem.chord(member.key).cross(problem.across(member.key))) > 0 else -1


def loads_before(problem: Problem, member: Member, position: Expr) -> list[MemberLoad]:
    """The loads between the member's start and a section, less any that is exactly at the section."""
    kept = []
    for load in problem.loads_on(member):
        extent = load.terms.positions or [S.Zero, member.length]
        offsets = [problem.estimate(tidy(at - position)) for at in extent]
        if min(offsets) < 0:
            kept.append(load.cut_at(position, member.length) if max(offsets) > 0 else load)
    return kept
