"""Refusals that more than one method makes."""

from handcalc.errors import HandcalcError
from handcalc.model.problem import Problem


def require_axially_rigid(problem: Problem, method: str) -> None:
    for member in problem.members:
        if member.axial_rigidity is not None:
            raise HandcalcError(
                f"Member {problem.label(member.key)} has an EA, but {method} takes members not to stretch.",
                "Take the EA out, or use a method that takes it: reduced-stiffness, stiffness or force.",
                member.place,
            )
