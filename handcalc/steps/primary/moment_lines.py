"""A member's moment as a function of x: beyond a load, and with the redundants restored."""

from collections.abc import Sequence
from math import factorial

from handcalc.algebra import Expr, tidy
from handcalc.model import Member
from handcalc.sheet import Sheet
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.trace.formula import Bracket, Formula, Symbol, map_parts, on_one_line, terms_of, total
from handcalc.trace.text import text


def _with(formula: Formula, x: Symbol, place: Formula) -> Formula:
    return Bracket(place) if formula == x else map_parts(formula, lambda part: _with(part, x, place))


def write_beyond_load(sheet: Sheet, primary: Primary, name: Symbol, *, both: bool = False) -> None:
    """For the first member whose moment changes its formula at a load, and with `both`, before it too."""
    notation, bent = sheet.notation, VirtualWork(primary.structure).bent_members(primary.loaded)
    member = next((member for member, pieces in bent.items() if len(pieces) > 1), None)
    if member is None:
        return
    before, after = bent[member][:2]
    at, x, numbers = after.start, notation.name("x"), notation.numbers
    reached, place = polynomial(notation, before), numbers.datum(at)
    whose = f" on {notation.problem.label(member.key)}" * (len(notation.problem.members) > 1)
    short = sheet.flowing() if both else sheet
    if both:
        short.equate(name, reached, lead=text("For ", x, " < ", place), general=True)
    added, one, other = [], before, after
    for power in range(max(len(before.coefficients), len(after.coefficients))):
        if (count := tidy((other.at(at) - one.at(at)) / factorial(power))) != 0:
            size = numbers.coefficient(count)
            added.append(size * Bracket(x - place) ** power if power else size)
        one, other = one.slope(), other.slope()
    if len(before.coefficients) > 1:
        size = before.at(at)
        sides = (notation.valued(name, size), _with(reached, x, place), numbers.result(size))
        unit = sheet.unit_of(size, notation.units.moment)
        short.equate(*sides, unit=unit, lead=text("At ", x, " = ", place, whose))
    longer = total([*terms_of(reached), *added])
    reach = (
        (x, " > ", place) if len(bent[member]) == 2 else (place, " < ", x, " < ", numbers.datum(after.stop))
    )
    lead = text("For ", *reach, whose)
    sheet.equate(name, longer, polynomial(notation, after), lead=lead, general=True)


def write_restored(
    sheet: Sheet, primary: Primary, final: State, member: Member, most: int | None = None
) -> None:
    """M₀ plus each unit moment times its redundant, on each of the `most` first stretches."""
    notation, work = sheet.notation, VirtualWork(primary.structure)
    datum, label = notation.numbers.datum, notation.problem.label(member.key)
    sizes: Sequence[Expr] = [final[action] for action in primary.redundants]
    units = [work.pieces(unit, member)[0] for unit in primary.units]
    restored = [
        Bracket(on_one_line(polynomial(notation, unit))) * Bracket(notation.numbers.result(size))
        for unit, size in zip(units, sizes, strict=True)
        if unit.coefficients and size != 0
    ]
    pieces = zip(work.pieces(primary.loaded, member), work.pieces(final, member), strict=True)
    for loaded, piece in list(pieces)[:most]:
        lead = text(
            f"{label}, " * (len(notation.problem.members) > 1), datum(piece.start), " to ", datum(piece.stop)
        )
        added = total([*terms_of(polynomial(notation, loaded)), *restored])
        sheet.equate(notation.name("M"), added, polynomial(notation, piece), lead=lead, general=True)


def superposed(sheet: Sheet, letter: str, count: int) -> Formula:
    """N₀ + n₁X₁, or a sum over i where there are many."""
    name = sheet.notation.name
    if count > 3:
        return name(letter, "0") + name("Σ") * name(letter.lower(), "i") * name("X", "i")
    return total(
        [name(letter, "0"), *(name(letter.lower(), str(i)) * name("X", str(i)) for i in range(1, count + 1))]
    )
