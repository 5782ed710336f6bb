"""Joints that are rigid as written, where pins may have been meant."""

from collections.abc import Collection, Iterator

from handcalc.model import Problem


def _is_rigid(problem: Problem, joint: str) -> bool:
    ends = problem.ends_at(joint)
    return sum(end not in problem.hinges and not problem.member(end).bar for end in ends) > 1


def rigid_truss(problem: Problem) -> Iterator[str]:
    forces = [load for load in problem.loads if not load.terms.is_imposed]
    at_joints = all(load.site in problem.joints and load.terms.pushes for load in forces)
    is_frame = problem.is_plain and any(_is_rigid(problem, joint) for joint in problem.joints)
    if forces and at_joints and is_frame and _is_triangulated(problem):
        yield (
            "This structure is triangulated and loaded only at its joints, but it is written as a frame with "
            "rigid joints. If it is a pin-jointed truss, add 'kind: truss' and list its members by name."
        )


def _is_triangulated(problem: Problem) -> bool:
    """Whether each member is a side of a triangle. The ground between two pins may be another side."""
    neighbours = {joint: {end.far for end in problem.ends_at(joint)} for joint in problem.joints}
    grounded = {joint for joint, support in problem.supports.items() if len(support.holds) == 2}

    def linked(joint: str) -> set[str]:
        return neighbours[joint] | (grounded - {joint} if joint in grounded else set())

    has_triangle = any(neighbours[member.start] & neighbours[member.end] for member in problem.members)
    return has_triangle and all(linked(member.start) & linked(member.end) for member in problem.members)


def inner_hinges(problem: Problem, called_hinges: Collection[str]) -> Iterator[str]:
    """`called_hinges` are the supports that were written as `hinge`."""
    if not (problem.is_beam and called_hinges):
        return
    in_order = sorted(problem.supports, key=lambda joint: problem.estimate(problem.position(joint).x))
    for joint in in_order[1:-1]:
        if joint in called_hinges and _is_rigid(problem, joint):
            yield (
                f"'hinge' at {joint} is taken as a pinned support, with the beam continuous over it. For an "
                f"internal hinge, take {joint} out of 'supports' and write 'hinges: [{joint}]'. "
                "For the support, write 'pin'."
            )
