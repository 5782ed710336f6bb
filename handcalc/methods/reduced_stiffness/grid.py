"""The reduced-element method on a grid: two end rotations for each member, and a twist if it has a GJ."""

from collections.abc import Mapping
from dataclasses import dataclass

from handcalc.algebra import Expr, Linear, S, add_up
from handcalc.mechanics.kinematics.grids import Grid
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.model import End, Member
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import Array, Product, calculated, matrix_name, show_array, vector, work_array
from handcalc.steps.closing.results import Effort, EngineResult, trace_of
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.grids.closing import close_grid
from handcalc.steps.grids.coordinates import grid_unknowns, show_grid_coordinates
from handcalc.steps.opening.statement import state_problem
from handcalc.steps.solving.structure_matrix import (
    numbered,
    show_stiffness,
    solve_displacements,
    stiffness_power,
)
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.text import text


@dataclass(frozen=True)
class _Element:
    linked: list[Coordinate]
    transformation: Array
    product: Array
    held: Array
    """Its forces with every active coordinate held."""


def solve_grid(sheet: Sheet, grid: Grid) -> EngineResult:
    notation, problem, active = sheet.notation, grid.problem, grid.active
    unknowns, numbers = grid_unknowns(notation, grid), {key: number for number, key in enumerate(active, 1)}
    power = stiffness_power(unknowns)
    state_problem(sheet)
    show_grid_coordinates(sheet, grid, unknowns, active)
    fixed = _fixed_end_moments(sheet, grid)
    sheet.begin(
        "element-matrices",
        "Element stiffnesses",
        "An element's coordinates are its two end rotations from the chord, and its twist if it "
        "resists one. ",
        matrix_name("T"),
        " gives them for each unit movement: a joint that rises by 1 turns a chord by 1 over its length.",
    )
    elements, sums = {}, dict[tuple[Coordinate, Coordinate], list[Expr]]()
    for member in problem.members:
        element = elements[member] = _element(sheet, grid, member, numbers, fixed, power)
        if element.linked:
            label = problem.label(member.key)
            name = matrix_name("T", label, "T") * matrix_name("k", label) * matrix_name("T", label)
            share = work_array(
                sheet, [name], [(1, [element.transformation.transposed, element.product])], power
            )
            for first, entries in zip(element.linked, share.rows, strict=True):
                for second, entry in zip(element.linked, entries, strict=True):
                    sums.setdefault((first, second), []).append(entry)
    moved = dict.fromkeys(grid.keys, S.Zero) | grid.restrained
    if active:
        sheet.begin(
            "stiffness-matrix",
            "The structure's stiffness",
            "The elements' matrices are added, with any spring on the diagonal.",
        )
        for spring in grid.unconstrained.springs:
            sums.setdefault((spring.coordinate, spring.coordinate), []).append(spring.stiffness)
        labels = numbered(numbers, active)
        stiffness = Array(
            [[add_up(sums.get((i, j), ())) for j in active] for i in active], labels, labels, power
        )
        show_stiffness(sheet, [matrix_name("K")], stiffness)
        loads = vector(_net_loads(sheet, grid, elements, numbers), labels)
        sheet.begin(
            "solution",
            "Displacements",
            "The displacements satisfy ",
            matrix_name("K") * matrix_name("D"),
            " = ",
            matrix_name("F", "net"),
            ".",
        )
        moved |= {
            key: value(name)
            for key, name in solve_displacements(sheet, unknowns, active, stiffness, loads).items()
        }
    sheet.begin(
        "element-forces",
        "Element forces",
        "An element's forces are those with its joints held, plus ",
        matrix_name("k") * matrix_name("T") * matrix_name("D"),
        ".",
    )
    moments, torques = dict[End, Symbol](), dict[End, Symbol]()
    for member, element in elements.items():
        names = [notation.of_end("M", end) for end in member.ends] + [
            notation.of_end("T", member.key)
        ] * grid.twists(member)
        terms: list[Product] = [(1, [element.held])]
        terms += (
            [(1, [element.product, vector((moved[key] for key in element.linked), power=-power)])]
            if element.linked
            else []
        )
        near, far, *torque = map(notation.valued, names, work_array(sheet, [], terms, finds=names).entries)
        moments |= {member.key: near, member.key.other: far}
        torques |= zip([member.key], torque, strict=False)
    results = close_grid(sheet, grid, moments, torques, moved)
    trace = trace_of(sheet, "the reduced-element stiffness method", results)
    solved = tuple(unknowns.names[key].name for key in active)
    return EngineResult(trace, results, solved, problem.exact, Effort(len(solved), matrix=len(solved)))


def _fixed_end_moments(sheet: Sheet, grid: Grid) -> dict[End, Symbol]:
    loaded, fixed = (
        [member for member in grid.problem.members if grid.problem.is_loaded(member)],
        dict[End, Symbol](),
    )
    if loaded:
        sheet.begin(
            "fixed-end-moments", "Fixed-end moments", "These are the end moments with every joint held."
        )
    for member in loaded:
        sheet.head(f"Member {grid.problem.label(member.key)}")
        fixed |= FixedEnds(sheet).of(grid.beam_of(member), member, headed=True).moments
    return fixed


def _element(
    sheet: Sheet,
    grid: Grid,
    member: Member,
    numbers: Mapping[Coordinate, int],
    fixed: Mapping[End, Symbol],
    power: int,
) -> _Element:
    notation, label = sheet.notation, grid.problem.label(member.key)
    sheet.head(f"Element {label}")
    write = notation.stiffness_text if power else notation.numbers.coefficient
    bending = value(
        sheet.work(notation.name("k", "b"), notation.flexural(member) / notation.length(member), write=write)
    )
    rows, movements = (
        [[4 * bending, 2 * bending], [2 * bending, 4 * bending]],
        [grid.bend(end) for end in member.ends],
    )
    labels = [text(f"at {joint}") for joint in member.key]
    if grid.twists(member):
        torsion = value(
            sheet.work(
                notation.name("k", "t"), notation.torsional(member) / notation.length(member), write=write
            )
        )
        rows = [*([*entries, S.Zero] for entries in rows), [S.Zero, S.Zero, torsion]]
        movements, labels = [*movements, grid.twist(member)], [*labels, text("twist")]
    stiffness, k, T = Array(rows, tuple(labels), (), power), matrix_name("k", label), matrix_name("T", label)
    show_array(sheet, [k], stiffness)
    linked = [key for key in grid.active if any(key in movement.terms for movement in movements)]
    turning = product = Array(
        [[each[key] for key in linked] for each in movements], tuple(labels), numbered(numbers, linked), None
    )
    if linked:
        show_array(sheet, [T], turning)
        product = work_array(sheet, [k * T], [(1, [stiffness, turning])], power)
    held = vector(
        [*(value(fixed[end]) if end in fixed else S.Zero for end in member.ends), S.Zero][: len(rows)], labels
    )
    imposed = vector(
        (Linear(m.terms).at(dict.fromkeys(m.terms, S.Zero) | grid.restrained) for m in movements), power=None
    )
    if not imposed.is_zero:
        sheet.say("A settlement turns its chord, and adds to the forces with its joints held.")
        held = work_array(sheet, [matrix_name("f", label)], [(1, [held]), (1, [stiffness, imposed])])
    return _Element(linked, turning, product, held)


def _net_loads(
    sheet: Sheet, grid: Grid, elements: Mapping[Member, _Element], numbers: Mapping[Coordinate, int]
) -> list[Expr]:
    notation = sheet.notation
    sheet.begin(
        "load-vector",
        "Net loads",
        "Each is the load at the joint and the share of the members' loads that a simple span would "
        "pass to it, "
        "less the held elements' forces along that coordinate.",
    )
    terms: dict[Coordinate, list[Formula]] = {key: notation.load_terms(grid.load(key)) for key in grid.active}
    for element in elements.values():
        if element.linked:
            gathered = calculated(sheet, [(1, [element.transformation.transposed, element.held])])
            for key, force in zip(element.linked, gathered.entries, strict=True):
                terms[key].append(-notation.numbers.result(force))
    for spring in grid.unconstrained.springs:
        if spring.ground != 0:
            terms[spring.coordinate].append(notation.spring(spring) * notation.numbers.datum(spring.ground))
    found = {key: total(own) for key, own in terms.items()}
    return [
        S.Zero if formula == total([]) else value(sheet.work(notation.name("F", str(numbers[key])), formula))
        for key, formula in found.items()
    ]
