"""The cantilever method: the frame resists overturning as one tall beam would."""

from handcalc.algebra import Expr, tidy
from handcalc.mechanics.storeyed_frames import StoreyedFrame, storeyed_frame
from handcalc.model import End, Problem
from handcalc.sheet import Options, Sheet, not_zero, value
from handcalc.steps.closing.estimates import (
    MomentTable,
    close_estimate,
    open_estimate,
    show_storey_cut,
    side_loads,
    work_joint_balances,
)
from handcalc.steps.closing.results import EngineResult
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.formula import ONE, Formula, Symbol, terms_of, total
from handcalc.trace.text import Words, text


def solve(problem: Problem, options: Options) -> EngineResult:
    frame = storeyed_frame(problem, "cantilever")
    assumed = "A column's axial stress is in proportion to its distance from the centroid of the columns."
    sheet = open_estimate(frame, options, assumed)
    beams = _beam_moments(sheet, frame, _axial_forces(sheet, frame))
    sheet.begin(
        "end-moments",
        "Columns",
        "From the roof down, each joint's balance gives the moment in the column under it. With a "
        "hinge at mid-height, its foot has the same.",
    )
    moments = work_joint_balances(sheet, frame, frame.columns, beams)
    return close_estimate(sheet, frame, moments, "cantilever")


def _areas(sheet: Sheet, frame: StoreyedFrame) -> list[Formula]:
    """Relative to the first column's. They must hold in every storey, or the joints could not balance."""
    storeys: list[list[Expr]] = [
        [frame.problem.member(top).axial_rigidity for top in frame.columns(n)]
        for n in range(1, len(frame.floors))
    ]
    ratios = {tuple(tidy(each / own[0]) for each in own) if None not in own else () for own in storeys}
    if len(ratios) == 1 and (areas := ratios.pop()):
        sheet.say("The columns' areas are in proportion to their EA.")
        return [sheet.notation.numbers.datum(area) for area in areas]
    sheet.say("The columns are taken to have equal areas.")
    return [ONE] * len(frame.floors[0])


def _axial_forces(sheet: Sheet, frame: StoreyedFrame) -> dict[End, Symbol]:
    notation, problem, units, forces = sheet.notation, frame.problem, sheet.notation.units, {}
    sheet.begin(
        "storey-shears",
        "Axial forces in the columns",
        "At the level of its hinges, a storey's columns resist the overturning moment by their axial "
        "forces alone.",
    )
    figure, lines = sheet.columns()
    names = (notation.of_end("N", problem.member(top).key) for top in frame.columns(1))
    show_storey_cut(figure, frame, [((), text(name)) for name in names])
    areas, ground = _areas(lines, frame), frame.floors[0]
    places = [
        notation.numbers.datum(tidy(problem.position(joint).x - problem.position(ground[0]).x))
        for joint in ground
    ]
    weighted = total(area * place for area, place in zip(areas[1:], places[1:], strict=True))
    whole = notation.numbers.datum(sheet.value_of(total(areas)))
    centre = lines.work(
        notation.name("x", "c"),
        weighted / whole,
        units.length,
        f"the centroid, from {ground[0]}",
        factor=True,
    )
    lines.say("Each column stands ", notation.name("d"), " to the left of it.")
    arms = [
        lines.work(notation.name("d", joint), centre - place, units.length, factor=True)
        for joint, place in zip(ground, places, strict=True)
    ]
    inertia = lines.work(
        notation.name("I", "c"),
        total(area * arm**2 for area, arm in zip(areas, arms, strict=True)),
        factor=True,
    )
    rows: list[Row] = []
    for storey in reversed(range(1, len(frame.floors))):
        hinges = frame.level(storey) - frame.hinge_drop(storey)
        above = [
            (load, frame.level(floor) - hinges)
            for floor in range(storey, len(frame.floors))
            for load in side_loads(frame, floor)
        ]
        lines.extra.work(
            notation.name("Q", str(storey)),
            total(notation.load_term(load) for load, _ in above),
            units.force,
            "storey shear",
        )
        turning = total(notation.load_term(load * arm) for load, arm in above)
        moment, overturning = sheet.work_inline(notation.name("M", f"o,{storey}"), turning)
        cells: tuple[Words, Words] = (str(storey), overturning)
        for top, area, arm in zip(frame.columns(storey), areas, arms, strict=True):
            name, formula = notation.of_end("N", problem.member(top).key), area * moment * arm / inertia
            forces[top], line = sheet.work_inline(name, formula, repeats=bool(rows))
            sheet.rule(forces[top], terms_of, formula)
            rows.append(row(*cells, line))
            cells = ("", "")
    moment_unit, force_unit = ("", "") if notation.symbolic else (f" ({units.moment})", f" ({units.force})")
    head = (text("Storey"), text("Overturning moment", moment_unit), text("Tension", force_unit))
    sheet.key.add(Table(head, tuple(rows), "lll"))
    return forces


def _beam_moments(sheet: Sheet, frame: StoreyedFrame, axial: dict[End, Symbol]) -> dict[End, Symbol]:
    notation, problem, table = sheet.notation, frame.problem, MomentTable(sheet, frame)
    sheet.begin(
        "end-moments",
        "Beams",
        "From the left, the vertical forces at each joint give a beam's shear. Its end moments are "
        "that times half of its span.",
    )
    for floor in reversed(range(1, len(frame.floors))):
        before: list[Formula] = []
        for left, below in zip(frame.beams(floor), frame.columns(floor), strict=False):
            above = not_zero(force for top, force in axial.items() if top.far == left.near)
            terms = [*before, *above, *(-force for force in not_zero([axial[below]]))]
            half_span = notation.numbers.datum(tidy(problem.member(left).length / 2))
            shear = table.work_shear(left, total(terms), half_span)
            before = [shear] if value(shear) != 0 else []
    table.show_with_shears("Beam")
    return table.moments
