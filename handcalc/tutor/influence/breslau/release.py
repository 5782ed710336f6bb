"""An effect as a sum of the structure's unknown forces, and the primary structure that suits its release."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from handcalc.algebra import Expr, Linear, S, add_up, eliminate, square_root, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.mechanics.influence.question import Effect
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.determinacy import only_bends
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import Member, Problem, Vector
from handcalc.sheet import Notation
from handcalc.steps.primary.actions import structure_of
from handcalc.steps.primary.redundants import MOST_REDUNDANTS, Primary, State, choose_redundants
from handcalc.steps.primary.structure import Action, Structure
from handcalc.steps.primary.virtual_work import VirtualWork


@record
class Release:
    effect: Effect
    weights: Mapping[Action, Expr]
    """The effect for a unit value of each force, while no load stands within a member."""

    def under(self, state: State) -> Expr:
        return add_up(weight * state[action] for action, weight in self.weights.items())


def tangent(problem: Problem, member: Member, at: Expr) -> tuple[Vector, Expr]:
    """How a member's point moves on for each unit along its chord, and the size of that."""
    along = problem.along(member.key)
    if member.rise is None:
        return along, S.One
    onward = along + Vector(S.Zero, tidy(4 * member.rise * (member.length - 2 * at) / member.length**2))
    return onward, square_root(tidy(onward.dot(onward)), problem.samples)


def release_of(structure: Structure, effect: Effect) -> Release:
    problem, actions = structure.problem, structure.actions
    weights: dict[Action, Expr] = {}
    if effect.location:
        key, at, _ = effect.section
        member, work = problem.member(key), VirtualWork(structure)
        for action in (each for each in actions if each.end in member.ends):
            [moment] = work.pieces(State({action: S.One}), member)
            shear = handedness(problem, member) * moment.slope().at(at) / tangent(problem, member, at)[1]
            weights[action] = moment.at(at) if effect.is_moment else tidy(shear)
    elif effect.member:
        kind = "axial" if problem.member(effect.member).tie is None else "tie"
        weights = {each: S.One for each in actions if each.kind == kind and each.end == effect.member}
    else:
        for action in (each for each in actions if each.is_reaction and each.joint == effect.joint):
            parts = {"x": action.way.x, "y": action.way.y} if action.way else {"moment": S.One}
            weights[action] = parts.get(effect.component, S.Zero)
    return Release(effect, {action: weight for action, weight in weights.items() if weight != 0})


def released(notation: Notation, effects: Sequence[Effect]) -> tuple[Primary, list[Release]]:
    """An effect is itself a redundant where it can be, but a long beam is always hinged over its supports."""
    structure = structure_of(notation)
    releases = [release_of(structure, effect) for effect in effects]
    primary = choose_redundants(structure, (), any_number=True)
    if (count := len(primary.redundants)) > MOST_REDUNDANTS:
        raise HandcalcError(
            f"The structure has {count} redundants, and a line is worked for {MOST_REDUNDANTS} at most.",
            "Take a part of the structure, or use `solve` with a unit load at each place that you want.",
            structure.problem.place,
        )
    for release in releases if primary.idle else ():
        _require_decided(structure, release)
    first, is_long = releases[0], structure.problem.is_beam and len(primary.redundants) > 1
    if len(releases) == len(first.weights) == 1 and not is_long and any(map(first.under, primary.units)):
        [action] = first.weights
        # A bar that is cut in place of a support leaves reactions that no simple equation gives.
        is_like = action.kind != "axial" or not any(each.is_reaction for each in primary.redundants)
        if is_like and action not in primary.redundants:
            own = choose_redundants(structure, [action.name.name])
            primary = primary if _has_sliding_clamp(own) else own
    return primary, releases


def _has_sliding_clamp(primary: Primary) -> bool:
    """Nobody would free a fixed support to move and leave it unable to turn."""
    freed = {action.joint for action in primary.redundants if action.kind == "hold"}
    kept = (action for action in primary.forms if action not in primary.redundants)
    return any(action.kind == "clamp" and action.joint in freed for action in kept)


def _require_decided(structure: Structure, release: Release) -> None:
    """Forces that balance one another in members that do not deform could have any size."""
    if only_bends(structure.problem) and release.effect.letter == "H":
        return
    rigid = [action for action in structure.actions if not action.deforms]
    rows: dict[Coordinate, dict[Action, Expr]] = defaultdict(dict)
    for action in rigid:
        for key, count in action.movement.terms.items():
            rows[key][action] = count
    if any(
        release.under(State(each)) for each in eliminate(map(Linear, rows.values()), rigid).null_vectors()
    ):
        raise HandcalcError(
            "Once this quantity is released, the structure still cannot move there, since the members that "
            "carry it do not deform. So it has no displaced shape to give a line.",
            "Give those members an EA, and any rigid one an EI, or change a pin to a roller.",
            structure.problem.place,
        )


def load_at(primary: Primary, joint: str) -> State:
    """The primary structure's forces under a downward unit load."""
    return combined([(S.NegativeOne, primary.unit(Coordinate(joint, "y")))])


def combined(parts: Sequence[tuple[Expr, State]]) -> State:
    actions = dict.fromkeys(action for _, state in parts for action in state.forces)
    sums = {action: add_up(size * state[action] for size, state in parts) for action in actions}
    return State({action: force for action, force in sums.items() if force != 0})
