"""Puts the cases together: the correction factors that empty the props, and the final moments."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import pairwise

from handcalc.algebra import Linear, Rational, S, solve_system, tidy
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.moment_distribution.abridging import in_balance
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.methods.moment_distribution.props import Props
from handcalc.methods.moment_distribution.tables import without_joints
from handcalc.methods.moment_distribution.twins import Twins
from handcalc.sheet import Notation, Sheet, Unknowns, not_zero, value
from handcalc.steps.closing.results import SolvedStructure
from handcalc.steps.iteration.layout import table_by_joint, with_total
from handcalc.steps.iteration.parts import Part, in_units_of, split
from handcalc.steps.iteration.rounding import figures
from handcalc.steps.iteration.totals import Totals
from handcalc.steps.solving.relations import Relation, Solver
from handcalc.steps.statics.checks import FailedCheck
from handcalc.trace.blocks import row
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.text import Words, counted, text

Moments = dict[int, Symbol]
Forces = dict[Coordinate, Symbol]

_WITH_EVERY_DECIMAL = "With the further decimals that the working keeps:"


def finish(distribution: Distribution, unknowns: Unknowns) -> SolvedStructure:
    cases, plan = distribution.cases, distribution.plan
    if not cases:
        return SolvedStructure({}, {})
    movements: dict[Coordinate, Symbol] = {}
    moments = _with_sway(distribution, unknowns, movements) if cases[1:] else distribution.work(0)
    sheet = distribution.closing_sheet
    notation = sheet.notation
    moments = {index: notation.valued(name, value(name)) for index, name in moments.items()}
    slack = _stopping_error(distribution, moments) if distribution.stopped_early else 0.0
    if distribution.rounded.lost:
        slack += 2 * (plan.unit * len(cases) if cases[1:] else distribution.last_place)
    columns = distribution.network.columns
    for index, moment in moments.items():
        if spring := columns[index].spring:
            turned = moment / notation.spring(spring) + notation.numbers.datum(spring.ground)
            name, note = unknowns.names[spring.coordinate], "from the moment on the spring"
            movements[spring.coordinate] = sheet.work(name, turned, "rad", note, factor=True)
    ends = {end: moment for index, moment in moments.items() if (end := columns[index].end)}
    return SolvedStructure(ends, movements, slack=slack)


def _with_sway(
    distribution: Distribution, unknowns: Unknowns, movements: dict[Coordinate, Symbol]
) -> Moments:
    sheet, notation, cases = distribution.sheet, distribution.notation, distribution.cases
    props, moments, printed, worked = Props(distribution, unknowns), [], [], []
    for number, case in enumerate(cases):
        moments.append(distribution.work(number))
        if case.mode is None:
            props.explain()
        shown = distribution.as_printed(number, moments[-1])
        printed.append(props.work(sheet, case, shown))
        if shown is moments[-1]:
            worked.append(printed[-1])
        else:
            sheet.extra.say(_WITH_EVERY_DECIMAL)
            worked.append(props.work(sheet.extra, case, moments[-1]))
    _begin_correction(sheet, worked)
    shortened = any(ours is not theirs for ours, theirs in zip(printed, worked, strict=True))
    corrections = _corrections(sheet, printed, as_printed=shortened)
    if shortened:
        sheet.extra.say(_WITH_EVERY_DECIMAL)
        corrections = _corrections(sheet.extra, worked)
    sheet.say("The true sway is the same multiple of the arbitrary one.")
    lines = sheet.flowing()
    for case, factor in zip(cases[1:], corrections, strict=True):
        assert case.mode and case.amount
        amount = notation.valued(case.amount, value(case.amount), notation.numbers.coefficient)
        name, unit = unknowns.names[case.mode], unknowns.unit(case.mode)
        # The factor that was printed may differ in its last figure from the one that is kept.
        filled = factor * amount if shortened else None
        movements[case.mode] = lines.work(name, factor * amount, unit, filled=filled, factor=True)
    if not moments[0]:
        return {}
    sheet.begin("end-moments", "End moments", "The held moments and the corrected sway moments are added.")
    if final := _added_in_table(distribution, moments, corrections):
        return final
    held, *swayed = moments
    for index, name in distribution.names("").items():
        terms = [*not_zero([held[index]]), *_corrected(corrections, [each[index] for each in swayed])]
        final[index] = sheet.key.work(name, total(terms), notation.units.moment, repeats=bool(final))
    return final


def _corrected(corrections: list[Symbol], quantities: list[Symbol]) -> list[Formula]:
    return [c * quantity for c, quantity in zip(corrections, quantities, strict=True) if quantity.value != 0]


def _correction_names(notation: Notation, count: int) -> list[Symbol]:
    return [notation.name("c", str(number) * (count > 1)) for number in range(1, count + 1)]


def _begin_correction(sheet: Sheet, props: list[Forces]) -> None:
    held, *swayed = props
    several, names = len(swayed) > 1, _correction_names(sheet.notation, len(swayed))
    sheet.begin(
        "correction",
        "Correction for sway",
        f"There {'are no props' if several else 'is no prop'} in the real structure. So ",
        "each sway" if several else "the sway",
        " is scaled by a factor ",
        sheet.notation.name("c"),
        f" that leaves {'every' if several else 'the'} prop with no force.",
    )
    lines = sheet.flowing()
    for mode, force in held.items():
        lines.equate(total([force, *_corrected(names, [forces[mode] for forces in swayed])]), total([]))


def _corrections(sheet: Sheet, props: list[Forces], *, as_printed: bool = False) -> list[Symbol]:
    held, *swayed = props
    names = _correction_names(sheet.notation, len(swayed))
    if len(swayed) == 1:
        [(mode, force)] = held.items()
        return [sheet.key.work(names[0], -(force / swayed[0][mode]), factor=True)]
    forms = [
        Linear({n: value(each[mode]) for n, each in enumerate(swayed) if each[mode].value != 0}, value(force))
        for mode, force in held.items()
    ]
    if as_printed:  # these equations hold for their own factors, and not for those that are kept
        own = solve_system(forms, range(len(names)))
        names = [replace(name, value=own[index]) for index, name in enumerate(names)]
    relations = [
        Relation(form.terms, partial(_written, sheet.notation, force))
        for form, force in zip(forms, held.values(), strict=True)
    ]
    found = Solver(sheet.key, dict(enumerate(names)), lambda _: "").solve(relations)
    return [found[index] for index in range(len(names))]


def _written(notation: Notation, force: Symbol) -> list[Formula]:
    return [notation.numbers.coefficient(value(force))]


def _added_in_table(distribution: Distribution, moments: list[Moments], corrections: list[Symbol]) -> Moments:
    """Nothing where the moments have no one common factor, or are to stay exact."""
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
    if shown < places:
        rows = _shortened(distribution, rows, whole, places, shown)
    printed = [sum(column) for column in zip(*rows, strict=True)]
    distribution.final = Totals(whole, totals, places, printed, shown)
    write = figures((cell for cells in rows for cell in cells), shown)
    labels: list[Words] = ["Held"]
    labels += [text(c, f" × sway {c.subscript}".rstrip()) for c in corrections]
    lines = [row(label, *map(write, cells)) for label, cells in zip(labels, rows, strict=True)]
    lines = with_total(lines, map(write, printed))
    moments_found = distribution.final.values
    final = {i: notation.valued(name, moments_found[i]) for i, name in distribution.names("").items()}
    table = table_by_joint(network.columns, lines, text("Final end moments", in_units_of(notation, whole)))
    if distribution.options.detail == "brief":
        table = without_joints(table, network)
    distribution.sheet.key.add(replace(table, finds=tuple(final.values())))
    return final


def _shortened(
    distribution: Distribution, rows: list[list[int]], whole: Part, places: int, shown: int
) -> list[list[int]]:
    """To fewer decimals. The running sums are rounded, so that the errors of the rows do not pile up."""
    network, step = distribution.network, 10 ** (places - shown)
    held = [Fraction(cell, step) for cell in rows[0]]
    if table := distribution.totals.get(0):
        held = Part([tidy(moment / whole.scale) for moment in table.printed_values]).in_units(shown, {})
    sums = [in_balance(network, held, {})]
    for count, cells in enumerate(rows[1:], 2):
        running = [sum(column) for column in zip(*rows[:count], strict=True)]
        moments = [Fraction(cell) for cell in running]
        if count == len(rows):
            moments = Twins.among([float(m) for m in distribution.plan.reference.moments]).evened(running)
        unchanged = {index: sums[-1][index] for index, cell in enumerate(cells) if cell == 0}
        sums.append(in_balance(network, [moment / step for moment in moments], unchanged))
    return [sums[0], *([b - a for a, b in zip(*pair, strict=True)] for pair in pairwise(sums))]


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


def _stopping_error(distribution: Distribution, moments: Mapping[int, Symbol]) -> float:
    notation, settled = distribution.closing_sheet.notation, distribution.plan.settled()
    errors = {
        i: abs(notation.problem.estimate(value(name)) - float(settled.moments[i]))
        for i, name in moments.items()
    }
    worst = max(errors, key=errors.__getitem__)
    size = text(notation.numbers.result(Rational(f"{errors[worst]:.3g}")), f"\u00a0{notation.units.moment}")
    share = (
        f"{100 * errors[worst] / settled.largest:.2g}% of the largest moment"
        if settled.largest > errors[worst]
        else ""
    )
    if any(value(name).free_symbols for name in moments.values()):
        size = text(share or "larger than any true moment", " at the values that the diagrams use")
    elif share:
        size = text(size, f", or {share}")
    distribution.sheet.say(
        f"Stopping after {counted(distribution.options.cycles or 0, 'cycle')} leaves its largest error in ",
        moments[worst],
        ": ",
        size,
        ". That is measured against the same working carried on until it settles.",
    )
    return errors[worst]
