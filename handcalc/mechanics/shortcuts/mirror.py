"""Finds whether a structure is its own mirror image, and whether its loads are or are the opposite."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace

from handcalc.algebra import Expr, add_up, same, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.imposed import (
    free_curvature,
    free_elongation,
    ground_rotation,
    ground_shift,
)
from handcalc.mechanics.statics.forces import joint_loading, sum_of
from handcalc.mechanics.statics.macaulay import force_terms
from handcalc.model import RIGHT, UP, End, Member, Problem, Support, Vector
from handcalc.model.loads import MemberLoad

Entry = tuple[Hashable, Expr]


@record
class Mirror:
    """About the vertical line x = `axis`."""

    axis: Expr
    images: Mapping[str, str]

    def of(self, end: End) -> End:
        return End(self.images[end.near], self.images[end.far])

    def side(self, problem: Problem, joint: str) -> int:
        """−1 on the left of the axis, 0 on it, and 1 on the right."""
        if self.images[joint] == joint:
            return 0
        return 1 if problem.estimate(problem.position(joint).x - self.axis) > 0 else -1


def mirror_of(problem: Problem) -> Mirror | None:
    abscissas = sorted((joint.position.x for joint in problem.joints.values()), key=problem.estimate)
    axis = tidy((abscissas[0] + abscissas[-1]) / 2)
    named = {joint.position: name for name, joint in problem.joints.items()}
    images = {name: named.get(Vector(tidy(2 * axis - at.x), at.y), "") for at, name in named.items()}
    if same(abscissas[0], axis) or not all(images.values()):
        return None
    mirror = Mirror(axis, images)
    alike = (
        all(_has_twin(problem, mirror, member) for member in problem.members)
        and {mirror.of(end) for end in problem.hinges} == problem.hinges
        and all(
            _reflected(problem.support(j), image) == problem.support(image) for j, image in images.items()
        )
    )
    return mirror if alike else None


def _has_twin(problem: Problem, mirror: Mirror, member: Member) -> bool:
    image = mirror.of(member.key)
    crosses = mirror.side(problem, member.start) * mirror.side(problem, member.end) < 0
    if image not in problem.ends_at(image.near) or (crosses and (image != member.key.other or member.bar)):
        return False
    return replace(problem.member(image), start=member.start, end=member.end) == member


def _reflected(support: Support, joint: str) -> Support:
    holds = tuple(Vector(-way.x, way.y) if way.y != 0 else way for way in support.holds)
    return replace(support, joint=joint, holds=holds)


def parity_of_loads(problem: Problem, mirror: Mirror) -> int:
    """1 if the loads are symmetric, −1 if they are antisymmetric, and otherwise 0."""
    places: list[tuple[str | End, str | End]] = list(mirror.images.items())
    places += [(member.key, mirror.of(member.key)) for member in problem.members]
    signs = [1, -1]
    for place, image in reversed(places):
        ours, theirs = _summed(_entries(problem, place, 1)), _summed(_entries(problem, image, -1))
        pairs = [(ours.get(key, 0), theirs.get(key, 0)) for key in ours.keys() | theirs.keys()]
        if not (signs := [sign for sign in signs if all(same(a, sign * b) for a, b in pairs)]):
            return 0
    return signs[0]


def _summed(entries: Iterator[Entry]) -> dict[Hashable, Expr]:
    gathered = defaultdict(list)
    for key, value in entries:
        gathered[key].append(value)
    return {key: total for key, values in gathered.items() if (total := add_up(values)) != 0}


def _entries(problem: Problem, place: str | End, flip: int) -> Iterator[Entry]:
    """The loads in a form that does not depend on how they were split up. A `flip` of −1 reflects them."""
    ways = (("x", RIGHT * flip), ("y", UP))
    if isinstance(place, str):
        loading = joint_loading(problem, place)
        for name, way in ways:
            yield name, sum_of(loading.components(way))
            yield f"ground {name}", ground_shift(problem, place).dot(way)
        yield "couple", flip * add_up(loading.couples)
        yield "ground rotation", flip * ground_rotation(problem, place)
        return
    member = problem.member(place)
    loads = [seen_from(problem, load, place) for load in problem.loads_on(member)]
    for name, way in ways:
        yield from (((name, at, power), size) for size, at, power in force_terms(problem, loads, way))
    yield from ((at, flip * size) for load in loads for size, at in load.terms.couples)
    yield "elongation", free_elongation(problem, member)
    yield "curvature", flip * (1 if place == member.key else -1) * free_curvature(problem, member)


def seen_from(problem: Problem, load: MemberLoad, end: End) -> MemberLoad:
    """The same load, with its positions measured from this end."""
    if end == load.member:
        return load
    return replace(load.mirrored(problem.member(end).length), member=end)
