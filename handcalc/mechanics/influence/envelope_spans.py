"""The influence line at any section of a span, which follows by statics from the lines of its end moments."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from handcalc.algebra import Expr, S, add_up, rounded, square_root, tidy
from handcalc.basics.records import record
from handcalc.mechanics.influence.line import Line
from handcalc.mechanics.influence.question import Path
from handcalc.mechanics.statics.curves import Piece, trimmed
from handcalc.model import End, Problem

Grid = tuple[tuple[Expr, ...], ...]
"""An ordinate as a polynomial: [i][j] multiplies zⁱxʲ, for the section at z and the unit load at x."""


@record
class Span:
    """Members in one line or one arch, which nothing holds or joins between their two ends."""

    run: tuple[End, ...]
    start: Expr
    stop: Expr
    slope: Expr
    """Of the chord."""
    rise: Expr
    """At mid-span, above the chord."""

    @property
    def length(self) -> Expr:
        return tidy(self.stop - self.start)

    @property
    def height(self) -> tuple[Expr, ...]:
        """Above the chord, as a polynomial in x."""
        bow = 4 * self.rise / self.length**2
        return trimmed(
            [tidy(bow * n) for n in (-self.start * self.stop, self.start + self.stop, S.NegativeOne)]
        )

    def secant_squared(self, z: Expr) -> Expr:
        return 1 + (self.slope + 4 * self.rise * (self.start + self.stop - 2 * z) / self.length**2) ** 2


def spans_of(problem: Problem, path: Path) -> list[Span]:
    runs: list[list[tuple[End, Expr, Expr]]] = []
    for stretch in path.stretches:
        if problem.member(stretch[0]).bar:
            continue
        if runs and _runs_on(problem, runs[-1][-1][0], stretch[0]):
            runs[-1].append(stretch)
        else:
            runs.append([stretch])
    spans = []
    for run in runs:
        (first, start, reach), (last, _, stop) = run[0], run[-1]
        lift = problem.position(last.far).y - problem.position(first.near).y
        rise = (problem.member(first).rise or S.Zero) * ((stop - start) / (reach - start)) ** 2
        spans.append(
            Span(tuple(each[0] for each in run), start, stop, tidy(lift / (stop - start)), tidy(rise))
        )
    return spans


def _runs_on(problem: Problem, before: End, after: End) -> bool:
    if before.far != after.near or after.near in problem.supports or len(problem.ends_at(after.near)) > 2:
        return False
    if problem.member(before).rise is None and problem.member(after).rise is None:
        return problem.along(before) == problem.along(after)
    arch = problem.whole_arch(before)
    return arch is not None and after in arch.pieces


class Cell(NamedTuple):
    """A stretch of the path, with the ordinate for a load right of the section, and for one left of it."""

    start: Expr
    stop: Expr
    ahead: Grid
    behind: Grid


@record
class Surface:
    """The moment or the shear at every section of a span, for every place of a unit load."""

    problem: Problem
    span: Span
    cells: tuple[Cell, ...]
    permanent: tuple[Piece, ...]
    """The same effect of the problem's own loads, over the span."""
    is_shear: bool
    """The cells and `permanent` are then dM/dz, which `scale` turns into the shear."""
    ends: tuple[Line | None, Line | None]
    """The lines of the span's end moments."""

    def scale(self, z: Expr) -> Expr:
        if not self.is_shear:
            return S.One
        cosine = tidy(1 / square_root(tidy(self.span.secant_squared(z)), self.problem.samples))
        return rounded(cosine) if cosine.is_number and not cosine.is_Rational else cosine

    @cached_property
    def stations(self) -> list[Expr]:
        """The span's ends, and the sections between at which a formula changes."""
        estimate, span = self.problem.estimate, self.span
        places = {*(cell.start for cell in self.cells), *(piece.start for piece in self.permanent)}
        inner = (at for at in places if estimate(span.start) < estimate(at) < estimate(span.stop))
        return [span.start, *sorted(inner, key=estimate), span.stop]

    def line_at(self, z: Expr) -> Line:
        return Line(self.problem, tuple(self._pieces(z))).merged()

    def _pieces(self, z: Expr) -> Iterator[Piece]:
        estimate, scale = self.problem.estimate, self.scale(z)
        for cell in self.cells:
            cut = min(max(cell.start, z, key=estimate), cell.stop, key=estimate)
            for start, stop, grid in ((cell.start, cut, cell.behind), (cut, cell.stop, cell.ahead)):
                if start != stop:
                    yield Piece(start, stop, trimmed([tidy(scale * count) for count in in_x(grid, z)]))


def in_x(grid: Grid, z: Expr) -> list[Expr]:
    return [add_up(n * z**i for i, n in enumerate(column)) for column in zip(*grid, strict=True)]


def surface_of(
    problem: Problem,
    path: Path,
    span: Span,
    moments: Mapping[Expr, Line | None],
    permanent: Sequence[Piece],
    is_shear: bool,
) -> Surface:
    """`moments` has the lines at the span's two ends and, in an arch, at one place between. None is zero."""
    start, stop, length = span.start, span.stop, span.length
    inner = next((at for at in moments if at not in (start, stop)), None)
    breaks = {S.Zero, path.length, *moments, *(at for line in moments.values() if line for at in line.breaks)}
    cells = []
    for low, high in pairwise(sorted(breaks, key=problem.estimate)):
        counts = {at: _counts(line, low) for at, line in moments.items()}
        is_within = problem.estimate(start) <= problem.estimate(low) < problem.estimate(stop)
        ahead = [((stop / length, -1 / length), counts[start]), ((-start / length, 1 / length), counts[stop])]
        passed: _Terms = []
        if is_within:
            ahead.append(((-start / length, 1 / length), (stop, S.NegativeOne)))
            passed = [((S.One,), (S.Zero, S.One)), ((S.Zero, S.NegativeOne), (S.One,))]
        terms: _Terms = [*ahead]
        if inner is not None:
            # The thrust takes from the beam's moment whatever the arch lacks of it at the inner place.
            as_beam = _grid(terms + passed if problem.estimate(low) < problem.estimate(inner) else terms)
            height = Piece(start, stop, span.height).at(inner)
            bow = [count / height for count in span.height]
            terms += [(bow, counts[inner]), ([-count for count in bow], in_x(as_beam, inner))]
        grids = (_grid(terms), _grid(terms + passed))
        cells.append(Cell(low, high, *(map(_slope, grids) if is_shear else grids)))
    pieces = tuple(piece.slope() if is_shear else piece for piece in permanent)
    return Surface(problem, span, tuple(cells), pieces, is_shear, (moments[start], moments[stop]))


_Terms = list[tuple[Sequence[Expr], Sequence[Expr]]]
"""Products of a polynomial in z and one in x."""


def _counts(line: Line | None, x: Expr) -> tuple[Expr, ...]:
    piece = line.piece_at(x) if line else None
    return piece.coefficients if piece else ()


def _grid(terms: _Terms) -> Grid:
    rows, columns = (max(2, *(len(term[axis]) for term in terms)) for axis in (0, 1))
    return tuple(
        tuple(add_up(z[i] * x[j] for z, x in terms if i < len(z) and j < len(x)) for j in range(columns))
        for i in range(rows)
    )


def _slope(grid: Grid) -> Grid:
    return tuple(tuple(tidy(i * count) for count in row) for i, row in enumerate(grid) if i)
