"""Keeps each load where it was when the structure changes. Its words change only if they must."""

from contextlib import suppress
from copy import deepcopy
from typing import Any

from handcalc.algebra import S, same, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.model import End
from handcalc.reading.document.spelling import listed as in_words
from handcalc.reading.loads.positions import Walk
from handcalc.reading.loads.targets import loaded_joints, loaded_walks
from handcalc.web.editing.editor import Editor
from handcalc.web.editing.following.stretches import POSITIONS, Mover, Stretch, stations_of
from handcalc.web.editing.layout import Layout, as_text
from handcalc.web.editing.load_entry import LoadEntry
from handcalc.web.editing.starters import label
from handcalc.web.editing.writing import Data, listed, written

_NOUNS = {"point": "force", "moment": "couple", "udl": "load", "linear": "load", "distributed": "load"}
_EVEN = ("udl", "self-weight", "temperature")
"""With no position, such a load is the same on a run as on each of its members."""


def follow_loads(editor: Editor, mover: Mover) -> None:
    loads = listed(editor.get("loads"))
    followed = [new for load in loads for new in _followed(load, mover)]
    if list(map(id, followed)) != list(map(id, loads)):
        editor.set("loads", followed)


def _followed(table: Any, mover: Mover) -> list[Any]:
    if not isinstance(table, dict) or not (load := LoadEntry(table)).kind:
        return [table]
    if "joint" in load.values:
        return [table] if _follow_joints(load, mover) else []
    is_everywhere = load.kind == "self-weight" and "member" not in load.values
    walks = [] if is_everywhere else _walks(load, mover.before)
    return _follow_members(load, walks, mover) if walks else [table]


def _named(load: LoadEntry) -> str:
    return f"the {_NOUNS.get(load.kind, load.kind)} of {written(load.values[load.kind])}"


def _one_or_all(names: list[str]) -> Any:
    return names[0] if len(names) == 1 else names


def _joints(load: LoadEntry, layout: Layout) -> list[str]:
    with suppress(HandcalcError):
        return loaded_joints(load.read_in(layout), layout.problem)
    return []


def _follow_joints(load: LoadEntry, mover: Mover) -> bool:
    joints, change = _joints(load, mover.before), mover.change
    gone = [joint for joint in joints if joint in change.joints_gone]
    if load.kind in ("settlement", "rotation"):
        held = mover.before.problem.supports.keys() - gone
        gone += (j for j in joints if j in held and change.name(j) not in mover.after.draft.supports)
    if gone:
        mover.notes.append(f"Removed {_named(load)} at {in_words(gone)}.")
    kept = [change.name(joint) for joint in joints if joint not in gone]
    if kept and sorted(kept) != sorted(_joints(load, mover.after)):
        load.set("joint", _one_or_all(kept))
    return bool(kept or not joints)


def _walks(load: LoadEntry, layout: Layout) -> list[Walk]:
    with suppress(HandcalcError):
        return loaded_walks(load.read_in(layout), layout.problem) if layout.problem.members else []
    return []


def _positions(load: LoadEntry, walk: Walk, layout: Layout) -> Data:
    """Those that can be read."""
    fields, positions = load.read_in(layout).fields, {}
    for key in (key for key in POSITIONS if key in fields):
        with suppress(HandcalcError):
            positions[key] = walk.distance(fields[key], key)
    return positions


def _follow_members(load: LoadEntry, walks: list[Walk], mover: Mover) -> list[Data]:
    before, values = mover.before, load.values
    stretches = [Stretch(stations_of(walk.legs, before), _positions(load, walk, before)) for walk in walks]
    unread = {key for key in POSITIONS if key in values and any(key not in s.positions for s in stretches)}
    is_even = load.kind in _EVEN and not values.keys() & POSITIONS
    if is_even:
        stretches = _joined(stretches, mover, load.kind == "self-weight")
    groups: dict[str, list[Stretch]] = {}
    for stretch in stretches:
        parts = mover.carried(stretch, load.kind, values, _named(load))
        if lost := _lost(stretch, parts, mover):
            mover.notes.append(f"Removed {_named(load)} from {in_words(lost)}.")
        for part in parts:
            groups.setdefault(repr((part.positions, part.sizes)), []).append(part)
    wanted = [part for group in groups.values() for part in group]
    if len(groups) > 1 and _says(load, wanted, mover.after):
        return [load.table]
    loads = [load, *(LoadEntry(deepcopy(load.table)) for _ in range(len(groups) - 1))]
    for each, group in zip(loads, groups.values(), strict=False):
        _write(each, group, mover, is_even, unread)
    return [each.table for each in loads[: len(groups)]]


def _lost(stretch: Stretch, parts: list[Stretch], mover: Mover) -> list[str]:
    """The members that were removed from under it."""
    size, (start, stop) = mover.before.size, stretch.extent
    gone = [
        label(*leg)
        for leg in stretch.legs
        if frozenset(leg) in mover.change.members_gone
        if size(stretch.stations[leg.near]) < size(stop) and size(start) < size(stretch.stations[leg.far])
    ]
    if not parts:
        return gone or [label(*stretch.end)]
    return [] if "at" in stretch.positions else gone


def _joined(stretches: list[Stretch], mover: Mover, either_way: bool) -> list[Stretch]:
    """An even load on both sides of a dissolved joint covers the one member that is left."""
    joint = mover.change.dissolved
    sides = sorted((each for each in stretches if joint in each.end), key=lambda each: each.end.near == joint)
    if len(sides) != 2 or not (either_way or sides[0].end.far == sides[1].end.near):
        return stretches
    whole = End(*(name for side in sides for name in side.end if name != joint))
    rest = [each for each in stretches if joint not in each.end]
    return [Stretch(stations_of(mover.before.legs(whole), mover.before), {}), *rest]


def _says(load: LoadEntry, stretches: list[Stretch], layout: Layout) -> bool:
    """Whether it reads as just these already, as `at: midspan` may on members of different lengths."""
    found: list[object] = [(walk.end, _positions(load, walk, layout), {}) for walk in _walks(load, layout)]
    return sorted(found, key=str) == sorted(((s.end, s.positions, s.sizes) for s in stretches), key=str)


def _write(load: LoadEntry, group: list[Stretch], mover: Mover, is_even: bool, unread: set[str]) -> None:
    after, first = mover.after, group[0]
    for key, size in first.sizes.items():
        load.set(key, size)
    runs, walks = [after.legs(part.end) for part in group], _walks(load, after)
    found = [walk.legs for walk in walks]
    if sorted(sum(found, ())) != sorted(sum(runs, ())) if is_even else sorted(found) != sorted(runs):
        load.set("member", _one_or_all([label(*part.end) for part in group]))
    walks = [Walk(legs, after.problem, after.context) for legs in runs]
    for key in (key for key in POSITIONS if key not in unread):
        if key not in first.positions:
            load.set(key, None)
        elif not all(same(_positions(load, w, after).get(key, -S.One), first.positions[key]) for w in walks):
            load.set(key, _position_text(str(load.values.get(key, "")), key, group, mover))
    is_upright = any(walk.chord.x == 0 for walk in walks) and not after.problem.is_grid
    if is_upright and load.kind in _NOUNS and "direction" not in load.values and load.kind != "moment":
        load.set("direction", "down")
    # With its position written out, a load that names no member may have become another.
    if "member" not in load.values and [walk.legs for walk in _walks(load, after)] != runs and not is_even:
        load.set("member", _one_or_all([label(*part.end) for part in group]))


def _position_text(typed: str, key: str, group: list[Stretch], mover: Mover) -> str:
    at, before = group[0].positions[key], mover.before
    if typed and before.is_length(typed):
        # A given letter is kept, so that the load still follows it.
        if at.is_number and (value := before.length(typed, key)).is_number:
            return before.plus(typed, tidy(at - value))
    elif typed and all(same(part.length, at) for part in group):
        return "end"
    return as_text(at)
