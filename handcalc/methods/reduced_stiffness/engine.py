"""The reduced-element stiffness method: each member is a simple span, bent from its chord."""

from handcalc.methods.reduced_stiffness.assembly import assemble
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, show_coordinates
from handcalc.methods.reduced_stiffness.forces import work_element_forces
from handcalc.methods.reduced_stiffness.loads import settled_elements, work_fixed_forces, work_net_loads
from handcalc.methods.reduced_stiffness.rules import force_rules, system_rules
from handcalc.methods.reduced_stiffness.transformation import work_transformation
from handcalc.model import Problem
from handcalc.sheet import Options
from handcalc.sheet.arrays import matrix_name
from handcalc.steps.closing.results import Effort, EngineResult, close_from_moments, trace_of
from handcalc.steps.fixed_ends.elements import FixedEnds, make_elements
from handcalc.steps.opening.displacement_method import open_working
from handcalc.steps.solving.structure_matrix import solve_displacements
from handcalc.trace.text import sentence


def solve(problem: Problem, options: Options) -> EngineResult:
    sheet, ideal, unknowns, known = open_working(problem, options, by_joint=True)
    fixed_ends = FixedEnds(sheet)
    coordinates = Coordinates(ideal, unknowns)
    show_coordinates(sheet, coordinates)
    work_transformation(sheet, coordinates)
    elements = {element.member: element for element in make_elements(sheet, ideal, known, fixed_ends)}
    matrices, stiffness = assemble(sheet, coordinates, elements)
    fixed = work_fixed_forces(sheet, coordinates, elements, known)
    movements = {}
    if coordinates.active:
        loads = work_net_loads(sheet, coordinates, fixed, matrices)
        equation = (matrix_name("K") * matrix_name("D"), " = ", matrix_name("F", "net"))
        sheet.begin("solution", "Displacements", "The displacements satisfy ", equation, ".")
        imposed = bool(settled_elements(coordinates, matrices))
        sheet.summary.say(
            coordinates.reduction_in_words(),
            sentence(
                "{K} = {whole}, where {T_D} gives the elements' deformations and {k} their stiffnesses. ",
                whole=matrix_name("T", "D", "T") * matrix_name("k") * matrix_name("T", "D"),
            ),
            coordinates.key_equation(coordinates.active, fixed=not fixed.gathered.is_zero, imposed=imposed),
        )
        movements = solve_displacements(sheet, unknowns, coordinates.active, stiffness, loads)
        sheet.record(system_rules, coordinates, stiffness, fixed, loads, known)
    found = work_element_forces(sheet, coordinates, matrices, fixed, known, movements)
    sheet.record(force_rules, coordinates, matrices, fixed)
    results = close_from_moments(sheet, ideal, unknowns, known, fixed_ends, found)
    names = tuple(unknowns.names[unknown].name for unknown in coordinates.active)
    trace = trace_of(sheet, "the reduced-element stiffness method", results)
    return EngineResult(trace, results, names, problem.exact, Effort(len(names), matrix=len(names)))
