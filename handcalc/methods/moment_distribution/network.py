"""The columns of the table, and how a moment put into one of them spreads to the others."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from handcalc.algebra import Expr, Linear, S, add_up, combine, unknown
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate, Spring, rotation_of
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.model import End, Problem
from handcalc.sheet import Notation
from handcalc.trace.formula import Symbol


@record
class Column:
    """A member's end, a rotational spring, an overhang or an applied couple."""

    joint: str
    label: str
    turn: Coordinate | None
    """The rotation that it shares, unless that is held. The columns that share one add up to zero."""
    end: End | None = None
    spring: Spring | None = None
    applied: Expr = S.Zero
    """The moment with which an overhang or a couple enters its joint's sum."""
    is_couple: bool = False
    root: End | None = None
    """Of an overhang."""

    def name(self, notation: Notation, letter: str, suffix: str = "") -> Symbol:
        if self.end:
            return notation.of_end(letter, self.end, suffix=suffix)
        return notation.name(letter, ",".join(filter(None, [self.joint, "r", suffix])))


@record
class Network:
    columns: tuple[Column, ...]
    shares: Mapping[int, Symbol]
    """The distribution factor of each column that takes a share."""
    carries: Mapping[int, tuple[int, Expr]]
    """From a column: the column at the member's other end, and the carry-over factor."""

    @cached_property
    def groups(self) -> dict[Coordinate, list[int]]:
        groups: dict[Coordinate, list[int]] = {}
        for index, column in enumerate(self.columns):
            if column.turn:
                groups.setdefault(column.turn, []).append(index)
        return groups

    @cached_property
    def free(self) -> dict[Coordinate, list[int]]:
        """The joints that are balanced, with all their columns."""
        return {turn: group for turn, group in self.groups.items() if any(i in self.shares for i in group)}

    @cached_property
    def sources(self) -> dict[int, int]:
        """For a column that receives carry-overs, the column that they come from."""
        return {far: near for near, (far, _) in self.carries.items()}

    def share(self, index: int) -> Expr:
        return self.shares[index].value

    def joint_name(self, turn: Coordinate) -> str:
        return self.columns[self.groups[turn][0]].label if turn.far else turn.joint

    @cached_property
    def gains(self) -> list[Linear[Coordinate]]:
        """What each column gains, for a unit balancing moment at each joint."""
        gains: list[Linear[Coordinate]] = [Linear() for _ in self.columns]
        for turn, group in self.free.items():
            for index in (index for index in group if index in self.shares):
                gains[index] += unknown(turn) * self.share(index)
                if index in self.carries:
                    far, factor = self.carries[index]
                    gains[far] += unknown(turn) * (factor * self.share(index))
        return gains

    def joint_gain(self, turn: Coordinate) -> Linear[Coordinate]:
        return combine((S.One, self.gains[index]) for index in self.free[turn])


def columns_of(ideal: Idealisation, whole: Problem) -> tuple[Column, ...]:
    """Grouped by joint. On a beam they run from left to right."""
    problem = ideal.problem
    joints = list(problem.joints)
    if problem.is_beam:
        joints.sort(key=lambda joint: problem.estimate(problem.position(joint).x))
    placed = (sorted(_at_joint(ideal, whole, joint), key=lambda pair: pair[0]) for joint in joints)
    return tuple(column for pairs in placed for _, column in pairs)


def _at_joint(ideal: Idealisation, whole: Problem, joint: str) -> Iterator[tuple[float, Column]]:
    problem, kinematics = ideal.problem, ideal.kinematics

    def place(owner: Problem, end: End) -> float:
        return owner.estimate(owner.chord(end).x) if whole.is_beam else 0.0

    for end in problem.ends_at(joint):
        if problem.member(end).flexural_rigidity is not None:
            own = rotation_of(problem, end)
            turns = own if own in kinematics.unknowns else None
            yield place(problem, end), Column(joint, whole.label(end), turns, end)
    turn = Coordinate(joint, "rotation")
    if turn not in kinematics.unknowns:
        return
    yield from ((0.0, Column(joint, "Spring", turn, spring=s)) for s in ideal.balances[turn].springs)
    on_axis = ideal.symmetry is not None and ideal.symmetry.mirror.images.get(joint) == joint
    couples = []
    for load in problem.loads_at(joint):
        for size, _ in load.terms.couples:
            moment = -kinematics.sense.convert(size)
            if load.root and not on_axis:
                yield (
                    place(whole, load.root),
                    Column(joint, whole.label(load.root), turn, applied=moment, root=load.root),
                )
            else:
                couples.append(moment)
    if (couple := add_up(couples)) != 0:
        yield 0.0, Column(joint, "Couple", turn, applied=couple, is_couple=True)
