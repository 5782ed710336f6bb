"""Every joint's movement, by virtual work on a primary structure. Nothing is written."""

from handcalc.algebra import Expr, S, add_up
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import Sheet
from handcalc.sheet.precision import without_dust
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.rules import movement_rules
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.steps.primary.work_terms import sum_of_work
from handcalc.trace.formula import ONE


def joint_movements(sheet: Sheet, primary: Primary, final: State) -> dict[Coordinate, Expr]:
    """Each is the work of a unit load's forces on the final strains, which are integrated only once."""
    problem, work, moved = primary.structure.problem, VirtualWork(primary.structure), {}
    strains = {each: sum_of_work(work.terms(State({each: S.One}), [(final, ONE)])) for each in primary.forms}
    for key in primary.structure.loads:
        if key.far and not key.turns:
            continue  # A crossing beam's own rise is that of its joint.
        parts = [force * strains[action] for action, force in primary.unit(key).forces.items()]
        moved[key] = add_up(parts)
        if not problem.exact:
            scale = sum(abs(problem.estimate(part)) for part in parts)
            moved[key] = without_dust(moved[key], scale, problem.samples)
    sheet.record_last("displacements", movement_rules, primary, final, moved)
    return moved
