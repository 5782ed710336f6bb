"""A file's data during one edit, by the manual's keys however the file spells them."""

from collections.abc import Callable, Iterable
from itertools import accumulate, islice
from typing import Any, NamedTuple

from handcalc.algebra import S
from handcalc.basics.errors import HandcalcError
from handcalc.model import End
from handcalc.reading.document.spelling import same_name
from handcalc.reading.header import key_meant
from handcalc.reading.structure.names import pairs_in
from handcalc.web.editing.document import Document
from handcalc.web.editing.haunches import followed
from handcalc.web.editing.layout import Layout, as_text
from handcalc.web.editing.starters import label, letters
from handcalc.web.editing.writing import Data, listed, names_in

_ORDER = "format title statement kind units symbols given vary spans joints E I A b h EI EA members bars"
_ORDER += " supports hinges self-weight loads moving combinations method ask find"


def put(table: Data, key: str, value: Any, index: int) -> None:
    entries = [entry for entry in table.items() if entry[0] != key]
    entries.insert(index, (key, value))
    table.clear()
    table.update(entries)


def table_of(value: Any) -> Data:
    """Its entries may each have been typed after a dash."""
    return {key: part for item in listed(value) if isinstance(item, dict) for key, part in item.items()}


class Row(NamedTuple):
    """A member as the file lists it. It has no section if only its name is there."""

    name: str
    section: Any
    end: End | None


def _moved(row: Row, end: End, is_piece: bool) -> Row:
    """A piece has only the haunch at an end that it shares with the whole."""
    pairs = zip(row.end or end, end, strict=True)
    names = {old: (old if old in end else None) if is_piece else new for old, new in pairs}
    return Row(label(*end), followed(row.section, names), end)


class Editor:
    def __init__(self, document: Document) -> None:
        self._document, self.data = document, document.data
        self.notes: list[str] = []
        self._read: tuple[str, Layout] | None = None

    @property
    def layout(self) -> Layout:
        """Of the data as it now stands."""
        if self._read is None or self._read[0] != repr(self.data):
            self._read = repr(self.data), Layout(self.data)
        return self._read[1]

    def _spelling(self, key: str) -> str:
        return next((typed for typed in self.data if key_meant(typed) == key), key)

    def get(self, key: str) -> Any:
        return self.data.get(self._spelling(key))

    def set(self, key: str, value: Any) -> None:
        """An empty value takes the key out."""
        if not value and not (key == "joints" and value is not None):
            self.data.pop(self._spelling(key), None)
        elif self._spelling(key) in self.data:
            self.data[self._spelling(key)] = value
        else:
            earlier = _ORDER.partition(f" {key} ")[0].split()
            after = (index + 1 for index, typed in enumerate(self.data) if key_meant(typed) in earlier)
            put(self.data, key, value, max(after, default=0))

    def name_items(self, key: str, names: list[str]) -> None:
        self._document.name_items(self._spelling(key), names)

    @property
    def spans(self) -> list[Any]:
        return [] if self.get("joints") else list(listed(self.get("spans")))

    def coordinates(self) -> Data:
        """Each joint as it is typed, or as it would be if the beam were not given by its spans."""
        if not self.spans:
            return table_of(self.get("joints"))
        xs = accumulate((self.layout.in_letters(str(span)) for span in self.spans), initial=S.Zero)
        return {name: [as_text(x), "0"] for name, x in zip(letters(), xs, strict=False)}

    def set_joints(self, joints: Data) -> None:
        if self.get("spans") is not None:
            self.name_items("spans", list(islice(letters(), 1, len(self.spans) + 1)))
            put(self.data, "joints", joints, list(self.data).index(self._spelling("spans")))
            self.set("spans", None)
        self.set("joints", joints)

    def rows(self, key: str, joints: list[str]) -> list[Row]:
        named: list[tuple[str, Any]] = []
        for item in listed(self.get(key)):
            if isinstance(item, dict):
                named += item.items()
            elif isinstance(item, list):
                named.append(("-".join(map(str, item)), None))
            else:
                named += ((name, None) for name in names_in(item))
        return [Row(name, section, next(iter(pairs_in(name, joints)), None)) for name, section in named]

    def usual_section(self, key: str, layout: Layout) -> str:
        return "EA" if key == "bars" or layout.context.is_truss else "EI"

    def set_rows(self, key: str, rows: list[Row], layout: Layout) -> None:
        if isinstance(self.get(key), dict) or any(row.section is not None for row in rows):
            usual = self.usual_section(key, layout)
            self.set(key, {row.name: usual if row.section is None else row.section for row in rows})
        else:
            self.set(key, [row.name for row in rows])

    def change_members(self, layout: Layout, change: Callable[[End], Iterable[End]]) -> None:
        """Each listed member gives way to those that `change` gives for it, which take its section."""
        for key in ("members", "bars"):
            rows, changed = self.rows(key, layout.names), []
            for row in rows:
                ends = list(change(row.end)) if row.end else None
                is_kept = ends is None or ends == [row.end]
                changed += [row] if is_kept else [_moved(row, end, len(ends or ()) > 1) for end in ends or ()]
            if changed != rows:
                self.set_rows(key, changed, layout)

    def list_members(
        self, layout: Layout, ends: Iterable[End], section: Any = None, key: str = "members"
    ) -> None:
        """Those that are not yet listed."""
        names = list(dict.fromkeys([*layout.names, *table_of(self.get("joints"))]))
        known = {frozenset(row.end or ()) for own in ("members", "bars") for row in self.rows(own, names)}
        if new := [Row(label(*end), section, end) for end in ends if frozenset(end) not in known]:
            self.set_rows(key, self.rows(key, names) + new, layout)

    def list_spans(self, layout: Layout) -> None:
        """Only a level beam's spans go without saying."""
        spans = (member.key for member in layout.problem.members if not layout.draft.entry_of(member))
        self.list_members(layout, spans)

    def list_pieces(self, layout: Layout, joints: Iterable[str]) -> None:
        """A straight member that passes through or ends at one of these joints is listed piece by piece."""
        touched = set(joints)

        def pieces(end: End) -> Iterable[End]:
            legs = layout.legs(end)
            is_straight = legs and layout.problem.member(legs[0]).rise is None
            if not is_straight or not any(touched.intersection(leg) for leg in legs):
                return [end]
            if any(h.heel not in (0, 1) for leg in legs for h in layout.problem.member(leg).haunches):
                cause = f"{label(*end)} cannot be parted at a joint that is within its haunch."
                raise HandcalcError(
                    cause, "Shorten the haunch first, or make this change in the file's text."
                )
            return legs

        self.change_members(layout, pieces)

    def free_name(self) -> str:
        return next(name for name in letters() if not same_name(name, self.layout.names))
