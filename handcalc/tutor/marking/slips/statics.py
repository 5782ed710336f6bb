"""Slips in shears and reactions."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from handcalc.model import End
from handcalc.model.loads import Load
from handcalc.tutor.marking.slips.change import Change, TermAt, scaling
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip

_STEPS = ("shears", "reactions")
LEFT_OUT = Mistake("shear-moments-omitted", "the end shears", _STEPS)
REVERSED = Mistake("shear-moments-reversed", "the end shears", _STEPS)
ARM = Mistake("lever-arm", "the lever arms", _STEPS)
NOT_CARRIED = Mistake("load-omitted", "the reactions", ("reactions", "shears"))
COUPLE = Mistake("couple-as-force", "the sum of the forces", ("reactions", "shears"))


def moments_in_shears(places: Places) -> Iterator[Slip]:
    why = "An end shear is that of a simple span, plus the force that balances the two end moments."
    groups = {
        places.member(member.key): terms
        for member in places.problem.members
        if (terms := [at for end in member.ends for at in places.terms(places.name("V", end), "end-moment")])
    }
    if len(groups) > 1:
        groups[EVERYWHERE] = [at for terms in groups.values() for at in terms]
    for place, terms in groups.items():
        made, cost = f"the end moments of {place.name}", 1.05 if place is EVERYWHERE else 1.0
        yield LEFT_OUT.at(place, f"{made} left out of the shears", why, scaling(terms, 0), cost)
        yield REVERSED.at(place, f"{made} reversed in the shears", why, scaling(terms, -1), cost)


def _arms(places: Places, load: Load, arm: float, span: float) -> Iterator[float]:
    """What may be taken for a lever arm: from the other support, or to another point of the load."""
    estimate = places.problem.estimate
    yield from (span - arm, abs(span - arm), span / 2, span)
    for profile in load.terms.profiles:
        reach = estimate(profile.stop - profile.start)
        uniform = profile.at(profile.start) == profile.at(profile.stop)
        for part in (1 / 2,) if uniform else (1 / 3, 2 / 3, 1 / 6):
            yield from (arm + part * reach, arm - part * reach)
        for part in (1 / 2,) if uniform else (1 / 3, 2 / 3):
            yield from (part * reach, span - part * reach)
    if isinstance(load.site, End):
        length = estimate(places.problem.member(load.site).length)
        for _, at in load.terms.forces:
            yield from (
                estimate(at),
                length - estimate(at),
                span - estimate(at),
                span - length + estimate(at),
            )


def _with_arm(places: Places, at: TermAt, factor: float) -> Change:
    """What one end of a member gains, the other loses."""
    change, end = scaling([at], factor), places.ends.get(places.book.rules[at[0]].end)
    if end and at[0] == places.name("V", end):
        other = places.name("V", end.other)
        if other in places.book.rules and at[0] not in places.book.uses(other):
            form = places.ours.form(other, places.book.uses(other))
            change += Change({other: form - (factor - 1) * places.size(at)})
    return change


def lever_arm(places: Places) -> Iterator[Slip]:
    problem, why = (
        places.problem,
        "A lever arm runs from the point about which moments are taken to the resultant.",
    )
    xs = [problem.estimate(problem.position(joint).x) for joint in problem.supports]
    for load, place, name in places.loads():
        for at in places.load_terms.get(load, ()):
            rule, arm = places.book.rules[at[0]], places.term(at).arm
            if (
                arm is None
                or rule.kind in ("checks", "diagrams", "section")
                or not (size := abs(problem.estimate(arm)))
            ):
                continue
            end = places.ends.get(rule.end)
            span = problem.estimate(problem.member(end).length) if end else max(xs) - min(xs)
            for wrong in {round(each, 9) for each in _arms(places, load, size, span)} - {round(size, 9), 0}:
                change = _with_arm(places, at, wrong / size)
                slip = ARM.at(place, f"a wrong lever arm for {name}", why, change, 1.4)
                yield replace(slip, steps=(rule.kind, *slip.steps))


def couple_with_arm(places: Places) -> Iterator[Slip]:
    problem, why = places.problem, "A couple has the same moment about every point, so it takes no lever arm."
    for load, place, name in places.loads() if problem.is_beam and not places.ideal else ():
        for _, at in load.terms.couples:
            joint = load.site.near if isinstance(load.site, End) else load.site
            x = problem.estimate(problem.position(joint).x + at)
            for arm in {abs(x - problem.estimate(problem.position(each).x)) for each in problem.supports} - {
                0
            }:
                change = places.scaled_loads([load], arm)
                yield COUPLE.at(place, f"{name} multiplied by a lever arm", why, change, 1.3)


def overhang_left_out(places: Places) -> Iterator[Slip]:
    why = "A support carries the shears from both its sides."
    for root in (overhang.root for overhang in (places.ideal.overhangs if places.ideal else ())):
        reaction, place = places.notation.name("R", root.near).name, places.member(root)
        terms = [at for at in places.terms(reaction) if places.name("V", root) in places.term(at).uses]
        made = f"the load on the overhang {place.name} left out of {reaction}"
        yield NOT_CARRIED.at(place, made, why, scaling(terms, 0), 1.1)


def couple_as_force(places: Places) -> Iterator[Slip]:
    problem, rules = places.problem, places.book.rules
    why = "A couple has no resultant force. It enters the sums of moments alone."
    names = {joint: places.notation.name("R", joint).name for joint in problem.supports}
    reactions = {name: places.ours.value(name) for name in names.values() if name in rules}
    for load, place, words in places.loads():
        beside = {*load.site} if isinstance(load.site, End) else {load.site}
        for couple, joint, sign in product(load.terms.couples, names, (1, -1)):
            size = sign * problem.estimate(couple.size)
            if names[joint] in reactions and (joint in beside or len(reactions) <= 2):
                change = Change(reactions) + Change({names[joint]: reactions[names[joint]] + size})
                yield COUPLE.at(
                    place, f"{words} added in with the forces", why, Change(afterwards=change), 1.1
                )
