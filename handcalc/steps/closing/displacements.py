"""The step that finds every joint's movement, those that the shortcuts set aside among them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from operator import sub
from typing import TypeVar

from handcalc.algebra import Expr, Linear, S
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.imposed import free_elongation
from handcalc.mechanics.kinematics.movements import Coordinate, Direction, Movement
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.shortcuts.symmetry import Symmetry
from handcalc.mechanics.statics.forces import is_side_force, joint_loading, sum_of
from handcalc.model import RIGHT, End, Member, Problem
from handcalc.model.members import PRISMATIC, Law
from handcalc.sheet import Notation, Sheet, Unknowns, displacement_name, not_zero, shift_name, value
from handcalc.sheet.rules import movement_terms
from handcalc.steps.closing.answer import in_units
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.solving.relations import Relation, Solver
from handcalc.steps.sway.chord_rotations import work_elongation
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import ZERO, Formula, Symbol, total
from handcalc.trace.rules import Rule, Term, rule
from handcalc.trace.symbols import named
from handcalc.trace.text import text

Movements = dict[Coordinate, Expr]
_Moved = TypeVar("_Moved", Expr, Movement)


@record
class Bending:
    """A member's end rotations, measured from its chord, as its end moments give them."""

    fixed_ends: FixedEnds
    problem: Problem
    moments: Mapping[End, Symbol]
    keeps_zeros: bool = False
    """As a rule must."""

    def at(self, end: End) -> Formula:
        return ZERO if self.problem.member(end).rigid else self._rotation(end, Law.rotation)

    def between(self, end: End) -> Formula:
        """This end's rotation less the other's."""
        return self._rotation(end, Law.relative_rotation)

    def _rotation(
        self, end: End, rule: Callable[[Law, Formula, Formula, Formula, Formula], Formula]
    ) -> Formula:
        notation, member = self.fixed_ends.sheet.notation, self.problem.member(end)
        held = self.fixed_ends.of(self.problem, member)
        excess = sub if self.keeps_zeros else _excess
        near, far = (excess(self.moments[side], held.moments[side]) for side in (end, end.other))
        EI = notation.flexural(member, as_number=True)
        return rule(held.laws[end], near, far, EI, notation.length(member))


def _excess(moment: Symbol, fixed_end: Symbol) -> Formula:
    return total([*not_zero([moment]), *(-name for name in not_zero([fixed_end]))])


def are_solved(
    ideal: Idealisation, coordinates: Iterable[Coordinate], solved: Mapping[Coordinate, Symbol]
) -> bool:
    """Whether these movements follow from the unknowns that have been solved for."""
    movements = ideal.kinematics.movements
    return all(key in solved for each in coordinates if each in movements for key in movements[each].terms)


def recover_movements(
    sheet: Sheet,
    ideal: Idealisation,
    unknowns: Unknowns,
    bending: Bending,
    solved: Mapping[Coordinate, Symbol],
) -> Movements:
    """Of the structure that was analysed, and then of its mirror image."""
    notation, kinematics = sheet.notation, ideal.kinematics
    if len(solved) < len(unknowns.names):
        near, far = (named("M", side) - notation.name("FEM", side) for side in ("near", "far"))
        sheet.say(
            "The movements that were not solved for follow from the end moments. "
            "Each end of a member turns from its chord by ",
            named("θ") - notation.name("ψ"),
            " = ",
            PRISMATIC.rotation(near, far, named("EI"), notation.any_length()),
            ", where ",
            notation.name("FEM"),
            " is that of the member’s own loads alone, with both ends locked and no support moved.",
            " At a semi-rigid end, the 2 becomes 2/γ." * any(m.has_springs for m in ideal.bending_members),
        )
    solver = Solver(sheet, unknowns.names, unknowns.unit, dict(solved))
    found = solver.solve(list(_relations(sheet, ideal, bending)))
    sheet.record(_movement_rules, sheet.notation, ideal, found)
    values = {key: value(name) for key, name in found.items()}
    movements = {coordinate: movement.at(values) for coordinate, movement in kinematics.movements.items()}
    if ideal.symmetry:
        image = "mirror image" if ideal.symmetry.parity > 0 else "reverse of the mirror image"
        sheet.say(f"The right half moves as the {image} of the left.")
        return _mirrored(ideal.symmetry, movements)
    return movements


def _movement_rules(
    notation: Notation, ideal: Idealisation, found: Mapping[Coordinate, Symbol]
) -> list[Rule]:
    """Of the joints' movements that are not themselves unknowns."""
    kinematics, own = ideal.kinematics, {name.name for name in found.values()}
    movements = _mirrored(ideal.symmetry, kinematics.movements) if ideal.symmetry else kinematics.movements
    moving = {displacement_name(notation, key): movement for key, movement in movements.items() if movement}
    return [rule(name, movement_terms(each, found)) for name, each in moving.items() if name.name not in own]


def _relations(sheet: Sheet, ideal: Idealisation, bending: Bending) -> Iterator[Relation[Coordinate]]:
    kinematics, label = ideal.kinematics, sheet.notation.problem.label

    def rest(movement: Movement, bend: "partial[Formula]") -> list[Formula]:
        return [-bend(), sheet.notation.numbers.coefficient(movement.constant)]

    def in_full(member: Member, movement: Movement, bend: "partial[Formula]", from_chord: bool) -> list[Term]:
        chord, given = kinematics.chord_rotation(member), movement.constant
        if chord.terms or not from_chord or chord.constant == 0:
            return [Term(-bend()), *movement_terms(Linear({}, given), {})]
        psi = replace(sheet.notation.of_end("ψ", member.key), value=chord.constant)
        return [Term(-bend()), Term(-psi, "chord"), *movement_terms(Linear({}, given + chord.constant), {})]

    whole = replace(bending, keeps_zeros=True)
    for member in ideal.bending_members:
        start, note = member.key, f"from {label(member.key)}"
        cases = [(kinematics.bend(end), Bending.at, end) for end in member.ends]
        cases.append((kinematics.rotation(start) - kinematics.rotation(start.other), Bending.between, start))
        for movement, bend, end in cases:
            terms = partial(in_full, member, movement, partial(bend, whole, end), bend is Bending.at)
            yield Relation(movement.terms, partial(rest, movement, partial(bend, bending, end)), note, terms)


def _mirrored(symmetry: Symmetry, half: Mapping[Coordinate, _Moved]) -> dict[Coordinate, _Moved]:
    images = symmetry.mirror.images
    movements = {key: size for key, size in half.items() if key.joint in images and not key.far}
    for key, size in list(movements.items()):
        sign = symmetry.parity * (1 if key.direction == "y" else -1)
        movements.setdefault(Coordinate(images[key.joint], key.direction), size * S(sign))
    return movements


def follow_overhang(sheet: Sheet, root: End, bending: Bending, movements: Movements) -> None:
    """Adds the movement of the tip."""
    notation, problem = sheet.notation, bending.problem
    member, chord = problem.member(root), problem.chord(root)
    sheet.head(f"Overhang {problem.label(member.key)}")

    def at_root(name: Symbol, coordinate: Coordinate) -> Symbol:
        return notation.valued(name, movements.get(coordinate, S.Zero), notation.numbers.coefficient)

    turned = at_root(notation.name("θ", root.near), Coordinate(root.near, "rotation"))
    psi = sheet.work(
        notation.of_end("ψ", member.key), total([*not_zero([turned]), -bending.at(root)]), "rad", factor=True
    )
    tip = sheet.work(notation.name("θ", root.far), psi + bending.at(root.other), "rad", factor=True)
    whole = replace(bending, keeps_zeros=True)
    sheet.rule(psi, lambda: [turned, -whole.at(root)])
    sheet.rule(tip, lambda: [psi, whole.at(root.other)])
    movements[Coordinate(root.far, "rotation")] = value(tip)
    growth = work_elongation(sheet, problem, member) if free_elongation(problem, member) != 0 else None
    swing, along = notation.sense.swing(chord), problem.along(root)
    axes: list[tuple[Direction, Expr, Expr]] = [("x", swing.x, along.x), ("y", swing.y, along.y)]
    for direction, arm, share in axes:
        near, far = Coordinate(root.near, direction), Coordinate(root.far, direction)
        terms = not_zero([at_root(shift_name(notation, near), near)])
        terms += [notation.numbers.datum(arm) * psi] if arm != 0 else []
        terms += [notation.times(share, growth)] if growth and share != 0 else []
        movements[far] = S.Zero
        if terms:
            shift = sheet.work(shift_name(notation, far), total(terms), notation.units.length, factor=True)
            movements[far] = value(shift)


def tabulate_movements(
    sheet: Sheet,
    movements: Mapping[Coordinate, Expr],
    *,
    estimated: bool = False,
    table_on: Sheet | None = None,
) -> dict[str, dict[str, Expr]]:
    """Each joint's displacement, part by part. A coordinate that is not given does not move.

    The table waits for full detail, unless it is to go `table_on` a sheet.
    A lateral stiffness follows in a step of its own, on the sheet given.
    """
    moved = defaultdict(lambda: S.Zero, movements)
    displacements = {
        joint: {part: movement.at(moved) for part, movement in sheet.framework.joint_movements(joint).items()}
        for joint in sheet.notation.problem.joints
    }
    if (table := _movement_table(sheet, displacements)).rows:
        (table_on or sheet.extra).add(table)
    if not estimated:
        _work_lateral_stiffness(sheet, displacements)
    return displacements


def _work_lateral_stiffness(sheet: Sheet, displacements: Mapping[str, Mapping[str, Expr]]) -> None:
    notation, problem = sheet.notation, sheet.notation.problem
    if problem.is_beam or len(problem.loads) != 1 or not is_side_force(problem, problem.loads[0]):
        return
    joint = str(problem.loads[0].site)
    if (shift := displacements[joint]["x"]) != 0:
        sheet.begin("displacements", "Lateral stiffness", "It is the side load over its own movement.")
        name = shift_name(notation, Coordinate(joint, "x"))
        sway = notation.valued(name, shift, notation.numbers.coefficient)
        force = notation.numbers.datum(sum_of(joint_loading(problem, joint).components(RIGHT)))
        sheet.work(notation.name("k", "lateral"), force / sway, notation.units.intensity)


def _movement_table(sheet: Sheet, displacements: Mapping[str, Mapping[str, Expr]]) -> Table:
    """Only what moves."""
    notation, length = sheet.notation, sheet.notation.units.length
    names = {"x": ("To the right", length), "y": ("Upward", length), "rotation": ("Rotation", "rad")}
    names["twist"] = ("Twist", "rad")
    values = {part: [moved[part] for moved in displacements.values() if part in moved] for part in names}
    parts = [part for part in names if any(size != 0 for size in values[part])]
    rows = tuple(
        row(joint, *(notation.numbers.coefficient(moved[part]) if part in moved else "–" for part in parts))
        for joint, moved in displacements.items()
        if any(size != 0 for size in moved.values())
    )
    head = (text("Joint"), *(in_units(*names[part], values[part]) for part in parts))
    caption = "The joints that move"
    if len(sheet.framework.views) > 1:
        caption += ", with a rotation in the plane of the joint's first member and a twist about it"
    return Table(head, rows, "l" + "r" * len(parts), text(caption))
