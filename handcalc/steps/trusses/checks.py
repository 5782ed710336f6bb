"""Balances that found no force, and so test those that were found."""

from collections.abc import Collection, Iterable, Mapping

from handcalc.sheet import Sheet
from handcalc.steps.statics.cells import worked_out
from handcalc.steps.trusses.equations import Written
from handcalc.steps.trusses.truss import Balance, Body
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Formula, Negative, Symbol, total
from handcalc.trace.text import listed_names


def spare_balances(bodies: Iterable[Body], used: Collection[Balance]) -> list[Balance]:
    """A body has two independent sums of forces."""
    spare = []
    for body in bodies:
        ways = [each.way for each in used if each.body is body and not each.centre]
        fresh = [each for each in body.sums if not any(body.truss.are_parallel(each.way, w) for w in ways)]
        spare += fresh[: max(2 - len(ways), 0)]
    return spare


def check_table(
    sheet: Sheet, spare: Iterable[Balance], values: Mapping[Symbol, Symbol], used: Iterable[Balance] = ()
) -> Table | None:
    """With a row for each balance that tests a bar which the others do not."""
    parts = {each.body.joints for each in used if not each.body.pin}
    rows, tested = [], set[Symbol]()
    ready = [each for each in spare if each.names <= values.keys()]
    for each in sorted(ready, key=lambda each: -sum(bool(pull.bar) for pull in each.pulls)):
        bars = {pull.name for pull in each.pulls if pull.bar and values[pull.name].value != 0}
        written = Written(sheet, each)
        if bars - tested and all(sides := _sides(written, values)):
            tested |= bars
            worked = (worked_out(sheet, total(side))[1] for side in sides)
            rows.append(row(f"{_name(each.body, is_only=len(parts) < 2)}, {written.direction}", *worked))
    return Table(row("Free body", "Bar forces", "Balanced by").cells, tuple(rows), "lll") if rows else None


def _name(body: Body, *, is_only: bool) -> str:
    """One of several parts goes by the cut that freed it."""
    if body.pin or is_only:
        return body.pin or "The part"
    return f"Cut {listed_names(map(body.truss.label, body.cut))}" if body.cut else "The whole truss"


def _sides(written: Written, values: Mapping[Symbol, Symbol]) -> list[list[Formula]]:
    """The bars against the reactions and loads, or without those, one way against the other."""
    pulls = written.balance.pulls
    bars = written.terms(values, [each.name for each in pulls if not each.bar])
    back = written.terms(values, [each.name for each in pulls if each.bar])
    back += written.load_terms(written.balance.loads)
    if not back:
        back = [term for term in bars if isinstance(term, Negative)]
        back = back if 0 < len(back) < len(bars) else bars[1:]
        bars = [term for term in bars if term not in back]
    if all(isinstance(term, Negative) for term in bars):
        return [[-term for term in bars], back]
    return [bars, [-term for term in back]]
