"""Slips in the loads themselves."""

from collections.abc import Iterator, Sequence
from functools import partial

from handcalc.model import End
from handcalc.tutor.marking.model import Floats
from handcalc.tutor.marking.replay import Attempt, Ends, Replay
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip, on_ends

OMITTED = Mistake("load-omitted", "the loads", ("fixed-end-moments", "equilibrium", "load-vector"))
OVERHANG = Mistake("overhang-moment", "the overhang's moment", ("degrees-of-freedom", "fixed-end-moments"))
COUPLE = Mistake(
    "joint-moment-sign",
    "the sign of the applied couple",
    ("equilibrium", "load-vector", "distribution", "degrees-of-freedom"),
)
UNITS = Mistake("units", "the units", ("chord-rotations", "fixed-end-moments"))


def scale_loads(loads: Sequence[int], factor: float, attempt: Attempt) -> None:
    for load in loads:
        attempt.scale_load(load, factor)


def _drop_fixed(load: int, attempt: Attempt) -> None:
    attempt.fixed[load] = 0


def _drop_forces(load: int, attempt: Attempt) -> None:
    attempt.weights[load] = 0


def omitted(places: Places) -> Iterator[Slip]:
    why = "Every load enters the working."
    for index, _, place, name in places.loads():
        yield OMITTED.at(place, f"{name} left out", why, partial(scale_loads, [index], 0))


def half_omitted(places: Places) -> Iterator[Slip]:
    why = "A load on a member gives fixed-end moments, and also forces on the member's joints."
    for index, _, place, name in places.bending_loads():
        yield OMITTED.at(place, f"no fixed-end moments for {name}", why, partial(_drop_fixed, index), 1.2)
        made = f"{name} left out of the forces on the joints"
        yield OMITTED.at(place, made, why, partial(_drop_forces, index), 1.5)


def _scale_known(end: int, factor: float, restored: float | None, attempt: Attempt) -> None:
    def restore(moments: Floats) -> None:
        moments[end] = restored

    attempt.known[end] = factor
    attempt.on_moments += [] if restored is None else [restore]


def _stiffen(end: int, stiffness: float, carried: float, ends: Ends) -> None:
    ends.near[end], ends.far[end ^ 1] = stiffness, carried * stiffness


def _not_carried(end: int, ends: Ends) -> None:
    ends.fixed[end] -= ends.fixed[end ^ 1] / 2


def _loads_beyond(places: Places, root: End) -> list[int]:
    members = [root]
    for end in members:
        members += [other for other in places.model.overhangs if other.near == end.far]
    tips = {end.far for end in members}
    sites = {*tips, *members, *(end.other for end in members)}
    return [index for index, load, _, _ in places.loads() if load.site in sites]


def overhang_moment(places: Places) -> Iterator[Slip]:
    model = places.model
    why = "An overhang's moment comes from statics alone, and the joint that carries it must balance it."
    for root in (root for root in model.overhangs if root in model.index):
        place, end = places.member(root), model.index[root]
        right = Replay(model, Attempt(model, "simple")).moments[end]
        beyond = _loads_beyond(places, root)
        for factor, word in ((0, "left out"), (-1, "reversed")):
            made = f"the moment of the overhang {place.name} {word}"
            yield OVERHANG.at(place, made, why, partial(_scale_known, end, factor, None), 0.8)
            yield OVERHANG.at(place, made, why, partial(_scale_known, end, factor, right), 0.85)
            yield OVERHANG.at(place, made, why, partial(scale_loads, beyond, factor), 0.9)
        reason = "An overhang turns freely with its joint, so its stiffness is zero."
        for count, carried in ((4, 0), (3, 0), (4, 0.5), (1, 0)):
            make = on_ends(_stiffen, end, count * model.flexural[end], carried)
            made = f"a stiffness of {count}EI/L for the overhang {place.name}".replace(" 1EI", " EI")
            yield OVERHANG.at(place, made, reason, make, 1.2, "overhang")
        reason = "Half of a simple end's known moment reaches the other end."
        for index, near in places.ends("simple", "simple"):
            if near.far == root.near:
                made = f"none of the moment of the overhang {place.name} carried to {near.near}"
                yield OVERHANG.at(place, made, reason, on_ends(_not_carried, index), 1.1, "simple")


def couple_reversed(places: Places) -> Iterator[Slip]:
    why = "The end moments at a joint add up to the applied couple, taken with the same sign as they are."
    for index, load, place, name in places.loads():
        if load.terms.couples and load.site in places.model.problem.joints:
            yield COUPLE.at(place, f"{name} reversed", why, partial(scale_loads, [index], -1), 0.75)
        elif load.terms.couples:
            reason = "Its sense sets the signs of its fixed-end moments."
            yield COUPLE.at(place, f"{name} reversed", reason, partial(scale_loads, [index], -1), 1.1)


def _scale_rigidities(factor: float, attempt: Attempt) -> None:
    attempt.rigidities *= factor
    attempt.springs[: len(attempt.model.bars)] *= factor


def _scale_springs(factor: float, attempt: Attempt) -> None:
    attempt.springs[len(attempt.model.bars) :] *= factor


def _factors(places: Places, powers: Sequence[int], inches: Sequence[int]) -> Iterator[tuple[float, str]]:
    imperial = places.model.problem.units.length in ("ft", "in")
    for size in (*(10**power for power in powers), *(12**power for power in inches if imperial)):
        yield from ((float(size), f"{size} times too large"), (1 / size, f"{size} times too small"))


def units(places: Places) -> Iterator[Slip]:
    system, found = places.model.problem.units, list(places.loads())
    why = f"Put every value into {system.force} and {system.length} before using it."
    for index, load, place, name in found:
        for factor, words in _factors(places, (1, 2, 3) if load.terms.is_imposed else (1, 3), (1,)):
            yield UNITS.at(place, f"{name} {words}", why, partial(scale_loads, [index], factor), 1.35)
    for factor, words in _factors(places, (1, 2, 3, 6), (1, 2, 3)):
        make = partial(scale_loads, range(len(found)), factor)
        yield UNITS.at(EVERYWHERE, f"every result {words}", why, make, 1.45)
        make = partial(_scale_rigidities, factor)
        yield UNITS.at(EVERYWHERE, f"a rigidity that is {words}", why, make, 1.5)
        if places.model.springs:
            make = partial(_scale_springs, factor)
            yield UNITS.at(EVERYWHERE, f"a spring stiffness that is {words}", why, make, 1.55)
