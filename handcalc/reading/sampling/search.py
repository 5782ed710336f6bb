"""Looks for samples that satisfy some inequalities, by small seeded steps from the present ones."""

import math
from collections.abc import Callable, Collection, Sequence
from random import Random

from handcalc.algebra import Expr, Rational, Samples, Symbol, estimate

Order = tuple[Expr, Expr]
"""(smaller, larger)"""

ROOM = 0.15
"""The gap, as a share of their sum, at which two values look clearly different in a drawing."""

_STEPS = 600


def size_of(value: Expr, samples: Samples) -> float:
    """Not a number where the samples happen to make a denominator zero."""
    try:
        return estimate(value, samples)
    except (TypeError, ArithmeticError):
        return math.nan


def gap(order: Order, samples: Samples) -> float:
    smaller, larger = (size_of(value, samples) for value in order)
    share = (larger - smaller) / ((abs(larger) + abs(smaller)) or 1)
    return share if math.isfinite(share) else -1


def round_sample(size: float, taken: Collection[Expr], figures: int = 2) -> Expr:
    """A short number near the size that no other symbol has."""
    size = min(max(size, 1e-30), 1e30)
    while (sample := Rational(f"{size:.{figures - 1}e}")) in taken:
        size *= 1.25
    return sample


def search(
    samples: Samples, movable: Sequence[Symbol], orders: Collection[Order], clashes: Callable[[Samples], bool]
) -> dict[Symbol, Expr] | None:
    random = Random(0)
    best, least = dict(samples), _cost(samples, orders) + clashes(samples)
    for _ in range(_STEPS):
        if least == 0:
            break
        trial = dict(best)
        for name in random.sample(movable, min(len(movable), random.choice((1, 1, 2)))):
            step = math.exp(random.gauss(0, random.choice((0.03, 0.3, 0.3, 1.5))))
            trial[name] = round_sample(float(best[name]) * step, trial.values(), random.choice((1, 2, 2, 3)))
        cost = _cost(trial, orders)
        if cost < least and (cost := cost + clashes(trial)) < least:
            best, least = trial, cost
    return best if all(gap(order, best) > 1e-12 for order in orders) and not clashes(best) else None


def _cost(samples: Samples, orders: Collection[Order]) -> float:
    gaps = [gap(order, samples) for order in orders]
    return sum(max(ROOM - each, 0) ** 2 + (0.1 - each) * (each <= 1e-12) for each in gaps)
