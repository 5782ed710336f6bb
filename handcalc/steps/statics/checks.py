"""Closing checks: the equations of equilibrium that were not used to find a shear or a reaction."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from handcalc.algebra import S
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate, rigid_ends
from handcalc.mechanics.statics.forces import whole_loading
from handcalc.model import RIGHT, UP, Vector
from handcalc.sheet import Notation, Sheet, not_zero
from handcalc.sheet.rules import load_shares, multiples_of
from handcalc.steps.closing.requested_results import restrains
from handcalc.steps.statics.cells import worked_out
from handcalc.steps.statics.joints import Joints, couples_at
from handcalc.trace.blocks import Bullets
from handcalc.trace.evaluation import put_in, size_of_terms
from handcalc.trace.formula import Formula, Symbol, terms_of, total
from handcalc.trace.rules import Rule, condition
from handcalc.trace.text import Text, text

Reactions = Mapping[str, Mapping[str, Symbol]]

_MOST_LINES = 12


class FailedCheck(ArithmeticError):
    """A fault of the program and not of the input: it is better to print nothing."""


@record
class Checkable:
    """Where a wrong unknown would show. Elsewhere, statics or symmetry has made the results balance."""

    joints: Collection[str] | None = None
    """Those whose moments can be out of balance; with None, any."""
    sways: bool = True
    """Whether forces can be out of balance too."""
    mirrored: bool = False
    """The errors of one half would cancel those of the other, in a sum over the whole structure."""
    slack: float = 0
    """The error that rounding or stopping early may have left in any one end moment."""


ANYWHERE = Checkable()
NOWHERE = Checkable(joints=(), sways=False)


class _Balance(NamedTuple):
    """`terms` and `loads` together add up to zero."""

    note: str
    terms: list[Formula]
    loads: list[Formula]


def check_equilibrium(joints: Joints, reactions: Reactions, checkable: Checkable, title: str) -> None:
    """Raises `FailedCheck` unless everything balances, and prints only what could have failed."""
    sheet, problem = joints.sheet, joints.problem
    turning = dict(_joint_moments(joints, checkable))
    forces = list(_spare_forces(joints)) if checkable.sways else []
    overall = _overall(sheet, reactions)
    if not problem.is_grid:
        sheet.record(_conditions, sheet.notation, reactions)
    for balance in (*turning.values(), *(balance for _, balance in forces), *overall.values()):
        _require_balanced(sheet, balance, checkable.slack)
    tested = {key: each for key, each in turning.items() if _can_fail(joints, key[0], checkable)}
    sprung = any(key.turns for key in joints.springs)
    if problem.is_beam and tested and not (forces or sprung or checkable.mirrored):
        _show_moments_about(sheet, title, next(iter(reactions)), overall[""], [joint for joint, _ in tested])
        return
    spare = [balance for _, balance in forces]
    if len(forces) == 1 and forces[0][0] in overall and not checkable.mirrored and not joints.springs:
        spare = [overall[forces[0][0]]]
    _show_pairs(sheet, title, [*tested.values(), *spare])


def _can_fail(joints: Joints, joint: str, checkable: Checkable) -> bool:
    """The moment in a rigid member was itself found from its joint."""
    problem = joints.problem
    if any(problem.member(end).rigid for end in rigid_ends(problem, joint)):
        return False
    return checkable.joints is None or joint in checkable.joints


def _joint_moments(joints: Joints, checkable: Checkable) -> Iterator[tuple[tuple[str, str], _Balance]]:
    sheet, problem = joints.sheet, joints.problem
    for joint in problem.joints:
        support, spring = problem.support(joint), joints.springs.get(Coordinate(joint, "rotation"))
        # A stiff spring would magnify the rounding of a table.
        if support.holds_rotation or (support.kr != 0 and (spring is None or checkable.slack)):
            continue
        if len(rigid_ends(problem, joint)) + (spring is not None) < 2:
            continue
        for view, axis in sheet.framework.views.items():
            terms = couples_at(sheet, joint, axis, joints.moments, joints.axial_forces)
            terms += [-moment for moment in not_zero([spring] if spring else [])]
            if terms:
                yield (joint, view), _Balance(f"moments at {joint}{_seen(view)}", terms, [])


def _spare_forces(joints: Joints) -> Iterator[tuple[Vector, _Balance]]:
    for way, note, terms in joints.spare_equations():
        if terms:
            yield way, _Balance(note, terms, [])


def _seen(view: str) -> str:
    return view and f", with {view} to the right"


def _overall(sheet: Sheet, reactions: Reactions) -> dict[Vector | str, _Balance]:
    """The forces by their direction, and the moments about the first support by their view."""
    notation, problem = sheet.notation, sheet.notation.problem
    loading, pivot = whole_loading(problem), next(iter(reactions))
    balances: dict[Vector | str, _Balance] = {}
    for part, way, word in (("x", RIGHT, "horizontal"), ("y", UP, "vertical")):
        held = not_zero(reaction[part] for reaction in reactions.values() if part in reaction)
        loads = notation.load_terms(loading.components(way))
        balances[way] = _Balance(f"all {word} forces", held, loads)
    for view, axis in sheet.framework.views.items():
        held, loads = _moments_about(sheet, reactions, problem.position(pivot), axis)
        balances[view] = _Balance(f"moments about {pivot}{_seen(view)}", held, loads)
    return balances


def _conditions(notation: Notation, reactions: Reactions) -> Iterator[Rule]:
    """The balance of the whole, with moments about any support, since a student may write any of them."""
    problem, sense, loading = notation.problem, notation.sense, whole_loading(notation.problem)
    held = [
        (joint, part, name)
        for joint, parts in reactions.items()
        for part, name in parts.items()
        if restrains(problem.supports[joint], part)
    ]
    for way, direction in (("x", RIGHT), ("y", UP)):
        forces = [name for _, part, name in held if part == way]
        if forces and (way == "y" or not problem.is_beam or not_zero(forces)):
            yield condition("statics", "all", [*forces, *load_shares(loading.components(direction))], way)
    for pivot in reactions:
        about, counted = problem.position(pivot), []
        for joint, part, name in held:
            swing = sense.swing(problem.position(joint) - about)
            counted.append(({"x": swing.x, "y": swing.y}.get(part, S.One), name))
        if turning := multiples_of(counted):
            yield condition(
                "statics", pivot, [*turning, *load_shares(loading.moments(about, sense))], "moment"
            )


def _moments_about(
    sheet: Sheet, reactions: Reactions, pivot: Vector, axis: Vector
) -> tuple[list[Formula], list[Formula]]:
    """Those of the reactions, and those of the loads."""
    notation, problem, framework = sheet.notation, sheet.notation.problem, sheet.framework
    terms = []
    for joint, reaction in reactions.items():
        arm = notation.sense.convert(framework.seen(problem.position(joint) - pivot, axis))
        levers = {"x": arm.cross(RIGHT), "y": arm.cross(UP)}
        levers |= {part: own_axis.dot(axis) for part, own_axis in framework.support_axes(joint).items()}
        for part, name in reaction.items():
            if levers[part] != 0 and name.value != 0:
                terms.append(notation.numbers.datum(levers[part]) * name)
    loading = whole_loading(problem)
    forces = tuple(replace(force, point=framework.seen(force.point, axis)) for force in loading.forces)
    turning = replace(loading, forces=forces).moments(framework.seen(pivot, axis), notation.sense)
    return terms, notation.load_terms(turning)


def _require_balanced(sheet: Sheet, balance: _Balance, slack: float) -> None:
    problem, formula = sheet.notation.problem, total([*balance.terms, *balance.loads])
    if (residue := sheet.value_of(formula)) == 0:
        return
    lengths = [problem.estimate(member.length) for member in problem.members]
    allowed = 2 * len(lengths) * slack * max(1, sum(lengths)) / min(lengths)
    if not problem.exact:
        allowed += 1e-15 * size_of_terms(put_in(formula), problem.samples)
    if abs(problem.estimate(residue)) > allowed:
        raise FailedCheck(f"The {balance.note} do not balance.")


def _sides(sheet: Sheet, balance: _Balance) -> tuple[Formula, Formula]:
    """The reactions and the loads, or with no loads, what acts one way and what acts the other."""

    def is_negative(formula: Formula) -> bool:
        return sheet.notation.is_negative(sheet.value_of(formula))

    one, other = balance.terms, balance.loads
    if not other:
        one, other = [t for t in one if not is_negative(t)], [t for t in one if is_negative(t)]
    if is_negative(total(one)):
        return total(-term for term in one), total(other)
    return total(one), total(-term for term in other)


def _say_if_rounded(sheet: Sheet, sides: list[tuple[Formula, Formula]]) -> None:
    def printed(side: Formula) -> list[object]:
        result = sheet.notation.numbers.result(sheet.value_of(side))
        return [getattr(part, "printed", type(part)) for part in result.walk()]

    if any(printed(one) != printed(other) for one, other in sides):
        sheet.say("Any difference comes from the unbalance and rounding left in the end moments.")


def _show_moments_about(sheet: Sheet, title: str, pivot: str, balance: _Balance, joints: list[str]) -> None:
    sheet.begin("checks", title)
    sides, unit = _sides(sheet, balance), sheet.notation.units.moment
    claim = "reactions and loads have equal moments" if balance.loads else "the reactions' moments cancel"
    where = " or ".join(joints) if len(joints) < 4 else "a joint"
    sheet.say(f"Check: about {pivot}, {claim}. An unbalance at {where} would spoil this.")
    leads = ("Reactions", "Loads") if balance.loads else ("One way", "The other way")
    for lead, side in zip(leads, sides, strict=True):
        size = sheet.value_of(side)
        worked = sheet.worked_sides(side, sheet.notation.numbers.result(size), size)
        sheet.equate(*worked, unit=sheet.unit_of(size, unit), lead=lead)
    _say_if_rounded(sheet, [sides])


def _term_by_term(sheet: Sheet, side: Formula) -> Text:
    """The names, the value of each term, and their sum."""

    def size(term: Formula) -> Formula:
        is_named = put_in(term) != term
        return sheet.notation.numbers.result(sheet.value_of(term)) if is_named else term

    _, line = worked_out(sheet, side, total(map(size, terms_of(side))))
    is_load = put_in(side) == side and sheet.value_of(side) != 0
    return text("applied " * is_load, line)


def _sum_named(note: str) -> str:
    sums = {"horizontal forces": " (ΣH)", "vertical forces": " (ΣV)"}
    return next((name for words, name in sums.items() if words in note), "")


def _show_pairs(sheet: Sheet, title: str, balances: list[_Balance]) -> None:
    if not balances:
        return
    sheet.begin("checks", title)
    sides = [_sides(sheet, _Balance(note, [*terms, *loads], [])) for note, terms, loads in balances]
    lines = tuple(
        text(
            f"{note[0].upper()}{note[1:]}{_sum_named(note)}: ",
            _term_by_term(sheet, one),
            " against ",
            _term_by_term(sheet, total(-term for term in terms_of(other))),
        )
        for (note, _, _), (one, other) in zip(balances, sides, strict=True)
    )
    sheet.say(f"Check: for equilibrium, {'each' if lines[1:] else 'this'} pair must be equal and opposite.")
    sheet.add(Bullets(lines[:_MOST_LINES]))
    if lines[_MOST_LINES:]:
        sheet.extra.add(Bullets(lines[_MOST_LINES:]))
    _say_if_rounded(sheet, sides[:_MOST_LINES])
