"""Why the beam element's matrix has rank 2, and how the reduced one inverts the flexibility matrix."""

from itertools import combinations_with_replacement

from handcalc.algebra import Linear, S, solve_system
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import Array, matrix_name, show_array, vector, work_array
from handcalc.trace.formula import Bracket
from handcalc.trace.symbols import declared, named
from handcalc.trace.text import sentence
from handcalc.tutor.derivations.element import LABELS
from handcalc.tutor.derivations.polynomials import L, over_span, written, x


def rank_and_flexibility(sheet: Sheet) -> None:
    reduced, f, T = matrix_name("k", "r"), matrix_name("f"), matrix_name("T")
    sheet.begin(
        "derivation",
        "The reduced element",
        "Rest the element on simple supports, and measure its two end rotations from its chord. "
        "A unit anticlockwise moment at A, or at B, bends it linearly, and virtual work gives the rotations.",
    )
    moments = [Bracket(written(sheet, moment)) for moment in (x / L - 1, x / L)]
    found = {}
    for i, j in combinations_with_replacement(range(2), 2):
        integral = over_span(moments[i] ** 2) if i == j else over_span(moments[i], moments[j])
        found[i, j] = found[j, i] = value(
            sheet.work(named("f", f"{i + 1}{j + 1}"), 1 / declared("EI") * integral)
        )
    flexibility = Array([[found[i, j] for j in range(2)] for i in range(2)])
    show_array(sheet, [f], flexibility)
    sheet.say("The moments that give a unit rotation are the columns of its inverse.")
    systems = (
        [Linear(dict(enumerate(row)), -S(int(i == j))) for i, row in enumerate(flexibility.rows)]
        for j in range(2)
    )
    stiffness = Array([list(solve_system(rows, range(2)).values()) for rows in systems]).transposed
    show_array(sheet, [reduced, matrix_name("f", "", "−1")], stiffness)
    work_array(sheet, [reduced * f], [(1, [stiffness, flexibility])])
    sheet.begin(
        "derivation",
        "Why the rank is 2",
        "The chord turns by the difference of the end deflections over the length. So the two rotations from "
        "the chord follow from the four end displacements by a matrix ",
        sentence("{T}, and the full stiffness is built from the reduced one.", T=T),
    )
    turning = Array([[1 / L, S.One, -1 / L, S.Zero], [1 / L, S.Zero, -1 / L, S.One]], (), LABELS, None)
    show_array(sheet, [T], turning)
    k = matrix_name("k")
    full = work_array(
        sheet, [k, matrix_name("T", "", "T") * reduced * T], [(1, [turning.transposed, stiffness, turning])]
    )
    sheet.say("Two independent movements, a lift and a turn about A, bend nothing and need no force.")
    lift, turn = [S.One, S.Zero, S.One, S.Zero], [S.Zero, S.One, L, S.One]
    for name, movement in (("lift", lift), ("turn", turn)):
        work_array(sheet, [k * matrix_name("d", name)], [(1, [full, vector(movement, power=None)])])
    sheet.say(
        sentence("So the rank of {k} is at most 4 − 2 = 2, and it has no inverse. ", k=k),
        sentence("It is exactly 2, since its rows and columns 2 and 4 are {kr}, which has one.", kr=reduced),
    )
