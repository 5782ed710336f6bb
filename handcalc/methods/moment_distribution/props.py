"""The forces in the props that hold a structure against sway."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations

from handcalc.algebra import S
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.balances import Balance
from handcalc.mechanics.statics.forces import joint_loading, member_loading
from handcalc.methods.moment_distribution.cases import Case
from handcalc.methods.moment_distribution.cut_shears import CutProp, CutShears
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.model import End
from handcalc.sheet import Sheet, Unknowns, not_zero, value
from handcalc.sheet.rules import load_shares, multiples_of
from handcalc.steps.sway.balance import SwayBalance
from handcalc.steps.sway.equilibrium import moment_terms
from handcalc.trace.formula import ZERO, Formula, Symbol, total
from handcalc.trace.rounding import USUAL_FIGURES, to_figures
from handcalc.trace.rules import Rule, Term, constant, rule
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, listed, text

_WAYS = {"x": "to the right", "y": "upward"}


class Props:
    """Each force is that on the structure, positive to the right or upward."""

    def __init__(self, distribution: Distribution, unknowns: Unknowns) -> None:
        self.distribution, self.notation, self.ideal = distribution, distribution.notation, distribution.ideal
        self.name = distribution.pictures.prop_force
        self.sways = {
            case.mode: SwayBalance(distribution.sheet, unknowns, self.ideal.balances[case.mode])
            for case in distribution.cases
            if case.mode
        }
        self._loads: dict[Coordinate, list[Formula]] = {}
        plain = all(map(self._is_plain, self.sways.values()))
        self._shears = CutShears(distribution.sheet, list(self.sways.values())) if plain else None

    def explain(self) -> None:
        """Draws what each prop's force is read from, and finds the loads' part in it."""
        sheet, cut = self.distribution.sheet, [sway for sway in self.sways.values() if sway.is_cut]
        sheet.begin("correction", "Prop forces" if len(self.sways) > 1 else "The prop’s force")
        if cut:
            self._explain_cuts(cut)
        for number, sway in enumerate(sway for sway in self.sways.values() if not sway.is_cut):
            mode, (figure, words) = sway.balance.unknown, sheet.columns(2)
            self._draw(figure, sway)
            force, way = self.name(mode, ""), _WAYS[mode.direction]
            reason = "It is found in the same way." if number else sway.reason(force)
            words.say("The prop’s force ", force, f" is positive {way}. ", reason)
            self._loads[mode] = [sway.work_of_loads(words)] if sway.balance.work else []

    def _explain_cuts(self, sways: list[SwayBalance]) -> None:
        sheet, several = self.distribution.sheet, len(sways) > 1
        ways = " or ".join(dict.fromkeys(_WAYS[sway.balance.unknown.direction] for sway in sways))
        figures, words = (sheet.flowing(), sheet) if several else sheet.columns(2)
        for sway in sways:
            self._draw(figures, sway)
            self._loads[sway.balance.unknown] = self.notation.load_terms(sway.balance.work)
        words.say(
            f"The part that {'each' if several else 'the'} prop holds is cut free. The prop’s force ",
            self.notation.name("Q"),
            f", positive {ways}, balances the loads",
            ", the springs" * any(sway.balance.springs for sway in sways),
            " and the shears at the cuts" * any(sway.cuts for sway in sways),
            ".",
            " Other actions at a cut are not drawn." * any(sway.cuts for sway in sways),
        )
        for sway in (sway for sway in sways if sway.cuts):
            lead = text(named("Σ") * named("H" if sway.balance.unknown.direction == "x" else "V"), " = 0")
            words.equate(self._forces_on(sway), ZERO, lead=lead, general=True)
        if self._shears:
            words.say(self._shears.rule())
        elif any(sway.cuts for sway in sways):
            words.say(self._shears_in_words(sways))

    def _draw(self, sheet: Sheet, sway: SwayBalance) -> None:
        mode = sway.balance.unknown
        if self.ideal.problem.members:
            place = Coordinate(self.distribution.pictures.propped_joint(mode), mode.direction)
            force = self.name(mode, "")
            sway.draw(sheet, {place: force}, text("The free body for ", force, "."))

    def _forces_on(self, sway: SwayBalance) -> Formula:
        """Along the prop, as they are drawn on the part cut free."""
        notation, problem = self.notation, self.ideal.problem
        loadings = [joint_loading(problem, joint) for joint in sway.moved]
        loadings += [member_loading(problem, m) for m in problem.members if {*m.key} & {*sway.moved}]
        return total(
            [
                self.name(sway.balance.unknown, ""),
                *(notation.of_end("V", end) for end in sway.cuts),
                *(-sway.spring_force(spring) for spring in sway.balance.springs),
                *(term for each in loadings for term in notation.load_terms(each.components(sway.way))),
            ]
        )

    def _is_plain(self, sway: SwayBalance) -> bool:
        """Whether its shears and loads can be put straight into the sum of forces."""
        problem = self.ideal.problem
        loaded = any(problem.is_loaded(problem.member(end)) for end in sway.cuts)
        all_cut = all(end in sway.cuts or end.other in sway.cuts for end in sway.balance.moments)
        return sway.is_cut and bool(sway.cuts) and all_cut and not loaded and not sway.balance.springs

    def _shears_in_words(self, sways: list[SwayBalance]) -> Text:
        problem = self.ideal.problem
        cuts = [(sway, end) for sway in sways for end in sway.cuts]
        loaded = {end for _, end in cuts if problem.is_loaded(problem.member(end))}
        examples: dict[bool, Text] = {}
        for sway, end in cuts:
            if end not in loaded and (count := sway.balance.moments.get(end)) is not None:
                moments = total(self.notation.of_end("M", each) for each in (end, end.other))
                shear = text(self.notation.of_end("V", end), " = ", self.notation.times(-count, moments))
                examples.setdefault(self.notation.is_negative(count), shear)
        return text(
            "Moments about the other end give each shear",
            text(", as in ", listed(list(examples.values()))) if examples else "",
            ".",
            " With the shear put in, a load on a cut member leaves only its simple-span share at the joint."
            if loaded
            else "",
        )

    def work(self, sheet: Sheet, moments: Sequence[Mapping[int, Symbol]]) -> list[dict[Coordinate, Symbol]]:
        """For each case, from its moments."""
        cases = self.distribution.cases
        at_ends = [self._at_ends(case, found) for case, found in zip(cases, moments, strict=True)]
        for case, of_end in zip(cases, at_ends, strict=True):
            sheet.record(self._rules, case, of_end)
        if self._shears is None:
            return [self._from_moments(sheet, *pair) for pair in zip(cases, at_ends, strict=True)]
        props = {
            mode: CutProp(partial(self.name, mode), list(sway.cuts), self._loads[mode])
            for mode, sway in self.sways.items()
        }
        return self._shears.work(sheet.key, cases, at_ends, props)

    def _rules(self, case: Case, of_end: Mapping[End, Symbol]) -> Iterator[Rule]:
        notation, known = self.notation, self.ideal.releases.known_ends if case.mode else ()

        def moments(balance: Balance, sign: int) -> list[Term]:
            counted = (
                (sign * count, of_end[end]) for end, count in balance.moments.items() if end not in known
            )
            return multiples_of(counted, "end-moment")

        shears = {}
        for end in self._shears.ends if self._shears else ():
            assert self._shears
            shears[end] = notation.of_end("V", end, suffix=case.suffix)
            yield rule(shears[end], moments(self._shears.cuts[end], -1))
        for mode, sway in self.sways.items():
            terms = [] if shears else moments(sway.balance, 1)
            for end in sway.cuts if shears else ():
                terms.append(Term(-shears[end] if end in shears else shears[end.other], "shear"))
            for spring, count in sway.balance.springs.items():
                stretch = self.ideal.kinematics.stretch(spring)
                moved = (
                    constant(stretch[case.mode]) * case.amount
                    if case.mode and case.amount
                    else constant(stretch.constant)
                )
                terms.append(Term(constant(count * spring.stiffness) * moved, "spring"))
            if case.mode is None and sway.is_cut:
                terms += load_shares(sway.balance.work, S.NegativeOne)
            elif case.mode is None:
                terms += [Term(-work) for work in self._loads[mode]]
            yield rule(self.name(mode, case.suffix), terms, mode.joint)

    def own_up_to_rounding(self, forces: Sequence[Mapping[Coordinate, Symbol]]) -> None:
        """Equal sways give each other's props equal forces, which rounded tables may just miss."""
        distribution, pairs = self.distribution, []
        for (one, first), (other, second) in combinations(zip(distribution.cases, forces, strict=True), 2):
            if one.mode and other.mode and one.amount and other.amount:
                pair = (second[one.mode], first[other.mode])
                a, b = (abs(value(force).as_coeff_Mul()[0]) for force in pair)
                close = abs(a - b) < min(a, b) / 100 and value(one.amount) == value(other.amount)
                if close and to_figures(a, USUAL_FIGURES, True) != to_figures(b, USUAL_FIGURES, True):
                    pairs.append(pair)
        if pairs and not distribution.stopped_early:
            distribution.sheet.say(
                "By reciprocity ",
                listed([text(one, " should equal ", other) for one, other in pairs]),
                ": the difference is the tables’ rounding.",
            )

    def _at_ends(self, case: Case, moments: Mapping[int, Symbol]) -> dict[End, Symbol]:
        notation = self.notation
        return {
            column.end: moments.get(index)
            or notation.valued(notation.of_end("M", column.end), case.start[index])
            for index, column in enumerate(self.distribution.network.columns)
            if column.end
        }

    def _from_moments(
        self, sheet: Sheet, case: Case, of_end: Mapping[End, Symbol]
    ) -> dict[Coordinate, Symbol]:
        notation, ideal = self.notation, self.ideal

        def written(ends: list[End]) -> Formula:
            return total(not_zero(of_end[end] for end in ends))

        forces = {}
        for mode, sway in self.sways.items():
            terms = moment_terms(notation, sway.balance, written)
            for spring, count in sway.balance.springs.items():
                if (stretch := case.part_of(ideal.kinematics.stretch(spring))) != 0:
                    pull = notation.spring(spring) * notation.numbers.coefficient(stretch)
                    terms.append(notation.times(count, pull))
            terms += [] if case.mode else [-load for load in self._loads[mode]]
            name, unit = self.name(mode, case.suffix), "" if notation.symbolic else notation.units.force
            forces[mode] = sheet.key.work(
                name, total(terms), unit, factor=True, repeats=case.mode is not None or self._is_plain(sway)
            )
        return forces
