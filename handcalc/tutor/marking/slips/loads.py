"""Slips in the loads themselves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from handcalc.mechanics.shortcuts.overhangs import cut_overhangs
from handcalc.model import End
from handcalc.model.loads import Load, MemberLoad
from handcalc.steps.method import Stage
from handcalc.tutor.marking.slips.change import Change, scaling, together
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip

OMITTED = Mistake(
    "load-omitted",
    "the loads",
    ("fixed-end-moments", "equilibrium", "load-vector", "primary", "free-moments", "reactions"),
)
MISREAD = Mistake("load-misread", "the loads", ("primary", "free-moments", "reactions"))
OVERHANG = Mistake("overhang-moment", "the overhang's moment", ("degrees-of-freedom", "fixed-end-moments"))
COUPLE = Mistake(
    "joint-moment-sign",
    "the sign of the applied couple",
    ("equilibrium", "load-vector", "distribution", "degrees-of-freedom"),
)
UNITS = Mistake("units", "the units", ("chord-rotations", "fixed-end-moments"))


def omitted(places: Places) -> Iterator[Slip]:
    for load, place, name in places.loads():
        yield OMITTED.at(
            place, f"{name} left out", "Every load enters the working.", places.scaled_loads([load], 0)
        )


def misread(places: Places) -> Iterator[Slip]:
    """In a method that has fixed-end moments, these are slips in those."""
    problem = places.problem
    if Stage.FIXED_END_MOMENTS in places.reworked.reference.possible_methods[0].stages:
        return
    for load, place, name in (entry for entry in places.loads() if entry[0].terms.pushes):
        change = places.scaled_loads([load], -1)
        yield MISREAD.at(place, f"{name} taken the other way", "Check its sign in each sum.", change, 1.2)
        if isinstance(load, MemberLoad) and load != (
            other := load.mirrored(problem.member(load.member).length)
        ):
            loads = tuple(other if each is load else each for each in problem.loads)
            why, change = "Check which end is nearer to it.", Change(problem=replace(problem, loads=loads))
            yield MISREAD.at(place, f"{name} measured from the wrong end", why, change, 1.2)


def _loads_beyond(places: Places, root: End, roots: Sequence[End]) -> list[Load]:
    members = [root]
    for end in members:
        members += [other for other in roots if other.near == end.far]
    sites = {*(end.far for end in members), *members, *(end.other for end in members)}
    return [load for load in places.problem.loads if load.site in sites]


def overhang_moment(places: Places) -> Iterator[Slip]:
    why = "An overhang's moment comes from statics alone, and the joint that carries it must balance it."
    roots = [overhang.root for overhang in cut_overhangs(places.problem)[1]]
    for root in roots if any(name.startswith("FEM") for name in places.book.rules) else ():
        place, name = places.member(root), places.name("M", root)
        for factor, word in ((0, "left out"), (-1, "reversed")):
            made = f"the moment of the overhang {place.name} {word}"
            if places.ideal and places.ideal.overhangs and name in places.book.rules:
                change, right = scaling(places.terms(name), factor), Change({name: places.ours.value(name)})
                yield OVERHANG.at(place, made, why, change, 0.8)
                kept = {places.name("M", end): 0.0 for end in places.problem.ends_at(root.near)}
                held = change.reworking(places.book)
                right += Change({each: held.value(each) for each in kept if each != name})
                yield OVERHANG.at(place, made, why, change + Change(afterwards=right), 0.85)
            yield OVERHANG.at(
                place, made, why, places.scaled_loads(_loads_beyond(places, root, roots), factor), 0.9
            )
        for end in (end for end in places.analysed_ends("simple") if end.far == root.near):
            made = f"none of the moment of the overhang {place.name} carried to {end.near}"
            change = scaling(places.terms(places.name("FEM", end, 1), "end-moment"), 0)
            yield OVERHANG.at(
                place, made, "Half of a simple end's known moment reaches the other end.", change, 1.1
            )


def couple_reversed(places: Places) -> Iterator[Slip]:
    at_joint = (
        "The end moments at a joint add up to the applied couple, taken with the same sign as they are."
    )
    for load, place, name in places.loads():
        if load.terms.couples:
            why = at_joint if places.equations("joint") else "Take it with the same sign as other moments."
            why, cost = ("Check which way it turns.", 1.1) if isinstance(load.site, End) else (why, 0.75)
            yield COUPLE.at(place, f"{name} reversed", why, places.scaled_loads([load], -1), cost)


def _factors(places: Places, powers: Sequence[int], inches: Sequence[int]) -> Iterator[tuple[float, str]]:
    imperial = places.problem.units.length in ("ft", "in")
    for size in (*(10**power for power in powers), *(12**power for power in inches if imperial)):
        yield from ((float(size), f"{size} times too large"), (1 / size, f"{size} times too small"))


def units(places: Places) -> Iterator[Slip]:
    system, ends = places.problem.units, places.ends.values()
    why = f"Put every value into {system.force} and {system.length} before using it."
    for load, place, name in places.loads():
        for factor, words in _factors(places, (1, 2, 3) if load.terms.is_imposed else (1, 3), (1,)):
            yield UNITS.at(place, f"{name} {words}", why, places.scaled_loads([load], factor), 1.35)
    springs = [at for name in places.book.rules for at in places.terms(name, "spring")]
    for factor, words in _factors(places, (1, 2, 3, 6), (1, 2, 3)):
        change = places.scaled_loads(list(places.problem.loads), factor)
        yield UNITS.at(EVERYWHERE, f"every result {words}", why, change, 1.45)
        change = together(places.stiffened(end, factor, factor, factor) for end in ends)
        yield UNITS.at(EVERYWHERE, f"a rigidity that is {words}", why, change, 1.5)
        yield UNITS.at(EVERYWHERE, f"a spring stiffness that is {words}", why, scaling(springs, factor), 1.55)
