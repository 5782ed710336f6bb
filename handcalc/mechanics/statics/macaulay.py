"""A member's loads as Macaulay terms, c⟨x − a⟩ⁿ, whose sum is their bending moment about the section x."""

from collections.abc import Iterable
from typing import NamedTuple

from handcalc.algebra import Expr, tidy
from handcalc.mechanics.statics.forces import projection
from handcalc.model import Problem, Vector
from handcalc.model.loads import DistributedLoad, MemberLoad, PointLoad


class Macaulay(NamedTuple):
    coefficient: Expr
    position: Expr
    power: int


def force_terms(problem: Problem, loads: Iterable[MemberLoad], direction: Vector) -> list[Macaulay]:
    """For the part of each force that acts in `direction`."""
    terms = []
    for load in loads:
        if isinstance(load, PointLoad):
            terms.append((load.force * load.direction.dot(direction), load.at, 1))
        elif isinstance(load, DistributedLoad):
            share = load.direction.dot(direction) * projection(problem, load)
            slope = share * (load.last - load.first) / (load.stop - load.start)
            terms += [(share * load.first / 2, load.start, 2), (slope / 6, load.start, 3)]
            if load.stop != problem.member(load.member).length:
                terms += [(-share * load.last / 2, load.stop, 2), (-slope / 6, load.stop, 3)]
    tidied = (Macaulay(tidy(coefficient), position, power) for coefficient, position, power in terms)
    return [term for term in tidied if term.coefficient != 0]
