"""Slips in the fixed-end moments."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from handcalc.model import End
from handcalc.model.loads import MemberLoad
from handcalc.tutor.marking.quantities import STAGE, Quantity
from handcalc.tutor.marking.slips.change import Change, TermAt, scaling, together
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Place, Places, Slip
from handcalc.tutor.marking.slips.loads import OMITTED

SIGN, FORMULA, SWAPPED, NOT_MODIFIED, WRONG_MEMBER = (
    Mistake(f"fem-{name}", "the fixed-end moments", ("fixed-end-moments",))
    for name in ("sign", "formula", "swapped", "not-modified", "wrong-member")
)
NOT_ADDED = Mistake("fem-not-added", "the end moments", ("end-moments", "element-forces", "distribution"))


class _Entry(NamedTuple):
    """One load's fixed-end moments, at its member's start and then at its other end."""

    load: MemberLoad
    place: Place
    name: str
    terms: tuple[list[TermAt], list[TermAt]]
    sizes: tuple[float, float]

    def scaled(self, first: float, last: float) -> Change:
        return scaling(self.terms[0], first) + scaling(self.terms[1], last)

    def set_to(self, first: float, last: float) -> Change:
        return self.scaled(first / (self.sizes[0] or 1), last / (self.sizes[1] or 1))


def _entries(places: Places) -> list[_Entry]:
    entries, rules = [], places.book.rules
    for load, terms in places.load_terms.items():
        if isinstance(load, MemberLoad) and str(load.member) in places.ends:
            own = [at for at in terms if at[0].startswith("FEM") and rules[at[0]].kind != "displacements"]
            ends = (load.member, load.member.other)
            first, last = ([at for at in own if rules[at[0]].end == str(end)] for end in ends)
            sizes = sum(map(places.size, first)), sum(map(places.size, last))
            if any(sizes):
                entries.append(_Entry(load, *places.of_load(load), (first, last), sizes))
    return entries


def wrong_sign(places: Places) -> Iterator[Slip]:
    entries = _entries(places)
    why = "A downward load needs an anticlockwise moment at the left end, and a clockwise one at the right."
    groups = [([entry], entry.name) for entry in entries]
    for place in dict.fromkeys(entry.place for entry in entries):
        if len(own := [entry for entry in entries if entry.place == place]) > 1:
            groups.append((own, place.name))
    for own, name in groups:
        load, place, made = own[0].load, own[0].place, f"the fixed-end moments of {name}"
        reason = why if load.terms.pushes else "Each must hold its end against the way it would turn."
        yield SIGN.at(place, f"{made} reversed", reason, together(entry.scaled(-1, -1) for entry in own))
        for joint, signs in zip(load.member, ((-1, 1), (1, -1)), strict=True):
            change = together(entry.scaled(*signs) for entry in own)
            yield SIGN.at(place, f"the wrong sign at {joint} in {made}", reason, change, 1.25)
        if len(own) == 1:
            yield SIGN.at(place, f"{name} turned the other way", reason, places.scaled_loads([load], -1), 1.3)
    reason = f"{why} Check which sense you took as positive."
    for signs in ((-1, -1), (-1, 1), (1, -1)) if entries else ():
        made = "one sign for both ends" if 1 in signs else "every fixed-end moment reversed"
        yield SIGN.at(EVERYWHERE, made, reason, together(entry.scaled(*signs) for entry in entries), 1.6)
    for end in places.analysed_ends("simple"):
        change = scaling(places.terms(places.name("FEM", end, 1)), -1)
        yield SIGN.at(
            places.member(end), f"the modified fixed-end moment at {end.near} reversed", why, change, 1.5
        )


class _Misuse(NamedTuple):
    used: str
    right: str
    change: float | tuple[float, float]
    """A factor on the right moments, or the moments themselves."""
    misreads_load: bool = False


def _formulas(places: Places, entry: _Entry) -> Iterator[_Misuse]:
    problem, load, (near, far) = places.problem, entry.load, entry.sizes
    estimate = problem.estimate
    length = estimate(problem.member(load.member).length)
    for _, at in load.terms.forces:
        a, b = estimate(at), length - estimate(at)
        simple, right = near - far, "PL/8" if abs(a - b) < 1e-9 * length else "Pab²/L² and Pa²b/L²"
        whole = simple * length**2 / (a * b or 1)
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
            across = estimate(load.terms.direction.dot(problem.along(load.member).turned_left()))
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
    alike: dict[tuple[str, str], list[Change]] = defaultdict(list)
    for entry in _entries(places):
        for rank, (used, right, size, misreads_load) in enumerate(_formulas(places, entry)):
            made, why = f"{used} for {entry.name}", f"With both ends held it is {right}."
            change = entry.set_to(*size) if isinstance(size, tuple) else entry.scaled(size, size)
            yield FORMULA.at(entry.place, made, why, change, 1.1 + 0.05 * rank)
            alike[used, why].append(change)
            if rank == 0 or misreads_load:
                factor = size[0] / (entry.sizes[0] or 1) if isinstance(size, tuple) else size
                change = places.scaled_loads([entry.load], factor)
                yield FORMULA.at(entry.place, made, why, change, 1.4 + 0.05 * rank)
    for (used, why), changes in alike.items():
        if len(changes) > 1:
            yield FORMULA.at(EVERYWHERE, f"{used} on every span", why, together(changes), 1.7)


def swapped(places: Places) -> Iterator[Slip]:
    problem = places.problem
    for entry in _entries(places):
        load, (first, last) = entry.load, entry.sizes
        sign = 1 if load.terms.couples else -1
        if load.terms.is_imposed or abs(first - sign * last) <= 1e-9 * abs(first):
            continue
        made = f"{entry.name} measured from the wrong end"
        why = "The larger fixed-end moment is at the end that is nearer to the load."
        if load.terms.couples:
            why = "In the formula, a is measured from the end whose moment is wanted."
        yield SWAPPED.at(entry.place, made, why, entry.set_to(sign * last, sign * first))
        mirrored = load.mirrored(problem.member(load.member).length)
        loads = tuple(mirrored if other == load else other for other in problem.loads)
        change = Change(problem=replace(problem, loads=loads), only_if=partial(_shows_forces, places))
        yield SWAPPED.at(entry.place, made, why, change, 1.2)


def _shows_forces(places: Places, theirs: Mapping[Quantity, float]) -> bool:
    """Where a load lies matters, beyond its fixed-end moments, only to forces and to joints that move."""
    moves = any(not unknown.turns for unknown in places.ideal.kinematics.unknowns) if places.ideal else True
    return moves or any(quantity.stage > STAGE["moment"] for quantity in theirs)


def half_omitted(places: Places) -> Iterator[Slip]:
    why = "A load on a member gives fixed-end moments, and also forces on the member's joints."
    for entry in _entries(places):
        yield OMITTED.at(entry.place, f"no fixed-end moments for {entry.name}", why, entry.scaled(0, 0), 1.2)
        others = (at for at in places.load_terms[entry.load] if not at[0].startswith("FEM"))
        made = f"{entry.name} left out of the forces on the joints"
        yield OMITTED.at(entry.place, made, why, scaling(others, 0), 1.5)


def wrong_member(places: Places) -> Iterator[Slip]:
    why = "A load gives fixed-end moments to the member that it acts on, and to no other."
    loaded = {entry.load.member for entry in _entries(places)}
    keys = [member.key for member in places.problem.members]

    def given(to: End, of: End) -> Change:
        pairs = ((to, of), (to.other, of.other))
        return Change({places.name("FEM", a): places.ours.value(places.name("FEM", b)) for a, b in pairs})

    for one, other in combinations((key for key in keys if places.name("FEM", key) in places.book.rules), 2):
        for source, target in ((one, other), (other, one)) if {*one} & {*other} else ():
            if source in loaded:
                place, name = places.member(source), places.member(target).name
                made = f"the fixed-end moments of {place.name} and {name} exchanged"
                yield WRONG_MEMBER.at(place, made, why, given(target, source) + given(source, target), 1.3)
                made = f"the fixed-end moments of {place.name} used for {name} too"
                yield WRONG_MEMBER.at(places.member(target), made, why, given(target, source), 1.45)


def not_modified(places: Places) -> Iterator[Slip]:
    why = "With 3EI/L, half of the simple end's fixed-end moment is first taken from this one."
    simple = places.analysed_ends("simple")
    groups = [([end], places.member(end)) for end in simple] + [(simple, EVERYWHERE)] * (len(simple) > 1)
    for ends, place in groups:
        made, names = (
            f"3EI/L and the fixed-fixed moment in {place.name}",
            [places.name("FEM", e, 1) for e in ends],
        )
        carried = scaling((at for name in names for at in places.terms(name, "carried")), 0)
        known = scaling((at for name in names for at in places.terms(name, "end-moment")), 0)
        yield NOT_MODIFIED.at(place, made, why, carried, 0.85 + 0.1 * len(ends))
        yield NOT_MODIFIED.at(place, made, why, carried + known, 0.9 + 0.1 * len(ends))
    why = "With EI/L, the fixed-end moments are those of a member whose end can slide."
    for end in places.analysed_ends("guided"):
        plain = {places.name("FEM", each, 1): places.name("FEM", each) for each in (end, end.other)}
        if end == places.problem.member(end).key and {*plain, *plain.values()} <= places.book.rules.keys():
            place, change = places.member(end), Change({a: places.ours.value(b) for a, b in plain.items()})
            yield NOT_MODIFIED.at(
                place, f"EI/L and the fixed-fixed moments in {place.name}", why, change, 1.2
            )


def not_added_back(places: Places) -> Iterator[Slip]:
    why = "An end moment is the fixed-end moment plus what the joints' movements cause."
    changes: dict[Place, Change] = defaultdict(Change)
    for end in places.ends.values():
        changes[places.member(end)] += scaling(places.terms(places.name("M", end), "fixed-end"), 0)
    for table in places.book.distributions[:1]:
        for column in (column for column in table.columns if column.total and column.end in places.ends):
            assert column.total
            added = places.ours.value(column.total.name) - places.ours.value(column.start)
            changes[places.named(column.end)] += Change({column.total.name: added})
    for place, change in (*changes.items(), (EVERYWHERE, together(changes.values()))):
        made = f"the fixed-end moments left out of the end moments of {place.name}"
        yield NOT_ADDED.at(place, made, why, Change(afterwards=change), 1.2 if place is EVERYWHERE else 1.15)
