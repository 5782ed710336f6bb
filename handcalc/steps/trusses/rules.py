"""The rules of a truss: each joint's two conditions, and each force from the balance that found it."""

from collections.abc import Iterator, Mapping, Sequence

from handcalc.algebra import Expr, S
from handcalc.sheet import Sheet
from handcalc.steps.trusses.equations import Written
from handcalc.steps.trusses.truss import Pull, Truss
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import Symbol
from handcalc.trace.rules import Node, Rule, System, Term, condition, rule, scaled

Values = Mapping[Symbol, Symbol]


def _terms(written: Written, pulls: Sequence[Pull], values: Values, times: Expr = S.One) -> Iterator[Term]:
    for pull in pulls:
        count = evaluate(written.multiplier(pull)) * times
        yield Term(scaled(count, values[pull.name]), "axial" if pull.bar else "")
    for load in written.balance.loads:
        for formula in written.load_terms([load]):
            arm = evaluate(formula) / load.size if written.balance.centre else None
            yield Term(scaled(times, formula), "load", load.source, arm)


def force_rule(written: Written, name: Symbol, values: Values) -> Iterator[Rule]:
    pulls = written.balance.pulls
    own = evaluate(written.multiplier(next(each for each in pulls if each.name == name)))
    yield rule(values[name], _terms(written, [each for each in pulls if each.name != name], values, -1 / own))


def _condition(written: Written, values: Values, which: str) -> Rule:
    balance = written.balance
    pin, terms = balance.body.pin, _terms(written, balance.pulls, values)
    return condition("joint" if pin else "statics", pin or "all", terms, which)


def system_rules(equations: Sequence[Written], unknowns: Sequence[Symbol], values: Values) -> Iterator[Node]:
    conditions = [_condition(each, values, name.name) for each, name in zip(equations, unknowns, strict=True)]
    yield from conditions
    names = tuple(values[name] for name in unknowns)
    yield System(names, tuple(each.name for each in conditions), of_statics=True)


def joint_conditions(sheet: Sheet, truss: Truss, values: Values) -> Iterator[Rule]:
    """`joint:B:x` and `joint:B:y`."""
    for pin in truss.pins.values():
        for balance, axis in zip(pin.sums, "xy", strict=True):
            if balance.pulls and balance.names <= values.keys():
                yield _condition(Written(sheet, balance), values, axis)
