"""The critical sections of a frame, at which a plastic hinge may form."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from handcalc.algebra import Expr, S, add_up, symbol, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.mechanics.statics.curves import Piece, pieces_of
from handcalc.mechanics.statics.forces import couples_of, handedness, magnitude
from handcalc.mechanics.statics.macaulay import Macaulay, sagging_terms
from handcalc.model import End, Member, Problem
from handcalc.model.loads import MemberLoad

MP = symbol("Mp")


@record
class Section:
    """Its moment and its hinge's rotation are positive in sagging."""

    member: Member
    at: Expr
    """From the member's start. For one that roams, the middle of its stretch."""
    end: End | None = None
    passed: Expr = S.Zero
    """Within a member, the loads that start up to here lie before it."""
    stretch: tuple[Expr, Expr] | None = None
    """Under a distributed load, it roams between these."""


def capacity(member: Member) -> Expr:
    return MP if member.plastic_moment is None else member.plastic_moment


class Frame:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.ends: dict[End, Section] = {}
        self.follows: dict[str, End] = {}
        """The joints that turn with one member, the strongest there."""
        self.turning: list[str] = []
        """Those that can turn by themselves."""
        self._require_comparable()
        for joint in problem.joints:
            self._add_joint(joint)
        self.inner = [section for member in problem.members for section in self._within(member)]

    def _require_comparable(self) -> None:
        problem = self.problem
        numbered = [member for member in problem.members if capacity(member).is_number]
        for member in problem.members if numbered else ():
            if capacity(member).has(MP):
                own, other = problem.label(member.key), problem.label(numbered[0].key)
                cause = f"The Mp of {other} is a number, but that of {own} has no value."
                raise HandcalcError(
                    cause, "Give Mp at the top of the file, or on every member.", member.place
                )

    def _add_joint(self, joint: str) -> None:
        problem = self.problem
        ends = [end for end in problem.ends_at(joint) if end not in problem.hinges]
        if ends and not problem.support(joint).holds_rotation:
            if len(ends) > 2 or couples_of(problem.loads_at(joint)):
                self.turning.append(joint)
            else:
                self.follows[joint] = max(ends, key=self._strength)
                ends.remove(self.follows[joint])
        for end in ends:
            member = problem.member(end)
            self.ends[end] = Section(member, S.Zero if end == member.key else member.length, end)

    def _strength(self, end: End) -> tuple[float, bool]:
        """Of two that are as strong, the hinge is put in the beam."""
        return self.problem.estimate(capacity(self.problem.member(end))), self.problem.chord(end).x == 0

    def _within(self, member: Member) -> Iterator[Section]:
        problem = self.problem
        terms = sagging_terms(problem, member, problem.loads_on(member))
        couples, forces = ({term.position for term in terms if term.power == n} for n in (0, 1))
        for piece in self.free_pieces[member]:
            start, stop = piece.start, piece.stop
            if start in couples or (start in forces and start != 0):
                yield Section(member, start, passed=start)
            if len(piece.coefficients) > 2:
                # Cut where the load changes sign, so that each stretch has one peak at most.
                turns = [zero.position for zero in piece.slope().slope().zeros(problem) if zero.position]
                for low, high in pairwise([start, *turns, stop]):
                    yield Section(member, tidy((low + high) / 2), passed=start, stretch=(low, high))
            if stop in couples:
                yield Section(member, stop, passed=start)

    @cached_property
    def free_pieces(self) -> dict[Member, list[Piece]]:
        """Each member's moment as a simple span."""
        problem = self.problem
        return {m: pieces_of(problem, m, self._free_terms(m, problem.loads_on(m))) for m in problem.members}

    def _free_terms(self, member: Member, loads: Sequence[MemberLoad]) -> list[Macaulay]:
        terms, length = sagging_terms(self.problem, member, loads), member.length
        about_far_end = add_up(size * (length - at) ** power for size, at, power in terms)
        return [Macaulay(tidy(-about_far_end / length), S.Zero, 1), *terms]

    def free_moment(self, section: Section, at: Expr, loads: Sequence[MemberLoad]) -> Expr:
        estimate, terms = self.problem.estimate, self._free_terms(section.member, loads)
        before = (term for term in terms if estimate(term.position) <= estimate(section.passed))
        return add_up(size * (at - start) ** power for size, start, power in before)

    def sagging(self, end: End) -> int:
        """The sagging moment that an anticlockwise end moment of 1 causes."""
        member = self.problem.member(end)
        return handedness(self.problem, member) * (-1 if end == member.key else 1)

    def per_plan(self, section: Section) -> Expr:
        """The length of its member for each unit of x, which on a slope is measured in plan."""
        run = magnitude(self.problem, self.problem.chord(section.member.key).x)
        return S.One if run == 0 else tidy(section.member.length / run)

    def is_tip(self, joint: str) -> bool:
        return len(self.problem.ends_at(joint)) == 1 and joint not in self.problem.supports

    def order(self, section: Section) -> tuple[int, float, bool, float]:
        estimate, is_last = self.problem.estimate, section.end == section.member.key.other
        passed = estimate(section.passed) if section.end is None else -1
        return self.problem.members.index(section.member), estimate(section.at), is_last, passed
