"""A truss as forces on its pins, its free bodies, and which forces each of their balances holds."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from statistics import median

from handcalc.algebra import Expr, Rational
from handcalc.basics.records import record
from handcalc.drawing import cross, dot, is_sloping, unit
from handcalc.mechanics.statics.forces import Force, joint_loading, magnitude, member_loading
from handcalc.model import RIGHT, UP, End, Problem, Vector
from handcalc.model.loads import Load
from handcalc.sheet import Notation
from handcalc.trace.formula import Symbol

_NOTHING = 1e-9


def is_nothing(share: float) -> bool:
    return abs(share) < _NOTHING


@dataclass(frozen=True, eq=False)
class Pull:
    """A named force on a joint: a reaction, or the tension of the `bar` that leaves it."""

    name: Symbol
    joint: str
    way: Vector
    bar: End | None = None


@dataclass(frozen=True, eq=False)
class PinLoad:
    size: Expr
    joint: str
    way: Vector
    passed: tuple[End, Force] | None = None
    """The bar and the load along it, of which this is one joint's share."""
    is_virtual: bool = False
    """A unit load, which has no unit of force."""
    source: Load | None = None


def pin_loads(problem: Problem) -> list[PinLoad]:
    """Each has a positive size. A load along a bar reaches its joints by the lever rule."""
    loads = [
        PinLoad(force.size.value, joint, force.direction, source=force.size.load)
        for joint in problem.joints
        for force in joint_loading(problem, joint).forces
    ]
    for member in problem.members:
        for force in member_loading(problem, member).forces:
            for end, arm in zip(member.ends, (member.length - force.at, force.at), strict=True):
                share = force.times(arm / member.length).value
                loads.append(PinLoad(share, end.near, force.direction, (end, force), source=force.size.load))
    turned = ((each, magnitude(problem, each.size)) for each in loads if each.size != 0)
    return [replace(a, size=size, way=a.way if size == a.size else -a.way) for a, size in turned]


@dataclass(frozen=True, eq=False)
class Truss:
    """Its geometry is in floats, which only choose the equations. Every value is worked exactly."""

    notation: Notation
    reactions: Sequence[Pull]
    loads: Sequence[PinLoad]
    rename: Callable[[Symbol], Symbol] = lambda name: name
    """For a case whose bar forces have other letters than the real ones."""

    @property
    def problem(self) -> Problem:
        return self.notation.problem

    @cached_property
    def bars(self) -> dict[End, Symbol]:
        return {m.key: self.rename(self.notation.mean_tension(m)) for m in self.problem.members}

    @cached_property
    def pulls(self) -> list[Pull]:
        ends = ((end, name) for key, name in self.bars.items() for end in (key, key.other))
        return [*(Pull(name, end.near, self.problem.along(end), end) for end, name in ends), *self.reactions]

    @cached_property
    def _samples(self) -> dict[Expr, Expr]:
        """Nudged apart, so that bars are in line only if they are so whatever the symbols' values."""
        samples = enumerate(self.problem.samples.items(), 2)
        return {name: size * (1 + Rational(round(n**0.5 * 1e6), 10**9)) for n, (name, size) in samples}

    @cached_property
    def _estimates(self) -> dict[Vector, complex]:
        return {}

    def rough(self, vector: Vector) -> complex:
        if vector not in self._estimates:
            self._estimates[vector] = complex(*vector.estimate(self._samples))
        return self._estimates[vector]

    @cached_property
    def _typical_length(self) -> float:
        return median(abs(self.rough(self.problem.chord(key))) for key in self.bars)

    def scaled(self, position: Vector) -> complex:
        return self.rough(position) / self._typical_length

    @cached_property
    def points(self) -> dict[str, complex]:
        return {name: self.scaled(joint.position) for name, joint in self.problem.joints.items()}

    @cached_property
    def pins(self) -> dict[str, "Body"]:
        return {joint: Body(self, frozenset([joint])) for joint in self.problem.joints}

    def label(self, bar: End) -> str:
        return self.problem.label(self.problem.member(bar).key)

    def are_parallel(self, first: Vector, second: Vector) -> bool:
        return is_nothing(cross(self.rough(first), self.rough(second)))


@dataclass(frozen=True, eq=False)
class Body:
    """Some joints, cut free of the others."""

    truss: Truss
    joints: frozenset[str]

    @property
    def pin(self) -> str | None:
        """Its joint, if it has only one."""
        return min(self.joints) if len(self.joints) == 1 else None

    @cached_property
    def pulls(self) -> list[Pull]:
        here = (each for each in self.truss.pulls if each.joint in self.joints)
        return [each for each in here if not each.bar or each.bar.far not in self.joints]

    @cached_property
    def loads(self) -> list[PinLoad]:
        return [each for each in self.truss.loads if each.joint in self.joints]

    @cached_property
    def cut(self) -> list[End]:
        return [each.bar for each in self.pulls if each.bar]

    @cached_property
    def sums(self) -> list["Balance"]:
        return [Balance(self, RIGHT), Balance(self, UP)]

    @cached_property
    def balances(self) -> list["Balance"]:
        sloping = (each for each in self.pulls if is_sloping(self.truss.rough(each.way)))
        square = [Balance(self, each.way.turned_left(), square_to=each) for each in sloping]
        moments = [] if self.pin else [Balance(self, centre=centre) for centre in self._centres()]
        return [*self.sums, *square, *moments]

    def _centres(self) -> Iterator["Centre"]:
        truss, points = self.truss, self.truss.points
        joints = [joint for each in self.pulls for joint in each.bar or [each.joint]]
        for first, second in combinations(self.pulls, 2):
            if not truss.are_parallel(first.way, second.way):
                one, other = truss.rough(first.way), truss.rough(second.way)
                reach = cross(points[second.joint] - points[first.joint], other) / cross(one, other)
                point = points[first.joint] + one * reach
                there = [joint for joint, at in points.items() if is_nothing(abs(at - point))]
                joints += there
                if not there and first.bar and second.bar and not is_nothing(one.real * other.real):
                    yield Centre(point, bars=(first.bar, second.bar))
        yield from (Centre(points[joint], joint) for joint in dict.fromkeys(joints))


@record
class Centre:
    """Of moments: a joint, or else where the lines of two bars meet."""

    point: complex
    joint: str = ""
    bars: tuple[End, End] | None = None


@dataclass(frozen=True, eq=False)
class Balance:
    """The forces on a body in one direction, or their moments about a centre."""

    body: Body
    way: Vector = RIGHT
    square_to: Pull | None = None
    centre: Centre | None = None

    def share(self, force: Pull | PinLoad) -> float:
        truss = self.body.truss
        if self.centre:
            return cross(truss.points[force.joint] - self.centre.point, truss.rough(force.way))
        return dot(truss.rough(force.way), unit(truss.rough(self.way)))

    @cached_property
    def pulls(self) -> list[Pull]:
        return [each for each in self.body.pulls if not is_nothing(self.share(each))]

    @cached_property
    def loads(self) -> list[PinLoad]:
        return [each for each in self.body.loads if not is_nothing(self.share(each))]

    @cached_property
    def names(self) -> frozenset[Symbol]:
        return frozenset(each.name for each in self.pulls)

    def acting(self, idle: Collection[Symbol]) -> list[Pull | PinLoad]:
        return [*(each for each in self.pulls if each.name not in idle), *self.loads]

    def effort(self, idle: Collection[Symbol] = ()) -> int:
        """Geometry counts against it, and so does each bar, since a slip in one would spread."""
        geometry = (5 if self.centre.bars else 1) if self.centre else 5 if self.square_to else 0
        return geometry + 2 * sum(bool(each.bar) and each.name not in idle for each in self.pulls)
