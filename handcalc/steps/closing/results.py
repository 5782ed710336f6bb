"""Everything after the end moments: movements, statics, checks and diagrams."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import field, replace
from typing import TYPE_CHECKING

from handcalc.algebra import Expr, S
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate, springs_of
from handcalc.mechanics.results import Results
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.model import End, Problem
from handcalc.sheet import Sheet, Unknowns, displacement_name, value
from handcalc.sheet.kinds import structure_kind
from handcalc.steps.closing.answer import answer_step
from handcalc.steps.closing.displacements import (
    Bending,
    Movements,
    are_solved,
    follow_overhang,
    recover_movements,
    tabulate_movements,
)
from handcalc.steps.closing.whole_structure import restore_moments
from handcalc.steps.diagrams.step import show_diagrams
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.opening.refusals import require_taut
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.steps.statics.checks import ANYWHERE, NOWHERE, Checkable, Reactions, check_equilibrium
from handcalc.steps.statics.free_bodies import show_reactions
from handcalc.steps.statics.joints import Joints
from handcalc.steps.statics.rigid_members import work_rigid_members
from handcalc.steps.statics.shears import work_shears
from handcalc.trace.blocks import Row
from handcalc.trace.formula import Symbol
from handcalc.trace.steps import Trace

if TYPE_CHECKING:
    from handcalc.steps.equilibrium.cuts import Stretch


@record
class Effort:
    equations: int = 0
    """Those that are solved together."""
    table_entries: int = 0
    matrix: int = 0
    """The rows of the largest matrix that is built."""


@record
class Redundant:
    spelling: str
    """As --redundants takes it."""
    meaning: str


@record
class EngineResult:
    """What an engine hands back."""

    trace: Trace
    results: Results
    unknowns: tuple[str, ...]
    exact: bool
    effort: Effort = Effort()
    cycles: Callable[[], list[dict[End, float]]] | None = None
    """For a method that closes on its answer: the end moments if it were stopped after each cycle."""
    redundants: tuple[Redundant, ...] = ()
    stretches: tuple["Stretch", ...] = ()
    """Those whose forces the page gives as formulas in x."""


@record
class SolvedStructure:
    """What a displacement method finds, on the structure that it analysed."""

    moments: Mapping[End, Symbol]
    movements: Mapping[Coordinate, Symbol]
    tensions: Mapping[End, Symbol] = field(default_factory=dict)
    """The mean along each member that stretches."""
    slack: float = 0
    """The error that rounding or stopping early may have left in an end moment."""
    checked: bool = False
    """The method has printed a check of its own, which tells more than one of statics would."""
    balanced: bool = False
    """The moments at each joint would balance whatever the sways were, so that is no check."""


def close_from_moments(
    sheet: Sheet,
    ideal: Idealisation,
    unknowns: Unknowns,
    known: StaticMoments,
    fixed_ends: FixedEnds,
    found: SolvedStructure,
) -> Results:
    """Carries on in the step that found the end moments."""
    half, sheet = sheet, sheet.halving(())
    problem, analysed = sheet.notation.problem, {**known.moments, **found.moments}
    moments = known.overhangs | (
        restore_moments(sheet, ideal.symmetry, analysed) if ideal.symmetry else analysed
    )
    sprung = [spring.coordinate for spring in springs_of(ideal.problem, sheet.notation.sense)]
    recovering = half if not are_solved(ideal, sprung, found.movements) else half.extra
    recovering.begin("displacements", "Joint movements")
    bending = Bending(fixed_ends, ideal.problem, analysed)
    movements = recover_movements(recovering, ideal, unknowns, bending, found.movements)
    for overhang in reversed(ideal.overhangs):
        follow_overhang(sheet.extra, overhang.root, Bending(fixed_ends, problem, moments), movements)
    sways = [Coordinate(joint, "x") for joint in ideal.problem.joints]
    swaying = sheet if are_solved(ideal, sways, found.movements) else sheet.extra
    displacements = tabulate_movements(swaying, movements)
    springs = work_spring_forces(sheet, movements)
    checkable = _checkable(ideal, known, found)
    return work_statics(sheet, moments, springs, found.tensions, displacements, checkable)


def _checkable(ideal: Idealisation, known: StaticMoments, found: SolvedStructure) -> Checkable:
    if found.checked:
        return replace(NOWHERE, slack=found.slack)
    problem = ideal.problem
    solved = {end.near for end in found.moments if end not in known.moments and end not in problem.hinges}
    if found.balanced:
        solved = set()
    return Checkable(
        joints={joint for joint in solved if not problem.support(joint).holds_rotation},
        sways=any(not key.turns for key in found.movements),
        mirrored=ideal.symmetry is not None,
        slack=found.slack,
    )


def work_spring_forces(sheet: Sheet, movements: Movements) -> dict[Coordinate, Symbol]:
    """What each spring does to its joint."""
    notation = sheet.notation
    forces: dict[Coordinate, Symbol] = {}
    for spring in springs_of(notation.problem, notation.sense):
        key = spring.coordinate
        if not forces:
            sheet.begin(
                "displacements", "Spring forces", "A spring pushes back in proportion to its stretch."
            )
        name = displacement_name(notation, key)
        moved = notation.valued(name, movements.get(key, S.Zero), notation.numbers.coefficient)
        formula = -(notation.spring(spring) * (moved - notation.numbers.datum(spring.ground)))
        unit = notation.units.moment if key.turns else notation.units.force
        forces[key] = sheet.work(notation.spring_force(key), formula, unit, f"on joint {key.joint}")
    return forces


def work_statics(
    sheet: Sheet,
    moments: Mapping[End, Symbol],
    springs: Mapping[Coordinate, Symbol],
    tensions: Mapping[End, Symbol],
    displacements: Mapping[str, Mapping[str, Expr]],
    checkable: Checkable = ANYWHERE,
    ties: Mapping[End, Symbol] | None = None,
    *,
    checked: bool = True,
    has_reactions: bool = False,
) -> Results:
    """Statics holds for any redundants, so a method that finds those is not `checked` by it on the page.

    If the method `has_reactions` on the page already, finding them again waits for full detail.
    """
    notation, problem = sheet.notation, sheet.notation.problem
    page, sheet = sheet, sheet.extra if has_reactions else sheet
    bars = {
        e: notation.valued(notation.of_end("M", e), S.Zero) for m in problem.members if m.bar for e in m.ends
    }
    moments = work_rigid_members(sheet, {**bars, **moments}, springs, tensions)
    title = "Shears and reactions" if sheet.framework.has_only_beams else "Shears, axial forces and reactions"
    title = "Reactions" if problem.is_truss else title
    shears = work_shears(sheet, moments, title)
    sheet.begin("reactions", title)
    joints = Joints(sheet, moments, shears, springs)
    joints.explain()
    joints.take_mean_tensions(tensions)
    joints.work_axial_forces()
    reactions = joints.work_reactions(joints.left_over, explained=joints.nothing_along_beam())
    joints = replace(joints, sheet=page)
    return check_and_draw(joints, reactions, displacements, checkable if checked else NOWHERE, ties, title)


def check_and_draw(
    joints: Joints,
    reactions: Reactions,
    displacements: Mapping[str, Mapping[str, Expr]],
    checkable: Checkable = ANYWHERE,
    ties: Mapping[End, Symbol] | None = None,
    title: str = "Check",
) -> Results:
    """Checks and draws what has been found."""
    sheet, problem = joints.sheet, joints.problem
    moments, shears, axial = joints.moments, joints.shears, joints.axial_forces
    ends = [end for member in problem.members for end in member.ends]
    along = {end: value(axial[end]) for end in ends}
    kind = structure_kind(problem)
    results = Results(
        {end: value(moments[end]) for end in ends},
        {end: value(shears[end]) for end in ends},
        dict.fromkeys(ends, S.Zero) if kind.twists else along,
        {
            joint: {"x": S.Zero} | {part: value(name) for part, name in parts.items()}
            for joint, parts in reactions.items()
        },
        displacements,
        {key: value(tie) for key, tie in (ties or {}).items()},
        torques=along if kind.twists else {},
    )
    require_taut(problem, results)
    if kind.projection.shows_movements:
        show_reactions(sheet.extra, results)
    still = all(moved.get(part, 0) == 0 for moved in displacements.values() for part in "xy")
    if still and any(member.rigid for member in problem.members):
        # The balance of forces has then been spent on the rigid members' moments.
        checkable = replace(checkable, sways=False)
    check_equilibrium(joints, reactions, checkable, title)
    show_diagrams(sheet, results)
    return results


def title_of(problem: Problem) -> str:
    return problem.title or f"A {structure_kind(problem).noun(problem)}"


def trace_of(
    sheet: Sheet, method: str, results: Results, bars: Collection[End] = (), further: Sequence[Row] = ()
) -> Trace:
    problem, (opening, *working) = sheet.notation.problem, sheet.steps
    steps = (opening, answer_step(sheet.notation, results, bars, further), *working)
    return Trace(
        title_of(problem), f"Worked by {method}", steps, warnings=problem.warnings, rules=sheet.rules
    )
