"""Each member's fixed-end forces, and the equivalent joint loads."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, S, add_up
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.framework import Component
from handcalc.mechanics.kinematics.imposed import free_elongation
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.balances import balances_of
from handcalc.mechanics.statics.forces import handedness, lever_shares, member_loading, sum_of
from handcalc.methods.stiffness.coordinates import Coordinates, local_labels
from handcalc.methods.stiffness.rules import fixed_rules, load_rules
from handcalc.model import End, Member
from handcalc.sheet import Sheet, not_zero, value
from handcalc.sheet.arrays import Array, calculated, matrix_name, show_array, vector, work_array
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.solving.structure_matrix import where_loaded
from handcalc.steps.sway.chord_rotations import work_elongation
from handcalc.trace.blocks import Table, row
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Equality, Formula, Symbol, signed, total
from handcalc.trace.text import sentence

_HEADINGS = dict(zip(Component, ("Along it", "Shear", "Moment"), strict=True))


@record
class Loads:
    applied: Mapping[Coordinate, Expr]
    fixed: Mapping[Coordinate, Sequence[Expr]]
    """The share of each member and spring in the force that holds a coordinate still."""


def work_fixed_forces(sheet: Sheet, coordinates: Coordinates, fixed_ends: FixedEnds) -> dict[Member, Array]:
    """In each member's own axes, for the members that have any."""
    problem, elevation, fixed = coordinates.problem, coordinates.framework.elevation, {}
    members = [member for member in problem.members if problem.is_loaded(member)]
    if members:
        why = sentence(
            "These, {f}, are the forces on each member's ends, in its own axes, if those ends were held."
        )
        sheet.begin("fixed-end-moments", "Fixed-end forces", why)
        fixed_ends.work((elevation(m), m) for m in members if m.flexural_rigidity is not None)
    rows, has_shears = [], False
    for member in members:
        label = problem.label(member.key)
        forces, cells = _held(sheet.about(elevation(member)), coordinates, member, fixed_ends)
        if not forces.is_zero:
            fixed[member] = forces
            show_array(sheet.extra, [matrix_name("f", label)], forces)
            rows += [(f"{label} at {end.near}", cells[end]) for end in member.ends]
            has_shears |= any(Component.TRANSVERSE in each for each in cells.values())
    if has_shears:
        sheet.say("The first shear is from moments about the other end. The second is the rest of the load.")
    if rows:
        used = [component for component in Component if any(component in cells for _, cells in rows)]
        head = row("End", *(_HEADINGS[component] for component in used)).cells
        table = (row(end, *(cells.get(component, ZERO) for component in used)) for end, cells in rows)
        sheet.add(Table(head, tuple(table), "l" * len(head)))
    return fixed


def _held(
    sheet: Sheet, coordinates: Coordinates, member: Member, fixed_ends: FixedEnds
) -> tuple[Array, dict[End, dict[Component, Formula]]]:
    """The forces, and the working of each for a table."""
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
        sheet.say(f"{problem.label(member.key)} is rigid, so it passes its loads on as a simple span would.")
    sizes = dict[tuple[End, Component], Expr]()
    loading, across = member_loading(problem, member), problem.across(member.key)
    cells: dict[End, dict[Component, Formula]] = {end: {} for end in member.ends}
    formulas: dict[Component, Sequence[Formula]] = {}
    if Component.AXIAL in components and (along := _along(sheet, member)) != [ZERO, ZERO]:
        formulas[Component.AXIAL] = along
    if loading.components(across) or loading.couples or add_up(map(value, moments.values())) != 0:
        formulas[Component.TRANSVERSE] = _across(sheet, member, moments)
    for component, pair in formulas.items():
        for end, name, formula in zip(member.ends, names[component], pair, strict=True):
            if formula != ZERO or component is Component.TRANSVERSE:
                found, cells[end][component] = sheet.work_inline(name, formula, repeats=True)
                sizes[end, component] = value(found)
    for end, moment in moments.items():
        if moment.value != 0:
            sizes[end, Component.ROTATION] = value(moment)
            name = names[Component.ROTATION][member.ends.index(end)]
            cells[end][Component.ROTATION] = Equality((notation.valued(name, value(moment)), put_in(moment)))
    entries = [sizes.get((end, component), S.Zero) for end in member.ends for component in components]
    forces = vector(entries, local_labels(len(entries)))
    sheet.record(fixed_rules, coordinates, member, forces, moments)
    return forces, cells


def _across(sheet: Sheet, member: Member, moments: Mapping[End, Symbol]) -> list[Formula]:
    """The shear at each end, positive along the member's own transverse axis."""
    notation, problem = sheet.notation, sheet.notation.problem
    loading, way = (
        member_loading(problem, member),
        problem.across(member.key) * S(handedness(problem, member)),
    )
    terms = notation.load_terms(loading.moments(problem.position(member.end)))
    terms += [signed(notation.sense.convert(1), moment) for moment in not_zero(moments.values())]
    first = total(terms) / notation.length(member) if terms else ZERO
    loads = notation.load_terms(loading.components(-way))
    return [first, total([*loads, -notation.numbers.result(sheet.value_of(first))])]


def _along(sheet: Sheet, member: Member) -> list[Formula]:
    """The ends share a load by the lever rule, and push back on a member that would grow."""
    notation, problem = sheet.notation, sheet.notation.problem
    along, pushes = problem.along(member.key), list[Formula]()
    if member.axial_rigidity is not None and free_elongation(problem, member) != 0:
        growth = work_elongation(sheet, problem, member)
        pushes.append(notation.axial(member) / notation.length(member) * growth)
    formulas = []
    for end, sign in zip(member.ends, (1, -1), strict=True):
        shares = lever_shares(problem, end, along * S.NegativeOne)
        formulas.append(total([*notation.load_terms(shares), *(signed(sign, push) for push in pushes)]))
    return formulas


def gathered(
    sheet: Sheet, coordinates: Coordinates, forces: Mapping[Member, Array]
) -> dict[Coordinate, list[Expr]]:
    """Forces in members' own axes, listed under the global coordinates."""
    sums: dict[Coordinate, list[Expr]] = {key: [] for key in coordinates.numbers}
    for member, own in forces.items():
        turned = calculated(sheet, [(1, [coordinates.transformation(member).transposed, own])])
        for key, force in zip(coordinates.framework.linking(member), turned.entries, strict=True):
            sums[key] += [force] if force != 0 else []
    return sums


def work_loads(sheet: Sheet, coordinates: Coordinates, fixed: Mapping[Member, Array]) -> Loads:
    notation, keys = sheet.notation, list(coordinates.numbers)
    why = sentence("{F} holds the loads at the joints.")
    if fixed:
        why += sentence(" {F_f} gathers the fixed-end forces, each at its linking coordinate.")
    sheet.begin("load-vector", "Joint loads", why)
    lines, turned = sheet.flowing(), False
    for member, own in fixed.items():
        label, transformation = coordinates.problem.label(member.key), coordinates.transformation(member)
        if not transformation.is_identity:
            product = matrix_name("T", label, "T") * matrix_name("f", label)
            work_array(lines, [product], [(1, [transformation.transposed, own])], repeats=turned)
            turned = True
    held, kinematics = gathered(sheet, coordinates, fixed), coordinates.framework.unconstrained
    for spring in kinematics.springs:
        stretch = kinematics.stretch(spring)
        if stretch.constant != 0 and stretch.terms:
            formula = notation.spring(spring) * notation.numbers.datum(stretch.constant)
            name = notation.name("f", f"{spring.coordinate.joint},k")
            force = value(sheet.work(name, formula, note="to hold the spring, whose other end has moved"))
            for key, count in stretch.terms.items():
                held[key].append(count * force)
    applied, lines = {}, sheet.flowing()
    for key, balance in balances_of(kinematics).items():
        applied[key] = sum_of(balance.direct)
        if balance.direct:
            name = notation.valued(notation.name("F", str(coordinates.numbers[key])), applied[key])
            unit = sheet.unit_of(applied[key], notation.units.moment if key.turns else notation.units.force)
            sides = total(notation.load_terms(balance.direct)), put_in(name)
            lines.equate(name, *sides, unit=unit, note=where_loaded(balance))
    whole = {"": coordinates.vector(applied, keys), "f": coordinates.summed(held, keys)}
    for subscript, array in whole.items():
        parted = replace(array, partition=(len(coordinates.active), 0), summands=())
        show_array(sheet.extra, [matrix_name("F", subscript)], parted)
    sheet.record(load_rules, coordinates, fixed, held)
    return Loads(applied, held)
