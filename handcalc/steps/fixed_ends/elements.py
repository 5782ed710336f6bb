"""Each bending member's stiffness and fixed-end moments, for the conditions at its ends."""

from dataclasses import dataclass, field
from typing import NamedTuple

from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.shortcuts.releases import Condition
from handcalc.model import End, Member, Problem
from handcalc.model.loads import MemberCouple
from handcalc.sheet import Notation, Sheet, not_zero
from handcalc.steps.fixed_ends.by_load import bending_loads, work_fixed_end_moments
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Formula, Symbol, total, whole
from handcalc.trace.text import listed_names


@dataclass(frozen=True)
class FixedEndMoments:
    """A member with both ends held."""

    moments: dict[End, Symbol]
    beta: Symbol | None
    """12EI/(GA·L²), where shear deformation counts."""


class Stiffness(NamedTuple):
    """The moment at an end for a unit rotation of that end, of the other, and of the chord."""

    near: Formula
    far: Formula
    chord: Formula


@dataclass(frozen=True)
class Element:
    member: Member
    condition: Condition
    beta: Symbol | None
    fixed_end: dict[End, Symbol]
    """Only for the ends whose moment is unknown, and modified for the end condition."""

    def stiffness(self, notation: Notation, *, as_number: bool = False) -> Stiffness:
        EI, L, beta = (
            notation.flexural(self.member, as_number=as_number),
            notation.length(self.member),
            self.beta,
        )
        if self.condition == "guided":
            return Stiffness(EI / L, -(EI / L), ZERO)
        if self.condition == "simple":
            near = 12 * EI / ((4 + beta) * L) if beta else 3 * EI / L
            return Stiffness(near, ZERO, -near)
        if beta:
            below = (1 + beta) * L
            return Stiffness((4 + beta) * EI / below, (2 - beta) * EI / below, -(6 * EI / below))
        return Stiffness(4 * EI / L, 2 * EI / L, -(6 * EI / L))


@dataclass
class FixedEnds:
    """Works each member's fixed-end moments once, where they are first needed."""

    sheet: Sheet
    _worked: dict[Member, FixedEndMoments] = field(default_factory=dict)

    def of(self, problem: Problem, member: Member, *, headed: bool = False) -> FixedEndMoments:
        if member not in self._worked:
            if not headed and (bending_loads(problem, member) or member.shear_rigidity is not None):
                self.sheet.say(f"The fixed-end moments of {problem.label(member.key)} are needed here.")
            self._worked[member] = _hold(self.sheet, problem, member)
        return self._worked[member]


def _hold(sheet: Sheet, problem: Problem, member: Member) -> FixedEndMoments:
    notation, loads = sheet.notation, bending_loads(problem, member)
    if member.shear_rigidity is None:
        return FixedEndMoments(work_fixed_end_moments(sheet, problem, member, loads), None)
    shear = notation.datum("GA", member.shear_rigidity, problem.label(member.key))
    ratio = 12 * notation.flexural(member, as_number=True) / (shear * notation.length(member) ** 2)
    beta = sheet.work(notation.of_end("β", member.key), ratio, note="for shear deformation", factor=True)
    if not loads:
        return FixedEndMoments(work_fixed_end_moments(sheet, problem, member, loads), beta)
    bending = work_fixed_end_moments(sheet, problem, member, loads, suffix="b")
    couples = [notation.sense.convert(load.moment) for load in loads if isinstance(load, MemberCouple)]
    unbalance = total([*bending.values(), *map(notation.numbers.datum, couples)])
    if sheet.value_of(unbalance) == 0:
        sheet.say("These are for bending alone, and shear deformation leaves them as they are.")
        correction: Formula = ZERO
    else:
        sheet.say("These are for bending alone. Shear deformation takes the same amount from each.")
        correction = beta * unbalance / (2 * (1 + beta))
    unit = notation.units.moment
    return FixedEndMoments(
        {e: sheet.work(notation.of_end("FEM", e), bending[e] - correction, unit) for e in bending}, beta
    )


def make_elements(
    sheet: Sheet, ideal: Idealisation, known: StaticMoments, fixed_ends: FixedEnds
) -> list[Element]:
    if not ideal.elements:
        return []
    problem, label = ideal.problem, sheet.notation.problem.label
    sheet.begin(
        "fixed-end-moments",
        "Fixed-end moments",
        "These are the end moments that each member's own loads would cause if its joints were locked.",
    )
    elements, idle = [], []
    for member in ideal.elements:
        carried = any(known.moments[e].value != 0 for e in member.ends if e in known.moments) or (
            member.key in known.sums and known.sums[member.key].value != 0
        )
        if carried or bending_loads(problem, member) or member.shear_rigidity is not None:
            sheet.head(f"Member {label(member.key)}")
        else:
            idle.append(label(member.key))
        held, condition = fixed_ends.of(problem, member, headed=True), ideal.releases.condition(member)
        elements.append(
            Element(member, condition, held.beta, _modified(sheet, member, condition, held, known))
        )
    if idle:
        verb = "have" if len(idle) > 1 else "has"
        sheet.say(f"{listed_names(idle)} {verb} no load across the span, and so no fixed-end moments.")
    return elements


def carry_over(beta: Symbol | None) -> Formula:
    return (2 - beta) / (4 + beta) if beta else whole(1) / 2


def _modified(
    sheet: Sheet, member: Member, condition: Condition, held: FixedEndMoments, known: StaticMoments
) -> dict[End, Symbol]:
    if condition == "guided":
        return _guided(sheet, member, held.moments, known.sums[member.key])
    if condition == "simple":
        [end] = (end for end in member.ends if end not in known.moments)
        return {end: _simple(sheet, end, held, known.moments[end.other])}
    return held.moments


def _guided(sheet: Sheet, member: Member, fixed: dict[End, Symbol], both: Symbol) -> dict[End, Symbol]:
    notation = sheet.notation
    if not not_zero([*fixed.values(), both]):
        return fixed
    sheet.say(
        "Its ends may slide but not turn, so both moments change equally until their sum is ",
        both,
        ".",
    )
    moments = {}
    for end in member.ends:
        terms = [*not_zero([fixed[end]]), *(-far for far in not_zero([fixed[end.other]])), *not_zero([both])]
        moments[end] = sheet.work(
            notation.of_end("FEM", end, primes=1), total(terms) / 2, notation.units.moment
        )
    return moments


def _simple(sheet: Sheet, end: End, held: FixedEndMoments, far_moment: Symbol) -> Symbol:
    notation, near, far = sheet.notation, held.moments[end], held.moments[end.other]
    if not not_zero([far, far_moment]):
        return near

    def carried(moment: Formula) -> Formula:
        return carry_over(held.beta) * moment if held.beta else moment / 2

    share = "part" if held.beta else "half"
    sheet.say(f"{end.far} is let go to its known moment, and {share} of the change is carried to {end.near}.")
    propped = total([*not_zero([near]), *(-carried(moment) for moment in not_zero([far]))])
    if far_moment.value == 0:
        return sheet.work(notation.of_end("FEM", end, primes=1), propped, notation.units.moment)
    halfway = notation.numbers.result(sheet.value_of(propped)) + put_in(carried(far_moment))
    formula = propped + carried(far_moment)
    return sheet.work(notation.of_end("FEM", end, primes=1), formula, notation.units.moment, then=halfway)
