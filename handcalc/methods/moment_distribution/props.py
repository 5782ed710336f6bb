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
from handcalc.trace.text import Text, text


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
        sheet, labels = self.distribution.sheet, {mode: self.name(mode, "") for mode in self.sways}
        for mode, sway in self.sways.items():
            figure, words = sheet.columns(2)
            if self.ideal.problem.members:
                sway.draw(figure, {mode: labels[mode]})
            way = "to the right" if mode.direction == "x" else "upward"
            opening = text("The prop’s force ", labels[mode], f" is positive {way}. ")
            words.say(opening, sway.reason(labels[mode]), self._shears_in_words(sway))
            if sway.is_cut or not sway.balance.work:
                self._loads[mode] = self.notation.load_terms(sway.balance.work)
            else:
                self._loads[mode] = [sway.work_of_loads(words)]

    def _shears_in_words(self, sway: SwayBalance) -> Text:
        if not sway.is_cut or not sway.cuts:
            return ()
        problem = self.ideal.problem
        loaded = any(problem.is_loaded(problem.member(end)) for end in sway.cuts)
        share = ", and a load on the member reaches the joint as on a simple span" if loaded else ""
        return text(f" Its size is the sum of the two end moments over the length{share}.")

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
