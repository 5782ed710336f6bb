"""Reads a named quantity off a replay."""

from handcalc.mechanics.kinematics.movements import Coordinate, rotation_of
from handcalc.tutor.marking.quantities import ON_THE_WAY, Quantity
from handcalc.tutor.marking.replay import Replay
from handcalc.tutor.marking.statics import sagging_sign, statics_of


def values_of(quantity: Quantity, replay: Replay) -> list[float]:
    """Each value that the name could fairly stand for, or none if this replay has no such quantity."""
    kind, model = quantity.kind, replay.model
    if quantity.side:
        return []
    if kind == "entry":
        return [float(replay.matrix[place]) for place in matrix_places(quantity, replay)]
    if kind in ON_THE_WAY:
        return _of_end(quantity, replay, model.index[quantity.end]) if quantity.end in model.index else [0.0]
    if kind == "moment" and quantity.end in model.index:
        return [float(replay.moments[model.index[quantity.end]])]
    if kind in ("chord", "rotation", "x", "y", "deflection"):
        return _movement(quantity, replay)
    return [] if kind in ("other", "torque") else _force(quantity, replay)


def matrix_places(quantity: Quantity, replay: Replay) -> list[tuple[int, int]]:
    """With the unknowns joint by joint, and with the rotations first."""
    unknowns, joints = replay.model.unknowns, list(replay.model.problem.joints)
    active, numbers = replay.path.active, (int(quantity.near), int(quantity.far))
    by_joint = sorted(
        active, key=lambda i: (joints.index(unknowns[i].joint), unknowns[i].turns, unknowns[i].direction)
    )
    if not all(1 <= number <= len(active) for number in numbers):
        return []
    return [(order[numbers[0] - 1], order[numbers[1] - 1]) for order in (by_joint, active)]


def joint_stiffness(replay: Replay, index: int) -> float:
    """Of the joint at an end, or 0 if it is not one that is balanced."""
    model = replay.model
    turn = rotation_of(model.problem, model.ends[index])
    row = model.unknowns.index(turn) if turn in model.unknowns else None
    if row not in replay.path.active:
        return 0.0
    return float(replay.turns[:, row] @ replay.ends.near + replay.spring_matrix[row, row])


def _of_end(quantity: Quantity, replay: Replay, index: int) -> list[float]:
    ends, near = replay.ends, float(replay.ends.near[index])
    if quantity.kind == "fixed":
        settled = replay.held[index] - ends.fixed[index]
        apart = [settled] if settled else []
        if near and quantity.end.other in replay.path.releases.known_ends:
            apart.append(replay.fixed[index] - replay.fixed[index ^ 1] / 2)
        return [
            float(moment) for moment in (replay.fixed[index], ends.fixed[index], replay.held[index], *apart)
        ]
    if quantity.kind == "stiffness":
        return [near]
    if quantity.kind == "carry":
        return [float(ends.far[index ^ 1]) / near] if near else []
    if together := joint_stiffness(replay, index):
        return [near / together]
    turn = rotation_of(replay.model.problem, replay.model.ends[index])
    return [] if turn in replay.model.unknowns else [0.0]


def _movement(quantity: Quantity, replay: Replay) -> list[float]:
    model, (kind, joint, far, _) = replay.model, quantity

    def moved(coordinate: Coordinate) -> float:
        return float(replay.moved[model.place[coordinate]]) if coordinate in model.place else 0.0

    if kind == "chord":
        if quantity.end in model.index:
            index = model.index[quantity.end]
            swayed = model.chords[index] @ (replay.moved - replay.imposed)
            return [float(swayed * replay.attempt.swaying_chords[index] + replay.tilted[index])]
        turn = model.unconstrained.chord_rotation(model.problem.member(quantity.end))
        return [float(model.rows([turn])[0] @ replay.moved)]
    if kind == "rotation":
        own = Coordinate(joint, "rotation", far)
        return [
            moved(own if own in model.place else rotation_of(model.problem, model.problem.ends_at(joint)[0]))
        ]
    x, y = moved(Coordinate(joint, "x")), moved(Coordinate(joint, "y"))
    if kind == "deflection":
        return [size for size in (y, -y, x) if abs(size) > 1e-9 * max(abs(x), abs(y))] or [0.0]
    return [y] if kind == "y" else [x - moved(Coordinate(far, "x")), x] if far else [x]


def _force(quantity: Quantity, replay: Replay) -> list[float]:
    statics, problem, kind = statics_of(replay.model), replay.model.problem, quantity.kind
    if kind == "bending":
        return [
            sagging_sign(problem, end) * statics.moment(replay, end) for end in problem.ends_at(quantity.near)
        ]
    if kind in ("horizontal", "vertical", "couple"):
        direction = {"horizontal": "x", "vertical": "y"}.get(kind, "rotation")
        return [statics.reaction(replay, quantity.near, direction)]
    if kind == "moment":
        return [statics.moment(replay, quantity.end)]
    if kind == "shear":
        return [statics.shear(replay, quantity.end)]
    member = problem.member(quantity.end)
    return statics.peaks(replay, member) if kind == "peak" else [statics.axial(replay, member)]
