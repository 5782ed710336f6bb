"""How a grid can move: each joint rises and tilts. Each straight line of members is a beam in elevation."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field, replace
from functools import cached_property
from typing import ClassVar

from handcalc.algebra import Expr, Linear, S, combine, eliminate, tidy, unknown
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.framework import Component, Framework, Restraint
from handcalc.mechanics.kinematics.imposed import ground_shift
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement, rigid_ends
from handcalc.model import RIGHT, UP, End, Joint, Member, Problem, Sense, Vector
from handcalc.trace.text import listed_names


def twists(problem: Problem, member: Member) -> bool:
    return member.torsional_rigidity is not None and problem.hinges.isdisjoint(member.ends)


@record
class _GridKinematics(Kinematics):
    grid: "Grid" = field(kw_only=True)

    @property
    def has_idle_spin(self) -> bool:
        return bool(self.grid.idle)

    def elevation(self, member: Member) -> Problem:
        return self.grid.elevation(member)

    def rotation(self, end: End) -> Movement:
        return self.grid.rotation(end).substituted(self.movements)

    def chord_rotation(self, member: Member) -> Movement:
        rise = self.shift(member.end, UP) - self.shift(member.start, UP)
        return combine([(self.sense.convert(1 / member.length), rise)])

    def elongation(self, member: Member) -> Movement:
        return self.grid.twist(member).substituted(self.movements)


class Grid(Framework):
    """A joint's `y` is its rise."""

    reaction_letters: ClassVar[Mapping[str, str]] = {"y": "R", "moment": "M", "torque": "T"}
    views: ClassVar[Mapping[str, Vector]] = {"x": RIGHT, "y": UP}

    def __init__(self, problem: Problem, sense: Sense) -> None:
        super().__init__(problem, sense)
        self.axes: dict[Coordinate, Vector] = {}
        self.keys: list[Coordinate] = []
        for joint in problem.joints:
            own = self._axes_at(joint)
            self.axes |= own
            hinged = (end for end in problem.ends_at(joint) if end in problem.hinges)
            self.keys += [Coordinate(joint, "y"), *own]
            self.keys += [Coordinate(joint, "rotation", end.far) for end in hinged]
        held = filter(self._held, self.keys)
        self.restrained = {key: S.Zero if key.turns else ground_shift(problem, key.joint).y for key in held}

    @cached_property
    def unconstrained(self) -> Kinematics:
        movements = {key: unknown(key) for key in self.keys}
        return _GridKinematics(self.problem, self.sense, tuple(self.keys), movements, grid=self)

    @cached_property
    def held(self) -> dict[Coordinate, Expr]:
        return self.restrained | dict.fromkeys(self.idle, S.Zero)

    @property
    def supported(self) -> Kinematics:
        """The movements that the supports leave."""
        return self._holding(self.held)

    @cached_property
    def released(self) -> Kinematics:
        return self._holding(dict.fromkeys(self.idle, S.Zero))

    def _holding(self, held: dict[Coordinate, Expr]) -> Kinematics:
        known = {key: Linear[Coordinate]({}, size) for key, size in held.items()}
        free = tuple(key for key in self.keys if key not in held)
        return replace(self.unconstrained, unknowns=free, movements={**self.unconstrained.movements, **known})

    def restraints(self) -> Iterator[Restraint]:
        for number, (key, ground) in enumerate(self.restrained.items()):
            way, component = (None, self._felt_as(key)) if key.turns else (UP, None)
            yield Restraint(key.joint, unknown(key), ground, (-number,), way, key.axis, component)

    def _felt_as(self, rotation: Coordinate) -> Component | None:
        axis, way = self.axes[rotation], self.way(self.problem.ends_at(rotation.joint)[0])
        if axis.cross(way) == 0:
            return Component.ROTATION
        return Component.AXIAL if axis.dot(way) == 0 else None

    def _axes_at(self, joint: str) -> dict[Coordinate, Vector]:
        """Where nothing resists a tilt sideways, one rotation is enough."""
        ends = rigid_ends(self.problem, joint)
        ways = [self.way(end) for end in ends]
        twisted = any(twists(self.problem, self.problem.member(end)) for end in ends)
        if not twisted and all(way == ways[0] for way in ways):
            return {Coordinate(joint, "rotation"): way for way in ways[:1]}
        return dict(zip(Coordinate.tilts(joint), (RIGHT, UP), strict=True))

    def _held(self, key: Coordinate) -> bool:
        support = self.problem.support(key.joint)
        return key in self.axes and support.holds_rotation if key.turns else bool(support.holds)

    @cached_property
    def idle(self) -> list[Coordinate]:
        """A line of members may be free to spin about itself, and no load makes it.

        Any other freedom is a fault.
        """
        members, loose = self.problem.members, self.unconstrained
        strains = [loose.bend(end) for member in members for end in member.ends]
        strains += [self.twist(member) for member in members if twists(self.problem, member)]
        strains += map(loose.stretch, loose.springs)
        free = [key for key in self.keys if key not in self.restrained]
        rows = (Linear({key: n for key, n in strain.terms.items() if key in free}) for strain in strains)
        solved = eliminate(rows, sorted(free, key=lambda key: key.turns))
        for mode in solved.null_vectors():
            if joints := [key.joint for key in mode if not key.turns]:
                raise HandcalcError(
                    f"The grid is unstable: {listed_names(joints)} can move up and down with no "
                    f"member bending or twisting.",
                    "Add a support, or give a GJ to the members that must resist by twisting.",
                    self.problem.place,
                )
        return list(solved.free)

    def way(self, end: End) -> Vector:
        return self.problem.along(self.problem.member(end).key)

    def rotations_at(self, joint: str) -> list[Coordinate]:
        return [key for key in (Coordinate(joint, "rotation"), *Coordinate.tilts(joint)) if key in self.axes]

    def tilt(self, joint: str, way: Vector) -> Movement:
        return combine((self.axes[key].dot(way), unknown(key)) for key in self.rotations_at(joint))

    def rise(self, joint: str) -> Movement:
        return unknown(Coordinate(joint, "y"))

    def rotation(self, end: End) -> Movement:
        if end in self.problem.hinges:
            return unknown(Coordinate(end.near, "rotation", end.far))
        return self.tilt(end.near, self.way(end))

    def spin(self, end: End) -> Movement:
        """About the member's own direction, by the right-hand rule."""
        return self.tilt(end.near, self.sense.swing(self.way(end)))

    def twist(self, member: Member) -> Movement:
        return self.spin(member.key.other) - self.spin(member.key)

    def components(self, member: Member) -> tuple[Component, ...]:
        bending = (Component.TRANSVERSE, Component.ROTATION)
        return tuple(Component) if twists(self.problem, member) else bending

    def end_movement(self, end: End, component: Component) -> Movement:
        if component is Component.TRANSVERSE:
            return self.rise(end.near)
        return self.spin(end) if component is Component.AXIAL else self.rotation(end)

    def linking(self, member: Member) -> list[Coordinate]:
        return list(dict.fromkeys(key for movement in self.end_movements(member) for key in movement.terms))

    def constraints(self) -> Iterable[Movement]:
        return ()

    def joint_movements(self, joint: str) -> dict[str, Movement]:
        movements = {"x": Linear[Coordinate](), "y": self.rise(joint)}
        tilts = [self.tilt(joint, axis) for axis in self.support_axes(joint).values()]
        names = ("rotation", "twist")[: len(self.rotations_at(joint))]
        return movements | dict(zip(names, tilts, strict=False))

    def support_axes(self, joint: str) -> dict[str, Vector]:
        """In the plane of the joint's first member, and about that member."""
        way = self.way(self.problem.ends_at(joint)[0])
        return {"moment": way, "torque": self.sense.swing(way)}

    def end_axes(self, end: End) -> dict[Component, Vector]:
        way, pull = self.way(end), -1 if end == self.problem.member(end).key else 1
        return {Component.ROTATION: way, Component.AXIAL: self.sense.swing(way) * pull}

    def seen(self, point: Vector, axis: Vector) -> Vector:
        return Vector(point.dot(axis), S.Zero)

    @cached_property
    def elevations(self) -> dict[str, Problem]:
        return {self.name_of(beam): beam for beam in self.beams}

    @cached_property
    def beams(self) -> list[Problem]:
        """Each in elevation, with its members' own loads."""
        problem, lines = self.problem, list[list[Member]]()
        following = {(member.start, self.way(member.key)): member for member in problem.members}
        continued = {(member.end, self.way(member.key)) for member in problem.members}
        for (_, way), member in (pair for pair in following.items() if pair[0] not in continued):
            lines.append([member])
            while after := following.get((lines[-1][-1].end, way)):
                lines[-1].append(after)
        return [self._elevation(line) for line in lines]

    def _elevation(self, line: list[Member]) -> Problem:
        problem, x = self.problem, S.Zero
        joints = {line[0].start: Joint(line[0].start, Vector(x, S.Zero))}
        for member in line:
            x = tidy(x + member.length)
            joints[member.end] = Joint(member.end, Vector(x, S.Zero))
        return replace(
            problem,
            is_grid=False,
            dashed_labels=not problem.has_letters_only,
            joints=joints,
            members=tuple(line),
            supports={joint: support for joint, support in problem.supports.items() if joint in joints},
            hinges=problem.hinges & {end for member in line for end in member.ends},
            loads=tuple(load for member in line for load in problem.loads_on(member)),
        )

    def name_of(self, beam: Problem) -> str:
        return self.problem.label(End(beam.members[0].start, beam.members[-1].end))
