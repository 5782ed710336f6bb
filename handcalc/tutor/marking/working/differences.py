"""What kind of difference there is between a typed number and the one that was due, where that is plain."""

from enum import Enum
from math import floor, log10


class Difference(Enum):
    """The value is a sentence with no digit in it, so that a hint may use it too."""

    LEFT_OUT = "It has been left out."
    NOT_DUE = "There should be nothing here."
    SIGN = "The sign is reversed."
    DOUBLED = "It is twice what it should be."
    HALVED = "It is half of what it should be."
    POWER_OF_TEN = "The decimal point is in the wrong place."
    EXCHANGED_DIGITS = "Two digits have changed places."


def difference(typed: float, due: float, rounding: float = 0.0) -> Difference | None:
    """For two numbers that disagree. `rounding` is half a unit in the last place of the typed one."""
    if not typed or not due:
        return Difference.NOT_DUE if typed else Difference.LEFT_OUT if due else None

    def is_times(factor: float) -> bool:
        return abs(typed - factor * due) <= max(min(rounding, 0.02 * abs(typed)), 0.002 * abs(typed))

    for factor, kind in ((-1, Difference.SIGN), (2, Difference.DOUBLED), (0.5, Difference.HALVED)):
        if is_times(factor):
            return kind
    if typed * due < 0:
        return None
    if (power := round(log10(typed / due))) and is_times(10.0**power):
        return Difference.POWER_OF_TEN
    return Difference.EXCHANGED_DIGITS if _has_exchanged_digits(abs(typed), abs(due), rounding) else None


def said(typed: float, due: float, rounding: float = 0.0) -> str:
    """The sentence after a space, to end a message with, or nothing."""
    kind = difference(typed, due, rounding)
    return f" {kind.value}" if kind else ""


def shown(value: float, figures: int = 4) -> str:
    """A number as a message gives it."""
    if not value:
        return "0"
    if not 1e-4 <= abs(value) < 1e7:
        return f"{value:.{figures}g}".replace("-", "−")
    text = f"{value:.{max(0, figures - 1 - floor(log10(abs(value))))}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def _has_exchanged_digits(typed: float, due: float, rounding: float) -> bool:
    unit = 2 * rounding or 10.0 ** (floor(log10(typed)) - 3)
    theirs, ours = (str(round(value / unit)) for value in (typed, due))
    theirs, ours = theirs.zfill(len(ours)), ours.zfill(len(theirs))
    swaps = (f"{ours[:i]}{ours[i + 1]}{ours[i]}{ours[i + 2 :]}" for i in range(len(ours) - 1))
    return theirs != ours and theirs in swaps
