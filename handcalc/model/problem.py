"""A whole problem, checked once by the reader."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from handcalc.algebra import Expr, Samples, Symbol, estimate, tidy
from handcalc.basics.errors import NOWHERE, Place
from handcalc.model.ask import Ask
from handcalc.model.combinations import LoadCases
from handcalc.model.loads import JointLoad, Load, MemberLoad
from handcalc.model.members import HangingCable, Member
from handcalc.model.moving import MovingLoad
from handcalc.model.structure import End, Joint, Support
from handcalc.model.variation import Variation
from handcalc.model.vector import Vector
from handcalc.model.whole_arch import WholeArch
from handcalc.trace.text import Text

_Keys = ParamSpec("_Keys")
_Found = TypeVar("_Found")


@dataclass(frozen=True)
class Units:
    force: str = "kN"
    length: str = "m"

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"

    @property
    def intensity(self) -> str:
        return f"{self.force}/{self.length}"


@dataclass(frozen=True)
class Problem:
    """Every value is exact and in lowest terms, with all that is `given` already put in, EI too."""

    joints: Mapping[str, Joint]
    members: tuple[Member, ...]
    supports: Mapping[str, Support]
    hinges: frozenset[End] = frozenset()
    loads: tuple[Load, ...] = ()
    title: str = ""
    statement: str = ""
    units: Units = Units()
    given: Mapping[Symbol, Expr] = field(default_factory=dict)
    """What was put in; it has EI when E and I were given."""
    samples: Samples = field(default_factory=dict)
    """A number for each symbol that remains, for which spans are positive and loads lie on their members."""
    assumptions: tuple[tuple[Expr, Expr], ...] = ()
    """Pairs (smaller, larger) whose order the symbols leave open, and which the solution relies on."""
    exact: bool = True
    """False where a value, such as the sine of 20°, was rounded."""
    is_grid: bool = False
    """Its joints lie in plan, and a load that acts DOWN acts out of that plane."""
    dashed_labels: bool = False
    method: str = ""
    find: str = ""
    """What a question sheet asks for, in the lecturer's words."""
    ask: Ask = field(default_factory=Ask)
    worked_out: frozenset[str] = field(default=frozenset(), compare=False)
    """The names in `given` that the notes derive, as I from a rectangle."""
    notes: tuple[Text, ...] = field(default=(), compare=False)
    """Sentences for the page about how the file was read, such as where a member was split."""
    warnings: tuple[str, ...] = field(default=(), compare=False)
    """What is valid but was probably not meant, each with how to write the other reading."""
    cases: LoadCases | None = field(default=None, compare=False)
    """Where the loads have cases. `loads` are then those of one combination, factored."""
    whole_arches: tuple[WholeArch, ...] = field(default=(), compare=False)
    vary: Mapping[str, Variation] = field(default_factory=dict)
    place: Place = field(default=NOWHERE, compare=False)
    moving: tuple[MovingLoad, ...] = ()
    """They act together, each wherever it is worst. Only influence lines use them."""

    @cached_property
    def _members(self) -> dict[End, Member]:
        return {end: member for member in self.members for end in member.ends}

    @cached_property
    def _ends(self) -> dict[str, list[End]]:
        ends: dict[str, list[End]] = {name: [] for name in self.joints}
        for end in self._members:
            ends[end.near].append(end)
        return ends

    @cached_property
    def _loads(self) -> dict[str | End, list[Load]]:
        loads: dict[str | End, list[Load]] = defaultdict(list)
        for load in self.loads:
            loads[load.site].append(load)
        return dict(loads)

    @cached_property
    def is_beam(self) -> bool:
        """Whether all joints lie on one level line."""
        return self.is_plain and len({joint.position.y for joint in self.joints.values()}) == 1

    @cached_property
    def is_plain(self) -> bool:
        """A plane structure of straight members."""
        is_straight = all(member.rise is None for member in self.members)
        return is_straight and not (self.is_grid or self.hanging_cable)

    @cached_property
    def hanging_cable(self) -> HangingCable | None:
        """Where there is one, it is the only member."""
        return next((member for member in self.members if isinstance(member, HangingCable)), None)

    @cached_property
    def has_circle(self) -> bool:
        return any(member.circular for member in self.members)

    @cached_property
    def is_truss(self) -> bool:
        return all(member.bar for member in self.members) and bool(self.members)

    @cached_property
    def stretches(self) -> bool:
        return any(member.axial_rigidity is not None for member in self.members)

    @cached_property
    def has_letters_only(self) -> bool:
        return not self.dashed_labels and all(len(name) == 1 and name.isalpha() for name in self.joints)

    @cached_property
    def unloaded(self) -> "Problem":
        return replace(self, loads=())

    def member(self, end: End) -> Member:
        """The member with this end, named either way round."""
        return self._members[end]

    def whole_arch(self, piece: End) -> WholeArch | None:
        """The arch that this member is a piece of, unless some of that has been cut away."""
        intact = (arch for arch in self.whole_arches if all(each in self._members for each in arch.pieces))
        return next((arch for arch in intact if piece in arch.pieces), None)

    def plan_x(self, end: End, distance: Expr) -> Expr:
        """The x of the point that is so far along a member."""
        return tidy(self.position(end.near).x + distance * self.along(end).x)

    def ends_at(self, joint: str) -> list[End]:
        return self._ends[joint]

    def loads_at(self, joint: str) -> Sequence[JointLoad]:
        return cast("Sequence[JointLoad]", self._loads.get(joint, ()))

    def loads_on(self, member: Member) -> Sequence[MemberLoad]:
        return cast("Sequence[MemberLoad]", self._loads.get(member.key, ()))

    def is_loaded(self, member: Member) -> bool:
        return bool(self.loads_on(member))

    def support(self, joint: str) -> Support:
        """A joint without a support has one that holds nothing."""
        return self.supports.get(joint) or Support(joint)

    def position(self, joint: str) -> Vector:
        return self.joints[joint].position

    @cached_property
    def remembered(self) -> dict[object, Any]:
        """For `once_per_problem`."""
        return {}

    @cached_property
    def _directions(self) -> dict[End, tuple[Vector, Vector]]:
        return {}

    def _direction(self, end: End) -> tuple[Vector, Vector]:
        if end not in self._directions:
            chord = self.position(end.far) - self.position(end.near)
            self._directions[end] = chord, chord * (1 / self.member(end).length)
        return self._directions[end]

    def chord(self, end: End) -> Vector:
        return self._direction(end)[0]

    def along(self, end: End) -> Vector:
        """The unit vector from this end to the other."""
        return self._direction(end)[1]

    def across(self, end: End) -> Vector:
        """The direction of a positive end shear: square to the member and upward, or right on a column."""
        left = self.along(end).turned_left()
        return left if self.estimate(left.x if left.y == 0 else left.y) > 0 else left * -1

    def estimate(self, value: Expr) -> float:
        return estimate(value, self.samples)

    def label(self, end: End) -> str:
        """`AB`, or `1-2` and `B1-B2` where run-together names would be hard to read."""
        return end.near + end.far if self.has_letters_only else str(end)


def once_per_problem(
    find: Callable[Concatenate[Problem, _Keys], _Found],
) -> Callable[Concatenate[Problem, _Keys], _Found]:
    """A cache that lives as long as its problem, for what many steps ask of it."""

    @wraps(find)
    def recall(problem: Problem, /, *keys: _Keys.args, **named: _Keys.kwargs) -> _Found:
        key = (find, *keys, *named.items())
        if key not in problem.remembered:
            problem.remembered[key] = find(problem, *keys, **named)
        return cast("_Found", problem.remembered[key])

    return recall
