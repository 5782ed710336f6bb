"""Cuts off each overhang, and puts its force and moment on the joint that carried it."""

from dataclasses import replace

from handcalc.basics.records import record
from handcalc.mechanics.statics.forces import Loading, joint_force, joint_loading, member_loading, sum_of
from handcalc.model import RIGHT, UP, End, Problem
from handcalc.model.loads import JointCouple


@record
class Overhang:
    root: End
    loading: Loading
    """All that it carries, with what is at its tip."""
    at_tip: Loading


def cut_overhangs(problem: Problem) -> tuple[Problem, tuple[Overhang, ...]]:
    """The overhangs come in the order in which they were cut, from the tips inward."""
    overhangs = []
    while root := _next_root(problem):
        at_tip = joint_loading(problem, root.far)
        overhangs.append(Overhang(root, member_loading(problem, problem.member(root)) + at_tip, at_tip))
        problem = _without(problem, overhangs[-1])
    return problem, tuple(overhangs)


def _next_root(problem: Problem) -> End | None:
    for joint in problem.joints:
        ends = problem.ends_at(joint)
        if (
            len(ends) == 1
            and joint not in problem.supports
            and problem.member(ends[0]).axial_rigidity is None
        ):
            return ends[0].other
    return None


def _without(problem: Problem, overhang: Overhang) -> Problem:
    root, member = overhang.root, problem.member(overhang.root)
    loads = [load for load in problem.loads if load.site not in (root.far, member.key)]
    for direction in (RIGHT, UP):
        loads += joint_force(problem, root.near, sum_of(overhang.loading.components(direction)), direction)
    if (moment := sum_of(overhang.loading.moments(problem.position(root.near)))) != 0:
        loads.append(JointCouple(root.near, moment, root=root))
    return replace(
        problem,
        joints={name: joint for name, joint in problem.joints.items() if name != root.far},
        members=tuple(other for other in problem.members if other is not member),
        hinges=problem.hinges - set(member.ends),
        loads=tuple(loads),
    )
