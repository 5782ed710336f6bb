"""What an influence line is asked of: the effect, and the path that the unit load takes."""

from collections.abc import Mapping
from dataclasses import field, replace
from functools import cached_property
from typing import Literal

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.records import record
from handcalc.model import DOWN, End, Problem
from handcalc.model.loads import JointForce, Load, PointLoad
from handcalc.model.places import Location, Side
from handcalc.model.runs import Run

EffectKind = Literal["reaction", "bar", "moment", "shear"]
Component = Literal["x", "y", "moment"]


@record
class Effect:
    """Signed as `solve` signs it: sagging, the usual shear, tension, and reactions up and to the right.

    A support's moment is in the sheet's sense.
    """

    kind: EffectKind
    joint: str = ""
    component: Component = "y"
    """With `joint`, of a reaction, as in `Results.reactions`."""
    member: End | None = None
    """The key of a bar, or of an arch whose tie is meant."""
    location: Location | None = None
    """Of a moment or a shear. With none, the envelope is meant."""
    is_before: bool = False
    """The section is `location.before`, as just left of a support, and not `location.beyond`."""
    is_sided: bool = False
    """It is at a joint whose other side has another line."""
    label: str = ""
    """The subscript of its name: a joint, a member, or a free letter for a section between joints."""

    @property
    def letter(self) -> str:
        letters = {"bar": "N", "moment": "M", "shear": "V"}
        return letters.get(self.kind) or {"x": "H", "y": "R", "moment": "M"}[self.component]

    @property
    def is_moment(self) -> bool:
        """Its ordinates are then lengths, and otherwise pure numbers."""
        return self.letter == "M"

    @property
    def is_envelope(self) -> bool:
        return self.kind in ("moment", "shear") and self.location is None

    @property
    def section(self) -> Side:
        """Where a moment or a shear is cut."""
        assert self.location
        return self.location.before if self.is_before and self.location.before else self.location.beyond


@record
class Path:
    """x is the distance in plan from the path's left end. A load on a bar passes to the bar's two joints."""

    run: Run
    """From left to right, each member by its left end."""
    xs: tuple[Expr, ...]
    """Of each of `joints`, so `run[i]` reaches from `xs[i]` to `xs[i + 1]`."""

    @property
    def joints(self) -> tuple[str, ...]:
        return (self.run[0].near, *(end.far for end in self.run))

    @property
    def length(self) -> Expr:
        return self.xs[-1]

    @property
    def stretches(self) -> list[tuple[End, Expr, Expr]]:
        """Each member, with the x of its left and right ends."""
        return list(zip(self.run, self.xs, self.xs[1:], strict=False))

    def x_of(self, problem: Problem, member: End, at: Expr) -> Expr | None:
        """Of the point so far from the `member.near` end. None, if it is off the path."""
        length = problem.member(member).length
        for end, start, stop in self.stretches:
            if member in (end, end.other):
                share = at / length if member == end else 1 - at / length
                return tidy(start + share * (stop - start))
        joint = member.near if at == 0 else member.far if tidy(at - length) == 0 else ""
        return dict(zip(self.joints, self.xs, strict=True)).get(joint)

    def point_at(self, problem: Problem, x: Expr) -> tuple[End, Expr]:
        """The key of the member under x, and the distance along it. At a joint, the member to the right."""
        reached = (each for each in self.stretches if problem.estimate(tidy(each[2] - x)) > 0)
        end, start, stop = next(reached, self.stretches[-1])
        member, share = problem.member(end), (x - start) / (stop - start)
        return member.key, tidy(member.length * (share if end == member.key else 1 - share))

    def unit_loads(self, problem: Problem, x: Expr) -> tuple[Load, ...]:
        """A downward unit load at x, as the loads of an ordinary problem."""
        key, at = self.point_at(problem, x)
        member = problem.member(key)
        share = tidy(at / member.length)
        if member.bar or share in (0, 1):
            shares = ((key.near, tidy(1 - share)), (key.far, share))
            return tuple(JointForce(joint=j, force=size, direction=DOWN) for j, size in shares if size != 0)
        return (PointLoad(member=key, at=at, force=S.One, direction=DOWN),)


def path_along(problem: Problem, run: Run) -> Path:
    """`run` goes from left to right."""
    left = problem.position(run[0].near).x
    return Path(run, (S.Zero, *(tidy(problem.position(end.far).x - left) for end in run)))


@record
class Question:
    problem: Problem
    """As it was written, with its permanent and moving loads. It is the sheet's problem too."""
    effect: Effect
    path: Path
    load_at: Mapping[str, Expr] = field(default_factory=dict)
    """The x of each place whose ordinate is wanted, by its words as written."""

    @cached_property
    def structure(self) -> Problem:
        """Without its own loads or settlements."""
        return self.problem.unloaded

    @cached_property
    def section_x(self) -> Expr | None:
        """The x of a moment's or a shear's section, if that is on the path."""
        if self.effect.location is None:
            return None
        member, at, _ = self.effect.section
        return self.path.x_of(self.problem, member, at)

    @property
    def place_x(self) -> Expr | None:
        """The x of the section, or of a support on the path."""
        on_path = dict(zip(self.path.joints, self.path.xs, strict=True))
        return on_path.get(self.effect.joint, self.section_x)

    def about(self, effect: Effect) -> "Question":
        """The same structure and path, for another effect."""
        return replace(self, effect=effect, load_at={})
