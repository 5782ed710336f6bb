"""Keeps the places under `ask` where they were."""

import re
from contextlib import suppress
from typing import Any

from handcalc.algebra import tidy
from handcalc.basics.errors import HandcalcError
from handcalc.model import End
from handcalc.model.places import Location
from handcalc.model.runs import level_run
from handcalc.reading.ask import ASK_KEYS, LINE_KEYS, quantity_and_place
from handcalc.reading.document.spelling import lookup
from handcalc.reading.places import read_place
from handcalc.web.editing.editor import Editor
from handcalc.web.editing.following.stretches import Mover, Stretch, stations_of
from handcalc.web.editing.layout import Layout, as_text
from handcalc.web.editing.starters import label
from handcalc.web.editing.writing import Data, listed, names_in


def places_in(value: Any, joints: list[str]) -> list[str]:
    """Spaces part the names in `B C`, and not a distance from its unit."""
    places = []
    for entry in names_in(value):
        is_several = all(
            word in joints or "@" in word[1:-1] or word.startswith("max-") for word in entry.split()
        )
        places += entry.split() if is_several else [entry]
    return places


def follow_asked(editor: Editor, mover: Mover) -> None:
    tables = [table for table in listed(editor.get("ask")) if isinstance(table, dict)]
    for table in tables:
        for typed in list(table):
            if (key := lookup(typed, ASK_KEYS)) == "influence":
                _follow_lines(table, typed, mover)
            if key in (None, "by", "influence"):
                continue
            old = places_in(table[typed], mover.before.names)
            new = [_bar(word, mover) if key == "bars" else _place(word, mover) for word in old]
            mover.notes += (
                f"{was} is no longer asked about." for was, now in zip(old, new, strict=True) if not now
            )
            if new != old:
                set_places(table, typed, list(filter(None, new)))
    if not all(tables):
        editor.set("ask", [table for table in tables if table])


def _follow_lines(table: Data, key: str, mover: Mover) -> None:
    old = [
        each for item in listed(table[key]) for each in ([item] if isinstance(item, dict) else names_in(item))
    ]
    new = [_line(each, mover) for each in old]
    if not all(new):
        mover.notes.append("An influence line is no longer asked for, since its place has gone.")
    if new != old:
        set_places(table, key, list(filter(None, new)))


def _line(entry: Any, mover: Mover) -> Any:
    """Nothing, if its quantity or its section is no longer on the structure."""
    if not isinstance(entry, dict):
        return _quantity(entry, mover)
    moved = dict(entry)
    for typed, value in entry.items():
        key, old = lookup(typed, LINE_KEYS), names_in(value)
        new = [(_quantity if key == "quantity" else _section)(word, mover) for word in old]
        if key in ("quantity", "at") and not any(new):
            return None
        if key and new != old:
            set_places(moved, typed, list(filter(None, new)))
    return moved


def _quantity(words: str, mover: Mover) -> str:
    quantity, place = quantity_and_place(words)
    letter, _, whose = quantity.partition("_")
    if place:
        now = _section(place, mover)
        return words if now == place else now and f"{quantity} at {now}"
    if not whose:
        return words
    now = _place(whose, mover) if whose in mover.before.names else _bar(whose, mover)
    return now and f"{letter}_{now}"


def _section(place: str, mover: Mover) -> str:
    """It keeps the side of a joint that it is on."""
    bare = place if place in mover.before.names else re.sub(r"\s*[-−+]$|\s+(left|right)$", "", place)
    now = _place(bare, mover)
    return now and now + place[len(bare) :]


def set_places(table: Data, key: str, places: list[Any]) -> None:
    if places:
        table[key] = places if len(places) > 1 or isinstance(table.get(key), list) else places[0]
    else:
        table.pop(key, None)


def _bar(name: str, mover: Mover) -> str:
    if not (legs := mover.before.run_named(name)):
        return name
    now = mover.after.legs(mover.change.end(End(legs[0].near, legs[-1].far)))
    if len(now) != len(legs) or frozenset(legs[0]) in mover.change.members_gone:
        return ""
    return name if mover.after.run_named(name) == now else label(now[0].near, now[-1].far)


def location_of(place: str, layout: Layout) -> Location | None:
    with suppress(HandcalcError, LookupError, ValueError):
        if isinstance(location := read_place(layout.problem, place), Location):
            return location
    return None


def _place(place: str, mover: Mover) -> str:
    """Nothing, if it is no longer on the structure."""
    before, after, change = mover.before, mover.after, mover.change
    if place in before.names:
        return "" if place in change.joints_gone else change.name(place)
    if not (stretch := _stretch_to(place, before)):
        return place
    name, _, distance = place.rpartition("@")
    end = change.end(stretch.end)
    # As `AB@mid`, it may be a share of the member whatever its length.
    is_share = name and len(stretch.stations) == 2 and not before.is_length(distance)
    if is_share and frozenset(stretch.end) not in change.members_gone and after.legs(end):
        return place if end == stretch.end else f"{label(*end)}@{distance}"
    with suppress(HandcalcError):
        for part in mover.carried(stretch, "point", {}, place):
            at = as_text(part.positions["at"])
            if wanted := location_of(spelt := f"{label(*part.end)}@{at}", after):
                ways = (place, spelt) if name else (place, at, spelt)
                return next(
                    way for way in ways if (own := location_of(way, after)) and own.point == wanted.point
                )
    return ""


def _stretch_to(place: str, layout: Layout) -> Stretch | None:
    """Along the run that it names, or else along the whole beam."""
    if not (location := location_of(place, layout)):
        return None
    member, at = location.measured or (location.point.member, location.point.at)
    name = place.rpartition("@")[0].strip()
    run = layout.run_named(name) if name else level_run(layout.problem)
    stations = stations_of(run, layout) if run and layout.legs(End(run[0].near, run[-1].far)) else {}
    if location.point.joint in stations:
        return Stretch(stations, {"at": stations[location.point.joint]})
    if not set(member) <= stations.keys():
        stations = stations_of(layout.legs(member), layout)
    near, far = (stations[joint] for joint in member)
    return Stretch(stations, {"at": tidy(near + at if layout.size(near) < layout.size(far) else near - at)})


def spell_out_shares(editor: Editor) -> None:
    """In `AB@L/4` the L is the member's length only for as long as no symbol has that name."""
    layout = editor.layout
    for table in (table for table in listed(editor.get("ask")) if isinstance(table, dict)):
        for key in (key for key in table if lookup(key, ASK_KEYS) != "influence"):
            old = places_in(table[key], layout.names)
            new = [_without_shares(place, layout) for place in old]
            if new != old:
                set_places(table, key, new)


def _without_shares(place: str, layout: Layout) -> str:
    has_share = place not in layout.names and "L" in place.rpartition("@")[2]
    stretch = _stretch_to(place, layout) if has_share else None
    return f"{label(*stretch.end)}@{as_text(stretch.positions['at'])}" if stretch else place
