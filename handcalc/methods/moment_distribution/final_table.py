"""The table that adds the held moments to the corrected sways."""

from dataclasses import replace
from fractions import Fraction
from math import prod

from handcalc.algebra import Expr, Rational, S, tidy
from handcalc.methods.moment_distribution.abridging import in_balance
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.methods.moment_distribution.tables import without_joints
from handcalc.methods.moment_distribution.twins import Twins
from handcalc.sheet import value
from handcalc.steps.iteration.layout import table_by_joint, with_total
from handcalc.steps.iteration.parts import Part, in_units_of, split
from handcalc.steps.iteration.rounding import figures, nearest
from handcalc.steps.iteration.totals import Totals
from handcalc.steps.statics.checks import FailedCheck
from handcalc.trace.blocks import row
from handcalc.trace.formula import Number, Symbol
from handcalc.trace.text import Finding, Words, text

Moments = dict[int, Symbol]

_ROUNDING = Finding(
    "The products are of the printed figures. “Rounding” puts back what the unprinted decimals would add."
)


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
    entries = [
        _products(distribution, number, moments[number], factor / whole.scale, shown)
        for number, factor in enumerate([S.One, *map(_as_read, quoted)])
    ]
    printed = _shortened(distribution, rows, entries[0], 10 ** (places - shown)) if shown < places else totals
    lost = [cell - sum(column) for cell, *column in zip(printed, *entries, strict=True)]
    distribution.final = Totals(whole, totals, places, printed, shown)
    write = figures((cell for cells in (*entries, lost) for cell in cells), shown)
    labels: list[Words] = ["Held"]
    labels += [text(c, f" × sway {c.subscript}".rstrip()) for c in corrections]
    lines = [row(label, *map(write, cells)) for label, cells in zip(labels, entries, strict=True)]
    if any(lost):
        lines.append(row(Finding("Rounding"), *(write(cell) if cell else "" for cell in lost)))
    lines = with_total(lines, map(write, printed))
    moments_found = distribution.final.values
    final = {i: notation.valued(name, moments_found[i]) for i, name in distribution.names("").items()}
    table = table_by_joint(network.columns, lines, text("Final end moments", in_units_of(notation, whole)))
    if distribution.options.detail == "brief":
        table = without_joints(table, network)
    distribution.sheet.key.add(replace(table, finds=tuple(final.values())))
    if any(lost):
        distribution.sheet.say(_ROUNDING)
    return final


def _products(
    distribution: Distribution, number: int, found: Moments, factor: Expr, places: int
) -> list[int]:
    """A case's totals as its table prints them, times a factor."""
    moments, start = distribution.as_printed(number, found), distribution.cases[number].start
    values = [tidy(factor * (value(moments[i]) if i in moments else cell)) for i, cell in enumerate(start)]
    return [nearest(size) for size in Part(values).in_units(places, distribution.samples)]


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
