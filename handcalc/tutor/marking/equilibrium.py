"""Finds the joints and storeys at which a student's own end moments do not balance."""

from handcalc.basics.records import record
from handcalc.mechanics.kinematics.storeys import by_storey
from handcalc.mechanics.statics.balances import balances_of
from handcalc.mechanics.statics.forces import sum_of
from handcalc.steps.sway.equilibrium import equation_title
from handcalc.tutor.marking.answers.script import Script


@record
class Unbalance:
    joint: str
    title: str
    size: float
    turns: bool


def out_of_balance(script: Script) -> list[Unbalance]:
    """An equation is tried only if the student gave all of its moments that statics does not."""
    reference, estimate = script.reference, script.reference.problem.estimate
    given = {
        answer.quantity.end: i for i, answer in enumerate(script.answers) if answer.quantity.kind == "moment"
    }
    if not script.wrong or not reference.model:
        return []
    kinematics, found = by_storey(reference.kinematics), []
    known = reference.model.path("simple").releases.known_ends
    for balance in balances_of(kinematics).values():
        ends = balance.moments
        missing = ends.keys() - given.keys() - known
        if balance.springs or balance.tensions or missing or not ends.keys() & given:
            continue
        moments = {
            end: script.value(given[end]) if end in given else estimate(reference.results.end_moments[end])
            for end in ends
        }
        resisted = sum(estimate(count) * moments[end] for end, count in ends.items())
        residue = resisted - estimate(sum_of(balance.work))
        allowed = sum(
            abs(estimate(ends[end])) * script.allowed(given[end], moments[end])
            for end in ends
            if end in given
        )
        if abs(residue) > allowed:
            title = equation_title(kinematics, balance.unknown)
            found.append(Unbalance(balance.unknown.joint, title, abs(residue), balance.unknown.turns))
    return found
