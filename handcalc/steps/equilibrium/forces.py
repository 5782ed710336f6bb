"""The forces and couples on a structure, known and unknown, each with the joint or member that it acts on."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from handcalc.algebra import Expr, S
from handcalc.basics.records import record
from handcalc.mechanics.statics.forces import Force, couples_of, joint_loading, loading_of, magnitude
from handcalc.model import End, Vector
from handcalc.model.loads import Load
from handcalc.sheet import Notation
from handcalc.steps.primary.structure import Action
from handcalc.trace.formula import ONE, Bracket, Formula, Negative, Product, Symbol, product, signed

Node = str | End
"""A joint, or a member by its key."""


@dataclass(frozen=True, eq=False)
class Unknown:
    """A reaction, the tension in a bar, or one component of the force at a hinge."""

    name: Symbol
    action: Action | None = None
    hinge: End | None = None

    @property
    def is_reaction(self) -> bool:
        return self.action is not None and self.action.is_reaction

    def unit(self, notation: Notation) -> str:
        return self.action.unit(notation) if self.action else notation.units.force


Found = Mapping[Unknown, Symbol]


@record
class Push:
    """A force along `way`, or else a couple, anticlockwise if `turn` is 1. A load's size is positive."""

    node: Node
    point: Vector
    size: Formula
    way: Vector | None = None
    turn: int = 0
    unknown: Unknown | None = None
    partner: Node | None = None
    """Where the equal and opposite one acts."""
    extent: tuple[Expr, Expr] = (S.Zero, S.Zero)
    """Where along its member a load starts and stops."""
    area: Force | None = None
    """If it is the resultant of a distributed load."""
    load: Load | None = field(default=None, compare=False)

    def knowing(self, found: Found) -> "Push":
        return replace(self, size=found[self.unknown]) if self.unknown and self.unknown in found else self


def loads_of(notation: Notation) -> Iterator[Push]:
    """A distributed load is a resultant for each shape that it is made of."""
    problem = notation.problem
    for member in problem.members:
        for load in problem.loads_on(member):
            for force in loading_of(problem, [load]).forces:
                if force.size.value != 0:
                    places = load.terms.positions
                    area = force if load.terms.profiles else None
                    yield replace(
                        _force(notation, member.key, force), extent=(places[0], places[-1]), area=area
                    )
            for size, at in (couple for couple in load.terms.couples if couple.size != 0):
                point = problem.position(member.start) + problem.along(member.key) * at
                point += Vector(S.Zero, member.height(at))
                yield replace(_couple(notation, member.key, point, size), extent=(at, at), load=load)
    for joint in problem.joints:
        loading = joint_loading(problem, joint)
        yield from (_force(notation, joint, force) for force in loading.forces if force.size.value != 0)
        # A couple on a pin of a truss goes straight into its support.
        for applied in () if problem.is_truss else problem.loads_at(joint):
            for size in (size for size in couples_of([applied]) if size != 0):
                yield replace(_couple(notation, joint, problem.position(joint), size), load=applied)


def _force(notation: Notation, node: Node, force: Force) -> Push:
    size = notation.load_term(force.size)
    if isinstance(size, Negative):
        return Push(node, force.point, size.inner, -force.direction, load=force.size.load)
    return Push(node, force.point, size, force.direction, load=force.size.load)


def _couple(notation: Notation, node: Node, point: Vector, size: Expr) -> Push:
    written = notation.numbers.datum(magnitude(notation.problem, size))
    return Push(node, point, written, turn=-1 if notation.is_negative(size) else 1)


@record
class Share:
    """What a push adds to a sum: its size, times a sign, a cosine and a lever arm, which are positive."""

    push: Push
    sign: int
    cosine: Expr = S.One
    arm: Expr | None = None

    @property
    def count(self) -> Expr:
        return self.sign * self.cosine * (self.arm or S.One)

    def factors(self, notation: Notation) -> list[Formula]:
        cosine = [notation.numbers.coefficient(self.cosine)] if self.cosine != 1 else []
        return cosine if self.arm is None else [*cosine, notation.numbers.datum(self.arm)]

    def written(self, notation: Notation, found: Found) -> Formula:
        return signed(self.sign, times(self.push.knowing(found).size, self.factors(notation)))


def times(size: Formula, factors: Iterable[Formula]) -> Formula:
    """4W, PL or (20)(0.6)(3): a number stands before a name, and numbers stand apart in brackets."""
    factors = list(factors)
    if not factors:
        return size
    numbers = [each for each in factors if not any(isinstance(part, Symbol) for part in each.walk())]
    rest = [_factor(each) for each in factors if each not in numbers]
    if isinstance(size, Symbol):
        numbers = [each for each in numbers if each != ONE]
        is_bare = len(numbers) == 1
        return product([*(numbers if is_bare else map(Bracket, numbers)), size, *rest])
    first = size if isinstance(size, Product) or not numbers else Bracket(size)
    return product([first, *map(Bracket, numbers), *rest])


def _factor(formula: Formula) -> Formula:
    return formula if isinstance(formula, Symbol | Bracket) else Bracket(formula)


def _sign(notation: Notation, size: Expr) -> int:
    return -1 if notation.is_negative(size) else 1


def shares_along(notation: Notation, pushes: Iterable[Push], way: Vector) -> Iterator[Share]:
    for push in pushes:
        if push.way and (cosine := push.way.dot(way)) != 0:
            sign = _sign(notation, cosine)
            yield Share(push, sign, sign * cosine)


def shares_about(notation: Notation, pushes: Iterable[Push], point: Vector) -> Iterator[Share]:
    """In the solution's own sense. A sloping force is taken as its two components."""
    for push in pushes:
        if push.way is None:
            yield Share(push, notation.sense.convert(push.turn))
            continue
        swing = notation.sense.swing(push.point - point)
        if swing.dot(push.way) == 0:
            continue
        for cosine, arm in ((push.way.y, swing.y), (push.way.x, swing.x)):
            if cosine != 0 and arm != 0:
                one, other = _sign(notation, cosine), _sign(notation, arm)
                yield Share(push, one * other, one * cosine, other * arm)
