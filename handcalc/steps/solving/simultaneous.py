"""Sets the equations out as a matrix, and solves them."""

from collections.abc import Mapping
from functools import partial

from handcalc.algebra import Linear, tidy
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.sheet import Sheet, Unknowns, value
from handcalc.steps.solving.elimination import System
from handcalc.trace.blocks import Matrix, MatrixEquation
from handcalc.trace.formula import Formula, Symbol, on_one_line

LARGEST_MATRIX = 16
"""Past this a matrix is mostly zeros, and the equations say the same in less room."""


def column(entries: list[Formula]) -> Matrix:
    return Matrix(tuple((entry,) for entry in entries), braces=True)


def show_matrix(sheet: Sheet, unknowns: Unknowns, equations: Mapping[Coordinate, Movement]) -> None:
    numbers = sheet.notation.numbers
    rows = tuple(
        tuple(numbers.coefficient(tidy(equation[key] / unknowns.scale_value)) for key in equations)
        for equation in equations.values()
    )
    loads = column([numbers.coefficient(-equation.constant) for equation in equations.values()])
    sheet.add(MatrixEquation((Matrix(rows), column([unknowns.scaled(key) for key in equations]), "=", loads)))


def solve_equations(
    sheet: Sheet, unknowns: Unknowns, equations: Mapping[Coordinate, Movement]
) -> dict[Coordinate, Symbol]:
    """Each equation is a form that equals zero, under the unknown that it belongs to."""
    notation, scale = sheet.notation, unknowns.scale
    names = {key: unknowns.names[key] for key in equations}
    system = System(sheet, names, partial(unknowns.unit, scaled=True), scale, unknowns.scale_value)
    forms = [
        Linear({key: tidy(count / unknowns.scale_value) for key, count in form.terms.items()}, form.constant)
        for form in equations.values()
    ]
    found = system.solve(forms)
    if scale and scale.value is not None:
        rigidity = notation.numbers.datum(scale.value)
        sheet.say("With ", scale, " = ", rigidity, ":")
        lines = sheet.flowing()
        for key, name in found.items():
            size = value(name)
            scaled = notation.numbers.coefficient(tidy(size * scale.value))
            sides = [on_one_line(scaled / rigidity)] if size != 0 else []
            unit = sheet.unit_of(size, unknowns.unit(key))
            lines.equate(name, *sides, notation.numbers.coefficient(size), unit=unit)
    return found
