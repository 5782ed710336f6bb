"""What every kind of load must say. A kind that leaves an abstract piece out cannot be built.

A `direction` is a unit vector, and a negative size reverses it. Moments and rotations are anticlockwise.
`member` is the member's own key, and positions run from its start, whichever way the file named it.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import field, replace
from functools import cached_property
from typing import Any, ClassVar, Self

from handcalc.algebra import Expr, same, tidy
from handcalc.basics.errors import NOWHERE, Place
from handcalc.basics.records import record
from handcalc.model.loads.fixed_ends import Entry, Span, by_integral
from handcalc.model.loads.terms import Profile, Terms
from handcalc.model.loads.wording import Wording
from handcalc.model.structure import End
from handcalc.model.vector import Vector
from handcalc.trace.formula import Bracket, product
from handcalc.trace.text import Text, text


@record
class Load(ABC):
    place: Place = field(default=NOWHERE, compare=False, kw_only=True)

    size_fields: ClassVar[tuple[str, ...]] = ()
    """The fields that double when the load does. Each holds a value or a tuple of values."""

    @property
    @abstractmethod
    def noun(self) -> str:
        """What a message calls it."""

    @property
    @abstractmethod
    def site(self) -> str | End:
        """The joint or the member that it acts on."""

    @property
    @abstractmethod
    def terms(self) -> Terms:
        """What it does, from which its statics, its kinematics and its drawing follow."""

    @abstractmethod
    def words(self, say: Wording) -> Text:
        """Its sentence in the statement of the problem."""

    @property
    def sizes(self) -> tuple[Expr, ...]:
        fields = (getattr(self, name) for name in self.size_fields)
        return tuple(size for own in fields for size in (own if isinstance(own, tuple) else (own,)))

    def resized(self, sizes: Iterable[Expr]) -> Self:
        """The same load with other `sizes`."""
        rest = iter(sizes)
        changes: dict[str, Any] = {}
        for name in self.size_fields:
            own = getattr(self, name)
            changes[name] = tuple(next(rest) for _ in own) if isinstance(own, tuple) else next(rest)
        return replace(self, **changes)

    def halved(self) -> Self:
        """What falls to each half of a symmetric structure, if it acts on the axis."""
        if self.terms.is_imposed:
            return self
        assert self.size_fields, "a force or a couple must say which fields are its sizes"
        return self.resized(tidy(size / 2) for size in self.sizes)


@record
class JointLoad(Load):
    joint: str
    root: End | None = field(default=None, kw_only=True)
    """Of the overhang that it stands for, if that has been cut off."""

    @property
    def site(self) -> str:
        return self.joint


@record
class MemberLoad(Load):
    member: End

    @property
    def site(self) -> End:
        return self.member

    @abstractmethod
    def mirrored(self, length: Expr) -> Self:
        """Its positions and faces as someone finds them who walks from the member's other end."""

    def cut_at(self, position: Expr, length: Expr) -> Self:
        """The part before a section that passes through it."""
        assert not self.terms.profiles, "a distributed load must say how it is cut"
        return self

    @abstractmethod
    def fixed_end_moments(self, span: Span) -> Entry:
        """Its entry in the textbook's table. Only a load that bends its member is asked."""

    def joined_with(self, other: "MemberLoad", length: Expr) -> "MemberLoad | None":
        """One load that the table lists for the two together, if there is one."""
        return None


@record
class ConcentratedLoad(MemberLoad):
    at: Expr

    def mirrored(self, length: Expr) -> Self:
        return replace(self, at=tidy(length - self.at))

    def where(self, say: Wording) -> Text:
        [at], origin = say.measured(self.member, self.at)
        return text(f" on {say.label(self.member)}, ", say.length(at), origin)


@record
class DistributedLoad(MemberLoad):
    """It is per unit of member length, or if `projected` per unit of length square to the load."""

    direction: Vector
    start: Expr
    stop: Expr
    projected: bool

    noun = "distributed load"

    @property
    @abstractmethod
    def profile(self) -> Profile: ...

    @cached_property
    def terms(self) -> Terms:
        return Terms(self.direction, profiles=(self.profile,), projected=self.projected)

    def covers(self, length: Expr) -> bool:
        return same(self.stop - self.start, length)

    def where(self, say: Wording, whole: str) -> Text:
        """`whole` is the words for all of the member."""
        per = ", per unit of projected length" if self.projected else ""
        if self.covers(say.problem.member(self.member).length):
            return text(whole, per)
        ends, origin = say.measured(self.member, self.start, self.stop)
        start, stop = map(say.length, ends)
        between = text(f" on {say.label(self.member)}, between ", start, " and ", stop)
        return text(between, origin, per)

    def fixed_end_moments(self, span: Span) -> Entry:
        """An integral, for a profile that the table does not list."""
        profile, x = self.profile, span.variable
        zero = span.numbers.datum(profile.zero)
        own_x = x - zero if profile.heading > 0 else zero - x
        intensity = profile.written(span.numbers, x if own_x == x else Bracket(own_x))
        sign, share = span.square_share(self.direction, self.projected)
        case = "a load that follows a curve"
        return by_integral(span, sign, case, product([share, intensity]), self.start, self.stop)
