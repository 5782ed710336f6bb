"""The force method: release enough forces for statics, then restore them until the structure fits."""

from handcalc.methods.force.arches import describe_arches
from handcalc.methods.force.check import check_compatibility
from handcalc.methods.force.compatibility import solve_redundants, write_movements
from handcalc.methods.force.deflections import work_movements
from handcalc.methods.force.rules import compatibility_rules, flexibility_rules
from handcalc.methods.force.superposition import superpose
from handcalc.model import Problem
from handcalc.sheet import Notation, Options, Sheet
from handcalc.steps.closing.results import Effort, EngineResult, Redundant, trace_of, work_statics
from handcalc.steps.diagrams.arches import along_the_curves
from handcalc.steps.opening.statement import state_problem
from handcalc.steps.primary.actions import structure_of
from handcalc.steps.primary.cases import show_cases
from handcalc.steps.primary.degree import count_degree
from handcalc.steps.primary.redundants import choose_redundants
from handcalc.steps.primary.releases import show_releases
from handcalc.steps.primary.truss_joints import check_spare_joints


def solve(problem: Problem, options: Options) -> EngineResult:
    if problem.has_circle:
        from handcalc.steps.circular.working import work_circular

        return work_circular(problem, options, "the force method")
    sheet = Sheet(Notation(problem, options.style))
    structure = structure_of(sheet.notation)
    primary = choose_redundants(structure, options.redundants)
    state_problem(sheet)
    describe_arches(sheet)
    count_degree(sheet, structure)
    show_releases(sheet, primary)
    show_cases(sheet, primary)
    least_work = options.form == "least-work"
    movements = write_movements(sheet, primary, least_work=least_work)
    sheet.record(flexibility_rules, primary, movements)
    redundants = solve_redundants(sheet, primary, movements, least_work=least_work)
    if redundants:
        sheet.record(compatibility_rules, primary, redundants)
    final = superpose(sheet, primary, redundants)
    check_compatibility(sheet, primary, movements, final.state)
    if problem.is_truss and final.has_reactions:
        check_spare_joints(sheet, primary, final.state.forces)
    displacements = work_movements(sheet, primary, final.state, options)
    results = work_statics(
        sheet,
        final.moments,
        final.springs,
        final.tensions,
        displacements,
        ties=final.ties,
        checked=not redundants,
        has_reactions=final.has_reactions,
    )
    results = along_the_curves(problem, results, options.style.sense)
    names = tuple(name.name for name in redundants)
    trace, effort = trace_of(sheet, "the force method", results), Effort(len(names), matrix=len(names))
    released = tuple(Redundant(action.name.name, action.meaning) for action in primary.redundants)
    return EngineResult(trace, results, names, problem.exact, effort, redundants=released)
