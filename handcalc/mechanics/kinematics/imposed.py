"""Movements that are imposed: of the ground, and of a member that is free to change its shape."""

from handcalc.algebra import Expr, add_up
from handcalc.model import ORIGIN, Member, Problem, Vector
from handcalc.model.loads import Misfit, Settlement, SupportRotation, Temperature


def ground_shift(problem: Problem, joint: str) -> Vector:
    return sum((load.direction * load.distance for load in problem.loads_at(joint, Settlement)), ORIGIN)


def ground_rotation(problem: Problem, joint: str) -> Expr:
    return add_up(load.angle for load in problem.loads_at(joint, SupportRotation))


def thermal_strain(problem: Problem, member: Member) -> Expr:
    return add_up(load.alpha * (load.top + load.bottom) / 2 for load in problem.loads_on(member, Temperature))


def misfit(problem: Problem, member: Member) -> Expr:
    return add_up(load.excess for load in problem.loads_on(member, Misfit))


def free_elongation(problem: Problem, member: Member) -> Expr:
    return add_up([thermal_strain(problem, member) * member.length, misfit(problem, member)])


def free_curvature(problem: Problem, member: Member) -> Expr:
    """Positive when the member bulges to the left of someone walking from its start."""
    gradients = (load for load in problem.loads_on(member, Temperature) if load.depth is not None)
    return add_up(load.alpha * (load.top - load.bottom) / load.depth for load in gradients)
