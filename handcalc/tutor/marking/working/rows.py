"""Linear equations whose numbers each know how far rounding may have moved them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from handcalc.tutor.marking.quantities import Quantity

ONE = Quantity("other", "")
"""What the constant multiplies."""
_DUST = 1e-9


class Amount(NamedTuple):
    value: float
    slack: float = 0.0

    def times(self, other: "Amount") -> "Amount":
        slack = abs(self.value) * other.slack + abs(other.value) * self.slack
        return Amount(self.value * other.value, slack)


Row = Mapping[Quantity, Amount]
"""A sum of coefficients times quantities. As an equation, it equals zero."""
NOTHING = Amount(0.0)


def exact(terms: Mapping[Quantity, float], share: float = 0.0) -> Row:
    """Each number may have been rounded by a `share` of itself."""
    return {key: Amount(value, share * abs(value)) for key, value in terms.items() if value}


def variables(row: Row) -> set[Quantity]:
    return row.keys() - {ONE}


def combined(parts: Iterable[tuple[float | Amount, Row]]) -> Row:
    total: dict[Quantity, Amount] = {}
    for weight, row in parts:
        factor = weight if isinstance(weight, Amount) else Amount(weight)
        for key, amount in row.items():
            (value, slack), (before, carried) = amount.times(factor), total.get(key, NOTHING)
            is_dust = abs(value + before) <= _DUST * abs(value)
            total[key] = Amount(0.0 if is_dust else value + before, slack + carried)
    return {key: amount for key, amount in total.items() if amount.value or (key == ONE and amount.slack)}


def substituted(row: Row, meanings: Mapping[Quantity, Row]) -> Row:
    if row.keys().isdisjoint(meanings):
        return row
    return combined((amount, meanings.get(key, {key: Amount(1.0)})) for key, amount in row.items())


def without(row: Row, key: Quantity) -> Row:
    return {other: amount for other, amount in row.items() if other != key}


def solved_for(row: Row, key: Quantity) -> Row:
    value, slack = row[key]
    return combined([(Amount(-1 / value, slack / value**2), without(row, key))])


def evaluated(row: Row, values: Mapping[Quantity, Amount]) -> Amount | None:
    if not variables(row) <= values.keys():
        return None
    terms = [amount if key == ONE else amount.times(values[key]) for key, amount in row.items()]
    return Amount(sum(term.value for term in terms), sum(term.slack for term in terms))


def solution(rows: Iterable[Row], wanted: set[Quantity]) -> dict[Quantity, Amount]:
    """Takes rows in turn until they settle what is wanted, passing over any that tells nothing new.

    A value's slack is that of each row, times the weight that the row has in it.
    """
    taken: list[Row] = []
    pivots: dict[Quantity, tuple[Row, dict[int, float]]] = {}

    def reduced(row: Row, weights: dict[int, float], key: Quantity) -> tuple[Row, dict[int, float]]:
        pivot, its_weights = pivots[key]
        ratio = -row[key].value / pivot[key].value
        weights = weights | {at: weights.get(at, 0.0) + ratio * each for at, each in its_weights.items()}
        rest = without(combined([(1.0, row), (ratio, pivot)]), key)
        return {k: a for k, a in rest.items() if k == ONE or abs(a.value) > a.slack}, weights

    for given in rows:
        row, weights = given, {len(taken): 1.0}
        for key in [key for key in given if key in pivots]:
            if key in row:
                row, weights = reduced(row, weights, key)
        if not (free := [key for key in row if key != ONE and key not in pivots]):
            continue
        key = min(free, key=lambda key: row[key].slack / abs(row[key].value))
        taken.append(given)
        pivots[key] = row, weights
        for other, (earlier, its_weights) in pivots.items():
            if other != key and key in earlier:
                pivots[other] = reduced(earlier, its_weights, key)
        if all(key in pivots and variables(pivots[key][0]) == {key} for key in wanted):
            break
    values = {
        key: -row.get(ONE, NOTHING).value / row[key].value
        for key, (row, _) in pivots.items()
        if variables(row) == {key}
    }
    sizes = values | {ONE: 1.0}
    slacks = [sum(amount.slack * abs(sizes.get(key, 0.0)) for key, amount in row.items()) for row in taken]
    found = {}
    for key in wanted & values.keys():
        row, weights = pivots[key]
        slack = sum(abs(weight) * slacks[at] for at, weight in weights.items())
        found[key] = Amount(values[key], slack / abs(row[key].value))
    return found
