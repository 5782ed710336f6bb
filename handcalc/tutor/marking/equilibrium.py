"""Finds the equations that a student's own numbers do not satisfy."""

from contextlib import suppress

from handcalc.basics.records import record
from handcalc.mechanics.kinematics.storeys import by_storey
from handcalc.mechanics.shortcuts.releases import find_releases
from handcalc.mechanics.statics.balances import balances_of
from handcalc.mechanics.statics.forces import sum_of
from handcalc.model import End
from handcalc.steps.sway.equilibrium import equation_title
from handcalc.trace.forms import Unworkable
from handcalc.trace.reworking import Reworking
from handcalc.trace.rules import Rule
from handcalc.tutor.marking.answers.conventions import DRIFT
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.relations import Relations
from handcalc.tutor.marking.reworked import reworked


@record
class Unbalance:
    joint: str
    title: str
    size: float
    turns: bool


@record
class Shortfall:
    """Reactions that do not add up to the load."""

    direction: str
    """Vertical or horizontal."""
    reactions: float
    load: float
    """In the sense in which the reactions are counted, so that the two should be equal."""


def out_of_balance(script: Script) -> list[Unbalance]:
    """An equation is tried only if the student gave all of its moments that statics does not."""
    reference, estimate = script.reference, script.reference.problem.estimate
    given = {
        answer.quantity.end: i for i, answer in enumerate(script.answers) if answer.quantity.kind == "moment"
    }
    if not script.wrong or not given or not reference.problem.is_plain:
        return []
    kinematics, found = by_storey(reference.kinematics), []
    balances = balances_of(kinematics)
    known = find_releases(reference.problem, balances, ("simple-end", "guided-end")).known_ends
    for balance in balances.values():
        ends = balance.moments
        missing = ends.keys() - given.keys() - known
        if balance.springs or balance.tensions or missing or not ends.keys() & given.keys() & _astray(script):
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


def _astray(script: Script) -> set[End]:
    return {script.answers[index].quantity.end for index in script.wrong}


def shortfalls(script: Script) -> list[Shortfall]:
    """In each direction for which the student gave every reaction. An arch's thrusts may both be inward."""
    given = {answer.quantity: index for index, answer in enumerate(script.answers)}
    ways = {"y": "vertical"} | ({"x": "horizontal"} if script.reference.problem.is_plain else {})
    found = []
    for way, word in ways.items() if script.wrong else ():
        relation = Relations(script.reference).of_forces(way)
        if relation and len(relation.counts) > 1 and relation.counts.keys() <= given.keys():
            indices = [given[quantity] for quantity in relation.counts]
            total = sum(map(script.value, indices))
            if abs(total - relation.total) > sum(script.allowed(i, script.value(i)) for i in indices):
                found.append(Shortfall(word, total, relation.total))
    return found


def unsatisfied(script: Script, index: int) -> list[Rule]:
    """If that answer is one of the method's unknowns, and all were given: the equations that they fail."""
    own = {a.quantity: i for i, a in enumerate(script.answers)}
    sought = script.answers[index].quantity
    for working in reworked(script.reference, script.convention.of_rotations):
        book = working.book
        sources = {name: i for q, i in own.items() for form in working.readings(q)[:1] for name in form.terms}
        is_unknown = any(form.terms.keys() & {*book.unknowns} for form in working.readings(sought))
        if not is_unknown or not sources.keys() >= {*book.unknowns}:
            continue
        theirs = working.replacements(
            {script.answers[sources[n]].quantity: script.value(sources[n]) for n in book.unknowns}
        )
        with suppress(Unworkable):
            reworking, failed = Reworking(book, theirs), []
            for name in (
                name for system in book.systems if not system.of_statics for name in system.conditions
            ):
                form = working.ours.form(name)
                terms = [
                    form.constant,
                    *(count * reworking.value(each) for each, count in form.terms.items()),
                ]
                if abs(sum(terms)) > DRIFT * sum(map(abs, terms)):
                    failed.append(book.rules[name])
            return failed
    return []
