"""Places the hinges under distributed loads where they make the load factor least."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from handcalc.algebra import Expr, Poly, Rational, S, add_up, factors, sqrt, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.mechanics.statics.curves import crossings
from handcalc.methods.plastic.mechanisms import Mechanism
from handcalc.methods.plastic.sections import Section
from handcalc.model import Problem


@record
class Placing:
    general: Mechanism
    """With the places as unknowns, if any were found by minimising."""
    values: Mapping[Expr, Expr]
    condition: Expr | None = None
    """For one unknown: the factor of dλ/dx that is zero."""
    exact: bool = True


def unplaced(problem: Problem) -> HandcalcError:
    cause = "The place of the hinge under the distributed load depends on the values of the symbols."
    mend = "Give them values, or write the loads in one symbol and the lengths in one, as in w and 2wL."
    return HandcalcError(cause, mend, problem.place)


def _scale(length: Expr) -> Expr:
    return length.as_independent(*length.free_symbols, as_Add=False)[1] if length.free_symbols else S.One


def as_place(problem: Problem, section: Section, at: float) -> Expr:
    """A simple share of the member if it is one, and otherwise a decimal."""
    share = at / problem.estimate(section.member.length)
    simple = Fraction(share).limit_denominator(200)
    if abs(simple - share) < 1e-10:
        return tidy(Rational(*simple.as_integer_ratio()) * section.member.length)
    return tidy(Rational(f"{share:.13g}") * section.member.length)


def minimised(general: Mechanism) -> Placing | None:
    """None if one hinge roams, and the load factor has no least value within its stretch."""
    problem = general.frame.problem
    roaming = general.roaming
    if len(roaming) != 1:
        return _together(general, roaming)
    [(x, section)] = roaming.items()
    assert section.stretch
    per_plan, factor = general.frame.per_plan(section), general.load_factor
    span = tidy(section.member.length / per_plan)
    scale = _scale(span)
    low, high = (problem.estimate(limit / per_plan / scale) for limit in section.stretch)
    margin, found = 1e-7 * (high - low), []
    top, bottom = factor.as_numer_denom()
    for part, power in factors(tidy(top.diff(x) * bottom - top * bottom.diff(x)))[1]:
        if power > 0 and part.has(x):
            counts = Poly(part.xreplace({x: x * scale}).expand(), x).all_coeffs()[::-1]
            counts = [tidy(count / counts[-1]) for count in counts]
            for root in crossings([problem.estimate(count) for count in counts], low - margin, high + margin):
                if 1e-6 < root / problem.estimate(span / scale) < 1 - 1e-6:
                    found.append((part, counts, root))
    if not found:
        return None
    part, counts, root = min(
        found, key=lambda each: abs(each[2] - problem.estimate(general.trial[x] / scale))
    )
    if len(counts) == 2:
        is_rounded = counts[0].is_Rational and counts[0].q > 10**9
        return Placing(general, {x: tidy(-counts[0] * scale)}, part, exact=not is_rounded)
    if any(count.free_symbols for count in counts):
        raise unplaced(problem)
    if len(counts) == 3 and all(count.is_Rational and count.q < 10**4 for count in counts):
        middle = -counts[1] / 2
        reach = sqrt(middle**2 - counts[0]) * (1 if root > middle else -1)
        return Placing(general, {x: tidy((middle + reach) * scale)}, part)
    return Placing(general, {x: Rational(f"{root:.15g}") * scale}, part, exact=False)


def _together(general: Mechanism, roaming: Mapping[Expr, Section]) -> Placing:
    """The search has solved these equations, and its values are the trial ones."""
    values = {x: general.trial[x] for x in roaming}
    factor = general.load_factor
    slopes = [tidy(factor.diff(x).xreplace(values)) for x in roaming]
    if any(part.is_Add and part.free_symbols for slope in slopes for part, _ in factors(slope)[1]):
        raise unplaced(general.frame.problem)
    return Placing(general, values, exact=all(slope == 0 for slope in slopes))


def centre(mechanism: Mechanism, sections: Sequence[Section]) -> Expr:
    """Where one hinge would turn a member's ends as these do."""
    kinks = [mechanism.kinks.get(section, S.Zero) for section in sections]
    return tidy(add_up(kink * s.at for kink, s in zip(kinks, sections, strict=True)) / add_up(kinks))
