"""The combination that is worked, and the lines that factor its loads."""

from collections.abc import Iterator

from handcalc.algebra import Expr
from handcalc.model import End, Sense
from handcalc.model.combinations import FactoredLoad, LoadCases
from handcalc.model.loads import Load
from handcalc.model.loads.terms import Terms
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.phrases import wording
from handcalc.trace.formula import Bracket, Formula, Product, signed, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Finding, Text, joined, listed_names, text


def factor_loads(sheet: Sheet) -> None:
    if (cases := sheet.notation.problem.cases) is None:
        return
    sheet.key.say(_combination(sheet.notation, cases))
    for load in cases.factored:
        _factor(sheet.key, load)


def _combination(notation: Notation, cases: LoadCases) -> Text:
    terms: list[Text] = []
    for case, factor in cases.combinations[cases.worked].items():
        sign = "− " if factor < 0 else "+ " if terms else ""
        terms.append(text(sign, notation.numbers.datum(abs(factor)), f"\u00a0×\u00a0{case}"))
    others = [name for name in cases.combinations if name != cases.worked]
    why = " No combination was named, so the first is worked"
    why += f", and not {listed_names(others)}." if others else "."
    return text(
        f"The loads are factored for the combination {cases.worked}: ",
        joined(" ", terms),
        ".",
        "" if cases.asked else Finding(why),
    )


def _factor(sheet: Sheet, factored: FactoredLoad) -> None:
    notation, load = sheet.notation, factored.total
    numbers, terms = notation.numbers, load.terms
    letter, unit = _letter_and_unit(notation, terms)
    lead = _where(notation, load)
    sign, way = _sense(notation, factored)
    if curved := [profile for profile in terms.profiles if not profile.is_straight]:
        x = named("x")
        laws = (
            _times(notation, share.factor, share.load.terms.profiles[0].written(numbers, x))
            for share in factored.shares
        )
        note = text(way, ", with ", x, f" measured from {curved[0].joint}")
        law = curved[0].written(numbers, x)
        sheet.equate(notation.name(letter), total(laws), law, lead=lead, note=note, general=True)
        return
    for subscript, sizes, size in _columns(factored):
        note = text("positive " if way and notation.problem.estimate(sign * size) < 0 else "", way)
        if subscript.isdigit():
            note = text(note, ", ", _point(notation, load, terms.positions[int(subscript) - 1]))
        products = (
            _times(notation, share.factor, numbers.datum(sign * own))
            for share, own in zip(factored.shares, sizes, strict=True)
            if own != 0
        )
        name = notation.valued(notation.name(letter, subscript), sign * size, numbers.datum)
        sides = name, total(products), numbers.datum(sign * size)
        sheet.equate(*sides, unit=sheet.unit_of(size, unit), lead=lead, note=note)


def _times(notation: Notation, factor: Expr, size: Formula) -> Formula:
    """A factor of 1 is written too, since it is part of the combination."""
    return signed(-1 if factor < 0 else 1, Product((notation.numbers.datum(abs(factor)), Bracket(size))))


def _columns(factored: FactoredLoad) -> Iterator[tuple[str, tuple[Expr, ...], Expr]]:
    """Each size of the load: its subscript, its value in each share, and its total."""
    columns = list(zip(*(share.load.sizes for share in factored.shares), strict=True))
    totals = factored.total.sizes
    if len(set(columns)) == 1:
        yield "", columns[0], totals[0]
        return
    marks = ("top", "bottom") if factored.total.terms.warmings else range(1, len(columns) + 1)
    for mark, sizes, size in zip(marks, columns, totals, strict=True):
        if any(own != 0 for own in sizes):
            yield str(mark), sizes, size


def _letter_and_unit(notation: Notation, terms: Terms) -> tuple[str, str]:
    units = notation.units
    kinds = (
        (terms.profiles, "w", units.intensity),
        (terms.forces, "P", units.force),
        (terms.couples, "M", units.moment),
        (terms.shifts, "Δ", units.length),
        (terms.rotations, "θ", "rad"),
        (terms.warmings, "T", "degrees"),
        (terms.excesses, "e", units.length),
    )
    return next((letter, unit) for present, letter, unit in kinds if present)


def _sense(notation: Notation, factored: FactoredLoad) -> tuple[int, Text]:
    """The way in which the first share was written to act, after the sign that makes that positive."""
    first = factored.shares[0].load
    if first.terms.couples or first.terms.rotations:
        sense = Sense.of(notation.problem.estimate(first.sizes[0]))
        return int(sense.convert(1)), text(sense.word)
    return 1, wording(notation).way(first.terms.direction) if first.terms.direction else ()


def _point(notation: Notation, load: Load, position: Expr) -> Text:
    site = load.site
    assert isinstance(site, End)
    if position in (0, notation.problem.member(site).length):
        return text(f"at {site.near if position == 0 else site.far}")
    say = wording(notation)
    [distance], _ = say.measured(site, position)
    return text("at ", say.length(distance))


def _where(notation: Notation, load: Load) -> Text:
    if not isinstance(site := load.site, End):
        return text(f"At {site}")
    say, positions = wording(notation), load.terms.positions
    on = f"On {say.label(site)}"
    if positions in ([], [0, notation.problem.member(site).length]):
        return text(on)
    distances, origin = say.measured(site, *positions)
    return text(on, ", ", joined(" to ", map(say.length, distances)), origin)
