"""The beam element's stiffness matrix, four ways."""

from dataclasses import replace
from functools import partial
from itertools import combinations_with_replacement

from handcalc.algebra import Expr, Linear, Rows, S, solve_system, symbol, tidy, transposed
from handcalc.figures.coordinates import Numbered, draw_coordinates
from handcalc.model import Sense
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import Array, matrix_name, show_array
from handcalc.steps.solving.relations import Relation, Solver
from handcalc.trace.formula import Bracket, Formula, Symbol, total, whole
from handcalc.trace.symbols import declared, named
from handcalc.trace.text import sentence, text
from handcalc.tutor.derivations.polynomials import EI, L, end_values, over_span, shape_functions, written, x

LABELS = tuple(text(str(number)) for number in range(1, 5))
_EI, _L = declared("EI"), declared("L")


def introduce(sheet: Sheet) -> None:
    element = sentence(
        "A straight member AB has length {L} and flexural rigidity {EI}, and no load between its ends. "
        "Its coordinates are the upward movement and the anticlockwise rotation at A, and the same at B. "
        "{k_ij} is the force along coordinate {i} when displacement {j} is 1 and the others are 0. "
        "{x} runs from A, and sagging moments are positive."
    )
    sheet.begin("problem", "The element", element)
    places = [("A", (0.0, 1.0)), ("A", None), ("B", (0.0, 1.0)), ("B", None)]
    marks = [Numbered(str(number), *place) for number, place in enumerate(places, 1)]
    free = replace(sheet.notation.problem, supports={})
    sheet.draw(
        draw_coordinates(free, marks, Sense.ANTICLOCKWISE, "A beam element with its four coordinates.")
    )


def _entry(row: int, column: int) -> Symbol:
    return named("k", f"{row + 1}{column + 1}")


def _show(sheet: Sheet, rows: Rows) -> None:
    show_array(sheet, [matrix_name("k")], Array(rows, LABELS, LABELS))


def by_unit_displacements(sheet: Sheet) -> None:
    why = sentence(
        "With B held, the element is a cantilever. A unit force at A bends it by {m_1} = {x}, "
        "and a unit moment by {m_2} = −1. Virtual work gives the movements of A."
    )
    sheet.begin("derivation", "By unit displacements", why)
    moments = [declared("x"), Bracket(whole(-1))]
    flexibility = {
        (i, j): sheet.work(
            named("f", f"{i + 1}{j + 1}"),
            1 / _EI * over_span(moments[i] ** 2 if i == j else moments[j] * moments[i]),
        )
        for i, j in combinations_with_replacement(range(2), 2)
    }
    columns = []
    for column, words in enumerate(("A rises by 1 without turning.", "A turns by 1 without rising.")):
        sheet.head(f"Column {column + 1}")
        sheet.say(words, " The forces at A must give just that movement.")
        relations = [
            Relation(
                {j: value(flexibility[min(i, j), max(i, j)]) for j in range(2)},
                partial(list, [whole(-int(i == column))]),
            )
            for i in range(2)
        ]
        found = Solver(sheet, {i: _entry(i, column) for i in range(2)}, lambda _: "").solve(relations)
        columns.append(_with_statics(sheet, column, found[0], found[1]))
    for column in (2, 3):
        sheet.head(f"Column {column + 1}")
        sheet.say("The forces at A follow from the reciprocal theorem.")
        force, moment = (sheet.work(_entry(row, column), columns[row][column]) for row in range(2))
        columns.append(_with_statics(sheet, column, force, moment))
    _show(sheet, transposed([[value(entry) for entry in column] for column in columns]))


def _with_statics(sheet: Sheet, column: int, force: Symbol, moment: Symbol) -> list[Symbol]:
    far_force = sheet.work(_entry(2, column), -force, note="vertical forces")
    far_moment = sheet.work(_entry(3, column), force * _L - moment, note="moments about B")
    return [force, moment, far_force, far_moment]


def _shapes(sheet: Sheet) -> list[Expr]:
    sheet.say(
        "With no load on the span, the deflection is a cubic. Four cubics each have one end displacement 1 "
        "and the other three 0:"
    )
    shapes = shape_functions()
    for number, shape in enumerate(shapes, 1):
        _define(sheet, named("N", str(number)), shape)
    return shapes


def _define(sheet: Sheet, name: Symbol, polynomial: Expr) -> Symbol:
    found = replace(name, value=polynomial, stands_for=written(sheet, polynomial))
    sheet.equate(found, written(sheet, polynomial))
    return found


def by_shape_functions(sheet: Sheet) -> None:
    sheet.begin("derivation", "From cubic shape functions")
    shapes = _shapes(sheet)
    sheet.say(
        sentence("The bending moment is {EI} times the curvature, and the shear is its slope. "),
        "Their values at the ends are the end forces, with a change of sign where an end force opposes them.",
    )
    columns = []
    for column, shape in enumerate(shapes):
        sheet.head(f"Column {column + 1}")
        moment = EI * shape.diff(x, 2)
        _define(sheet, named("M", str(column + 1)), moment)
        near, shear, far, _ = (sheet.notation.numbers.result(tidy(size)) for size in end_values(moment))
        forces: list[tuple[Formula, str]] = [
            (shear, "shear"),
            (-near, "moment at A, reversed"),
            (-shear, "shear, reversed"),
            (far, "moment at B"),
        ]
        columns.append(
            [value(sheet.work(_entry(row, column), f, note=note)) for row, (f, note) in enumerate(forces)]
        )
    _show(sheet, transposed(columns))


def by_strain_energy(sheet: Sheet) -> None:
    why = sentence(
        "The strain energy is half the integral of {EI} times the square of the curvature. "
        "Each stiffness is its second derivative with respect to two of the end displacements."
    )
    sheet.begin("derivation", "From strain energy", why)
    shapes = _shapes(sheet)
    sheet.say("Their curvatures are")
    curvatures = [
        _define(sheet, named("N", str(n), 2), shape.diff(x, 2)) for n, shape in enumerate(shapes, 1)
    ]
    entries = {}
    for i, j in combinations_with_replacement(range(4), 2):
        factors = [curvatures[i] ** 2] if i == j else [curvatures[i], curvatures[j]]
        entries[i, j] = value(sheet.work(_entry(i, j), _EI * over_span(*factors)))
    sheet.say("The order of the two derivatives does not matter, so the matrix is symmetric.")
    _show(sheet, [[entries[min(i, j), max(i, j)] for j in range(4)] for i in range(4)])


def by_integration(sheet: Sheet) -> None:
    why = sentence(
        "Call the end displacements {d_1} to {d_4}, and the end forces {F_1} to {F_4}. "
        "Cutting the member gives its bending moment. Integrated, with the slope "
        "and deflection at A as the constants, that gives its slope and then its deflection."
    )
    sheet.begin("derivation", "By integrating the moment", why)
    d, F = ([symbol(f"{letter}_{n}") for n in range(1, 5)] for letter in "dF")
    moment = F[0] * x - F[1]
    slope = d[1] + (moment / EI).as_poly(x).integrate().as_expr()
    deflection = d[0] + slope.as_poly(x).integrate().as_expr()
    for letter, curve in (("M", moment), ("θ", slope), ("v", deflection)):
        _define(sheet, named(letter), curve)
    sheet.say(
        sentence("At B the deflection and slope are {d_3} and {d_4}. "),
        "Solving those two equations gives the forces at A, and statics gives those at B.",
    )
    conditions = [(deflection.subs(x, L) - d[2]).expand(), (slope.subs(x, L) - d[3]).expand()]
    rows = [
        Linear({f: each.coeff(f) for f in F[:2]}, each.subs(dict.fromkeys(F, S.Zero))) for each in conditions
    ]
    force, couple = solve_system(rows, F[:2]).values()
    matrix = [
        [tidy(each.expand().coeff(moved)) for moved in d]
        for each in (force, couple, -force, force * L - couple)
    ]
    for number, counts in enumerate(matrix, 1):
        terms = total(
            sheet.notation.multiple(count, declared(str(moved)))
            for count, moved in zip(counts, d, strict=True)
        )
        sheet.equate(replace(named("F", str(number)), value=sheet.value_of(terms)), terms)
    _show(sheet, matrix)
