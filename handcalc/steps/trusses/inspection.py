"""Bars that carry nothing, found by looking at a joint."""

from collections.abc import Collection, Sequence

from handcalc.algebra import S
from handcalc.basics.records import record
from handcalc.sheet import Sheet
from handcalc.steps.trusses.truss import Body, PinLoad, Pull, Truss
from handcalc.trace.blocks import Bullets
from handcalc.trace.formula import ZERO, Equality, Symbol
from handcalc.trace.text import Finding, listed, listed_names, text


@record
class Idle:
    """Bars at a pin that carry nothing, because whatever else acts there lies in one line."""

    pin: Body
    bars: Sequence[Pull]
    in_line: Sequence[Pull | PinLoad]
    gone: Sequence[Pull]
    """Those found to carry nothing before."""


def inspect(truss: Truss, cut: Collection[Symbol] = ()) -> list[Idle]:
    """The joints are looked at again as bars drop out. A `cut` bar is gone from the start."""
    found: list[Idle] = []
    while True:
        count = len(found)
        for pin in truss.pins.values():
            if idle := _idle_at(pin, {*cut, *(bar.name for each in found for bar in each.bars)}):
                found.append(idle)
        if len(found) == count:
            return found


def _idle_at(pin: Body, idle: Collection[Symbol]) -> Idle | None:
    parallel, gone = pin.truss.are_parallel, [each for each in pin.pulls if each.name in idle]
    pulls = [each for each in pin.pulls if each not in gone]
    bars = [each for each in pulls if each.bar]
    acting: list[Pull | PinLoad] = [*pulls, *pin.loads]
    if (
        bars
        and bars == acting
        and (len(bars) == 1 or (len(bars) == 2 and not parallel(*(b.way for b in bars))))
    ):
        return Idle(pin, bars, (), gone)
    for bar in bars:
        others = [each for each in acting if each is not bar]
        if all(parallel(each.way, others[0].way) for each in others) and not parallel(bar.way, others[0].way):
            return Idle(pin, [bar], others, gone)
    return None


def write_inspection(sheet: Sheet, found: Sequence[Idle]) -> dict[Symbol, Symbol]:
    zeros: dict[Symbol, Symbol] = {}
    items = []
    for each in found:
        names = [sheet.notation.valued(bar.name, S.Zero) for bar in each.bars]
        zeros |= {name: name for name in names}
        for name in names:
            sheet.rule(name, list)
        lines = [Equality((name, ZERO), finds=name) for name in names]
        items.append(text(f"At {each.pin.pin}: ", Finding(f"{_reason(each)}, so "), listed(lines), "."))
    if len(items) == 1:
        sheet.key.say(*items)
    else:
        sheet.key.add(Bullets(tuple(items)))
    return zeros


def _reason(idle: Idle) -> str:
    truss = idle.pin.truss

    def named(forces: Sequence[Pull | PinLoad]) -> list[str]:
        pulls = [each for each in forces if isinstance(each, Pull)]
        loads = len(forces) - len(pulls)
        words = [truss.label(each.bar) if each.bar else "the reaction" for each in pulls]
        return [*dict.fromkeys(words), *["the load" + "s" * (loads > 1)] * bool(loads)]

    without = f"without {listed_names(named(idle.gone))}, " if idle.gone else ""
    bars, others = listed_names(named(idle.bars)), named(idle.in_line)
    if len(idle.bars) == 2:
        return f"{without}only {bars} act, and they are not in line"
    if not others:
        return f"{without}nothing but {bars} acts"
    if len(others) == 1:
        return f"{without}only {bars} acts across the line of {others[0]}"
    return f"{without}{listed_names(others)} are in line, and only {bars} acts across them"
