"""The reactions that a unit load or the dummy loads cause."""

from collections.abc import Mapping
from dataclasses import replace

from handcalc.algebra import Expr, symbol, tidy
from handcalc.sheet import Notation, Sheet
from handcalc.steps.deflections.energy.forces import Forces
from handcalc.steps.deflections.energy.probes import Probe
from handcalc.steps.primary.redundants import Primary
from handcalc.trace.formula import Formula, Symbol, terms_of, total
from handcalc.trace.text import listed, text


def say_unit_reactions(sheet: Sheet, primary: Primary, probe: Probe, forces: Forces, *, named: bool) -> None:
    write = sheet.notation.numbers.coefficient
    sizes = forces.state.forces.items()
    said = [text(_small(a.name), " = ", write(size)) for a, size in sizes if a.is_reaction]
    if said:
        sheet.drawn.say(f"Under the unit {probe.words}, statics gives ", listed(said), ".")


def _small(name: Symbol) -> Symbol:
    return replace(name, name=name.name[0].lower() + name.name[1:], letter=name.letter.lower())


def _in_dummies(notation: Notation, size: Expr, dummies: Mapping[Probe, Symbol]) -> Formula:
    rates = ((tidy(size.diff(symbol(dummy.name))), dummy) for dummy in dummies.values())
    return total(notation.times(rate, dummy) for rate, dummy in rates if rate != 0)


def write_with_dummies(
    sheet: Sheet, primary: Primary, dummies: Mapping[Probe, Symbol], added: Forces, real: Forces
) -> None:
    notation = sheet.notation
    for action in (a for a in primary.structure.actions if a.is_reaction and added.state[a] != 0):
        more = _in_dummies(notation, added.state[action], dummies)
        sheet.equate(
            action.name, total([notation.numbers.result(real.state[action]), *terms_of(more)]), general=True
        )
