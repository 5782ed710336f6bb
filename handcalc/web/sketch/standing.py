"""What a structure still lacks, and how it moves if it is a mechanism."""

from dataclasses import replace
from math import hypot
from typing import NamedTuple

from handcalc.algebra import Linear, S
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.grids import Grid
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.kinematics.stability import describe_mechanism, mechanisms
from handcalc.model import Problem, Sense
from handcalc.reading.document.spelling import listed
from handcalc.web.sketch.draft import Draft


class Looseness(NamedTuple):
    words: str
    shifts: dict[str, list[float]] | None = None
    """Of each joint. The largest has the length 1."""


def loose_joints(problem: Problem) -> list[str]:
    return [joint for joint in problem.joints if not problem.ends_at(joint)]


def lacks_of(draft: Draft, looseness: Looseness | None) -> list[str]:
    """A part that is written but refused is a fault, and is not said to be lacking."""
    problem, lacks = draft.problem, []
    if not draft.structure_is_read:
        return []
    if not problem.members:
        return ["It has no members yet." if problem.joints else "Nothing is drawn yet."]
    if loose := loose_joints(problem):
        lacks.append(f"No member reaches {listed(loose, 'or')} yet.")
    missing = [noun for noun, has in (("supports", problem.supports), ("loads", draft.loads)) if not has]
    if looseness:
        lacks.append(f"It is not stable: {looseness.words}.")
    if missing:
        lacks.append(f"It has no {' or '.join(missing)} yet.")
    return lacks


def looseness_of(draft: Draft) -> Looseness | None:
    """Of the part that is joined up. With no support at all, there is no need to show it."""
    whole = draft.problem
    joints = {name: joint for name, joint in whole.joints.items() if whole.ends_at(name)}
    if not (draft.structure_is_read and joints and whole.supports):
        return None
    problem = replace(
        whole,
        joints=joints,
        supports={name: support for name, support in whole.supports.items() if name in joints},
        loads=tuple(
            load
            for load in whole.loads
            if not load.terms.is_imposed and (load.site in joints or load.site not in whole.joints)
        ),
    )
    try:
        return _of_a_grid(problem) if problem.is_grid else _in_plane(problem, list(whole.joints))
    except (HandcalcError, ArithmeticError):
        return None  # the algebra is past its limits, as the solution will say


def _of_a_grid(problem: Problem) -> Looseness | None:
    try:
        _ = Grid(problem, Sense.ANTICLOCKWISE).idle
    except HandcalcError:
        return Looseness("some of it can move up and down freely")
    return None


def _in_plane(problem: Problem, joints: list[str]) -> Looseness | None:
    kinematics = kinematics_of(problem, Sense.ANTICLOCKWISE)
    if not (modes := mechanisms(kinematics)):
        return None
    values = dict.fromkeys(kinematics.unknowns, S.Zero) | modes[0]

    def moved(key: Coordinate) -> float:
        return problem.estimate(Linear(kinematics[key].terms).at(values))

    shifts = {joint: [moved(Coordinate(joint, "x")), moved(Coordinate(joint, "y"))] for joint in joints}
    words = describe_mechanism(kinematics, modes[0])
    if not (largest := max(hypot(*shift) for shift in shifts.values())):
        return Looseness(words)
    return Looseness(words, {joint: [x / largest, y / largest] for joint, (x, y) in shifts.items()})
