"""Movements of joints by the unit-load method."""

from collections.abc import Sequence

from handcalc.algebra import Expr, S, add_up
from handcalc.basics.choices import chosen
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.force.primary import show_state
from handcalc.methods.force.redundants import Primary, State
from handcalc.methods.force.virtual_work import VirtualWork
from handcalc.sheet import Sheet, displacement_name, value
from handcalc.sheet.precision import without_dust
from handcalc.steps.solving.virtual_work import sources_in_words, sum_of_work, work_terms
from handcalc.trace.formula import ONE
from handcalc.trace.text import text

_WHY = (
    "A unit load at a joint does as much work on that joint's movement as its own forces do on the "
    "true strains. "
    "The true strains already fit together, so any forces that balance the unit load will do, "
    "and those of the primary structure are the easiest to find."
)


def work_movements(
    sheet: Sheet, primary: Primary, final: State, joints: Sequence[str]
) -> dict[Coordinate, Expr]:
    """Those of the `joints` are written out."""
    problem, work = primary.structure.problem, VirtualWork(primary.structure)
    moved = _movements(primary, work, final)
    for joint in dict.fromkeys(chosen(joint, problem.joints, "joint") for joint in joints):
        sheet.begin("deflection", f"Movement of {joint}", _WHY)
        keys = [key for key in moved if key.joint == joint and moved[key] != 0]
        for key in keys:
            moved[key] = _work_one(sheet, primary, work, final, key)
        if not keys:
            sheet.say(f"Joint {joint} does not move.")
    sheet.begin(
        "displacements",
        "Joint movements",
        "A unit load at each joint in turn gives these." if joints else _WHY,
    )
    return moved


def _movements(primary: Primary, work: VirtualWork, final: State) -> dict[Coordinate, Expr]:
    """Each is the work of a unit load's forces on the final strains, which are integrated only once."""
    problem, moved = primary.structure.problem, {}
    strains = {each: sum_of_work(work.terms(State({each: S.One}), [(final, ONE)])) for each in primary.forms}
    for key in primary.structure.loads:
        if key.far and not key.turns:
            continue  # A crossing beam's own rise is that of its joint.
        parts = [force * strains[action] for action, force in primary.unit(key).forces.items()]
        moved[key] = add_up(parts)
        if not problem.exact:
            scale = sum(abs(problem.estimate(part)) for part in parts)
            moved[key] = without_dust(moved[key], scale, problem.samples)
    return moved


def _work_one(sheet: Sheet, primary: Primary, work: VirtualWork, final: State, key: Coordinate) -> Expr:
    notation, unit = sheet.notation, primary.unit(key)
    name = displacement_name(notation, key)
    loads = {"x": "force to the right", "y": "force upward", "rotation": f"{notation.sense.word} couple"}
    show_state(sheet, primary, unit, text(f"A unit {loads[key.direction]} at {key.joint}, for ", name), "")
    terms = work.terms(unit, [(final, ONE)])
    sheet.say("The work is done on the final forces' strains. ", sources_in_words(terms))
    found = work_terms(sheet, name, terms)
    if notation.reference and notation.reference.value is not None:
        size = notation.numbers.coefficient(value(found))
        unit_name = sheet.unit_of(value(found), "rad" if key.turns else notation.units.length)
        sheet.equate(found, size, unit=unit_name)
    return value(found)
