"""The top-level keys, and those that say how to read the rest: format, kind and units."""

import re

from handcalc.reading.document.shapes import Fields, fields_of, is_blank, items_of, keys, scalar_of
from handcalc.reading.document.spelling import choose, listed, lookup, nearest
from handcalc.reading.document.tree import Node, Scalar, Table, quoted
from handcalc.reading.faults import Faults
from handcalc.reading.quantities.units import FORCES, LENGTHS, UnitSystem, units_in

PROSE_KEYS = ("title", "statement", "find")
PROPERTY_KEYS = keys(("EI", "EA", "E", "I", "A", "b", "h"), area="A", width="b", breadth="b", depth="h")
"""They stand at the top of a file or on a member."""
_STRUCTURE_KEYS = ("joints", "spans", "members", "bars", "supports", "hinges", "loads")
_LOADING_KEYS = ("self-weight", "combinations", "moving")
_KINDS = keys(
    ("plane", "frame", "beam", "truss", "arch", "grid"),
    **dict.fromkeys(("plane truss", "pin-jointed", "pin-jointed truss", "pin-jointed frame"), "truss"),
    **dict.fromkeys(("plane frame", "portal", "portal frame", "rigid frame"), "frame"),
    continuousbeam="beam",
    grillage="grid",
)
_KEYS = keys(
    ("format", "kind", *PROSE_KEYS, "units", "symbols", "given", "vary", "method", *_STRUCTURE_KEYS),
    **keys((*_LOADING_KEYS, "ask", "Mp"), plasticmoment="Mp"),
    **PROPERTY_KEYS,
    **dict.fromkeys(("span", "length", "lengths"), "spans"),
    **dict.fromkeys(("combination", "load combinations"), "combinations"),
    **dict.fromkeys(("moving load", "moving loads"), "moving"),
    type="kind",
    nodes="joints",
    elements="members",
    support="supports",
    hinge="hinges",
    load="loads",
)
ARCH_MEND = "An arch is a member with a rise, as in 'members: {AB: {rise: 5, hinge: crown}}'."
_MISPLACED = {
    name: f"Put it under 'loads', as in 'loads: [{{{example}}}]'."
    for names, example in (
        ("udl, udls, uniform, uniform load, distributed, distributed load, distributed loads", "udl: 10"),
        ("point, point load, point loads, force, forces, at", "point: 20, at: 2"),
        ("linear, triangular, trapezoidal", "linear: [0, 12]"),
        ("moment, moments, couple", "moment: 15, at: 2, direction: cw"),
        ("settlement, settlements", "joint: B, settlement: 10 mm"),
    )
    for name in names.split(", ")
} | dict.fromkeys(("rise", "crown", "tie"), ARCH_MEND)
_MISPLACED |= dict.fromkeys(("deflection", "by"), "Put it under 'ask', as in 'ask: {deflection: B}'.")
_MISPLACED |= dict.fromkeys(
    ("axles", "spacing", "train"), "Put it under 'moving', as in 'moving: {axles: [50, 30], spacing: [2.5]}'."
)
_MISPLACED["at"] += " For the forces at a section, write 'ask: {at: AB@2}'."


def read_header(root: Node) -> Fields:
    if is_blank(root):
        raise root.refusal("The problem is empty.", "Start from one that 'handcalc example' prints.")
    require_format(root)
    fields = fields_of(root, _KEYS, "a problem", "lines such as 'spans: [4, 6]'", _MISPLACED)
    for key, value in fields.items():
        if len(key) == 1 and (
            not isinstance(value, Scalar) or re.match("pin|roll|fix|hing|free", value.text)
        ):
            cause = f"At the top of a file, {key} is a property of the members' section."
            raise value.refusal(cause, "If it is a joint, indent it under 'joints' or 'supports'.")
    return fields


def key_meant(spelling: str) -> str | None:
    return lookup(spelling, _KEYS)


def read_header_past_faults(root: Node, faults: Faults) -> Fields:
    """A misspelt key is noted, and read as the key that it resembles so that the rest can be checked."""
    require_format(root)
    with faults.noted():
        return read_header(root)
    if not isinstance(root, Table):
        raise faults.refusal()
    taken = {key_meant(key.text) for key, _ in root.entries}
    unused = [spelling for spelling, name in _KEYS.items() if name not in taken]
    mended: dict[str, tuple[Scalar, Node]] = {}
    for key, value in root.entries:
        spelling = key.text if key_meant(key.text) else nearest(key.text, unused)
        if spelling and (name := key_meant(spelling)) and name not in mended:
            mended[name] = Scalar(key.place, spelling), value
        elif not isinstance(value, Scalar):
            faults.layout_is_known = False
    with faults.noted():
        return read_header(Table(root.place, tuple(mended.values())))
    raise faults.refusal()


def require_format(root: Node) -> None:
    """A later format may have keys that this one lacks, so its number is the better thing to report."""
    for key, value in root.entries if isinstance(root, Table) else ():
        if key.text.lower() == "format" and (number := scalar_of(value, "'format'").text) not in ("1", "1.0"):
            cause = f"This file is in format {quoted(number)}, and this version of handcalc reads format 1."
            raise value.refusal(cause, "Upgrade handcalc, or write 'format: 1'.")


def kind_of(fields: Fields) -> str:
    if "kind" not in fields:
        return "plane"
    written = scalar_of(fields["kind"], "'kind'")
    if re.match("(?i)simpl|cantilever|propped|fixed", written.text):
        mend = f"Write {quoted(f'supports: {written.text}')}."
        raise written.refusal(f"{quoted(written.text)} says how it is supported, not what kind it is.", mend)
    kind = choose(written, _KINDS, "a kind of problem")
    if kind in ("frame", "beam") and "bars" in fields and "members" not in fields:
        cause = f"This {kind} has only bars, and a bar is pinned at both ends."
        raise fields["bars"].refusal(cause, "If they bend, write 'members'. If not, write 'kind: truss'.")
    return kind


def read_units(node: Node | None) -> UnitSystem:
    if node is None:
        return UnitSystem()
    if isinstance(node, Table):
        parts = tuple(fields_of(node, keys(("force", "length")), "'units'", "units: kN, m").values())
    else:
        parts = items_of(node)
    written = ", ".join(scalar_of(part, "'units'").text for part in parts)
    words = [units_in(word) for word in re.findall(r"[^\s,;·*/.-]+", written[:60])]
    units = [unit for word in words for unit in word]
    forces, lengths = ([unit for unit in units if unit.name in family] for family in (FORCES, LENGTHS))
    if not all(words) or (len(units), len(forces), len(lengths)) != (2, 1, 1):
        mend = (
            f"Name one of {listed(FORCES, 'or')}, then one of {listed(LENGTHS, 'or')}, as in 'units: kN, m'."
        )
        raise node.refusal(f"The units {quoted(written)} are not one force and one length.", mend)
    return UnitSystem(forces[0], lengths[0])
