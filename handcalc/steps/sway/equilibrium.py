"""An equation of equilibrium in symbols, and in words."""

from collections.abc import Callable, Mapping
from typing import Literal

from handcalc.algebra import S
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics
from handcalc.mechanics.statics.balances import Balance
from handcalc.model import End
from handcalc.sheet import Notation, Unknowns
from handcalc.sheet.rules import work_shares
from handcalc.trace.formula import ZERO, Formula, Symbol
from handcalc.trace.rules import Rule, Term, condition, constant


def moment_terms(
    notation: Notation, balance: Balance, written: Callable[[list[End]], Formula], sign: int = 1
) -> list[Formula]:
    """(M_AB + M_BA)/4 where both ends share a coefficient. `written` gives the sum of one or two moments.

    With a `sign` of −1 these are the terms of ΣMψ.
    """
    terms = []
    counts = dict(balance.moments)
    while counts:
        end = next(iter(counts))
        count = counts.pop(end)
        ends = [end, end.other] if counts.get(end.other) == count else [end]
        counts.pop(ends[-1], None)
        if (moments := written(ends)) != ZERO:
            terms.append(notation.times(sign * count, moments))
    return terms


def balance_condition(
    unknowns: Unknowns, balance: Balance, moments: Mapping[End, Symbol], work: Symbol | None = None
) -> Rule:
    """The equation that goes with one unknown. `moments` has the overhangs' too, and `work` is a sway's W."""
    unknown = balance.unknown
    sign = S.One if unknown.turns else S.NegativeOne
    terms = [
        Term(constant(sign * count) * moments[end], "end-moment") for end, count in balance.moments.items()
    ]
    for spring, count in balance.springs.items():
        stretch = unknowns.movement(unknowns.kinematics.stretch(spring))
        terms.append(Term(constant(sign * count * spring.stiffness) * stretch, "spring"))
    terms += [Term(work)] if work else work_shares(balance.work, -sign, moments)
    if unknown.turns:
        return condition("joint", unknown.joint, terms, unknown.far or unknown.axis or "")
    return condition("storey", unknown.joint, terms, unknown.direction)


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


def equation_title(kinematics: Kinematics, unknown: Coordinate) -> str:
    problem, joint = kinematics.problem, unknown.joint
    if unknown.far:
        return f"Hinge of {problem.label(End(joint, unknown.far))} at {joint}"
    kind = kind_of_equation(kinematics, unknown)
    if kind != "shear":
        return f"Joint {joint}" if kind == "joint" else f"Virtual work for the movement of {joint}"
    if unknown.direction == "x" and not problem.is_beam:
        return f"Storey shear below {joint}"
    return f"{'Horizontal' if unknown.direction == 'x' else 'Vertical'} forces at {joint}"
