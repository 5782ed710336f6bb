"""Sets the equations out as a matrix, and solves them."""

from collections.abc import Mapping

from handcalc.algebra import Expr, Key, Linear, solve_system, tidy
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.sheet import Sheet, Unknowns
from handcalc.sheet.precision import without_dust
from handcalc.trace.blocks import Matrix, MatrixEquation
from handcalc.trace.formula import Bracket, Formula, Symbol

LARGEST_MATRIX = 16
"""Past this a matrix is mostly zeros, and the equations say the same in less room."""


def column(entries: list[Formula]) -> Matrix:
    return Matrix(tuple((entry,) for entry in entries), braces=True)


def solve_rows(sheet: Sheet, rows: list[Linear[Key]], keys: list[Key]) -> dict[Key, Expr]:
    problem, values = sheet.notation.problem, solve_system(rows, keys)
    if problem.exact:
        return values
    largest = max(abs(problem.estimate(value)) for value in values.values())
    return {key: without_dust(value, largest, problem.samples) for key, value in values.items()}


def show_matrix(sheet: Sheet, unknowns: Unknowns, equations: Mapping[Coordinate, Movement]) -> None:
    numbers = sheet.notation.numbers
    rows = tuple(
        tuple(numbers.coefficient(tidy(equation[key] / unknowns.scale_value)) for key in equations)
        for equation in equations.values()
    )
    loads = column([numbers.result(-equation.constant) for equation in equations.values()])
    sheet.add(MatrixEquation((Matrix(rows), column([unknowns.scaled(key) for key in equations]), "=", loads)))


def solve_equations(
    sheet: Sheet, unknowns: Unknowns, equations: Mapping[Coordinate, Movement]
) -> dict[Coordinate, Symbol]:
    """Each equation is a form that equals zero, under the unknown that it belongs to."""
    notation, keys = sheet.notation, list(equations)
    worked = _by_hand(sheet, unknowns, list(equations.values()), keys)
    if worked:
        values = {
            key: tidy(sheet.value_of(formula) / unknowns.scale_value) for key, formula in worked.items()
        }
    else:
        values = solve_rows(sheet, list(equations.values()), keys)
    found = {
        key: notation.valued(unknowns.names[key], values[key], notation.numbers.coefficient) for key in keys
    }
    scale = unknowns.scale
    for key, name in found.items():
        value = tidy(values[key] * unknowns.scale_value)
        result = notation.numbers.result(value)
        middle = [worked[key]] if worked else []
        unit = sheet.unit_of(value, unknowns.unit(key, scaled=True))
        sheet.equate(scale * name if scale else name, *middle, result, unit=unit, finds=name)
    if scale and scale.value is not None:
        sheet.say("With ", scale, " = ", notation.numbers.datum(scale.value), ":")
        for key, name in found.items():
            assert name.stands_for is not None
            sides = [name.stands_for]
            if values[key] != 0:
                scaled = notation.numbers.coefficient(values[key] * scale.value)
                sides = sheet.worked_sides(
                    scaled / notation.numbers.datum(scale.value), sides[0], values[key]
                )
            sheet.equate(name, *sides, unit=sheet.unit_of(values[key], unknowns.unit(key)))
    return found


def _by_hand(
    sheet: Sheet, unknowns: Unknowns, rows: list[Movement], keys: list[Coordinate]
) -> dict[Coordinate, Formula]:
    """One equation by division, and two in numbers by Cramer's rule."""
    numbers = sheet.notation.numbers
    counts = [tidy(row[key] / unknowns.scale_value) for row in rows for key in keys[:2]]
    if len(keys) > 2 or any(count.free_symbols or count == 0 for count in counts):
        return {}
    loads = [numbers.result(-row.constant) for row in rows]
    if len(keys) == 1:
        return {keys[0]: loads[0] / numbers.coefficient(counts[0])}
    if any(row.constant.free_symbols for row in rows):
        return {}
    a, b, c, d = (Bracket(numbers.coefficient(count)) for count in counts)
    e, f = map(Bracket, loads)
    sheet.say("By Cramer's rule:")
    return {keys[0]: (e * d - b * f) / (a * d - b * c), keys[1]: (a * f - e * c) / (a * d - b * c)}
