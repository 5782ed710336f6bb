"""The forces with every coordinate held, and the net loads that are left to move the structure."""

from collections.abc import Mapping
from dataclasses import dataclass

from handcalc.algebra import S
from handcalc.mechanics.kinematics.imposed import free_elongation
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Deformation, Owner
from handcalc.model import End, Member
from handcalc.sheet import Sheet, not_zero, value
from handcalc.sheet.arrays import Array, Product, matrix_name, show_array, vector, work_array
from handcalc.steps.fixed_ends.elements import Element
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.steps.sway.chord_rotations import work_elongation
from handcalc.steps.sway.equilibrium import moment_terms
from handcalc.trace.formula import Formula, Symbol, total


@dataclass(frozen=True)
class FixedForces:
    moments: Mapping[End, Symbol]
    tensions: Mapping[End, Symbol]
    gathered: Array
    applied: Array

    def of(self, owner: Owner, deformations: list[Deformation]) -> Array:
        axial = self.tensions.get(owner.key) if isinstance(owner, Member) else None
        names = (self.moments[each.end] if each.end else axial for each in deformations)
        return vector(value(name) if name else S.Zero for name in names)


@dataclass(frozen=True)
class ElementMatrices:
    stiffness: Array
    product: Array
    """The stiffness times the element's transformation."""
    imposed: Array
    """The deformations that settlements and other known movements cause, with every coordinate held."""


def work_fixed_forces(
    sheet: Sheet, coordinates: Coordinates, elements: Mapping[Member, Element], known: StaticMoments
) -> FixedForces:
    notation, problem = sheet.notation, coordinates.ideal.problem
    moments = known.moments | {
        end: m for element in elements.values() for end, m in element.fixed_end.items()
    }
    grown = [m for m in problem.members if m.axial_rigidity is not None and free_elongation(problem, m) != 0]
    if grown or coordinates.active:
        sheet.begin(
            "load-vector", "Fixed-end forces", "These are the forces that would hold every coordinate still."
        )
    tensions = {}
    for member in grown:
        growth = work_elongation(sheet, problem, member)
        formula = -(notation.axial(member) / notation.length(member) * growth)
        name = notation.of_end("N", member.key, suffix="f")
        tensions[member.key] = sheet.work(name, formula, notation.units.force, "with its ends held")
    balances = [coordinates.ideal.balances[coordinate] for coordinate in coordinates.active]
    if any(balance.passed and not balance.unknown.turns for balance in balances):
        sheet.say(
            "Along a translation the fixed-end moments, gathered by ",
            matrix_name("T", "D", "T"),
            ", are not all. A loaded member also has the reactions of a simple span: "
            "each load times how far it moves, or turns, in the unit displacement.",
        )
    gathered = []
    for balance in balances:
        terms = moment_terms(notation, balance, lambda ends: total(not_zero(moments[end] for end in ends)))
        terms += [
            notation.times(count, tensions[key]) for key, count in balance.tensions.items() if key in tensions
        ]
        terms += [-term for term in notation.load_terms(balance.passed)]
        gathered.append(_entry(sheet, coordinates, balance.unknown, "f,", terms))
    labels = coordinates.labels(coordinates.active)
    held = vector(map(value, gathered), labels)
    if balances and held.is_zero:
        sheet.say("The fixed-end force vector ", matrix_name("F", "f"), " is zero.")
    elif balances:
        show_array(sheet, [matrix_name("F", "f")], held)
    joint_loads = _joint_loads_name(coordinates)
    mark = "j," if coordinates.kind.names_terms else ""
    if any(balance.direct for balance in balances):
        sheet.say("The loads at the joints, along the same coordinates, make up ", joint_loads, ":")
    applied = [_entry(sheet, coordinates, b.unknown, mark, notation.load_terms(b.direct)) for b in balances]
    return FixedForces(moments, tensions, held, vector(map(value, applied), labels))


def _joint_loads_name(coordinates: Coordinates) -> Symbol:
    """Marked j where F_1, F_2 and so on are the net loads."""
    return matrix_name("F", "j" if coordinates.kind.names_terms else "")


def _entry(
    sheet: Sheet, coordinates: Coordinates, coordinate: Coordinate, mark: str, terms: list[Formula]
) -> Symbol:
    notation = sheet.notation
    name = notation.name("F", f"{mark}{coordinates.numbers[coordinate]}")
    unit = notation.units.moment if coordinate.turns else notation.units.force
    if not terms:
        return notation.valued(name, S.Zero)
    return sheet.work(name, total(terms), unit, f"at {coordinate.joint}")


def work_net_loads(
    sheet: Sheet, coordinates: Coordinates, fixed: FixedForces, matrices: Mapping[Owner, ElementMatrices]
) -> Array:
    sheet.begin(
        "load-vector",
        "Net loads",
        "The joint loads, less the forces that held the joints still, move the structure.",
    )
    terms: list[Product] = [(1, [fixed.applied]), (-1, [fixed.gathered])]
    formula = _joint_loads_name(coordinates) - matrix_name("F", "f")
    settled = {
        owner: each
        for owner, each in matrices.items()
        if not each.imposed.is_zero and coordinates.linked(owner)
    }
    if settled:
        sheet.say(
            "The restrained displacements need forces too, ",
            matrix_name("F", "R"),
            ", with the active coordinates held.",
        )
        totals = dict.fromkeys(coordinates.active, S.Zero)
        for owner, each in settled.items():
            name = coordinates.name(owner)
            product = matrix_name("T", name, "T") * matrix_name("k", name) * matrix_name("d", f"R,{name}")
            forces = work_array(sheet, [product], [(1, [each.product.transposed, each.imposed])])
            for coordinate, force in zip(coordinates.linked(owner), forces.entries, strict=True):
                totals[coordinate] += force
        restrained = coordinates.vector(totals, coordinates.active)
        restrained = work_array(sheet, [matrix_name("F", "R")], [(1, [restrained])])
        terms.append((-1, [restrained]))
        formula -= matrix_name("F", "R")
    numbers = coordinates.numbers.values() if coordinates.kind.names_terms else ()
    entries = [sheet.notation.name("F", str(number)) for number in numbers]
    return work_array(sheet, [matrix_name("F", "net"), formula], terms, finds=entries)
