"""After a change of the structure, everything that names a joint or a member says what it said before."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.model import End
from handcalc.model.places import Location
from handcalc.reading.ask import ASK_KEYS
from handcalc.reading.document.spelling import lookup, same_name
from handcalc.reading.places import read_place
from handcalc.reading.structure.supports import written_supports
from handcalc.web.editing.editor import Editor
from handcalc.web.editing.following_loads import follow_loads
from handcalc.web.editing.layout import Layout, as_text
from handcalc.web.editing.starters import label
from handcalc.web.editing.stretches import Change, Mover, Stretch, stations_of
from handcalc.web.editing.writing import Data, listed, names_in, plain
from handcalc.web.sketch.wording import form_words


def follow(editor: Editor, before: Layout, change: Change, supports: Data | None = None) -> None:
    """`supports` is what they are to be, if the edit was of them."""
    _follow_crowns(editor, before, change)
    _follow_supports(editor, before, change, supports)
    hinges = names_in(editor.get("hinges"))
    followed = [new for name in hinges for new in _hinge(name, before, editor.layout, change)]
    if followed != hinges:
        editor.set("hinges", followed)
    mover = Mover(before, editor.layout, change, editor.notes)
    follow_loads(editor, mover)
    _follow_asked(editor, mover)


def follow_or_refuse(editor: Editor, before: Layout, change: Change) -> None:
    """A drawing may be unfinished, but is not made faulty, as by two joints in one place."""
    follow(editor, before, change)
    draft = editor.layout.draft
    if before.draft.structure_is_read and not draft.structure_is_read:
        raise HandcalcError(form_words(draft.refusals[0]), "")


def _follow_crowns(editor: Editor, before: Layout, change: Change) -> None:
    """The reader names a crown by the first free letter, which an edit may take or set free."""
    after = editor.layout
    crowns = {frozenset(arch): crown for arch, crown in after.context.crowns.items()}
    for arch, crown in before.context.crowns.items():
        if crown in before.context.added_joints and crown not in change.renamed:
            now = None if frozenset(arch) in change.members_gone else crowns.get(frozenset(change.end(arch)))
            if now is None:
                change.joints_gone.add(crown)
            elif now != crown:
                change.renamed[crown] = now
                editor.notes.append(f"The crown {crown} is now {now}.")


def supports_of(layout: Layout) -> Data | None:
    """By joint, however they are listed. None if the list cannot be read."""
    with suppress(HandcalcError):
        placed = written_supports(layout.draft.fields.get("supports"), layout.problem.joints, layout.context)
        return {same_name(name.text, layout.names) or name.text: plain(node) for name, node in placed}
    return None


def _follow_supports(editor: Editor, before: Layout, change: Change, wanted: Data | None) -> None:
    if wanted is None:
        if (old := supports_of(before)) is None:
            return
        wanted = {change.name(joint): old[joint] for joint in old if joint not in change.joints_gone}
        gone = (joint for joint in old if joint in change.joints_gone and joint in before.problem.supports)
        editor.notes += (f"Removed the support at {joint}." for joint in gone)
    if wanted != supports_of(editor.layout):
        editor.set("supports", wanted)


def _hinge(name: str, before: Layout, after: Layout, change: Change) -> Iterator[str]:
    if joint := same_name(name, before.names):
        if joint not in change.joints_gone:
            yield change.renamed.get(joint, name)
    elif not (legs := before.run_named(name)):
        yield name
    elif legs[0].near not in change.joints_gone and frozenset(legs[0]) not in change.members_gone:
        near, far = legs[0]
        if far == change.dissolved:
            far = next(end.far for end in before.problem.ends_at(far) if end.far != near)
        elif far in change.joints_gone - change.renamed.keys():
            far = legs[-1].far
        if now := after.legs(change.end(End(near, far))):
            is_same = after.run_named(name) == now[:1] or (len(legs) > 1 and legs == after.run_named(name))
            is_listed = len(legs) == 1 or any(
                legs[-1].far in end and near in end for end in after.context.pieces
            )
            yield name if is_same and is_listed else label(*now[0])


def places_in(value: Any, joints: list[str]) -> list[str]:
    """Spaces part the names in `B C`, and not a distance from its unit."""
    places = []
    for entry in names_in(value):
        is_several = all(
            word in joints or "@" in word[1:-1] or word.startswith("max-") for word in entry.split()
        )
        places += entry.split() if is_several else [entry]
    return places


def _follow_asked(editor: Editor, mover: Mover) -> None:
    tables = [table for table in listed(editor.get("ask")) if isinstance(table, dict)]
    for table in tables:
        for typed in list(table):
            if (key := lookup(typed, ASK_KEYS)) in (None, "by"):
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


def set_places(table: Data, key: str, places: list[str]) -> None:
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
    if not (location := location_of(place, before)):
        return place
    member, at = location.measured or (location.point.member, location.point.at)
    name, _, distance = place.partition("@")
    run = before.run_named(name.strip()) if distance else ()
    if run and not before.is_length(distance) and len(stations_of(run, before)) == 2:
        # As `AB@mid`, it is a share of the member whatever its length.
        end = End(run[0].near, run[-1].far)
        if frozenset(end) not in change.members_gone and after.legs(change.end(end)):
            return place if change.end(end) == end else f"{label(*change.end(end))}@{distance}"
    stretch = Stretch(stations_of(before.legs(member), before), {"at": at})
    with suppress(HandcalcError):
        for part in mover.carried(stretch, "point", {}, f"the place {place}"):
            spelt = f"{label(*part.end)}@{as_text(part.positions['at'])}"
            wanted, found = location_of(spelt, after), location_of(place, after)
            return place if wanted and found and wanted.point == found.point else spelt
    return ""
