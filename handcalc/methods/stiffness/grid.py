"""The conventional method on a grid. A member's twist takes the place that stretch has in a frame."""

from collections.abc import Iterable

from handcalc.algebra import Expr, S
from handcalc.mechanics.kinematics.grids import Grid
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.statics.forces import sum_of
from handcalc.methods.stiffness.assembly import assemble
from handcalc.methods.stiffness.coordinates import Coordinates, show_linking
from handcalc.methods.stiffness.elements import work_elements
from handcalc.methods.stiffness.forces import work_end_forces
from handcalc.methods.stiffness.loads import work_fixed_forces, work_loads
from handcalc.methods.stiffness.solution import work_displacements
from handcalc.model import End, Member, Problem
from handcalc.sheet import Notation, Sheet, value
from handcalc.steps.closing.results import Effort, EngineResult, trace_of
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.grids.closing import close_grid
from handcalc.steps.grids.coordinates import grid_unknowns, show_grid_coordinates
from handcalc.steps.opening.statement import state_problem
from handcalc.trace.formula import Formula, Symbol


class GridCoordinates(Coordinates):
    def __init__(self, notation: Notation, grid: Grid) -> None:
        self.notation, self.grid, self.problem, self.sense, self.beam = (
            notation,
            grid,
            grid.problem,
            grid.sense,
            False,
        )
        self.active, self.restrained = grid.active, [*grid.restrained, *grid.idle]
        self.numbers = {key: number for number, key in enumerate(self.active + self.restrained, 1)}
        self.unconstrained, self.unknowns = grid.unconstrained, grid_unknowns(notation, grid)

    def imposed(self, key: Coordinate) -> Expr:
        return self.grid.restrained.get(key, S.Zero)

    def kinds(self, member: Member) -> str:
        return "nvm" if self.grid.twists(member) else "vm"

    def local(self, member: Member) -> list[Movement]:
        grid = self.grid
        own = (
            {"n": grid.spin(end), "v": grid.rise(end.near), "m": grid.rotation(end)} for end in member.ends
        )
        return [movements[kind] for movements in own for kind in self.kinds(member)]

    def linking(self, member: Member) -> list[Coordinate]:
        return list(dict.fromkeys(key for movement in self.local(member) for key in movement.terms))

    def rigidity_along(self, member: Member) -> Formula | None:
        return self.notation.torsional(member) if self.grid.twists(member) else None

    def elevation(self, member: Member) -> Problem:
        return self.grid.beam_of(member)

    def constraints(self) -> Iterable[Movement]:
        return ()

    def joint_loads(self) -> dict[Coordinate, Expr]:
        return {key: sum_of(() if key.turns else self.grid.direct_loads(key.joint)) for key in self.numbers}


def solve_grid(sheet: Sheet, grid: Grid, *, slotted: bool) -> EngineResult:
    notation, problem = sheet.notation, grid.problem
    coordinates, fixed_ends = GridCoordinates(notation, grid), FixedEnds(sheet)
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
