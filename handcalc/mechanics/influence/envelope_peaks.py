"""Makes exact what the search found: the total as a polynomial in the section, and its peak or its zero."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction

from handcalc.algebra import Expr, Poly, Rational, S, Symbol, add_up, rounded, tidy
from handcalc.basics.records import record
from handcalc.mechanics.influence.envelope_search import (
    LEFT_END,
    RIGHT_END,
    SECTION,
    Mark,
    Search,
    Stand,
    Trial,
)
from handcalc.mechanics.influence.envelope_spans import Grid, Surface
from handcalc.mechanics.statics.curves import trimmed
from handcalc.model import Problem
from handcalc.model.moving import MovingLoad

_Z = Symbol("section z")
_NEAR = 100
"""In hairs. A peak so near to a corner of the envelope is that corner."""


@record
class Axle:
    force: Expr
    x: Expr
    ordinate: Expr | None
    """None if it is off the path."""


@record
class Cover:
    start: Expr
    stop: Expr
    area: Expr


@record
class Placed:
    load: MovingLoad
    at: Expr | None
    """Of the first-listed axle, or the left end of a udl of given length."""
    is_reversed: bool
    axles: tuple[Axle, ...]
    covers: tuple[Cover, ...]
    riding: int | None
    """The axle, or the end of a udl, that stays at the section as that moves."""

    @property
    def size(self) -> Expr:
        forces = (axle.force * axle.ordinate for axle in self.axles if axle.ordinate is not None)
        return add_up([*forces, *(self.load.udl * cover.area for cover in self.covers)])


@record
class Peak:
    surface: Surface
    section: Expr
    is_before: bool
    """It is just left of `section`, where that matters."""
    placed: tuple[Placed, ...]
    permanent: Expr
    total: tuple[Expr, ...] | None
    """The polynomial in z, before `Surface.scale`, that gave the section. A corner has none."""
    is_rounded: bool

    @property
    def size(self) -> Expr:
        return add_up([self.permanent, *(each.size for each in self.placed)])


def exact_peak(search: Search, trial: Trial, *, is_zero: bool = False) -> Peak | None:
    """None if the place is a root that depends on the symbols' values."""
    surface, problem = search.surface, search.surface.problem
    corner = next((at for at, x in _corners(search, trial) if abs(x - trial.z) < _NEAR * search.hair), None)
    z = _Z if corner is None else corner
    guesses: dict[Expr, float] = {_Z: trial.z} if corner is None else {}

    def place(mark: Mark) -> Expr:
        if isinstance(mark, float):
            guesses[root := Symbol(f"root {mark!r}")] = mark
            return root
        return z if isinstance(mark, str) else mark

    piece = next((p for p in reversed(surface.permanent) if problem.estimate(p.start) <= trial.z), None)
    permanent = sum((n * z**i for i, n in enumerate(piece.coefficients if piece else ())), S.Zero)
    placings = [_placed(stand, z, place) for stand in trial.stands]
    found: Mapping[Expr, Expr] = {}
    total, is_rounded = None, False
    if guesses:
        names = list(guesses)
        whole = Poly(permanent + sum((term for each in placings for term in _terms(each)), S.Zero), *names)
        equations = [whole.diff(name) for name in names]
        if corner is None and is_zero:
            equations[0] = whole
        elif corner is None and surface.is_shear and surface.span.rise != 0:
            secant = Poly(surface.span.secant_squared(_Z), *names)
            equations[0] = 2 * equations[0] * secant - whole * secant.diff(_Z)
        if (solved := _solved(problem, equations, guesses, surface.span.length)) is None:
            return None
        found, is_rounded = solved
        if corner is None:
            held = whole.as_expr().xreplace({name: found[name] for name in names[1:]})
            total = trimmed([tidy(count) for count in reversed(Poly(held, _Z).all_coeffs())])
    section = tidy(z.xreplace(found))
    scale = surface.scale(section)

    def put(value: Expr, factor: Expr = S.One) -> Expr:
        exact = tidy(factor * value.xreplace(found))
        count, rest = exact.as_coeff_Mul()
        return tidy(rounded(count) * rest) if is_rounded else exact

    placed = tuple(_filled(each, put, scale) for each in placings)
    is_before = corner is not None and trial.z < problem.estimate(corner)
    return Peak(surface, section, is_before, placed, put(permanent, scale), total, is_rounded)


def _corners(search: Search, trial: Trial) -> Iterator[tuple[Expr, float]]:
    """The stations, and the sections at which one axle stands while another is at a break."""
    surface, estimate = search.surface, search.surface.problem.estimate
    yield from zip(surface.stations, search.stations, strict=True)
    breaks = [(at, estimate(at)) for at in (S.Zero, *(cell.stop for cell in surface.cells))]
    for stand in trial.stands:
        offsets = [(offset, estimate(offset)) for offset in _offsets(stand)]
        if stand.anchor is None or isinstance(stand.anchor[1], float):
            continue
        for at, x in breaks:
            for first, d in offsets:
                near = (second for second, e in offsets if abs(x + d - e - trial.z) < _NEAR * search.hair)
                yield from ((tidy(at + first - second), trial.z) for second in near)


def _offsets(stand: Stand) -> tuple[Expr, ...]:
    load = stand.load
    return load.offsets(stand.is_reversed) if load.length is None else (S.Zero, load.length)


def _placed(stand: Stand, z: Expr, place: Callable[[Mark], Expr]) -> Placed:
    """In terms of the places that are still unknown."""
    load, offsets, at, riding = stand.load, _offsets(stand), None, None
    if stand.anchor:
        index, mark = stand.anchor
        at, riding = place(mark) - offsets[index], index if mark == SECTION else None
    if load.axles:
        assert at is not None
        each = zip(load.axles, offsets, stand.parts, strict=True)
        axles = (Axle(p, at + d, _ordinate(part.grid, z, at + d) if part else None) for p, d, part in each)
        return Placed(load, at, stand.is_reversed, tuple(axles), (), riding)
    ends: dict[Mark, Expr] = {} if at is None else {LEFT_END: at, RIGHT_END: at + offsets[1]}
    covers = []
    for part in filter(None, stand.parts):
        start, stop = (ends[mark] if mark in ends else place(mark) for mark in part.marks)
        rows = enumerate(part.grid)
        terms = (n * z**i * (stop**j - start**j) / j for i, row in rows for j, n in enumerate(row, 1))
        covers.append(Cover(start, stop, sum(terms, S.Zero)))
    return Placed(load, at, False, (), tuple(covers), riding)


def _ordinate(grid: Grid, z: Expr, x: Expr) -> Expr:
    return sum((n * z**i * x**j for i, row in enumerate(grid) for j, n in enumerate(row)), S.Zero)


def _terms(placed: Placed) -> Iterator[Expr]:
    yield from (axle.force * axle.ordinate for axle in placed.axles if axle.ordinate is not None)
    yield from (placed.load.udl * cover.area for cover in placed.covers)


def _filled(placed: Placed, put: Callable[[Expr, Expr], Expr], scale: Expr) -> Placed:
    axles = tuple(
        Axle(axle.force, put(axle.x, S.One), None if axle.ordinate is None else put(axle.ordinate, scale))
        for axle in placed.axles
    )
    covers: list[Cover] = []
    for cover in placed.covers:
        start, stop, area = put(cover.start, S.One), put(cover.stop, S.One), put(cover.area, scale)
        if covers and covers[-1].stop == start:
            last = covers.pop()
            start, area = last.start, tidy(last.area + area)
        if start != stop:
            covers.append(Cover(start, stop, area))
    at = None if placed.at is None else put(placed.at, S.One)
    return Placed(placed.load, at, placed.is_reversed, axles, tuple(covers), placed.riding)


def _solved(
    problem: Problem, equations: Sequence[Poly], guesses: Mapping[Expr, float], length: Expr
) -> tuple[dict[Expr, Expr], bool] | None:
    """The places at which every equation is zero, and whether they are rounded."""
    names = list(guesses)
    if all(equation.total_degree() == 1 for equation in equations):
        return dict(zip(names, _newton_step(equations, [S.Zero] * len(names)), strict=True)), False
    scale = length if length.free_symbols else S.One
    plain = []
    for equation in equations:
        counts = {powers: count * scale ** sum(powers) for powers, count in equation.terms()}
        lead = next(iter(counts.values())) or S.One
        ratios = {powers: tidy(count / lead) for powers, count in counts.items()}
        if any(ratio.free_symbols for ratio in ratios.values()):
            return None
        plain.append(
            Poly.from_dict({k: n if n.is_Rational else rounded(n, 45) for k, n in ratios.items()}, *names)
        )
    shares = [Rational(f"{guess / problem.estimate(scale):.15g}") for guess in guesses.values()]
    for _ in range(4):
        shares = [rounded(share, 45) for share in _newton_step(plain, shares)]
    simple = [
        Rational(*Fraction(share.p, share.q).limit_denominator(10**9).as_integer_ratio()) for share in shares
    ]
    is_exact = [abs(near - share) < Rational(1, 10**28) for near, share in zip(simple, shares, strict=True)]
    chosen = (
        near if exact else rounded(share) for near, share, exact in zip(simple, shares, is_exact, strict=True)
    )
    return {name: tidy(share * scale) for name, share in zip(names, chosen, strict=True)}, not all(is_exact)


def _newton_step(equations: Sequence[Poly], point: Sequence[Expr]) -> list[Expr]:
    """A place that no equation fixes stays where it is."""
    rows = [[*(each.diff(name)(*point) for name in each.gens), each(*point)] for each in equations]
    pivots: dict[int, int] = {}
    for column in range(len(point)):
        pivot = next((n for n, row in enumerate(rows) if n not in pivots.values() and row[column] != 0), None)
        if pivot is not None:
            pivots[column] = pivot
            lead = [tidy(entry / rows[pivot][column]) for entry in rows[pivot]]
            rows = [[tidy(a - row[column] * b) for a, b in zip(row, lead, strict=True)] for row in rows]
            rows[pivot] = lead
    return [tidy(at - rows[pivots[n]][-1]) if n in pivots else at for n, at in enumerate(point)]
