"""The portal method: each storey's shear is shared among its columns as if every bay were a portal."""

from handcalc.mechanics.storeyed_frames import StoreyedFrame, storeyed_frame
from handcalc.model import End, Problem
from handcalc.sheet import Options, Sheet, not_zero
from handcalc.steps.closing.estimates import (
    close_estimate,
    open_estimate,
    side_loads,
    work_from_shear,
    work_joint_balances,
)
from handcalc.steps.closing.results import EngineResult
from handcalc.trace.formula import Symbol, total


def solve(problem: Problem, options: Options) -> EngineResult:
    frame = storeyed_frame(problem, "portal")
    sheet = open_estimate(frame, options, "An inner column takes twice the shear of an outer one.")
    columns = _column_moments(sheet, frame, _storey_shears(sheet, frame))
    sheet.begin(
        "end-moments",
        "Beams",
        "From the left, each joint's balance gives a beam's moment. With a hinge at mid-span, its "
        "other end has the same.",
    )
    return close_estimate(sheet, frame, work_joint_balances(sheet, frame, frame.beams, columns), "portal")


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
            drop = notation.numbers.datum(frame.hinge_drop(storey))
            moments |= work_from_shear(sheet, frame, top, shear * drop)
    return moments
