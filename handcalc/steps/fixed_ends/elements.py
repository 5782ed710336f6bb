"""Each bending member's stiffness and fixed-end moments, for the conditions at its ends."""

from dataclasses import dataclass, field
from functools import partial

from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.forces import couples_of
from handcalc.model import End, Member, Problem
from handcalc.model.members import Condition, Law, PrismaticMoments, Stiffness
from handcalc.sheet import Notation, Sheet, not_zero
from handcalc.steps.fixed_ends.by_load import bending_loads, work_fixed_end_moments
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.text import listed_names


@dataclass(frozen=True)
class FixedEndMoments:
    """A member with both ends held."""

    moments: dict[End, Symbol]
    laws: dict[End, Law]
    ratios: dict[str, Symbol]


@dataclass(frozen=True)
class Element:
    member: Member
    condition: Condition
    held: FixedEndMoments
    fixed_end: dict[End, Symbol]
    """Only for the ends whose moment is unknown, and modified for the end condition."""

    def stiffness(self, notation: Notation, end: End | None = None, *, as_number: bool = False) -> Stiffness:
        """At `end`, or else at the first end whose moment is unknown."""
        law = self.held.laws[end or next(iter(self.fixed_end))]
        EI = notation.flexural(self.member, as_number=as_number)
        return law.stiffness(EI, notation.length(self.member), self.condition)


@dataclass
class FixedEnds:
    """Works each member's fixed-end moments once, where they are first needed."""

    sheet: Sheet
    _worked: dict[Member, FixedEndMoments] = field(default_factory=dict)

    def of(self, problem: Problem, member: Member, *, headed: bool = False) -> FixedEndMoments:
        if member not in self._worked:
            if not headed and (bending_loads(problem, member) or not member.prismatic):
                self.sheet.say(f"The fixed-end moments of {problem.label(member.key)} are needed here.")
            self._worked[member] = _hold(self.sheet, problem, member)
        return self._worked[member]


def _hold(sheet: Sheet, problem: Problem, member: Member) -> FixedEndMoments:
    loads, ratios = bending_loads(problem, member), _work_ratios(sheet, problem, member)
    laws = {end: member.law(end, ratios) for end in member.ends}
    if member.prismatic or not loads:
        return FixedEndMoments(work_fixed_end_moments(sheet, problem, member, loads), laws, ratios)
    notation = sheet.notation
    prismatic = work_fixed_end_moments(sheet, problem, member, loads, suffix="b")
    couples = [notation.sense.convert(couple) for couple in couples_of(loads)]
    unbalance = total([*prismatic.values(), *map(notation.numbers.datum, couples)])
    formulas = {
        end: laws[end].fixed_end_moment(PrismaticMoments(near, prismatic[end.other], unbalance))
        for end, near in prismatic.items()
    }
    if all(sheet.value_of(formulas[end] - prismatic[end]) == 0 for end in formulas):
        sheet.say(f"These are for bending alone, and {member.effect} leaves them as they are.")
        formulas = dict(prismatic)
    else:
        sheet.say(f"These are for bending alone. {member.effect.capitalize()} {member.effect_on_fixed_ends}.")
    unit = notation.units.moment
    moments = {end: sheet.work(notation.of_end("FEM", end), formulas[end], unit) for end in formulas}
    return FixedEndMoments(moments, laws, ratios)


def _work_ratios(sheet: Sheet, problem: Problem, member: Member) -> dict[str, Symbol]:
    if member.prismatic:
        return {}
    notation, note = sheet.notation, f"for {member.effect}"
    datum = partial(notation.datum, subscript=problem.label(member.key))
    formulas = member.ratios(notation.flexural(member, as_number=True), notation.length(member), datum)
    return {
        letter: sheet.work(notation.of_end(letter, member.key), formula, note=note, factor=True)
        for letter, formula in formulas.items()
    }


def make_elements(
    sheet: Sheet, ideal: Idealisation, known: StaticMoments, fixed_ends: FixedEnds
) -> list[Element]:
    if not ideal.elements:
        return []
    label = sheet.notation.problem.label
    sheet.begin(
        "fixed-end-moments",
        "Fixed-end moments",
        "These are the end moments that each member's own loads would cause if its joints were locked.",
    )
    elements, idle = [], []
    for member in ideal.elements:
        problem = ideal.kinematics.elevation(member)
        given = [known.moments.get(end) for end in member.ends] + [known.sums.get(member.key)]
        if not_zero(filter(None, given)) or bending_loads(problem, member) or not member.prismatic:
            sheet.head(f"Member {label(member.key)}")
        else:
            idle.append(label(member.key))
        held, condition = fixed_ends.of(problem, member, headed=True), ideal.releases.condition(member)
        elements.append(Element(member, condition, held, _modified(sheet, member, condition, held, known)))
    if idle:
        verb = "have" if len(idle) > 1 else "has"
        sheet.say(f"{listed_names(idle)} {verb} no load across the span, and so no fixed-end moments.")
    return elements


def _modified(
    sheet: Sheet, member: Member, condition: Condition, held: FixedEndMoments, known: StaticMoments
) -> dict[End, Symbol]:
    if condition == "guided":
        return _guided(sheet, held, known.sums[member.key])
    if condition == "simple":
        [end] = (end for end in member.ends if end not in known.moments)
        return {end: _simple(sheet, member, end, held, known.moments[end.other])}
    return held.moments


def _guided(sheet: Sheet, held: FixedEndMoments, both: Symbol) -> dict[End, Symbol]:
    notation, fixed = sheet.notation, held.moments
    if not not_zero([*fixed.values(), both]):
        return fixed
    equally = " equally" if all(law.ends_alike for law in held.laws.values()) else ""
    sheet.say(
        f"Its ends may slide but not turn, so both moments change{equally} until their sum is ", both, "."
    )
    moments = {}
    for end, law in held.laws.items():
        near, far, together = (total(not_zero([name])) for name in (fixed[end], fixed[end.other], both))
        formula = law.guided_moment(near, far, together)
        moments[end] = sheet.work(notation.of_end("FEM", end, primes=1), formula, notation.units.moment)
    return moments


def _simple(sheet: Sheet, member: Member, end: End, held: FixedEndMoments, far_moment: Symbol) -> Symbol:
    notation, near, far = sheet.notation, held.moments[end], held.moments[end.other]
    if not not_zero([far, far_moment]):
        return near
    factor = held.laws[end.other].carry_over()

    def carried(moment: Formula) -> Formula:
        return notation.times(evaluate(factor), moment) if member.prismatic else factor * moment

    share = "half" if member.prismatic else "part"
    sheet.say(f"{end.far} is let go to its known moment, and {share} of the change is carried to {end.near}.")
    propped = total([*not_zero([near]), *(-carried(moment) for moment in not_zero([far]))])
    if far_moment.value == 0:
        return sheet.work(notation.of_end("FEM", end, primes=1), propped, notation.units.moment)
    halfway = notation.numbers.result(sheet.value_of(propped)) + put_in(carried(far_moment))
    formula = propped + carried(far_moment)
    return sheet.work(notation.of_end("FEM", end, primes=1), formula, notation.units.moment, then=halfway)
