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
from handcalc.steps.solving.virtual_work import sources_in_words, work_terms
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
    structure, problem = primary.structure, primary.structure.problem
    work, real, moved = VirtualWork(structure), [(final, ONE)], dict[Coordinate, Expr]()
    strains = {a: add_up(term.value() for term in work.terms(State({a: S.One}), real)) for a in primary.forms}
    for key in structure.loads:
        if key.turns or not key.far:
            parts = [force * strains[action] for action, force in primary.unit(key).forces.items()]
            scale = 0 if problem.exact else sum(abs(problem.estimate(part)) for part in parts)
            moved[key] = (
                add_up(parts) if problem.exact else without_dust(add_up(parts), scale, problem.samples)
            )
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


def _work_one(sheet: Sheet, primary: Primary, work: VirtualWork, final: State, key: Coordinate) -> Expr:
    notation, unit = sheet.notation, primary.unit(key)
    name = displacement_name(notation, key)
    load = {"x": "force to the right", "y": "force upward"}.get(
        key.direction, f"{notation.sense.word} couple"
    )
    show_state(sheet, primary, unit, text(f"A unit {load} at {key.joint}, for ", name), "")
    terms = work.terms(unit, [(final, ONE)])
    sheet.say("The work is done on the final forces' strains. ", sources_in_words(terms))
    found = work_terms(sheet, name, terms)
    if notation.reference and notation.reference.value is not None:
        size = notation.numbers.coefficient(value(found))
        sheet.equate(
            found, size, unit=sheet.unit_of(value(found), "rad" if key.turns else notation.units.length)
        )
    return value(found)
