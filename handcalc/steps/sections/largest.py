"""Where the bending moment, or the movement, is largest in size."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from handcalc.algebra import Expr, Poly, Rational, S, count_ops, square_root, symbol, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.mechanics.statics.curves import Piece, crossings, value_at
from handcalc.mechanics.statics.elastic import added, times
from handcalc.model import End, Problem
from handcalc.model.places import Largest, Location
from handcalc.model.runs import at_joint, level_run, located
from handcalc.steps.sections.curves import StructureCurves

_Stretch = tuple[End, tuple[Piece, ...]]
_ALIKE = 1e-10
_MARGIN = 1e-6
_VASTLY = 10**6
_MOST_EQUALS = 3
_LARGEST_RADICAND = 1000
"""The root of anything larger is no tidier than a decimal."""
_LONGEST_RADICAND = 8
"""In operations, where it has symbols."""


class _Candidate(NamedTuple):
    size: float
    member: End
    parts: tuple[Piece, ...]
    """The curves whose resultant is measured, on one stretch."""
    at: float
    end: Expr | None
    """Its position, if it is at an end of that stretch."""


@record
class Peak:
    location: Location
    is_stationary: bool
    """The curve is level there, where otherwise it has a corner or ends."""
    is_general: bool
    """It is the largest whatever the values of the symbols."""
    equals: tuple[Location, ...] = ()
    """Other places at which a moment is as large."""


def find_largest(curves: StructureCurves, what: Largest) -> Peak:
    """The first of equals, from the left on a beam."""
    problem = curves.problem
    stretches = list(_stretches(curves, what))
    candidates = list(_candidates(problem, stretches))
    most = max(each.size for each in candidates)
    if most == 0:
        lack = "has no bending moment" if what is Largest.MOMENT else "does not move"
        raise HandcalcError(f"The structure {lack}, so {what.value} is no place on it.", "Name a place.")
    equals = [each for each in candidates if each.size >= most * (1 - _ALIKE)]
    if level_run(problem):
        equals.sort(key=lambda each: _plan_x(problem, each))
    best = equals[0]
    location, at = _locate(problem, best, what)
    is_level = best.end is None or _slope(best.parts).at(at) == 0
    is_general = _is_general(problem, best, stretches)
    if what is Largest.DEFLECTION and any(member.haunches for member in problem.members):
        is_general &= _is_one_shape({part for _, parts in stretches for part in parts})
    others = _others(problem, equals[1:], location) if is_general and what is Largest.MOMENT else ()
    return Peak(location, is_level, is_general, others)


def _locate(problem: Problem, peak: _Candidate, what: Largest) -> tuple[Location, Expr]:
    """With its distance along the member."""
    at, is_rounded = (peak.end, False) if peak.end is not None else _root(problem, peak, what)
    location = located(problem, peak.member, at, rounded=is_rounded)
    if location.point.joint and (what is Largest.DEFLECTION or level_run(problem)):
        location = at_joint(problem, location.point.joint)
    return location, at


def _others(problem: Problem, equals: list[_Candidate], first: Location) -> tuple[Location, ...]:
    """None if they are many, or if the moment is as large all along a stretch."""
    if any(len(each.parts[0].coefficients) == 1 for each in equals):
        return ()
    found = {}
    for each in equals:
        with suppress(HandcalcError):  # a root that has no short formula
            location = _locate(problem, each, Largest.MOMENT)[0]
            found[location.point.joint or location.point] = location
    found.pop(first.point.joint or first.point, None)
    return tuple(found.values()) if len(found) <= _MOST_EQUALS else ()


def _plan_x(problem: Problem, candidate: _Candidate) -> float:
    start, along = problem.position(candidate.member.near).x, problem.along(candidate.member).x
    return problem.estimate(start) + candidate.at * problem.estimate(along)


def _stretches(curves: StructureCurves, what: Largest) -> Iterator[_Stretch]:
    movement = ("y",) if curves.problem.is_beam and level_run(curves.problem) else ("x", "y")
    names = ("moment",) if what is Largest.MOMENT else movement
    for member in curves.problem.members:
        own = curves[member.key]
        if member.haunches and what is Largest.DEFLECTION:
            from handcalc.mechanics.statics.haunches import near_largest

            fitted = near_largest(own.problem, member, own.pieces("moment"), *own.end_shifts)
            yield from ((member.key, tuple(parts[name] for name in names)) for parts in fitted)
        else:
            yield from ((member.key, parts) for parts in zip(*map(own.pieces, names), strict=True))


def _candidates(problem: Problem, stretches: list[_Stretch]) -> Iterator[_Candidate]:
    for key, parts in stretches:
        sampled, ends = [part.sampled(problem) for part in parts], (parts[0].start, parts[0].stop)
        start, stop = map(problem.estimate, ends)
        roots = crossings(_growth(sampled), start, stop)
        inside = [(at, None) for at in roots if start + _MARGIN * stop < at < stop * (1 - _MARGIN)]
        for at, end in [(start, ends[0]), *inside, (stop, ends[1])]:
            yield _Candidate(math.hypot(*(value_at(counts, at) for counts in sampled)), key, parts, at, end)


def _growth(sampled: list[list[float]]) -> list[float]:
    """A polynomial that changes sign where the resultant is stationary."""
    varying = [counts for counts in sampled if len(counts) > 1]
    if len(varying) == 1:
        return [power * count for power, count in enumerate(varying[0])][1:]
    growth = [0.0] * (2 * max(map(len, sampled)))
    for counts in varying:
        for i, first in enumerate(counts):
            for j, second in enumerate(counts[1:], 1):
                growth[i + j - 1] += j * first * second
    return growth


def _slope(parts: tuple[Piece, ...]) -> Piece:
    """As `_growth`, but exact."""
    varying = [part for part in parts if len(part.coefficients) > 1]
    if len(varying) == 1:
        return varying[0].slope()
    growth = added(*(times(part.coefficients, part.slope().coefficients) for part in varying))
    return replace(parts[0], coefficients=growth)


def _root(problem: Problem, best: _Candidate, what: Largest) -> tuple[Expr, bool]:
    """The place, and whether it is rounded."""
    slope = _slope(best.parts)
    position = slope.position_of(problem, best.at)
    if position is None:
        position = _in_symbols(problem, slope, best)
    if position is None:
        names = sorted(str(name) for name in problem.samples if name in _symbols_of(slope))
        values = f"values of the symbols {', '.join(names)}" if names[1:] else f"value of {''.join(names)}"
        raise HandcalcError(
            f"The place of {what.value} depends on the {values}.",
            f"Give {'them values' if names[1:] else 'it a value'} with --set, or name a place.",
        )
    if slope.at(position) == 0:
        return position, False
    exact = _surd(problem, slope, position) or _first_root(
        problem, slope, best, _shares(problem, slope, best)
    )
    return (position, True) if exact is None else (exact, False)


def _shares(problem: Problem, slope: Piece, best: _Candidate) -> Iterator[Expr]:
    """The nearest simple fractions of the member and of the stretch, whose lengths may be roots."""
    for start, stop in ((S.Zero, problem.member(best.member).length), (slope.start, slope.stop)):
        share = (best.at - problem.estimate(start)) / problem.estimate(stop - start)
        yield tidy(start + (stop - start) * Rational(share).limit_denominator(24))


def _first_root(problem: Problem, slope: Piece, best: _Candidate, guesses: Iterable[Expr]) -> Expr | None:
    near = (at for at in guesses if math.isclose(problem.estimate(at), best.at, rel_tol=1e-7))
    return next((at for at in near if slope.at(at) == 0), None)


def _in_symbols(problem: Problem, slope: Piece, best: _Candidate) -> Expr | None:
    """A root that symmetry fixes, as at midspan, or a short one of a quadratic."""
    guesses = list(_shares(problem, slope, best))
    if len(slope.coefficients) == 3:
        c, b = (tidy(count / slope.coefficients[2]) for count in slope.coefficients[:2])
        square = tidy(b * b / 4 - c)
        if count_ops(square) <= _LONGEST_RADICAND and square.as_numer_denom()[1].is_number:
            guesses += [tidy(sign * square_root(square, problem.samples) - b / 2) for sign in (1, -1)]
    return _first_root(problem, slope, best, guesses)


def _symbols_of(slope: Piece) -> set[Expr]:
    ratios = (tidy(count / slope.coefficients[-1]) for count in slope.coefficients)
    return {name for ratio in ratios for name in ratio.free_symbols}


def _surd(problem: Problem, slope: Piece, near: Expr) -> Expr | None:
    """The root exactly, where it is that of a small quadratic factor, as L/√3 is."""
    share, scale = near.as_coeff_Mul()
    scaled = [count * scale**power for power, count in enumerate(slope.coefficients)]
    ratios = [tidy(count / scaled[-1]) for count in reversed(scaled)]
    if not all(ratio.is_Rational for ratio in ratios):
        return None
    for factor, _ in Poly(ratios, symbol("x")).factor_list()[1]:
        a, b, c = factor.all_coeffs() if factor.degree() == 2 else (S.One, S.Zero, S.One)
        if (square := b * b - 4 * a * c) > 0 and square < 10**12:
            root = square_root(square, {})
            for each in ((root - b) / (2 * a), (-root - b) / (2 * a)):
                is_tidy = root.as_coeff_Mul()[1] ** 2 <= _LARGEST_RADICAND
                if is_tidy and math.isclose(problem.estimate(each), problem.estimate(share), rel_tol=1e-9):
                    return tidy(each * scale)
    return None


def _is_general(problem: Problem, best: _Candidate, stretches: list[_Stretch]) -> bool:
    pieces = {part for _, parts in stretches for part in parts}
    stops = {part.stop for part in pieces}
    if not any(tidy(stop / best.parts[0].stop).free_symbols for stop in stops):
        lengths = best.parts[0].stop.free_symbols
        return _is_one_shape(pieces) or all(
            _stays_largest(problem, best, stretches, name, factor)
            for name in problem.samples.keys() - lengths
            for factor in (_VASTLY, Rational(1, _VASTLY))
        )
    if len(best.parts) > 1 or best.end is None or any(len(part.coefficients) > 2 for part in pieces):
        return False
    peak = best.parts[0].at(best.end)
    others = {part.at(at) for part in pieces for at in (part.start, part.stop)}
    return all(tidy(1 + sign * other / peak).is_nonnegative for other in others for sign in (1, -1))


def _is_one_shape(pieces: set[Piece]) -> bool:
    """The symbols only scale the curve."""
    terms = [count * part.stop**power for part in pieces for power, count in enumerate(part.coefficients)]
    first, *others = (term for term in terms if term != 0)
    return not any(tidy(term / first).free_symbols for term in others)


def _stays_largest(
    problem: Problem, best: _Candidate, stretches: list[_Stretch], name: Expr, factor: Expr
) -> bool:
    """When one symbol outweighs the others, or all but vanishes. Loads add up, so it holds in between."""
    tried = replace(problem, samples={**problem.samples, name: problem.samples[name] * factor})
    was, now = ([value_at(part.sampled(each), best.at) for part in best.parts] for each in (problem, tried))
    most = max(each.size for each in _candidates(tried, stretches))
    return all(a * b >= 0 for a, b in zip(was, now, strict=True)) and math.hypot(*now) >= most * (1 - _ALIKE)
