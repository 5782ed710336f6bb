"""The reactions, from the second partition."""

from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.stiffness.coordinates import Coordinates
from handcalc.methods.stiffness.forces import MemberForces, end_actions
from handcalc.methods.stiffness.loads import Loads, gathered
from handcalc.model import Member
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import WIDEST_OPERAND, Array, Product, calculated, matrix_name, vector, work_array
from handcalc.steps.solving.structure_matrix import Assembly
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.text import sentence


def work_reactions(
    sheet: Sheet, forces: MemberForces, stiffness: Assembly, loads: Loads
) -> dict[str, dict[str, Symbol]]:
    framework, springs = forces.coordinates.framework, forces.springs
    coordinates, joints = forces.coordinates, forces.joints(sheet)
    beyond = gathered(sheet, coordinates, _constraint_forces(sheet, coordinates, forces))
    kept = coordinates.summed(beyond, coordinates.restrained)
    # Members that do not stretch carry forces that no matrix gives, and a large matrix is not printed.
    by_joints = not kept.is_zero or len(coordinates.active) > WIDEST_OPERAND or not framework.held
    why = "The second partition gives {r}, the reactions. Its rows are assembled as the first's were."
    if by_joints:
        why = "Each support balances the members' end forces and the loads at its joint."
    sheet.begin("reactions", "Reactions", sentence(why))
    held = {}
    if framework.held:
        held = _second_partition(sheet.extra if by_joints else sheet, forces, stiffness, loads, kept)
    if by_joints:
        return joints.work_reactions(joints.left_over)

    def terms_of(joint: str, part: str) -> list[Formula]:
        if part == "x" and framework.is_beam:
            return joints.left_over(joint, part)
        axes = framework.support_axes(joint)
        key = Coordinate(joint, "rotation" if part in axes else "x" if part == "x" else "y")
        movement = framework.tilt(joint, axes[part]) if part in axes else framework.unconstrained[key]
        terms = [
            sheet.notation.times(count, held[own]) for own, count in movement.terms.items() if own in held
        ]
        return [*terms, springs[key]] if key in springs else terms

    return joints.work_reactions(terms_of)


def _second_partition(
    sheet: Sheet, forces: MemberForces, stiffness: Assembly, loads: Loads, kept: Array
) -> dict[Coordinate, Symbol]:
    notation, coordinates = sheet.notation, forces.coordinates
    active, restrained = coordinates.active, coordinates.restrained
    fixed = coordinates.summed(loads.fixed, restrained)
    applied = coordinates.vector(loads.applied, restrained)
    terms: list[tuple[Formula, Product]] = [(matrix_name("F", "fR"), (1, [fixed]))]
    for part, keys, power in (("A", active, -coordinates.power), ("R", restrained, None)):
        if keys:
            product = [stiffness.part(restrained, keys), coordinates.vector(forces.moved, keys, power)]
            terms.append((matrix_name("k", f"R{part}") * matrix_name("D", part), (1, product)))
    terms += [(matrix_name("F", "c"), (1, [kept])), (-matrix_name("F", "R"), (-1, [applied]))]
    if not kept.is_zero:
        sheet.say(
            matrix_name("F", "c"),
            " is what reaches the supports through members that do not stretch or bend.",
        )
    formula = total(name for name, (_, arrays) in terms if not any(array.is_zero for array in arrays))
    found = work_array(sheet, [matrix_name("r"), formula], [term for _, term in terms])
    sizes = zip(restrained, found.entries, strict=True)
    return {
        key: notation.valued(notation.name("r", str(coordinates.numbers[key])), size) for key, size in sizes
    }


def _constraint_forces(sheet: Sheet, coordinates: Coordinates, forces: MemberForces) -> dict[Member, Array]:
    """What each member carries beyond its matrix's forces, because it does not stretch or bend."""
    beyond = {}
    for member in coordinates.problem.members:
        entries = end_actions(coordinates, member)
        whole = vector(sign * value(forces.of(component)[end]) for end, component, sign in entries)
        terms: list[Product] = [(1, [whole])]
        if member in forces.from_matrices:
            terms.append((-1, [forces.from_matrices[member]]))
        beyond[member] = calculated(sheet, terms)
    return beyond
