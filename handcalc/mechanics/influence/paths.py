"""The path that a moving load takes when none is named."""

from collections.abc import Sequence

from handcalc.model import End, Problem
from handcalc.model.runs import Run, level_run

_LEG_SLOPE = 1 - 1e-9
"""A member that stands on a support at 45° or more is a frame's leg."""


def usual_run(problem: Problem) -> Run:
    """The beam or arch, a truss's bottom chord, or a frame's top beam, if there is one."""
    if run := level_run(problem):
        return run
    rightward = [end for m in problem.members for end in m.ends if problem.estimate(problem.chord(end).x) > 0]
    if bending := [end for end in rightward if not problem.member(end).bar]:
        return _top_beam(problem, bending)
    return _bottom_chord(problem, rightward) if rightward and problem.is_truss else ()


def _height(problem: Problem, end: End) -> float:
    return sum(problem.estimate(problem.position(joint).y) for joint in end)


def _slope(problem: Problem, end: End) -> float:
    x, y = problem.chord(end).estimate(problem.samples)
    return y / x


def _outline(problem: Problem, first: End, ends: Sequence[End], upward: int) -> Run:
    """Carried on both ways from one member, by the uppermost or the lowest member at each joint."""
    run = [first]
    while onward := [end for end in ends if end.near == run[-1].far]:
        run.append(max(onward, key=lambda end: upward * _slope(problem, end)))
    while back := [end for end in ends if end.far == run[0].near]:
        run.insert(0, min(back, key=lambda end: upward * _slope(problem, end)))
    return tuple(run)


def _top_beam(problem: Problem, ends: Sequence[End]) -> Run:
    run = _outline(problem, max(ends, key=lambda end: _height(problem, end)), ends, 1)

    def is_leg(end: End, foot: str, rising: int) -> bool:
        is_steep = rising * _slope(problem, end) >= _LEG_SLOPE
        return is_steep and foot in problem.supports and problem.member(end).rise is None

    first, last = is_leg(run[0], run[0].near, 1), is_leg(run[-1], run[-1].far, -1)
    return run[first : len(run) - last] or run


def _bottom_chord(problem: Problem, ends: Sequence[End]) -> Run:
    run = _outline(problem, min(ends, key=lambda end: _height(problem, end)), ends, -1)
    level = [end for end in run if problem.chord(end).y == 0]
    # Past a level chord that reaches every support, the outline climbs end posts, which carry no deck.
    chord = _outline(problem, level[0], level, -1) if level else ()
    return chord if problem.supports.keys() <= {joint for end in chord for joint in end} else run
