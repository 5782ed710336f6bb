"""The forces on each member's ends, from what lies beyond them. They are printed in full detail."""

from collections.abc import Iterable, Mapping

from handcalc.algebra import Expr, S
from handcalc.mechanics.statics.forces import is_loaded_along
from handcalc.model import End
from handcalc.sheet import Sheet, value
from handcalc.sheet.rules import mean_terms
from handcalc.steps.equilibrium.forces import Share, shares_about, shares_along
from handcalc.steps.equilibrium.reactions import Equilibrium
from handcalc.steps.equilibrium.rules import share_terms
from handcalc.trace.formula import Symbol, total

EndForces = dict[End, Expr]


def work_end_forces(
    sheet: Sheet, state: Equilibrium, worked: Mapping[End, Symbol]
) -> tuple[EndForces, EndForces, EndForces]:
    """The moments, the shears and the axial forces. `worked` are moments that the page has already."""
    notation, problem, assembly = sheet.notation, sheet.notation.problem, state.assembly
    sheet.begin("end-moments", "End forces", "Each is the sum of what acts beyond that end of its member.")
    found: dict[str, EndForces] = {"M": {end: value(name) for end, name in worked.items()}, "V": {}, "N": {}}
    tensions = {each.action.end: value(name) for each, name in state.found.items() if each.action}
    for member in problem.members:
        for end in member.ends:
            if member in assembly.bars:
                found["M"][end], found["V"][end], found["N"][end] = S.Zero, S.Zero, tensions[member.key]
                for letter in "MV":
                    sheet.rule(notation.of_end(letter, end), list)
                continue
            _, pushes = assembly.beyond(end, state.found, state.loads)
            sums: dict[str, Iterable[Share]] = {
                "M": shares_about(notation, pushes, problem.position(end.near)),
                "V": shares_along(notation, pushes, problem.across(end)),
                "N": shares_along(notation, pushes, -problem.along(end)),
            }
            for letter, shares in sums.items():
                if end not in found[letter]:
                    shares = list(shares)
                    formula = total(share.written(notation, {}) for share in shares)
                    sheet.rule(notation.of_end(letter, end), share_terms, shares, {})
                    unit = notation.units.moment if letter == "M" else notation.units.force
                    found[letter][end] = value(sheet.work(notation.of_end(letter, end), formula, unit))
        if is_loaded_along(problem, member):
            start = notation.valued(notation.of_end("N", member.key), found["N"][member.key])
            sheet.rule(notation.mean_tension(member), mean_terms, problem, member.key, start)
    ends = [end for member in problem.members for end in member.ends]
    return {end: found["M"][end] for end in ends}, found["V"], found["N"]
