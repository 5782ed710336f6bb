"""Each member's fixed-end forces, and the equivalent joint loads."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from handcalc.algebra import Expr, S, add_up
from handcalc.mechanics.kinematics.framework import Component
from handcalc.mechanics.kinematics.imposed import free_elongation
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.balances import balances_of
from handcalc.mechanics.statics.forces import handedness, lever_shares, member_loading, sum_of
from handcalc.methods.stiffness.coordinates import Coordinates, local_labels
from handcalc.model import Member
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import Array, calculated, matrix_name, show_array, vector, work_array
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.statics.shears import work_member_shears
from handcalc.steps.sway.chord_rotations import work_elongation
from handcalc.trace.formula import Formula, Symbol, signed, total
from handcalc.trace.text import sentence


@dataclass(frozen=True)
class Loads:
    applied: Mapping[Coordinate, Expr]
    fixed: Mapping[Coordinate, Expr]


def work_fixed_forces(sheet: Sheet, coordinates: Coordinates, fixed_ends: FixedEnds) -> dict[Member, Array]:
    """In each member's own axes, for the members that have any."""
    problem, fixed = coordinates.problem, {}
    members = [member for member in problem.members if problem.is_loaded(member)]
    if members:
        why = "These are the forces on each member's ends, in its own axes, if those ends were held."
        sheet.begin("fixed-end-moments", "Fixed-end forces", why)
    for member in members:
        sheet.head(f"Member {problem.label(member.key)}")
        forces = _held(sheet.about(coordinates.framework.elevation(member)), coordinates, member, fixed_ends)
        if forces.is_zero:
            sheet.say("It has no fixed-end forces along these coordinates.")
        else:
            fixed[member] = forces
            show_array(sheet, [matrix_name("f", problem.label(member.key))], forces)
    return fixed


def _held(sheet: Sheet, coordinates: Coordinates, member: Member, fixed_ends: FixedEnds) -> Array:
    notation, problem = sheet.notation, sheet.notation.problem
    components = coordinates.framework.components(member)
    names = {
        component: [notation.name("f", str(number)) for number in (first, first + len(components))]
        for first, component in enumerate(components, 1)
    }
    moments = {end: notation.valued(notation.of_end("FEM", end), S.Zero) for end in member.ends}
    if member.flexural_rigidity is not None:
        moments = fixed_ends.of(problem, member, headed=True).moments
    elif member.rigid:
        sheet.say("It is rigid, so it passes its loads to its joints as a simple span would.")
    forces = {
        Component.ROTATION: [value(moments[end]) for end in member.ends],
        Component.TRANSVERSE: [S.Zero] * 2,
    }
    loading, across = member_loading(problem, member), problem.across(member.key)
    if loading.components(across) or loading.couples or add_up(forces[Component.ROTATION]) != 0:
        shears = work_member_shears(
            sheet, member, moments, names[Component.TRANSVERSE], handedness(problem, member)
        )
        forces[Component.TRANSVERSE] = [value(shears[end]) for end in member.ends]
    if Component.AXIAL in components:
        forces[Component.AXIAL] = _along(sheet, member, names[Component.AXIAL])
    entries = [forces[component][end] for end in (0, 1) for component in components]
    return vector(entries, local_labels(len(entries)))


def _along(sheet: Sheet, member: Member, names: list[Symbol]) -> list[Expr]:
    """The ends share a load by the lever rule, and push back on a member that would grow."""
    notation, problem = sheet.notation, sheet.notation.problem
    along, pushes = problem.along(member.key), list[Formula]()
    if member.axial_rigidity is not None and free_elongation(problem, member) != 0:
        growth = work_elongation(sheet, problem, member)
        pushes.append(notation.axial(member) / notation.length(member) * growth)
    forces = []
    for name, end, sign in zip(names, member.ends, (1, -1), strict=True):
        shares = lever_shares(problem, end, along * S.NegativeOne)
        terms = [*notation.load_terms(shares), *(signed(sign, push) for push in pushes)]
        forces.append(
            value(sheet.work(name, total(terms), notation.units.force, "along it")) if terms else S.Zero
        )
    return forces


def gathered(
    sheet: Sheet, coordinates: Coordinates, forces: Mapping[Member, Array]
) -> dict[Coordinate, Expr]:
    """Forces in members' own axes, summed along the global coordinates."""
    sums: dict[Coordinate, list[Expr]] = {key: [] for key in coordinates.numbers}
    for member, own in forces.items():
        turned = calculated(sheet, [(1, [coordinates.transformation(member).transposed, own])])
        for key, force in zip(coordinates.framework.linking(member), turned.entries, strict=True):
            sums[key].append(force)
    return {key: add_up(terms) for key, terms in sums.items()}


def work_loads(sheet: Sheet, coordinates: Coordinates, fixed: Mapping[Member, Array]) -> Loads:
    notation, keys = sheet.notation, list(coordinates.numbers)
    plain = sentence("{F} holds the loads at the joints. The fixed-end forces are gathered in {F_f}, ")
    sheet.begin("load-vector", "Joint loads", plain, "and reversed they are the equivalent joint loads.")
    for member, own in fixed.items():
        label, transformation = coordinates.problem.label(member.key), coordinates.transformation(member)
        if not transformation.is_identity:
            product = matrix_name("T", label, "T") * matrix_name("f", label)
            work_array(sheet, [product], [(1, [transformation.transposed, own])])
    held, kinematics = gathered(sheet, coordinates, fixed), coordinates.framework.unconstrained
    for spring in kinematics.springs:
        stretch = kinematics.stretch(spring)
        if stretch.constant != 0 and stretch.terms:
            formula = notation.spring(spring) * notation.numbers.datum(stretch.constant)
            name = notation.name("f", f"{spring.coordinate.joint},k")
            force = value(sheet.work(name, formula, note="to hold the spring, whose other end has moved"))
            held |= {key: add_up([held[key], count * force]) for key, count in stretch.terms.items()}
    applied = {key: sum_of(balance.direct) for key, balance in balances_of(kinematics).items()}
    for name, forces in ((matrix_name("F"), applied), (matrix_name("F", "f"), held)):
        array = coordinates.vector(forces, keys)
        if array.is_zero:
            sheet.say(name, " is zero.")
        else:
            show_array(sheet, [name], replace(array, partition=(len(coordinates.active), 0)))
    return Loads(applied, held)
