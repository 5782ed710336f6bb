"""One load of the file, by the manual's keys however it is spelt."""

from contextlib import suppress
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.reading.document.from_data import tree_from_data
from handcalc.reading.document.tree import Table
from handcalc.reading.loads.entry import Entry, load_keys
from handcalc.reading.loads.on_members import MEMBER_LOAD_KEYS
from handcalc.web.editing.editor import put
from handcalc.web.editing.layout import Layout
from handcalc.web.editing.writing import Data


class LoadEntry:
    """It has no `kind` if its keys are faulty."""

    def __init__(self, table: Data) -> None:
        self.table, self.kind = table, ""
        self._spellings = {key.lower(): key for key in table}
        node = tree_from_data(table)
        assert isinstance(node, Table)
        with suppress(HandcalcError):
            fields, self.kind = load_keys(node, MEMBER_LOAD_KEYS)
            typed = {id(value): key for key, (_, value) in zip(table, node.entries, strict=True)}
            self._spellings = {key: typed[id(value)] for key, value in fields.items()}

    @property
    def values(self) -> Data:
        return {key: self.table[typed] for key, typed in self._spellings.items()}

    def set(self, key: str, value: Any) -> None:
        """None takes the key out."""
        if value is None:
            self.table.pop(self._spellings.pop(key, ""), None)
        elif key in self._spellings:
            self.table[self._spellings[key]] = value
        else:
            self._spellings[key] = key
            put(self.table, key, value, 0 if key in ("joint", "member") else len(self.table))

    def set_kind(self, kind: str, size: Any) -> None:
        """The size stands where the old one did, and a `type` that named the old kind goes."""
        for typed in self.table.keys() - self._spellings.values():
            del self.table[typed]
        old = self._spellings.get(self.kind)
        index = list(self.table).index(old) if old else len(self.table)
        self.set(self.kind, None)
        put(self.table, kind, size, index)
        self.kind = self._spellings[kind] = kind

    def read_in(self, layout: Layout) -> Entry:
        fields = {key: tree_from_data(value) for key, value in self.values.items()}
        target = "joint" if "joint" in fields else "member"
        return Entry(tree_from_data(self.table), fields, target, self.kind, layout.context)
