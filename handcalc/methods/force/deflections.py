"""Movements of joints by the unit-load method."""

from handcalc.algebra import Expr
from handcalc.basics.choices import chosen
from handcalc.figures.releases import Applied
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import is_side_force
from handcalc.model import End
from handcalc.sheet import Options, Sheet, displacement_name, value
from handcalc.steps.closing.displacements import tabulate_movements
from handcalc.steps.primary.cases import NamedState, draw_cases, list_forces, tabulate_moments
from handcalc.steps.primary.joint_movements import joint_movements
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.releases import couple
from handcalc.steps.primary.theory import in_symbols, letters_in_words, over_rigidity_in_words
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.steps.primary.work_terms import sources_of, work_terms
from handcalc.trace.formula import ONE
from handcalc.trace.steps import StepKind
from handcalc.trace.text import sentence, text

_MOST_IN_FULL = 12
"""Movements that full detail works without being asked."""
_PUSHES = {"x": (1 + 0j, "force to the right"), "y": (1j, "force upward")}


def work_movements(
    sheet: Sheet, primary: Primary, final: State, options: Options
) -> dict[str, dict[str, Expr]]:
    """Every joint's displacement. Those that are asked for are worked, and in full detail the rest."""
    problem, work = primary.structure.problem, VirtualWork(primary.structure)
    moved = joint_movements(primary, work, final)
    moving = [key for key in moved if moved[key] != 0]
    joints = dict.fromkeys(chosen(joint, problem.joints, "joint") for joint in options.deflection)
    for joint in joints:
        keys = [key for key in moving if key.joint == joint]
        _work_step(sheet, primary, final, keys, "deflection", f"Movement of {joint}")
        if not keys:
            sheet.key.say(f"Joint {joint} does not move.")
    others = [key for key in moving if key.joint not in joints]
    if len(problem.loads) == 1 and is_side_force(problem, problem.loads[0]) and not problem.is_beam:
        # The lateral stiffness is found from this one.
        sway = Coordinate(str(problem.loads[0].site), "x")
        if sway in others:
            _work_step(sheet, primary, final, [sway], "deflection", f"Sway of {sway.joint}")
            others.remove(sway)
    # Each takes a figure and its integrals, which are too slow to make for a page that will not show them.
    if others and options.detail == "full":
        _work_step(sheet.extra, primary, final, others[:_MOST_IN_FULL], "displacements", "Joint movements")
        if others[_MOST_IN_FULL:]:
            sheet.extra.say(f"The other {len(others) - _MOST_IN_FULL} go the same way.")
    return tabulate_movements(sheet, moved)


def _work_step(
    sheet: Sheet, primary: Primary, final: State, keys: list[Coordinate], kind: StepKind, title: str
) -> None:
    notation, work = sheet.notation, VirtualWork(primary.structure)
    sums = {key: work.terms(primary.unit(key), [(final, ONE)]) for key in keys}
    every = [term for terms in sums.values() for term in terms]
    why = sentence(
        "A unit load along a movement finds it as {work}, where capitals are the final forces. ",
        work=in_symbols(notation, sources_of(every), ("", 0), ("", 0)),
    )
    why += text("The true strains already fit together, so the primary structure may carry the unit load.")
    why += letters_in_words(notation, sources_of(every)) + over_rigidity_in_words(notation, every)
    sheet.begin(kind, title, why if keys else "")
    for key, terms in sums.items():
        case = _unit_load(primary, key)
        figure, table = sheet.columns(2)
        draw_cases(figure, primary, [case])
        tabulate_moments(table, primary, [NamedState(final, ()), case])
        list_forces(sheet, primary, [case])
        found = work_terms(sheet.key, displacement_name(notation, key), terms)
        if notation.reference and notation.reference.value is not None:
            unit = sheet.unit_of(value(found), "rad" if key.turns else notation.units.length)
            sheet.key.equate(found, notation.numbers.coefficient(value(found)), unit=unit)


def _unit_load(primary: Primary, key: Coordinate) -> NamedState:
    notation = primary.structure.notation
    if key.turns:
        load, words = couple(primary.structure, key, 1, ONE, "load"), f"{notation.sense.word} couple"
    else:
        way, words = _PUSHES[key.direction]
        load = Applied(key.joint, ONE, "load", way)
    place = f"at {key.joint}"
    if key.axis:
        place += f" (seen with {key.axis} to the right)"
    elif key.far:
        place += f" on {notation.problem.label(End(key.joint, key.far))}"
    return NamedState(primary.unit(key), text(f"a unit {words} {place}"), load=load)
