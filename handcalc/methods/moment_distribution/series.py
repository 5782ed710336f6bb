"""Sums every cycle at once, where the factors are to be kept exact."""

from functools import partial

from handcalc.algebra import add_up
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.moment_distribution.cases import Case
from handcalc.methods.moment_distribution.network import Network
from handcalc.sheet import Sheet, not_zero
from handcalc.steps.solving.relations import Relation, Solver
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.rules import Term
from handcalc.trace.symbols import named


def work_limit(sheet: Sheet, network: Network, case: Case, names: dict[int, Symbol]) -> dict[int, Symbol]:
    """The final moment of each named column."""
    notation, unit = sheet.notation, sheet.notation.units.moment
    start, suffix = case.start, case.suffix
    sheet.head("The limit of the series")
    sheet.say(
        "The cycles would go on for ever, so they are summed. Let ",
        named("X"),
        " be all the balancing moments that a joint ever receives. They must cancel its first unbalanced "
        "moment, together with all that its neighbours carry over to it.",
    )

    def name(joint: Coordinate) -> Symbol:
        return notation.name("X", ",".join(filter(None, [network.joint_name(joint), suffix])))

    def unbalanced(joint: Coordinate) -> list[Formula]:
        return [notation.numbers.result(add_up(start[index] for index in network.free[joint]))]

    relations = [
        Relation(
            dict(sorted(network.joint_gain(joint).terms.items(), key=lambda term: term[0] != joint)),
            partial(unbalanced, joint),
            f"at {network.joint_name(joint)}",
            partial(map, Term, [case.names[index] for index in network.free[joint]]),
        )
        for joint in network.free
    ]
    sums = Solver(sheet, {joint: name(joint) for joint in network.free}, lambda _: unit).solve(relations)
    sheet.say("Each end has its fixed-end moment, its share of ", named("X"), ", and what is carried to it.")

    def received(index: int) -> list[Formula]:
        joint = network.columns[index].turn
        if joint is None or index not in network.shares:
            return []
        return [network.shares[index] * moment for moment in not_zero([sums[joint]])]

    moments = {}
    for index, moment in names.items():
        terms = [notation.numbers.result(start[index]), *received(index)]
        if (near := network.sources.get(index)) is not None:
            _, factor = network.carries[near]
            terms += [notation.times(factor, term) for term in received(near)]
        moments[index] = sheet.work(moment, total(terms), unit)
    return moments
