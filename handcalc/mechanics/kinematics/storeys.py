"""Measures each floor's sway from the floor below, so that one unknown turns one storey's columns."""

from dataclasses import replace

from handcalc.algebra import Linear, unknown
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics


def by_storey(kinematics: Kinematics) -> Kinematics:
    problem = kinematics.problem
    sways = [coordinate for coordinate in kinematics.unknowns if coordinate.direction == "x"]
    sways.sort(key=lambda sway: problem.estimate(problem.position(sway.joint).y))
    others = [coordinate for coordinate in kinematics.unknowns if coordinate not in sways]
    turns = [coordinate for coordinate in others if coordinate.turns]
    ordered = replace(kinematics, unknowns=(*turns, *sways, *others[len(turns) :]))
    drifts = ordered
    for sway in sways:
        drifts = _measured_from_below(drifts, sway)
    return drifts if _entries(drifts) < _entries(ordered) else ordered


def _measured_from_below(kinematics: Kinematics, sway: Coordinate) -> Kinematics:
    problem = kinematics.problem
    for end in problem.ends_at(sway.joint):
        chord, below = problem.chord(end), kinematics[Coordinate(end.far, "x")]
        if chord.x == 0 and problem.estimate(chord.y) < 0 and below.terms and sway not in below.terms:
            change = {sway: Linear(below.terms) + unknown(sway)}
            movements = {key: movement.substituted(change) for key, movement in kinematics.movements.items()}
            measured_from = {**kinematics.measured_from, sway: end.far}
            return replace(kinematics, movements=movements, measured_from=measured_from)
    return kinematics


def _entries(kinematics: Kinematics) -> int:
    return sum(len(kinematics.chord_rotation(member).terms) for member in kinematics.problem.members)
