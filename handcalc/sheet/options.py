"""What an engine is asked for, besides the problem."""

from dataclasses import field
from typing import Any

from handcalc.basics.choices import SHORTCUTS
from handcalc.basics.records import record
from handcalc.sheet.style import Style


@record
class Options:
    style: Style = field(default_factory=Style)
    shortcuts: frozenset[str] = frozenset(SHORTCUTS)
    order: str = "simultaneous"
    cycles: int | None = None
    assembly: str = "slotting"
    redundants: tuple[str, ...] = ()
    form: str = "flexibility"
    at: tuple[str, ...] = ()
    deflection: tuple[str, ...] = ()
    strains: bool = False
    """Whether a step after the engine's will work from the members' strains."""
    by: str = ""
    bars: tuple[str, ...] = ()
    detail: str = "normal"
    own: tuple[tuple[str, Any], ...] = ()
    """What was asked of a method's other options, by name."""
