"""Supports, inextensible members and rigid members as linear constraints, solved for the free movements."""

from collections.abc import Iterator
from dataclasses import replace

from handcalc.algebra import Elimination, Expr, Linear, eliminate, tidy, unknown
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.kinematics.imposed import ground_rotation, ground_shift, misfit, thermal_strain
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement, rigid_ends, rotation_of
from handcalc.mechanics.statics.forces import whole_loading
from handcalc.model import RIGHT, UP, End, Problem, Sense
from handcalc.model.loads import Load
from handcalc.trace.text import listed_names


def kinematics_of(problem: Problem, sense: Sense) -> Kinematics:
    solved = _solved(problem, sense)
    for row, residue in solved.leftovers.items():
        if residue != 0:
            raise _cannot_follow(problem, row)
    order = {joint: index for index, joint in enumerate(problem.joints)}
    free = sorted(solved.free, key=lambda c: (not c.turns, c.direction, order[c.joint]))
    return Kinematics(problem, sense, tuple(free), {c: unknown(c) for c in free} | solved.dependent)


def slides_unloaded(problem: Problem) -> bool:
    """A straight beam on rollers can slide, but does not, since no load pushes it."""
    if not problem.supports:
        return False
    # No member is left of a cantilever once it is cut off.
    line = problem.chord(problem.members[0].key) if problem.members else RIGHT
    origin = problem.position(next(iter(problem.joints)))
    return (
        line.x != 0
        and all(support.holds in ((), (UP,)) and support.kx == 0 for support in problem.supports.values())
        and all(line.cross(joint.position - origin) == 0 for joint in problem.joints.values())
        and not whole_loading(problem).components(RIGHT)
    )


def coordinates_of(problem: Problem) -> list[Coordinate]:
    """In the order in which a person would take them as unknowns: the sway of a column's head first."""
    columns = [end for member in problem.members for end in member.ends if problem.chord(end).x == 0]
    heads = {end.far for end in columns if problem.estimate(problem.chord(end).y) > 0}
    coordinates = [Coordinate(joint, "x") for joint in sorted(problem.joints, key=lambda j: j not in heads)]
    coordinates += [Coordinate(joint, "y") for joint in problem.joints]
    for joint in problem.joints:
        turned = any(load.terms.couples or load.terms.rotations for load in problem.loads_at(joint))
        if rigid_ends(problem, joint) or problem.support(joint).holds_rotation or turned:
            coordinates.append(Coordinate(joint, "rotation"))
        hinged = (e for e in problem.ends_at(joint) if e in problem.hinges and not problem.member(e).bar)
        coordinates += [rotation_of(problem, end) for end in hinged]
    return coordinates


def _solved(problem: Problem, sense: Sense) -> Elimination[Coordinate]:
    coordinates = coordinates_of(problem)
    unconstrained = Kinematics(problem, sense, tuple(coordinates), {c: unknown(c) for c in coordinates})
    return eliminate(_constraints(unconstrained), coordinates)


def _equal(movement: Movement, value: Expr) -> Movement:
    return Linear(movement.terms, tidy(-value))


def _constraints(unconstrained: Kinematics) -> Iterator[Movement]:
    problem, sense = unconstrained.problem, unconstrained.sense
    for joint, support in problem.supports.items():
        for direction in support.holds:
            yield _equal(unconstrained.shift(joint, direction), ground_shift(problem, joint).dot(direction))
        if support.holds_rotation:
            yield _equal(
                unconstrained[Coordinate(joint, "rotation")], sense.convert(ground_rotation(problem, joint))
            )
    yield from member_constraints(unconstrained)


def member_constraints(unconstrained: Kinematics) -> Iterator[Movement]:
    """Forms that must be zero, because members keep their length or stay straight."""
    problem = unconstrained.problem
    for member in problem.members:
        chord = problem.chord(member.key)
        if not member.extensible:
            grown = (
                thermal_strain(problem, member) * chord.dot(chord) + misfit(problem, member) * member.length
            )
            yield _equal(unconstrained.relative_shift(member, chord), grown)
        if member.rigid:
            yield from map(unconstrained.bend, member.ends)
    if slides_unloaded(problem):
        yield unconstrained.shift(next(iter(problem.supports)), RIGHT)


def _cannot_follow(problem: Problem, row: int) -> HandcalcError:
    others = tuple(load for load in problem.loads if not load.terms.is_imposed)
    causes = [
        load
        for load in problem.loads
        if load.terms.is_imposed
        and _solved(replace(problem, loads=(*others, load)), Sense.ANTICLOCKWISE).leftovers.get(row, 0) != 0
    ]
    named = listed_names(dict.fromkeys(_described(problem, load) for load in causes))
    bending = " and rigid members do not bend" if any(member.rigid for member in problem.members) else ""
    mend = "Release a support so that the structure can move, or give the members an EA so that they stretch."
    if any(load.terms.curves for load in causes):
        mend += " For the bending alone, make the mean of top and bottom zero, as in {top: 10, bottom: -10}."
    return HandcalcError(
        f"The structure cannot follow {named}: its members are axially rigid{bending}, "
        "and the supports leave them no room.",
        mend,
        causes[0].place,
    )


def _described(problem: Problem, load: Load) -> str:
    owner = problem.label(load.site) if isinstance(load.site, End) else load.site
    return f"the {'rotation' if load.terms.rotations else load.noun} of {owner}"
