"""Every joint's movement, and the working of those that the page needs without being asked."""

from itertools import groupby

from handcalc.algebra import Expr
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import is_side_force
from handcalc.sheet import Options, Sheet
from handcalc.steps.closing.displacements import tabulate_movements
from handcalc.steps.primary.joint_movements import joint_movements
from handcalc.steps.primary.redundants import Primary, State

_MOST_IN_FULL = 12
"""Movements that full detail works without being asked."""


def work_movements(
    sheet: Sheet, primary: Primary, final: State, options: Options
) -> dict[str, dict[str, Expr]]:
    """Every joint's displacement. A sway that gives a stiffness is worked, and in full detail the rest."""
    problem, moved = primary.structure.problem, joint_movements(sheet, primary, final)
    others = [key for key in moved if moved[key] != 0]
    sways = []
    if len(problem.loads) == 1 and is_side_force(problem, problem.loads[0]) and not problem.is_beam:
        sways = [key for key in others if key == Coordinate(str(problem.loads[0].site), "x")]
    # Each takes a figure and its integrals, which are too slow to make for a page that will not show them.
    others = [key for key in others if key not in sways and options.detail == "full"]
    if sways or others:
        _work_by_unit_loads(sheet, primary, final, sways, others)
    return tabulate_movements(sheet, moved)


def _work_by_unit_loads(
    sheet: Sheet, primary: Primary, final: State, sways: list[Coordinate], others: list[Coordinate]
) -> None:
    from handcalc.steps.deflections.energy.forces import Forces
    from handcalc.steps.deflections.energy.probes import Probe
    from handcalc.steps.deflections.unit_load import UnitLoad

    structure, joints = primary.structure, list(primary.structure.problem.joints)
    way = UnitLoad(sheet, primary, Forces(structure, final))
    for sway in sways:
        sheet.begin("deflection", f"Sway of {sway.joint}")
        way.work([Probe(structure, sway)])
    if not others:
        return
    way.continue_on(sheet := sheet.extra)
    sheet.begin("displacements", "Joint movements")
    shown = sorted(others[:_MOST_IN_FULL], key=lambda key: joints.index(key.joint))
    for joint, keys in groupby(shown, lambda key: key.joint):
        sheet.head(f"Joint {joint}")
        way.work([Probe(structure, key) for key in keys])
    if others[_MOST_IN_FULL:]:
        sheet.say(f"The other {len(others) - _MOST_IN_FULL} go the same way.")
