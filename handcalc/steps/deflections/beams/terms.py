"""The terms of a bending moment, each size × ⟨x − a⟩ⁿ/n!, and how they are written."""

from collections.abc import Iterable, Sequence
from dataclasses import field, replace
from math import factorial

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.sheet import Notation
from handcalc.trace.formula import (
    ONE,
    Angled,
    Bracket,
    Formula,
    Fraction,
    Negative,
    Power,
    Symbol,
    on_one_line,
    signed,
    whole,
)


@record
class Term:
    size: Expr
    at: Expr
    power: int
    name: Formula | None = None
    """Its size as an earlier line names it, with any sign."""
    shares: tuple[tuple[Expr, Formula], ...] = field(default=(), compare=False)
    """The multiples of named forces that its size holds, where it has no name of its own."""

    @property
    def forces(self) -> tuple[tuple[Expr, Formula], ...]:
        return ((S.One, self.name),) if self.name else self.shares

    def times(self, count: Expr) -> "Term":
        return Term(
            count * self.size, self.at, self.power, shares=tuple((count * n, f) for n, f in self.forces)
        )

    def integrated(self) -> "Term":
        return replace(self, power=self.power + 1)

    def derivative(self, order: int, x: Expr) -> Expr:
        """At an x that is beyond its start."""
        left = self.power - order
        return S.Zero if left < 0 else self.size * (x - self.at) ** left / factorial(left)


def gathered(notation: Notation, terms: Iterable[Term]) -> list[Term]:
    """In order along the beam, with like terms added up unless they have names."""
    alike: dict[tuple[Expr, int, Formula | None], list[Term]] = {}
    for term in terms:
        alike.setdefault((tidy(term.at), term.power, term.name), []).append(term)
    sums = (
        Term(add_up(t.size for t in own), *key, shares=tuple(s for t in own for s in t.shares))
        for key, own in alike.items()
    )
    kept = (term for term in sums if term.size != 0)
    return sorted(kept, key=lambda term: (notation.problem.estimate(term.at), term.power))


def restarted(terms: Sequence[Term], order: int, at: Expr) -> Term:
    """What the terms, which start before `at`, give to that power of x − at."""
    unit = [replace(term, size=S.One).derivative(order, at) for term in terms]
    shares = ((count * n, force) for term, count in zip(terms, unit, strict=True) for n, force in term.forces)
    return Term(add_up(term.derivative(order, at) for term in terms), at, order, shares=tuple(shares))


def written(
    notation: Notation, term: Term, base: Formula, *, named: bool = False, under: Formula = ONE
) -> Formula:
    """The term with `base` for its x − a, divided by `under`. Symbols absorb the factorial."""
    count = factorial(term.power)
    if named and term.name:
        size = term.name
    elif term.size.free_symbols:
        size, count = notation.numbers.coefficient(tidy(term.size / count)), 1
    else:
        size = notation.numbers.coefficient(term.size)
    sign, size = (-1, size.inner) if isinstance(size, Negative) else (1, size)
    divisor = whole(count)
    if isinstance(size, Fraction):
        divisor, size = divisor * size.bottom, size.top
    if term.power == 0:
        power: Formula = Power(base, 0) if isinstance(base, Angled) else ONE
    else:
        is_variable = notation.name("x") in base.walk()
        power = (base if is_variable else Bracket(on_one_line(base))) ** term.power
    return signed(sign, size * power / (divisor * under))


def beyond(notation: Notation, x: Symbol, at: Expr, bracket: type[Angled | Bracket]) -> Formula:
    """x − a in brackets, or plain x."""
    return x if at == 0 else bracket(on_one_line(x - notation.numbers.datum(at)))
