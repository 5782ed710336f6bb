"""One side of a cut through a member, and the sums of its forces as formulas in x."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from math import comb

from handcalc.algebra import Expr, Poly, S, add_up, symbol, tidy
from handcalc.basics.records import record
from handcalc.mechanics.statics.curves import Piece, net, trimmed
from handcalc.mechanics.statics.forces import handedness, magnitude, projection
from handcalc.model import RIGHT, End, Member, Problem, Vector
from handcalc.model.loads.terms import Profile
from handcalc.sheet import Notation
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.steps.equilibrium.assembly import Part
from handcalc.steps.equilibrium.forces import Push, shares_along, times
from handcalc.steps.equilibrium.reactions import Equilibrium
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import (
    ONE,
    Bracket,
    Formula,
    Sum,
    map_parts,
    on_one_line,
    product,
    signed,
    terms_of,
    total,
)


@record
class Axis:
    """x along a member: `offset` at its start, and growing by `rate` for each unit of its length."""

    member: Member
    origin: str
    offset: Expr = S.Zero
    rate: Expr = S.One

    def x(self, distance: Expr) -> Expr:
        return tidy(self.offset + self.rate * distance)

    def distance(self, x: Expr) -> Expr:
        return tidy((x - self.offset) / self.rate)


def axis_of(problem: Problem, member: Member) -> Axis:
    """In plan from the left end of a beam or an arch, and otherwise from the member's first joint."""
    if not problem.is_beam and member.rise is None:
        return Axis(member, member.start)
    arch = problem.whole_arch(member.key)
    joints = problem.joints if problem.is_beam else arch.key if arch else member.key
    origin = min(joints, key=lambda joint: problem.estimate(problem.position(joint).x))
    offset = tidy(problem.position(member.start).x - problem.position(origin).x)
    return Axis(member, origin, offset, problem.along(member.key).x)


@record
class Wedge:
    """Of a load that is cut through: a rectangle, a triangle or a spandrel, with its point at `start`."""

    size: Formula
    way: Vector
    start: Expr
    degree: int


class Side:
    """What lies between a cut and one `end` of its member, and beyond. The cut is between two distances."""

    def __init__(self, state: Equilibrium, axis: Axis, end: End, start: Expr, stop: Expr) -> None:
        self.notation, self.problem = state.assembly.notation, state.assembly.problem
        self.axis, self.member, self.end = axis, axis.member, end
        self.middle = tidy((start + stop) / 2)
        self.heading = 1 if end == self.member.key else -1
        self.x, self.y = self.notation.name("x"), self.notation.name("y")
        self.part: Part
        self.part, self.pushes = state.assembly.beyond(end, state.found, state.loads)
        own = (push for push in state.loads if push.node == self.member.key)
        self.pushes += [push for push in own if all(map(self._is_passed, push.extent))]
        self.pushes.sort(key=self._order)
        self.wedges = list(self._wedges())
        along = self.problem.along(end)
        self.outward = along if self.member.rise is None else -RIGHT if self._is_negative(along.x) else RIGHT
        """Square to the cut face. An arch is cut vertically."""
        self.hand = self.heading * handedness(self.problem, self.member)

    def _is_negative(self, size: Expr) -> bool:
        return self.notation.is_negative(size)

    def _order(self, push: Push) -> tuple[float, bool]:
        """Towards the cut, and at one point a vertical force first."""
        cut = self.problem.position(self.member.start) + self.problem.along(self.member.key) * self.middle
        here, there = (complex(*point.estimate(self.problem.samples)) for point in (push.point, cut))
        return -round(abs(here - there), 9), push.way is not None and push.way.y == 0

    def _is_passed(self, distance: Expr) -> bool:
        return self._is_negative(self.heading * (distance - self.middle))

    def _wedges(self) -> Iterator[Wedge]:
        for load in self.problem.loads_on(self.member):
            for profile in load.terms.profiles:
                near, far = (profile.start, profile.stop)[:: self.heading]
                if self._is_passed(near) and not self._is_passed(far):
                    share = projection(self.problem, load)
                    for degree in range(len(profile.coefficients)):
                        count = tidy(profile.at(near, degree) * self.heading**degree)
                        if count * share != 0:
                            way = load.terms.direction * (S(-1) if self._is_negative(count) else S.One)
                            yield Wedge(self._intensity(profile, count, share, degree), way, near, degree)

    def _intensity(self, profile: Profile, count: Expr, share: Expr, degree: int) -> Formula:
        """For each unit of x. That of a triangle is its height over its base."""
        problem, datum = self.problem, self.notation.numbers.datum
        rate = magnitude(problem, self.axis.rate)
        size, share = datum(magnitude(problem, tidy(count / rate**degree))), tidy(share / rate)
        if degree == 1 and profile.is_straight and not count.free_symbols:
            base = tidy(profile.stop - profile.start)
            size = Bracket(
                on_one_line(datum(magnitude(problem, tidy(count * base))) / datum(tidy(base * rate)))
            )
        return times(size, [self.notation.numbers.coefficient(share)] if share != 1 else [])

    @property
    def count(self) -> int:
        return len(self.pushes) + len(self.wedges)

    def _length(self, constant: Expr, slope: Expr) -> tuple[int, Formula]:
        """constant + slope × x, as a sign and a length that is positive at the cut: x − 3, or 6 − x."""
        sign = -1 if self._is_negative(constant + slope * self.axis.x(self.middle)) else 1
        constant, slope, numbers = tidy(sign * constant), tidy(sign * slope), self.notation.numbers
        if slope == 0:
            return sign, numbers.datum(constant)
        terms = [numbers.coefficient(slope) * self.x, *terms_of(numbers.datum(constant))]
        return sign, total([*terms[1:], terms[0]] if self._is_negative(slope) else terms)

    def reach(self, distance: Expr) -> Formula:
        """From a point of the member to the cut."""
        return self._length(-self.axis.x(distance), S.One)[1]

    def lever_ends(self) -> list[Expr]:
        """Where a beam's forces act and its cut loads start, as distances along this member's line."""
        start, along = self.problem.position(self.member.start), self.problem.along(self.member.key)
        forces = (
            tidy((push.point - start).dot(along)) for push in self.pushes if push.way and push.way.y != 0
        )
        return [*forces, *(wedge.start for wedge in self.wedges)]

    def resultant(self, wedge: Wedge, cosine: Expr = S.One, order: int = 0) -> Formula:
        """Its size, or with an `order` of 1 its moment about the cut."""
        power, reach = wedge.degree + 1, self.reach(wedge.start)
        size = times(wedge.size, [self.notation.numbers.coefficient(cosine)] if cosine != 1 else [])
        return product([size, reach ** (power + order)]) / (power * (power + 1) if order else power)

    def _of_wedges(self, way: Vector, order: int) -> Iterator[tuple[int, Formula]]:
        for wedge in self.wedges:
            if (cosine := wedge.way.dot(way)) != 0:
                sign = -1 if self._is_negative(cosine) else 1
                yield sign, self.resultant(wedge, sign * cosine, order)

    def along(self, way: Vector) -> Formula:
        terms = [share.written(self.notation, {}) for share in shares_along(self.notation, self.pushes, way)]
        return total([*terms, *(signed(*each) for each in self._of_wedges(way, 0))])

    @cached_property
    def shear(self) -> Formula:
        return self.along(self.outward.turned_left())

    @cached_property
    def tension(self) -> Formula:
        return self.along(-self.outward)

    @cached_property
    def moment(self) -> Formula:
        terms = [term for push in self.pushes for term in self._clockwise(push)]
        terms += self._of_wedges(self.outward.turned_left(), 1)
        return total(signed(self.hand * sign, term) for sign, term in terms)

    def _clockwise(self, push: Push) -> Iterator[tuple[int, Formula]]:
        """A force on the member's own line needs only its part square to that."""
        if push.way is None:
            yield -push.turn, push.size
            return
        problem, axis, along = self.problem, self.axis, self.problem.along(self.member.key)
        arm = push.point - problem.position(self.member.start)
        if self.member.rise is None and arm.cross(along) == 0:
            sign, length = self._length(-axis.x(arm.dot(along)), S.One)
            heading = self.heading * (-1 if self._is_negative(axis.rate) else 1)
            parts = [(push.way.dot(self.outward.turned_left()), sign * heading, length)]
        else:
            # From the force to the cut, where x is zero and for each unit of x.
            zero, step = along * axis.distance(S.Zero) - arm, along * (1 / axis.rate)
            height = (
                self._height(push.point) if self.member.rise is not None else self._length(zero.y, step.y)
            )
            parts = [(push.way.y, *self._length(zero.x, step.x)), (-push.way.x, *height)]
        for cosine, sign, length in parts:
            if cosine != 0 and evaluate(length) != 0:
                way = -1 if self._is_negative(cosine) else 1
                size = times(
                    push.size, [self.notation.numbers.coefficient(way * cosine)] if way * cosine != 1 else []
                )
                is_plain = not any(part in (self.x, self.y) for part in length.walk())
                yield way * sign, times(size, [length]) if is_plain else _product(size, length)

    def _height(self, point: Vector) -> tuple[int, Formula]:
        above = tidy(point.y - self.problem.position(self.axis.origin).y)
        return 1, total([self.y, *terms_of(self.notation.numbers.datum(-above))])

    def collected(self, formula: Formula, start: Expr, stop: Expr) -> Piece:
        """As a polynomial in x."""
        x = symbol(self.x.name)
        curve = {
            symbol(self.y.name): add_up(n * x**p for p, n in enumerate(height_of(self.problem, self.axis)))
        }
        curve = curve if self.member.rise is not None else {}
        terms = [Poly(evaluate(term).xreplace(curve), x).all_coeffs()[::-1] for term in terms_of(formula)]
        powers = range(max(map(len, terms)))
        counts = [net(self.problem, [tidy(term[n]) for term in terms if n < len(term)]) for n in powers]
        return Piece(start, stop, trimmed(counts))


def _product(size: Formula, length: Formula) -> Formula:
    return length if size == ONE else product([size, Bracket(length) if isinstance(length, Sum) else length])


def in_powers(notation: Notation, piece: Piece) -> Formula:
    """In symbols, x stands on top of a fraction: wLx/2."""
    if not notation.symbolic:
        return polynomial(notation, piece)
    x, terms = notation.name("x"), enumerate(piece.coefficients)
    return total(
        notation.multiple(n, x**power) if power else notation.numbers.coefficient(n)
        for power, n in terms
        if n != 0
    )


def composed(coefficients: Sequence[Expr], offset: Expr, rate: Expr) -> tuple[Expr, ...]:
    """The polynomial at offset + rate × s, as one in s."""
    terms = list(enumerate(coefficients))
    return tuple(
        add_up(count * comb(n, power) * offset ** (n - power) * rate**power for n, count in terms[power:])
        for power in range(len(terms))
    )


def height_of(problem: Problem, axis: Axis) -> tuple[Expr, ...]:
    """Of an arch over the origin of x, as a polynomial in x."""
    member = axis.member
    bow = 4 * (member.rise or S.Zero) / member.length
    start = problem.position(member.start).y - problem.position(axis.origin).y
    own = (start, problem.along(member.key).y + bow, -bow / member.length)
    return composed(own, axis.distance(S.Zero), 1 / axis.rate)


def _with_values(formula: Formula, values: Sequence[Formula]) -> Formula:
    """With x and y replaced by the same names that have values."""
    return (
        values[values.index(formula)]
        if formula in values
        else map_parts(formula, lambda p: _with_values(p, values))
    )


@record
class Stretch:
    """Between two places at which something acts. Its pieces are in x."""

    side: Side
    shear: Piece
    moment: Piece
    tension: Piece
    reach: tuple[Expr, Expr] | None = None
    """Where it stands for its neighbours too."""

    def at(self, formula: Formula, x: Expr, *, is_given: bool = True) -> Formula:
        """The same formula, in which x and y have their values."""
        side, numbers = self.side, self.side.notation.numbers
        write = numbers.datum if is_given else numbers.coefficient
        values = [side.notation.valued(side.x, x, write)]
        if side.member.rise is not None:
            height = Piece(x, x, height_of(side.problem, side.axis)).at(x)
            values.append(side.notation.valued(side.y, height, numbers.coefficient))
        return _with_values(formula, values)


def stretches_of(state: Equilibrium, axis: Axis) -> Iterator[Stretch]:
    """In the order of x. Each is read from the side with fewer forces, and an arch from the left."""
    problem, member = state.assembly.problem, axis.member
    places = {
        S.Zero,
        member.length,
        *(at for load in problem.loads_on(member) for at in load.terms.positions),
    }
    ordered = {round(problem.estimate(axis.x(at)), 10): at for at in places}
    ends = member.ends if problem.estimate(axis.rate) > 0 else member.ends[::-1]
    for start, stop in pairwise(ordered[x] for x in sorted(ordered)):
        sides = (Side(state, axis, end, start, stop) for end in (ends if member.rise is None else ends[:1]))
        side = min(sides, key=lambda each: each.count)
        sums = (side.shear, side.moment, side.tension)
        shear, moment, tension = (side.collected(each, axis.x(start), axis.x(stop)) for each in sums)
        yield Stretch(side, shear, moment, tension)
