"""Every joint's movement, and the working of those that the page needs without being asked."""

from itertools import groupby

from handcalc.algebra import Expr
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import is_side_force
from handcalc.sheet import Options, Sheet
from handcalc.steps.closing.displacements import tabulate_movements
from handcalc.steps.primary.joint_movements import joint_movements
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.virtual_work import VirtualWork

_MOST_IN_FULL = 12
"""Movements that full detail works without being asked."""


def work_movements(
    sheet: Sheet, primary: Primary, final: State, options: Options
) -> dict[str, dict[str, Expr]]:
    """Every joint's displacement. A sway that gives a stiffness is worked, and in full detail the rest."""
    problem, moved = (
        primary.structure.problem,
        joint_movements(primary, VirtualWork(primary.structure), final),
    )
    others = [key for key in moved if moved[key] != 0]
    if len(problem.loads) == 1 and is_side_force(problem, problem.loads[0]) and not problem.is_beam:
        sway = Coordinate(str(problem.loads[0].site), "x")
        if sway in others:
            sheet.begin("deflection", f"Sway of {sway.joint}")
            _work_by_unit_loads(sheet, primary, final, [sway])
            others.remove(sway)
    # Each takes a figure and its integrals, which are too slow to make for a page that will not show them.
    if others and options.detail == "full":
        sheet.extra.begin("displacements", "Joint movements")
        _work_by_unit_loads(sheet.extra, primary, final, others[:_MOST_IN_FULL])
        if others[_MOST_IN_FULL:]:
            sheet.extra.say(f"The other {len(others) - _MOST_IN_FULL} go the same way.")
    return tabulate_movements(sheet, moved)


def _work_by_unit_loads(sheet: Sheet, primary: Primary, final: State, keys: list[Coordinate]) -> None:
    from handcalc.steps.deflections.energy.forces import Forces
    from handcalc.steps.deflections.energy.probes import Probe
    from handcalc.steps.deflections.unit_load import UnitLoad

    way, joints = (
        UnitLoad(sheet, primary, Forces(primary.structure, final)),
        list(sheet.notation.problem.joints),
    )
    for joint, own in groupby(sorted(keys, key=lambda key: joints.index(key.joint)), lambda key: key.joint):
        if len(keys) > 1:
            sheet.head(f"Joint {joint}")
        way.work([Probe(primary.structure, key) for key in own])
