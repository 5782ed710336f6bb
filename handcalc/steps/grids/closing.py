"""Everything after a grid's end moments and torques: movements, statics, checks and diagrams."""

from collections.abc import Mapping

from handcalc.algebra import Expr, S
from handcalc.mechanics.kinematics.grids import Grid
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.forces import joint_loading, member_loading
from handcalc.model import End, Vector
from handcalc.sheet import Sheet, Unknowns, not_zero, value
from handcalc.steps.diagrams.members import begin_diagrams, draw_results
from handcalc.steps.statics.checks import check_zero
from handcalc.steps.statics.shears import work_member_shears
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.text import text

Named = Mapping[End, Symbol]


def close_grid(
    sheet: Sheet,
    grid: Grid,
    moments: Named,
    torques: Named,
    moved: Mapping[Coordinate, Expr],
    shears: Named | None = None,
) -> Results:
    """`torques` is keyed by member. The shears are worked out unless they are given."""
    problem = grid.problem
    _show_movements(sheet, grid, moved)
    shears = shears or _work_shears(sheet, grid, moments)
    reactions = _work_reactions(sheet, grid, moments, torques, shears)
    _check(sheet, grid, reactions)
    ends = [end for member in problem.members for end in member.ends]
    results = Results(
        {end: value(moments[end]) for end in ends},
        {end: value(shears[end]) for end in ends},
        dict.fromkeys(ends, S.Zero),
        {
            joint: {"x": S.Zero} | {part: value(name) for part, name in parts.items()}
            for joint, parts in reactions.items()
        },
        {joint: _displacements(grid, joint, moved) for joint in problem.joints},
        torques={
            end: value(torques[m.key]) if m.key in torques else S.Zero
            for m in problem.members
            for end in m.ends
        },
    )
    begin_diagrams(
        sheet, "Each beam is drawn in its own elevation. A bending moment is positive if it sags the beam."
    )
    for beam in grid.beams:
        sheet.head(f"Beam {grid.name_of(beam)}")
        draw_results(sheet.about(beam), results)
    return results


def _work_shears(sheet: Sheet, grid: Grid, moments: Named) -> Named:
    sheet.begin(
        "shears",
        "End shears",
        "Each member is a free body in its own elevation. An end shear is positive upward.",
    )
    shears: dict[End, Symbol] = {}
    for beam in grid.beams:
        for member in beam.members:
            sheet.head(f"Member {grid.problem.label(member.key)}")
            shears |= work_member_shears(sheet.about(beam), member, moments)
    return shears


def _first_way(grid: Grid, joint: str) -> Vector:
    return grid.way(grid.problem.ends_at(joint)[0])


def _displacements(grid: Grid, joint: str, moved: Mapping[Coordinate, Expr]) -> dict[str, Expr]:
    found, way = {"x": S.Zero, "y": moved[Coordinate(joint, "y")]}, _first_way(grid, joint)
    if turns := grid.rotations_at(joint):
        found["rotation"] = grid.tilt(joint, way).at(moved)
    if len(turns) > 1:
        found["twist"] = grid.tilt(joint, grid.sense.swing(way)).at(moved)
    return found


def _show_movements(sheet: Sheet, grid: Grid, moved: Mapping[Coordinate, Expr]) -> None:
    notation, unknowns = sheet.notation, Unknowns(sheet.notation, grid.unconstrained, by_joint=True)
    rows = tuple(
        row(
            unknowns.names[key],
            unknowns.meaning(key),
            text(notation.numbers.coefficient(size), f" {sheet.unit_of(size, unknowns.unit(key))}".rstrip()),
        )
        for key in grid.keys
        if (size := moved.get(key, S.Zero)) != 0
    )
    if rows:
        sheet.add(
            Table(
                (text("Symbol"), text("Movement"), text("Value")), rows, "llr", text("The joints that move")
            )
        )


def _work_reactions(
    sheet: Sheet, grid: Grid, moments: Named, torques: Named, shears: Named
) -> dict[str, dict[str, Symbol]]:
    notation, problem, units = sheet.notation, grid.problem, sheet.notation.units
    sheet.begin(
        "reactions", "Reactions", "A joint pushes on each beam with the sum of that beam's end shears there."
    )
    for joint in problem.joints:
        meeting = [beam for beam in grid.beams if joint in beam.joints]
        for beam in meeting if len(meeting) > 1 and joint not in problem.supports else ():
            line = grid.name_of(beam)
            pressing = total(-shear for shear in not_zero(shears[end] for end in beam.ends_at(joint)))
            sheet.work(
                notation.name("P", f"{joint},{line}"), pressing, units.force, f"downward on {line} at {joint}"
            )
    reactions = {}
    for joint, support in problem.supports.items():
        lifts = [
            *not_zero(shears[end] for end in problem.ends_at(joint)),
            *(-load for load in notation.load_terms(grid.direct_loads(joint))),
        ]
        reactions[joint] = {"y": sheet.work(notation.name("R", joint), total(lifts), units.force)}
        way, first = _first_way(grid, joint), problem.label(problem.member(problem.ends_at(joint)[0]).key)
        parts = (
            ("moment", "M", way, f"in the plane of {first}"),
            ("torque", "T", grid.sense.swing(way), f"about {first}"),
        )
        for part, letter, axis, note in parts:
            terms = _turning(sheet, grid, joint, axis, moments, torques) if support.holds_rotation else []
            name = notation.name(letter, joint)
            reactions[joint][part] = (
                sheet.work(name, total(terms), units.moment, note) if terms else notation.valued(name, S.Zero)
            )
    return reactions


def _turning(
    sheet: Sheet, grid: Grid, joint: str, axis: Vector, moments: Named, torques: Named
) -> list[Formula]:
    """The members' end actions, in the elevation in which `axis` runs to the right."""
    terms = []
    for end in grid.problem.ends_at(joint):
        key, way = grid.problem.member(end).key, grid.way(end)
        acting = [(way.dot(axis), moments[end])]
        acting += (
            [(grid.sense.swing(way).dot(axis) * (-1 if end == key else 1), torques[key])]
            if key in torques
            else []
        )
        terms += [
            sheet.notation.times(count, name) for count, name in acting if count != 0 and name.value != 0
        ]
    return terms


def _check(sheet: Sheet, grid: Grid, reactions: Mapping[str, Mapping[str, Symbol]]) -> None:
    notation, problem = sheet.notation, grid.problem
    sheet.begin(
        "checks", "Checks", "The reactions must balance the loads, and their moments about two lines in plan."
    )
    loads = [
        (force, problem.position(joint))
        for joint in problem.joints
        for force in joint_loading(problem, joint).forces
    ]
    loads += [
        (force, force.point) for member in problem.members for force in member_loading(problem, member).forces
    ]
    lifts = not_zero(parts["y"] for parts in reactions.values())
    check_zero(
        sheet,
        [*lifts, *notation.load_terms(force.times(force.direction.y) for force, _ in loads)],
        "vertical forces",
    )
    for axis, line in (("x", "y"), ("y", "x")):
        terms: list[Formula] = []
        for joint, parts in reactions.items():
            way = _first_way(grid, joint)
            levers = (
                (getattr(problem.position(joint), axis), parts["y"]),
                (grid.sense.convert(getattr(way, axis)), parts["moment"]),
                (getattr(way.turned_left(), axis), parts["torque"]),
            )
            terms += [
                notation.numbers.datum(count) * name
                for count, name in levers
                if count != 0 and name.value != 0
            ]
        moments = (force.times(force.direction.y * getattr(point, axis)) for force, point in loads)
        check_zero(
            sheet,
            [*terms, *notation.load_terms(m for m in moments if m.multiplier != 0)],
            f"moments about the {line} axis",
        )
