"""The exact elastic curve of a member, straight or arched, as piecewise polynomials."""

from collections.abc import Sequence
from itertools import zip_longest

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.kinematics.imposed import free_curvature
from handcalc.mechanics.statics.curves import Piece, trimmed
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import Member, Problem, Vector

Polynomial = Sequence[Expr]


def added(*polynomials: Polynomial) -> tuple[Expr, ...]:
    return trimmed([add_up(counts) for counts in zip_longest(*polynomials, fillvalue=S.Zero)])


def times(first: Polynomial, second: Polynomial) -> tuple[Expr, ...]:
    return added(*([S.Zero] * power + [a * b for b in second] for power, a in enumerate(first) if a != 0))


def _integrated(pieces: list[Piece], rates: list[tuple[Expr, ...]]) -> list[Piece]:
    """From zero at the member's start, and without a jump."""
    found, reached = [], S.Zero
    for piece, rate in zip(pieces, rates, strict=True):
        raised = (S.Zero, *(tidy(count / (power + 1)) for power, count in enumerate(rate)))
        constant = reached - Piece(piece.start, piece.stop, raised).at(piece.start)
        found.append(Piece(piece.start, piece.stop, added(raised, [constant])))
        reached = found[-1].at(piece.stop)
    return found


def _plus(pieces: list[Piece], polynomial: Polynomial) -> list[Piece]:
    return [Piece(piece.start, piece.stop, added(piece.coefficients, polynomial)) for piece in pieces]


def _flexibility(rigidity: Expr | None) -> Expr:
    return S.Zero if rigidity is None else 1 / rigidity


def elastic_curve(
    problem: Problem, member: Member, moments: list[Piece], tensions: list[Piece], near: Vector, far: Vector
) -> dict[str, list[Piece]]:
    """x, y and the anticlockwise rotation of the section, from the forces and the movements of the two ends.

    The strains are summed from the start. The member is then turned and evenly stretched to meet its far
    end, which also takes in its warming and its misfit. `moments` and `tensions` have the same stretches.
    """
    is_bent = any(piece.coefficients for piece in moments) or free_curvature(problem, member) != 0
    if member.haunches and is_bent:
        cause = f"{problem.label(member.key)} is haunched, so the curve that it bends to is no polynomial."
        mend = "Ask for --deflection at a named place. For an influence ordinate, solve with a unit load."
        raise HandcalcError(cause, mend, member.place)
    along, hand, length = problem.along(member.key), handedness(problem, member), member.length
    bow = 4 * (member.rise or S.Zero) / length
    place = {"x": (S.Zero, along.x), "y": (S.Zero, along.y + bow, -bow / length)}
    run, climb = (along.x,), trimmed((along.y + bow, -2 * bow / length))
    bending = _flexibility(member.flexural_rigidity) * (hand if member.rise is None else along.x)
    shearing, stretching = -hand * _flexibility(member.shear_rigidity), _flexibility(member.axial_rigidity)
    warming = [-free_curvature(problem, member)]
    turns = _integrated(moments, [added(times([bending], piece.coefficients), warming) for piece in moments])
    rates: dict[str, list[tuple[Expr, ...]]] = {"x": [], "y": []}
    for turn, moment, tension in zip(turns, moments, tensions, strict=True):
        slope = added(turn.coefficients, times([shearing], moment.slope().coefficients))
        strain = times([stretching], tension.coefficients)
        rates["x"].append(added(times(run, strain), times([-count for count in climb], slope)))
        rates["y"].append(added(times(climb, strain), times(run, slope)))
    x, y = (_integrated(moments, rates[part]) for part in "xy")
    gap = far - near - Vector(x[-1].at(length), y[-1].at(length))
    swing, growth = tidy(along.cross(gap) / length), tidy(along.dot(gap) / length)
    return {
        "x": _plus(x, added([near.x], times([growth], place["x"]), times([-swing], place["y"]))),
        "y": _plus(y, added([near.y], times([growth], place["y"]), times([swing], place["x"]))),
        "rotation": _plus(turns, [swing]),
    }
