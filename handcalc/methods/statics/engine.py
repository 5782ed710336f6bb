"""Statics: a determinate structure's reactions and internal forces, from equilibrium alone."""

from handcalc.methods.statics.truss import work_truss
from handcalc.model import Problem
from handcalc.sheet import Notation, Options, Sheet
from handcalc.steps.closing.displacements import tabulate_movements
from handcalc.steps.closing.results import EngineResult, trace_of, work_statics
from handcalc.steps.diagrams.arches import along_the_curves
from handcalc.steps.opening.statement import state_problem
from handcalc.steps.primary.actions import structure_of
from handcalc.steps.primary.degree import count_degree
from handcalc.steps.primary.joint_movements import joint_movements
from handcalc.steps.primary.redundants import choose_redundants
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.steps.trusses.asked import bars_named


def solve(problem: Problem, options: Options) -> EngineResult:
    sheet = Sheet(Notation(problem, options.style))
    notation = sheet.notation
    structure = structure_of(notation)
    primary = choose_redundants(structure, ())
    bars = bars_named(problem, options.bars)
    state_problem(sheet)
    count_degree(sheet, structure)
    if problem.is_truss:
        return work_truss(sheet, structure, bars, options)
    found = {
        action: sheet.work(
            action.name, notation.numbers.result(primary.loaded[action]), action.unit(notation)
        )
        for action in primary.forms
        if not action.is_rigid_reaction
    }
    moments = {
        end: notation.valued(notation.of_end("M", end), problem.members[0].length * 0)
        for end in problem.hinges
    }
    moments |= {a.end: name for a, name in found.items() if a.end and a.kind == "moment"}
    tensions = {a.end: name for a, name in found.items() if a.end and a.kind == "axial" and a.deforms}
    springs = {next(iter(a.movement.terms)): name for a, name in found.items() if a.kind == "spring"}
    moved = joint_movements(primary, VirtualWork(structure), primary.loaded)
    results = work_statics(sheet, moments, springs, tensions, tabulate_movements(sheet.extra, moved))
    results = along_the_curves(problem, results, options.style.sense)
    return EngineResult(trace_of(sheet, "statics", results), results, (), problem.exact)
