"""Points out data so far from the usual that a unit has probably been left off."""

from collections.abc import Iterator

from handcalc.algebra import Expr
from handcalc.model import End, Problem
from handcalc.trace.text import listed_names

_MOST_MOVEMENT = 1 / 50
"""Of the longest member."""
_MOST_ROTATION = 0.1
_MOST_EXPANSION = 1e-3
_MOST_LENGTH_RATIO = 200


def unusual_sizes(problem: Problem) -> Iterator[str]:
    """A warning and not a refusal, since textbooks do set a unit settlement."""
    if found := dict.fromkeys(_unusual(problem)):
        units = f"A length with no unit is read in {problem.units.length}, and a rotation in radians."
        yield f"Check the data: {listed_names(found)}. {units}"


def _exceeds(size: Expr, limit: Expr | float) -> bool:
    ratio = size / limit
    return not ratio.free_symbols and bool(abs(ratio) > 1)


def _unusual(problem: Problem) -> Iterator[str]:
    members = sorted(problem.members, key=lambda member: problem.estimate(member.length))
    shortest, longest = members[0], members[-1]
    if _exceeds(longest.length, shortest.length * _MOST_LENGTH_RATIO):
        long, short = problem.label(longest.key), problem.label(shortest.key)
        yield f"{long} is over {_MOST_LENGTH_RATIO} times as long as {short}"
    movement = longest.length * _MOST_MOVEMENT
    for site, terms in ((load.site, load.terms) for load in problem.loads):
        name = problem.label(site) if isinstance(site, End) else site
        if any(_exceeds(shift, movement) for shift in terms.shifts):
            yield f"the settlement of {name} is very large for this structure"
        if any(_exceeds(angle, _MOST_ROTATION) for angle in terms.rotations):
            yield f"the rotation of {name} is very large"
        if any(_exceeds(excess, movement) for excess in terms.excesses):
            yield f"the misfit of {name} is very large for this structure"
        for _, _, alpha, depth in terms.warmings:
            if isinstance(site, End) and depth is not None and _exceeds(depth, problem.member(site).length):
                yield f"{name} is deeper than it is long"
            if _exceeds(alpha, _MOST_EXPANSION):
                yield "the coefficient of expansion is far above that of any building material"
