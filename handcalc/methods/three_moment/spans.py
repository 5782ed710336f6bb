"""A continuous beam as a row of spans, or the reason why it is not one."""

from itertools import pairwise

from handcalc.algebra import Expr, tidy
from handcalc.basics.errors import Unsuited
from handcalc.basics.records import record
from handcalc.model import UP, End, Problem
from handcalc.model.problem import once_per_problem
from handcalc.steps.opening.refusals import require_axially_rigid

_METHOD = "the three-moment equation"


@record
class Span:
    """From one support to the next."""

    joints: tuple[str, ...]
    """From the left. Those between the first and the last have no support."""
    length: Expr
    rigidity: Expr

    @property
    def key(self) -> End:
        return End(self.joints[0], self.joints[-1])

    @property
    def pieces(self) -> list[End]:
        """The left end of each of its members."""
        return [End(*pair) for pair in pairwise(self.joints)]


def offset(problem: Problem, span: Span, joint: str) -> Expr:
    """From the span's left end."""
    return tidy(problem.position(joint).x - problem.position(span.joints[0]).x)


@once_per_problem
def spans_of(problem: Problem) -> tuple[Span, ...]:
    """From the left, without the overhangs."""
    joints = sorted(problem.joints, key=lambda joint: problem.estimate(problem.position(joint).x))
    in_a_row = {frozenset(pair) for pair in pairwise(joints)} == {frozenset(m.key) for m in problem.members}
    if not (problem.is_beam and in_a_row):
        raise Unsuited(f"This is not one straight, level beam, which {_METHOD} needs.", place=problem.place)
    _require_plain_members(problem)
    _require_plain_supports(problem)
    supported = [index for index, joint in enumerate(joints) if joint in problem.supports]
    spans = tuple(_span(problem, tuple(joints[first : last + 1])) for first, last in pairwise(supported))
    if not spans or not (spans[1:] or any(each.holds_rotation for each in problem.supports.values())):
        cause = f"Statics gives the moments over this beam's supports, so {_METHOD} has nothing to find."
        raise Unsuited(cause, place=problem.place)
    return spans


def _require_plain_members(problem: Problem) -> None:
    require_axially_rigid(problem, _METHOD)
    for member in problem.members:
        if hinged := [end.near for end in member.ends if end in problem.hinges]:
            cause = f"There is a hinge at {hinged[0]}, but {_METHOD} takes a beam that has none."
            raise Unsuited(cause, place=member.place)
        if not member.prismatic:
            cause = (
                f"Member {problem.label(member.key)} is not a plain beam, but {_METHOD} takes members "
                "of one section that only bend, and are rigidly joined."
            )
            raise Unsuited(cause, place=member.place)


def _require_plain_supports(problem: Problem) -> None:
    for joint, support in problem.supports.items():
        if UP not in support.holds or any(spring != 0 for spring in (support.kx, support.ky, support.kr)):
            cause = (
                f"The support at {joint} is not a pin, a level roller or a fixed end, "
                f"but {_METHOD} takes only those."
            )
            raise Unsuited(cause, place=support.place)


def _span(problem: Problem, joints: tuple[str, ...]) -> Span:
    members = [problem.member(End(*pair)) for pair in pairwise(joints)]
    for before, after, joint in zip(members, members[1:], joints[1:], strict=False):
        if before.flexural_rigidity != after.flexural_rigidity:
            cause = (
                f"The rigidity changes at {joint}, between supports, but {_METHOD} takes one for each span."
            )
            raise Unsuited(cause, place=after.place)
    return Span(joints, tidy(sum(member.length for member in members)), members[0].flexural_rigidity)
