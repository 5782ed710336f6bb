"""The conventional method on a grid. A member's twist takes the place that stretch has in a frame."""

from handcalc.mechanics.kinematics.grids import Grid
from handcalc.methods.stiffness.assembly import assemble
from handcalc.methods.stiffness.coordinates import Coordinates, show_linking
from handcalc.methods.stiffness.elements import work_elements
from handcalc.methods.stiffness.forces import work_end_forces
from handcalc.methods.stiffness.loads import work_fixed_forces, work_loads
from handcalc.methods.stiffness.solution import work_displacements
from handcalc.model import End
from handcalc.sheet import Sheet, value
from handcalc.steps.closing.results import Effort, EngineResult, trace_of
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.grids.closing import close_grid
from handcalc.steps.grids.coordinates import show_grid_coordinates
from handcalc.steps.opening.statement import state_problem
from handcalc.trace.formula import Symbol


def solve_grid(sheet: Sheet, grid: Grid, *, slotted: bool) -> EngineResult:
    notation, problem = sheet.notation, grid.problem
    coordinates, fixed_ends = Coordinates(notation), FixedEnds(sheet)
    state_problem(sheet)
    show_grid_coordinates(sheet, grid, coordinates.unknowns, list(coordinates.numbers))
    sheet.say(
        "At each end, a member's own coordinates are its twist if it has a GJ, its rise, and its rotation."
    )
    show_linking(sheet, coordinates)
    fixed = work_fixed_forces(sheet, coordinates, fixed_ends)
    elements = work_elements(sheet, coordinates, fixed_ends, slotted=slotted)
    stiffness = assemble(sheet, coordinates, elements)
    solved, moved = work_displacements(sheet, coordinates, stiffness, work_loads(sheet, coordinates, fixed))
    sheet.begin("element-forces", "Member end forces", "Each element's displacements give its end forces.")
    moments, torques = dict[End, Symbol](), dict[End, Symbol]()
    for member, local in elements.items():
        sheet.head(f"Member {problem.label(member.key)}")
        forces = work_end_forces(sheet, coordinates, member, local, fixed.get(member), moved).entries
        half = len(forces) // 2
        moments |= {
            end: notation.valued(notation.of_end("M", end), size)
            for end, size in zip(member.ends, forces[half - 1 :: half], strict=True)
        }
        torques |= (
            {member.key: notation.valued(notation.of_end("T", member.key), forces[half])}
            if grid.twists(member)
            else {}
        )
        for name in (*(moments[end] for end in member.ends), *filter(None, [torques.get(member.key)])):
            sheet.equate(
                name,
                notation.numbers.result(value(name)),
                unit=sheet.unit_of(value(name), notation.units.moment),
                finds=name,
            )
    results = close_grid(sheet, grid, moments, torques, moved)
    names = tuple(coordinates.unknowns.names[key].name for key in solved)
    trace = trace_of(sheet, "the conventional stiffness method", results)
    return EngineResult(
        trace, results, names, problem.exact, Effort(len(names), matrix=len(coordinates.numbers))
    )
