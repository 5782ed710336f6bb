"""A member's law of bending: its flexibility, and all that follows from it."""

from functools import cached_property
from typing import Literal, NamedTuple

from handcalc.basics.records import record
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, ZERO, Formula, Negative, Symbol, total, whole

Condition = Literal["held", "simple", "guided", "determinate"]


class Flexibility(NamedTuple):
    """θ − ψ = L(near·M_near − cross·M_far)/(divisor·EI), and the same with `far` at the other end."""

    near: Formula
    cross: Formula
    far: Formula
    divisor: Formula


class Stiffness(NamedTuple):
    """The moment at an end for a unit rotation of that end, of the other, and of the chord."""

    near: Formula
    far: Formula
    chord: Formula


class Factor(NamedTuple):
    """The multiple of EI/L in a stiffness."""

    top: Formula
    bottom: Formula = ONE

    def times(self, EI: Formula, L: Formula) -> Formula:
        return self.top * EI / (self.bottom * L)


class Factors(NamedTuple):
    """With the far end held, for a turn of each end and of the chord; for sway; and the modified forms."""

    near: Factor
    far: Factor
    chord: Factor
    sway: Factor
    simple: Factor
    guided: Factor


class PrismaticMoments(NamedTuple):
    """The fixed-end moments that a member's loads would cause in a prismatic beam."""

    near: Formula
    far: Formula
    unbalance: Formula
    """Their sum, with that of the couples on the span."""


@record
class Law:
    """How a member bends, as seen from its near end."""

    flexibility: Flexibility

    @property
    def ends_alike(self) -> bool:
        return self.flexibility.near == self.flexibility.far

    @cached_property
    def factors(self) -> Factors:
        """The inverse of the flexibility. A kind may list a textbook's forms of it instead."""
        near, cross, far, divisor = self.flexibility
        determinant = near * far - cross**2
        both_ends = total([near, 2 * cross, far])
        return Factors(
            near=_lowest_terms(divisor * far, determinant),
            far=_lowest_terms(divisor * cross, determinant),
            chord=_lowest_terms(divisor * (far + cross), determinant),
            sway=_lowest_terms(divisor * both_ends, determinant),
            simple=_lowest_terms(divisor, near),
            guided=_lowest_terms(divisor, both_ends),
        )

    def stiffness(self, EI: Formula, L: Formula, condition: Condition = "held") -> Stiffness:
        factors = self.factors
        if condition == "guided":
            near = factors.guided.times(EI, L)
            return Stiffness(near, -near, ZERO)
        if condition == "simple":
            near = factors.simple.times(EI, L)
            return Stiffness(near, ZERO, -near)
        return Stiffness(factors.near.times(EI, L), factors.far.times(EI, L), -factors.chord.times(EI, L))

    def shear_for_rotation(self, EI: Formula, L: Formula) -> Formula:
        """The end shear for a unit rotation of the near end: 6EI/L² in a prismatic beam."""
        return self.factors.chord.times(EI, L**2)

    def shear_for_sway(self, EI: Formula, L: Formula) -> Formula:
        """The end shear for a unit movement of one end across the member: 12EI/L³ in a prismatic beam."""
        return self.factors.sway.times(EI, L**3)

    def carry_over(self, condition: Condition = "held") -> Formula:
        """The share of a moment put on the near end that reaches the far end."""
        if condition == "held":
            top, bottom = _lowest_terms(self.flexibility.cross, self.flexibility.far)
            return top / bottom
        return -ONE if condition == "guided" else ZERO

    def rotation(self, near: Formula, far: Formula, EI: Formula, L: Formula) -> Formula:
        """Of the near end from the chord, under these end moments."""
        own, cross, _, divisor = self.flexibility
        moments = total([_scaled(own, near), _scaled(-cross, far)])
        return ZERO if moments == ZERO else L * moments / (divisor * EI)

    def relative_rotation(self, near: Formula, far: Formula, EI: Formula, L: Formula) -> Formula:
        """The near end's rotation less the far end's, under these end moments."""
        own, other, divisor = self._weights
        moments = total([_scaled(own, near), _scaled(-other, far)])
        return ZERO if moments == ZERO else L * moments / (divisor * EI)

    def guided_moment(self, near: Formula, far: Formula, both: Formula) -> Formula:
        """What the fixed-end moment `near` becomes when the ends slide until their sum is `both`."""
        own, other, _ = self._weights
        moments = total([_scaled(own, near), _scaled(-other, far), _scaled(other, both)])
        return moments / (2 if own == other == ONE else own + other)

    @cached_property
    def _weights(self) -> tuple[Formula, Formula, Formula]:
        """Of the near and the far moment in the relative rotation of the ends, and their divisor."""
        if self.ends_alike:
            top, bottom = _lowest_terms(2 * self.factors.guided.top, self.factors.guided.bottom)
            return bottom, bottom, top
        near, cross, far, divisor = self.flexibility
        return near + cross, far + cross, divisor

    def span_rotations(self, prismatic: PrismaticMoments) -> tuple[Formula, Formula]:
        """EI/L times the rotations of the near and the far end that the loads cause on a simple span.

        These are a prismatic beam's. A kind whose span yields to its loads in another way gives its own.
        """
        near, far, _ = prismatic
        return -PRISMATIC.rotation(near, far, ONE, ONE), -PRISMATIC.rotation(far, near, ONE, ONE)

    def fixed_end_moment(self, prismatic: PrismaticMoments) -> Formula:
        """At the near end: what it takes to undo the rotations of a simple span."""
        near, far = self.span_rotations(prismatic)
        stiffness = self.stiffness(ONE, ONE)
        return total([_scaled(stiffness.near, -near), _scaled(stiffness.far, -far)])


PRISMATIC = Law(Flexibility(near=whole(2), cross=ONE, far=whole(2), divisor=whole(6)))
"""The law that the tables of fixed-end moments are for, and that the general equations teach."""


def _lowest_terms(top: Formula, bottom: Formula) -> Factor:
    """Cancelled down, if it has numbers alone."""
    quotient = top / bottom
    if any(isinstance(part, Symbol) for part in quotient.walk()):
        return Factor(top, bottom)
    number = evaluate(quotient)
    return Factor(whole(number.p), whole(number.q))


def _scaled(count: Formula, moment: Formula) -> Formula:
    if isinstance(moment, Negative):
        return -_scaled(count, moment.inner)
    return ZERO if moment == ZERO else count * moment
