"""The table of each case's totals, and of the end moments that they combine to give."""

from dataclasses import replace
from fractions import Fraction
from math import prod

from handcalc.algebra import Expr, Rational, S, tidy
from handcalc.methods.moment_distribution.abridging import in_balance
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.methods.moment_distribution.tables import without_joints
from handcalc.methods.moment_distribution.twins import Twins
from handcalc.sheet import not_zero, value
from handcalc.steps.iteration.layout import table_by_joint
from handcalc.steps.iteration.parts import Part, in_units_of, split
from handcalc.steps.iteration.rounding import figures, nearest
from handcalc.steps.iteration.totals import Totals
from handcalc.steps.statics.checks import FailedCheck
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Number, Symbol, total
from handcalc.trace.text import Words, text

Moments = dict[int, Symbol]


def added_in_table(
    distribution: Distribution, moments: list[Moments], corrections: list[Symbol], quoted: list[Symbol]
) -> Moments:
    """Nothing where the moments have no one common factor, or are to stay exact.

    The `corrections` are those that the working keeps, and the `quoted` ones those on the page.
    """
    notation, network = distribution.notation, distribution.network
    plan, cases = distribution.plan, distribution.cases
    if plan.exact:
        return {}
    width, factors = len(network.columns), [S.One, *map(value, corrections)]
    values = [
        tidy(factor * (value(found[index]) if index in found else case.start[index]))
        for factor, found, case in zip(factors, moments, cases, strict=True)
        for index in range(width)
    ]
    parts = split(values)
    if not parts or len(parts) > 1:
        return {}
    whole = parts[0].in_thousands() if notation.style.decimals is None else parts[0]
    places = plan.places_of(whole)
    unit = abs(notation.problem.estimate(whole.scale)) / 10**places
    rows = []
    for number, factor in enumerate(factors):
        own = Part(whole.values[number * width : (number + 1) * width])
        rounding = abs(notation.problem.estimate(factor)) * plan.last_place(number) / unit
        rows.append(_balanced(distribution, own.in_units(places, {}), rounding))
    totals = [sum(column) for column in zip(*rows, strict=True)]
    shown = plan.shown_places(whole, places)
    totals_of = [distribution.as_printed(number, found) for number, found in enumerate(moments)]
    cases_as_printed = [
        _case_totals(distribution, n, found, whole, shown) for n, found in enumerate(totals_of)
    ]
    held = cases_as_printed[0]
    unswayed = Part([tidy(m / whole.scale) for m in held.printed_values]).in_units(
        shown, distribution.samples
    )
    printed = totals
    if shown < places:
        printed = _shortened(distribution, rows, list(map(nearest, unswayed)), 10 ** (places - shown))
    distribution.final = found = Totals(whole, totals, places, printed, shown)
    final = {i: notation.valued(name, found.values[i]) for i, name in distribution.names("").items()}
    _work_one_end(distribution, found, totals_of, quoted)
    table = _table(distribution, [*cases_as_printed, found], corrections)
    distribution.sheet.key.add(replace(table, finds=tuple(final.values())))
    return final


def _case_totals(distribution: Distribution, number: int, found: Moments, whole: Part, places: int) -> Totals:
    """A case that needed no table is written to the `places` of the results."""
    if number in distribution.totals:
        return distribution.totals[number]
    values = [value(found[i]) if i in found else m for i, m in enumerate(distribution.cases[number].start)]
    part = own[0] if number and (own := split(values)) else whole
    sizes = Part([tidy(m / part.scale) for m in values]).in_units(places, distribution.samples)
    cells = list(map(nearest, sizes))
    return Totals(part, cells, places, cells, places)


def _table(distribution: Distribution, totals: list[Totals], corrections: list[Symbol]) -> Table:
    sways = [f"sway {c.subscript}".rstrip() for c in corrections]
    scaled = (text(" + ", c, f" × {sway}") for c, sway in zip(corrections, sways, strict=True))
    labels: list[Words] = ["Held", *map(str.capitalize, sways), text("Held", *scaled)]
    units = [in_units_of(distribution.notation, each.part) for each in totals]
    alike = all(unit == units[-1] for unit in units)
    *cases, last, results = (
        row(
            text(label, "" if alike else unit), *map(figures(each.printed, each.printed_places), each.printed)
        )
        for label, unit, each in zip(labels, units, totals, strict=True)
    )
    rows = [*cases, replace(last, rule_below=True), replace(results, strong=True)]
    network = distribution.network
    table = table_by_joint(network.columns, rows, text("Final end moments", units[-1] if alike else ""))
    return without_joints(table, network) if distribution.options.detail == "brief" else table


def _work_one_end(
    distribution: Distribution, final: Totals, cases: list[Moments], factors: list[Symbol]
) -> None:
    """The first that the sways change and whose printed figures give its result, or else the nearest."""
    sheet, notation, (held, *swayed) = distribution.sheet, distribution.notation, cases
    unit = abs(notation.problem.estimate(final.part.scale)) / 10**final.printed_places

    def products(index: int) -> list[tuple[Symbol, Symbol]]:
        return [(c, each[index]) for c, each in zip(factors, swayed, strict=True) if each[index].value != 0]

    def miss(index: int) -> float:
        sums = (
            read(held[index]) + sum(read(c) * read(moment) for c, moment in products(index))
            for read in (value, _as_read)
        )
        return float(
            max(abs(notation.problem.estimate(each - final.printed_values[index])) for each in sums) / unit
        )

    index = min(filter(products, held), key=lambda i: max(miss(i), 0.5), default=None)
    if index is None:
        return
    formula = total([*not_zero([held[index]]), *(c * moment for c, moment in products(index))])
    name = notation.valued(distribution.names("")[index], sheet.value_of(formula))
    moment = final.values[index]
    sides = sheet.worked_sides(formula, final.quoted_by(notation.numbers).result(moment), moment)
    sheet.equate(
        name, *sides, unit=sheet.unit_of(moment, notation.units.moment), approximate=miss(index) > 0.5
    )


def _as_read(factor: Symbol) -> Expr:
    """With only the digits that the page gives it."""
    assert factor.stands_for is not None
    numbers = (part for part in factor.stands_for.walk() if isinstance(part, Number) and part.value != 0)
    return prod((Rational(str(number.printed)) / number.value for number in numbers), start=value(factor))


def _shortened(distribution: Distribution, rows: list[list[int]], held: list[int], step: int) -> list[int]:
    """The totals, in units `step` times as large. A moment that no sway changes stays as it is."""
    totals = [sum(column) for column in zip(*rows, strict=True)]
    moments = Twins.among([float(m) for m in distribution.plan.reference.moments]).evened(totals)
    unchanged = {
        index: cell for index, cell in enumerate(held) if not any(cells[index] for cells in rows[1:])
    }
    return in_balance(distribution.network, [moment / step for moment in moments], unchanged)


def _balanced(distribution: Distribution, values: list[Fraction], rounding: float) -> list[int]:
    """Rounded so that every joint still adds up to zero.

    A couple or a known moment is exact here, but was rounded in the case's own table. Each may leave its
    joint out by `rounding`, the last place of that table. Anything more is a fault.
    """
    network, from_table = distribution.network, distribution.names("")
    cells = distribution.rounded.row(values, network.groups.values())
    for turn, group in network.groups.items():
        residue = sum(cells[index] for index in group)
        exact_columns = sum(index not in from_table for index in group)
        if abs(residue) > rounding * exact_columns + 0.5:
            raise FailedCheck(f"The moments at {network.joint_name(turn)} do not balance.")
        cells[max(group, key=lambda index: abs(cells[index]))] -= residue
    return cells
