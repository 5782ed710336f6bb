"""How angles, series in the angle and the terms of a balance are written."""

from collections.abc import Iterable
from dataclasses import replace

from handcalc.algebra import Expr, S, pi, tidy
from handcalc.mechanics.circular.chain import Action, Chain, Loading, Restraint, Spread, Stretch
from handcalc.mechanics.circular.legs import HAIR, Leg
from handcalc.mechanics.circular.series import Powers, Series, clean_sum
from handcalc.sheet import Sheet
from handcalc.trace.exact_values import monomial
from handcalc.trace.formula import ONE, ZERO, Bracket, Formula, Symbol, on_one_line, product, signed, total
from handcalc.trace.text import Text, text

_SQUARED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Writer:
    def __init__(self, sheet: Sheet, chain: Chain) -> None:
        self.sheet, self.chain, self.notation = sheet, chain, sheet.notation
        self.problem, self.numbers = sheet.notation.problem, sheet.notation.numbers
        self.theta, self.distance = self.notation.name("θ"), self.notation.name("s")
        self.names = {each: self.notation.name(each.letter, each.place) for each in chain.restraints}
        """They take their values as lines find them."""
        self.radii: dict[Leg, Symbol] = {}

    def unit(self, restraint: Restraint) -> str:
        return self.notation.units.moment if restraint.letter == "M" else self.notation.units.force

    def sense(self, restraint: Restraint) -> Expr:
        """The mechanics has couples anticlockwise, and the page has them its own way."""
        return self.notation.sense.convert(S.One) if restraint.letter == "M" else S.One

    def angle(self, size: Expr) -> Formula:
        if size != 0 and tidy(size / pi).is_Rational:
            return on_one_line(monomial(size, frozenset()))
        return self.numbers.coefficient(size)

    def variable(self, leg: Leg) -> Symbol:
        return self.distance if leg.centre is None else self.theta

    def limits(self, stretch: Stretch) -> Text:
        leg, start, stop = stretch
        first, last = (self.angle(each.angle.size) for each in (start, stop))
        return text(self.variable(leg), " from ", first, " to ", last)

    def member(self, stretch: Stretch) -> str:
        """With every member that the stretch runs through."""
        last = next(leg for leg in self.chain.legs if stretch.stop.order <= leg.index + 1)
        return self.problem.label(stretch.leg.end._replace(far=last.end.far))

    def trig(self, function: str, power: int = 1) -> Formula:
        if not power:
            return ONE
        raised, python = (str(power).translate(_SQUARED), f"**{power}") if power > 1 else ("", "")
        name = f"{function}({self.theta.name}){python}"
        return replace(self.theta, name=name, letter=f"{function}{raised or ' '}θ")

    def powers(self, powers: Powers, variable: Symbol) -> Formula:
        k, m, n = powers
        return product([variable**k if k else ONE, self.trig("sin", m), self.trig("cos", n)])

    def series(self, series: Series, leg: Leg) -> Formula:
        variable, terms = self.variable(leg), []
        for powers, count in series.terms.items():
            sign = -1 if self.notation.is_negative(count) else 1
            size = self.numbers.coefficient(tidy(sign * count))
            terms.append(signed(sign, size * self.powers(powers, variable)))
        return total(terms)

    def times(self, size: Formula, *counts: Expr) -> Formula:
        """A force and its arm, with the sign in front."""
        if any(count == 0 for count in counts):
            return ZERO
        signs = [-1 if self.notation.is_negative(count) else 1 for count in counts]
        written = [self.numbers.coefficient(tidy(s * count)) for s, count in zip(signs, counts, strict=True)]
        kept = [each for each in written if each != ONE]
        if len(kept) > 1:
            kept = [each if isinstance(each, Symbol) else Bracket(each) for each in kept]
        return signed(-1 if signs.count(-1) % 2 else 1, product([*kept, size]))

    def loads(self, shares: Iterable[tuple[Action, Expr]]) -> list[Formula]:
        return [self.times(ONE, action.size, share) for action, share in shares]

    def moment_of_forces(self, loading: Loading, stretch: Stretch) -> Formula | None:
        """Each force times its arm, in x and y. None under a load that is not uniform in plan."""
        hand, reached = self.chain.hand, stretch.start.order + 2 * HAIR
        passed = [each.resultant(each.stop) for each in loading.spreads if each.stop.order < reached]
        actions = [*(each for each in loading.actions if each.order < reached), *passed]
        terms = []
        for _, point, way, size in sorted(actions, key=lambda each: (each.order, each.direction.y == 0)):
            terms += [
                self.times(self._beyond("x", point.x), tidy(hand * size * way.y)),
                self.times(self._beyond("y", point.y), tidy(-hand * size * way.x)),
                ZERO if way else self.times(ONE, tidy(-hand * size)),
            ]
        for each in (each for each in loading.spreads if each.start.order < reached <= each.stop.order):
            if (intensity := self._in_plan(each, stretch.leg)) is None:
                return None
            sign = -1 if self.notation.is_negative(hand * intensity) else 1
            square = self._beyond("x", each.start.point.x) ** 2
            terms.append(signed(sign, self.times(square, tidy(sign * hand * intensity)) / 2))
        return total(terms)

    def _beyond(self, axis: str, place: Expr) -> Formula:
        name = self.notation.name(axis)
        back = clean_sum([getattr(self.chain.legs[0].start.point, axis), -place])
        return name if back == 0 else Bracket(total([name, self.times(ONE, back)]))

    def _in_plan(self, spread: Spread, leg: Leg) -> Expr | None:
        """The upward load on a unit of x, if that is all that there is and it is uniform."""
        run = clean_sum([spread.stop.point.x, -spread.start.point.x])
        if run == 0 or spread.direction.x != 0:
            return None
        intensity = clean_sum([tidy(spread.resultant(spread.stop).size / run)])
        rest = (spread.force - leg.x * intensity).slope()
        dust = 1e-9 * abs(self.problem.estimate(intensity * leg.radius))
        is_uniform = all(abs(self.problem.estimate(count)) < dust for count in rest.terms.values())
        return intensity * spread.direction.y if is_uniform else None
