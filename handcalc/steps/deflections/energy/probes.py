"""The movements that a place has, each with the force or the couple that does work on it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from handcalc.algebra import Expr, Linear, S, tidy, unknown
from handcalc.mechanics.kinematics.movements import Coordinate, Direction, Movement
from handcalc.model import DOWN, RIGHT, UP, End, Vector
from handcalc.model.loads import MemberCouple, MemberLoad, PointLoad
from handcalc.sheet import displacement_name
from handcalc.steps.deflections.way import Moved, Target
from handcalc.steps.primary.structure import Structure
from handcalc.trace.formula import Symbol

_PARTS: tuple[Direction, ...] = ("x", "y", "rotation")


@dataclass(frozen=True, eq=False)
class Probe:
    """A force or a couple at a place. A vertical one acts downward, as in the textbooks."""

    structure: Structure
    key: Coordinate
    """Its `joint` is the label of the place."""
    member: End | None = None
    at: Expr = S.Zero
    """With `member`, where it is within that."""

    @property
    def name(self) -> Symbol:
        return displacement_name(self.structure.notation, self.key)

    @property
    def way(self) -> Vector | None:
        return {"x": RIGHT, "y": DOWN}.get(self.key.direction)

    @property
    def sign(self) -> int:
        """−1 if it acts against the positive movement."""
        return -1 if self.way == DOWN else 1

    @property
    def mark(self) -> str:
        """The subscript that tells it from the others at its place."""
        return self.name.letter + (f",{self.key.axis or self.name.subscript}" if self.key.far else "")

    @property
    def words(self) -> str:
        """Such as "downward force at B"."""
        key, notation = self.key, self.structure.notation
        if not key.turns:
            return f"{'downward force' if self.way == DOWN else 'force to the right'} at {key.joint}"
        couple = f"{notation.sense.word} couple at {key.joint}"
        if key.axis:
            return f"{couple} (seen with {key.axis} to the right)"
        return f"{couple} on {notation.problem.label(End(key.joint, key.far))}" if key.far else couple

    def member_loads(self, size: Expr) -> tuple[MemberLoad, ...]:
        if self.member is None:
            return ()
        if self.way:
            return (PointLoad(self.member, self.at, size, self.way),)
        return (MemberCouple(self.member, self.at, self.structure.notation.sense.convert(size)),)

    @property
    def travel(self) -> Movement:
        """How far the joints' movements carry it, if its member stays straight."""
        structure, way = self.structure, self.way
        if self.member is None:
            return Linear({self.key: S(self.sign)})
        framework, member = structure.framework, structure.problem.member(self.member)
        travel = framework.released.chord_rotation(member)
        if way:
            share = tidy(self.at / member.length)
            near, far = (framework.released.shift(joint, way) for joint in member.key)
            lever = framework.sense.swing(UP * member.height(self.at)).dot(way)
            travel = near * (1 - share) + far * share + travel * lever
        beam = next(name for name, plane in framework.elevations.items() if member in plane.members)
        crossings = (Coordinate(joint, "y", beam) for joint in member.key)
        own_rises = {Coordinate(key.joint, "y"): unknown(key) for key in crossings if key in structure.loads}
        return travel.substituted(own_rises)

    @property
    def held_at(self) -> Expr | None:
        """The movement, if a support alone decides it."""
        if self.member is None:
            for action in self.structure.actions:
                if action.is_rigid_reaction and list(action.movement.terms) == [self.key]:
                    return tidy(action.imposed / action.movement[self.key])
        return None


def probes_for(structure: Structure, target: Target) -> list[Probe]:
    point = target.point
    if point.joint:
        # A crossing beam's own rise is that of its joint.
        keys = [key for key in structure.loads if key.joint == point.joint and (key.axis or not key.far)]
        probes = [Probe(structure, key) for key in sorted(keys, key=lambda key: (key.turns, key.direction))]
        return [*probes, *_on_hinged_ends(structure, point.joint)]
    keys = [Coordinate(target.label, part) for part in _PARTS]
    return [Probe(structure, key, point.member, point.at) for key in keys[structure.problem.is_grid :]]


def _on_hinged_ends(structure: Structure, joint: str) -> Iterator[Probe]:
    problem = structure.problem
    for end in problem.ends_at(joint):
        member = problem.member(end)
        if (end in problem.hinges and not member.bar) or member.spring_at(end) is not None:
            at = S.Zero if end == member.key else member.length
            yield Probe(structure, Coordinate(joint, "rotation", end.far), member.key, at)


def moved_at(structure: Structure, target: Target, found: Mapping[Coordinate, Expr]) -> Moved:
    """Where two members are hinged together, the rotation is that of the point's own member."""
    problem, framework, joint = structure.problem, structure.framework, target.point.joint
    values = defaultdict(lambda: S.Zero, found)
    if not joint:
        return Moved({part: values[Coordinate(target.label, part)] for part in _PARTS})
    parts = {part: form.at(values) for part, form in framework.joint_movements(joint).items()}
    ends = [end for end in problem.ends_at(joint) if not problem.member(end).bar]
    ends.sort(key=lambda end: problem.member(end) != problem.member(target.point.member))
    sprung = {end for end in ends if problem.member(end).spring_at(end) is not None}
    if (problem.hinges.isdisjoint(ends) and not sprung) or (len(ends) > 2 and "rotation" in parts):
        return Moved(parts)
    own, *others = (
        values[Coordinate(joint, "rotation", end.far)]
        if end in sprung
        else framework.released.rotation(end).at(values)
        for end in ends
    )
    jumps = len(others) == 1 and tidy(others[0] - own) != 0
    return Moved(parts | {"rotation": own}, {"rotation": others[0]} if jumps else {})
