"""Counts the work of long algebra, so that many values, each within its own limit, cannot add up to minutes.

The unit is the work of multiplying two terms. No clock is read, so every machine gives the same verdict.
"""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache, wraps
from typing import TypeVar

from handcalc.algebra.swell import EFFORT, EFFORT_OF_A_SHORT_VALUE, require_at_most

Value = TypeVar("Value", bound=Hashable)
Result = TypeVar("Result")


class Account:
    def __init__(self, limit: int) -> None:
        self.limit, self.spent = limit, 0
        self.paid: set[Hashable] = set()


_current: ContextVar[Account | None] = ContextVar("account", default=None)


@contextmanager
def limited_effort(limit: int = EFFORT) -> Iterator[Account]:
    token = _current.set(account := Account(limit))
    try:
        yield account
    finally:
        _current.reset(token)


def spend(effort: int) -> None:
    if account := _current.get():
        account.spent += effort
        require_at_most(account.spent, account.limit)


def remembered(function: Callable[[Value], Result]) -> Callable[[Value], Result]:
    """A cache whose results are paid for once in each account, so that earlier work changes no verdict."""

    @lru_cache(maxsize=20_000)
    def measured(value: Value) -> tuple[Result, int]:
        with limited_effort(EFFORT // 2) as own:
            return function(value), own.spent

    @wraps(function)
    def charged(value: Value) -> Result:
        result, effort = measured(value)
        account = _current.get()
        if effort > EFFORT_OF_A_SHORT_VALUE and account and (function, value) not in account.paid:
            account.paid.add((function, value))
            spend(effort)
        return result

    return charged
