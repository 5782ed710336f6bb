"""Every joint's movement, by virtual work on a primary structure. Nothing is written."""

from handcalc.algebra import Expr, S, add_up
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import Sheet
from handcalc.sheet.precision import without_dust
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.rules import movement_rules
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.trace.formula import ONE


def joint_movements(sheet: Sheet, primary: Primary, final: State) -> dict[Coordinate, Expr]:
    """Each is the work of a unit load's forces on the final strains, which are integrated only once."""
    problem, work, moved = primary.structure.problem, VirtualWork(primary.structure), {}

    def summed(parts: list[Expr]) -> Expr:
        if problem.exact:
            return add_up(parts)
        return without_dust(add_up(parts), sum(abs(problem.estimate(p)) for p in parts), problem.samples)

    terms = {each: work.terms(State({each: S.One}), [(final, ONE)]) for each in primary.forms}
    strains = {each: summed([term.value() for term in own]) for each, own in terms.items()}
    for key in primary.structure.loads:
        if key.far and not key.turns:
            continue  # A crossing beam's own rise is that of its joint.
        parts = [force * strains[action] for action, force in primary.unit(key).forces.items()]
        moved[key] = summed(parts)
    sheet.record_last("displacements", movement_rules, primary, final, moved)
    return moved
