"""Where a load lies along members, and where that is once the structure has changed."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

from handcalc.algebra import Expr, S, same, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.model import End
from handcalc.reading.loads.positions import Walk
from handcalc.reading.loads.runs import Legs
from handcalc.web.editing.layout import Layout, as_text
from handcalc.web.editing.starters import label
from handcalc.web.editing.writing import Data

POSITIONS = ("at", "from", "to")
_SPREAD = ("udl", "linear", "distributed")


@dataclass
class Change:
    """What an edit did that the two layouts do not show."""

    renamed: dict[str, str] = field(default_factory=dict)
    joints_gone: set[str] = field(default_factory=set)
    """One that is also renamed has handed its members over to another joint."""
    members_gone: set[frozenset[str]] = field(default_factory=set)
    dissolved: str = ""
    """A joint whose two members became one."""
    moves_spans: bool = False
    """Whole spans were moved along, and what stands on them goes too."""

    def name(self, joint: str) -> str:
        return self.renamed.get(joint, joint)

    def end(self, end: End) -> End:
        return End(*map(self.name, end))


@dataclass(frozen=True)
class Stretch:
    """`stations` has each joint on the way, with its distance. `sizes` has keys that must be written anew."""

    stations: Mapping[str, Expr]
    positions: Mapping[str, Expr]
    sizes: Data = field(default_factory=dict)

    @property
    def end(self) -> End:
        first, *_, last = self.stations
        return End(first, last)

    @property
    def length(self) -> Expr:
        return self.stations[self.end.far]

    @property
    def legs(self) -> list[End]:
        return [End(*pair) for pair in pairwise(self.stations)]

    @property
    def extent(self) -> tuple[Expr, Expr]:
        return self.positions.get("from", S.Zero), self.positions.get("to", self.length)


def stations_of(legs: Legs, layout: Layout) -> dict[str, Expr]:
    """An arch is measured as a whole, whatever joints lie on it."""
    walk = Walk(legs, layout.problem, layout.context)
    if walk.member.rise is not None:
        return {walk.end.near: S.Zero, walk.end.far: walk.stations[-1]}
    return dict(zip((legs[0].near, *(leg.far for leg in legs)), walk.stations, strict=True))


class Mover:
    """Carries stretches from one layout to the next. `load` has a load's values by the manual's keys."""

    def __init__(self, before: Layout, after: Layout, change: Change, notes: list[str]) -> None:
        self.before, self.after, self.change, self.notes = before, after, change, notes

    def carried(self, stretch: Stretch, kind: str, load: Data, what: str) -> list[Stretch]:
        """Nothing, if its member is gone. It comes in parts if its run is no longer one."""
        parts = [stretch]
        if self.change.dissolved in stretch.end:
            parts = [self._widened(stretch, kind, load, what)]
        if not self._is_whole(parts[0]):
            parts = list(self._by_member(parts[0], kind, load))
        pairs = [(part, self._moved(part, load, what)) for part in parts if self._is_whole(part)]
        for old, new in pairs if kind in ("linear", "distributed") else ():
            if len(old.legs) > 1 and not same(old.length, new.length):
                self.notes.append(f"{label(*new.end)} has a new length, so {what} is spread differently.")
        return [new for _, new in pairs]

    def _stops(self, stretch: Stretch) -> list[str]:
        return [joint for joint in stretch.stations if joint != self.change.dissolved]

    def _is_whole(self, stretch: Stretch) -> bool:
        if any(frozenset(leg) in self.change.members_gone for leg in stretch.legs):
            return False
        legs = [self.after.legs(self.change.end(End(*pair))) for pair in pairwise(self._stops(stretch))]
        return all(legs) and sum(legs, ()) == self.after.legs(self.change.end(stretch.end)) != ()

    def _widened(self, stretch: Stretch, kind: str, load: Data, what: str) -> Stretch:
        """The same load, measured on the run that goes on through the dissolved joint."""
        joint, (near, far) = self.change.dissolved, stretch.end
        [beyond] = (end.far for end in self.before.problem.ends_at(joint) if end.far not in stretch.stations)
        if kind not in (*_SPREAD, "point", "moment"):
            cause = f"Without {joint}, {what} would act on only a part of a member."
            raise HandcalcError(cause, "Remove it first.")
        stations = stations_of(
            self.before.legs(End(beyond, far) if joint == near else End(near, beyond)), self.before
        )
        offset, positions = stations[near], dict(stretch.positions)
        if kind in _SPREAD:
            positions.setdefault(*(("from", S.Zero) if joint == near else ("to", stretch.length)))
        sizes = {kind: _with_x_moved(load[kind], -offset)} if kind == "distributed" else {}
        return Stretch(stations, {key: tidy(at + offset) for key, at in positions.items()}, sizes)

    def _by_member(self, stretch: Stretch, kind: str, load: Data) -> Iterator[Stretch]:
        size, (start, stop) = self.before.size, stretch.extent
        for leg in stretch.legs:
            near, far = (stretch.stations[joint] for joint in leg)
            part = Stretch({leg.near: S.Zero, leg.far: tidy(far - near)}, {})
            if "at" in stretch.positions:
                at = stretch.positions["at"]
                # At an inner joint it belongs to either member, so it takes one that stays.
                if size(near) <= size(at) <= size(far) and self._is_whole(part):
                    yield replace(part, positions={"at": tidy(at - near)})
                    return
                continue
            first, last = max(start, near, key=size), min(stop, far, key=size)
            if size(first) >= size(last):
                continue
            ends = {"from": (first, near), "to": (last, far)}
            positions = {key: tidy(at - near) for key, (at, usual) in ends.items() if not same(at, usual)}
            shares = [tidy((at - start) / (stop - start)) for at in (first, last)]
            yield replace(part, positions=positions, sizes=self._sizes(kind, load[kind], near, shares))

    def _sizes(self, kind: str, size: object, offset: Expr, shares: list[Expr]) -> Data:
        """Of the part of a load that lies between two shares of its extent."""
        if kind == "distributed":
            return {kind: _with_x_moved(str(size), offset)}
        if kind == "linear" and isinstance(size, list):
            first, last = map(self.before.in_letters, size)
            return {kind: [as_text(first + (last - first) * share) for share in shares]}
        if kind == "misfit":
            return {kind: as_text(self.before.in_letters(str(size)) * (shares[1] - shares[0]))}
        return {}

    def _moved(self, stretch: Stretch, load: Data, what: str) -> Stretch:
        stations = stations_of(self.after.legs(self.change.end(stretch.end)), self.after)
        stops = self._stops(stretch) if self.change.moves_spans else list(stretch.end)
        old = [stretch.stations[joint] for joint in stops]
        new = [stations[self.change.name(joint)] for joint in stops]
        positions = {}
        for key, at in stretch.positions.items():
            is_word = key in load and not self.before.is_length(str(load[key]))
            joint = next((name for name in self._stops(stretch) if same(stretch.stations[name], at)), None)
            if joint and (is_word or joint in stops[:-1]):
                positions[key] = stations[self.change.name(joint)]
            elif is_word and len(stretch.stations) == 2:
                positions[key] = tidy(at * new[-1] / old[-1])
            else:
                index = max(n for n, start in enumerate(old[:-1]) if n == 0 or self._exceeds(at, start))
                along = _along(at - old[index], old[index + 1] - old[index], new[index + 1] - new[index])
                positions[key] = tidy(new[index] + along)
                if self._exceeds(positions[key], new[index + 1]):
                    member = label(*self.change.end(End(*stops[index : index + 2])))
                    if key != "to" and not (joint and key == "at"):
                        raise _too_short(member, what)
                    positions[key] = new[index + 1]
                    self.notes.append(f"The end of {member} took {what} with it.")
        moved = Stretch(stations, positions, stretch.sizes)
        if "at" not in positions and not self._exceeds(*reversed(moved.extent)):
            raise _too_short(label(*moved.end), what)
        return moved

    def _exceeds(self, first: Expr, second: Expr) -> bool:
        """Where symbols leave that open, their samples say."""
        gap = tidy(first - second)
        layout = self.before if self.after.context.orders.unsampled(gap) else self.after
        return layout.size(gap) > 1e-12


def _along(at: Expr, old_length: Expr, length: Expr) -> Expr:
    """`L/2` on a span that is no longer in terms of L is still its middle."""
    share = tidy(at / old_length)
    return share * length if share.is_number and tidy(at).free_symbols - tidy(length).free_symbols else at


def _too_short(member: str, what: str) -> HandcalcError:
    return HandcalcError(f"{member} would be too short for {what}.", "Move or remove the load first.")


def _with_x_moved(formula: str, offset: Expr) -> str:
    if offset == 0:
        return formula
    moved = f"(x + {as_text(offset)})".replace("+ -", "- ")
    # An x may follow another factor with no sign between them, as in `2x` and `wx`.
    return re.sub(r"(?<=[\w)])x|(x)", lambda found: moved if found[1] else f"*{moved}", formula)
