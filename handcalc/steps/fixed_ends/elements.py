"""Each bending member's stiffness and fixed-end moments, for the conditions at its ends."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.forces import couples_of
from handcalc.model import End, Member, Problem
from handcalc.model.loads import MemberLoad
from handcalc.model.members import Condition, Law, PrismaticMoments, Stiffness
from handcalc.sheet import Notation, Sheet, not_zero, value
from handcalc.steps.fixed_ends.by_load import bending_loads
from handcalc.steps.fixed_ends.released import ReleasedForms
from handcalc.steps.fixed_ends.table import FixedEndTable
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.trace.formula import Equality, Symbol, total
from handcalc.trace.text import listed

if TYPE_CHECKING:
    from handcalc.steps.fixed_ends.haunches import HaunchedMembers


@record
class FixedEndMoments:
    """A member with both ends held."""

    moments: dict[End, Symbol]
    laws: dict[End, Law]
    ratios: dict[str, Symbol]


@record
class Element:
    member: Member
    condition: Condition
    held: FixedEndMoments
    fixed_end: dict[End, Symbol]
    """Only for the ends whose moment is unknown, and modified for the end condition."""

    def fixed_end_rule(self, notation: Notation, end: End) -> Symbol:
        """A modified moment has a rule of its own, even where the release happens to change nothing."""
        return self.fixed_end[end] if self.condition == "held" else notation.of_end("FEM", end, primes=1)

    def stiffness(self, notation: Notation, end: End | None = None, *, as_number: bool = False) -> Stiffness:
        """At `end`, or else at the first end whose moment is unknown."""
        law = self.held.laws[end or next(iter(self.fixed_end))]
        EI = notation.flexural(self.member, as_number=as_number)
        return law.stiffness(EI, notation.length(self.member), self.condition)


@dataclass(eq=False, repr=False)
class FixedEnds:
    """Works each member's fixed-end moments once, where they are first needed."""

    sheet: Sheet
    _worked: dict[Member, FixedEndMoments] = field(default_factory=dict)

    def work(self, spans: Iterable[tuple[Problem, Member]]) -> None:
        """Writes one table for these members, each with the elevation that it is seen in."""
        fresh = {member: problem for problem, member in spans if member not in self._worked}
        haunched = {member: fresh.pop(member) for member in list(fresh) if member.haunches}
        ratios = {member: _work_ratios(self.sheet, problem, member) for member, problem in fresh.items()}
        table = FixedEndTable(self.sheet)
        loads = {member: bending_loads(problem, member) for member, problem in fresh.items()}
        corrected = {member for member in fresh if loads[member] and not member.prismatic}
        listed_moments = {
            member: table.enter(problem, member, loads[member], "b" if member in corrected else "")
            for member, problem in fresh.items()
        }
        table.write()
        for member, moments in listed_moments.items():
            laws = {end: member.law(end, ratios[member]) for end in member.ends}
            if member in corrected:
                moments = _corrected(self.sheet, member, loads[member], laws, moments)
            self._worked[member] = FixedEndMoments(moments, laws, ratios[member])
        for member, problem in haunched.items():
            self._worked[member] = FixedEndMoments(*self._haunched.work(problem, member), {})

    @cached_property
    def _haunched(self) -> "HaunchedMembers":
        from handcalc.steps.fixed_ends.haunches import HaunchedMembers

        return HaunchedMembers(self.sheet)

    def of(self, problem: Problem, member: Member, *, headed: bool = False) -> FixedEndMoments:
        if member not in self._worked:
            if not headed and _needs_working(problem, member):
                self.sheet.say(f"The fixed-end moments of {problem.label(member.key)} are needed here.")
            self.work([(problem, member)])
        return self._worked[member]


def _needs_working(problem: Problem, member: Member) -> bool:
    return bool(bending_loads(problem, member)) or not member.prismatic


def _corrected(
    sheet: Sheet, member: Member, loads: list[MemberLoad], laws: dict[End, Law], prismatic: dict[End, Symbol]
) -> dict[End, Symbol]:
    notation = sheet.notation
    couples = [notation.sense.convert(couple) for couple in couples_of(loads)]
    unbalance = total([*prismatic.values(), *map(notation.numbers.datum, couples)])
    formulas = {
        end: laws[end].fixed_end_moment(PrismaticMoments(near, prismatic[end.other], unbalance))
        for end, near in prismatic.items()
    }
    opening = f"Those of {notation.problem.label(member.key)} are for " + (
        "rigid connections" if member.has_springs else "bending alone"
    )
    unit, names = notation.units.moment, {end: notation.of_end("FEM", end) for end in formulas}
    if all(sheet.value_of(formulas[end] - prismatic[end]) == 0 for end in formulas):
        found = {end: sheet.work_inline(names[end], prismatic[end], unit) for end in names}
        lines = listed([line for _, line in found.values()])
        sheet.say(f"{opening}, and {member.effect} leaves them as they are: ", lines, ".")
        return {end: moment for end, (moment, _) in found.items()}
    sheet.say(f"{opening}. {member.effect.capitalize()} {member.effect_on_fixed_ends}.")
    return {end: sheet.work(names[end], formulas[end], unit) for end in names}


def _work_ratios(sheet: Sheet, problem: Problem, member: Member) -> dict[str, Symbol]:
    if member.prismatic:
        return {}
    notation, note = sheet.notation, member.ratio_note or f"for {member.effect}"

    def datum(name: str, size: Expr) -> Symbol:
        letter, _, subscript = name.partition("_")
        return notation.datum(letter, size, subscript or problem.label(member.key), always=bool(subscript))

    formulas = member.ratios(notation.flexural(member, as_number=True), notation.length(member), datum)
    notes = iter([note])  # said once
    return {
        key: sheet.work(notation.of_end(*member.ratio_name(key)), formula, note=next(notes, ""), factor=True)
        for key, formula in formulas.items()
    }


def make_elements(
    sheet: Sheet, ideal: Idealisation, known: StaticMoments, fixed_ends: FixedEnds
) -> list[Element]:
    """Begins a step only if there is something to write in it."""
    spans = [(ideal.kinematics.elevation(member), member) for member in ideal.elements]
    given = [known.moments.get(end) or known.sums.get(end) for _, member in spans for end in member.ends]
    if not_zero(filter(None, given)) or any(bending_loads(*span) for span in spans):
        sheet.begin("fixed-end-moments", "Fixed-end moments")
    elif not all(member.prismatic for _, member in spans):
        sheet.begin("fixed-end-moments", "Member constants")
    fixed_ends.work(spans)
    released, elements = ReleasedForms(sheet, known), []
    for problem, member in spans:
        held, condition = fixed_ends.of(problem, member), ideal.releases.condition(member)
        moments = released.of(member, condition, held.moments, held.laws)
        elements.append(Element(member, condition, held, moments))
    released.write()
    _summarise(sheet, elements)
    return elements


def _summarise(sheet: Sheet, elements: list[Element]) -> None:
    moments = [moment for element in elements for moment in element.fixed_end.values()]
    lines = [Equality((name, name.stands_for)) for name in moments if name.stands_for and name.value != 0]
    if lines:
        in_numbers = all(value(name).is_number for name in moments)
        primed = {
            "a guided member" if element.condition == "guided" else "a simple far end": None
            for element in elements
            for end, moment in element.fixed_end.items()
            if moment is not element.held.moments[end] and moment.value != 0
        }
        prime = f" A prime allows for {' or '.join(primed)}." if primed else ""
        sheet.summary.say(listed(lines), f" {sheet.notation.units.moment}." if in_numbers else ".", prime)
