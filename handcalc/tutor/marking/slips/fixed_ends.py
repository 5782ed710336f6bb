"""Slips in the fixed-end moments."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from handcalc.model.loads import MemberLoad
from handcalc.tutor.marking.model import Effect
from handcalc.tutor.marking.replay import Attempt, Ends
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip, on_ends
from handcalc.tutor.marking.slips.loads import scale_loads

SIGN, FORMULA, SWAPPED, NOT_MODIFIED = (
    Mistake(f"fem-{name}", "the fixed-end moments", ("fixed-end-moments",))
    for name in ("sign", "formula", "swapped", "not-modified")
)


def _scale(loads: Sequence[int], ends: Sequence[int], factor: float, attempt: Attempt) -> None:
    for load in loads:
        attempt.fixed[load, ends] *= factor


def _set(load: int, start: int, moments: tuple[float, float], attempt: Attempt) -> None:
    attempt.fixed[load, [start, start + 1]] = moments


def _scale_modified(ends: Sequence[int], factor: float, equations: Ends) -> None:
    equations.fixed[ends] *= factor


def wrong_sign(places: Places) -> Iterator[Slip]:
    model, found = places.model, list(places.bending_loads())
    why = "A downward load needs an anticlockwise moment at the left end, and a clockwise one at the right."
    groups = [([index], load, place, name) for index, load, place, name in found]
    for key in dict.fromkeys(load.member for _, load, _, _ in found):
        if len(own := [entry for entry in found if entry[1].member == key]) > 1:
            groups.append(([entry[0] for entry in own], own[0][1], own[0][2], own[0][2].name))
    for loads, load, place, name in groups:
        start, made = model.index[load.member], f"the fixed-end moments of {name}"
        reason = why if load.terms.pushes else "Each must hold its end against the way it would turn."
        yield SIGN.at(place, f"{made} reversed", reason, partial(_scale, loads, [start, start + 1], -1))
        for side, joint in enumerate(load.member, start):
            make = partial(_scale, loads, [side], -1)
            yield SIGN.at(place, f"the wrong sign at {joint} in {made}", reason, make, 1.25)
        if len(loads) == 1:
            yield SIGN.at(place, f"{name} turned the other way", reason, partial(scale_loads, loads, -1), 1.3)
    everything, ends = [entry[0] for entry in found], range(len(model.ends))
    reason = f"{why} Check which sense you took as positive."
    for chosen, made in (
        (ends, "every fixed-end moment reversed"),
        (ends[::2], "one sign for both ends"),
        (ends[1::2], "one sign for both ends"),
    ):
        yield SIGN.at(EVERYWHERE, made, reason, partial(_scale, everything, list(chosen), -1), 1.6)
    for index, end in places.ends("simple", "simple"):
        made = f"the modified fixed-end moment at {end.near} reversed"
        yield SIGN.at(places.member(end), made, why, on_ends(_scale_modified, [index], -1), 1.5, "simple")


class _Misuse(NamedTuple):
    used: str
    right: str
    change: float | tuple[float, float]
    """A factor on the right moments, or the moments themselves."""
    misreads_load: bool = False


def _formulas(places: Places, index: int, load: MemberLoad) -> Iterator[_Misuse]:
    model, estimate = places.model, places.model.problem.estimate
    length, start = estimate(model.problem.member(load.member).length), model.index[load.member]
    near, far = model.effects[index].fixed[[start, start + 1]]
    for _, at in load.terms.forces:
        a, b = estimate(at), length - estimate(at)
        simple, right = near - far, "PL/8" if abs(a - b) < 1e-9 * length else "Pab²/L² and Pa²b/L²"
        whole = simple * length**2 / (a * b)
        for used, size in (
            ("PL/4", whole / 4),
            ("PL/8", whole / 8),
            ("PL/12", whole / 12),
            ("Pab/L", simple),
            ("3PL/16", 3 * whole / 16),
        ):
            yield _Misuse(used, right, (size, -size))
        yield _Misuse("L in place of L²", right, length)
        yield _Misuse("twice the formula", right, 2.0)
    for profile in (profile for profile in load.terms.profiles if profile.is_straight):
        reach = estimate(profile.stop - profile.start)
        first, last = estimate(profile.at(profile.start)), estimate(profile.at(profile.stop))
        if abs(reach - length) > 1e-9 * length:
            right = "less, since the load covers only part of the span"
            across = estimate(load.terms.direction.dot(model.problem.along(load.member).turned_left()))
            size = -across * max(first, last, key=abs) * length**2 / 12
            yield _Misuse("wL²/12", right, (size, -size))
        elif first == last:
            right = "wL²/12"
            yield from (_Misuse(f"wL²/{n}", right, 12 / n) for n in (8, 2, 10, 16, 24))
            yield _Misuse("wL/12", right, 1 / length)
        else:
            right, size = "wL²/20 at a triangle's high end and wL²/30 at its low end", (near - far) / 2
            yield _Misuse("the mean load in wL²/12", right, (size, -size))
            size *= 2 * max(first, last, key=abs) / (first + last or 1)
            yield from (_Misuse(f"wL²/{n}", right, (size * 12 / n, -size * 12 / n)) for n in (12, 20, 30))
        yield _Misuse("the total load in place of its intensity", right, reach, misreads_load=True)


def wrong_formula(places: Places) -> Iterator[Slip]:
    alike: dict[tuple[str, str], list[Slip]] = {}
    for index, load, place, name in places.bending_loads():
        start = places.model.index[load.member]
        for rank, (used, right, change, misreads_load) in enumerate(_formulas(places, index, load)):
            made, why, cost = f"{used} for {name}", f"With both ends held it is {right}.", 1.1 + 0.05 * rank
            if isinstance(change, tuple):
                make = partial(_set, index, start, change)
                factor = change[0] / (places.model.effects[index].fixed[start] or 1)
            else:
                make = partial(_scale, [index], [start, start + 1], change)
                factor = change
            slip = FORMULA.at(place, made, why, make, cost)
            yield slip
            alike.setdefault((used, why), []).append(slip)
            if rank == 0 or misreads_load:
                yield FORMULA.at(place, made, why, partial(scale_loads, [index], factor), cost + 0.3)
    for (used, why), slips in alike.items():
        if len(slips) > 1:
            yield FORMULA.at(EVERYWHERE, f"{used} on every span", why, partial(_make_each, slips), 1.7)


def _make_each(slips: list[Slip], attempt: Attempt) -> None:
    for slip in slips:
        slip.make(attempt)


def swapped(places: Places) -> Iterator[Slip]:
    model = places.model
    for index, load, place, name in places.bending_loads():
        if load.terms.is_imposed:
            continue
        mirrored = load.mirrored(model.problem.member(load.member).length)
        if mirrored != load:
            made = f"{name} measured from the wrong end"
            why = "The larger fixed-end moment is at the end that is nearer to the load."
            if load.terms.couples:
                why = "In the formula, a is measured from the end whose moment is wanted."
            effect = model.effect_of(mirrored)
            start = model.index[load.member]
            moments = partial(_set, index, start, (effect.fixed[start], effect.fixed[start + 1]))

            def moved(attempt: Attempt, index: int = index, effect: Effect = effect) -> None:
                attempt.effects[index], attempt.fixed[index] = effect, effect.fixed

            yield SWAPPED.at(place, made, why, moments)
            yield SWAPPED.at(place, made, why, moved, 1.2)


def _unmodify(ends: Sequence[int], keeps_carry: bool, attempt: Attempt) -> None:
    def change(equations: Ends) -> None:
        for end in ends:
            equations.fixed[end] = attempt.fixed[:, end].sum() + keeps_carry * equations.fixed[end ^ 1] / 2

    attempt.on_ends.append(change)


def not_modified(places: Places) -> Iterator[Slip]:
    why = "With 3EI/L, half of the simple end's fixed-end moment is first taken from this one."
    simple = list(places.ends("simple", "simple"))
    groups = [([index], places.member(end)) for index, end in simple]
    groups += [([index for index, _ in simple], EVERYWHERE)] * (len(simple) > 1)
    for ends, place in groups:
        for keeps_carry in (True, False):
            made = f"3EI/L and the fixed-fixed moment in {place.name}"
            cost = 0.9 + 0.1 * len(ends) - 0.05 * keeps_carry
            yield NOT_MODIFIED.at(place, made, why, partial(_unmodify, ends, keeps_carry), cost, "simple")
    why = "With EI/L, the fixed-end moments are those of a member whose end can slide."
    for index, end in places.ends("guided", "guided"):
        if index % 2 == 0:
            place = places.member(end)
            made = f"EI/L and the fixed-fixed moments in {place.name}"
            make = partial(_unmodify, [index, index + 1], False)
            yield NOT_MODIFIED.at(place, made, why, make, 1.2, "guided")
