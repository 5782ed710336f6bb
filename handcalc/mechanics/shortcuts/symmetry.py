"""Replaces a symmetric structure under symmetric or antisymmetric loads by its left half."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from string import ascii_letters

from handcalc.algebra import add_up, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.imposed import free_elongation, ground_shift
from handcalc.mechanics.shortcuts.mirror import Mirror, mirror_of, parity_of_loads, seen_from
from handcalc.mechanics.statics.forces import joint_force, joint_loading, loads_before, sum_of, whole_loading
from handcalc.model import RIGHT, UP, End, Joint, Member, Problem, Support, Vector
from handcalc.model.loads import JointCouple, JointForce, Load


@record
class Symmetry:
    whole: Problem
    half: Problem
    mirror: Mirror
    parity: int
    """1 for symmetric loads and −1 for antisymmetric ones."""
    cuts: Mapping[End, End]
    """For each member that crosses the axis, its left end and that end's name in the half."""
    on_axis: tuple[Member, ...]
    loads_shared: bool
    """A side load was shared between the two ends of its floor."""


def find_symmetry(problem: Problem, taken: Collection[str] = ()) -> Symmetry | None:
    """A cut is given a name that is no joint's, and is not `taken` by the tip of an overhang."""
    plain = _without_idle_holds(problem)
    if not problem.members or not (mirror := mirror_of(plain)):
        return None
    if parity := parity_of_loads(plain, mirror):
        return _halved(problem, plain, mirror, parity, taken, loads_shared=False)
    shared = _side_loads_shared(plain, mirror)
    if parity := parity_of_loads(shared, mirror):
        return _halved(problem, shared, mirror, parity, taken, loads_shared=True)
    return None


def _without_idle_holds(problem: Problem) -> Problem:
    """On a beam with nothing acting along it, a pin is no different from a roller."""
    idle = (
        problem.is_beam
        and not whole_loading(problem).components(RIGHT)
        and all(free_elongation(problem, member) == 0 for member in problem.members)
        and all(ground_shift(problem, joint).x == 0 for joint in problem.supports)
        and all(way in (RIGHT, UP) for support in problem.supports.values() for way in support.holds)
    )
    if not idle:
        return problem
    supports = {
        joint: replace(support, holds=tuple(way for way in support.holds if way == UP), kx=0 * support.kx)
        for joint, support in problem.supports.items()
    }
    return replace(problem, supports=supports)


def _side_loads_shared(problem: Problem, mirror: Mirror) -> Problem:
    """A level member that cannot stretch passes a side load along without bending."""
    loads: list[Load] = []
    shared = [j for j in problem.joints if mirror.side(problem, j) and mirror.images[j] in _floor(problem, j)]
    for load in problem.loads:
        direction = load.terms.direction
        if not (isinstance(load.site, str) and load.terms.forces):
            loads.append(load)
            continue
        size = add_up(force.size for force in load.terms.forces)
        if load.site in shared:
            size, direction = tidy(size * direction.y), UP
        loads += joint_force(problem, load.site, size, direction)
    for joint in shared:
        both = joint_loading(problem, joint) + joint_loading(problem, mirror.images[joint])
        loads += joint_force(problem, joint, tidy(sum_of(both.components(RIGHT)) / 2), RIGHT)
    return replace(problem, loads=tuple(loads))


def _floor(problem: Problem, joint: str) -> list[str]:
    floor = [joint]
    for reached in floor:
        for end in problem.ends_at(reached):
            member = problem.member(end)
            passes = problem.chord(end).y == 0 and member.axial_rigidity is None and not member.rigid
            if passes and end.far not in floor:
                floor.append(end.far)
    return floor


def _halved(
    whole: Problem, problem: Problem, mirror: Mirror, parity: int, taken: Collection[str], loads_shared: bool
) -> Symmetry:
    side = {joint: mirror.side(problem, joint) for joint in problem.joints}
    joints = {name: joint for name, joint in problem.joints.items() if side[name] <= 0}
    supports = {name: support for name, support in problem.supports.items() if side[name] < 0}
    axis = [joint for joint in joints if side[joint] == 0]
    supports |= {name: _on_axis(problem.support(name), parity) for name in axis}
    at_joints = [load for load in problem.loads if load.site in joints]
    loads = [load.halved() if load.site in axis else load for load in at_joints]
    members, cuts, on_axis = [], {}, []
    spare = (name for name in _spare_names() if name not in (*problem.joints, *taken))
    for member in problem.members:
        sides, own = {side[member.start], side[member.end]}, problem.loads_on(member)
        if sides == {-1, 1}:
            left = member.key if side[member.start] < 0 else member.key.other
            cut = cuts[left] = End(left.near, next(spare))
            joints[cut.far] = Joint(cut.far, Vector(mirror.axis, problem.position(cut.near).y))
            supports[cut.far] = _on_axis(Support(cut.far), parity)
            members.append(replace(member, start=cut.near, end=cut.far, length=tidy(member.length / 2)))
            loads += _left_loads(problem, left, cut)
        elif sides == {0}:
            on_axis.append(member)
            members.append(_half_as_stiff(member))
            loads += (load.halved() for load in own)
        elif 1 not in sides:
            members.append(member)
            loads += own
    ends = {end for member in members for end in member.ends}
    hinges = frozenset(cuts.get(end, end) for end in problem.hinges) & ends
    half = replace(
        problem, joints=joints, members=tuple(members), supports=supports, hinges=hinges, loads=tuple(loads)
    )
    return Symmetry(whole, half, mirror, parity, cuts, tuple(on_axis), loads_shared)


def _spare_names() -> list[str]:
    capitals = ascii_letters[26:]
    return [*capitals, *ascii_letters[:26], *(f"{name}{n}" for n in range(100) for name in capitals)]


def _on_axis(support: Support, parity: int) -> Support:
    """Symmetry stops sway and rotation on the axis, and antisymmetry stops any rise or fall."""
    holds = tuple(way for way in (RIGHT, UP) if way in support.holds or way == (RIGHT if parity > 0 else UP))
    fixed = support.holds_rotation or parity > 0
    kx, ky = support.kx * int(RIGHT not in holds) / 2, support.ky * int(UP not in holds) / 2
    kr = support.kr * int(not fixed) / 2
    return replace(support, holds=holds, holds_rotation=fixed, kx=kx, ky=ky, kr=kr)


def _half_as_stiff(member: Member) -> Member:
    rigidities = (member.flexural_rigidity, member.shear_rigidity, member.axial_rigidity)
    flexural, shear, axial = (None if rigidity is None else tidy(rigidity / 2) for rigidity in rigidities)
    return replace(member, flexural_rigidity=flexural, shear_rigidity=shear, axial_rigidity=axial)


def _left_loads(problem: Problem, left: End, cut: End) -> list[Load]:
    member = problem.member(left)
    turned = replace(member, start=left.near, end=left.far)
    own = tuple(seen_from(problem, load, left) for load in problem.loads_on(member))
    middle = tidy(member.length / 2)
    kept = loads_before(replace(problem, members=(turned,), loads=own), turned, middle)
    at_cut: list[Load] = []
    for terms in (load.halved().terms for load in own):
        at_cut += (JointForce(cut.far, size, terms.direction) for size, at in terms.forces if at == middle)
        at_cut += (JointCouple(cut.far, size) for size, at in terms.couples if at == middle)
    return [*(replace(load, member=cut) for load in kept), *at_cut]
