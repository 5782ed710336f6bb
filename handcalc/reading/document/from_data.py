"""Python data to a tree. It has no lines to point at."""

from collections.abc import Mapping
from decimal import Decimal
from numbers import Rational, Real

from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.reading import limits
from handcalc.reading.document.tree import Budget, Items, Node, Scalar, table


def tree_from_data(data: object) -> Node:
    return _node(data, 0, Budget())


def _node(data: object, depth: int, budget: Budget) -> Node:
    budget.spend(depth, NOWHERE)
    if isinstance(data, Mapping):
        pairs = [(_node(key, depth + 1, budget), _node(data[key], depth + 1, budget)) for key in data]
        return table(NOWHERE, pairs)
    if isinstance(data, list | tuple | range):
        return Items(NOWHERE, tuple(_node(item, depth + 1, budget) for item in data))
    return Scalar(NOWHERE, _text(data))


def _text(data: object) -> str:
    if data is None:
        return ""
    if (
        isinstance(data, Rational)
        and max(abs(int(data.numerator)), int(data.denominator)) > 10**limits.DIGITS
    ):
        raise HandcalcError(f"A number has more than {limits.DIGITS} digits.", "Round it.")
    # A float prints as the shortest decimal that gives it back, so 1.7 is read as 17/10.
    if isinstance(data, str | Real | Decimal) or hasattr(data, "free_symbols"):
        return str(data).strip()
    cause = f"A value of the type {type(data).__name__} cannot be read."
    raise HandcalcError(cause, "Use text, numbers, lists and dictionaries.")
