"""An equation of equilibrium in symbols, and in words."""

from collections.abc import Callable
from typing import Literal

from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics
from handcalc.mechanics.statics.balances import Balance
from handcalc.model import End
from handcalc.sheet import Notation
from handcalc.trace.formula import ZERO, Formula
from handcalc.trace.text import Text, listed_names, text


def moment_terms(
    notation: Notation, balance: Balance, written: Callable[[list[End]], Formula]
) -> list[Formula]:
    """(M_AB + M_BA)/4 where both ends share a coefficient. `written` gives the sum of one or two moments."""
    terms = []
    counts = dict(balance.moments)
    while counts:
        end = next(iter(counts))
        count = counts.pop(end)
        ends = [end, end.other] if counts.get(end.other) == count else [end]
        counts.pop(ends[-1], None)
        if (moments := written(ends)) != ZERO:
            terms.append(notation.times(count, moments))
    return terms


def kind_of_equation(kinematics: Kinematics, unknown: Coordinate) -> Literal["joint", "shear", "work"]:
    """`joint`; `shear` where the members that turn all lie square to one movement; otherwise `work`."""
    if unknown.turns:
        return "joint"
    problem = kinematics.problem
    shifts = {shift for shift in kinematics.mode(unknown).values() if shift}
    turning = [member for member in problem.members if unknown in kinematics.chord_rotation(member).terms]
    [shift, *others] = shifts
    square = all(problem.chord(member.key).dot(shift) == 0 and not member.rigid for member in turning)
    return "shear" if not others and square and 0 in (shift.x, shift.y) else "work"


def equation_in_words(kinematics: Kinematics, balance: Balance, name: Formula) -> tuple[str, Text]:
    """A heading, and the reason."""
    problem, unknown = kinematics.problem, balance.unknown
    kind, joint = kind_of_equation(kinematics, unknown), unknown.joint
    if unknown.far:
        return f"Hinge of {problem.label(End(joint, unknown.far))} at {joint}", text(
            "A hinge carries no moment."
        )
    if kind == "joint":
        spring = " and the spring's moment" if balance.springs else ""
        applied = "the moment applied to the joint" if balance.work else "zero"
        return f"Joint {joint}", text(f"The end moments{spring} at {joint} add up to {applied}.")
    if kind == "work":
        return f"Virtual work for the movement of {joint}", text(
            "Let the structure move as a chain of straight links, by a unit value of ",
            name,
            ". The work of the end moments on the rotations at the links' ends",
            ", with that of the springs," if balance.springs else "",
            " equals the work of the loads",
            ", each multiplied by how far it moves or turns." if balance.work else ", which is zero.",
        )
    members = listed_names(dict.fromkeys(problem.label(problem.member(end).key) for end in balance.moments))
    moved = listed_names(joint for joint, shift in kinematics.mode(unknown).items() if shift)
    resisting = [f"shears that the end moments cause in {members}"] * bool(members)
    resisting += ["spring force"] * bool(balance.springs)
    way = "horizontal" if unknown.direction == "x" else "vertical"
    loaded = any(problem.is_loaded(problem.member(end)) for end in balance.moments)
    ending = ", to which a loaded member passes its share as a simple span." if loaded else "."
    storey = unknown.direction == "x" and not problem.is_beam
    return f"Storey shear below {joint}" if storey else f"{way.capitalize()} forces at {joint}", text(
        f"The {' and the '.join(resisting)} must balance the {way} load on {moved}",
        ending if balance.work else ", which is zero.",
    )
