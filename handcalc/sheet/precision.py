"""Keeps a solution true on a calculator: it takes another figure if cancellation would spoil a line."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from operator import mul

from handcalc.algebra import NOISE, Expr, S, Samples, estimate, rounded
from handcalc.trace.blocks import Block, Matrix, MatrixEquation, MatrixPart, lines_of
from handcalc.trace.editing import matrix_sides
from handcalc.trace.evaluation import keyed_in, size_of_terms, unrounded
from handcalc.trace.formula import Formula, Integral, Number, Sum, Symbol
from handcalc.trace.placement import Detail
from handcalc.trace.rounding import Figures
from handcalc.trace.steps import Trace

_GREATEST_MISS = 0.005
_MOST_FIGURES = 9
_CANCELLED = 1e-7
"""A sum that is less than this share of its terms is meant to be zero."""
_LONG = 10**40

KeyIn = Callable[[Formula], float]


def settle_figures(figures: Figures, trace: Trace, detail: Detail, samples: Samples) -> None:
    """Adds figures until every line that is printed can be keyed in."""
    level = max(detail, Detail.NORMAL)
    steps = (step for step in trace.steps if step.detail <= level)
    blocks = (block for step in steps for block in step.blocks if block.placement.detail <= level)
    settle_for(figures, blocks, samples)


def settle_for(figures: Figures, blocks: Iterable[Block], samples: Samples) -> None:
    for keyed, wanted in (each for block in blocks for each in _sums(block, samples)):
        settle_until(figures, keyed, wanted)


def settle_until(figures: Figures, keyed: Callable[[], list[float]], wanted: list[float]) -> None:
    """Adds figures until what is `keyed` in from the printed digits comes to what is `wanted`."""
    usual = figures.count
    while _misses(keyed(), wanted) and figures.count <= _MOST_FIGURES:
        figures.count += 1
    if figures.count > _MOST_FIGURES:  # its digits were chosen by the reader, or by a table
        figures.count = usual


def _misses(keyed: list[float], wanted: list[float]) -> bool:
    zero = _CANCELLED * max(map(abs, wanted), default=0)
    pairs = zip(keyed, wanted, strict=True)
    return any(abs(ours - exact) > _GREATEST_MISS * abs(exact) for ours, exact in pairs if abs(exact) > zero)


def _sums(block: Block, samples: Samples) -> Iterator[tuple[Callable[[], list[float]], list[float]]]:
    """Each side in which terms may cancel: how to key it in, and what it should come to."""
    exactly, printed = partial(unrounded, samples=samples), partial(keyed_in, samples=samples)
    for parts in matrix_sides(block) if isinstance(block, MatrixEquation) else ():
        if sum(isinstance(part, Matrix) for part in parts) > 1:
            yield partial(_entries, parts, printed), _entries(parts, exactly)
    for side in (side for line in lines_of(block) for side in line.sides if _is_arithmetic(side, samples)):
        wanted = exactly(side)
        if abs(wanted) > _CANCELLED * size_of_terms(side, samples):
            yield partial(_one, side, printed), [wanted]


def _is_arithmetic(side: Formula, samples: Samples) -> bool:
    """It has a sum of numbers, and no name but those of the problem."""
    parts = list(side.walk())
    if not any(isinstance(part, Sum) for part in parts) or not any(isinstance(p, Number) for p in parts):
        return False
    known = {*map(str, samples), "EI", "EA", *(p.variable.name for p in parts if isinstance(p, Integral))}
    return all(part.name in known for part in parts if isinstance(part, Symbol))


def _one(side: Formula, key_in: KeyIn) -> list[float]:
    return [key_in(side)]


def _entries(parts: Sequence[MatrixPart], key_in: KeyIn) -> list[float]:
    """The entries of a sum of products."""
    terms: list[tuple[float, list[list[float]]]] = [(1.0, [])]
    for part in parts:
        scale, rows = terms[-1]
        if isinstance(part, str):
            terms.append((-1.0 if part == "−" else 1.0, []))
        elif isinstance(part, Formula):
            terms[-1] = scale * key_in(part), rows
        else:
            own = [[key_in(entry) for entry in row] for row in part.rows]
            columns = list(zip(*own, strict=True))
            terms[-1] = scale, [[sum(map(mul, row, column)) for column in columns] for row in rows] or own
    flat = ([scale * entry for row in rows for entry in row] for scale, rows in terms if rows)
    return [sum(entries) for entries in zip(*flat, strict=True)]


def without_dust(value: Expr, scale: float, samples: Samples) -> Expr:
    """Where lengths were rounded: zero for what should have cancelled, and no digits that mean nothing."""
    if abs(estimate(value, samples)) <= NOISE * scale:
        return S.Zero
    count, rest = value.as_coeff_Mul()
    return rounded(count) * rest if count.q > _LONG and not rest.is_Add else value
