"""Members that follow one another, and the location of a point among them."""

from itertools import pairwise

from handcalc.algebra import Expr, S, square_root, tidy
from handcalc.model.places import Location, Point, Side
from handcalc.model.problem import Problem, once_per_problem
from handcalc.model.structure import End

Run = tuple[End, ...]
"""Each member by the end at which the run enters it."""


@once_per_problem
def level_run(problem: Problem) -> Run:
    """A whole beam or arch from left to right. Any other structure has none."""
    members = [member for member in problem.members if not member.bar]
    if not (problem.is_beam or all(member.rise is not None for member in members)):
        return ()
    rightward = (m.ends[problem.estimate(problem.chord(m.key).x) < 0] for m in members)
    run = sorted(rightward, key=lambda end: problem.estimate(problem.position(end.near).x))
    return tuple(run) if all(left.far == right.near for left, right in pairwise(run)) else ()


def run_between(problem: Problem, first: str, last: str) -> Run:
    """One member, the pieces of an arch, or members in a straight line. Nothing, if none joins the two."""
    whole = End(first, last)
    for arch in problem.whole_arches:
        if whole in (arch.key, arch.key.other):
            return arch.pieces if whole == arch.key else tuple(end.other for end in reversed(arch.pieces))
    if whole in problem.ends_at(first):
        return (whole,)
    chord, joint, run = problem.position(last) - problem.position(first), first, []
    while joint != last:
        straight = (end for end in problem.ends_at(joint) if problem.member(end).rise is None)
        in_line = (end for end in straight if problem.chord(end).cross(chord) == 0)
        onward = next((end for end in in_line if problem.estimate(problem.chord(end).dot(chord)) > 0), None)
        if onward is None:
            return ()
        run.append(onward)
        joint = onward.far
    return tuple(run)


def lengths_along(problem: Problem, run: Run) -> list[Expr]:
    """What each member adds to a distance along the run. For an arch, that is along the whole one's chord."""
    if len(run) == 1 or not problem.whole_arch(problem.member(run[0]).key):
        return [problem.member(end).length for end in run]
    chord = problem.position(run[-1].far) - problem.position(run[0].near)
    length = square_root(chord.dot(chord), problem.samples)
    return [tidy(problem.chord(end).x * length / chord.x) for end in run]


def _side(problem: Problem, end: End, distance: Expr, *, onward: bool) -> Side:
    member = problem.member(end)
    if end == member.key:
        return Side(end, distance, onward)
    return Side(member.key, tidy(member.length - distance), not onward)


def located(problem: Problem, end: End, distance: Expr, run: Run = (), *, rounded: bool = False) -> Location:
    """The point so far from this end of a member, which may be one of a run."""
    member, level = problem.member(end), level_run(problem)
    measured = _measured(problem, _side(problem, end, distance, onward=True))
    if end.other in level:
        end, distance = end.other, tidy(member.length - distance)
    run = level if end in level else run or (end,)
    index = run.index(end)
    is_last = tidy(distance - member.length) == 0
    if is_last and run[index + 1 :]:
        index, end, distance, is_last = index + 1, run[index + 1], S.Zero, False
    beyond = _side(problem, end, distance, onward=not is_last)
    before = None
    if distance != 0 and not is_last:
        before = _side(problem, end, distance, onward=False)
    elif distance == 0 and index:
        before = _side(problem, run[index - 1].other, S.Zero, onward=True)
    joint = end.far if is_last else end.near if distance == 0 else ""
    return Location(Point(beyond.member, beyond.at, joint, rounded), beyond, before, measured)


def _measured(problem: Problem, side: Side) -> tuple[End, Expr]:
    """A hinged arch is measured as it was written, since the chords of its pieces are on no figure."""
    arch = problem.whole_arch(side.member)
    if arch is None:
        return side.member, side.at
    lengths, index = lengths_along(problem, arch.pieces), arch.pieces.index(side.member)
    return arch.key, tidy(
        sum(lengths[:index]) + lengths[index] * side.at / problem.member(side.member).length
    )


def at_joint(problem: Problem, joint: str) -> Location:
    level = level_run(problem)
    for end in level:
        if joint == end.near:
            return located(problem, end, S.Zero)
    if level and joint == level[-1].far:
        return located(problem, level[-1].other, S.Zero)
    bent = [end for end in problem.ends_at(joint) if not problem.member(end).bar]
    if len(bent) == 2:  # a hinge between two members lies on the way from the one that ends there
        bent.sort(key=lambda end: end != problem.member(end).key)
    else:
        bent.sort(key=lambda end: end in problem.hinges)
    own, *others = bent or problem.ends_at(joint)[:1]
    apart = [end for end in others if not problem.hinges.isdisjoint((own, end))]
    beyond, *before = (_side(problem, end, S.Zero, onward=True) for end in (own, *apart[:1]))
    return Location(Point(beyond.member, beyond.at, joint), beyond, next(iter(before), None), None)
