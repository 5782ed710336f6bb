"""Slips in a moment distribution table."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import combinations, product

from handcalc.trace.forms import Form
from handcalc.trace.reworking import Table
from handcalc.trace.rules import Column
from handcalc.trace.text import counted
from handcalc.tutor.marking.slips.change import Change, scaling, together
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Place, Places, Slip

CARRY = Mistake("carry-over", "the carry-overs", ("distribution",))
BALANCE = Mistake("balance-sign", "the signs of the balancing moments", ("distribution",))
EARLY = Mistake("stopped-early", "how many cycles are needed", ("distribution",))
OWN = Mistake("own-fem-distributed", "the first balance", ("distribution",))
ADDED = Mistake("unbalance-added", "the totals", ("distribution",))
FACTORS = Mistake("factors-exchanged", "the distribution factors", ("distribution-factors",))

_MANY_CYCLES = 14


def _joints(places: Places) -> dict[str, list[Column]]:
    """The columns that take a share, by the group that is balanced."""
    joints: dict[str, list[Column]] = {}
    for column in (column for table in places.book.distributions[:1] for column in table.columns):
        if column.factor:
            joints.setdefault(column.group, []).append(column)
    return joints


def _groups(places: Places) -> Iterator[tuple[list[str], Place]]:
    """Each joint alone, and then all of them."""
    joints = _joints(places)
    yield from (([group], places.named(columns[0].joint)) for group, columns in joints.items())
    if len(joints) > 1:
        yield list(joints), EVERYWHERE


def _at(place: Place) -> str:
    return "at every joint" if place is EVERYWHERE else f"at {place.name}"


def carry_over(places: Places) -> Iterator[Slip]:
    if not places.book.distributions:
        return
    why, held = (
        "Half of each balancing moment is carried to a locked far end, with the same sign.",
        places.analysed_ends("held"),
    )
    for factor, word in ((0.0, "left out"), (-1, "reversed"), (2, "not halved")):
        changes = {end: places.stiffened(end, 1, factor, 1) for end in held}
        yield CARRY.at(EVERYWHERE, f"the carry-overs {word}", why, together(changes.values()), 1.05)
        for end, change in changes.items():
            place = places.member(end)
            yield CARRY.at(place, f"the carry-over from {end.near} to {end.far} {word}", why, change)
            if end == places.problem.member(end).key:
                yield CARRY.at(
                    place, f"the carry-overs in {place.name} {word}", why, change + changes[end.other], 1.1
                )
    why = "With 3EI/L, the simple end keeps its known moment and takes no carry-over."
    changes = {end: _carried_to_simple(places, str(end)) for end in places.analysed_ends("simple")}
    for end, change in changes.items():
        yield CARRY.at(
            places.member(end), f"a carry-over to the simple end {end.far}", why, Change(afterwards=change)
        )
    if len(changes) > 1:
        change = Change(afterwards=together(changes.values()))
        yield CARRY.at(EVERYWHERE, "carry-overs to the simple ends", why, change, 1.1)
    words = {0: "no carry-over", -0.5: "a carry-over of a half", -1: "a carry-over of +1"}
    for end, (factor, word) in product(places.analysed_ends("guided"), words.items()):
        change = places.stiffened(end, 1, factor, 1)
        yield CARRY.at(
            places.member(end), f"{word} to {end.far}", "A guided member carries over −1.", change, 1.2
        )


def _carried_to_simple(places: Places, end: str) -> Change:
    start = next((c.start for c in places.book.distributions[0].columns if c.end == end), None)
    near, far = (places.name("M", each) for each in (places.ends[end], places.ends[end].other))
    if start is None or far not in places.book.rules:
        return Change()
    return Change({far: Form({near: 0.5}, places.ours.value(far) - places.ours.value(start) / 2)})


def _balanced(
    table: Table,
    *,
    cycles: int = _MANY_CYCLES,
    in_turn: bool = False,
    last_carry: str = "held",
    kept_sign: Collection[str] = (),
    own_moments: Collection[str] = (),
    faulty_cycles: int = _MANY_CYCLES,
    released: Sequence[float] = (),
) -> list[float]:
    """Each balance is of what has come since the one before, as on paper.

    `last_carry` reaches no end, only the ends that are held, or all. In the first `faulty_cycles`, the
    joints in `kept_sign` do not reverse what they share, and those in `own_moments` do not add it up.
    `released` is the part of each start that comes only with the first carry-overs, from a simple end.
    """
    totals, fresh, joints = list(table.starts), list(table.starts), table.joints
    late = released if table.case in ("", "held") else ()
    for index, moment in enumerate(late):
        fresh[index] -= moment
    rounds = [[group] for group in joints] if in_turn else [list(joints)]
    for cycle, groups in product(range(cycles), rounds):
        faulty, shares = cycle < faulty_cycles, {}
        for group in groups:
            unbalance, sign = sum(fresh[i] for i in joints[group]), 1 if faulty and group in kept_sign else -1
            for index in joints[group]:
                shared = fresh[index] if faulty and group in own_moments else unbalance
                shares[index], fresh[index] = sign * table.factors[index] * shared, 0.0
        reach = last_carry if cycle == cycles - 1 and groups is rounds[-1] else "all"
        for index, share in shares.items():
            totals[index] += share
            far = table.columns[index].far
            if far is not None and (
                reach == "all" or (reach == "held" and table.columns[far].group not in joints)
            ):
                totals[far] += share * table.carries[index]
                fresh[far] += share * table.carries[index]
        for index, moment in enumerate(late) if cycle == 0 and groups is rounds[-1] else ():
            fresh[index] += moment
    return totals


def balancing(places: Places) -> Iterator[Slip]:
    for (groups, place), cycles in product(_groups(places), (_MANY_CYCLES, 1)):
        why = "The balancing moment is the opposite of the unbalanced one, so that the joint adds up to zero."
        made = f"the unbalanced moment {_at(place)} shared out with its own sign"
        change = Change(procedure=partial(_balanced, kept_sign=groups, faulty_cycles=cycles))
        yield BALANCE.at(place, made, why, change, 1.1 + 0.1 * (cycles == 1))
        why = "The moments at a joint are added up first, and each factor takes its share of that sum."
        made = f"each factor {_at(place)} applied to its own end's moment"
        change = Change(procedure=partial(_balanced, own_moments=groups, faulty_cycles=cycles))
        yield OWN.at(place, made, why, change, 1.2)


def _with_unbalances(groups: Collection[str], chosen: slice, once: bool, table: Table) -> Sequence[float]:
    totals = table.converged()
    added = list(totals)
    for indices in (indices for group, indices in table.joints.items() if group in groups):
        unbalance = sum(table.starts[index] for index in indices)
        for index, column in enumerate(table.columns) if not once else ():
            if column.far in indices and column.factor and table.carries[index]:
                unbalance += _balanced_at(table, totals, index) * table.carries[index]
        for index in [index for index in indices if table.columns[index].kind == "end"][chosen]:
            added[index] += unbalance
    return added


def _balanced_at(table: Table, totals: Sequence[float], index: int) -> float:
    """All the balancing moments of one column, from what it and its far end have gained."""
    far = table.columns[index].far
    assert far is not None
    here, there = (totals[each] - table.starts[each] for each in (index, far))
    if abs(divisor := 1 - table.carries[index] * table.carries[far]) < 1e-9:
        return here
    return (here - table.carries[far] * there) / divisor


def unbalance_added(places: Places) -> Iterator[Slip]:
    why = (
        "The unbalance is a note on the way. A total has the fixed-end, balancing and carried moments alone."
    )
    columns = (slice(None), slice(1), slice(-1, None))
    for (groups, place), chosen, once in product(_groups(places), columns, (True, False)):
        change = Change(procedure=partial(_with_unbalances, groups, chosen, once))
        yield ADDED.at(place, f"the unbalanced moment {_at(place)} added into the totals", why, change, 1.35)


def factors_exchanged(places: Places) -> Iterator[Slip]:
    why = "Each end takes the share that its own stiffness gives it: the stiffer member takes more."
    changes = []
    for columns in _joints(places).values():
        for one, other in combinations(columns, 2):
            first, second = places.ours.value(one.factor), places.ours.value(other.factor)
            if first and second:
                change = scaling(places.terms(one.factor), second / first)
                changes.append(change + scaling(places.terms(other.factor), first / second))
                made = f"the factors of {one.label} and {other.label} exchanged"
                yield FACTORS.at(places.named(one.joint), made, why, changes[-1], 1.15)
    if len(changes) > 1:
        yield FACTORS.at(EVERYWHERE, "the factors exchanged at every joint", why, together(changes), 1.3)


def _released(places: Places) -> list[float]:
    """What the modified fixed-end moments add to the plain ones."""
    ends = (places.ends.get(column.end) for column in places.book.distributions[0].columns)
    terms = (places.terms(places.name("FEM", end, 1), "carried", "end-moment") if end else [] for end in ends)
    return [sum(map(places.size, own)) for own in terms]


def stopped_early(places: Places) -> Iterator[Slip]:
    if not _joints(places):
        return
    why = "The carry-overs were still large. Go on until they are under about 1% of the moments."
    released = _released(places)
    starts: list[list[float]] = [[]] * (len(_joints(places)) > 1) + [released] * any(released)
    for cycles, in_turn, last_carry, late in product(
        (1, 2, 3, 4), (False, True), ("none", "held", "all"), starts
    ):
        if late and (in_turn or (cycles, last_carry) in ((1, "none"), (1, "held"))):
            continue
        table = partial(_balanced, cycles=cycles, in_turn=in_turn, last_carry=last_carry, released=late)
        made = f"the table stopped after {counted(cycles, 'cycle')}"
        yield EARLY.at(EVERYWHERE, made, why, Change(procedure=table), 0.95 + 0.05 * cycles + 0.2 * in_turn)
