"""The forces with every coordinate held, and the net loads that are left to move the structure."""

from collections.abc import Mapping
from dataclasses import dataclass

from handcalc.algebra import Expr, S
from handcalc.mechanics.kinematics.imposed import free_elongation
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.balances import Balance
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Deformation, Owner, local_labels
from handcalc.model import End, Member
from handcalc.sheet import Notation, Sheet, not_zero, value
from handcalc.sheet.arrays import Array, matrix_name, vector, work_array
from handcalc.steps.fixed_ends.elements import Element
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.steps.solving.structure_matrix import where_loaded, work_net_load
from handcalc.steps.sway.balance import SwayBalance
from handcalc.steps.sway.chord_rotations import work_elongation
from handcalc.steps.sway.equilibrium import moment_terms
from handcalc.trace.formula import Formula, Symbol, total
from handcalc.trace.text import sentence, text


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


def stacked_product(coordinates: Coordinates, matrices: Mapping[Owner, ElementMatrices]) -> Array:
    """Every element's kT, one under another, with a column for each active coordinate."""
    rows = []
    for owner, each in matrices.items():
        for entries in each.product.rows:
            own = dict(zip(coordinates.linked(owner), entries, strict=True))
            rows.append([own.get(key, S.Zero) for key in coordinates.active])
    labels = local_labels(coordinates.deformations), coordinates.labels(coordinates.active)
    return Array(rows, *labels, coordinates.power)


def work_fixed_forces(
    sheet: Sheet, coordinates: Coordinates, elements: Mapping[Member, Element], known: StaticMoments
) -> FixedForces:
    notation, problem = sheet.notation, coordinates.ideal.problem
    moments = known.moments | {
        end: m for element in elements.values() for end, m in element.fixed_end.items()
    }
    grown = [m for m in problem.members if m.axial_rigidity is not None and free_elongation(problem, m) != 0]
    if grown or coordinates.active:
        sheet.begin("load-vector", "Loads")
    tensions = {}
    for member in grown:
        growth = work_elongation(sheet, problem, member)
        formula = -(notation.axial(member) / notation.length(member) * growth)
        name = notation.of_end("N", member.key, suffix="f")
        tensions[member.key] = sheet.work(name, formula, notation.units.force, "with its ends held")
    balances = [coordinates.ideal.balances[coordinate] for coordinate in coordinates.active]
    holding = [_holding_terms(notation, balance, moments, tensions) for balance in balances]
    if any(holding):
        _explain_holding(sheet, coordinates, balances)
    lines, labels = sheet.flowing(), coordinates.labels(coordinates.active)
    held = [
        _entry(lines, coordinates, balance.unknown, "f,", terms)
        for balance, terms in zip(balances, holding, strict=True)
    ]
    if any(balance.direct for balance in balances):
        sheet.say(
            _joint_loads_name(coordinates), " holds the loads at the joints, along the global coordinates."
        )
    lines, mark = sheet.flowing(), "j," if coordinates.kind.names_terms else ""
    roots = [overhang.root.near for overhang in coordinates.ideal.overhangs]
    applied = [
        _entry(lines, coordinates, b.unknown, mark, notation.load_terms(b.direct), where_loaded(b, roots))
        for b in balances
    ]
    return FixedForces(
        moments, tensions, vector(map(value, held), labels), vector(map(value, applied), labels)
    )


def _holding_terms(
    notation: Notation, balance: Balance, moments: Mapping[End, Symbol], tensions: Mapping[End, Symbol]
) -> list[Formula]:
    terms = moment_terms(notation, balance, lambda ends: total(not_zero(moments[end] for end in ends)))
    terms += [notation.times(n, tensions[key]) for key, n in balance.tensions.items() if key in tensions]
    return terms + [-term for term in notation.load_terms(balance.passed)]


def _explain_holding(sheet: Sheet, coordinates: Coordinates, balances: list[Balance]) -> None:
    passed = [balance for balance in balances if balance.passed]
    sheet.say(
        sentence("{F_f} would hold the coordinates still. Each entry is the fixed-end forces times "),
        sentence("its column of {T_D}"),
        ", less the work of the loads on the members in that unit movement." if passed else ".",
    )
    for balance in passed:
        opening = text("Let ", coordinates.unknowns.names[balance.unknown], " = 1. ")
        SwayBalance(sheet, coordinates.unknowns, balance).derive_travels(sheet, opening)


def _joint_loads_name(coordinates: Coordinates) -> Symbol:
    """Marked j where F_1, F_2 and so on are the net loads."""
    return matrix_name("F", "j" if coordinates.kind.names_terms else "")


def _entry(
    sheet: Sheet,
    coordinates: Coordinates,
    coordinate: Coordinate,
    mark: str,
    terms: list[Formula],
    note: str = "",
) -> Symbol:
    notation = sheet.notation
    name = notation.name("F", f"{mark}{coordinates.numbers[coordinate]}")
    unit = notation.units.moment if coordinate.turns else notation.units.force
    if not terms:
        return notation.valued(name, S.Zero)
    return sheet.work(name, total(terms), unit, note)


def work_net_loads(
    sheet: Sheet, coordinates: Coordinates, fixed: FixedForces, matrices: Mapping[Owner, ElementMatrices]
) -> Array:
    parts = [(1, _joint_loads_name(coordinates), fixed.applied), (-1, matrix_name("F", "f"), fixed.gathered)]
    settled = {
        owner: each
        for owner, each in matrices.items()
        if not each.imposed.is_zero and coordinates.linked(owner)
    }
    if settled:
        parts.append((-1, matrix_name("F", "R"), _work_imposed_forces(sheet, coordinates, matrices, settled)))
    numbers = coordinates.numbers.values() if coordinates.kind.names_terms else ()
    entries = [sheet.notation.name("F", str(number)) for number in numbers]
    return work_net_load(sheet, [(sign, name, [array]) for sign, name, array in parts], entries)


def _work_imposed_forces(
    sheet: Sheet,
    coordinates: Coordinates,
    matrices: Mapping[Owner, ElementMatrices],
    settled: Mapping[Owner, ElementMatrices],
) -> Array:
    sheet.say(
        sentence(
            "The constants in the table of deformations, {d_R}, are imposed with the coordinates held. "
        ),
        sentence("They need the forces {F_R}."),
    )
    if coordinates.is_stacked:
        imposed = vector((each.movement.constant for each in coordinates.deformations), power=None)
        product = matrix_name("T", "D", "T") * matrix_name("k") * matrix_name("d", "R")
        factors = [stacked_product(coordinates, matrices).transposed, imposed]
        return work_array(sheet, [matrix_name("F", "R"), product], [(1, factors)])
    shares: dict[Coordinate, list[Expr]] = {key: [] for key in coordinates.active}
    for owner, each in settled.items():
        name = coordinates.name(owner)
        product = matrix_name("T", name, "T") * matrix_name("k", name) * matrix_name("d", f"R,{name}")
        forces = work_array(sheet, [product], [(1, [each.product.transposed, each.imposed])])
        for coordinate, force in zip(coordinates.linked(owner), forces.entries, strict=True):
            shares[coordinate].append(force)
    return work_array(sheet, [matrix_name("F", "R")], [(1, [coordinates.summed(shares, coordinates.active)])])
