"""The forces in the props that hold a structure against sway."""

from collections.abc import Mapping

from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.moment_distribution.cases import Case
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.model import End
from handcalc.sheet import Sheet, Unknowns, not_zero
from handcalc.steps.sway.balance import SwayBalance
from handcalc.steps.sway.equilibrium import moment_terms
from handcalc.trace.formula import Formula, Symbol, total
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

    def explain(self) -> None:
        """Draws what each prop's force is read from, and finds the loads' part in it."""
        sheet, cut = self.distribution.sheet, [sway for sway in self.sways.values() if sway.is_cut]
        if cut:
            figures, words = sheet.columns(2) if len(cut) == 1 else (sheet.flowing(), sheet)
            for sway in cut:
                self._draw(figures, sway)
                self._loads[sway.balance.unknown] = self.notation.load_terms(sway.balance.work)
            words.say(self._cuts_in_words(cut))
        for number, sway in enumerate(sway for sway in self.sways.values() if not sway.is_cut):
            mode, (figure, words) = sway.balance.unknown, sheet.columns(2)
            self._draw(figure, sway)
            force, way = self.name(mode, ""), _WAYS[mode.direction]
            reason = "It is found in the same way." if number else sway.reason(force)
            words.say("The prop’s force ", force, f" is positive {way}. ", reason)
            self._loads[mode] = [sway.work_of_loads(words)] if sway.balance.work else []

    def _draw(self, sheet: Sheet, sway: SwayBalance) -> None:
        if self.ideal.problem.members:
            sway.draw(sheet, {sway.balance.unknown: self.name(sway.balance.unknown, "")})

    def _cuts_in_words(self, sways: list[SwayBalance]) -> Text:
        problem = self.ideal.problem
        ways = " or ".join(dict.fromkeys(_WAYS[sway.balance.unknown.direction] for sway in sways))
        cuts = [(sway, end) for sway in sways for end in sway.cuts]
        loaded = {end for _, end in cuts if problem.is_loaded(problem.member(end))}
        examples: dict[bool, Text] = {}
        for sway, end in cuts:
            if end not in loaded and (count := sway.balance.moments.get(end)) is not None:
                moments = total(self.notation.of_end("M", each) for each in (end, end.other))
                shear = text(self.notation.of_end("V", end), " = ", self.notation.times(-count, moments))
                examples.setdefault(self.notation.is_negative(count), shear)
        return text(
            f"{'Each' if sways[1:] else 'The'} prop’s force ",
            self.notation.name("Q"),
            f", positive {ways}, balances the other forces along its line on the part cut free.",
            " A shear comes from moments about its member’s other end" if cuts else "",
            text(", as in ", listed(list(examples.values()))) if examples else "",
            "." if cuts else "",
            " A load on a cut member reaches the joint as it would on a simple span." if loaded else "",
        )

    def work(self, sheet: Sheet, case: Case, moments: Mapping[int, Symbol]) -> dict[Coordinate, Symbol]:
        notation, ideal = self.notation, self.ideal
        of_end = {
            column.end: moments.get(index)
            or notation.valued(notation.of_end("M", column.end), case.start[index])
            for index, column in enumerate(self.distribution.network.columns)
            if column.end
        }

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
                name, total(terms), unit, factor=True, repeats=case.mode is not None
            )
        return forces
