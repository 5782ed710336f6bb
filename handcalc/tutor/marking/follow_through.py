"""Puts a student's earlier values in place of ours, and runs on."""

from collections.abc import Iterator
from functools import partial

import numpy

from handcalc.mechanics.kinematics.movements import Coordinate, rigid_ends
from handcalc.model import End
from handcalc.tutor.marking.answers.conventions import sagging_sign
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.model import PATHS, Floats
from handcalc.tutor.marking.quantities import STAGE, Quantity
from handcalc.tutor.marking.replay import Attempt, Ends, Replay
from handcalc.tutor.marking.values import joint_stiffness, matrix_places

_READINGS = ("plain", "modified", "held")
"""A wrong fixed-end moment may be the one before or after a simple end is let go, or a support settles."""


def stage_of(script: Script, index: int) -> int:
    """The chord rotation of a settlement is known from the start."""
    quantity, kinematics = script.answers[index].quantity, script.reference.kinematics
    if quantity.kind == "chord":
        member = kinematics.problem.member(quantity.end)
        if not kinematics.chord_rotation(member).terms:
            return 0
    return quantity.stage


def followed_through(script: Script) -> set[int]:
    """The wrong answers that are right, given the wrong ones of earlier stages."""
    followed: set[int] = set()
    stages = sorted({stage_of(script, index) for index in script.wrong})
    for stage in stages[1:] if script.reference.model else ():
        here = [index for index in script.wrong if stage_of(script, index) == stage]
        earlier = [index for index in range(len(script.answers)) if stage_of(script, index) < stage]
        fits = (
            {i for i in here if script.agrees(i, script.reference.values(script.answers[i].quantity, replay))}
            for replay in _replays(script, earlier)
        )
        followed |= max(fits, key=len, default=set())
    return followed


def _replays(script: Script, earlier: list[int]) -> Iterator[Replay]:
    model = script.reference.model
    assert model is not None
    # Movements and moments that were right were still the ones that the student went on with.
    taken = [i for i in earlier if i in script.wrong or stage_of(script, i) >= STAGE["rotation"]]
    given = {script.answers[index].quantity: script.value(index) for index in taken}
    written = {answer.quantity for answer in script.answers}
    for path in PATHS:
        for reading in _READINGS:
            attempt = Attempt(model, path)
            try:
                for quantity in sorted(given, key=lambda quantity: STAGE[quantity.kind]):
                    _adopt(attempt, quantity, given[quantity], reading, written)
                yield Replay(model, attempt)
            except numpy.linalg.LinAlgError:
                continue


def _adopt(attempt: Attempt, quantity: Quantity, value: float, reading: str, written: set[Quantity]) -> None:
    """Carries the attempt on from the student's own value of a quantity."""
    model, kind = attempt.model, quantity.kind
    index, so_far = model.index.get(quantity.end), Replay(model, attempt)
    if kind in ("rotation", "x", "y", "deflection"):
        _movement(attempt, so_far, quantity, value)
    elif kind == "entry":
        for row, column in matrix_places(quantity, so_far)[:1]:
            attempt.on_equations.append(partial(_set_entry, row, column, value))
    elif kind == "bending":
        for end in model.problem.ends_at(quantity.near):
            _set_moment(attempt, end, value * sagging_sign(model.problem, end))
    elif kind == "moment" and index is not None:
        _moment(attempt, so_far, quantity.end, value, written)
    elif kind == "shear":
        attempt.shears[quantity.end] = value
    elif index is None:
        return
    elif kind == "chord" and so_far.tilted[index] and not so_far.chords[index].any():
        attempt.known_chords[[index, index ^ 1]] *= value / so_far.tilted[index]
    elif kind == "fixed" and reading == "plain" and len(attempt.fixed):
        attempt.fixed[0, index] += value - so_far.fixed[index]
    elif kind == "fixed":
        before = so_far.held[index] if reading == "held" else so_far.ends.fixed[index]
        attempt.on_ends.append(partial(_shift, index, value - before))
    elif kind in ("stiffness", "share", "carry") and so_far.ends.near[index]:
        _factor(attempt, so_far, kind, index, value, reading)


def _moment(attempt: Attempt, so_far: Replay, end: End, value: float, written: set[Quantity]) -> None:
    """Where two members meet, the other's moment is taken to balance it, unless that was written too."""
    problem, index = attempt.model.problem, attempt.model.index
    _set_moment(attempt, end, value)
    partners = [other for other in rigid_ends(problem, end.near) if other != end and other in index]
    if len(partners) != 1 or problem.support(end.near).holds_rotation:
        return
    [partner] = partners
    if Quantity("moment", *partner) not in written:
        change = value - so_far.moments[index[end]]
        _set_moment(attempt, partner, so_far.moments[index[partner]] - change)


def _set_moment(attempt: Attempt, end: End, value: float) -> None:
    if end in attempt.model.index:
        attempt.on_moments.append(partial(_set, attempt.model.index[end], value))


def _factor(attempt: Attempt, so_far: Replay, kind: str, index: int, value: float, reading: str) -> None:
    near = so_far.ends.near[index]
    if kind == "share":
        together = joint_stiffness(so_far, index)
        if not together or not 0 < value < 1 or together == near:
            return
        # The other members at the joint share the rest as they did before.
        value = value / (1 - value) * (together - near)

    def change(ends: Ends) -> None:
        if kind == "carry":
            ends.far[index ^ 1] = value * near
            return
        ends.near[index] *= value / near
        ends.far[index ^ 1] *= value / near
        ends.chord[index] *= value / near if reading == "modified" else 1

    attempt.on_ends.append(change)


def _movement(attempt: Attempt, so_far: Replay, quantity: Quantity, value: float) -> None:
    model, (kind, joint, far, _) = attempt.model, quantity
    if kind == "rotation":
        coordinate = Coordinate(joint, "rotation", far)
    else:
        level = kind == "x" or (kind == "deflection" and not model.problem.is_beam)
        coordinate = Coordinate(joint, "x" if level else "y")
        value += so_far.moved[model.place[Coordinate(far, "x")]] if far else 0
    if coordinate in model.place:
        counts = model.modes[model.place[coordinate]]
        if len(moving := counts.nonzero()[0]) == 1:
            rest = value - so_far.imposed[model.place[coordinate]]
            attempt.held[int(moving[0])] = rest / counts[moving[0]]


def _set(index: int, value: float, moments: Floats) -> None:
    moments[index] = value


def _shift(index: int, change: float, ends: Ends) -> None:
    ends.fixed[index] += change


def _set_entry(row: int, column: int, value: float, matrix: Floats, _: Floats) -> None:
    matrix[row, column] = matrix[column, row] = value
