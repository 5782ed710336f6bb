"""Loads as statics sees them: resultant forces, and their components, moments and work."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from handcalc.algebra import Expr, Mul, S, add_up, tidy
from handcalc.model import End, Member, Problem, Sense, Vector
from handcalc.model.loads import (
    DistributedLoad,
    JointCouple,
    JointForce,
    MemberCouple,
    MemberLoad,
    PointLoad,
)


@dataclass(frozen=True)
class Term:
    """A load times an arm, a cosine or a movement, kept in factors so that it can be written out."""

    factors: tuple[Expr, ...]
    multiplier: Expr
    triangle: bool = False
    """Halved, as the area of a triangle is."""
    arm: bool = False
    """The multiplier is a lever arm, which is written even if it is 1."""

    @property
    def value(self) -> Expr:
        return tidy(Mul(*self.factors, self.multiplier, S.Half if self.triangle else S.One))

    def __mul__(self, scale: Expr) -> "Term":
        return replace(self, multiplier=tidy(self.multiplier * scale))


@dataclass(frozen=True)
class Force:
    """A point load, or the resultant of a rectangle or triangle of load, `at` this far along its member."""

    factors: tuple[Expr, ...]
    direction: Vector
    point: Vector
    at: Expr = S.Zero
    triangle: bool = False

    def times(self, multiplier: Expr) -> Term:
        return Term(self.factors, tidy(multiplier), self.triangle)


@dataclass(frozen=True)
class Loading:
    """Forces and anticlockwise couples."""

    forces: tuple[Force, ...] = ()
    couples: tuple[Expr, ...] = ()

    def __add__(self, other: "Loading") -> "Loading":
        return Loading(self.forces + other.forces, self.couples + other.couples)

    def components(self, direction: Vector) -> list[Term]:
        return _not_zero(force.times(force.direction.dot(direction)) for force in self.forces)

    def moments(self, about: Vector, sense: Sense = Sense.ANTICLOCKWISE) -> list[Term]:
        arms = (force.times(sense.swing(force.point - about).dot(force.direction)) for force in self.forces)
        return _not_zero(
            [
                *(replace(term, arm=True) for term in arms),
                *(Term((couple,), sense.convert(S.One)) for couple in self.couples),
            ]
        )


def _not_zero(terms: Iterable[Term]) -> list[Term]:
    return [term for term in terms if term.multiplier != 0 and 0 not in term.factors]


def sum_of(terms: Iterable[Term]) -> Expr:
    return add_up(term.value for term in terms)


def magnitude(problem: Problem, value: Expr) -> Expr:
    return -value if problem.estimate(value) < 0 else value


def projection(problem: Problem, load: DistributedLoad) -> Expr:
    """The length that the load is given per, for each unit of the member's length."""
    return magnitude(problem, problem.along(load.member).cross(load.direction)) if load.projected else S.One


def _resultants(problem: Problem, load: MemberLoad) -> list[Force]:
    def force(factors: tuple[Expr, ...], direction: Vector, at: Expr, triangle: bool = False) -> Force:
        point = problem.position(load.member.near) + problem.along(load.member) * at
        point += Vector(S.Zero, problem.member(load.member).height(at))
        return Force(factors, direction, point, tidy(at), triangle)

    if isinstance(load, PointLoad):
        return [force((load.force,), load.direction, load.at)]
    if not isinstance(load, DistributedLoad):
        return []
    reach = load.stop - load.start
    width = tidy(reach * projection(problem, load))
    if load.first == load.last:
        return [force((load.first, width), load.direction, load.start + reach / 2)]
    triangles = [(load.first, load.start + reach / 3), (load.last, load.stop - reach / 3)]
    return [force((height, width), load.direction, at, True) for height, at in triangles if height != 0]


def loading_of(problem: Problem, loads: Iterable[MemberLoad]) -> Loading:
    loads = list(loads)
    forces = (force for load in loads for force in _resultants(problem, load))
    return Loading(tuple(forces), tuple(load.moment for load in loads if isinstance(load, MemberCouple)))


def member_loading(problem: Problem, member: Member) -> Loading:
    return loading_of(problem, problem.loads_on(member, MemberLoad))


def lever_shares(problem: Problem, end: End, way: Vector) -> list[Term]:
    """What reaches one end of a member from each of its loads, in one direction, by the lever rule."""
    member = problem.member(end)
    shares = (
        force.times(
            force.direction.dot(way)
            * (member.length - force.at if end == member.key else force.at)
            / member.length
        )
        for force in member_loading(problem, member).forces
    )
    return _not_zero(shares)


def is_loaded_along(problem: Problem, member: Member) -> bool:
    return bool(member_loading(problem, member).components(problem.along(member.key)))


def joint_loading(problem: Problem, joint: str) -> Loading:
    point = problem.position(joint)
    forces = (Force((load.force,), load.direction, point) for load in problem.loads_at(joint, JointForce))
    return Loading(tuple(forces), tuple(load.moment for load in problem.loads_at(joint, JointCouple)))


def whole_loading(problem: Problem) -> Loading:
    parts = [member_loading(problem, member) for member in problem.members]
    return sum([*parts, *(joint_loading(problem, joint) for joint in problem.joints)], Loading())


def handedness(problem: Problem, member: Member) -> int:
    """1 if `problem.across` is on the left of someone walking from the member's start, and otherwise −1."""
    return 1 if problem.estimate(problem.chord(member.key).cross(problem.across(member.key))) > 0 else -1


def loads_before(problem: Problem, member: Member, position: Expr) -> list[MemberLoad]:
    """The forces and couples between the member's start and a section, less any exactly at the section."""
    kept: list[MemberLoad] = []
    for load in problem.loads_on(member, MemberLoad):
        if isinstance(load, PointLoad | MemberCouple) and problem.estimate(tidy(position - load.at)) > 0:
            kept.append(load)
        elif isinstance(load, DistributedLoad) and problem.estimate(tidy(position - load.start)) > 0:
            share = (position - load.start) / (load.stop - load.start)
            cut = replace(load, stop=position, last=tidy(load.first + (load.last - load.first) * share))
            kept.append(cut if problem.estimate(tidy(load.stop - position)) > 0 else load)
    return kept
