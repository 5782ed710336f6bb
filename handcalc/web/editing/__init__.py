"""Changes a problem's text as the drawing and the forms ask."""

from handcalc.basics.errors import HandcalcError
from handcalc.web.editing.document import Document
from handcalc.web.editing.starters import label, letters, starter
from handcalc.web.editing.writing import Data, listed, one_value


def apply_edits(text: str, edits: list[Data]) -> Data:
    """Gives `text`, `made` and `note`, or refuses them all."""
    made: Data | None = None
    for edit in edits:
        if edit["op"] == "start":
            text = starter(edit)
            continue
        data = (document := Document(text)).data
        if edit["op"] == "add-joint" and "joints" in data:
            name = next(name for name in letters() if name not in data["joints"])
            data["joints"][name] = one_value([edit["x"], edit["y"]])
            made = {"kind": "joint", "id": name}
            if edit.get("from"):
                data["members"] = [*listed(data.get("members")), label(edit["from"], name)]
        elif edit["op"] == "add-member":
            data["members"] = [*listed(data.get("members")), label(edit["start"], edit["end"])]
            made = {"kind": "member", "id": data["members"][-1]}
        elif edit["op"] == "set-support":
            data.setdefault("supports", {})[edit["id"]] = one_value(edit["value"] or "free")
        elif edit["op"] == "add-load":
            data["loads"] = [*listed(data.get("loads")), one_value(edit["values"])]
            made = {"kind": "load", "id": len(data["loads"]) - 1}
        else:
            raise HandcalcError("That change cannot be made from here.", "Change the file's text instead.")
        text = document.text()
    return {"text": text, "made": made, "note": ""}
