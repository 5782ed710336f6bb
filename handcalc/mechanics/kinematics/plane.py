"""How a plane structure can move: each joint shifts in two directions and turns."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import ClassVar

from handcalc.algebra import Expr, combine, unknown
from handcalc.mechanics.kinematics.constraints import (
    coordinates_of,
    kinematics_of,
    member_constraints,
    slides_unloaded,
)
from handcalc.mechanics.kinematics.framework import Component, Framework, Restraint
from handcalc.mechanics.kinematics.imposed import ground_rotation, ground_shift
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement, rigid_ends, rotation_of
from handcalc.mechanics.kinematics.stability import require_stable
from handcalc.model import RIGHT, UP, End, Member, Problem, Vector


def slopes(problem: Problem, joint: str) -> bool:
    return any(way not in (RIGHT, UP) for way in problem.support(joint).holds)


def direction_of(problem: Problem, key: Coordinate) -> Vector:
    """The way a translation is measured. At a sloping roller, x runs along the slope and y square to it."""
    normal = problem.support(key.joint).holds[0] if slopes(problem, key.joint) else UP
    return normal if key.direction == "y" else normal.turned_left() * -1


class Plane(Framework):
    reaction_letters: ClassVar[Mapping[str, str]] = {"x": "H", "y": "R", "moment": "M"}
    views: ClassVar[Mapping[str, Vector]] = {"": RIGHT}

    @cached_property
    def _supported(self) -> Kinematics:
        kinematics = kinematics_of(self.problem, self.sense)
        require_stable(kinematics)
        return kinematics

    @cached_property
    def is_beam(self) -> bool:
        problem, supported = self.problem, self._supported
        slides = any(supported[Coordinate(joint, "x")].terms for joint in problem.joints)
        sloping = any(slopes(problem, joint) for joint in problem.joints)
        return problem.is_beam and not (problem.stretches or slides or sloping)

    @cached_property
    def unconstrained(self) -> Kinematics:
        problem = self.problem
        order = {joint: index for index, joint in enumerate(problem.joints)}
        keys = [key for key in coordinates_of(problem) if not (self.is_beam and key.direction == "x")]
        keys.sort(key=lambda key: (order[key.joint], key.turns, key.direction))
        movements = {key: unknown(key) for key in keys if key.turns}
        for joint in problem.joints:
            x, y = Coordinate(joint, "x"), Coordinate(joint, "y")
            ways = [(direction_of(problem, key), unknown(key)) for key in (x, y)]
            movements[x] = self._supported[x] if self.is_beam else combine((w.x, own) for w, own in ways)
            movements[y] = combine((w.y, own) for w, own in ways)
        return Kinematics(problem, self.sense, tuple(keys), movements)

    @cached_property
    def held(self) -> dict[Coordinate, Expr]:
        problem, held = self.problem, {}
        for key in self.unconstrained.unknowns:
            support, way = problem.support(key.joint), direction_of(problem, key)
            if key.turns and support.holds_rotation and not key.far:
                held[key] = self.sense.convert(ground_rotation(problem, key.joint))
            elif not key.turns and way in support.holds:
                held[key] = ground_shift(problem, key.joint).dot(way)
        return held

    @cached_property
    def released(self) -> Kinematics:
        require_stable(kinematics_of(self.problem, self.sense))
        problem, keys = self.problem, coordinates_of(self.problem)
        if slides_unloaded(problem):
            keys.remove(Coordinate(next(iter(problem.supports)), "x"))
        return Kinematics(problem, self.sense, tuple(keys), {key: unknown(key) for key in keys})

    def restraints(self) -> Iterator[Restraint]:
        """The simplest support is released first, and in a beam an inner one before an outer."""
        problem = self.problem
        places = {joint: problem.estimate(problem.position(joint).x) for joint in problem.supports}
        for number, (joint, support) in enumerate(problem.supports.items()):
            is_outer = problem.is_beam and places[joint] in (min(places.values()), max(places.values()))
            order = (len(support.holds) + support.holds_rotation, is_outer, -number)
            for way in support.holds:
                ground = ground_shift(problem, joint).dot(way)
                yield Restraint(joint, self.released.shift(joint, way), ground, (*order, way != RIGHT), way)
            if support.holds_rotation:
                ground = self.sense.convert(ground_rotation(problem, joint))
                yield Restraint(joint, unknown(Coordinate(joint, "rotation")), ground, (*order, 2))

    @property
    def reactions_needed(self) -> int:
        return 2 if slides_unloaded(self.problem) else 3

    def components(self, member: Member) -> tuple[Component, ...]:
        if member.bar:
            return Component.AXIAL, Component.TRANSVERSE
        return (Component.TRANSVERSE, Component.ROTATION) if self.is_beam else tuple(Component)

    def end_movement(self, end: End, component: Component) -> Movement:
        if component is Component.ROTATION:
            return self.unconstrained.rotation(end)
        along = self.problem.along(self.problem.member(end).key)
        return self.unconstrained.shift(
            end.near, along if component is Component.AXIAL else along.turned_left()
        )

    def linking(self, member: Member) -> list[Coordinate]:
        keys = []
        for end in member.ends:
            own = {
                Component.AXIAL: Coordinate(end.near, "x"),
                Component.TRANSVERSE: Coordinate(end.near, "y"),
                Component.ROTATION: rotation_of(self.problem, end),
            }
            keys += [own[component] for component in self.components(member)]
        return keys

    def constraints(self) -> Iterable[Movement]:
        return member_constraints(self.unconstrained)

    def joint_movements(self, joint: str) -> dict[str, Movement]:
        keys = [Coordinate(joint, "x"), Coordinate(joint, "y")]
        if rigid_ends(self.problem, joint):
            keys.append(Coordinate(joint, "rotation"))
        return {key.direction: unknown(key) for key in keys}

    def tilt(self, joint: str, way: Vector) -> Movement:
        return self.unconstrained[Coordinate(joint, "rotation")]

    def support_axes(self, joint: str) -> dict[str, Vector]:
        return {"moment": RIGHT}

    def end_axes(self, end: End) -> dict[Component, Vector]:
        return {Component.ROTATION: RIGHT}

    def seen(self, point: Vector, axis: Vector) -> Vector:
        return point

    @property
    def elevations(self) -> dict[str, Problem]:
        return {"": self.problem}
