"""Solves the first partition for the displacements, with any constraints between them."""

from collections.abc import Iterator

from handcalc.algebra import Elimination, Expr, Linear, eliminate, unknown
from handcalc.mechanics.kinematics.constraints import slides_unloaded
from handcalc.mechanics.kinematics.imposed import free_elongation
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.methods.stiffness.coordinates import Coordinates
from handcalc.methods.stiffness.loads import Loads
from handcalc.methods.stiffness.rules import movement_rules, net_rules, right_sides
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import (
    LARGEST_SHOWN,
    Array,
    calculated,
    matrix_name,
    show_array,
    vector,
    work_array,
)
from handcalc.steps.solving.matrix_rules import entry_rules, equation_rules
from handcalc.steps.solving.structure_matrix import (
    Assembly,
    show_stiffness,
    solve_displacements,
    work_net_load,
)
from handcalc.trace.formula import Formula
from handcalc.trace.rules import Node
from handcalc.trace.text import Text, listed, listed_names, sentence, text


def work_displacements(
    sheet: Sheet, coordinates: Coordinates, stiffness: Assembly, loads: Loads
) -> tuple[list[Coordinate], dict[Coordinate, Expr]]:
    """The coordinates that were solved for, and the displacement along every one."""
    active, restrained = coordinates.active, coordinates.restrained
    imposed = coordinates.framework.held
    settlements = coordinates.vector(imposed, restrained, None)
    if not settlements.is_zero:
        names = [coordinates.unknowns.names[key] for key in restrained]
        write = sheet.notation.numbers.coefficient
        settled = [
            text(n, " = ", write(imposed[key]))
            for n, key in zip(names, restrained, strict=True)
            if imposed[key] != 0
        ]
        sheet.say(matrix_name("D", "R"), " holds the movements of the supports: ", listed(settled), ".")
    known = {key: Linear[Coordinate]({}, size) for key, size in imposed.items()}
    if not active:
        sheet.begin("solution", "Displacements", "No coordinate is active, so there is nothing to solve.")
        sheet.record(movement_rules, coordinates, known, imposed)
        return [], imposed
    applied, fixed = coordinates.vector(loads.applied, active), coordinates.summed(loads.fixed, active)
    settling = [stiffness.part(active, restrained), settlements]
    parts: list[tuple[int, Formula, list[Array]]] = [
        (1, matrix_name("F", "A"), [applied]),
        (-1, matrix_name("F", "fA"), [fixed]),
    ]
    if not settlements.is_zero:
        parts.append((-1, matrix_name("k", "AR") * matrix_name("D", "R"), settling))
    net, matrix = work_net_load(sheet, parts), stiffness.part(active, active)
    sheet.record(net_rules, coordinates, settling)
    constraints = [row.substituted(known) for row in coordinates.framework.constraints()]
    tied = eliminate(constraints, sorted(active, key=lambda key: (key.turns, key.direction)))
    free = [key for key in active if key in tied.free]
    equation = text(matrix_name("k", "AA") * matrix_name("D", "A"), " = ", matrix_name("F", "net"))
    sheet.begin(
        "solution", "Displacements", "" if tied.dependent else text("The first partition is ", equation, ".")
    )
    if tied.dependent:
        _show_constraints(sheet, coordinates, constraints, tied)
    if free:
        imposes = not settlements.is_zero or any(form.constant != 0 for form in tied.dependent.values())
        rule = coordinates.key_equation(free, fixed=not fixed.is_zero, imposed=imposes)
        sheet.summary.say(
            rule, " No shortcut is taken, so every independent movement of a joint is an unknown."
        )
    full = matrix
    if tied.dependent and free:
        matrix, net = _constrained(sheet, coordinates, tied, matrix, net)
    found = solve_displacements(sheet, coordinates.unknowns, free, matrix, net) if free else {}
    values = {key: value(name) for key, name in found.items()}
    moved = imposed | values | {key: form.at(values) for key, form in tied.dependent.items()}
    if free:
        sheet.record(_equation_rules, coordinates, free, tied, full, matrix)
    if tied.dependent:
        sheet.record(entry_rules, sheet.notation, {key: coordinates.numbers[key] for key in active}, full)
    sheet.record(movement_rules, coordinates, {**known, **tied.dependent}, moved)
    return free, moved


def _equation_rules(
    coordinates: Coordinates,
    free: list[Coordinate],
    tied: Elimination[Coordinate],
    full: Array,
    reduced: Array,
) -> Iterator[Node]:
    numbers = {key: coordinates.numbers[key] for key in free}
    return equation_rules(
        coordinates.unknowns, numbers, reduced, [*right_sides(coordinates, free, tied.dependent, full)]
    )


def _show_constraints(
    sheet: Sheet, coordinates: Coordinates, constraints: list[Movement], tied: Elimination[Coordinate]
) -> None:
    unknowns, problem, is_beam = coordinates.unknowns, coordinates.problem, coordinates.framework.is_beam
    causes = []
    if not is_beam and not problem.is_truss:
        causes.append("Members without an EA keep their length")
    if any(member.rigid for member in problem.members):
        causes.append("rigid members stay straight")
    if not is_beam and slides_unloaded(problem):
        causes.append("nothing pushes the structure along its rollers")
    reason = listed_names(causes)
    sheet.say(reason[:1].upper() + reason[1:], ", so the active coordinates are not all independent.")
    conditions = [text(unknowns.movement(form), "\u00a0=\u00a00") for form in constraints if form.terms]
    rule: Text = ()
    if not is_beam and not problem.is_truss:
        grows = any(free_elongation(problem, m) != 0 for m in problem.members if not m.extensible)
        rule = sentence("Without stretch, (run)({u_j} − {u_i}) + (rise)({v_j} − {v_i}) is ")
        rule = text(rule, "a member's length times its free growth. " if grows else "zero. ")
    sheet.say(rule, "The constraints are ", listed(conditions), ". They give")
    lines = sheet.flowing()
    for key in coordinates.active:
        if key in tied.dependent:
            written = unknowns.movement(tied.dependent[key])
            name = unknowns.standing_for(unknowns.names[key], tied.dependent[key], written)
            lines.equate(name, written)


def _constrained(
    sheet: Sheet, coordinates: Coordinates, tied: Elimination[Coordinate], matrix: Array, net: Array
) -> tuple[Array, Array]:
    """The stiffness and the net loads in the independent coordinates."""
    active, D = coordinates.active, matrix_name("D")
    free = [key for key in active if key in tied.free]
    forms = [tied.dependent[key] if key in tied.dependent else unknown(key) for key in active]
    C, transposed, k = matrix_name("C"), matrix_name("C", "", "T"), matrix_name("k", "AA")
    counts = [[form[key] for key in free] for form in forms]
    ties = Array(counts, net.row_labels, coordinates.labels(free), None)
    known = vector((form.constant for form in forms), net.row_labels, None)
    moved = C * D if known.is_zero else C * D + matrix_name("D", "0")
    template = (
        "So {D_A} = {moved}, where {D} holds the independent ones. The forces that keep the constraints do "
        "no work in such a movement, so {transposed} removes them."
    )
    sheet.say(sentence(template, moved=moved, transposed=transposed))
    beside, sheet = sheet.columns(2)
    if len(active) <= LARGEST_SHOWN:
        show_array(beside, [C], ties)
    reduced = calculated(sheet, [(1, [ties.transposed, matrix, ties])], matrix.power)
    show_stiffness(sheet, [matrix_name("K"), transposed * k * C], reduced)
    left = matrix_name("F", "net")
    if known.is_zero:
        return reduced, work_array(sheet, [transposed * left], [(1, [ties.transposed, net])])
    show_array(sheet, [matrix_name("D", "0")], known)
    rest = left - k * matrix_name("D", "0")
    net = work_array(sheet, [rest], [(1, [net]), (-1, [matrix, known])])
    return reduced, work_array(sheet, [transposed * rest], [(1, [ties.transposed, net])])
