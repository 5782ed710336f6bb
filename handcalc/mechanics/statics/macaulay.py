"""A member's loads as Macaulay terms, c⟨x − a⟩ⁿ, whose sum is their bending moment about the section x."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from handcalc.algebra import Expr, tidy
from handcalc.mechanics.statics.forces import handedness, projection
from handcalc.model import Member, Problem, Vector
from handcalc.model.loads import MemberLoad
from handcalc.model.loads.terms import Profile


class Macaulay(NamedTuple):
    coefficient: Expr
    position: Expr
    power: int


def force_terms(problem: Problem, loads: Iterable[MemberLoad], direction: Vector) -> list[Macaulay]:
    """For the part of each force that acts in `direction`."""
    terms = []
    for load in loads:
        if not load.terms.pushes or (along := load.terms.direction.dot(direction)) == 0:
            continue
        own = [Macaulay(size, at, 1) for size, at in load.terms.forces]
        for profile in load.terms.profiles:
            own += _profile_terms(profile, problem.member(load.member).length)
        share = along * projection(problem, load)
        terms += [Macaulay(tidy(share * size), at, power) for size, at, power in own]
    return [term for term in terms if term.coefficient != 0]


def _profile_terms(profile: Profile, length: Expr) -> Iterator[Macaulay]:
    """The polynomial is switched on where it starts, and off again where it stops."""
    switches = [(1, profile.start)] if profile.stop == length else [(1, profile.start), (-1, profile.stop)]
    for sign, at in switches:
        for n in range(len(profile.coefficients)):
            yield Macaulay(sign * profile.at(at, n) / ((n + 1) * (n + 2)), at, n + 2)


def sagging_terms(problem: Problem, member: Member, loads: Sequence[MemberLoad]) -> list[Macaulay]:
    """For the couples, and the forces across the member."""
    hand = handedness(problem, member)
    couples = [Macaulay(-hand * size, at, 0) for load in loads for size, at in load.terms.couples]
    return [*couples, *force_terms(problem, loads, problem.across(member.key))]
