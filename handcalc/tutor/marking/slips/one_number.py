"""The general explanation: one number of the working is wrong, and all else follows from it."""

from collections.abc import Callable, Iterator, Mapping

from handcalc.model.loads import Load
from handcalc.trace.rules import Rule
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.slips.change import Change, scaling, together
from handcalc.tutor.marking.slips.entry import Mistake, Place, Places, Slip

Family = Callable[[float], Slip]
"""The slip, for any factor on the right number."""

_FIXED = Mistake("one-number", "the fixed-end moments", ("fixed-end-moments",))
_FACTORS = Mistake("one-number", "the distribution factors", ("distribution-factors",))
_COST = 2.0
_WHY = "Work that again."
_NO_RESULTS = ("checks", "compatibility-check", "diagrams", "accuracy")
_IN_THE_GAPS = "primary"
"""A wrong force of the primary structure shows only as a wrong gap."""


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


def _of_load(places: Places, load: Load, place: Place, name: str) -> Family:
    words = f"the size of {name}"
    return _family(place, "fixed-end-moments", words, lambda f: places.scaled_loads([load], f), 0.25)


def as_written(places: Places, wrong: Mapping[Quantity, float]) -> Iterator[Slip]:
    """The student's own fixed-end moments for one member, or else their factors at one joint."""
    if own := {quantity: value for quantity, value in wrong.items() if quantity.kind == "fixed"}:
        sites, mistake = {places.member(quantity.end) for quantity in own}, _FIXED
        why = "Check the formula, the span, and each load's size and position."
    else:
        own = {quantity: value for quantity, value in wrong.items() if quantity.kind == "share"}
        sites, mistake = {places.joint(quantity.near) for quantity in own}, _FACTORS
        why = "Each factor is its end's stiffness over the sum of those at the joint."
    if len(sites) == 1 and not any(quantity.kind == "stiffness" for quantity in wrong):
        [place] = sites
        made = f"a slip in {mistake.step} for {place.name}"
        yield mistake.at(place, made, why, Change(places.reworked.replacements(own)), _COST)


def families(places: Places, shows_forces: bool) -> Iterator[Family]:
    """Without forces, a miscopied load cannot be told from a slip in its fixed-end moments."""
    if shows_forces and places.ideal and places.knows_loads:
        yield from (_of_load(places, *each) for each in places.loads())
    for rule in places.book.rules.values():
        if rule.kind not in (*_NO_RESULTS, _IN_THE_GAPS):
            yield from _of_rule(places, rule)
    for member in places.problem.members:
        yield from _of_member(places, places.member(member.key))
    for table in places.book.distributions[:1]:
        for joint in dict.fromkeys(column.joint for column in table.columns):
            if len(own := [c.factor for c in table.columns if c.joint == joint and c.factor]) == 2:
                yield _of_factors(places, places.named(joint), *own)
