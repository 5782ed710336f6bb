"""Each element's matrices, their sum, and the element forces that the displacements give."""

from collections.abc import Mapping

from handcalc.algebra import tidy
from handcalc.mechanics.kinematics.movements import Coordinate, Spring
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Owner
from handcalc.methods.reduced_stiffness.loads import ElementMatrices, FixedForces
from handcalc.model import End, Member
from handcalc.model.members import PRISMATIC
from handcalc.sheet import Sheet, displacement_name, not_zero, value
from handcalc.sheet.arrays import Array, Product, matrix_name, show_array, vector, work_array, written
from handcalc.steps.closing.results import SolvedStructure
from handcalc.steps.fixed_ends.elements import Element
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.steps.solving.structure_matrix import Assembly, show_stiffness, stiffness_power
from handcalc.trace.blocks import Matrix, MatrixEquation, MatrixPart
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ONE, ZERO, Formula, Symbol, total
from handcalc.trace.text import listed, text


def assemble(
    sheet: Sheet, coordinates: Coordinates, elements: Mapping[Member, Element]
) -> tuple[dict[Owner, ElementMatrices], Array]:
    active, power = coordinates.active, stiffness_power(coordinates.unknowns)
    k, T, transposed = matrix_name("k"), matrix_name("T"), matrix_name("T", "", "T")
    if coordinates.elements:
        why = text(k, " gives an element's forces from its deformations.")
        adds = text(
            " With its own rows ",
            T,
            " of the transformation, it adds ",
            transposed * k * T,
            " to the structure's stiffness.",
        )
        sheet.begin("element-matrices", "Element stiffnesses", why, adds if active else "")
    matrices, assembly = {}, Assembly(coordinates.unknowns, coordinates.numbers)
    for owner, deformations in coordinates.elements.items():
        name, linked = coordinates.name(owner), coordinates.linked(owner)
        k, T, transposed = matrix_name("k", name), matrix_name("T", name), matrix_name("T", name, "T")
        sheet.head(f"Element {name}" if isinstance(owner, Member) else coordinates.title(owner))
        stiffness = _stiffness(sheet, coordinates, owner, elements, power)
        transformation = product = coordinates.transformation(deformations, linked)
        if linked:
            product = work_array(sheet, [k * T], [(1, [stiffness, transformation])], power)
            share = work_array(
                sheet, [transposed * k * T], [(1, [transformation.transposed, product])], power
            )
            assembly.add(linked, share.rows)
        matrices[owner] = ElementMatrices(
            stiffness, transformation, product, _imposed(sheet, coordinates, owner)
        )
    whole_matrix = assembly.part(active, active)
    if active:
        why = text("The elements' matrices are added, entry by entry, under their coordinates' numbers.")
        sheet.begin("stiffness-matrix", "The structure's stiffness", why)
        show_stiffness(sheet, [matrix_name("K")], whole_matrix)
    return matrices, whole_matrix


def _formulas(sheet: Sheet, owner: Owner, elements: Mapping[Member, Element]) -> list[list[Formula]]:
    notation = sheet.notation
    if isinstance(owner, Spring):
        return [[notation.spring(owner)]]
    rows: list[list[Formula]] = []
    if owner in elements:
        element = elements[owner]
        near, far, _ = element.stiffness(notation)
        rows = [[near]]
        if element.condition == "held":
            rows = [[near, far], [far, element.stiffness(notation, owner.key.other).near]]
    if owner.axial_rigidity is None:
        return rows
    return [
        [notation.axial(owner) / notation.length(owner), *[ZERO] * len(rows)],
        *([ZERO, *row] for row in rows),
    ]


def _stiffness(
    sheet: Sheet, coordinates: Coordinates, owner: Owner, elements: Mapping[Member, Element], power: int
) -> Array:
    notation, formulas = sheet.notation, _formulas(sheet, owner, elements)
    labels, name = coordinates.labels(coordinates.elements[owner]), matrix_name("k", coordinates.name(owner))
    stiffness = Array([[sheet.value_of(entry) for entry in row] for row in formulas], labels, labels, power)
    forms: list[tuple[Matrix | Formula, ...]]
    if isinstance(owner, Member) and len(formulas) == 2 and owner.axial_rigidity is None and owner.prismatic:
        near, far, _ = PRISMATIC.stiffness(ONE, ONE)
        outside, counts = (
            notation.flexural(owner) / notation.length(owner),
            Matrix(((near, far), (far, near))),
        )
        forms = [(outside, counts), (put_in(outside), counts)]
    else:
        forms = [
            (Matrix(tuple(tuple(map(write, row)) for row in formulas)),) for write in (lambda f: f, put_in)
        ]
    parts: list[MatrixPart] = []
    for form in dict.fromkeys(forms):
        parts += [*form, "="]
    sheet.add(MatrixEquation((*parts, *written(notation, stiffness)), (name,)))
    return stiffness


def _imposed(sheet: Sheet, coordinates: Coordinates, owner: Owner) -> Array:
    deformations, kinematics = coordinates.elements[owner], coordinates.kinematics
    imposed = vector(
        (each.movement.constant for each in deformations), coordinates.labels(deformations), None
    )
    if imposed.is_zero:
        return imposed
    joints = list(owner.key) if isinstance(owner, Member) else [owner.coordinate.joint]
    moved = [
        text(
            displacement_name(sheet.notation, key),
            " = ",
            sheet.notation.numbers.coefficient(movement.constant),
        )
        for key, movement in kinematics.movements.items()
        if key.joint in joints and movement.constant != 0
    ]
    cause = text("the imposed movements give ", listed(moved)) if moved else text("the ground under it moves")
    sheet.say(
        "With every active coordinate held, ", cause, ". That deforms it by ", matrix_name("d", "R"), "."
    )
    if (
        isinstance(owner, Member)
        and (turn := kinematics.chord_rotation(owner).constant) != 0
        and not owner.bar
    ):
        notation = sheet.notation
        across = notation.numbers.coefficient(tidy(turn * owner.length))
        name = notation.of_end("ψ", owner.key, suffix="R")
        sheet.work(
            name, across / notation.length(owner), "rad", "taken from each end's rotation", factor=True
        )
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
        terms: list[Product] = [(1, [fixed.of(member, deformations)]), (1, [each.stiffness, each.imposed])]
        if linked := coordinates.linked(member):
            moved = vector(
                (value(movements[key]) for key in linked), power=-stiffness_power(coordinates.unknowns)
            )
            terms.insert(1, (1, [each.product, moved]))
        names = [
            notation.of_end("M", d.end) if d.end else notation.mean_tension(member) for d in deformations
        ]
        forces = work_array(sheet, [], terms, finds=names)
        for deformation, name, force in zip(deformations, names, forces.entries, strict=True):
            (moments if deformation.end else tensions)[deformation.end or member.key] = notation.valued(
                name, force
            )
        if member.flexural_rigidity is not None and coordinates.ideal.releases.condition(member) == "guided":
            rest = total([*not_zero([known.sums[member.key]]), -moments[member.key]])
            far = member.key.other
            moments[far] = sheet.work(notation.of_end("M", far), rest, notation.units.moment)
    return SolvedStructure(moments, movements, tensions)
