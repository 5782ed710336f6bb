"""A solution's diagrams for other programs: as formulas, and as points to plot."""

from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from handcalc.algebra import Expr, Piecewise, S, Symbol, sqrt, tidy
from handcalc.basics.choices import chosen
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.elastic import added, times
from handcalc.model import Problem, Sense
from handcalc.model.runs import lengths_along
from handcalc.reading.places import read_run
from handcalc.steps.sections.curves import FORCES, MemberCurves, StructureCurves
from handcalc.trace.exact_values import is_rigidity

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

_X = Symbol("x")
"""It has no assumptions, so it is the x that a caller makes, and never a problem's own positive x."""


class _Stretch(NamedTuple):
    start: Expr
    stop: Expr
    formula: Expr
    peaks: list[float]


class Curves:
    def __init__(self, problem: Problem, results: Results, sense: Sense, estimated: bool) -> None:
        if problem.has_circle:
            cause = "The forces in a circular arc are formulas in its angle, and not curves in x."
            raise HandcalcError(cause, "Ask for them at a section, with 'at'.")
        self._problem, self._curves, self._estimated = (
            problem,
            StructureCurves(problem, results, sense),
            estimated,
        )

    def piecewise(self, quantity: str, member: str) -> Expr:
        """At a jump it has the value just beyond."""
        runs = groupby(self._stretches(quantity, member), key=lambda each: each.formula)
        *stretches, last = (list(alike)[-1] for _, alike in runs)
        cases = [(each.formula, _X < each.stop) for each in stretches]  # noqa: SIM300
        return Piecewise(*cases, (last.formula, _X <= last.stop))  # noqa: SIM300

    def sampled(self, quantity: str, member: str, points: int) -> "tuple[NDArray[float64], NDArray[float64]]":
        import numpy

        if type(points) is not int or points < 2:
            raise HandcalcError(f"A curve cannot have {points!r} points.", "Ask for 2 or more.")
        stretches, estimate = list(self._stretches(quantity, member)), self._problem.estimate
        names = {name for each in stretches for name in (each.formula + each.stop).free_symbols} - {_X}
        if names:
            cause = f"The {quantity} of {member} is in symbols: {', '.join(sorted(map(str, names)))}."
            example = min(map(str, names), key=lambda name: is_rigidity(Symbol(name)))
            raise HandcalcError(cause, f"Give them values, as in load(problem, given={{'{example}': 1}}).")
        even = numpy.linspace(0, estimate(stretches[-1].stop), points)
        places, values = [], []
        for each in stretches:
            start, stop, formula = estimate(each.start), estimate(each.stop), each.formula.evalf(30)
            inside = (
                float(at) for at in (*even, *each.peaks) if start + 1e-9 * stop < at < stop * (1 - 1e-9)
            )
            for at in (start, *sorted(set(inside)), stop):
                places.append(at)
                values.append(float(formula.xreplace({_X: S(at).evalf(30)})))
        return numpy.array(places), numpy.array(values)

    def _stretches(self, quantity: str, member: str) -> Iterator[_Stretch]:
        problem, reached = self._problem, S.Zero
        if problem.hanging_cable:
            raise HandcalcError(
                "A hanging cable has no diagrams.", "Its sags and tensions are in `quantities`."
            )
        chosen(quantity, (*FORCES, "deflection"), "curve")
        if self._estimated and quantity not in FORCES:
            raise HandcalcError("No movements fit the forces of an estimate.", "Use an exact method.")
        run = read_run(problem, str(member))
        for end, length in zip(run, lengths_along(problem, run), strict=True):
            own = problem.member(end)
            curves, way = self._curves[own.key], 1 if end == own.key else -1
            origin, scale = reached if way > 0 else reached + length, tidy(way * length / own.length)
            for piece in _pieces(curves, quantity)[::way]:
                start, stop = [tidy(origin + scale * at) for at in (piece.start, piece.stop)][::way]
                formula = _formula(curves, quantity, piece, (tidy(-origin / scale), tidy(1 / scale)))
                zeros = [] if problem.samples.keys() & stop.free_symbols else piece.slope().zeros(problem)
                peaks = [problem.estimate(origin) + problem.estimate(scale) * zero.at for zero in zeros]
                yield _Stretch(start, stop, formula, peaks)
            reached = tidy(reached + length)


def _pieces(curves: MemberCurves, quantity: str) -> list[Piece]:
    """A deflection is square to a straight member, as a positive end shear is, and upward in an arch."""
    if quantity in FORCES:
        return curves.pieces("moment" if curves.arch else quantity)
    if curves.arch:
        return curves.pieces("y")
    across = curves.problem.across(curves.member.key)
    return [
        Piece(x.start, x.stop, added(times([across.x], x.coefficients), times([across.y], y.coefficients)))
        for x, y in zip(curves.pieces("x"), curves.pieces("y"), strict=True)
    ]


def _formula(curves: MemberCurves, quantity: str, piece: Piece, distance: tuple[Expr, Expr]) -> Expr:
    """`distance` is that from the member's own start, as a polynomial in x."""

    def in_x(coefficients: tuple[Expr, ...]) -> Expr:
        counts: tuple[Expr, ...] = ()
        for count in reversed(coefficients):
            counts = added(times(counts, distance), [count])
        return sum((count * _X**power for power, count in enumerate(counts)), S.Zero)

    arch = curves.arch
    if arch is None or quantity not in ("shear", "axial"):
        return in_x(piece.coefficients)
    first, last = (arch.section(piece, at) for at in (S.Zero, curves.member.length))
    slope = (first.slope, tidy((last.slope - first.slope) / curves.member.length))
    radial = times(piece.slope().coefficients, [1 / curves.problem.along(curves.member.key).x])
    lift = added(radial, times([first.push], slope))
    normal = added([-first.push], times([-count for count in slope], lift))
    return in_x(radial if quantity == "shear" else normal) / sqrt(in_x(added([S.One], times(slope, slope))))
