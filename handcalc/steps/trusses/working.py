"""The steps that find every bar's force, once the reactions that the whole truss gives are known."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from handcalc.model import End
from handcalc.sheet import Sheet
from handcalc.steps.trusses.bodies import Writer
from handcalc.steps.trusses.checks import check_table, spare_balances
from handcalc.steps.trusses.inspection import inspect, write_inspection
from handcalc.steps.trusses.planning import Mirrored, Move, Planner
from handcalc.steps.trusses.rules import joint_conditions
from handcalc.steps.trusses.slopes import passed_loads, sloping_in, state_slopes
from handcalc.steps.trusses.symmetry import mirror_joints
from handcalc.steps.trusses.truss import Balance, Pull, Truss, pin_loads
from handcalc.trace.formula import Symbol
from handcalc.trace.text import Text, listed_names, text

_IN_TENSION = "Each bar is drawn in tension, so a negative force is compression. "


def work_bars(
    sheet: Sheet,
    reactions: Sequence[Pull],
    asked: Sequence[End] = (),
    *,
    symmetry: bool = True,
    needs_all: bool = False,
) -> dict[Symbol, Symbol]:
    """Every bar's force and every reaction, under its bare name. A reaction without a value is found here.

    If bars are `asked` for, they are found by sections, and the others only in full detail, unless
    a later step `needs_all`.
    """
    values = {each.name: each.name for each in reactions if each.name.value is not None}
    acting = [each for each in reactions if each.name.value != 0]
    truss = Truss(sheet.notation, acting, pin_loads(sheet.notation.problem))
    writer = Writer(truss, values)
    visits = Planner(truss, set(values)).only(asked) if asked else None
    if visits:
        sheet.begin("bar-forces", "Method of sections")
        joint = "A cut round one joint is taken where that is the simplest. " * any(
            v.body.pin for v in visits
        )
        _write(sheet, writer, visits, text(joint, _IN_TENSION), is_fallback=False)
        spare = spare_balances((v.body for v in visits if not v.body.pin), writer.used)
        _check(sheet.extra if needs_all else sheet, writer, spare)
        _by_joints(sheet if needs_all else sheet.extra, writer, "The other bars")
        _record_joints(sheet, writer, reactions)
        return writer.values
    if idle := inspect(truss):
        sheet.begin("bar-forces", "Zero-force bars")
        values |= write_inspection(sheet, idle)
        writer.work_ends(sheet)
        for each in idle:
            across = [Balance(each.pin, force.way.turned_left()) for force in each.in_line[:1]]
            writer.used += across or each.pin.sums
    images = mirror_joints(truss, values) if symmetry else {}
    why = f"No sections give {listed_names(map(truss.label, asked))} one at a time. " if asked else ""
    _by_joints(sheet, writer, "Method of joints", images, why)
    _record_joints(sheet, writer, reactions)
    return writer.values


def _record_joints(sheet: Sheet, writer: Writer, reactions: Sequence[Pull]) -> None:
    """With the reactions that are zero too."""
    sheet.record(joint_conditions, sheet, replace(writer.truss, reactions=reactions), writer.values)


def _by_joints(
    sheet: Sheet, writer: Writer, title: str, images: dict[str, str] | None = None, why: str = ""
) -> None:
    truss = writer.truss
    moves = list(Planner(truss, set(writer.values), writer.idle, images or {}).every_bar())
    if not moves:
        return
    sheet.begin("bar-forces", title)
    is_mirrored = any(isinstance(move, Mirrored) for move in moves)
    mirror = "The truss and the forces on it are symmetric, so one half is enough. " * is_mirrored
    _write(sheet, writer, moves, text(why, mirror, _IN_TENSION), is_fallback=True)
    spare = spare_balances(truss.pins.values(), writer.used)
    if images and is_mirrored:
        spare = [each for each in spare if _is_own(each, images)]
    _check(sheet, writer, spare)


def _is_own(balance: Balance, images: dict[str, str]) -> bool:
    """Whether symmetry alone would not make a joint's balance hold."""
    [joint], points = balance.body.joints, balance.body.truss.points
    return balance.way.x == 0 if images[joint] == joint else points[joint].real < points[images[joint]].real


def _write(sheet: Sheet, writer: Writer, moves: Sequence[Move], opening: Text, *, is_fallback: bool) -> None:
    truss, idle = writer.truss, writer.idle
    balances = [each for move in moves for each in move.balances]
    found = {*writer.values, *(name for each in balances for name in each.names)}
    bodies = truss.pins.values() if is_fallback else (each.body for each in balances if not each.body.pin)
    checks = [each for body in bodies for each in body.sums if each.names <= found]
    state_slopes(sheet, truss, sloping_in([*balances, *checks], idle), opening, passed_loads(sheet, truss))
    for move in moves:
        writer.write(sheet, move, is_fallback=is_fallback)
    writer.work_ends(sheet)


def _check(sheet: Sheet, writer: Writer, spare: Iterable[Balance]) -> None:
    if table := check_table(sheet, spare, writer.values, writer.used):
        sheet.begin("checks", "Check", "A balance that found no force must hold too. Its two sides agree.")
        sheet.add(table)
