"""The joints at which a sloping member's forces are resolved, as free bodies to draw."""

from collections.abc import Iterator, Mapping

from handcalc.figures.free_bodies.joint_forces import CutJoint, Stub
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import is_loaded_along, magnitude
from handcalc.model import RIGHT, UP, End, Problem
from handcalc.sheet import Notation
from handcalc.trace.formula import Formula, Symbol


def slopes(problem: Problem, end: End) -> bool:
    chord = problem.chord(end)
    return bool(chord.x != 0 and chord.y != 0)


def sides_of_slope(notation: Notation, end: End) -> tuple[Formula, Formula, Formula]:
    """The run, the rise and the length."""
    problem, datum = notation.problem, notation.numbers.datum
    chord, length = problem.chord(end), problem.member(end).length
    return datum(magnitude(problem, chord.x)), datum(magnitude(problem, chord.y)), datum(length)


def sloping_joints(notation: Notation, springs: Mapping[Coordinate, Symbol]) -> dict[str, CutJoint]:
    """In the order of the working: the supported ones last. A free tip needs no figure."""
    problem, cuts = notation.problem, {}
    for joint in sorted(problem.joints, key=lambda joint: joint in problem.supports):
        ends = problem.ends_at(joint)
        members = [problem.member(end) for end in ends]
        is_tip = len(ends) == 1 and joint not in problem.supports
        is_framed = all(m.rise is None for m in members) and not all(m.bar for m in members)
        is_truss_support = problem.is_truss and joint in problem.supports
        if (is_framed or is_truss_support) and not is_tip and any(slopes(problem, end) for end in ends):
            stubs = {end: _stub(notation, end) for end in ends}
            cuts[joint] = CutJoint(stubs, list(_held(notation, joint, springs)))
    return cuts


def _stub(notation: Notation, end: End) -> Stub:
    member = notation.problem.member(end)
    tension = notation.of_end("N", end if is_loaded_along(notation.problem, member) else member.key)
    return Stub(tension, None if member.bar else notation.of_end("V", end), sides_of_slope(notation, end))


def _held(
    notation: Notation, joint: str, springs: Mapping[Coordinate, Symbol]
) -> Iterator[tuple[complex, Formula]]:
    for key, way, letter in ((Coordinate(joint, "x"), RIGHT, "H"), (Coordinate(joint, "y"), UP, "R")):
        direction = complex(*way.estimate(notation.problem.samples))
        if any(held.dot(way) != 0 for held in notation.problem.support(joint).holds):
            yield direction, notation.name(letter, joint)
        elif key in springs:
            yield direction, springs[key]
