"""Edits of supports, hinges, what is asked, and the keys at the top of the file."""

from handcalc.basics.errors import HandcalcError
from handcalc.reading.ask import ASK_KEYS
from handcalc.reading.document.spelling import lookup, same_name
from handcalc.reading.document.tree import quoted
from handcalc.reading.header import PROSE_KEYS, key_meant
from handcalc.web.editing.editor import Editor, table_of
from handcalc.web.editing.following import follow, supports_of
from handcalc.web.editing.following.asked import location_of, places_in, set_places
from handcalc.web.editing.following.stretches import Change
from handcalc.web.editing.layout import Layout
from handcalc.web.editing.members import change_section
from handcalc.web.editing.starters import label
from handcalc.web.editing.symbols import declare
from handcalc.web.editing.writing import PIN, Data, as_hinges, hinges_in, names_in, one_text, one_value

_OF_PARTS = ("spans", "joints", "members", "bars", "supports", "hinges", "loads")


def set_support(editor: Editor, edit: Data) -> None:
    value = None if edit.get("value") is None else one_value(edit["value"])
    if isinstance(value, dict):
        declare(editor, [value.get(key) for key in ("kx", "ky", "kr")])
        value = value["type"] if value.keys() == {"type"} else value
    before = editor.layout
    joint, supports = before.joint(edit["id"]), supports_of(before) or {}
    if value and value not in ("free", "none"):
        supports[joint] = value
    else:
        supports.pop(joint, None)
    follow(editor, before, Change(), supports)


def set_hinge(editor: Editor, edit: Data) -> None:
    before = editor.layout
    joint, is_wanted = before.joint(edit["id"]), bool(edit["value"])
    ends = before.problem.ends_at(joint) if joint in before.problem.joints else []
    typed, freed = hinges_in(editor.get("hinges")), set(ends)
    here = [name for name in typed if _joint_of(name, before) == joint]
    new = [joint] if is_wanted else []
    if edit.get("member") is not None:
        whole = before.run_named(one_text(edit["member"]))
        if not (own := {end for end in ends if end in whole or end.other in whole}):
            raise HandcalcError(f"The member {quoted(one_text(edit['member']))} does not end at {joint}.", "")
        pinned = {end for end in ends if end in before.problem.hinges}
        freed = own
        pinned = pinned | own if is_wanted else pinned - own
        new = [joint] if len(pinned) == len(ends) > 1 else [label(*end) for end in ends if end in pinned]
    for arch, crown in before.context.crowns.items():
        if crown == joint:
            if new != [joint]:
                change_section(editor, arch, {"hinge": None})
            new = [] if new == [joint] or joint in before.context.added_joints else new
    # A pin and a spring take each other's place. The springs of the joint's other members stay.
    sprung = (end for end in ends if before.problem.member(end).spring_at(end) is not None)
    springs = [end for end in sprung if end not in freed]
    staying = [name for name in here if any(end in springs for end in before.run_named(name))]
    hinges = {name: typed[name] for name in typed if name not in here or name in new or name in staying}
    hinges |= dict.fromkeys(new, PIN)
    if edit.get("kr") and edit.get("member") is not None and not is_wanted:
        declare(editor, [one_text(edit["kr"])])
        hinges |= {label(*end): {"kr": one_text(edit["kr"])} for end in ends if end in freed}
    if hinges != typed:
        editor.set("hinges", as_hinges(hinges))
    follow(editor, before, Change())


def _joint_of(hinge: str, layout: Layout) -> str | None:
    return same_name(hinge, layout.names) or next((end.near for end in layout.run_named(hinge)), None)


def ask(editor: Editor, edit: Data) -> None:
    key, place, layout = edit["key"], one_text(edit["place"]), editor.layout
    if key not in ("at", "deflection", "bars") or not place or len(names_in(place)) > 1:
        raise HandcalcError(f"{quoted(place)} is not one place to ask about.", "Write one such as AB@2.5.")
    table = table_of(editor.get("ask"))
    typed = next((typed for typed in table if lookup(typed, ASK_KEYS) == key), key)
    places, location = places_in(table.get(typed), layout.names), location_of(place, layout)
    alike = [each for each in places if each == place or (location and location_of(each, layout) == location)]
    if edit.get("value", True) != bool(alike):
        set_places(table, typed, [each for each in places if each not in alike] + ([] if alike else [place]))
        if key == "deflection" and typed not in table:
            table = {name: value for name, value in table.items() if lookup(name, ASK_KEYS) != "by"}
        editor.set("ask", table)


def set_key(editor: Editor, edit: Data) -> None:
    key, value = key_meant(one_text(edit["key"])), edit.get("value")
    if key is None or key in _OF_PARTS:
        raise HandcalcError(f"{quoted(one_text(edit['key']))} cannot be set from here.", "")
    if value is not None:
        value = one_text(value) if key in PROSE_KEYS else one_value(value)
    if key in ("given", "vary", "combinations") and isinstance(value, str) and ":" in value:
        value = one_value(f"{{{value}}}")
    editor.set(key, value)
