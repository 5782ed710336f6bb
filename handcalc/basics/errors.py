"""The one exception that a refusal raises."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """Where something was written. A problem given as a mapping has neither file nor line."""

    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        parts = [self.file, self.line and f"line {self.line}"]
        return ", ".join(part for part in parts if part)


NOWHERE = Place()


class HandcalcError(Exception):
    """The input was refused: where, the cause in a student's words, and how to mend it.

    `others` are the further faults of the same file.
    """

    def __init__(
        self, cause: str, mend: str = "", place: Place = NOWHERE, others: tuple["HandcalcError", ...] = ()
    ) -> None:
        super().__init__(cause, mend, place)
        self.cause = cause
        self.mend = mend
        self.place = place
        self.others = others

    def __str__(self) -> str:
        faults = sorted((self, *self.others), key=lambda fault: fault.place.line or 0)
        return "\n\n".join(fault._alone() for fault in faults)

    def _alone(self) -> str:
        located = f"{self.place}: {self.cause}" if str(self.place) else self.cause
        return f"{located}\n{self.mend}" if self.mend else located


class Unsuited(HandcalcError):
    """A method does not take this kind of structure. Whoever ran it adds the methods that do."""
