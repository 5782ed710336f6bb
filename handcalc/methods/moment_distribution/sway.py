"""Puts the cases together: the correction factors that empty the props, and the final moments."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from handcalc.algebra import Linear, Rational, solve_system
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import is_side_force
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.methods.moment_distribution.final_table import Moments, added_in_table
from handcalc.methods.moment_distribution.props import Props
from handcalc.methods.moment_distribution.rules import corrected, correction_of
from handcalc.sheet import Notation, Sheet, Unknowns, not_zero, value
from handcalc.steps.closing.results import SolvedStructure
from handcalc.steps.solving.relations import Relation, Solver
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.text import counted, text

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
    return SolvedStructure(ends, movements, slack=slack, balanced=bool(cases[1:]))


def _with_sway(
    distribution: Distribution, unknowns: Unknowns, movements: dict[Coordinate, Symbol]
) -> Moments:
    sheet, notation, cases = distribution.sheet, distribution.notation, distribution.cases
    moments = [distribution.work(number) for number in range(len(cases))]
    shown = [distribution.as_printed(number, found) for number, found in enumerate(moments)]
    shortened = any(ours is not theirs for ours, theirs in zip(shown, moments, strict=True))
    props = Props(distribution, unknowns)
    props.explain()
    printed = worked = props.work(sheet, shown)
    props.own_up_to_rounding(printed)
    if shortened:
        sheet.extra.say(_WITH_EVERY_DECIMAL)
        worked = props.work(sheet.extra, moments)
    _begin_correction(sheet, worked)
    sheet.record(correction_of, _correction_names(notation, len(cases) - 1), worked)
    corrections = quoted = _corrections(sheet, printed, as_printed=shortened)
    if shortened:
        sheet.extra.say(_WITH_EVERY_DECIMAL)
        corrections = _corrections(sheet.extra, worked)
    sways = sheet if _sway_is_used(distribution) else sheet.extra
    sways.say("The true sway is the same multiple of the arbitrary one.")
    lines = sways.flowing()
    for case, factor in zip(cases[1:], corrections, strict=True):
        assert case.mode and case.amount
        amount = notation.valued(case.amount, value(case.amount), notation.numbers.coefficient)
        name, unit = unknowns.names[case.mode], unknowns.unit(case.mode)
        # The factor that was printed may differ in its last figure from the one that is kept.
        filled = factor * amount if shortened else None
        lines.rule(name, list, [factor * amount])
        movements[case.mode] = lines.work(name, factor * amount, unit, filled=filled, factor=True)
    if not moments[0]:
        return {}
    sheet.begin("end-moments", "End moments", "The held moments and the corrected sway moments are added.")
    held, *swayed = moments
    for index, name in distribution.names("").items():
        sheet.rule(name, corrected, held[index], corrections, [each[index] for each in swayed])
    if final := added_in_table(distribution, moments, corrections, quoted):
        return final
    for index, name in distribution.names("").items():
        terms = [*not_zero([held[index]]), *_corrected(corrections, [each[index] for each in swayed])]
        final[index] = sheet.key.work(name, total(terms), notation.units.moment, repeats=bool(final))
    return final


def _sway_is_used(distribution: Distribution) -> bool:
    """By a later line: for the force in a spring, or for a lateral stiffness."""
    problem = distribution.notation.problem
    pushed = not problem.is_beam and len(problem.loads) == 1 and is_side_force(problem, problem.loads[0])
    return pushed or any(balance.springs for balance in distribution.ideal.balances.values())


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
    found = Solver(sheet.key, dict(enumerate(names)), lambda _: "", keeps_signs=True, records=False).solve(
        relations
    )
    return [found[index] for index in range(len(names))]


def _written(notation: Notation, force: Symbol) -> list[Formula]:
    return [notation.numbers.coefficient(value(force))]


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
