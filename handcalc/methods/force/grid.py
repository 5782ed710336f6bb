"""The unknown forces of a grid."""

from dataclasses import replace

from handcalc.algebra import Expr, S, unknown
from handcalc.mechanics.kinematics.grids import Grid
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.statics.forces import sum_of
from handcalc.methods.force.plane import end_moment, springs
from handcalc.methods.force.structure import Action, Structure
from handcalc.model import DOWN, UP
from handcalc.sheet import Notation

_CONTACT, _SUPPORT, _TORQUE, _MOMENT = 2, 3, 4, 5


def grid_structure(notation: Notation) -> Structure:
    """Where beams cross, each later one rises by itself, and a contact force ties it to the joint."""
    problem, grid = notation.problem, Grid(notation.problem, notation.sense)
    loads: dict[Coordinate, Expr] = {key: sum_of(grid.load(key)) for key in grid.keys}
    actions, own_rises = list(springs(notation, grid.unconstrained)), dict[tuple[str, str], Movement]()
    for joint in problem.joints:
        rise = Coordinate(joint, "y")
        for beam in [beam for beam in grid.beams if joint in beam.joints][1:]:
            beam_name, own = grid.name_of(beam), Coordinate(joint, "y", grid.name_of(beam))
            loads[own] = sum_of(term for end in beam.ends_at(joint) for term in grid.passed_loads(end))
            loads[rise] -= loads[own]
            own_rises |= dict.fromkeys(beam.ends_at(joint), unknown(own))
            meaning, rank = (
                f"the downward force on {beam_name} at {joint}",
                _MOMENT + 1 if joint in problem.supports else _CONTACT,
            )
            contact = notation.name("P", f"{joint},{beam_name}")
            actions.append(
                Action(
                    "contact",
                    contact,
                    meaning,
                    unknown(own) - unknown(rise),
                    (rank,),
                    joint,
                    way=DOWN,
                    spellings=(f"P{joint}", joint),
                )
            )
    for number, member in enumerate(problem.members):
        rises = {Coordinate(end.near, "y"): own_rises[end] for end in member.ends if end in own_rises}
        actions += [
            end_moment(notation, end, grid.bend(end).substituted(rises), (_MOMENT, -number))
            for end in member.ends
            if end not in problem.hinges
        ]
        if grid.twists(member):
            flexibility, label = (
                notation.length(member) / notation.torsional(member),
                problem.label(member.key),
            )
            spellings = tuple(f"T{a}{b}" for a, b in member.ends)
            actions.append(
                Action(
                    "torque",
                    notation.of_end("T", member.key),
                    f"the torque in {label}",
                    grid.twist(member),
                    (_TORQUE, -number),
                    end=member.key,
                    flexibility=flexibility,
                    deforms=True,
                    turns=True,
                    spellings=spellings,
                )
            )
    for number, (key, settlement) in enumerate(grid.restrained.items()):
        reaction = Action(
            "hold",
            notation.name("R", key.joint),
            f"the reaction at {key.joint}",
            unknown(key) * S.NegativeOne,
            (_SUPPORT, -number),
            key.joint,
            way=UP,
            imposed=-settlement,
            spellings=(f"R{key.joint}",),
        )
        if key.turns:
            axis = key.far[1:2]
            name, seen = (
                notation.name("M", ",".join(filter(None, [key.joint, axis]))),
                axis and f", seen with {axis} to the right",
            )
            reaction = replace(
                reaction,
                kind="clamp",
                name=name,
                meaning=f"the moment of the support at {key.joint}{seen}",
                way=None,
                turns=True,
                spellings=(f"M{key.joint}{axis}", *_as_the_reactions_name_it(grid, key)),
            )
        actions.append(reaction)
    actions += [Action("nominal", notation.name("T"), "", unknown(key), (99,)) for key in grid.idle]
    used = {key for action in actions for key in action.movement.terms}
    return Structure(notation, actions, {key: load for key, load in loads.items() if key in used}, grid)


def _as_the_reactions_name_it(grid: Grid, key: Coordinate) -> tuple[str, ...]:
    """A support's moment is in the plane of its first member, and its torque is about that member."""
    axis, way = grid.axes[key], grid.way(grid.problem.ends_at(key.joint)[0])
    if axis.dot(way.turned_left()) == 0:
        return (f"M{key.joint}",)
    return (f"T{key.joint}",) if axis.dot(way) == 0 else ()
