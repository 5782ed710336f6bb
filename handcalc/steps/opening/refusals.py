"""Refusals that more than one method makes. The list of methods reads these, so they import nothing slow."""

from __future__ import annotations

from typing import TYPE_CHECKING

from handcalc.basics.errors import HandcalcError, Unsuited

if TYPE_CHECKING:
    from handcalc.mechanics.results import Results
    from handcalc.model import Problem


def require_taut(problem: Problem, results: Results) -> None:
    for member in problem.members:
        if member.cable and any(problem.estimate(results.axial_forces[end]) < 0 for end in member.ends):
            raise HandcalcError(
                f"Cable {problem.label(member.key)} would have to push, and a cable can only pull.",
                "It goes slack under these loads: take it out and solve again, or make it a bar.",
                member.place,
            )


def require_storeyed(problem: Problem, method: str) -> None:
    from handcalc.mechanics.storeyed_frames import storeyed_frame

    storeyed_frame(problem, method)


def require_straight(problem: Problem, method: str) -> None:
    for member in problem.members:
        if member.rise is not None:
            cause = f"Member {problem.label(member.key)} is an arch, but {method} takes straight members."
            raise Unsuited(cause, place=member.place)


def require_axially_rigid(problem: Problem, method: str) -> None:
    require_straight(problem, method)
    if problem.is_grid:
        raise Unsuited(f"This is a grid, but {method} takes plane beams and frames.", place=problem.place)
    for member in problem.members:
        if member.axial_rigidity is not None:
            cause = (
                f"Member {problem.label(member.key)} has an EA, but {method} takes members not to stretch."
            )
            raise Unsuited(cause, "Take out its EA, or the area A that gives it one. ", member.place)


def require_determinate(problem: Problem) -> None:
    from handcalc.mechanics.statics.determinacy import degree_of_indeterminacy, spare_level_reactions

    if problem.is_grid:
        raise Unsuited("This is a grid, but statics takes plane structures.", place=problem.place)
    if (degree := degree_of_indeterminacy(problem)) > 0:
        spare = spare_level_reactions(problem)
        count = f"{degree + spare} ({degree} in bending)" if spare > 0 else degree
        cause = f"The structure is indeterminate to degree {count}, so statics alone cannot find its forces."
        raise Unsuited(cause, place=problem.place)
