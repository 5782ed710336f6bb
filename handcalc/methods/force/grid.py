"""The unknown forces of a grid."""

from functools import partial

from handcalc.algebra import S, unknown
from handcalc.mechanics.kinematics.grids import Grid
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.statics.forces import sum_of
from handcalc.methods.force.plane import end_moment, springs
from handcalc.methods.force.structure import Action, Structure
from handcalc.model import DOWN, UP, End, Member
from handcalc.sheet import Notation
from handcalc.steps.solving.virtual_work import Source

_CONTACT, _SUPPORT, _TORQUE, _MOMENT = 2, 3, 4, 5


def grid_structure(notation: Notation) -> Structure:
    """Where beams cross, each later one rises by itself, and a contact force ties it to the joint."""
    problem, grid = notation.problem, Grid(notation.problem, notation.sense)
    loads = {key: sum_of(grid.load(key)) for key in grid.keys}
    actions, own_rises = list(springs(notation, grid.unconstrained)), dict[End, Movement]()
    for joint in problem.joints:
        for beam in [beam for beam in grid.beams if joint in beam.joints][1:]:
            own = Coordinate(joint, "y", grid.name_of(beam))
            loads[own] = sum_of(term for end in beam.ends_at(joint) for term in grid.passed_loads(end))
            loads[Coordinate(joint, "y")] -= loads[own]
            own_rises |= dict.fromkeys(beam.ends_at(joint), unknown(own))
            actions.append(_contact(notation, own))
    for number, member in enumerate(problem.members):
        rises = {Coordinate(end.near, "y"): own_rises[end] for end in member.ends if end in own_rises}
        actions += [
            end_moment(notation, end, grid.bend(end).substituted(rises), (_MOMENT, -number))
            for end in member.ends
            if end not in problem.hinges
        ]
        if grid.twists(member):
            actions.append(_torque(notation, grid, member, number))
    actions += [_reaction(notation, grid, key, number) for number, key in enumerate(grid.restrained)]
    actions += [Action("nominal", notation.name("T"), "", unknown(key), (99,)) for key in grid.idle]
    used = {key for action in actions for key in action.movement.terms}
    return Structure(notation, actions, {key: load for key, load in loads.items() if key in used}, grid)


def _contact(notation: Notation, own_rise: Coordinate) -> Action:
    joint, _, beam = own_rise
    name, meaning = notation.name("P", f"{joint},{beam}"), f"the downward force on {beam} at {joint}"
    gap = unknown(own_rise) - unknown(Coordinate(joint, "y"))
    rank = _MOMENT + 1 if joint in notation.problem.supports else _CONTACT
    return Action("contact", name, meaning, gap, (rank,), joint, way=DOWN, spellings=(f"P{joint}", joint))


def _torque(notation: Notation, grid: Grid, member: Member, number: int) -> Action:
    return Action(
        "torque",
        notation.of_end("T", member.key),
        f"the torque in {grid.problem.label(member.key)}",
        grid.twist(member),
        (_TORQUE, -number),
        end=member.key,
        flexibility=notation.length(member) / notation.torsional(member),
        source=Source.TORSION,
        deforms=True,
        turns=True,
        spellings=tuple(f"T{a}{b}" for a, b in member.ends),
    )


def _reaction(notation: Notation, grid: Grid, key: Coordinate, number: int) -> Action:
    joint, axis = key.joint, key.far[1:2]
    reaction = partial(
        Action, movement=unknown(key) * S.NegativeOne, preference=(_SUPPORT, -number), joint=joint
    )
    if not key.turns:
        name, meaning = notation.name("R", joint), f"the reaction at {joint}"
        return reaction(
            "hold", name, meaning, way=UP, imposed=-grid.restrained[key], spellings=(f"R{joint}",)
        )
    name = notation.name("M", f"{joint},{axis}" if axis else joint)
    seen = axis and f", seen with {axis} to the right"
    spellings = (f"M{joint}{axis}", *_as_the_reactions_name_it(grid, key))
    return reaction(
        "clamp", name, f"the moment of the support at {joint}{seen}", turns=True, spellings=spellings
    )


def _as_the_reactions_name_it(grid: Grid, key: Coordinate) -> tuple[str, ...]:
    """A support's moment is in the plane of its first member, and its torque is about that member."""
    axis, way = grid.axes[key], grid.way(grid.problem.ends_at(key.joint)[0])
    if axis.dot(way.turned_left()) == 0:
        return (f"M{key.joint}",)
    return (f"T{key.joint}",) if axis.dot(way) == 0 else ()
