"""One equation of equilibrium for each unknown, and their solution."""

from collections.abc import Iterable, Mapping

from handcalc.algebra import Linear, S, combine, tidy
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.balances import Balance
from handcalc.mechanics.statics.forces import sum_of
from handcalc.methods.slope_deflection.end_moments import EndMoment
from handcalc.model import End
from handcalc.sheet import Sheet, Unknowns
from handcalc.sheet.precision import without_dust
from handcalc.steps.solving.simultaneous import LARGEST_MATRIX, show_matrix, solve_equations
from handcalc.steps.sway.equilibrium import equation_in_words, moment_terms
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.text import counted


def write_equilibrium(
    sheet: Sheet, ideal: Idealisation, unknowns: Unknowns, moments: Mapping[End, EndMoment]
) -> dict[Coordinate, Movement]:
    """Each equation comes back as a form that equals zero."""
    if ideal.unknowns:
        sheet.begin("equilibrium", "Equilibrium", "Each unknown movement has one equation of equilibrium.")
    return {
        unknown: _equation(sheet, unknowns, ideal.balances[unknown], moments, str(number))
        for number, unknown in enumerate(ideal.unknowns, 1)
    }


def _equation(
    sheet: Sheet, unknowns: Unknowns, balance: Balance, moments: Mapping[End, EndMoment], tag: str
) -> Movement:
    notation, kinematics = sheet.notation, unknowns.kinematics
    title, reason = equation_in_words(kinematics, balance, unknowns.names[balance.unknown])
    sheet.head(title)
    sheet.say(reason)
    parts = [(count, moments[end].form) for end, count in balance.moments.items()]
    springs = []
    for spring, count in balance.springs.items():
        stretch = kinematics.stretch(spring)
        springs.append(notation.times(count, notation.spring(spring) * unknowns.movement(stretch)))
        parts.append((count * spring.stiffness, stretch))
    load = sum_of(balance.work)
    right = notation.numbers.result(load)

    def by_name(ends: Iterable[End]) -> Formula:
        return total(moments[end].name for end in ends)

    def in_unknowns(ends: Iterable[End]) -> Formula:
        return unknowns.action(combine((S.One, moments[end].form) for end in ends))

    left = total([*moment_terms(notation, balance, by_name), *springs])
    loads = total(notation.load_terms(balance.work))
    sheet.equate(left, *sheet.worked_sides(loads, right, load))
    if len(parts) > 1:
        sheet.equate(total([*moment_terms(notation, balance, in_unknowns), *map(put_in, springs)]), right)
    equation = combine([*parts, (S.NegativeOne, Linear({}, load))])
    sheet.equate(
        unknowns.action(Linear(equation.terms)), notation.numbers.result(-equation.constant), tag=tag
    )
    return equation


def _is_symmetric(sheet: Sheet, equations: Mapping[Coordinate, Movement]) -> bool:
    """Each row comes from its own free body, so an entry and its mirror image are worked apart."""
    problem = sheet.notation.problem
    for key, equation in equations.items():
        for other, entry in equation.terms.items():
            difference = tidy(entry - equations[other][key])
            if not problem.exact:
                difference = without_dust(difference, abs(problem.estimate(equation[key])), problem.samples)
            if difference != 0:
                return False
    return True


def solve_equilibrium(
    sheet: Sheet, unknowns: Unknowns, equations: Mapping[Coordinate, Movement]
) -> dict[Coordinate, Symbol]:
    if not equations:
        return {}
    count = len(equations)
    if count == 1:
        why = "Equation (1) has only one unknown."
    elif not _is_symmetric(sheet, equations):
        why = f"Equations (1) to ({count}) are solved together."
    elif count <= LARGEST_MATRIX:
        why = f"The {counted(count, 'equation')} have a symmetric matrix, as they must."
    else:
        why = f"Equations (1) to ({count}) make a symmetric matrix. Elimination solves them."
    sheet.begin("solution", "Solution", why)
    if 1 < count <= LARGEST_MATRIX:
        show_matrix(sheet, unknowns, equations)
    return solve_equations(sheet, unknowns, equations)
