"""The bent shape of a structure when one unknown is 1 and the others are held, for drawing."""

from handcalc.algebra import Expr, Linear, S, solve_system
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.model import End
from handcalc.model.members import PRISMATIC
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE

_STEPS = 16


def _with_released_ends(ideal: Idealisation, unknown: Coordinate) -> dict[Coordinate, Expr]:
    """A simple end turns until it has no moment, and a guided one slides until it has no shear."""
    kinematics, releases = ideal.kinematics, ideal.releases.found
    held = {other: S(int(other == unknown)) for other in ideal.unknowns}
    fixed = {key: Linear[Coordinate]({}, size) for key, size in held.items()}
    rows = []
    for release in releases:
        # A sketch: every member is bent as a prismatic beam.
        near, far, _ = map(evaluate, PRISMATIC.stiffness(ONE, ONE))
        if release.of_both:
            near = far = near + far
        rows.append(kinematics.bend(release.end) * near + kinematics.bend(release.end.other) * far)
    equations = [Linear(row.terms).substituted(fixed) for row in rows]
    return held | (solve_system(equations, [r.balance.unknown for r in releases]) if releases else {})


def unit_shape(ideal: Idealisation, unknown: Coordinate) -> dict[End, list[tuple[float, float, float]]]:
    """For each member: distances along it, with the movements to the right and upward there."""
    kinematics, problem, values = ideal.kinematics, ideal.problem, _with_released_ends(ideal, unknown)

    def size(movement: Movement) -> float:
        return problem.estimate(Linear(movement.terms).at(values))

    shapes = {}
    for member in problem.members:
        near, far = (
            complex(size(kinematics[Coordinate(j, "x")]), size(kinematics[Coordinate(j, "y")]))
            for j in member.key
        )
        first, last = (
            0.0 if member.bar else kinematics.sense.convert(size(kinematics.bend(end))) for end in member.ends
        )
        chord, points = complex(*problem.chord(member.key).estimate(problem.samples)), []
        for share in (step / _STEPS for step in range(_STEPS + 1)):
            bow = share * (1 - share) * (first * (1 - share) - last * share)
            moved = near + (far - near) * share + 1j * chord * bow
            points.append((abs(chord) * share, moved.real, moved.imag))
        shapes[member.key] = points
    return shapes
