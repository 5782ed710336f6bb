"""The element forces that the displacements give."""

from collections.abc import Mapping

from handcalc.algebra import Expr
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Owner
from handcalc.methods.reduced_stiffness.loads import ElementMatrices, FixedForces
from handcalc.model import End, Member
from handcalc.sheet import Sheet, not_zero, value
from handcalc.sheet.arrays import Product, matrix_name, work_array
from handcalc.steps.closing.results import SolvedStructure
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.steps.solving.structure_matrix import work_bar_force
from handcalc.trace.formula import Symbol, total
from handcalc.trace.text import Text, Words, joined, text


def work_element_forces(
    sheet: Sheet,
    coordinates: Coordinates,
    matrices: Mapping[Owner, ElementMatrices],
    fixed: FixedForces,
    known: StaticMoments,
    movements: Mapping[Coordinate, Symbol],
) -> SolvedStructure:
    notation, moments, tensions = sheet.notation, dict[End, Symbol](), dict[End, Symbol]()
    moved = {key: value(name) for key, name in movements.items()}
    members = [owner for owner in matrices if isinstance(owner, Member)]
    if members:
        is_held = any(not fixed.of(member, coordinates.elements[member]).is_zero for member in members)
        sheet.begin("element-forces", "Element forces", _why(coordinates, matrices, members, is_held=is_held))
    lines = sheet.flowing()
    for member in members:
        deformations = coordinates.elements[member]
        if member.bar:
            [held], stretch = fixed.of(member, deformations).entries, deformations[0].movement
            tensions[member.key] = work_bar_force(lines, coordinates, member, stretch, moved, held)
            continue
        for end, force in _forces(lines, coordinates, member, matrices[member], fixed, moved).items():
            if end:
                moments[end] = force
            else:
                tensions[member.key] = force
        if coordinates.ideal.releases.condition(member) == "guided":
            rest = total([*not_zero([known.sums[member.key]]), -moments[member.key]])
            far = member.key.other
            moments[far] = lines.work(notation.of_end("M", far), rest, notation.units.moment)
    return SolvedStructure(moments, movements, tensions)


def _why(
    coordinates: Coordinates,
    matrices: Mapping[Owner, ElementMatrices],
    members: list[Member],
    *,
    is_held: bool,
) -> Text:
    k, scale = matrix_name("k"), coordinates.unknowns.scale
    settled = any(not each.imposed.is_zero for each in matrices.values())
    product = text("its rows of ", k * matrix_name("T", "D"))
    if not coordinates.is_stacked:
        product = text("its matrix ", k * matrix_name("T"))
    parts: list[Words] = ["its fixed-end forces"] if is_held or not (coordinates.active or settled) else []
    parts += [text(product, " times the displacements")] if coordinates.active else []
    parts += [text(k * matrix_name("d", "R"), " for what is imposed on it")] if settled else []
    bars = [member for member in members if member.bar]
    rule = text("An element's forces are ", joined(", plus ", parts), ".")
    if bars == members:
        held = ", plus its force with both ends held" * is_held
        rule = text("A bar's force is its ", k, f" times its stretch in the table{held}.")
    elif bars:
        rule = text(rule, " In a bar, ", k, " multiplies the stretch.")
    if scale and coordinates.active:
        where = " where it multiplies a displacement" if settled else ""
        return text(rule, " ", scale, f" cancels{where}.")
    return rule


def _forces(
    sheet: Sheet,
    coordinates: Coordinates,
    member: Member,
    matrices: ElementMatrices,
    fixed: FixedForces,
    moved: Mapping[Coordinate, Expr],
) -> dict[End | None, Symbol]:
    """The moment at each end that has a coordinate, and under None the tension or the torque."""
    notation, deformations = sheet.notation, coordinates.elements[member]
    terms: list[Product] = [(1, [fixed.of(member, deformations)])]
    if linked := coordinates.linked(member):
        terms.append((1, [matrices.product, coordinates.vector(moved, linked, -coordinates.power)]))
    terms.append((1, [matrices.stiffness, matrices.imposed]))
    ends, kind = [own.end for own in deformations], coordinates.kind
    names = [notation.of_end("M", end) if end else kind.axial_action(notation, member) for end in ends]
    forces = work_array(sheet, [], terms, finds=names)
    return {
        end: notation.valued(name, force)
        for end, name, force in zip(ends, names, forces.entries, strict=True)
    }
