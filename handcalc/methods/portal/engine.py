"""The portal method: each storey's shear is shared among its columns as if every bay were a portal."""

from handcalc.mechanics.storeyed_frames import StoreyedFrame, storeyed_frame
from handcalc.model import End, Problem
from handcalc.sheet import Options, Sheet, not_zero
from handcalc.steps.closing.estimates import (
    MomentTable,
    close_estimate,
    open_estimate,
    show_storey_cut,
    side_loads,
    work_joint_balances,
)
from handcalc.steps.closing.results import EngineResult
from handcalc.trace.formula import Symbol, total
from handcalc.trace.text import text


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
    figure, lines = sheet.columns()
    lowest = notation.name("Q", "1")
    show_storey_cut(figure, frame, [(text(lowest / parts), ()) for parts in _divisors(frame)])
    for storey in reversed(range(1, len(frame.floors))):
        terms = [*not_zero(list(shears.values())[-1:]), *notation.load_terms(side_loads(frame, storey))]
        shears[storey] = lines.key.work(notation.name("Q", str(storey)), total(terms), notation.units.force)
    return shears


def _divisors(frame: StoreyedFrame) -> list[int]:
    """Of a storey's shear, for each column from the left."""
    bays = len(frame.floors[0]) - 1
    return [2 * bays if number in (0, bays) else bays for number in range(bays + 1)]


def _column_moments(sheet: Sheet, frame: StoreyedFrame, shears: dict[int, Symbol]) -> dict[End, Symbol]:
    sheet.begin(
        "end-moments",
        "Columns",
        "A column's end moment is its shear times the distance from that end to its hinge.",
    )
    table = MomentTable(sheet, frame)
    for storey, whole in shears.items():
        drop = sheet.notation.numbers.datum(frame.hinge_drop(storey))
        for top, parts in zip(frame.columns(storey), _divisors(frame), strict=True):
            table.work_shear(top, whole / parts, drop)
    table.show_with_shears("Column")
    return table.moments
