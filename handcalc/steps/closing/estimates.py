"""What the estimates for a frame under side loads share: the hinges, the closing, and the exact values."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from handcalc.algebra import Expr, S, tidy
from handcalc.figures.assumed_hinges import draw_assumed_hinges
from handcalc.mechanics.results import Results
from handcalc.mechanics.shortcuts.idealisation import idealise
from handcalc.mechanics.statics.forces import Term, joint_loading
from handcalc.mechanics.storeyed_frames import StoreyedFrame
from handcalc.model import RIGHT, End
from handcalc.sheet import Notation, Options, Sheet, Unknowns, not_zero, sum_with_sign
from handcalc.steps.closing.answer import in_units
from handcalc.steps.closing.displacements import Bending, recover_movements, tabulate_movements
from handcalc.steps.closing.results import EngineResult, trace_of, work_statics
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.opening.statement import state_problem
from handcalc.steps.statics.checks import Checkable
from handcalc.trace.blocks import Bullets, Row, Table, row
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.steps import Step
from handcalc.trace.text import text


def open_estimate(frame: StoreyedFrame, options: Options, last: str) -> Sheet:
    """States the problem and the assumptions, of which the `last` is the method's own."""
    sheet = Sheet(Notation(frame.problem, options.style))
    state_problem(sheet)
    sheet.begin(
        "assumptions", "Assumptions", "These make the frame statically determinate. None uses its rigidities."
    )
    columns = ", except the lowest, which have none at their pinned bases" if frame.pinned else ""
    assumed = (
        "Each beam has no moment at mid-span.",
        f"Each column has no moment at mid-height{columns}.",
        last,
    )
    sheet.add(Bullets(tuple(map(text, assumed))))
    shares: dict[End, float] = {}
    for floor in range(1, len(frame.floors)):
        shares |= dict.fromkeys(frame.beams(floor), 0.5)
        shares |= dict.fromkeys(frame.columns(floor), 1.0 if floor == 1 and frame.pinned else 0.5)
    sheet.draw(draw_assumed_hinges(frame.problem, shares, sheet.notation.numbers), "The assumed hinges.")
    return sheet


def side_loads(frame: StoreyedFrame, floor: int) -> list[Term]:
    loadings = (joint_loading(frame.problem, joint) for joint in frame.floors[floor])
    return [term for loading in loadings for term in loading.components(RIGHT)]


def work_from_shear(sheet: Sheet, frame: StoreyedFrame, end: End, turning: Formula) -> dict[End, Symbol]:
    """A member's end moments. `turning` is its shear times the distance from this end to its hinge."""
    notation = sheet.notation
    near = sheet.work(notation.of_end("M", end), notation.sense.convert(turning), notation.units.moment)
    return _with_far_end(sheet, frame, end, near)


def work_joint_balances(
    sheet: Sheet, frame: StoreyedFrame, ends_of: Callable[[int], list[End]], known: Mapping[End, Symbol]
) -> dict[End, Symbol]:
    """Every end moment. From the roof down, each of a floor's ends is the last unknown at its joint."""
    notation, moments = sheet.notation, dict(known)
    for floor in reversed(range(1, len(frame.floors))):
        for end in ends_of(floor):
            others = not_zero(moments[other] for other in frame.problem.ends_at(end.near) if other != end)
            name, note = notation.of_end("M", end), f"joint {end.near}"
            near = sheet.work(name, sum_with_sign(-1, others), notation.units.moment, note)
            moments |= _with_far_end(sheet, frame, end, near)
    return moments


def _with_far_end(sheet: Sheet, frame: StoreyedFrame, end: End, moment: Symbol) -> dict[End, Symbol]:
    """Both ends' moments: a hinge at the middle makes them alike, and a pinned base has none."""
    notation = sheet.notation
    name = notation.of_end("M", end.other)
    if frame.pinned and end.far in frame.floors[0]:
        return {end: moment, end.other: notation.valued(name, S.Zero)}
    return {end: moment, end.other: sheet.work(name, moment, notation.units.moment)}


def close_estimate(
    sheet: Sheet, frame: StoreyedFrame, moments: Mapping[End, Symbol], method: str
) -> EngineResult:
    problem = frame.problem
    sheet.begin(
        "displacements",
        "Joint movements",
        "These are rough: the beams' moments give the rotations, and one line of columns the sway. "
        "Each floor's sway is measured from the ground.",
    )
    members = sorted(problem.members, key=lambda member: problem.chord(member.key).x == 0)
    bending_only = tuple(replace(member, axial_rigidity=None) for member in members)
    ideal = idealise(replace(problem, members=bending_only), sheet.notation.sense, (), storeys=False)
    bending = Bending(FixedEnds(sheet), ideal.problem, moments)
    movements = recover_movements(sheet, ideal, Unknowns(sheet.notation, ideal.kinematics), bending, {})
    displacements = tabulate_movements(sheet, movements, estimated=True)
    results = work_statics(sheet, moments, {}, {}, displacements, Checkable(joints=()))
    return EngineResult(trace_of(sheet, f"the {method} method", results), results, (), exact=False)


def beside_exact(notation: Notation, worked: EngineResult, exact: Results, method: str) -> EngineResult:
    """Adds a step before the diagrams. The exact values come from another method, and change nothing."""
    problem, ours, units = notation.problem, worked.results, notation.units
    ends, keys = list(ours.end_moments), [member.key for member in problem.members]

    def line(name: Symbol, estimate: Expr, true: Expr) -> Row:
        error = "–" if true == 0 else f"{100 * problem.estimate(tidy(estimate / true - 1)):+.1f}%"
        error = error.replace("-", "−").replace("+0.0%", "0")
        return row(name, notation.numbers.result(estimate), notation.numbers.result(true), error)

    groups = (
        ("End moments", units.moment, "M", ends, ours.end_moments, exact.end_moments),
        ("Shears", units.force, "V", keys, ours.end_shears, exact.end_shears),
        ("Axial forces", units.force, "N", keys, ours.axial_forces, exact.axial_forces),
    )
    head = ((), text("Estimate"), text("Exact"), text("Error"))
    tables = []
    for title, unit, letter, places, found, true in groups:
        rows = tuple(line(notation.of_end(letter, end), found[end], true[end]) for end in places)
        tables.append(Table(head, rows, "lrrr", in_units(title, unit, [*true.values()])))
    drawn = " Errors are at the values that the diagrams use." if notation.symbolic else ""
    why = text(f"The exact values are by the {method} method.{drawn}")
    step = Step("accuracy", "Beside the exact values", why, tuple(tables))
    *working, diagrams = worked.trace.steps
    return replace(worked, trace=replace(worked.trace, steps=(*working, step, diagrams)))
