"""The free bodies that a cut offers: all that lies on one side of it, or one member as far as the cut."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from handcalc.algebra import Expr, Rational, S, tidy
from handcalc.basics.records import record
from handcalc.figures.free_bodies.cut_part import Held
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.forces import Loading, handedness, joint_loading, loading_of, member_loading
from handcalc.model import RIGHT, UP, End, Joint, Member, Problem, Vector
from handcalc.model.loads import MemberLoad
from handcalc.model.places import Side
from handcalc.sheet import Notation
from handcalc.steps.closing.requested_results import reaction_letters
from handcalc.steps.diagrams.arch_rules import start_force_names
from handcalc.steps.sections.curves import MemberCurves


def point_on(problem: Problem, member: Member, at: Expr) -> Vector:
    on_chord: Vector = problem.position(member.start) + problem.along(member.key) * at
    return on_chord + Vector(S.Zero, member.height(at))


@record
class Body:
    """It reaches the cut from the `kept` end of the member that is cut."""

    problem: Problem
    side: Side
    kept: End
    held: tuple[Held, ...]
    joints: tuple[str, ...] = ()
    """Those that it has whole, with their loads and reactions."""

    @property
    def member(self) -> Member:
        return self.problem.member(self.kept)

    @property
    def is_from_start(self) -> bool:
        return self.kept == self.member.key

    @property
    def reach(self) -> Expr:
        return self.side.at if self.is_from_start else tidy(self.member.length - self.side.at)

    @property
    def sagging(self) -> int:
        """1 if a sagging moment on the cut face is anticlockwise."""
        return handedness(self.problem, self.member) * (1 if self.is_from_start else -1)

    @cached_property
    def cut(self) -> Vector:
        return point_on(self.problem, self.member, self.side.at)

    @cached_property
    def outward(self) -> Vector:
        """Along the member at the cut. On an arch it is no unit vector."""
        member = self.member
        bow = 4 * (member.rise or S.Zero) * (member.length - 2 * self.side.at) / member.length**2
        onward = self.problem.along(member.key) + Vector(S.Zero, tidy(bow))
        return onward if self.is_from_start else -onward

    @cached_property
    def whole_members(self) -> list[Member]:
        return [m for m in self.problem.members if m.start in self.joints and m != self.member]

    @cached_property
    def _stub_loads(self) -> list[MemberLoad]:
        """With their positions from the kept end."""
        length, kept = self.member.length, []
        has_those_at_cut = self.side.is_after == self.is_from_start
        for load in self.problem.loads_on(self.member):
            load = load if self.is_from_start else load.mirrored(length)
            offsets = [self.problem.estimate(tidy(at - self.reach)) for at in load.terms.positions]
            if load.terms.is_imposed or min(offsets) > 0:
                continue
            if min(offsets) < 0 or (has_those_at_cut and max(offsets) == 0):
                kept.append(load.cut_at(self.reach, length) if max(offsets) > 0 else load)
        return kept

    @cached_property
    def loading(self) -> Loading:
        problem, length = self.problem, self.member.length
        own = (load if self.is_from_start else load.mirrored(length) for load in self._stub_loads)
        parts = [member_loading(problem, member) for member in self.whole_members]
        parts += [joint_loading(problem, joint) for joint in self.joints]
        return sum([*parts, loading_of(problem, own)], Loading())

    @property
    def size(self) -> int:
        return len(self.held) + len(self.loading.forces) + len(self.loading.couples)

    def stops(self) -> list[Vector]:
        """The points whose distances the equations use."""
        problem = self.problem
        stops = [self.cut, *map(problem.position, (self.kept.near, *self.joints))]
        loaded = [(m, load, True) for m in self.whole_members for load in problem.loads_on(m)]
        for member, load, from_start in (
            *loaded,
            *((self.member, x, self.is_from_start) for x in self._stub_loads),
        ):
            for at in load.terms.positions:
                point = point_on(problem, member, at if from_start else tidy(member.length - at))
                is_plumb = member.rise is not None and load.terms.direction.x == 0
                stops.append(Vector(point.x, problem.position(self.kept.near).y) if is_plumb else point)
        return [] if self.reach == 0 and not self.whole_members else stops

    def as_problem(self, label: str) -> Problem:
        """For its figure, with the cut as a joint. A cut at the kept end leaves a sliver, to be seen."""
        problem, member, near = self.problem, self.member, self.kept.near
        reach, tip = self.reach, self.cut
        if reach == 0:
            reach = member.length / 8
            tip += self.outward * reach
        chord = abs(complex(*(tip - problem.position(near)).estimate(problem.samples)))
        # A figure scales a rise as it does the distance along the chord.
        stretch = Rational(f"{problem.estimate(reach) / chord:.6f}")
        rise = member.rise and member.rise * (reach / member.length) ** 2 * stretch
        springs = member.end_springs[near == member.end], None
        stub = replace(member, start=near, end=label, length=reach, rise=rise, tie=None, end_springs=springs)
        if member.haunches:
            first = int(near == member.end)
            share = Rational(problem.estimate(reach / member.length))
            kept = (each.between(S(first), first + (1 - 2 * first) * share) for each in member.haunches)
            stub = replace(stub, haunches=tuple(each for each in kept if each.reach[0] < each.reach[1]))
        joints = {name: problem.joints[name] for name in (near, *self.joints)} | {label: Joint(label, tip)}
        sites = {*self.joints, *(each.key for each in self.whole_members)}
        loads = [load for load in problem.loads if load.site in sites and not load.terms.is_imposed]
        hinges = {end for end in problem.hinges if end.near in self.joints}
        return replace(
            problem,
            joints=joints,
            members=(*self.whole_members, stub),
            supports={},
            hinges=frozenset(stub.key if end == self.kept else end for end in hinges),
            loads=(*loads, *(replace(load, member=stub.key) for load in self._stub_loads)),
            whole_arches=(),
        )


def reactions_at(notation: Notation, results: Results, joint: str) -> Iterator[Held]:
    for part, letter in reaction_letters(notation.problem).items():
        if (size := results.reactions.get(joint, {}).get(part, 0)) != 0:
            name = notation.valued(notation.name(letter, joint), size)
            yield Held(joint, name, {"x": RIGHT, "y": UP}.get(part), notation.sense.convert(1) > 0)


def one_side(notation: Notation, results: Results, side: Side, kept: End) -> Body | None:
    """Nothing, if the structure is still in one piece after the cut."""
    problem, joints = notation.problem, [kept.near]
    for joint in joints:
        joints += [end.far for end in problem.ends_at(joint) if end != kept and end.far not in joints]
    if kept.far in joints or problem.member(kept).tie is not None or problem.is_grid:
        return None
    joints.sort(key=lambda joint: problem.position(joint).estimate(problem.samples))
    held = tuple(each for joint in joints for each in reactions_at(notation, results, joint))
    return Body(problem, side, kept, held, tuple(joints))


def one_member(notation: Notation, curves: MemberCurves, side: Side, kept: End) -> Body | None:
    """An arch is taken from its start alone, where its table has the forces."""
    problem, results, arch = curves.problem, curves.results, curves.arch
    if arch is None:
        forces = [
            (notation.of_end("V", kept), results.end_shears[kept], problem.across(kept)),
            (notation.of_end("N", kept), results.axial_forces[kept], -problem.along(kept)),
        ]
    elif kept == curves.member.key:
        push, lift = curves.arch_start()
        right, up = start_force_names(notation, curves.member)
        forces = [(right, push, RIGHT), (up, lift, UP)]
    else:
        return None
    actions = [(notation.of_end("M", kept), results.end_moments[kept], None), *forces]
    held = (
        Held(kept.near, notation.valued(name, size), direction, notation.sense.convert(1) > 0)
        for name, size, direction in actions
        if size != 0
    )
    return Body(problem, side, kept, tuple(held))
