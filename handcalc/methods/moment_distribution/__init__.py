"""Moment distribution: lock every joint, then release, balance and carry over until nothing is left."""

from handcalc.mechanics.idealisation import idealise
from handcalc.methods.moment_distribution.cases import Cases
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.methods.moment_distribution.factors import work_factors
from handcalc.methods.moment_distribution.sway import finish
from handcalc.model.problem import Problem
from handcalc.working.chord_rotations import work_chord_rotations
from handcalc.working.closing import Effort, Worked, close, trace_of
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
    require_axially_rigid(problem, "moment distribution")
    ideal = idealise(problem, options.style.sense, options.shortcuts, storeys=False)
    sheet = Sheet(Notation(problem, options.style))
    unknowns, fixed_ends = Unknowns(sheet.notation, ideal.kinematics), FixedEnds(sheet)
    state_problem(sheet)
    count_freedom(sheet, ideal, unknowns)
    known = take_shortcuts(sheet, ideal)
    elements = make_elements(sheet, ideal, known, fixed_ends)
    work_chord_rotations(sheet, ideal, unknowns)
    network = work_factors(sheet, ideal, elements)
    cases = Cases(sheet, ideal, unknowns, network, elements).begin(known)
    distribution = Distribution(sheet, ideal, network, cases, options)
    found = finish(distribution, unknowns)
    results = close(sheet, ideal, unknowns, known, fixed_ends, found)
    names = tuple(unknowns.names[unknown].name for unknown in ideal.unknowns)
    trace = trace_of(sheet, "moment distribution", results)
    effort = Effort(len(cases[1:]), distribution.entries)
    exact = problem.exact and not distribution.approximate
    return Worked(trace, results, names, exact, effort, distribution.plan.cycle_by_cycle)
