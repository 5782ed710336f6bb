"""Closing checks of equilibrium, made from the printed results and the problem's own loads."""

from collections.abc import Mapping
from dataclasses import replace

from handcalc.mechanics.kinematics.movements import rigid_ends
from handcalc.mechanics.statics.forces import whole_loading
from handcalc.model import RIGHT, UP, End, Vector
from handcalc.sheet import Sheet, not_zero
from handcalc.steps.statics.joints import couples_at
from handcalc.trace.evaluation import put_in, size_of_terms
from handcalc.trace.formula import ZERO, Formula, Symbol, total

Reactions = Mapping[str, Mapping[str, Symbol]]


class FailedCheck(ArithmeticError):
    """A fault of the program and not of the input: it is better to print nothing."""


def check_equilibrium(
    sheet: Sheet,
    moments: Mapping[End, Symbol],
    axial: Mapping[End, Symbol],
    reactions: Reactions,
    slack: float = 0,
) -> None:
    """`slack` is the error that rounding or stopping early may have left in any one end moment."""
    notation, problem = sheet.notation, sheet.notation.problem
    sheet.begin(
        "checks", "Checks", "The results must balance at every joint, and for the structure as a whole."
    )
    shortest = min(problem.estimate(member.length) for member in problem.members)
    reach = sum(problem.estimate(member.length) for member in problem.members)
    allowed = 2 * len(problem.members) * slack
    views = {axis: name and f", with {name} to the right" for name, axis in sheet.framework.views.items()}
    for joint in problem.joints:
        support = problem.support(joint)
        if len(rigid_ends(problem, joint)) > 1 and not support.holds_rotation and support.kr == 0:
            for axis, view in views.items():
                terms = couples_at(sheet, joint, axis, moments, axial)
                check_zero(sheet, terms, f"moments at {joint}{view}", allowed)
    loading = whole_loading(problem)
    for part, way, word in (("x", RIGHT, "horizontal"), ("y", UP, "vertical")):
        held = not_zero(reaction[part] for reaction in reactions.values() if part in reaction)
        loads = notation.load_terms(loading.components(way))
        check_zero(sheet, [*held, *loads], f"{word} forces", allowed / shortest)
    pivot = next(iter(problem.supports))
    for axis, view in views.items():
        terms = _moments_about(sheet, reactions, problem.position(pivot), axis)
        check_zero(sheet, terms, f"moments about {pivot}{view}", allowed * reach / shortest)


def _moments_about(sheet: Sheet, reactions: Reactions, pivot: Vector, axis: Vector) -> list[Formula]:
    """Those of the reactions, and then those of the loads."""
    notation, problem, framework = sheet.notation, sheet.notation.problem, sheet.framework
    terms = []
    for joint, reaction in reactions.items():
        arm = notation.sense.convert(framework.seen(problem.position(joint) - pivot, axis))
        levers = {"x": arm.cross(RIGHT), "y": arm.cross(UP)}
        levers |= {part: own_axis.dot(axis) for part, own_axis in framework.support_axes(joint).items()}
        for part, name in reaction.items():
            if levers[part] != 0 and name.value != 0:
                terms.append(notation.numbers.datum(levers[part]) * name)
    loading = whole_loading(problem)
    forces = tuple(replace(force, point=framework.seen(force.point, axis)) for force in loading.forces)
    turning = replace(loading, forces=forces).moments(framework.seen(pivot, axis), notation.sense)
    return [*terms, *notation.load_terms(turning)]


def check_zero(sheet: Sheet, terms: list[Formula], note: str, allowed: float = 0) -> None:
    if not terms:
        return
    problem, formula = sheet.notation.problem, total(terms)
    residue = sheet.value_of(formula)
    if residue != 0:
        size = size_of_terms(put_in(formula), problem.samples)
        if abs(problem.estimate(residue)) > allowed + (0 if problem.exact else 1e-15 * size):
            raise FailedCheck(f"The {note} do not balance.")
    result = sheet.notation.numbers.result(residue)
    sides = sheet.worked_sides(formula, result, residue)
    sheet.equate(*sides, *([ZERO] if residue != 0 else []), note=note, approximate=residue != 0)
