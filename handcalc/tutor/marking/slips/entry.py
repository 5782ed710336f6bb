"""What a slip is, and the places where one can happen."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from handcalc.basics.records import record
from handcalc.model import End
from handcalc.model.loads import Load, MemberLoad
from handcalc.tutor.marking.model import Model
from handcalc.tutor.marking.replay import Attempt

Make = Callable[[Attempt], object]


@dataclass(frozen=True)
class Place:
    where: str
    """For the JSON: `B-C`, `B` or `all`."""
    name: str
    heading: str = ""
    """The word by which the solution heads its lines for this place."""


EVERYWHERE = Place("all", "every member")


@record
class Mistake:
    id: str
    step: str
    """In words, for a hint."""
    steps: tuple[str, ...]
    """The kinds of step that show the right working, best first."""

    def at(self, place: Place, made: str, why: str, make: Make, cost: float = 1.0, path: str = "") -> "Slip":
        look_at = self.step if place.where == "all" else f"{self.step} for {place.name}"
        return Slip(self.id, place.where, place.heading, look_at, self.steps, made, why, make, cost, path)


@dataclass(frozen=True, eq=False)
class Slip:
    mistake: str
    where: str
    heading: str
    look_at: str
    steps: tuple[str, ...]
    made: str
    """Ends the sentence "Your numbers are what comes out with …"."""
    why: str
    make: Make
    cost: float
    """Of two slips that give the same numbers, the cheaper is named first."""
    path: str
    """The shortcuts under which it happens, if that matters."""

    def goes_with(self, other: "Slip") -> bool:
        same_path = not self.path or not other.path or self.path == other.path
        return same_path and (self.mistake, self.where) != (other.mistake, other.where)


def on_ends(change: Callable[..., object], *arguments: object) -> Make:
    """The change is called with these arguments, and then with the equations of the `Ends`."""
    return lambda attempt: attempt.on_ends.append(partial(change, *arguments))


@record
class Places:
    model: Model
    rigidity: float
    """The EI that the members' rigidities are multiples of."""

    def member(self, end: End) -> Place:
        key = self.model.problem.member(end).key
        return Place(str(key), self.model.problem.label(key), self.model.problem.label(key))

    def joint(self, joint: str) -> Place:
        return Place(joint, f"joint {joint}", joint)

    def loads(self) -> Iterator[tuple[int, Load, Place, str]]:
        """Each with its place, and its name in words."""
        for index, load in enumerate(self.model.problem.loads):
            if isinstance(load.site, End):
                place = self.member(load.site)
                yield index, load, place, f"the {load.noun} on {place.name}"
            else:
                yield index, load, self.joint(load.site), f"the {load.noun} at {load.site}"

    def bending_loads(self) -> Iterator[tuple[int, MemberLoad, Place, str]]:
        """Those that have fixed-end moments."""
        for index, load, place, name in self.loads():
            if isinstance(load, MemberLoad) and self.model.effects[index].fixed.any():
                yield index, load, place, name

    def ends(self, path: str, condition: str) -> Iterator[tuple[int, End]]:
        """Those with an unknown moment, of the members in this condition."""
        releases, problem = self.model.path(path).releases, self.model.problem
        for index, end in enumerate(self.model.ends):
            if end not in releases.known_ends and releases.condition(problem.member(end)) == condition:
                yield index, end

    def free_joints(self, path: str) -> list[int]:
        return [row for row in self.model.path(path).active if self.model.unknowns[row].turns]
