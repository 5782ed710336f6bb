"""What a problem file asks for under `ask:`, as it was written."""

from collections.abc import Mapping
from dataclasses import field

from handcalc.basics.errors import NOWHERE, Place
from handcalc.basics.records import record


@record
class AskedLine:
    """An influence line or an envelope, in the words of `handcalc influence`."""

    quantity: str
    at: str = ""
    load_at: tuple[str, ...] = ()
    path: tuple[str, ...] = ()
    place: Place = field(default=NOWHERE, compare=False)


@record
class Ask:
    """Each has the name of the option that it stands for."""

    at: tuple[str, ...] = ()
    deflection: tuple[str, ...] = ()
    by: str = ""
    bars: tuple[str, ...] = ()
    lines: Mapping[tuple[str, str], Place] = field(default_factory=dict, compare=False)
    """Where each word stands in the file, by its key and itself."""
    influence: tuple[AskedLine, ...] = ()
