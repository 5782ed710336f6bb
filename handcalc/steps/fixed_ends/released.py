"""What fixed-end moments become when an end is simple or the member is guided."""

from collections.abc import Mapping

from handcalc.model import End, Member
from handcalc.model.members import Condition, Law
from handcalc.sheet import Sheet, not_zero
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ZERO, Equality, Formula, Symbol, total
from handcalc.trace.rules import Term


class ReleasedForms:
    """Works them member by member, and writes a sentence for each kind."""

    def __init__(self, sheet: Sheet, known: StaticMoments) -> None:
        self.sheet, self.notation, self.known = sheet, sheet.notation, known
        self._lines: dict[Condition, list[Equality]] = {"simple": [], "guided": []}
        self._shown: set[tuple[Condition, bool]] = set()
        self._all_prismatic = True

    def of(
        self, member: Member, condition: Condition, held: dict[End, Symbol], laws: Mapping[End, Law]
    ) -> dict[End, Symbol]:
        """For the ends whose moments are unknown."""
        for end in member.ends if condition != "held" else ():
            if end not in self.known.moments:
                name = self.notation.of_end("FEM", end, primes=1)
                self.sheet.rule(name, self._terms, member, end, condition, held, laws)
        if condition == "guided":
            return self._guided(member, held, laws)
        if condition == "simple":
            [end] = (end for end in member.ends if end not in self.known.moments)
            return {end: self._simple(member, end, held, laws[end.other].carry_over())}
        return held

    def _terms(
        self, member: Member, end: End, condition: Condition, held: dict[End, Symbol], laws: Mapping[End, Law]
    ) -> list[Term]:
        near, far = held[end], held[end.other]
        if condition == "simple":
            factor, known = laws[end.other].carry_over(), self.known.moments[end.other]
            return [
                Term(near, "fixed-end"),
                Term(-(factor * far), "carried"),
                Term(factor * known, "end-moment"),
            ]
        share = laws[end].guided_moment
        return [
            Term(share(near, ZERO, ZERO), "fixed-end"),
            Term(share(ZERO, far, ZERO), "carried"),
            Term(share(ZERO, ZERO, self.known.sums[member.key]), "end-moment"),
        ]

    def _guided(self, member: Member, held: dict[End, Symbol], laws: Mapping[End, Law]) -> dict[End, Symbol]:
        both = self.known.sums[member.key]
        if not not_zero([*held.values(), both]):
            return held
        moments = {}
        for end, law in laws.items():
            near, far, together = (total(not_zero([name])) for name in (held[end], held[end.other], both))
            moments[end] = self._work(member, end, "guided", both, law.guided_moment(near, far, together))
        return moments

    def _simple(self, member: Member, end: End, held: dict[End, Symbol], factor: Formula) -> Symbol:
        near, far, far_moment = held[end], held[end.other], self.known.moments[end.other]
        if not not_zero([far, far_moment]):
            return near

        def carried(moment: Formula) -> Formula:
            return self.notation.times(evaluate(factor), moment) if member.prismatic else factor * moment

        let_go = [-carried(moment) for moment in not_zero([far])]
        formula = total([*not_zero([near]), *let_go, *map(carried, not_zero([far_moment]))])
        return self._work(member, end, "simple", far_moment, formula)

    def _work(
        self, member: Member, end: End, condition: Condition, known: Symbol, formula: Formula
    ) -> Symbol:
        form = (condition, known.value != 0)
        repeats = member.prismatic and form in self._shown
        self._shown.add(form)
        self._all_prismatic &= member.prismatic
        name, unit = self.notation.of_end("FEM", end, primes=1), self.notation.units.moment
        moment, line = self.sheet.work_inline(name, formula, unit, repeats=repeats)
        self._lines[condition].append(line)
        return moment

    def write(self) -> None:
        share, equally = ("half", " equally") if self._all_prismatic else ("part", "")
        simple = f"Releasing a simple end to its known moment carries {share} of the change to the other end:"
        guided = f"A guided member slides, and its moments change{equally} until they have the known sum:"
        for opening, lines in ((simple, self._lines["simple"]), (guided, self._lines["guided"])):
            if lines:
                self.sheet.say(opening)
            for line in lines:
                self.sheet.say(line)
