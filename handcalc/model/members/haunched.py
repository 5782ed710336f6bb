"""A rectangular beam that deepens towards one end or both. Its rigidity is EI times its depth cubed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import comb

from handcalc.algebra import Expr, S, tidy
from handcalc.algebra.quotients import integral_of_quotient
from handcalc.basics.records import record
from handcalc.model.members.base import Datum, Member, Ratios
from handcalc.model.members.law import Flexibility, Law
from handcalc.model.structure import End
from handcalc.trace.formula import ONE, Bracket, Formula, Integral, Symbol, on_one_line, total
from handcalc.trace.numbers import Numbers
from handcalc.trace.symbols import named

SHAPES = {"straight": 1, "parabolic": 2}
"""The power of the distance by which each deepens."""


@record
class Haunch:
    """Its places are shares of the member's length, from its start. A piece's may lie beyond its ends."""

    toe: Expr
    """Where it has the plain depth."""
    heel: Expr
    """Where it has `depth` times that."""
    depth: Expr
    power: int

    @property
    def shape(self) -> str:
        return next(name for name, power in SHAPES.items() if power == self.power)

    @property
    def reach(self) -> tuple[Expr, Expr]:
        """The part of it that is on the member."""
        low, high = sorted((self.toe, self.heel))
        return max(low, S.Zero), min(high, S.One)

    def between(self, start: Expr, stop: Expr) -> "Haunch":
        """As it is on the piece that runs from one place to the other."""
        toe, heel = (tidy((at - start) / (stop - start)) for at in (self.toe, self.heel))
        return replace(self, toe=toe, heel=heel)

    @property
    def turned(self) -> "Haunch":
        return self.between(S.One, S.Zero)

    def depth_at(self, share: float) -> float:
        inside = (share - float(self.toe)) / float(self.heel - self.toe)
        return 1 + float(self.depth - 1) * max(inside, 0.0) ** self.power

    def integral(self, top: Sequence[Expr], length: Expr, power: int, start: Expr, stop: Expr) -> Expr:
        """Of a polynomial over this power of its depth, between two distances along the member."""
        growth = (self.depth - 1) / (self.heel - self.toe) ** self.power
        depth = [
            growth * comb(self.power, n) * (-self.toe) ** (self.power - n) / length**n + int(n == 0)
            for n in range(self.power + 1)
        ]
        return integral_of_quotient(top, depth, power, start, stop)

    def written(self, numbers: Numbers, x: Symbol, length: Expr) -> Formula:
        """Its depth, such as 1 + (x − 7)²/9."""
        toe = tidy(self.toe * length)
        place = numbers.datum(toe)
        run = x - place if self.heel > self.toe else place - x
        if self.toe < 0:
            run = x + numbers.datum(-toe)
        extent = numbers.datum(tidy(abs(self.heel - self.toe) * length))
        grown = numbers.datum(self.depth - 1) * run**self.power
        return total([ONE, grown if extent == ONE else on_one_line(grown / extent**self.power)])


def depth_at(member: Member, share: float) -> float:
    """As a multiple of the plain depth."""
    return max(haunch.depth_at(share) for haunch in member.haunches)


def stretches_of(
    member: Member, start: Expr, stop: Expr, size: Callable[[Expr], float]
) -> Iterator[tuple[Expr, Expr, Haunch | None]]:
    """Cuts the stretch between two distances at each toe. Each part comes with the haunch that it is in."""
    whole, low, high = size(member.length), size(start), size(stop)
    toes = {float(each.toe) * whole: tidy(each.toe * member.length) for each in member.haunches}
    inside = [toes[at] for at in sorted(toes) if low + 1e-12 * whole < at < high - 1e-12 * whole]
    for first, last in pairwise([start, *inside, stop]):
        middle = (size(first) + size(last)) / 2 / whole
        yield first, last, next((each for each in member.haunches if each.depth_at(middle) > 1), None)


def flexibility_integrals(member: Member, numbers: Numbers, share: Symbol) -> list[Formula]:
    """EI/L times a simple span's flexibilities: at its start, from one end to the other, and at its end."""
    parts = list(stretches_of(replace(member, length=S.One), S.Zero, S.One, float))

    def along(top: Formula) -> Formula:
        return total(
            Integral(
                top / haunch.written(numbers, share, S.One) ** 3 if haunch else top,
                share,
                numbers.datum(start),
                numbers.datum(stop),
            )
            for start, stop, haunch in parts
        )

    rest = Bracket(1 - share)
    return [along(rest**2), along(share * rest), along(share**2)]


class HaunchedBeam(Member):
    effect = "a haunch"

    def ratios(self, EI: Formula, L: Formula, datum: Datum) -> Ratios:
        integrals = flexibility_integrals(self, Numbers(), named("ξ"))
        return dict(zip(("near", "cross", "far"), integrals, strict=True))

    def law(self, end: End, ratios: Ratios) -> Law:
        near, far = (ratios["near"], ratios["far"])[:: 1 if end == self.key else -1]
        return Law(Flexibility(near, ratios["cross"], far, ONE))
