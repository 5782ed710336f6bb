"""The step for one place, as far as it is the same by a unit load and by Castigliano's theorem."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import ClassVar

from handcalc.algebra import Expr, S
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import Sheet
from handcalc.steps.deflections.energy.forces import Forces, forces_under, real_forces
from handcalc.steps.deflections.energy.probes import Probe, moved_at, probes_for
from handcalc.steps.deflections.energy.products import Product
from handcalc.steps.deflections.energy.tables import Tables, write_movement
from handcalc.steps.deflections.way import Moved, Question
from handcalc.steps.primary.actions import structure_of
from handcalc.steps.primary.redundants import Primary, State, choose_redundants
from handcalc.steps.primary.rules import Strains
from handcalc.trace.rules import Rule, rule
from handcalc.trace.text import Text, listed, listed_names, text

_MOST_NAMED = 6


class EnergyWay(ABC):
    title: ClassVar[str]
    """What follows the place in a step's title."""
    tabulator: ClassVar[type[Tables]]

    def __init__(self, sheet: Sheet, primary: Primary, real: Forces) -> None:
        self.sheet, self.primary, self.real, self.tables = sheet, primary, real, self.tabulator(sheet)
        self.is_first = True

    @abstractmethod
    def products(self, probes: Sequence[Probe]) -> list[Product]: ...

    @abstractmethod
    def introduce(self, products: Sequence[Product]) -> None:
        """The theorem, with the terms that these products need."""

    @abstractmethod
    def show_loads(self, probes: Sequence[Probe], products: Sequence[Product]) -> None:
        """The probes on the structure, and the reactions."""

    @classmethod
    def answer(cls, sheet: Sheet, question: Question) -> dict[str, Moved]:
        structure = structure_of(sheet.notation)
        primary = choose_redundants(structure, question.redundants, any_number=True)
        way = cls(sheet, primary, real_forces(structure, question.results))
        places, found = {target.label: target for target in question.targets}, {}
        sheet.begin("deflection", f"Movement of {listed_names(places)}, {cls.title}")
        for label, target in places.items():
            if len(places) > 1:
                sheet.head(f"At {label}")
            found[label] = way.work(probes_for(structure, target), rounded=target.point.is_rounded)
        return {each.written: moved_at(structure, each, found[each.label]) for each in question.targets}

    def continue_on(self, sheet: Sheet) -> None:
        """What has been said is not said again."""
        self.sheet = self.tables.sheet = sheet

    def work(self, probes: Sequence[Probe], *, rounded: bool = False) -> dict[Coordinate, Expr]:
        """The movements of one place, in the step that is open."""
        held = {probe: size for probe in probes if (size := probe.held_at) is not None}
        free = [probe for probe in probes if probe not in held]
        every = self.products(free) if free else []
        used = [n for n in range(len(free)) if any(each.does_work(n) for each in every)]
        worked = [free[n] for n in used]
        working = (each for each in every if any(each.does_work(n) for n in used))
        products = [replace(each, virtual=tuple(each.virtual[n] for n in used)) for each in working]
        found = {probe.key: held.get(probe, S.Zero) for probe in probes}
        if worked:
            if self.tables.is_new(products):
                self.introduce(products)
            self.show_loads(worked, products)
            self.is_first = False
            sizes = self.tables.add_up(worked, products, rounded=rounded)
            found |= {probe.key: size for probe, size in zip(worked, sizes, strict=True)}
        self.sheet.record(self._rules, probes, found)
        self._state_the_rest(held, [probe for probe in free if probe not in worked], is_all=not worked)
        return found

    def _rules(self, probes: Sequence[Probe], found: dict[Coordinate, Expr]) -> Iterator[Rule]:
        structure = self.primary.structure
        strains = Strains(structure, self.real.state)
        for probe in probes:
            unit, size = forces_under(self.primary, probe), found[probe.key]
            within = [member for member in strains.members if member.key == probe.member]
            spans = {member: replace(unit, state=State({})).moments(member) for member in within}
            name = self.sheet.notation.valued(probe.name, size)
            yield rule(name, strains.terms(unit.state, size, spans, probe.sign))

    def _state_the_rest(self, held: dict[Probe, Expr], idle: list[Probe], *, is_all: bool) -> None:
        sheet = self.sheet.key
        for probe, size in held.items():
            if size != 0:
                write_movement(sheet, probe, size, note="with its support")
        if not is_all and sheet.notation.problem.is_beam:
            idle = [probe for probe in idle if probe.key.direction != "x"]
        said = []
        if is_all and (still := [probe.name for probe, size in held.items() if size == 0]):
            said.append(text("The support holds ", listed(still), " at zero. "))
        if idle:
            verb = (
                " is zero, since a load along it" if len(idle) == 1 else " are zero, since a load along each"
            )
            names = listed([probe.name for probe in idle])
            said.append(text(names, verb, " would be carried only by parts that are not strained."))
        if said:
            sheet.say(*said)

    @property
    def redundants(self) -> Text:
        """Their names, or how many there are."""
        names = [action.name for action in self.primary.redundants]
        return listed(names) if len(names) <= _MOST_NAMED else text(f"{len(names)} redundants")
