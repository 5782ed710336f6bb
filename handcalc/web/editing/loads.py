"""Edits of the loads."""

from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.reading.loads.entry import JOINT_LOAD_KEYS
from handcalc.reading.loads.on_members import MEMBER_LOAD_KEYS
from handcalc.web.editing.editor import Editor
from handcalc.web.editing.load_entry import LoadEntry
from handcalc.web.editing.symbols import declare
from handcalc.web.editing.writing import Data, listed, names_in, one_value

_KINDS = {*MEMBER_LOAD_KEYS, *JOINT_LOAD_KEYS}
_AT_THE_TOP = "self-weight"


def _values(editor: Editor, edit: Data) -> Data:
    values = {
        str(key): None if value in (None, "") else one_value(value) for key, value in edit["values"].items()
    }
    for key in ("linear", "direction"):
        if isinstance(text := values.get(key), str) and text.count(", ") == 1:
            values[key] = names_in(values[key])
    for key, value in values.items():
        if key in _KINDS or key in ("alpha", "depth"):
            declare(editor, [value], but="x" if key in ("udl", "linear", "distributed") else "")
        elif key in ("at", "from", "to"):
            # Where no span is L, `at: L/2` means the middle, and a new symbol would not say that.
            declare(editor, [value], but=["L", "l", *editor.layout.names])
    return values


def add_load(editor: Editor, edit: Data) -> Data:
    load = LoadEntry({key: value for key, value in _values(editor, edit).items() if value is not None})
    _require_a_size(load)
    loads = listed(editor.get("loads"))
    cases = [
        case for each in loads if isinstance(each, dict) and (case := LoadEntry(each).values.get("case"))
    ]
    if cases and "case" not in load.values and load.kind != _AT_THE_TOP:
        load.set("case", cases[-1])
        editor.notes.append(f"The new load is in the case {cases[-1]}.")
    editor.set("loads", [*loads, load.table])
    return {"kind": "load", "id": len(loads)}


def _require_a_size(load: LoadEntry) -> None:
    if not load.kind and not load.values.keys() & _KINDS:
        raise HandcalcError("A load needs a size.", "Type one, such as 10.")


def _index(loads: list[Any], edit: Data) -> int:
    if str(edit["id"]) not in map(str, range(len(loads))):
        raise HandcalcError("That load is no longer there.", "")
    return int(edit["id"])


def set_load(editor: Editor, edit: Data) -> None:
    values = _values(editor, edit)
    if edit["id"] == _AT_THE_TOP:
        if values.keys() != {_AT_THE_TOP}:
            raise HandcalcError("This self-weight is of every member, and has only a size.", "")
        editor.set(_AT_THE_TOP, values[_AT_THE_TOP])
        return
    loads = listed(editor.get("loads"))
    if not isinstance(table := loads[_index(loads, edit)], dict):
        raise HandcalcError("That load cannot be read.", "Remove it, and add it again.")
    load = LoadEntry(table)
    was = load.kind, "joint" in load.values
    for key, value in sorted(values.items(), key=lambda entry: entry[1] is None):
        if key in _KINDS and key != load.kind and value is not None:
            load.set_kind(key, value)
        else:
            load.set(key, value)
        if key in ("joint", "member") and value is not None:
            load.set("member" if key == "joint" else "joint", None)
    _require_a_size(LoadEntry(table))
    if load.kind and was != (load.kind, "joint" in load.values):
        own = (JOINT_LOAD_KEYS if "joint" in load.values else MEMBER_LOAD_KEYS).get(load.kind, ())
        for key in load.values.keys() - {"joint", "member", "case", load.kind, *own, *values}:
            load.set(key, None)


def remove_load(editor: Editor, edit: Data) -> None:
    if edit["id"] == _AT_THE_TOP:
        editor.set(_AT_THE_TOP, None)
    else:
        loads = list(listed(editor.get("loads")))
        del loads[_index(loads, edit)]
        editor.set("loads", loads)
