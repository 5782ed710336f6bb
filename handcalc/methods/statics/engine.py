"""Statics: a determinate structure's reactions and internal forces, from equilibrium alone."""

from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.forces import joint_loading
from handcalc.methods.statics.truss import work_truss
from handcalc.model import End, Problem
from handcalc.model.places import Largest
from handcalc.sheet import Notation, Options, Sheet, value
from handcalc.steps.closing.displacements import tabulate_movements
from handcalc.steps.closing.results import EngineResult, trace_of
from handcalc.steps.diagrams.arches import along_the_curves
from handcalc.steps.diagrams.step import show_diagrams
from handcalc.steps.equilibrium.end_forces import work_end_forces
from handcalc.steps.equilibrium.greatest import greatest_moments
from handcalc.steps.equilibrium.reactions import resolve_reactions, work_reactions
from handcalc.steps.equilibrium.stretches import work_stretches
from handcalc.steps.opening.refusals import require_taut
from handcalc.steps.opening.statement import state_problem
from handcalc.steps.primary.actions import structure_of
from handcalc.steps.primary.joint_movements import joint_movements
from handcalc.steps.primary.redundants import choose_redundants
from handcalc.steps.trusses.asked import bars_named


def solve(problem: Problem, options: Options) -> EngineResult:
    if problem.hanging_cable:
        from handcalc.methods.statics.cable import work_cable

        return work_cable(problem, problem.hanging_cable, options)
    if problem.has_circle:
        from handcalc.steps.circular.working import work_circular

        return work_circular(problem, options, "statics")
    sheet = Sheet(Notation(problem, options.style))
    structure = structure_of(sheet.notation)
    bars = bars_named(problem, options.bars)
    # A semi-rigid end changes nothing here but the movements, so they are what it was written for.
    moves = any(member.has_springs for member in problem.members)
    state_problem(sheet, strains=options.strains or moves, end_moments=_has_end_moments(sheet.notation))
    state = work_reactions(sheet, structure)
    if problem.is_truss:
        return work_truss(sheet, structure, state, bars, options)
    named = resolve_reactions(sheet, state.assembly, state.found)
    reactions = {joint: {part: value(name) for part, name in own.items()} for joint, own in named.items()}
    moments, step, stretches = work_stretches(sheet, state)
    end_forces = work_end_forces(sheet.extra, state, moments)
    primary = choose_redundants(structure, ())
    shown = moves and not options.strains
    movements = sheet if shown else sheet.extra
    how = " The springs are counted. Use --deflection with a joint for the working." * shown
    movements.begin(
        "displacements", "Joint movements", f"Each is the work of a unit load on the strains.{how}"
    )
    results = Results(
        *end_forces,
        reactions,
        tabulate_movements(sheet.extra, joint_movements(sheet, primary, primary.loaded), table_on=movements),
    )
    require_taut(problem, results)
    show_diagrams(sheet, results, worked=True, within=step)
    results = along_the_curves(problem, results, options.style.sense)
    is_wanted = problem.is_beam and problem.is_plain and Largest.MOMENT.value not in options.at
    extremes = list(greatest_moments(state)) if is_wanted else []
    trace = trace_of(sheet, "statics", results, further=extremes)
    return EngineResult(trace, results, (), problem.exact, stretches=stretches)


def _has_end_moments(notation: Notation) -> bool:
    """A simple span and a three-hinged arch have none to name."""
    problem = notation.problem

    def is_free_to_turn(end: End) -> bool:
        joint, support = end.near, problem.support(end.near)
        couples = joint_loading(problem, joint).moments(problem.position(joint), notation.sense)
        is_held = len(problem.ends_at(joint)) > 1 or support.holds_rotation or support.kr != 0
        return end in problem.hinges or not (is_held or couples)

    ends = (end for member in problem.members if not member.bar for end in member.ends)
    return (problem.is_plain and len(problem.members) > 1) or not all(map(is_free_to_turn, ends))
