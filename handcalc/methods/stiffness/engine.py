"""The conventional stiffness method: whole elements, assembled in every joint's coordinates."""

from handcalc.methods.stiffness.assembly import assemble
from handcalc.methods.stiffness.coordinates import Coordinates, show_coordinates
from handcalc.methods.stiffness.elements import work_elements
from handcalc.methods.stiffness.forces import (
    MemberForces,
    work_by_statics,
    work_member_forces,
)
from handcalc.methods.stiffness.loads import work_fixed_forces, work_loads
from handcalc.methods.stiffness.reactions import work_reactions
from handcalc.methods.stiffness.solution import work_displacements
from handcalc.model import Problem
from handcalc.sheet import Notation, Options, Sheet
from handcalc.steps.closing.displacements import tabulate_movements
from handcalc.steps.closing.results import Effort, EngineResult, check_and_draw, trace_of, work_spring_forces
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.opening.statement import state_problem


def solve(problem: Problem, options: Options) -> EngineResult:
    sheet = Sheet(Notation(problem, options.style))
    coordinates, fixed_ends = Coordinates(sheet.notation), FixedEnds(sheet)
    state_problem(sheet)
    show_coordinates(sheet, coordinates)
    fixed = work_fixed_forces(sheet, coordinates, fixed_ends)
    elements = work_elements(sheet, coordinates, fixed_ends, slotted=options.assembly == "slotting")
    stiffness = assemble(sheet, coordinates, elements)
    loads = work_loads(sheet, coordinates, fixed)
    solved, moved = work_displacements(sheet, coordinates, stiffness, loads)
    movements = {
        key: movement.at(moved) for key, movement in coordinates.framework.unconstrained.movements.items()
    }
    displacements = tabulate_movements(sheet, movements)
    forces = MemberForces(coordinates, moved, work_spring_forces(sheet, movements), dict(fixed))
    work_member_forces(sheet, forces, elements)
    work_by_statics(sheet, forces)
    reactions = work_reactions(sheet, forces, stiffness, loads)
    results = check_and_draw(forces.joints(sheet), reactions, displacements)
    names = tuple(coordinates.unknowns.names[key].name for key in solved)
    trace = trace_of(sheet, "the conventional stiffness method", results)
    effort = Effort(len(names), matrix=len(coordinates.numbers))
    return EngineResult(trace, results, names, problem.exact, effort)
