"""Edits of a member's section."""

import re
from contextlib import suppress
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.model import End
from handcalc.reading.document.from_data import tree_from_data
from handcalc.reading.document.spelling import folded
from handcalc.reading.document.tree import Table
from handcalc.reading.structure.sections import section_fields
from handcalc.web.editing.editor import Editor
from handcalc.web.editing.following import follow
from handcalc.web.editing.following.stretches import Change
from handcalc.web.editing.symbols import declare
from handcalc.web.editing.writing import Data, one_text, one_value


def set_member(editor: Editor, edit: Data) -> None:
    values = {
        key: None if value in (None, "") or value is False else one_text(value)
        for key, value in edit["values"].items()
    }
    if values.get("haunch"):
        values["haunch"] = one_value(values["haunch"])
    declare(editor, [values.get(key) for key in ("rise", "b", "h")])
    declare(
        editor,
        [value for key, value in values.items() if key in ("EI", "EA", "GA", "GJ", "tie")],
        rigidities=True,
    )
    before = editor.layout
    change_section(editor, before.member(edit["id"]), values)
    follow(editor, before, Change())


def change_section(editor: Editor, end: End, values: Data) -> None:
    layout = editor.layout
    if values.get("hinge"):
        editor.list_spans(layout)
    editor.list_pieces(layout, end)
    editor.list_members(layout, [end])
    is_bar = layout.problem.member(layout.legs(end)[0]).bar
    for key in ("members", "bars"):
        rows = editor.rows(key, layout.names)
        for index, row in enumerate(rows):
            if row.end and set(row.end) == set(end):
                usual = editor.usual_section(key, layout)
                section = _changed(row.section or usual, "EA" if is_bar else usual, values, usual)
                if key == "bars" and values.get("EI"):
                    editor.set_rows(key, rows[:index] + rows[index + 1 :], layout)
                    editor.list_members(layout, [row.end], section)
                else:
                    rows[index] = row._replace(
                        section=None if row.section is None and section == usual else section
                    )
                    editor.set_rows(key, rows, layout)
                return


def _changed(section: Any, lone_key: str, values: Data, usual: str) -> Any:
    """A lone rigidity is written without its key wherever it is then read the same."""
    table = dict(section) if isinstance(section, dict) else {lone_key: section}
    spellings = _spellings(table)
    for key, value in values.items():
        if value is None:
            table.pop(spellings.get(key, key), None)
        else:
            table[spellings.get(key, key)] = value
    rigid = [key for key, value in table.items() if folded(str(value)) == "rigid"]
    if any(key in values for key in rigid):
        return "rigid"
    if rigid and len(table) > 1:
        table[rigid[0]] = rigid[0]
    # A value on the member stands in for the rigidity that would otherwise be worked out from it.
    if values.keys() & {"I", "b", "h"} and table.get("EI") == "EI" and "EI" not in values:
        del table["EI"]
    if len(table) == 1:
        [(key, value)] = table.items()
        is_axial = bool(re.search("EA", str(value)))
        if (key == "EI" == usual and "A" not in str(value)) or (key == "EA" and (is_axial or usual == "EA")):
            return value
    return table or usual


def _spellings(table: Data) -> dict[str, str]:
    node = tree_from_data(table)
    assert isinstance(node, Table)
    typed = {id(value): key.text for key, value in node.entries}
    with suppress(HandcalcError):
        return {key: typed[id(value)] for key, value in section_fields(node).items()}
    return {}
