"""The portal method: each storey's shear is shared among its columns as if every bay were a portal."""

from handcalc.mechanics.storeyed_frames import StoreyedFrame, storeyed_frame
from handcalc.model import End, Problem
from handcalc.sheet import Notation, Options, Sheet, not_zero
from handcalc.steps.closing.estimates import (
    close_estimate,
    side_loads,
    state_assumptions,
    work_far_end,
    work_joint_balance,
)
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.opening.statement import state_problem
from handcalc.trace.formula import Symbol, total


def solve(problem: Problem, options: Options) -> EngineResult:
    frame, sheet = storeyed_frame(problem, "portal"), Sheet(Notation(problem, options.style))
    state_problem(sheet)
    state_assumptions(sheet, frame, "An inner column takes twice the shear of an outer one.")
    moments = _column_moments(sheet, frame, _storey_shears(sheet, frame))
    return close_estimate(sheet, frame, moments | _beam_moments(sheet, frame, moments), "portal")


def _storey_shears(sheet: Sheet, frame: StoreyedFrame) -> dict[int, Symbol]:
    notation, shears = sheet.notation, dict[int, Symbol]()
    sheet.begin(
        "storey-shears",
        "Storey shears",
        "A storey carries all the side load above it. Storeys are counted from the ground.",
    )
    for storey in reversed(range(1, len(frame.floors))):
        terms = [*not_zero(list(shears.values())[-1:]), *notation.load_terms(side_loads(frame, storey))]
        shears[storey] = sheet.work(notation.name("Q", str(storey)), total(terms), notation.units.force)
    return shears


def _column_moments(sheet: Sheet, frame: StoreyedFrame, shears: dict[int, Symbol]) -> dict[End, Symbol]:
    notation, moments, bays = sheet.notation, dict[End, Symbol](), len(frame.floors[0]) - 1
    sheet.begin(
        "end-moments",
        "Columns",
        "A column's end moment is its shear times the distance from that end to its hinge.",
    )
    for storey, whole in shears.items():
        sheet.head(f"Storey {storey}")
        for number, top in enumerate(frame.columns(storey)):
            share = whole / (2 * bays if number in (0, bays) else bays)
            shear = sheet.work(notation.of_end("V", top), share, notation.units.force)
            turning = notation.sense.convert(shear * notation.numbers.datum(frame.hinge_drop(storey)))
            near = sheet.work(notation.of_end("M", top), turning, notation.units.moment)
            moments |= work_far_end(sheet, frame, top, near)
    return moments


def _beam_moments(sheet: Sheet, frame: StoreyedFrame, columns: dict[End, Symbol]) -> dict[End, Symbol]:
    moments = dict(columns)
    sheet.begin(
        "end-moments",
        "Beams",
        "From the left, each joint's balance gives a beam's moment. With a hinge at mid-span, its "
        "other end has the same.",
    )
    for floor in reversed(range(1, len(frame.floors))):
        for left in frame.beams(floor):
            moments |= work_far_end(sheet, frame, left, work_joint_balance(sheet, left, moments))
    return moments
