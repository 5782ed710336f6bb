"""Moment distribution: lock every joint, then release, balance and carry over until nothing is left."""

from dataclasses import replace

from handcalc.methods.moment_distribution.cases import Cases
from handcalc.methods.moment_distribution.compatibility import check_rotation
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.methods.moment_distribution.factors import work_factors
from handcalc.methods.moment_distribution.sway import finish
from handcalc.model import Problem
from handcalc.sheet import Options
from handcalc.steps.closing.results import Effort, EngineResult, close_from_moments, trace_of
from handcalc.steps.fixed_ends.elements import FixedEnds, make_elements
from handcalc.steps.fixed_ends.locked import LockedMembers
from handcalc.steps.opening.displacement_method import open_working
from handcalc.steps.sway.chord_rotations import work_chord_rotations


def solve(problem: Problem, options: Options) -> EngineResult:
    sheet, ideal, unknowns, known = open_working(problem, options, tabular=True)
    fixed_ends = FixedEnds(sheet)
    moved = any(turn.constant != 0 for m in ideal.elements for turn in ideal.kinematics.turns(m.key))
    if moved:  # their fixed-end moments stand with those of the loads
        work_chord_rotations(sheet, ideal, unknowns)
    elements = make_elements(sheet, ideal, known, fixed_ends)
    locked = LockedMembers(sheet, unknowns, elements)
    imposed = locked.work_imposed()
    if not moved:
        chords = sheet.extra if options.detail == "brief" else sheet  # a brief page makes no use of them
        work_chord_rotations(chords, ideal, unknowns)
    network = work_factors(sheet, ideal, elements)
    cases = Cases(sheet, ideal, locked, network).begin(known, imposed)
    distribution = Distribution(sheet, ideal, network, cases, options)
    found = finish(distribution, unknowns)
    sheet = distribution.closing_sheet
    if check_rotation(distribution, locked.elements, found.moments):
        sheet.resume(cases[0].step)
        found = replace(found, checked=True)
    results = close_from_moments(sheet, ideal, unknowns, known, replace(fixed_ends, sheet=sheet), found)
    names = tuple(unknowns.names[unknown].name for unknown in ideal.unknowns)
    trace = trace_of(sheet.halving(()), "moment distribution", results)
    effort = Effort(len(cases[1:]), distribution.entries)
    exact = problem.exact and not (distribution.rounded.lost or distribution.stopped_early)
    return EngineResult(trace, results, names, exact, effort, distribution.plan.cycle_by_cycle)
