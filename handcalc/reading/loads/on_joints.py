"""Forces, couples and support movements at a joint."""

from handcalc.algebra import tidy
from handcalc.model import RIGHT, UP, Problem
from handcalc.model.loads import JointCouple, JointForce, JointLoad, Settlement, SupportRotation
from handcalc.reading.loads.directions import read_direction, read_sense
from handcalc.reading.loads.entry import Entry
from handcalc.reading.quantities.dimensions import ANGLE, FORCE, MOMENT, MOVEMENT


def read_joint_load(entry: Entry, joint: str, problem: Problem) -> JointLoad:
    readers = {"point": _force, "moment": _couple, "settlement": _settlement, "rotation": _rotation}
    return readers[entry.kind](entry, joint, problem)


def _force(entry: Entry, joint: str, problem: Problem) -> JointLoad:
    return JointForce(joint, entry.size(FORCE), read_direction(entry), place=entry.node.place)


def _resists_rotation(joint: str, problem: Problem) -> bool:
    support = problem.support(joint)
    return bool(support.holds_rotation or support.kr != 0)


def _couple(entry: Entry, joint: str, problem: Problem) -> JointLoad:
    pinned = all(end in problem.hinges or problem.member(end).bar for end in problem.ends_at(joint))
    if pinned and not _resists_rotation(joint, problem):
        cause = f"Every member is pinned at {joint}, so nothing there can take a moment."
        raise entry.node.refusal(cause, "Put the moment on the member that it turns, with 'at' at that end.")
    return JointCouple(joint, tidy(entry.size(MOMENT) * read_sense(entry)), place=entry.node.place)


def _settlement(entry: Entry, joint: str, problem: Problem) -> JointLoad:
    if joint not in problem.supports:
        raise entry.node.refusal(f"{joint} has no support, so it cannot settle.", "Name a supported joint.")
    support, direction = problem.supports[joint], read_direction(entry)
    sprung = [axis for axis, stiffness in ((RIGHT, support.kx), (UP, support.ky)) if stiffness != 0]
    if all(direction.dot(axis) == 0 for axis in (*support.holds, *sprung)):
        cause = f"The support at {joint} is free to slide in the direction of this settlement."
        raise entry.node.refusal(cause, "Check 'direction' and the kind of support.")
    return Settlement(joint, entry.size(MOVEMENT), direction, place=entry.node.place)


def _rotation(entry: Entry, joint: str, problem: Problem) -> JointLoad:
    if not _resists_rotation(joint, problem):
        cause = f"{joint} is not held against rotation, so a support cannot turn it."
        raise entry.node.refusal(cause, "Make the support fixed, or apply a 'moment' instead.")
    return SupportRotation(joint, tidy(entry.size(ANGLE) * read_sense(entry)), place=entry.node.place)
