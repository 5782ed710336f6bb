"""The same joints and sections as one table, for a truss that is worked under several sets of loads."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, S
from handcalc.basics.records import record
from handcalc.sheet import Sheet
from handcalc.steps.trusses.bodies import Writer, draw_body, name_of
from handcalc.steps.trusses.inspection import inspect
from handcalc.steps.trusses.planning import Planner, Visit
from handcalc.steps.trusses.slopes import line, passed_loads, sloping_in, state_slopes
from handcalc.steps.trusses.truss import PinLoad, Truss
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import Formula, Symbol, on_one_line
from handcalc.trace.text import Text, listed_names, text

_MOST_ROWS = 13


@record
class LoadCase:
    heading: Symbol
    loads: Sequence[PinLoad]
    values: dict[Symbol, Symbol]
    """The reactions and cut bars, to which each bar is added as it is found."""
    write: Callable[[Expr], Formula]


def visits_in_brief(truss: Truss, known: Collection[Symbol]) -> list[Visit]:
    """As many as a table holds, and none past the need for simultaneous equations."""
    visits: list[Visit] = []
    for move in Planner(truss, set(known)).every_bar():
        if not isinstance(move, Visit) or sum(len(each.finds) for each in [*visits, move]) > _MOST_ROWS:
            break
        visits.append(move)
    return visits


def tabulate_joints(
    sheet: Sheet, truss: Truss, cases: Sequence[LoadCase], notes: Text, *, draws: bool = True
) -> None:
    """The equations are written with the truss's own loads, which are those of the first case."""
    known, writer = cases[0].values, Writer(truss, {})
    if len(cases) == 1:
        notes += text(_by_inspection(truss, cases[0]))
        writer.values |= {name: zero for name, zero in known.items() if zero.value == 0}
    if not (visits := visits_in_brief(truss, known)):
        stuck = "No joint or section gives one bar alone, so the joints’ balances are solved together."
        state_slopes(sheet, truss, [], notes, text("" if known.keys() >= {*truss.bars.values()} else stuck))
        return
    words = sheet
    if draws and (first := visits[0].body).pin:
        figure, words = sheet.columns(2)
        figure.draw(draw_body(first, first.loads, writer.idle), f"Joint {first.pin}.")
    balances = [each for visit in visits for each in visit.balances]
    opening = text(notes, passed_loads(sheet, truss))
    state_slopes(words, truss, sloping_in(balances, writer.idle), opening)
    rows = [each for visit in visits for each in _rows(sheet, writer, visit, cases)]
    head = row("Free body", "Balance", "Bar", *(case.heading for case in cases)).cells
    sheet.add(Table(head, tuple(rows), "l" * len(head)))
    if not known.keys() >= {*truss.bars.values()}:
        sheet.say("The balances of the joints give the other bars too, as drawn.")


def _by_inspection(truss: Truss, case: LoadCase) -> str:
    cut = [name for name in truss.bars.values() if name in case.values and case.values[name].value == 0]
    acting = [each for each in truss.reactions if case.values[each.name].value != 0]
    found = inspect(replace(truss, reactions=acting), cut)
    bars = [bar for each in found for bar in each.bars if bar.name not in case.values]
    case.values.update({bar.name: truss.notation.valued(bar.name, S.Zero) for bar in bars})
    names = listed_names(truss.label(each.bar) for each in bars if each.bar)
    return f"By inspection, {names} {'carry' if bars[1:] else 'carries'} nothing. " if bars else ""


def _rows(sheet: Sheet, writer: Writer, visit: Visit, cases: Sequence[LoadCase]) -> list[Row]:
    truss, body, rows = writer.truss, visit.body, []
    if not body.pin:
        writer.show_section(sheet, visit)
    labels = {name: truss.label(key) for key, name in truss.bars.items()}
    for name, balance in visit.finds.items():
        written, cells = writer.written(sheet, balance), []
        for case in cases:
            loads = [each for each in case.loads if each.joint in body.joints]
            formula = written.solved_for(name, case.values, loads)
            case.values[name] = found = sheet.notation.valued(name, sheet.value_of(formula), case.write)
            cells.append(line(put_in(formula), put_in(found)))
        place = writer.lead(sheet, written)
        equation = on_one_line(written.total(writer.values, balance.loads))
        whose = "" if body.pin else f" ({name_of(body)})"
        rows.append(row(text(place, whose), text(equation, " = 0"), labels[name], *cells))
    return rows
