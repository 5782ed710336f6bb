"""The equations of statics for each free body that a student may draw, in the names of its forces."""

from collections.abc import Collection, Iterator

from handcalc.mechanics.statics.forces import Loading, is_loaded_along, joint_loading, member_loading
from handcalc.model import End, Member, Problem, Vector
from handcalc.steps.closing.requested_results import restrains
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.working.matching import Law
from handcalc.tutor.marking.working.rows import ONE, exact

_Action = tuple[Quantity, complex, complex, float]
"""What it multiplies, where it acts, its force, and its anticlockwise couple."""
_MOST_JOINTS_FOR_PARTS = 24


class FreeBodies:
    """Points and forces are complex numbers, x + iy."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._places = {joint: self._point(problem.position(joint)) for joint in problem.joints}
        self._at_joints = {joint: [*self._at_joint(joint)] for joint in problem.joints}
        self._on_members = {m.key: [*self._loads(member_loading(problem, m))] for m in problem.members}
        self._at_ends = {end: [*self._at_end(m, end)] for m in problem.members for end in m.ends}

    def simplest(self) -> Iterator[Law]:
        """Of the whole, of each joint and of each member. All others follow from these."""
        problem = self._problem
        supported = sorted(problem.joints, key=lambda joint: joint not in problem.supports)
        yield from self._laws("the whole structure", problem.joints, problem.members, supported)
        for joint in problem.joints:
            yield from self._laws(f"joint {joint}", [joint], [], [joint])
        for member in (member for member in problem.members if not member.bar):
            yield from self._laws(f"member {problem.label(member.key)}", [], [member], member.key)

    def parts(self) -> Iterator[Law]:
        """To one side of a joint, of a section through a truss, or of a storey."""
        problem, places = self._problem, self._places
        if len(places) > _MOST_JOINTS_FOR_PARTS:
            return
        for end in () if problem.is_truss else self._at_ends:
            beyond = self._beyond(end)
            members = [member for member in problem.members if beyond & {*member.key}]
            if sum(end.near in member.key for member in members) == 1:
                title = f"the part from {end.near} towards {end.far}"
                yield from self._laws(title, beyond, members, [end.near])
        for joint, place in () if problem.is_beam else places.items():
            above = {other for other, at in places.items() if at.imag >= place.imag}
            left = {other for other, at in places.items() if at.real <= place.real}
            if problem.is_truss:
                for side in (left, places.keys() - left):
                    yield from self._laws(f"the section beside {joint}", side, [], places)
            elif len(above) < len(places):
                for is_kept in (above.issuperset, above.intersection):
                    members = [member for member in problem.members if is_kept(member.key)]
                    yield from self._laws(f"the storey below {joint}", above, members, [])

    def _beyond(self, end: End) -> set[str]:
        reached, waiting = {end.near, end.far}, [end.far]
        while waiting:
            fresh = {each.far for each in self._problem.ends_at(waiting.pop())} - reached
            reached |= fresh
            waiting += fresh
        return reached - {end.near}

    def _laws(
        self, title: str, joints: Collection[str], members: Collection[Member], pivots: Collection[str]
    ) -> Iterator[Law]:
        inside = {end for member in members for end in member.ends}
        actions = [(1, action) for joint in sorted(joints) for action in self._at_joints[joint]]
        actions += [(1, action) for member in members for action in self._on_members[member.key]]
        for end, at_end in self._at_ends.items():
            if sign := (end in inside) - (end.near in joints):
                actions += [(sign, action) for action in at_end]

        def law(name: str, sizes: list[float]) -> Law:
            terms: dict[Quantity, float] = {}
            for (sign, (key, *_)), size in zip(actions, sizes, strict=True):
                terms[key] = terms.get(key, 0.0) + sign * size
            dust = 1e-10 * max(map(abs, sizes), default=0.0)
            return Law(name, exact({key: size for key, size in terms.items() if abs(size) > dust}))

        yield law(f"the vertical forces on {title}", [force.imag for _, (_, _, force, _) in actions])
        yield law(f"the horizontal forces on {title}", [force.real for _, (_, _, force, _) in actions])
        for pivot in pivots:
            about = self._places[pivot]
            moments = [
                ((at - about).conjugate() * force).imag + couple for _, (_, at, force, couple) in actions
            ]
            is_joint = [*joints] == [pivot] and not members
            yield law(
                f"the balance of {title}" if is_joint else f"moments about {pivot} for {title}", moments
            )

    def _point(self, vector: Vector) -> complex:
        return complex(self._problem.estimate(vector.x), self._problem.estimate(vector.y))

    def _loads(self, loading: Loading) -> Iterator[_Action]:
        estimate = self._problem.estimate
        for force in loading.forces:
            yield ONE, self._point(force.point), estimate(force.size.value) * self._point(force.direction), 0
        yield from ((ONE, 0j, 0j, estimate(couple)) for couple in loading.couples)

    def _at_joint(self, joint: str) -> Iterator[_Action]:
        support, place = self._problem.support(joint), self._places[joint]
        yield from self._loads(joint_loading(self._problem, joint))
        if restrains(support, "x"):
            yield Quantity("horizontal", joint), place, 1, 0
        if restrains(support, "y"):
            yield Quantity("vertical", joint), place, 1j, 0
        if restrains(support, "moment"):
            yield Quantity("couple", joint), place, 0, 1

    def _at_end(self, member: Member, end: End) -> Iterator[_Action]:
        problem, place = self._problem, self._places[end.near]
        named = end if is_loaded_along(problem, member) else member.key
        yield Quantity("axial", *named), place, -self._point(problem.along(end)), 0
        if not member.bar:
            yield Quantity("shear", *end), place, self._point(problem.across(end)), 0
            yield Quantity("moment", *end), place, 0, 1
