"""Slips in a moment distribution table."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

import numpy

from handcalc.trace.text import counted
from handcalc.tutor.marking.model import Floats
from handcalc.tutor.marking.replay import Attempt, Ends, Replay
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip, on_ends

CARRY = Mistake("carry-over", "the carry-overs", ("distribution",))
BALANCE = Mistake("balance-sign", "the signs of the balancing moments", ("distribution",))
EARLY = Mistake("stopped-early", "how many cycles are needed", ("distribution",))


def _scale_carries(sources: Sequence[int], factor: float, ends: Ends) -> None:
    ends.far[[source ^ 1 for source in sources]] *= factor


def _carry_to_simple(sources: Sequence[int], ends: Ends) -> None:
    for source in sources:
        ends.far[source ^ 1] = ends.near[source] / 2


def carry_over(places: Places) -> Iterator[Slip]:
    why = "Half of each balancing moment is carried to a locked far end, with the same sign."
    for factor, word in ((0.0, "left out"), (-1, "reversed"), (2, "not halved")):
        for path in ("simple", "overhang"):
            make = on_ends(_scale_carries, range(len(places.model.ends)), factor)
            yield CARRY.at(EVERYWHERE, f"the carry-overs {word}", why, make, 1.05, path)
        for index, end in places.ends("simple", "held"):
            place = places.member(end)
            made = f"the carry-over from {end.near} to {end.far} {word}"
            yield CARRY.at(place, made, why, on_ends(_scale_carries, [index], factor), 1.0, "simple")
            if index % 2 == 0:
                make = on_ends(_scale_carries, [index, index + 1], factor)
                yield CARRY.at(place, f"the carry-overs in {place.name} {word}", why, make, 1.1, "simple")
    why = "With 3EI/L, the simple end keeps its known moment and takes no carry-over."
    simple = dict(places.ends("simple", "simple"))
    for index, end in simple.items():
        made = f"a carry-over to the simple end {end.far}"
        yield CARRY.at(places.member(end), made, why, on_ends(_carry_to_simple, [index]), 1.0, "simple")
    if len(simple) > 1:
        make = on_ends(_carry_to_simple, list(simple))
        yield CARRY.at(EVERYWHERE, "carry-overs to the simple ends", why, make, 1.1, "simple")
    why = "A guided member carries over −1."
    words = {0: "no carry-over", -0.5: "a carry-over of a half", -1: "a carry-over of +1"}
    for index, end in places.ends("guided", "guided"):
        for factor, word in words.items():
            make = on_ends(_scale_carries, [index], factor)
            yield CARRY.at(places.member(end), f"{word} to {end.far}", why, make, 1.2, "guided")


def _keep_sign(rows: Sequence[int], once: bool, attempt: Attempt) -> None:
    def change(matrix: Floats, loads: Floats) -> None:
        if once:
            loads[rows] *= -1
        else:
            matrix[rows, rows] *= -1

    attempt.on_equations.append(change)


def balance_sign(places: Places) -> Iterator[Slip]:
    why = "The balancing moment is the opposite of the unbalanced one, so that the joint adds up to zero."
    for path in ("simple", "guided", "overhang"):
        rows = places.free_joints(path)
        as_simple = places.model.path(path).active == places.model.path("simple").active
        if path != "simple" and as_simple:
            continue
        groups = [(rows, EVERYWHERE)] * (len(rows) > 1)
        groups += [([row], places.joint(places.model.unknowns[row].joint)) for row in rows]
        for (chosen, place), once in product(groups, (False, True)):
            made = (
                "the unbalanced moments shared out with their own signs"
                if len(chosen) > 1
                else f"the unbalanced moment at {place.name} shared out with its own sign"
            )
            yield BALANCE.at(place, made, why, partial(_keep_sign, chosen, once), 1.1 + 0.1 * once, path)


def _table(
    cycles: int, in_turn: bool, last_carry: str, replay: Replay, start: Floats, couples: Floats
) -> Floats:
    """`last_carry` reaches no end, only the ends that are held, or all."""
    rows = [row for row in replay.active if replay.model.unknowns[row].turns]
    turns, moments, springs = replay.turns[:, rows], start.copy(), numpy.zeros(len(rows))
    own, stiffness = turns * replay.ends.near[:, None], replay.matrix[rows, rows]
    carried = replay.per_unit[:, rows] - own
    reaches = {"none": 0, "held": ~turns.any(axis=1), "all": 1}[last_carry]
    for cycle in range(1, cycles + 1):
        for chosen in numpy.eye(len(rows)) if in_turn else numpy.ones((1, len(rows))):
            turned = chosen * (couples[rows] - turns.T @ moments - springs) / stiffness
            springs += turned * replay.spring_matrix[rows, rows]
            final = cycle == cycles and chosen[-1]
            moments += own @ turned + carried @ turned * (reaches if final else 1)
    return moments


def _stop(cycles: int, in_turn: bool, last_carry: str, attempt: Attempt) -> None:
    attempt.distributor = partial(_table, cycles, in_turn, last_carry)


def stopped_early(places: Places) -> Iterator[Slip]:
    why = "The carry-overs were still large. Go on until they are under about 1% of the moments."
    paths = {tuple(places.model.path(path).active): path for path in ("guided", "overhang", "simple")}
    for path in (path for path in paths.values() if len(places.free_joints(path)) > 1):
        for cycles, in_turn, last_carry in product((1, 2, 3, 4), (False, True), ("none", "held", "all")):
            made = f"the table stopped after {counted(cycles, 'cycle')}"
            cost = 0.95 + 0.05 * cycles + 0.2 * in_turn
            yield EARLY.at(EVERYWHERE, made, why, partial(_stop, cycles, in_turn, last_carry), cost, path)
