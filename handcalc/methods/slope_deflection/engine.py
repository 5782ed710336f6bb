"""The slope-deflection method: end moments in terms of joint movements, and equilibrium to find those."""

from handcalc.methods.slope_deflection.end_moments import as_forms, back_substitute, write_end_moments
from handcalc.methods.slope_deflection.equations import solve_equilibrium, write_equilibrium
from handcalc.model import Problem
from handcalc.sheet import Options
from handcalc.steps.closing.results import Effort, EngineResult, SolvedStructure, close_from_moments, trace_of
from handcalc.steps.fixed_ends.elements import FixedEnds, make_elements
from handcalc.steps.opening.displacement_method import open_working
from handcalc.steps.sway.chord_rotations import work_chord_rotations


def solve(problem: Problem, options: Options) -> EngineResult:
    sheet, ideal, unknowns, known = open_working(problem, options, storeys=True)
    fixed_ends = FixedEnds(sheet)
    elements = make_elements(sheet, ideal, known, fixed_ends)
    chords = work_chord_rotations(sheet, ideal, unknowns)
    forms = write_end_moments(sheet, unknowns, elements, chords)
    equations = write_equilibrium(sheet, ideal, unknowns, as_forms(known) | forms, known.overhangs)
    movements = solve_equilibrium(sheet, unknowns, equations)
    moments = back_substitute(sheet, unknowns, forms, movements)
    found = SolvedStructure(moments, movements)
    results = close_from_moments(sheet, ideal, unknowns, known, fixed_ends, found)
    names = tuple(unknowns.names[unknown].name for unknown in ideal.unknowns)
    trace = trace_of(sheet.halving(()), "the slope-deflection method", results)
    return EngineResult(trace, results, names, problem.exact, Effort(len(names), matrix=len(names)))
