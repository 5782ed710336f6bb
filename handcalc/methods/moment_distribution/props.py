"""The forces in the props that hold a structure against sway."""

from collections.abc import Mapping

from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.moment_distribution.cases import Case
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.model import End
from handcalc.sheet import not_zero
from handcalc.steps.sway.equilibrium import kind_of_equation, moment_terms
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.symbols import named


def work_props(
    distribution: Distribution, case: Case, moments: Mapping[int, Symbol]
) -> dict[Coordinate, Symbol]:
    """Each is the force on the structure, positive to the right or upward."""
    sheet, notation, ideal = distribution.sheet, distribution.notation, distribution.ideal
    modes = [each.mode for each in distribution.cases if each.mode]
    if case.mode is None:
        if all(kind_of_equation(ideal.kinematics, mode) == "shear" for mode in modes):
            how = "A prop supplies what the loads and the members' shears leave unbalanced."
        else:
            how = (
                "By virtual work: in a unit sway the prop and the loads together do as much work "
                "as the end moments do on the rotations at the members' ends."
            )
        sheet.say(how, " Its force ", named("Q"), " is positive to the right or upward.")
        if any(ideal.balances[mode].passed for mode in modes):
            sheet.say("A load on a member is multiplied by how far it moves, or turns, in a unit sway.")
    of_end = {
        column.end: moments.get(index) or notation.valued(notation.of_end("M", column.end), case.start[index])
        for index, column in enumerate(distribution.network.columns)
        if column.end
    }

    def written(ends: list[End]) -> Formula:
        return total(not_zero(of_end[end] for end in ends))

    forces = {}
    for mode in modes:
        balance = ideal.balances[mode]
        terms = moment_terms(notation, balance, written)
        for spring, count in balance.springs.items():
            if (stretch := case.part_of(ideal.kinematics.stretch(spring))) != 0:
                terms.append(
                    notation.times(count, notation.spring(spring) * notation.numbers.coefficient(stretch))
                )
        terms += [] if case.mode else [-load for load in notation.load_terms(balance.work)]
        name = distribution.pictures.prop_force(mode, case.suffix)
        unit = "" if notation.symbolic else notation.units.force
        forces[mode] = sheet.key.work(name, total(terms), unit, factor=True, repeats=case.mode is not None)
    return forces
