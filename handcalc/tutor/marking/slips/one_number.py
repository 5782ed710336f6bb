"""The general explanation: one number of the working is wrong, and all else follows from it."""

from collections.abc import Callable, Iterator

from handcalc.trace.rules import Rule
from handcalc.tutor.marking.slips.change import Change, scaling, together
from handcalc.tutor.marking.slips.entry import Place, Places, Slip

Family = Callable[[float], Slip]
"""The slip, for any factor on the right number."""

_COST = 2.0
_WHY = "Work that again."
_NO_RESULTS = ("checks", "compatibility-check", "diagrams", "accuracy")


def _family(
    place: Place, step: str, words: str, change: Callable[[float], Change], cost: float = 0
) -> Family:
    made = f"one wrong number, in {words}"
    return lambda factor: Slip(
        "one-number", place.where, place.heading, words, (step,), made, _WHY, change(factor), _COST + cost
    )


def _of_rule(places: Places, rule: Rule) -> Iterator[Family]:
    """A wrong coefficient or constant moves what follows in the same proportions as any other of its rule."""
    book, name, place = places.book, rule.name, places.of_rule(rule)
    words = name.partition("#")[0].replace("theta", "θ").replace("psi", "ψ").replace("Delta", "Δ")
    words = words.replace("FEMp", "FEM′")
    if rule.condition:
        largest = max(places.terms(name), key=lambda at: abs(places.size(at)), default=None)
        words = f"the {rule.condition} equation" + f" at {place.where}" * (place.where != "all")
        if largest:
            yield _family(place, rule.kind, words, lambda factor: scaling([largest], factor))
        return
    if not (size := places.ours.value(name)):
        return
    if name not in book.found_by:
        yield _family(place, rule.kind, words, lambda factor: scaling(places.terms(name), factor), 0.1)
    if name in book.found_by or any(used in book.unknowns for used in rule.uses):
        yield _family(
            place, rule.kind, words, lambda factor: Change(afterwards=Change({name: factor * size})), 0.2
        )


def _of_member(places: Places, place: Place) -> Iterator[Family]:
    ends = places.ends[place.where], places.ends[place.where].other
    fixed = [at for end in ends for at in places.terms(places.name("FEM", end))]
    if fixed:
        words = f"the fixed-end moments of {place.name}"
        yield _family(place, "fixed-end-moments", words, lambda factor: scaling(fixed, factor), 0.15)
    if places.stiffened(ends[0], 2, 2, 2).scaled or places.stiffened(ends[1], 2, 2, 2).scaled:
        step = "distribution-factors" if places.book.distributions else "slope-deflection-equations"
        words = f"the stiffness of {place.name}"
        yield _family(
            place, step, words, lambda f: together(places.stiffened(e, f, f, f) for e in ends), 0.15
        )


def _of_factors(places: Places, place: Place, one: str, other: str) -> Family:
    """The second is what the first leaves of 1."""
    size, words = places.ours.value(one), f"the distribution factors at {place.where}"
    return _family(
        place, "distribution-factors", words, lambda f: Change({one: f * size, other: 1 - f * size})
    )


def families(places: Places) -> Iterator[Family]:
    for rule in places.book.rules.values():
        if rule.kind not in _NO_RESULTS:
            yield from _of_rule(places, rule)
    for member in places.problem.members:
        yield from _of_member(places, places.member(member.key))
    for table in places.book.distributions[:1]:
        for joint in dict.fromkeys(column.joint for column in table.columns):
            if len(own := [c.factor for c in table.columns if c.joint == joint and c.factor]) == 2:
                yield _of_factors(places, places.named(joint), *own)
