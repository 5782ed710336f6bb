"""Each element's matrices, their sum, and the element forces that the displacements give."""

from collections.abc import Mapping

from handcalc.algebra import tidy
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Owner, local_labels
from handcalc.methods.reduced_stiffness.loads import ElementMatrices, FixedForces
from handcalc.model import End, Member
from handcalc.model.members import PRISMATIC
from handcalc.sheet import Sheet, displacement_name, not_zero, value
from handcalc.sheet.arrays import Array, Product, matrix_name, show_array, vector, work_array, written
from handcalc.steps.closing.results import SolvedStructure
from handcalc.steps.fixed_ends.elements import Element
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.steps.solving.structure_matrix import Assembly, show_stiffness, work_stiffness
from handcalc.trace.blocks import Matrix, MatrixEquation, MatrixPart
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ONE, ZERO, Formula, Symbol, total
from handcalc.trace.text import listed, text


def assemble(
    sheet: Sheet, coordinates: Coordinates, elements: Mapping[Member, Element]
) -> tuple[dict[Owner, ElementMatrices], Array]:
    active, power = coordinates.active, coordinates.power
    k, T, transposed = matrix_name("k"), matrix_name("T"), matrix_name("T", "", "T")
    if coordinates.elements:
        why = text(k, " gives an element's forces from its deformations.")
        adds = text(" With its own rows ", T, " of the transformation, it adds ", transposed * k * T)
        adds = text(adds, " to the structure's stiffness.")
        sheet.begin("element-matrices", "Element stiffnesses", why, adds if active else "")
    matrices, assembly = {}, Assembly(coordinates)
    for owner, deformations in coordinates.elements.items():
        name, linked = coordinates.name(owner), coordinates.linked(owner)
        k, T, transposed = matrix_name("k", name), matrix_name("T", name), matrix_name("T", name, "T")
        sheet.head(f"Element {name}" if isinstance(owner, Member) else coordinates.title(owner))
        element = elements.get(owner) if isinstance(owner, Member) else None
        stiffness = _stiffness(sheet, coordinates, owner, element)
        transformation = product = coordinates.transformation(deformations, linked)
        if linked:
            product = work_array(sheet, [k * T], [(1, [stiffness, transformation])], power)
            share = work_array(
                sheet, [transposed * k * T], [(1, [transformation.transposed, product])], power
            )
            assembly.add(linked, share.rows)
        matrices[owner] = ElementMatrices(stiffness, product, _imposed(sheet, coordinates, owner))
    whole_matrix = assembly.part(active, active)
    if active:
        why = text("The elements' matrices are added, entry by entry, under their coordinates' numbers.")
        sheet.begin("stiffness-matrix", "The structure's stiffness", why)
        show_stiffness(sheet, [matrix_name("K")], whole_matrix)
    return matrices, whole_matrix


def _member_formulas(
    sheet: Sheet, coordinates: Coordinates, member: Member, element: Element | None
) -> tuple[Formula | None, list[list[Formula]]]:
    """What is taken outside the member's matrix, if anything, and the entries that are left."""
    notation, kind, length = sheet.notation, coordinates.kind, sheet.notation.length(member)

    def term(letter: str, rigidity: Formula) -> Formula:
        formula = rigidity / length
        return work_stiffness(sheet, coordinates, letter, formula) if kind.names_terms else formula

    axial = kind.axial_rigidity(notation, member)
    rows: list[list[Formula]] = []
    if element:
        near, far, _ = element.stiffness(notation)
        rows = [[near]]
        if element.condition == "held":
            rows = [[near, far], [far, element.stiffness(notation, element.member.key.other).near]]
    if len(rows) == 2 and member.prismatic:
        bending = term("b", notation.flexural(member))
        near, far, _ = PRISMATIC.stiffness(ONE, ONE)
        if not axial:
            return bending, [[near, far], [far, near]]
        if kind.names_terms:
            rows = [[near * bending, far * bending], [far * bending, near * bending]]
    if axial:
        rows = [[term("t", axial), *[ZERO] * len(rows)], *([ZERO, *row] for row in rows)]
    return None, rows


def _stiffness(sheet: Sheet, coordinates: Coordinates, owner: Owner, element: Element | None) -> Array:
    notation, labels = sheet.notation, local_labels(coordinates.elements[owner])
    if isinstance(owner, Member):
        outside, rows = _member_formulas(sheet, coordinates, owner, element)
    else:
        outside, rows = None, [[notation.spring(owner)]]
    values = [[sheet.value_of(outside * entry if outside else entry) for entry in row] for row in rows]
    stiffness = Array(values, labels, labels, coordinates.power)
    matrix = Matrix(tuple(map(tuple, rows)))
    forms: list[tuple[Matrix | Formula, ...]]
    if outside:
        forms = [(outside, matrix), (put_in(outside), matrix)]
    else:
        forms = [(matrix,), (Matrix(tuple(tuple(map(put_in, row)) for row in rows)),)]
    parts: list[MatrixPart] = []
    for form in dict.fromkeys(forms):
        parts += [*form, "="]
    name = matrix_name("k", coordinates.name(owner))
    sheet.add(MatrixEquation((*parts, *written(notation, stiffness)), (name,)))
    return stiffness


def _imposed(sheet: Sheet, coordinates: Coordinates, owner: Owner) -> Array:
    notation, kinematics, deformations = sheet.notation, coordinates.kinematics, coordinates.elements[owner]
    write = notation.numbers.coefficient
    imposed = vector((each.movement.constant for each in deformations), local_labels(deformations), None)
    if imposed.is_zero:
        return imposed
    joints = list(owner.key) if isinstance(owner, Member) else [owner.coordinate.joint]
    moved = [
        text(displacement_name(notation, key), " = ", write(movement.constant))
        for key, movement in kinematics.movements.items()
        if key.joint in joints and movement.constant != 0
    ]
    cause = text("the imposed movements give ", listed(moved)) if moved else text("the ground under it moves")
    sheet.say(
        "With every active coordinate held, ", cause, ". That deforms it by ", matrix_name("d", "R"), "."
    )
    if isinstance(owner, Member) and not owner.bar:
        turn = kinematics.chord_rotation(owner).constant
        if turn != 0:
            formula = write(tidy(turn * owner.length)) / notation.length(owner)
            name = notation.of_end("ψ", owner.key, suffix="R")
            sheet.work(name, formula, "rad", "taken from each end's rotation", factor=True)
    show_array(sheet, [matrix_name("d", f"R,{coordinates.name(owner)}")], imposed)
    return imposed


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
        settled = any(not each.imposed.is_zero for each in matrices.values())
        sheet.begin(
            "element-forces",
            "Element forces",
            "An element's forces are its fixed-end forces",
            text(", plus ", matrix_name("k") * matrix_name("T") * matrix_name("D")) if movements else "",
            text(", plus ", matrix_name("k") * matrix_name("d", "R")) if settled else "",
            ".",
        )
    for member in members:
        each, deformations = matrices[member], coordinates.elements[member]
        terms: list[Product] = [(1, [fixed.of(member, deformations)])]
        if linked := coordinates.linked(member):
            terms.append((1, [each.product, coordinates.vector(moved, linked, -coordinates.power)]))
        terms.append((1, [each.stiffness, each.imposed]))
        ends, kind = [own.end for own in deformations], coordinates.kind
        names = [notation.of_end("M", end) if end else kind.axial_action(notation, member) for end in ends]
        forces = work_array(sheet, [], terms, finds=names)
        for end, name, force in zip(ends, names, forces.entries, strict=True):
            if end:
                moments[end] = notation.valued(name, force)
            else:
                tensions[member.key] = notation.valued(name, force)
        if member.flexural_rigidity is not None and coordinates.ideal.releases.condition(member) == "guided":
            rest = total([*not_zero([known.sums[member.key]]), -moments[member.key]])
            far = member.key.other
            moments[far] = sheet.work(notation.of_end("M", far), rest, notation.units.moment)
    return SolvedStructure(moments, movements, tensions)
