"""Movements that are imposed: of the ground, and of a member that is free to change its shape."""

from handcalc.algebra import Expr, add_up
from handcalc.model import ORIGIN, Member, Problem, Vector
from handcalc.model.loads.terms import Warming


def ground_shift(problem: Problem, joint: str) -> Vector:
    loads = problem.loads_at(joint)
    return sum((load.terms.direction * shift for load in loads for shift in load.terms.shifts), ORIGIN)


def ground_rotation(problem: Problem, joint: str) -> Expr:
    return add_up(angle for load in problem.loads_at(joint) for angle in load.terms.rotations)


def warmings(problem: Problem, member: Member) -> list[Warming]:
    return [warming for load in problem.loads_on(member) for warming in load.terms.warmings]


def excesses(problem: Problem, member: Member) -> list[Expr]:
    return [excess for load in problem.loads_on(member) for excess in load.terms.excesses]


def thermal_strain(problem: Problem, member: Member) -> Expr:
    return add_up(warming.alpha * warming.mean for warming in warmings(problem, member))


def misfit(problem: Problem, member: Member) -> Expr:
    return add_up(excesses(problem, member))


def free_elongation(problem: Problem, member: Member) -> Expr:
    return add_up([thermal_strain(problem, member) * member.length, misfit(problem, member)])


def free_curvature(problem: Problem, member: Member) -> Expr:
    """Positive when the member bulges to the left of someone walking from its start."""
    return add_up(warming.curvature for warming in warmings(problem, member))
