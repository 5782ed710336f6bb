"""Member end forces from the displacements, and reactions from the second partition."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from handcalc.algebra import Expr, S, add_up
from handcalc.mechanics.kinematics.framework import Component
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import handedness, is_loaded_along, lever_shares, sum_of
from handcalc.methods.stiffness.coordinates import Coordinates, local_labels
from handcalc.methods.stiffness.loads import Loads, gathered
from handcalc.model import End, Member, Vector
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import Array, Product, calculated, matrix_name, vector, work_array
from handcalc.steps.solving.structure_matrix import Assembly
from handcalc.steps.statics.joints import Joints
from handcalc.steps.statics.rigid_members import work_rigid_members
from handcalc.steps.statics.shears import work_member_shears
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.text import text


@dataclass
class MemberForces:
    coordinates: Coordinates
    moved: Mapping[Coordinate, Expr]
    springs: Mapping[Coordinate, Symbol]
    from_matrices: dict[Member, Array]
    """In each member's own axes. They begin as the fixed-end forces."""
    moments: dict[End, Symbol] = field(default_factory=dict)
    shears: dict[End, Symbol] = field(default_factory=dict)
    axial: dict[End, Symbol] = field(default_factory=dict)
    """The tensions, or in a grid the torques."""
    used: set[tuple[str, Vector]] = field(default_factory=set)
    """The joints and directions whose balance has given an axial force."""

    def of(self, component: Component) -> dict[End, Symbol]:
        named = {
            Component.AXIAL: self.axial,
            Component.TRANSVERSE: self.shears,
            Component.ROTATION: self.moments,
        }
        return named[component]

    def joints(self, sheet: Sheet) -> Joints:
        return Joints(sheet, self.moments, self.shears, self.springs, dict(self.axial), self.used)


def _entries(coordinates: Coordinates, member: Member) -> Iterator[tuple[End, Component, int]]:
    """What each of an element's end forces is, and the sign that takes it to the answer's convention."""
    framework = coordinates.framework
    upward = handedness(framework.elevation(member), member)
    for end, pull in zip(member.ends, (-1, 1), strict=True):
        signs = {Component.AXIAL: pull, Component.TRANSVERSE: upward, Component.ROTATION: 1}
        yield from ((end, component, signs[component]) for component in framework.components(member))


def work_member_forces(sheet: Sheet, forces: MemberForces, elements: Mapping[Member, Array]) -> None:
    if elements:
        d = matrix_name("d")
        formula = matrix_name("f") + matrix_name("k") * d
        why = text("An element's end forces are ", formula, ", where ", d, " holds its own displacements.")
        sheet.begin("element-forces", "Member end forces", why)
    for member, stiffness in elements.items():
        sheet.head(f"Member {sheet.notation.problem.label(member.key)}")
        forces.from_matrices[member] = _end_forces(sheet, forces, member, stiffness)
        _read_off(sheet, forces.coordinates, member, forces)


def _constraint_forces(sheet: Sheet, coordinates: Coordinates, forces: MemberForces) -> dict[Member, Array]:
    """What each member carries beyond its matrix's forces, because it does not stretch or bend."""
    beyond = {}
    for member in coordinates.problem.members:
        entries = _entries(coordinates, member)
        whole = vector(sign * value(forces.of(component)[end]) for end, component, sign in entries)
        terms: list[Product] = [(1, [whole])]
        if member in forces.from_matrices:
            terms.append((-1, [forces.from_matrices[member]]))
        beyond[member] = calculated(sheet, terms)
    return beyond


def _end_forces(sheet: Sheet, forces: MemberForces, member: Member, stiffness: Array) -> Array:
    coordinates, fixed = forces.coordinates, forces.from_matrices.get(member)
    label, power = coordinates.problem.label(member.key), -coordinates.power
    displacements = coordinates.vector(forces.moved, coordinates.framework.linking(member), power)
    name, transformation = matrix_name("d", label), coordinates.transformation(member)
    if not transformation.is_identity:
        names = [name, matrix_name("T", label) * matrix_name("D")]
        displacements = work_array(sheet, names, [(1, [transformation, displacements])], power)
    held = fixed or vector([S.Zero] * len(stiffness.rows), local_labels(len(stiffness.rows)))
    formula = matrix_name("k", label) * name
    if fixed:
        formula = matrix_name("f", label) + formula
    return work_array(sheet, [formula], [(1, [held]), (1, [stiffness, displacements])])


def _read_off(sheet: Sheet, coordinates: Coordinates, member: Member, forces: MemberForces) -> None:
    """From the element's axes to the signs of the answer."""
    notation, kind, units = sheet.notation, coordinates.kind, sheet.notation.units
    entries = zip(_entries(coordinates, member), forces.from_matrices[member].entries, strict=True)
    sizes = {(end, component): sign * size for (end, component, sign), size in entries}
    for end in member.ends:
        moment = sizes.get((end, Component.ROTATION), S.Zero)
        forces.moments[end] = notation.valued(notation.of_end("M", end), moment)
        forces.shears[end] = notation.valued(notation.of_end("V", end), sizes[end, Component.TRANSVERSE])
    bent = () if member.bar else member.ends
    found = [(forces.moments[end], units.moment) for end in bent]
    if kind.axial_rigidity(notation, member):
        varies = is_loaded_along(coordinates.framework.elevation(member), member)
        for end in member.ends if varies else [member.key]:
            name = notation.of_end("N", end) if varies else kind.axial_action(notation, member)
            forces.axial[end] = notation.valued(name, sizes[end, Component.AXIAL])
            found.append((forces.axial[end], units.moment if kind.twists else units.force))
    found += [(forces.shears[end], units.force) for end in bent]
    for name, unit in found:
        size = value(name)
        sheet.equate(name, notation.numbers.result(size), unit=sheet.unit_of(size, unit), finds=name)


def work_by_statics(sheet: Sheet, forces: MemberForces) -> None:
    """The forces that no stiffness gives."""
    notation, coordinates, problem = sheet.notation, forces.coordinates, sheet.notation.problem
    means = {}
    for member in (member for member in problem.members if member.key in forces.axial):
        start, shares = forces.axial[member.key], lever_shares(problem, member.key, problem.along(member.key))
        mean = add_up([value(start), -sum_of(shares)])
        means[member.key] = notation.valued(notation.mean_tension(member), mean) if shares else start
    forces.moments = work_rigid_members(sheet, forces.moments, forces.springs, means)
    for member in (member for member in problem.members if member.rigid):
        sheet.head(f"Shears in {problem.label(member.key)}")
        forces.shears |= work_member_shears(sheet, member, forces.moments)
    if not coordinates.kind.twists and any(member.axial_rigidity is None for member in problem.members):
        why = "The force in a member that does not stretch comes from the balance of its joints."
        sheet.begin("reactions", "Axial forces", why)
    forces.axial = forces.joints(sheet).work_axial_forces()


def work_reactions(
    sheet: Sheet, forces: MemberForces, stiffness: Assembly, loads: Loads
) -> dict[str, dict[str, Symbol]]:
    framework, springs = forces.coordinates.framework, forces.springs
    sheet.begin(
        "reactions", "Reactions", "The second partition gives the forces along the restrained coordinates."
    )
    held = _second_partition(sheet, forces, stiffness, loads) if framework.held else {}
    joints = forces.joints(sheet)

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
    sheet: Sheet, forces: MemberForces, stiffness: Assembly, loads: Loads
) -> dict[Coordinate, Symbol]:
    notation, coordinates = sheet.notation, forces.coordinates
    active, restrained = coordinates.active, coordinates.restrained
    fixed = coordinates.vector(loads.fixed, restrained)
    applied = coordinates.vector(loads.applied, restrained)
    beyond = _constraint_forces(sheet, coordinates, forces)
    kept = coordinates.vector(gathered(sheet, coordinates, beyond), restrained)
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
    found = work_array(sheet, [matrix_name("R"), formula], [term for _, term in terms])
    sheet.say("With ", matrix_name("r"), " for the entries of that vector, the reactions are")
    sizes = zip(restrained, found.entries, strict=True)
    return {
        key: notation.valued(notation.name("r", str(coordinates.numbers[key])), size) for key, size in sizes
    }
