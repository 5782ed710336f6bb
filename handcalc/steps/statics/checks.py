"""Closing checks of equilibrium, made from the printed results and the problem's own loads."""

from collections.abc import Mapping

from handcalc.mechanics.kinematics.movements import rigid_ends
from handcalc.mechanics.statics.forces import joint_loading, whole_loading
from handcalc.model import RIGHT, UP, End
from handcalc.sheet import Sheet, not_zero
from handcalc.trace.evaluation import put_in, size_of_terms
from handcalc.trace.formula import ZERO, Formula, Symbol, total

Reactions = Mapping[str, Mapping[str, Symbol]]


class FailedCheck(ArithmeticError):
    """A fault of the program and not of the input: it is better to print nothing."""


def check_equilibrium(
    sheet: Sheet, moments: Mapping[End, Symbol], reactions: Reactions, slack: float = 0
) -> None:
    """`slack` is the error that rounding or stopping early may have left in any one end moment."""
    notation, problem = sheet.notation, sheet.notation.problem
    sheet.begin(
        "checks", "Checks", "The results must balance at every joint, and for the structure as a whole."
    )
    shortest = min(problem.estimate(member.length) for member in problem.members)
    reach = sum(problem.estimate(member.length) for member in problem.members)
    allowed = 2 * len(problem.members) * slack
    for joint in problem.joints:
        ends = rigid_ends(problem, joint)
        support = problem.support(joint)
        if len(ends) > 1 and not support.holds_rotation and support.kr == 0:
            couples = joint_loading(problem, joint).moments(problem.position(joint), notation.sense.opposite)
            terms = [*not_zero(moments[end] for end in ends), *notation.load_terms(couples)]
            check_zero(sheet, terms, f"moments at {joint}", allowed)
    loading = whole_loading(problem)
    for part, way, word in (("x", RIGHT, "horizontal"), ("y", UP, "vertical")):
        held = not_zero(reaction[part] for reaction in reactions.values())
        check_zero(
            sheet,
            [*held, *notation.load_terms(loading.components(way))],
            f"{word} forces",
            allowed / shortest,
        )
    pivot = next(iter(problem.supports))
    turning = notation.load_terms(loading.moments(problem.position(pivot), notation.sense))
    terms = [*_reaction_moments(sheet, reactions, pivot), *turning]
    check_zero(sheet, terms, f"moments about {pivot}", allowed * reach / shortest)


def _reaction_moments(sheet: Sheet, reactions: Reactions, pivot: str) -> list[Formula]:
    notation, problem = sheet.notation, sheet.notation.problem
    terms = []
    for joint, reaction in reactions.items():
        arm = notation.sense.convert(problem.position(joint) - problem.position(pivot))
        levers = ((arm.cross(RIGHT), reaction["x"]), (arm.cross(UP), reaction["y"]))
        terms += [notation.numbers.datum(n) * force for n, force in levers if n != 0 and force.value != 0]
        terms += not_zero([reaction["moment"]])
    return terms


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
