"""Sets a typed equation beside one that it may be meant for, term by term and on any scale."""

from typing import NamedTuple

from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.working.rows import NOTHING, ONE, Amount, Row

_MOST_ROUNDING = 0.05
_MOST_REWORKED = 0.011
_LEAST = 0.0015


class Law(NamedTuple):
    """An equation that holds, or that the student has written."""

    title: str
    """Such as `the balance of joint B`. It has no number in it but a joint's name, and may be empty."""
    row: Row


class Match(NamedTuple):
    law: Law
    scale: float
    """The typed equation over the law."""
    agreed: int
    differing: tuple[Quantity, ...]

    @property
    def is_to_scale(self) -> bool:
        return abs(self.scale) == 1

    @property
    def strength(self) -> float:
        """Any one term can be made to agree by a choice of scale, so it is no evidence."""
        return self.agreed - (not self.is_to_scale) - 1.01 * len(self.differing)

    def due(self, key: Quantity) -> Amount:
        return self.law.row.get(key, NOTHING).times(Amount(self.scale))


def leeway(value: float, rounding: float, tolerance: float | None) -> float:
    """How far a typed number may be from what was due. It may be cut short, or come of rounded steps."""
    size = abs(value)
    if tolerance is not None:
        return tolerance * size
    rounded = min(1.02 * rounding, _MOST_ROUNDING * size)
    return max(rounded, min(3 * rounding, _MOST_REWORKED * size), _LEAST * size)


def compare(typed: Row, law: Law, anchor: Quantity | None = None, scale: float = 0.0) -> Match:
    """On the scale that makes most terms agree, or the term in `anchor`, unless a scale is given."""
    due = law.row
    sure = {key for key, (value, slack) in due.items() if abs(value) > slack}
    if not sure - {ONE} and not scale:
        return Match(law, 1.0, 0, tuple(typed))  # it has all cancelled, and would fit anything
    shared = [key for key in typed if typed[key].value and key in sure]
    ratios = {key: typed[key].value / due[key].value for key in shared}
    if scale:
        scales = [scale]
    elif anchor in ratios:
        scales = [ratios[anchor]]
    else:
        doubts = {
            key: typed[key].slack / abs(typed[key].value) + due[key].slack / abs(due[key].value)
            for key in shared
        }
        surest = sorted(shared, key=doubts.__getitem__)
        edges = (ratios[key] * (1 + way * 0.99 * doubts[key]) for key in surest for way in (1, -1))
        scales = [1.0, -1.0, *(ratios[key] for key in surest), *(edge for edge in edges if edge)]
    keys = [*typed, *(key for key in due if key not in typed)]
    pairs = [(key, *typed.get(key, NOTHING), *due.get(key, NOTHING)) for key in keys]
    best = None
    for scale in scales:
        differing = tuple(
            key
            for key, value, slack, other, carried in pairs
            if abs(value - scale * other) > slack + abs(scale) * carried + 1e-9 * abs(value)
        )
        if best is None or len(differing) < len(best.differing):
            best = Match(law, scale, sum(key not in differing for key in shared), differing)
        if not differing:
            break
    assert best is not None
    return best


def as_carried(typed: Row, match: Match | None, share: float) -> Row:
    """The student goes on with each number as typed, or with the one that it was rounded from."""
    carried = {}
    for key, (value, slack) in typed.items():
        if match and key not in match.differing and match.agreed > 1:
            due = match.due(key)
            carried[key] = Amount(value, min(slack, abs(value - due.value) + due.slack))
        else:
            carried[key] = Amount(value, min(slack, share * abs(value)))
    return carried
