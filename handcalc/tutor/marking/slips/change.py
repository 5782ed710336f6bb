"""What a slip does to a working: it changes some rules or, now and then, the problem itself."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import field

from handcalc.basics.records import record
from handcalc.model import Problem
from handcalc.trace.forms import Value
from handcalc.trace.reworking import Reworking, Rulebook, Table
from handcalc.tutor.marking.quantities import Quantity

TermAt = tuple[str, int]
"""A rule's name, and the index of one of its terms."""


@record
class Change:
    """The first three are a `Reworking`'s."""

    replaced: Mapping[str, Value] = field(default_factory=dict)
    scaled: Mapping[TermAt, float] = field(default_factory=dict)
    procedure: Callable[[Table], Sequence[float]] | None = None
    afterwards: "Change | None" = None
    """Made once the unknowns are found and the tables are added up, so that it leaves those as they are."""
    problem: Problem | None = None
    """One that is solved in place of the right one."""
    share: float = 1.0
    """Of the difference that `problem` makes. Leaving out a load, with a share of −1, doubles it."""
    only_if: Callable[[Mapping[Quantity, float]], bool] = lambda _: True
    """Of the student's values. It spares the solve of a problem that they plainly did not work."""

    def __bool__(self) -> bool:
        scales = any(factor != 1 for factor in self.scaled.values())
        return bool(self.replaced or scales or self.procedure or self.afterwards or self.problem)

    def __add__(self, other: "Change") -> "Change":
        scaled = {at: factor * other.scaled.get(at, 1.0) for at, factor in self.scaled.items()}
        later = [change.afterwards for change in (self, other) if change.afterwards]
        return Change(
            {**self.replaced, **other.replaced},
            {**other.scaled, **scaled},
            self.procedure or other.procedure,
            together(later) if later else None,
        )

    def touches(self, names: Set[str]) -> bool:
        own = (*self.replaced, *(name for name, _ in self.scaled))
        later = self.afterwards and self.afterwards.touches(names)
        return bool(self.procedure or self.problem or later) or not names.isdisjoint(own)

    def reworking(self, book: Rulebook) -> Reworking:
        first = Reworking(book, self.replaced, self.scaled, self.procedure)
        if not self.afterwards:
            return first
        totals = (
            column.total.name for table in book.distributions for column in table.columns if column.total
        )
        found = {name: first.value(name) for name in (*book.unknowns, *totals)}
        both = Change({**self.replaced, **found}, self.scaled) + self.afterwards
        return Reworking(book, both.replaced, both.scaled)


def scaling(terms: Iterable[TermAt], factor: float) -> Change:
    return Change(scaled=dict.fromkeys(terms, factor))


def together(changes: Iterable[Change]) -> Change:
    return sum(changes, Change())
