"""Changes a problem's text as the drawing and the forms ask. All that was not edited keeps its meaning."""

from collections.abc import Callable
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.web.editing import geometry, loads, members, removal, settings
from handcalc.web.editing.document import Document
from handcalc.web.editing.editor import Editor
from handcalc.web.editing.starters import starter
from handcalc.web.editing.symbols import forget, names_used
from handcalc.web.editing.writing import Data
from handcalc.web.sketch.wording import form_words

_MOST_EDITS = 200

_Edit = Callable[[Editor, Data], Data | None]
"""It gives the part that it made, if any."""

_EDITS: dict[str, tuple[_Edit, tuple[str, ...]]] = {
    "add-joint": (geometry.add_joint, ("x",)),
    "add-member": (geometry.add_member, ("start", "end")),
    "add-span": (geometry.add_span, ("length",)),
    "move-joint": (geometry.move_joint, ("id",)),
    "set-length": (geometry.set_length, ("id", "length")),
    "rename-joint": (geometry.rename_joint, ("id", "name")),
    "remove joint": (removal.remove_joint, ("id",)),
    "remove member": (removal.remove_member, ("id",)),
    "remove load": (loads.remove_load, ("id",)),
    "set-support": (settings.set_support, ("id",)),
    "set-hinge": (settings.set_hinge, ("id", "value")),
    "set-member": (members.set_member, ("id", "values")),
    "add-load": (loads.add_load, ("values",)),
    "set-load": (loads.set_load, ("id", "values")),
    "ask": (settings.ask, ("key", "place")),
    "set": (settings.set_key, ("key",)),
}
"""Each with the keys that it needs."""


def apply_edits(text: str, edits: Any) -> Data:
    """Gives `text`, `made` and `note`, or refuses them all."""
    if not isinstance(edits, list) or len(edits) > _MOST_EDITS or not all(isinstance(e, dict) for e in edits):
        raise _not_understood()
    made, notes = None, list[str]()
    for edit in edits:
        if edit.get("op") == "start":
            text, made, notes = starter(edit), None, []
            continue
        document = Document(text)
        editor = Editor(document)
        made = _apply(edit, editor) or (None if edit["op"] == "remove" else made)
        text = document.text()
        notes += editor.notes
    return {"text": text, "made": made, "note": " ".join(dict.fromkeys(notes))}


def _apply(edit: Data, editor: Editor) -> Data | None:
    used = names_used(editor)
    try:
        made = _edit_for(edit)(editor, edit)
    except HandcalcError as refusal:
        raise HandcalcError(form_words(refusal), "") from None
    except ArithmeticError:
        raise HandcalcError("That size is too far from the others to work with.", "") from None
    if edit["op"] != "set":
        forget(editor, used - names_used(editor))
    return made


def _edit_for(edit: Data) -> _Edit:
    name = f"remove {edit.get('kind')}" if edit.get("op") == "remove" else str(edit.get("op"))
    if name not in _EDITS or not isinstance(edit.get("values", {}), dict):
        raise _not_understood()
    change, needed = _EDITS[name]
    if missing := [key for key in needed if edit.get(key) is None]:
        raise HandcalcError(f"No {missing[0]} is given.", "")
    return change


def _not_understood() -> HandcalcError:
    return HandcalcError("That change is not one that the workbench knows.", "Reload the page.")
