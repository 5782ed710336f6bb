"""Finds the cuts that part a truss in two."""

from collections.abc import Iterable, Iterator

from handcalc.model import End, Problem
from handcalc.steps.trusses.truss import Body, Truss

_MOST_BARS_CUT = 4


def parts_cut_off(truss: Truss, bars: Iterable[End]) -> list[Body]:
    """Both sides of each cut through any of these bars, except a cut round one joint."""
    problem, sides = truss.problem, dict[frozenset[str], None]()
    for bar in bars:
        for side in _sides(problem, bar, frozenset([bar, bar.other]), set()):
            sides |= dict.fromkeys([side, frozenset(problem.joints) - side])
    bodies = (Body(truss, side) for side in sides if 1 < len(side) < len(problem.joints) - 1)
    return [body for body in bodies if _is_one_piece(problem, body)]


def _sides(
    problem: Problem, bar: End, cut: frozenset[End], tried: set[frozenset[End]]
) -> Iterator[frozenset[str]]:
    """While a path still joins the bar's ends, the cut must cross one of that path's bars too."""
    tried.add(cut)
    reached = _reached(problem, bar.near, cut, bar.far)
    if bar.far not in reached:
        yield frozenset(reached)
    elif len(cut) < 2 * _MOST_BARS_CUT:
        joint = bar.far
        while step := reached[joint]:
            if (wider := cut | {step, step.other}) not in tried:
                yield from _sides(problem, bar, wider, tried)
            joint = step.near


def _reached(problem: Problem, start: str, cut: frozenset[End], goal: str = "") -> dict[str, End | None]:
    """Each joint, with the bar by which the shortest path comes to it."""
    reached: dict[str, End | None] = {start: None}
    waiting = [start]
    for joint in waiting:
        if goal in reached:
            break
        for end in problem.ends_at(joint):
            if end.far not in reached and end not in cut:
                reached[end.far] = end
                waiting.append(end.far)
    return reached


def _is_one_piece(problem: Problem, body: Body) -> bool:
    return len(_reached(problem, min(body.joints), frozenset(body.cut))) == len(body.joints)
