"""The forces with every coordinate held, and the net loads that are left to move the structure."""

from collections.abc import Mapping
from dataclasses import replace

from handcalc.algebra import Expr, S
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.imposed import free_elongation
from handcalc.mechanics.kinematics.movements import Coordinate, Direction
from handcalc.mechanics.statics.balances import Balance
from handcalc.mechanics.statics.forces import joint_loading
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Deformation, Owner, local_labels
from handcalc.model import RIGHT, UP, End, Member, Vector
from handcalc.sheet import Notation, Sheet, not_zero, shift_name, value
from handcalc.sheet.arrays import Array, matrix_name, vector, work_array
from handcalc.steps.fixed_ends.elements import Element
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.steps.solving.structure_matrix import where_loaded, work_net_load
from handcalc.steps.sway.balance import SwayBalance
from handcalc.steps.sway.chord_rotations import work_elongation
from handcalc.steps.sway.equilibrium import moment_terms
from handcalc.trace.formula import ONE, Formula, Symbol, on_one_line, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, joined, listed, listed_names, sentence, text

_MOST_DRAWN = 2
"""Of more unit movements than this, only the first is drawn."""


@record
class FixedForces:
    moments: Mapping[End, Symbol]
    tensions: Mapping[End, Symbol]
    gathered: Array
    applied: Array

    def of(self, owner: Owner, deformations: list[Deformation]) -> Array:
        axial = self.tensions.get(owner.key) if isinstance(owner, Member) else None
        names = (self.moments[each.end] if each.end else axial for each in deformations)
        return vector(value(name) if name else S.Zero for name in names)


@record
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
        _explain_holding(sheet, coordinates, balances, moments, stretched=bool(tensions))
    lines, labels = sheet.flowing(), coordinates.labels(coordinates.active)
    held = [
        _entry(lines, coordinates, balance.unknown, "f,", terms)
        for balance, terms in zip(balances, holding, strict=True)
    ]
    if any(balance.direct for balance in balances):
        carried = any(_carried(coordinates, balance) for balance in balances)
        how = "each times its travel in the unit movement" if carried else "along the global coordinates"
        sheet.say(_joint_loads_name(coordinates), f" holds the loads at the joints, {how}.")
    lines = sheet.flowing()
    applied = [_applied(lines, coordinates, balance) for balance in balances]
    return FixedForces(
        moments, tensions, vector(map(value, held), labels), vector(map(value, applied), labels)
    )


def _holding_terms(
    notation: Notation, balance: Balance, moments: Mapping[End, Symbol], tensions: Mapping[End, Symbol]
) -> list[Formula]:
    terms = moment_terms(notation, balance, lambda ends: total(not_zero(moments[end] for end in ends)))
    terms += [notation.times(n, tensions[key]) for key, n in balance.tensions.items() if key in tensions]
    return terms + [-term for term in notation.load_terms(balance.passed)]


def _explain_holding(
    sheet: Sheet,
    coordinates: Coordinates,
    balances: list[Balance],
    moments: Mapping[End, Symbol],
    *,
    stretched: bool,
) -> None:
    name, passed = sheet.notation.name, [balance for balance in balances if balance.passed]
    force, entry, work = name("f" if stretched else "FEM"), name("t", "i"), name("W", "i")
    sheet.say(
        sentence("{F_f} holds the forces that keep the coordinates at zero as the members are loaded. "),
        sentence("By virtual work, with coordinate {i} alone moved by 1,"),
    )
    gathered = named("Σ") * entry * force
    sheet.equate(name("F", "f,i"), gathered - work if passed else gathered, general=True)
    sheet.say(
        text("where ", entry, " is the deformation that goes with each fixed-end "),
        text("force ", force) if stretched else "moment",
        sentence(", as in column {i} of {T_D}"),
        text(", and ", work, " is the work of the span loads only.") if passed else ".",
        text(" Joint loads go in ", _joint_loads_name(coordinates), ".")
        if any(balance.direct for balance in passed)
        else "",
    )
    drawn = passed[: len(passed) if len(passed) <= _MOST_DRAWN else 1]
    for balance in passed:
        sway, words = SwayBalance(sheet, coordinates.unknowns, balance), sheet
        unit = text(coordinates.unknowns.names[balance.unknown], " = 1")
        number = coordinates.numbers[balance.unknown]
        if balance in drawn and coordinates.kind.projection.shows_movements:
            figure, words = sheet.columns(2)
            figure.draw(sway.links(), "The chords for ", unit, ".")
        entries = _entries_used(coordinates, balance.unknown, moments)
        sway.derive_travels(words, f"For coordinate {number}, let ", unit, ". ", entries)


def _entries_used(coordinates: Coordinates, key: Coordinate, moments: Mapping[End, Symbol]) -> Text:
    """The entries of a column of T_D that multiply fixed-end moments."""
    notation, rows = coordinates.notation, dict[Expr, list[str]]()
    for each in coordinates.deformations:
        if each.end and each.movement[key] != 0 and moments[each.end].value != 0:
            rows.setdefault(each.movement[key], []).append(each.label)
    entry = notation.name("t", str(coordinates.numbers[key]))
    sizes = [
        text(
            on_one_line(notation.times(size, ONE)), f" in row{'s' * bool(labels[1:])} {listed_names(labels)}"
        )
        for size, labels in rows.items()
    ]
    return (
        text("From ", matrix_name("T", "D"), ", ", entry, " is ", joined("; ", sizes), ". ") if rows else ()
    )


def _carried(coordinates: Coordinates, balance: Balance) -> list[Coordinate]:
    """The movements of joint loads that follow from a coordinate which is not their own."""
    kinematics = coordinates.kinematics
    ways: dict[Direction, Vector] = {"x": RIGHT, "y": UP}
    keys = (Coordinate(joint, axis) for joint in dict.fromkeys(balance.loaded_joints) for axis in ways)
    return [
        key
        for key in keys
        if key != balance.unknown
        and joint_loading(kinematics.problem, key.joint).components(ways[key.direction])
        and balance.unknown in kinematics[key].terms
    ]


def _applied(sheet: Sheet, coordinates: Coordinates, balance: Balance) -> Symbol:
    notation, carried = sheet.notation, _carried(coordinates, balance)
    terms = (replace(term, arm=True) if carried else term for term in balance.direct)
    ties = [
        text(shift_name(notation, key), " = ", coordinates.unknowns.movement(coordinates.kinematics[key]))
        for key in carried
    ]
    place = where_loaded(balance, [overhang.root.near for overhang in coordinates.ideal.overhangs])
    note = text(place, ", since " * bool(ties), listed(ties))
    mark = "j," if coordinates.kind.names_terms else ""
    return _entry(sheet, coordinates, balance.unknown, mark, notation.load_terms(terms), note)


def _joint_loads_name(coordinates: Coordinates) -> Symbol:
    """Marked j where F_1, F_2 and so on are the net loads."""
    return matrix_name("F", "j" if coordinates.kind.names_terms else "")


def _entry(
    sheet: Sheet,
    coordinates: Coordinates,
    coordinate: Coordinate,
    mark: str,
    terms: list[Formula],
    note: Words = "",
) -> Symbol:
    notation = sheet.notation
    name = notation.name("F", f"{mark}{coordinates.numbers[coordinate]}")
    unit = notation.units.moment if coordinate.turns else notation.units.force
    if not terms:
        return notation.valued(name, S.Zero)
    return sheet.work(name, total(terms), unit, note)


def settled_elements(
    coordinates: Coordinates, matrices: Mapping[Owner, ElementMatrices]
) -> dict[Owner, ElementMatrices]:
    """Those whose imposed deformations load a global coordinate."""
    return {
        owner: each
        for owner, each in matrices.items()
        if not each.imposed.is_zero and coordinates.linked(owner)
    }


def work_net_loads(
    sheet: Sheet, coordinates: Coordinates, fixed: FixedForces, matrices: Mapping[Owner, ElementMatrices]
) -> Array:
    parts = [(1, _joint_loads_name(coordinates), fixed.applied), (-1, matrix_name("F", "f"), fixed.gathered)]
    if settled := settled_elements(coordinates, matrices):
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
