"""A linear form: a constant plus coefficients times unknowns."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import field
from typing import Generic, TypeVar

from sympy import Expr, S

from handcalc.algebra.values import add_up
from handcalc.basics.records import record

Key = TypeVar("Key", bound=Hashable)


@record
class Linear(Generic[Key]):
    """No coefficient in `terms` is zero."""

    terms: Mapping[Key, Expr] = field(default_factory=dict)
    constant: Expr = S.Zero

    def __bool__(self) -> bool:
        return bool(self.terms or self.constant != 0)

    def __getitem__(self, key: Key) -> Expr:
        return self.terms.get(key, S.Zero)

    def __add__(self, other: "Linear[Key]") -> "Linear[Key]":
        return combine([(S.One, self), (S.One, other)])

    def __sub__(self, other: "Linear[Key]") -> "Linear[Key]":
        return combine([(S.One, self), (S.NegativeOne, other)])

    def __mul__(self, scale: Expr) -> "Linear[Key]":
        return combine([(scale, self)])

    def substituted(self, forms: Mapping[Key, "Linear[Key]"]) -> "Linear[Key]":
        if not any(key in forms for key in self.terms):
            return self
        kept = Linear({key: count for key, count in self.terms.items() if key not in forms}, self.constant)
        return combine([(S.One, kept), *((n, forms[key]) for key, n in self.terms.items() if key in forms)])

    def at(self, values: Mapping[Key, Expr]) -> Expr:
        return add_up([self.constant, *(count * values[key] for key, count in self.terms.items())])


def unknown(key: Key) -> Linear[Key]:
    return Linear({key: S.One})


def combine(parts: Iterable[tuple[Expr, Linear[Key]]]) -> Linear[Key]:
    """The sum of scale × form."""
    terms: dict[Key, list[Expr]] = defaultdict(list)
    constants = []
    for scale, form in parts:
        if scale != S.Zero:
            if form.constant is not S.Zero:
                constants.append(scale * form.constant)
            for key, count in form.terms.items():
                terms[key].append(count if scale is S.One else scale * count)
    totals = ((key, add_up(counts)) for key, counts in terms.items())
    return Linear({key: count for key, count in totals if count is not S.Zero}, add_up(constants))
