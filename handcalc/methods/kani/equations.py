"""Restraint moments and storey moments, and the equations that give the contributions from them."""

from collections.abc import Iterator, Mapping

from handcalc.algebra import S
from handcalc.basics.records import record
from handcalc.methods.kani.factors import Factors, Joint, Storey
from handcalc.model import End
from handcalc.model.loads import JointLoad
from handcalc.sheet import Notation, Sheet, not_zero
from handcalc.sheet.rules import multiples_of, work_shares
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.steps.sway.equilibrium import moment_terms
from handcalc.trace.formula import ONE, Bracket, Formula, Symbol, on_one_line, signed, total
from handcalc.trace.rules import ConditionKind, Node, System, Term, condition
from handcalc.trace.symbols import named
from handcalc.trace.text import listed_names, text

Key = tuple[End, int]
"""A contribution: an end and one prime for a rotation's, or a column and two primes for a sway's."""


@record
class Equation:
    """Of a joint or a storey. Each of its contributions is a factor × (`moment` + the `others`)."""

    kind: ConditionKind
    joint: str
    label: str
    moment: Symbol
    others: Mapping[Key, Formula]
    """Each with its multiplier."""
    factors: Mapping[Key, Symbol]

    def bracket(self, latest: Mapping[Key, Symbol]) -> Formula:
        return total([self.moment, *(c * latest[key] for key, c in self.others.items() if key in latest)])


def name_of(notation: Notation, key: Key, suffix: str = "") -> Symbol:
    return notation.of_end("M", *key, suffix)


def sway_keys(factors: Factors) -> dict[End, Key]:
    """Of both ends of a column, except a simple one."""
    columns = (each for storey in factors.storeys for each in storey.columns.items())
    return {end: (key, 2) for key, column in columns for end in column.element.fixed_end}


def work_equations(
    sheet: Sheet, factors: Factors, fixed: Mapping[End, Symbol], known: StaticMoments
) -> list[Equation]:
    """In the order of a cycle: the joints, and then the storeys."""
    if not (factors.joints or factors.storeys):
        return []
    kinds = ["restraint"] * bool(factors.joints) + ["storey"] * bool(factors.storeys)
    sheet.begin("restraint-moments", f"{' and '.join(kinds).capitalize()} moments")
    turning, swaying = {end for joint in factors.joints for end in joint.factors}, sway_keys(factors)
    locked, equations = {**known.moments, **fixed}, []
    if factors.joints:
        couples = ", less any couple on it" * any(_couples(joint) for joint in factors.joints)
        sheet.say("A joint's restraint moment ", named("RM"), f" sums its end moments while locked{couples}.")
    for joint in factors.joints:
        others = [(end.other, 1) for end in joint.factors if end.other in turning]
        others += [swaying[end] for end in joint.factors if end in swaying]
        moment = _restraint_moment(sheet.key, joint, locked, known)
        shares = {(end, 1): factor for end, factor in joint.factors.items()}
        place = joint.balance.unknown.joint
        equations.append(Equation("joint", place, joint.label, moment, dict.fromkeys(others, ONE), shares))
    if still := [equation.label for equation in equations if equation.moment.value == 0]:
        sheet.say(f"It is zero at {listed_names(still)}.")
    if factors.storeys:
        _introduce_storeys(sheet, factors.storeys, locked)
    for storey in factors.storeys:
        ends = ((end, column) for key, column in storey.columns.items() for end in (key, key.other))
        weights = {(end, 1): column.reduction for end, column in ends if end in turning}
        shares = {(key, 2): column.factor for key, column in storey.columns.items()}
        moment = _storey_moment(sheet.key.flowing(), storey, locked, known)
        equations.append(
            Equation("storey", storey.balance.unknown.joint, storey.label, moment, weights, shares)
        )
    sheet.record(_system, sheet.notation, equations)
    return equations


def _root(load: object) -> End | None:
    return load.root if isinstance(load, JointLoad) else None


def _couples(joint: Joint) -> bool:
    return any(not _root(term.load) for term in joint.balance.work)


def _restraint_moment(
    sheet: Sheet, joint: Joint, locked: Mapping[End, Symbol], known: StaticMoments
) -> Symbol:
    notation, balance = sheet.notation, joint.balance
    name, moments = notation.name("RM", joint.label), [locked[end] for end in balance.moments]
    hung = dict.fromkeys(known.overhangs[root] for term in balance.work if (root := _root(term.load)))
    couples = notation.load_terms(term for term in balance.work if not _root(term.load))
    terms = [*not_zero([*moments, *hung]), *(-couple for couple in couples)]
    sheet.rule(name, lambda: [*moments, *work_shares(balance.work, S.NegativeOne, known.overhangs)])
    return (sheet if terms else sheet.extra).work(name, total(terms), notation.units.moment)


def _introduce_storeys(sheet: Sheet, storeys: list[Storey], locked: Mapping[End, Symbol]) -> None:
    Q, height = named("Q"), named("h", "r")
    loaded = any(not_zero(locked[end] for end in storey.balance.moments) for storey in storeys)
    upright = all(storey.balance.unknown.direction == "x" for storey in storeys)
    load = (
        "the load to the right above its columns"
        if upright
        else "the load that moves with it, up or to the right"
    )
    passed = any(storey.balance.passed for storey in storeys) or loaded
    signs = {storey.sign for storey in storeys}
    size = on_one_line(signed(min(signs) if len(signs) == 1 else 1, Q * height / 3))
    sheet.say(
        text("A storey's shear ", Q, f" is {load}"),
        ". A locked column adds a simple span's share of its own loads, and the "
        "shear from its end moments" * passed,
        text(". Its storey moment is ", named("SM"), " = ", "±" * (len(signs) > 1), size),
        text(", where ", height, " is the reference column's length."),
    )


def _storey_moment(
    sheet: Sheet, storey: Storey, locked: Mapping[End, Symbol], known: StaticMoments
) -> Symbol:
    notation, balance = sheet.notation, storey.balance
    name = notation.name("Q", storey.label)
    bent = moment_terms(notation, balance, lambda ends: total(not_zero(locked[end] for end in ends)), -1)
    counted = [(-count, locked[end]) for end, count in balance.moments.items()]
    sheet.rule(name, lambda: [*work_shares(balance.work, S.One, known.overhangs), *multiples_of(counted)])
    shear = sheet.work(name, total([*notation.load_terms(balance.work), *bent]), notation.units.force)
    height = notation.valued(notation.name("h", "r"), storey.height, notation.numbers.datum)
    formula = on_one_line(signed(storey.sign, shear * height / 3))
    moment = sheet.work(notation.name("SM", storey.label), formula, notation.units.moment, repeats=True)
    _with_other_heights(sheet.extra, storey, moment)
    return moment


def _with_other_heights(sheet: Sheet, storey: Storey, moment: Symbol) -> None:
    """Any column may be the reference. The contributions come out the same."""
    notation, columns = sheet.notation, storey.columns.values()
    heights = [column.element.member.length for column in columns]
    heights += [3 * c.element.member.length / 2 for c in columns if c.element.condition == "simple"]
    others = (height for height in dict.fromkeys(heights) if height != storey.height)
    for number, height in enumerate(others, 2):
        datum, suffix = notation.numbers.datum, f"ref{number}"
        ratio = Bracket(on_one_line(datum(height) / datum(storey.height)))
        sheet.say(
            "With ", named("h", "r"), " = ", datum(height), " instead, these would give the same cycles:"
        )
        sheet.work(notation.name("SM", f"{storey.label},{suffix}"), ratio * moment, notation.units.moment)
        for key, column in storey.columns.items():
            sheet.work(notation.of_end("C", key, suffix=suffix), ratio * column.reduction, factor=True)
            sheet.work(notation.of_end("ν", key, suffix=suffix), column.factor / ratio, factor=True)


def _system(notation: Notation, equations: list[Equation]) -> Iterator[Node]:
    """What holds once a cycle changes nothing."""
    names = {key: name_of(notation, key) for equation in equations for key in equation.factors}
    conditions = []
    for equation in equations:
        for key, factor in equation.factors.items():
            terms = [Term(names[key]), Term(-(factor * equation.bracket(names)))]
            own = condition(equation.kind, equation.joint, terms, names[key].name)
            conditions.append(own)
    yield from conditions
    yield System(tuple(names.values()), tuple(each.name for each in conditions))
