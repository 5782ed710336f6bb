"""What loads are made of. Statics, kinematics and the figures read these terms, and know no kind of load."""

from math import comb
from typing import NamedTuple

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.model.vector import ORIGIN, Vector
from handcalc.trace.formula import Bracket, Formula, Sum, signed, total
from handcalc.trace.numbers import Numbers
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, text


class Concentrated(NamedTuple):
    """A force or a couple, `at` this far along its member."""

    size: Expr
    at: Expr = S.Zero


class Warming(NamedTuple):
    """A change of temperature on each face: its mean is a strain, and its gradient a curvature."""

    top: Expr
    bottom: Expr
    alpha: Expr
    depth: Expr | None

    @property
    def mean(self) -> Expr:
        return (self.top + self.bottom) / 2

    @property
    def curvature(self) -> Expr:
        return S.Zero if self.depth is None else tidy(self.alpha * (self.top - self.bottom) / self.depth)


@record
class Profile:
    """An intensity between `start` and `stop`: a polynomial in x, lowest power first.

    x is 0 at the position `zero`, which is at `joint` if that is named. It grows towards the member's far
    end if `heading` is 1, and towards its start if that is −1.
    """

    start: Expr
    stop: Expr
    coefficients: tuple[Expr, ...]
    zero: Expr
    heading: int = 1
    joint: str = ""

    @property
    def is_straight(self) -> bool:
        return len(self.coefficients) <= 2

    def x_at(self, position: Expr) -> Expr:
        return tidy(self.heading * (position - self.zero))

    def at(self, position: Expr, order: int = 0) -> Expr:
        """The intensity at a position, or the coefficient of this order in its Taylor series there."""
        higher = list(enumerate(self.coefficients))[order:]
        varying = [(n, count) for n, count in higher if n > order and count != 0]
        x = self.x_at(position) if varying else S.Zero
        rest = (comb(n, order) * count * x ** (n - order) for n, count in varying)
        return tidy(self.heading**order * add_up([*self.coefficients[order : order + 1], *rest]))

    def written(self, numbers: Numbers, x: Formula, sign: int = 1) -> Formula:
        return total(monomial(numbers, sign * count, x, n) for n, count in enumerate(self.coefficients))

    def law(self, numbers: Numbers, unit: str, sign: int = 1) -> Text:
        """(3 + 2x²) kN/m. Symbols carry their own units."""
        formula = self.written(numbers, named("x"), sign)
        if any(count.free_symbols for count in self.coefficients):
            return text(formula)
        return text(Bracket(formula) if isinstance(formula, Sum) else formula, f"\u00a0{unit}")


def monomial(numbers: Numbers, count: Expr, x: Formula, power: int) -> Formula:
    """2x², x²/3 or wx²/L², with every digit of its coefficient."""
    if count == 0 or power == 0:
        return numbers.datum(count)
    if count.could_extract_minus_sign():
        return signed(-1, monomial(numbers, -count, x, power))
    top, bottom = count.as_numer_denom()
    if count.is_Rational and 10**12 % bottom == 0:
        top, bottom = count, S.One
    return numbers.datum(top) * x**power / numbers.datum(bottom)


@record
class Terms:
    """All that one load does. Couples and rotations are anticlockwise."""

    direction: Vector = ORIGIN
    """The unit vector of the forces, the profiles and the shifts. A negative size reverses it."""
    forces: tuple[Concentrated, ...] = ()
    profiles: tuple[Profile, ...] = ()
    projected: bool = False
    """The profiles are per unit of length square to the load, and not of the member's length."""
    couples: tuple[Concentrated, ...] = ()
    warmings: tuple[Warming, ...] = ()
    excesses: tuple[Expr, ...] = ()
    """Of the member's length."""
    shifts: tuple[Expr, ...] = ()
    rotations: tuple[Expr, ...] = ()
    """These two are movements of the ground under a support."""

    @property
    def pushes(self) -> bool:
        return bool(self.forces or self.profiles)

    @property
    def is_imposed(self) -> bool:
        """It is a movement or a strain, with no force or couple."""
        return not (self.pushes or self.couples)

    @property
    def curves(self) -> bool:
        """It would bend a member that nothing holds."""
        return any(warming.top != warming.bottom for warming in self.warmings)

    @property
    def positions(self) -> list[Expr]:
        """Where along its member something acts, starts or stops."""
        ends = (end for profile in self.profiles for end in (profile.start, profile.stop))
        return [*(each.at for each in self.forces + self.couples), *ends]
