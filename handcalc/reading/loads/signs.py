"""Warns of a minus sign that was probably meant as "downward"."""

from collections.abc import Sequence

from handcalc.algebra import Expr, Rational
from handcalc.model import DOWN
from handcalc.model.loads import Load
from handcalc.reading.document.tree import Scalar, quoted
from handcalc.reading.loads.entry import Entry

_SECTIONS = 6
"""At which a curved profile is looked at."""


def negative_forces(entries: Sequence[tuple[Entry, Sequence[Load]]]) -> list[str]:
    forces = [(entry, loads, sizes) for entry, loads in entries if (sizes := _sizes(loads))]
    # Self-weight cannot be negative, so it says nothing of what a minus sign was meant for.
    apart = ", apart from the self-weight" * any(entry.kind == "self-weight" for entry, _, _ in forces)
    forces = [force for force in forces if force[0].kind != "self-weight"]
    negative = [(entry, loads) for entry, loads, sizes in forces if all(size.is_negative for size in sizes)]
    warnings = [
        f"{_named(entry)} is negative and also says 'down', so it acts upward. "
        "For a downward load, take out the minus sign."
        for entry, loads in negative
        if "direction" in entry.fields and loads[0].terms.direction == DOWN
    ]
    if len(warnings) < len(negative) == len(forces):
        if all(loads[0].terms.direction == DOWN for _, loads in negative):
            effect = "so each acts upward: a force points down unless it says otherwise. For downward loads"
        else:
            effect = "so each acts against its 'direction', which is down if none is given. To follow it"
        warnings.append(
            f"Every force is negative{apart}, {effect}, take out the minus signs. "
            "If they are meant as they are, write positive sizes with a direction such as 'direction: up'."
        )
    return warnings


def _sizes(loads: Sequence[Load]) -> list[Expr]:
    """Those that are not zero."""
    sizes = [force.size for load in loads for force in load.terms.forces]
    for profile in (profile for load in loads for profile in load.terms.profiles):
        parts = 1 if profile.is_straight else _SECTIONS
        step = (profile.stop - profile.start) * Rational(1, parts)
        sizes += (profile.at(profile.start + index * step) for index in range(parts + 1))
    return [size for size in sizes if size != 0]


def _named(entry: Entry) -> str:
    size, line = entry.fields[entry.kind], entry.node.place.line
    name = quoted(f"{entry.kind}: {size.text}" if isinstance(size, Scalar) else entry.kind)
    return f"The load {name}" + (f" on line {line}" if line else "")
