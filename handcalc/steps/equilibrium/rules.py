"""The rules of statics: each balance as a condition, and each force from the balance that found it."""

from collections.abc import Iterable, Iterator, Sequence

from handcalc.algebra import Expr, S
from handcalc.model import RIGHT, UP
from handcalc.steps.equilibrium.assembly import Assembly
from handcalc.steps.equilibrium.balances import Balance, Stage
from handcalc.steps.equilibrium.forces import Found, Push, Share, shares_along
from handcalc.trace.rules import Node, Rule, System, Term, condition, rule, scaled


def share_terms(shares: Iterable[Share], found: Found, times: Expr = S.One) -> Iterator[Term]:
    for share in shares:
        push, count = share.push.knowing(found), share.count * times
        if push.unknown:
            yield Term(scaled(count, push.size))
        else:
            arm = None if share.arm is None else share.count
            yield Term(scaled(count, push.size), "load" if push.way else "couple", push.load, arm)


def balance_condition(assembly: Assembly, balance: Balance, found: Found, case: str = "") -> Rule:
    """`statics:all:y` and `statics:A:moment` are for the whole. A part or a `case` adds its own name."""
    way = "moment" if balance.way is None else "x" if balance.way == RIGHT else "y"
    part = "" if balance.part == assembly.whole else str(assembly.parts.index(balance.part))
    which = ":".join(filter(None, (way, part and f"part{part}", case)))
    return condition("statics", balance.pivot or "all", share_terms(_acting(balance), found), which)


def _acting(balance: Balance) -> list[Share]:
    return [s for s in balance.shares if s.push.unknown is None or s.push.unknown in balance.counts]


def stage_rules(assembly: Assembly, stages: Sequence[Stage], found: Found, case: str = "") -> Iterator[Node]:
    for balances, unknowns in stages:
        if unknowns[1:]:
            conditions = [balance_condition(assembly, each, found, case) for each in balances]
            yield from conditions
            names = tuple(found[each] for each in unknowns)
            yield System(names, tuple(each.name for each in conditions), of_statics=True)
            continue
        [balance], [unknown] = balances, unknowns
        others = (share for share in _acting(balance) if share.push.unknown is not unknown)
        yield rule(found[unknown], share_terms(others, found, -1 / balance.counts[unknown]))


def conditions_of(assembly: Assembly, balances: Sequence[Balance], found: Found) -> Iterator[Rule]:
    """Those that our page did not use too, since a student may have."""
    for balance in balances:
        if balance.counts and found.keys() >= balance.counts.keys():
            yield balance_condition(assembly, balance, found)


def whole_conditions(assembly: Assembly, loads: Sequence[Push], found: Found) -> Iterator[Rule]:
    """ΣF each way, and ΣM about every joint."""
    notation, whole = assembly.notation, assembly.whole
    pushes = assembly.on(whole, loads)
    sums = [Balance(notation, whole, list(shares_along(notation, pushes, way)), way) for way in (RIGHT, UP)]
    sums += (Balance.about(notation, whole, pushes, joint) for joint in assembly.problem.joints)
    return conditions_of(assembly, sums, found)
