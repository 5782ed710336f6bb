"""Chooses the free bodies and their equations, so that each gives one unknown where that can be done."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

from handcalc.basics.records import record
from handcalc.model import End
from handcalc.steps.trusses.cuts import parts_cut_off
from handcalc.steps.trusses.truss import Balance, Body, Truss, is_nothing
from handcalc.trace.formula import Symbol


@record
class Visit:
    """One free body, and the unknowns that its balances give in turn."""

    body: Body
    finds: Mapping[Symbol, Balance]

    @property
    def balances(self) -> Sequence[Balance]:
        return list(self.finds.values())


@record
class Together:
    """Balances that must be solved simultaneously."""

    unknowns: Sequence[Symbol]
    balances: Sequence[Balance]


@record
class Mirrored:
    """Bars, each with the image whose force it has."""

    twins: Mapping[Symbol, Symbol]
    balances: Sequence[Balance] = ()


Move = Visit | Together | Mirrored


@dataclass(eq=False)
class Planner:
    truss: Truss
    known: set[Symbol]
    idle: Collection[Symbol] = ()
    """Those of the known that are zero."""
    images: Mapping[str, str] = field(default_factory=dict)

    @property
    def unknown(self) -> list[Symbol]:
        return [name for name in dict.fromkeys(p.name for p in self.truss.pulls) if name not in self.known]

    @cached_property
    def _parts(self) -> list[Body]:
        waiting = (key for key, name in self.truss.bars.items() if name not in self.known)
        return [*parts_cut_off(self.truss, waiting), Body(self.truss, frozenset(self.truss.pins))]

    def every_bar(self) -> Iterator[Move]:
        """Joint by joint. Where no joint will do, a section, and failing that simultaneous equations."""
        points, pins = self.truss.points, list(self.truss.pins.values())
        half = [self.truss.pins[j] for j, image in self.images.items() if points[j].real < points[image].real]
        last: Body | None = None
        while unknown := self.unknown:
            visit, twins = self._next_joint(half, last), self._twins()
            if not visit and twins and not self._opens_centre(twins):
                visit = self._best(self._parts, [name for name in unknown if name not in twins])
            if not visit and twins:
                self.known |= twins.keys()
                yield Mirrored(twins)
            elif visit := visit or self._next_joint(pins, last) or self._way_through(unknown):
                self.known |= visit.finds.keys()
                last = visit.body
                yield visit
            else:
                together = self._pair() or self._all_together()
                self.known |= {*together.unknowns}
                yield together

    def _way_through(self, unknown: Collection[Symbol]) -> Visit | None:
        """A section, or else a joint at which all the unknowns but one lie in a line."""
        return self._best(self._parts, unknown) or self._best(self.truss.pins.values(), unknown)

    def _opens_centre(self, twins: Collection[Symbol]) -> bool:
        """Whether these bars would leave nothing to find, or open a joint on the centre line."""
        left = {name for name in self.unknown if name not in twins}
        centre = (self.truss.pins[joint] for joint, image in self.images.items() if joint == image)
        return not left or any(0 < sum(each.name in left for each in pin.pulls) <= 2 for pin in centre)

    def _twins(self) -> dict[Symbol, Symbol]:
        twins, bars = {}, self.truss.bars
        for key, name in bars.items() if self.images else ():
            image = bars[self.truss.problem.member(End(*(self.images[joint] for joint in key))).key]
            if name not in self.known and image in self.known:
                twins[name] = image
        return twins

    def _visit(self, body: Body, wanted: Collection[Symbol]) -> Visit:
        finds: dict[Symbol, Balance] = {}
        waiting = {each.name for each in body.pulls} - self.known
        while not waiting.isdisjoint(wanted):
            lone = ((each, each.names & waiting) for each in body.balances)
            ready = [
                (each, name) for each, names in lone if len(names) == 1 for name in names if name in wanted
            ]
            if not ready:
                break
            balance, name = min(ready, key=lambda pair: pair[0].effort(self.idle))
            finds[name] = balance
            waiting.remove(name)
        return Visit(body, finds)

    def _next_joint(self, pins: Iterable[Body], last: Body | None) -> Visit | None:
        """One with two unknowns at most: without resolving on a slope, and next to the last, if it may be."""
        unknown = set(self.unknown)

        def effort(visit: Visit) -> tuple[bool, bool, int]:
            is_far = last is not None and not any(end.far in last.joints for end in visit.body.cut)
            return any(each.square_to for each in visit.balances), is_far, 0 if last else len(visit.body.cut)

        ready = (pin for pin in pins if sum(each.name in unknown for each in pin.pulls) <= 2)
        return min((v for pin in ready if (v := self._visit(pin, unknown)).finds), key=effort, default=None)

    def _best(self, bodies: Iterable[Body], wanted: Collection[Symbol]) -> Visit | None:
        """The body that gives most of what is wanted, and of the two sides of a cut the simpler."""

        def effort(visit: Visit) -> tuple[int, ...]:
            body, balances = visit.body, visit.finds.values()
            work = sum(each.effort(self.idle) for each in balances)
            forces = len(body.pulls) + len(body.loads)
            return -len(balances), len(body.cut) > 3, bool(body.pin), work, forces, len(body.joints)

        return min((v for body in bodies if (v := self._visit(body, wanted)).finds), key=effort, default=None)

    def only(self, bars: Sequence[End]) -> list[Visit] | None:
        """The sections, and any joints, that give these bars and any reactions that are still unknown.

        None if they cannot be had one at a time.
        """
        reactions = self._leading_to({each.name for each in self.truss.reactions}, [])
        visits = None if reactions is None else self._leading_to({self.truss.bars[k] for k in bars}, bars)
        return None if reactions is None or visits is None else reactions + visits

    def _leading_to(self, asked: set[Symbol], bars: Sequence[End]) -> list[Visit] | None:
        before, wanted, visits = set(self.known), set(asked), []
        pins = list(self.truss.pins.values())
        bodies = [*parts_cut_off(self.truss, bars), *pins]
        while asked - self.known:
            if visit := self._best(bodies, wanted):
                visits.append(visit)
                self.known |= visit.finds.keys()
                continue
            bodies = [*self._parts, *pins]
            if not self._best(bodies, wanted):
                if not (helpers := self._helpers(bodies, asked - self.known)):
                    return None
                wanted |= helpers
        visits = _needed(visits, asked)
        self.known = before | {name for visit in visits for name in visit.finds}
        return visits

    def _helpers(self, bodies: Iterable[Body], asked: Collection[Symbol]) -> set[Symbol]:
        """The forces that must be found first, on the easiest way to one of those asked for."""
        balances = [(each.effort(), each.names - self.known) for body in bodies for each in body.balances]
        costs: dict[Symbol, float] = {}
        needs: dict[Symbol, set[Symbol]] = {}
        while not any(name in costs for name in asked):
            ready = ((effort, names, names - costs.keys()) for effort, names in balances)
            offers = [
                (effort + 4 + sum(costs[each] for each in names - new), name.name, name, names - new)
                for effort, names, new in ready
                if len(new) == 1
                for name in new
            ]
            if not offers:
                return set()
            cost, _, name, used = min(offers, key=lambda offer: offer[:2])
            costs[name], needs[name] = cost, set(used).union(*(needs[each] for each in used))
        return needs[name]

    def _pair(self) -> Together | None:
        """Two balances that hold the same two unknowns."""
        alike: dict[frozenset[Symbol], list[Balance]] = {}
        balances = (each for body in [*self.truss.pins.values(), *self._parts] for each in body.balances)
        for each in sorted(balances, key=lambda each: each.effort(self.idle)):
            if len(names := each.names - self.known) == 2 and not (each.centre and each.centre.bars):
                alike.setdefault(names, []).append(each)
        for names, group in alike.items():
            unknowns = [name for name in self.unknown if name in names]
            for pair in combinations(group, 2):
                if len(_independent(pair, unknowns)) == 2:
                    return Together(unknowns, pair)
        return None

    def _all_together(self) -> Together:
        sums = [each for pin in self.truss.pins.values() for each in pin.sums]
        return Together(self.unknown, _independent(sums, self.unknown))


def _needed(visits: Sequence[Visit], asked: Collection[Symbol]) -> list[Visit]:
    """Without the forces that turned out to lead to none of those asked for."""
    needed, kept = set(asked), list[Visit]()
    for visit in reversed(visits):
        for name, balance in reversed(list(visit.finds.items())):
            needed |= balance.names if name in needed else set()
        if finds := {name: balance for name, balance in visit.finds.items() if name in needed}:
            kept.insert(0, Visit(visit.body, finds))
    return kept


def _independent(balances: Iterable[Balance], unknowns: Sequence[Symbol]) -> list[Balance]:
    """Those that the ones before them do not imply."""
    kept, basis = [], list[list[float]]()
    for balance in balances:
        shares = {each.name: balance.share(each) for each in balance.pulls}
        row = [shares.get(name, 0.0) for name in unknowns]
        for other in basis:
            along = math.fsum(a * b for a, b in zip(row, other, strict=True))
            row = [a - along * b for a, b in zip(row, other, strict=True)]
        if not is_nothing(size := math.hypot(*row)):
            kept.append(balance)
            basis.append([a / size for a in row])
    return kept
