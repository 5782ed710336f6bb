"""The curvature that a difference of temperature gives a member."""

from handcalc.mechanics.kinematics.imposed import warmings
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import Member, Problem
from handcalc.sheet import Sheet
from handcalc.trace.formula import Bracket, Symbol, total


def work_free_curvature(sheet: Sheet, problem: Problem, member: Member) -> Symbol:
    datum, terms = sheet.notation.numbers.datum, []
    for top, bottom, alpha, depth in (each for each in warmings(problem, member) if each.curvature != 0):
        lower, upper = (bottom, top)[:: handedness(problem, member)]
        terms.append(datum(alpha) * Bracket(datum(lower) - datum(upper)) / datum(depth))
    name, unit = sheet.notation.of_end("κ", member.key), f"/{problem.units.length}"
    note = "the curvature from temperature, sagging positive"
    return sheet.work(name, total(terms), unit, note, factor=True)
