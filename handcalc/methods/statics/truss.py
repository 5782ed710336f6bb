"""A determinate truss: its reactions, its bars, and the figure of tensions and compressions."""

from collections.abc import Sequence

from handcalc.model import End
from handcalc.sheet import Options, Sheet
from handcalc.steps.closing.displacements import tabulate_movements
from handcalc.steps.closing.results import EngineResult, trace_of, work_statics
from handcalc.steps.equilibrium.forces import Found
from handcalc.steps.primary.joint_movements import joint_movements
from handcalc.steps.primary.redundants import choose_redundants
from handcalc.steps.primary.structure import Structure
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.steps.trusses.truss import Pull
from handcalc.steps.trusses.working import work_bars


def work_truss(
    sheet: Sheet, structure: Structure, known: Found, bars: Sequence[End], options: Options
) -> EngineResult:
    primary = choose_redundants(structure, ())
    names = {unknown.action: name for unknown, name in known.items()}
    held = (action for action in structure.actions if action.is_reaction)
    reactions = [Pull(names.get(a, a.name), a.joint, a.way) for a in held if a.way]
    found = work_bars(sheet, reactions, bars, symmetry="symmetry" in options.shortcuts)
    tensions = {a.end: found[a.name] for a in structure.actions if a.end}
    springs = {next(iter(a.movement.terms)): found[a.name] for a in structure.actions if a.kind == "spring"}
    moved = tabulate_movements(sheet.extra, joint_movements(primary, VirtualWork(structure), primary.loaded))
    results = work_statics(sheet, {}, springs, tensions, moved, checked=False, has_reactions=True)
    return EngineResult(trace_of(sheet, "statics", results, bars), results, (), structure.problem.exact)
