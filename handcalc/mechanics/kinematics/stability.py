"""Refuses a mechanism, and says how it can move."""

from handcalc.algebra import Expr, Linear, S, eliminate
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics
from handcalc.model import Vector
from handcalc.trace.text import listed_names

_MOST_NAMED = 8


def mechanisms(kinematics: Kinematics) -> list[dict[Coordinate, Expr]]:
    """Independent movements that strain nothing."""
    members = kinematics.problem.members
    strains = [kinematics.bend(end) for member in members if not member.bar for end in member.ends]
    strains += [kinematics.elongation(member) for member in members if member.extensible]
    strains += [kinematics.stretch(spring) for spring in kinematics.springs]
    # Leaving translations free gives the plainest description: a slide rather than a swing.
    keys = sorted(kinematics.unknowns, key=lambda coordinate: coordinate.turns)
    return eliminate((Linear(strain.terms) for strain in strains), keys).null_vectors()


def require_stable(kinematics: Kinematics) -> None:
    problem = kinematics.problem
    if found := mechanisms(kinematics):
        how = "; and ".join(dict.fromkeys(describe_mechanism(kinematics, mode) for mode in found[:3]))
        mend = "Add a support or a member that stops this movement"
        raise HandcalcError(
            f"The structure is unstable: {how}. No member has to bend or stretch for that to happen.",
            f"{mend}, or take out a hinge." if problem.hinges else f"{mend}.",
            next((support.place for support in problem.supports.values()), problem.place),
        )


def describe_mechanism(kinematics: Kinematics, mode: dict[Coordinate, Expr]) -> str:
    problem = kinematics.problem
    values = dict.fromkeys(kinematics.unknowns, S.Zero) | mode

    def moved(movement: Linear[Coordinate]) -> Expr:
        return Linear(movement.terms).at(values)

    shifts = {
        joint: Vector(moved(kinematics[Coordinate(joint, "x")]), moved(kinematics[Coordinate(joint, "y")]))
        for joint in problem.joints
    }
    moving = {joint: shift for joint, shift in shifts.items() if shift}
    if not moving:
        return f"joint {next(iter(mode)).joint} can spin under its moment, since every member is pinned to it"
    if len(set(shifts.values())) == 1:
        return f"the whole of it can slide {_way(list(moving.values()))}"
    if len({moved(kinematics.chord_rotation(member)) for member in problem.members}) == 1:
        still = [joint for joint in shifts if joint not in moving]
        return f"the whole of it can turn about {still[0] if still else 'the point where its reactions meet'}"
    return f"{_joints(list(moving))} can move {_way(list(moving.values()))}"


def _joints(names: list[str]) -> str:
    shown = names if len(names) <= _MOST_NAMED else [*names[:_MOST_NAMED], "others"]
    return f"joint{'s' if len(names) > 1 else ''} {listed_names(shown)}"


def _way(shifts: list[Vector]) -> str:
    if all(shift.y == 0 for shift in shifts):
        return "sideways"
    return "up and down" if all(shift.x == 0 for shift in shifts) else "sideways and up or down at once"
