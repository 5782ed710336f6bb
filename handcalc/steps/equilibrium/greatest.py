"""A beam's greatest sagging and hogging moments, picked from the ends and the peaks of its stretches."""

from collections.abc import Iterator
from math import isclose

from handcalc.algebra import Expr, tidy
from handcalc.model import Problem
from handcalc.sheet import Notation
from handcalc.steps.equilibrium.cuts import Stretch, axis_of, stretches_of
from handcalc.steps.equilibrium.peaks import joint_in_words
from handcalc.steps.equilibrium.reactions import Equilibrium
from handcalc.trace.blocks import Row, row
from handcalc.trace.formula import on_one_line
from handcalc.trace.text import Text, listed, text


def greatest_moments(state: Equilibrium) -> Iterator[Row]:
    """Rows for the answer. In symbols, only what is the greatest for any values."""
    notation, problem, found = state.assembly.notation, state.assembly.problem, list[tuple[Text, Expr]]()
    axes = (axis_of(problem, member) for member in problem.members if not member.bar)
    stretches = [stretch for axis in axes for stretch in stretches_of(state, axis)]
    stretches.sort(key=lambda stretch: problem.estimate(stretch.moment.start))
    for stretch in stretches:
        moment = stretch.moment
        peaks = [zero.position for zero in moment.slope().zeros(problem)]
        if None in peaks or _may_hide_a_peak(stretch):
            return
        for x in (moment.start, *(peak for peak in peaks if peak is not None), moment.stop):
            found.append((_place(notation, stretch, x, is_peak=x in peaks), moment.at(x)))
    for word, sign in (("sagging", 1), ("hogging", -1)):
        sizes = [sign * problem.estimate(size) for _, size in found]
        if not sizes or max(sizes) <= 1e-12 * max(map(abs, sizes)):
            continue
        best = found[sizes.index(max(sizes))][1]
        if not _is_surely_positive(problem, sign * best):
            continue
        if all(tidy(size / best).is_number or tidy(sign * (best - size)).is_nonnegative for _, size in found):
            tied = (at for (at, _), size in zip(found, sizes, strict=True) if isclose(size, max(sizes)))
            places = [*dict.fromkeys(tied)]
            is_level = any(list(each.moment.coefficients) == [best] for each in stretches)
            unit = "" if best.free_symbols else f" {notation.units.moment}"
            amount = text(on_one_line(notation.numbers.result(best)), unit)
            yield row(f"Most {word}", amount, _briefly(places, is_level=is_level))


def _briefly(places: list[Text], *, is_level: bool) -> Text:
    """So that the answer stays narrow enough to stand beside the figure: at B, x = 3, or x = 2 to 4."""
    is_joint = len(places[0]) == 1
    if is_level and len(places) == 2:
        return text(places[0], " to ", places[1] if is_joint else places[1][-1:])
    return text("at " * is_joint, listed(places))


def _is_surely_positive(problem: Problem, size: Expr) -> bool:
    """By itself, or as a multiple of a length such as L − a."""
    gaps = (larger - smaller for smaller, larger in problem.assumptions)
    return any(tidy(size / gap).is_positive for gap in (1, *gaps))


def _may_hide_a_peak(stretch: Stretch) -> bool:
    """Whether other values of the symbols could make the shear change sign within it."""
    ends = (stretch.shear.at(x) for x in (stretch.moment.start, stretch.moment.stop))
    is_curved = len(stretch.shear.coefficients) > 1
    return is_curved and not all(end.is_number or end.is_nonnegative or end.is_nonpositive for end in ends)


def _place(notation: Notation, stretch: Stretch, x: Expr, *, is_peak: bool) -> Text:
    axis, numbers = stretch.side.axis, notation.numbers
    if (distance := axis.distance(x)) in (0, axis.member.length):
        return text(joint_in_words(axis.member.start if distance == 0 else axis.member.end))
    size = on_one_line(numbers.coefficient(x) if is_peak else numbers.datum(x))
    return text(stretch.side.x, " = ", size)
