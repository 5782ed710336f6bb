"""Member end forces from the displacements."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from handcalc.algebra import Expr, S, add_up
from handcalc.mechanics.kinematics.framework import Component
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import handedness, is_loaded_along, lever_shares, sum_of, whole_loading
from handcalc.methods.stiffness.coordinates import Coordinates, local_labels
from handcalc.methods.stiffness.rules import force_terms
from handcalc.model import RIGHT, End, Member, Vector
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import Array, matrix_name, vector, work_array
from handcalc.sheet.rules import mean_terms
from handcalc.steps.solving.structure_matrix import work_bar_force
from handcalc.steps.statics.joints import Joints
from handcalc.steps.statics.rigid_members import work_rigid_members
from handcalc.steps.statics.shears import shear_terms, work_member_shears
from handcalc.trace.blocks import Table, row
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import Equality, Symbol
from handcalc.trace.rules import Rule, rule
from handcalc.trace.text import Words, joined, sentence, text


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


def end_actions(coordinates: Coordinates, member: Member) -> Iterator[tuple[End, Component, int]]:
    """What each of an element's end forces is, and the sign that takes it to the answer's convention."""
    framework = coordinates.framework
    upward = handedness(framework.elevation(member), member)
    for end, pull in zip(member.ends, (-1, 1), strict=True):
        signs = {Component.AXIAL: pull, Component.TRANSVERSE: upward, Component.ROTATION: 1}
        yield from ((end, component, signs[component]) for component in framework.components(member))


def work_member_forces(sheet: Sheet, forces: MemberForces, elements: Mapping[Member, Array]) -> None:
    """The first element that bends is worked in full, and the rest are rows. A bar takes one line."""
    if not elements:
        return
    coordinates = forces.coordinates
    d, scale = matrix_name("d"), coordinates.unknowns.scale
    bending = [member for member in elements if not member.bar]
    formula = matrix_name("f") + matrix_name("k") * d
    source = "" if coordinates.framework.is_beam else sentence(", which {T} gives from the global ones")
    for_bending = text(
        "An element's end forces are ", formula, ", where ", d, " holds its own displacements", source, ". "
    )
    for_bars = sentence(
        "A bar's tension is {k_a} times its stretch, {c}({u_j} − {u_i}) + {s}({v_j} − {v_i})",
        c=sheet.notation.name("c"),
        s=sheet.notation.name("s"),
    )
    held = any(member.bar for member in forces.from_matrices)
    for_bars = text(for_bars, ", added to its tension when held. " if held else ". ")
    cancels = text(scale, " cancels.") if scale and coordinates.active else ""
    sheet.begin(
        "element-forces",
        "Member end forces",
        for_bending if bending else "",
        for_bars if len(bending) < len(elements) else "",
        cancels,
    )
    rows, bars = list[list[Words]](), sheet.flowing()
    for member, stiffness in elements.items():
        fixed = forces.from_matrices.get(member)
        working = sheet if member in bending[:1] else sheet.extra
        displacements, forces.from_matrices[member] = _end_forces(working, forces, member, stiffness)
        _read_off(coordinates, member, forces)
        sheet.record(_rules, coordinates, member, stiffness, fixed is not None)
        if member.bar:
            stretch = coordinates.framework.unconstrained.elongation(member)
            tension = -fixed.entries[0] if fixed else S.Zero
            forces.axial[member.key] = work_bar_force(
                bars, coordinates, member, stretch, forces.moved, tension
            )
        else:
            rows += _rows(forces, member, displacements)
    if rows:
        _tabulate(sheet, forces, bending, rows)


def _rules(coordinates: Coordinates, member: Member, stiffness: Array, is_loaded: bool) -> Iterator[Rule]:
    """A shear follows from the end moments, which gives the same as its row and allows for statics too."""
    notation, ends = coordinates.notation, _axial_ends(coordinates, member)
    moments = {end: notation.of_end("M", end) for end in member.ends}
    for index, (end, component, sign) in enumerate(end_actions(coordinates, member)):
        terms = force_terms(coordinates, member, stiffness, index, sign, is_loaded)
        if component is Component.ROTATION:
            yield rule(moments[end], terms)
        elif component is Component.AXIAL and end in ends:
            yield rule(_axial_name(coordinates, member, end), terms)
    plane = coordinates.framework.elevation(member)
    for end, moment in moments.items():
        if member.bar:
            yield rule(moment, ())
        yield rule(notation.of_end("V", end), shear_terms(notation, plane, end, moments, has_tips=False))


def _axial_name(coordinates: Coordinates, member: Member, end: End) -> Symbol:
    notation, varies = coordinates.notation, _axial_ends(coordinates, member)[1:]
    return notation.of_end("N", end) if varies else coordinates.kind.axial_action(notation, member)


def _end_forces(sheet: Sheet, forces: MemberForces, member: Member, stiffness: Array) -> tuple[Array, Array]:
    """The element's own displacements, and its end forces."""
    coordinates, fixed = forces.coordinates, forces.from_matrices.get(member)
    label, power = coordinates.problem.label(member.key), -coordinates.power
    displacements = coordinates.vector(forces.moved, coordinates.framework.linking(member), power)
    name, transformation = matrix_name("d", label), coordinates.transformation(member)
    if not transformation.is_identity:
        names = [name, matrix_name("T", label) * matrix_name("D", label)]
        displacements = work_array(sheet, names, [(1, [transformation, displacements])], power)
    held = fixed or vector([S.Zero] * len(stiffness.rows), local_labels(len(stiffness.rows)))
    formula = matrix_name("k", label) * name
    if fixed:
        formula = matrix_name("f", label) + formula
    return displacements, work_array(sheet, [formula], [(1, [held]), (1, [stiffness, displacements])])


def _axial_ends(coordinates: Coordinates, member: Member) -> Sequence[End]:
    """Those at which the member's matrix gives a tension or a torque that has a name of its own."""
    if not coordinates.kind.axial_rigidity(coordinates.notation, member):
        return []
    return member.ends if is_loaded_along(coordinates.framework.elevation(member), member) else [member.key]


def _read_off(coordinates: Coordinates, member: Member, forces: MemberForces) -> None:
    """From the element's axes to the signs of the answer."""
    notation = coordinates.notation
    entries = zip(end_actions(coordinates, member), forces.from_matrices[member].entries, strict=True)
    sizes = {(end, component): sign * size for (end, component, sign), size in entries}
    for end in member.ends:
        moment = sizes.get((end, Component.ROTATION), S.Zero)
        forces.moments[end] = notation.valued(notation.of_end("M", end), moment)
        forces.shears[end] = notation.valued(notation.of_end("V", end), sizes[end, Component.TRANSVERSE])
    for end in _axial_ends(coordinates, member):
        forces.axial[end] = notation.valued(
            _axial_name(coordinates, member, end), sizes[end, Component.AXIAL]
        )


def _rows(forces: MemberForces, member: Member, displacements: Array) -> list[list[Words]]:
    """For each end: its displacements, and then the forces that they give."""
    coordinates, count = forces.coordinates, len(displacements.entries) // 2
    rows: list[list[Words]] = []
    for index, end in enumerate(member.ends):
        own = displacements.entries[index * count : (index + 1) * count]
        moved = joined(", ", (coordinates.unscaled(size, -1) for size in own))
        found = (forces.of(component).get(end) for component in Component)
        lines = (Equality((name, put_in(name)), finds=name) if name else "" for name in found)
        rows.append([f"{coordinates.problem.label(member.key)} at {end.near}", moved, *lines])
    return rows


def _tabulate(sheet: Sheet, forces: MemberForces, members: Sequence[Member], rows: list[list[Words]]) -> None:
    coordinates, units = forces.coordinates, sheet.notation.units
    twists, scale = coordinates.kind.twists, coordinates.unknowns.scale
    along = ("Torque", units.moment) if twists else ("Tension", units.force)
    actions = (along, ("Shear", units.force), ("Moment", units.moment))
    headings = [name if sheet.notation.symbolic else f"{name} ({unit})" for name, unit in actions]
    head: list[Words] = ["End", scale * matrix_name("d") if scale else matrix_name("d"), *headings]
    kept = [index for index in range(len(head)) if any(cells[index] != "" for cells in rows)]
    signs = {(component, sign) for m in members for _, component, sign in end_actions(coordinates, m)}
    if (Component.TRANSVERSE, -1) in signs:
        sheet.say("A shear is quoted positive upward, or to the right on a column, so some change sign here.")
    if 2 in kept:
        sheet.say(f"The {along[0].lower()} at a member's first joint is the reverse of its entry 1*.")
    body = tuple(row(*(cells[index] for index in kept)) for cells in rows)
    sheet.add(Table(row(*(head[index] for index in kept)).cells, body, "l" * len(kept)))


def work_by_statics(sheet: Sheet, forces: MemberForces) -> None:
    """The forces that no stiffness gives."""
    notation, coordinates, problem = sheet.notation, forces.coordinates, sheet.notation.problem
    means = {}
    for member in (member for member in problem.members if member.key in forces.axial):
        start, shares = forces.axial[member.key], lever_shares(problem, member.key, problem.along(member.key))
        mean = add_up([value(start), -sum_of(shares)])
        means[member.key] = notation.valued(notation.mean_tension(member), mean) if shares else start
        if shares:
            sheet.rule(means[member.key], mean_terms, problem, member.key, start)
    forces.moments = work_rigid_members(sheet, forces.moments, forces.springs, means)
    for member in (member for member in problem.members if member.rigid):
        sheet.head(f"Shears in {problem.label(member.key)}")
        forces.shears |= work_member_shears(sheet, member, forces.moments)
    if not coordinates.kind.twists and any(member.axial_rigidity is None for member in problem.members):
        why = "The force in a member that does not stretch comes from the balance of its joints."
        is_idle = coordinates.framework.is_beam and not whole_loading(problem).components(RIGHT)
        (sheet.extra if is_idle else sheet).begin("reactions", "Axial forces", why)
    forces.axial = forces.joints(sheet).work_axial_forces()
