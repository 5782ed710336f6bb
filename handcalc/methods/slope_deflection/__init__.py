"""The slope-deflection method: end moments in terms of joint movements, and equilibrium to find those."""

from handcalc.mechanics.idealisation import idealise
from handcalc.methods.slope_deflection.end_moments import back_substitute, write_end_moments
from handcalc.methods.slope_deflection.equations import solve_equilibrium, write_equilibrium
from handcalc.model.problem import Problem
from handcalc.working.chord_rotations import work_chord_rotations
from handcalc.working.closing import Effort, Found, Worked, close, trace_of
from handcalc.working.elements import FixedEnds, make_elements
from handcalc.working.freedom import count_freedom
from handcalc.working.notation import Notation
from handcalc.working.options import Options
from handcalc.working.scope import require_axially_rigid
from handcalc.working.sheet import Sheet
from handcalc.working.shortcuts import take_shortcuts
from handcalc.working.statement import state_problem
from handcalc.working.unknowns import Unknowns


def solve(problem: Problem, options: Options) -> Worked:
    require_axially_rigid(problem, "slope-deflection")
    ideal = idealise(problem, options.style.sense, options.shortcuts, storeys=True)
    sheet = Sheet(Notation(problem, options.style))
    unknowns, fixed_ends = Unknowns(sheet.notation, ideal.kinematics), FixedEnds(sheet)
    state_problem(sheet)
    count_freedom(sheet, ideal, unknowns)
    known = take_shortcuts(sheet, ideal)
    elements = make_elements(sheet, ideal, known, fixed_ends)
    chords = work_chord_rotations(sheet, ideal, unknowns)
    forms = write_end_moments(sheet, unknowns, elements, chords)
    equations = write_equilibrium(sheet, ideal, unknowns, known, forms)
    movements = solve_equilibrium(sheet, unknowns, equations)
    moments = back_substitute(sheet, unknowns, forms, movements)
    results = close(sheet, ideal, unknowns, known, fixed_ends, Found(moments, movements))
    names = tuple(unknowns.names[unknown].name for unknown in ideal.unknowns)
    return Worked(
        trace_of(sheet, "the slope-deflection method", results),
        results,
        names,
        problem.exact,
        Effort(len(names), matrix=len(names)),
    )
