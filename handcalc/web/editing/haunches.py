"""A haunch names a joint, so it must follow its member through an edit."""

from collections.abc import Mapping
from typing import Any

from handcalc.reading.document.spelling import folded, same_name
from handcalc.web.editing.writing import listed


def _key(section: Any) -> str | None:
    typed = section if isinstance(section, dict) else ()
    return next((key for key in typed if folded(key) in ("haunch", "haunches")), None)


def haunches_of(section: Any) -> list[Any]:
    return listed(section[key]) if (key := _key(section)) else []


def with_haunches(section: Any, haunches: list[Any]) -> Any:
    if haunches == haunches_of(section):
        return section
    table = dict(section) if isinstance(section, dict) else {"EI": section or "EI"}
    key = _key(table) or "haunch"
    table[key] = haunches[0] if len(haunches) == 1 else haunches
    return table if haunches else {name: value for name, value in table.items() if name != key} or "EI"


def followed(section: Any, names: Mapping[str, str | None]) -> Any:
    """`names` has what each end is now called, or None if it is no longer an end, and loses its haunch."""
    kept = []
    for haunch in haunches_of(section):
        key = (
            next((key for key in haunch if folded(key) == "end"), None) if isinstance(haunch, dict) else None
        )
        joint = same_name(str(haunch[key]), names) if key else None
        if joint is None:
            kept.append(haunch)  # the reader says what is wrong with it
        elif names[joint]:
            kept.append(haunch | {key: names[joint]})
    return with_haunches(section, kept)
