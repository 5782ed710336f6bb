"""The terms of a bending moment, each size × ⟨x − a⟩ⁿ/n!, and how they are written."""

from collections.abc import Iterable
from dataclasses import replace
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
    Number,
    Power,
    Symbol,
    on_one_line,
    product,
    signed,
)


@record
class Term:
    size: Expr
    at: Expr
    power: int
    name: Formula | None = None
    """Its size as an earlier line names it, with any sign."""

    def integrated(self) -> "Term":
        return replace(self, power=self.power + 1)

    def derivative(self, order: int, x: Expr) -> Expr:
        """At an x that is beyond its start."""
        left = self.power - order
        return S.Zero if left < 0 else self.size * (x - self.at) ** left / factorial(left)


def gathered(notation: Notation, terms: Iterable[Term]) -> list[Term]:
    """In order along the beam, with like terms added up unless they have names."""
    alike: dict[tuple[Expr, int, Formula | None], list[Expr]] = {}
    for term in terms:
        alike.setdefault((tidy(term.at), term.power, term.name), []).append(term.size)
    sums = (Term(add_up(sizes), *key) for key, sizes in alike.items())
    kept = (term for term in sums if term.size != 0)
    return sorted(kept, key=lambda term: (notation.problem.estimate(term.at), term.power))


def written(
    notation: Notation, term: Term, base: Formula, *, named: bool = False, under: Formula = ONE
) -> Formula:
    """The term with `base` for its x − a, divided by `under`."""
    size = term.name if named and term.name else notation.numbers.datum(term.size)
    divisor: Formula = ONE * factorial(term.power)
    is_variable = isinstance(base, Symbol | Angled) or any(p == notation.name("x") for p in base.walk())
    if term.size.free_symbols and is_variable and not (named and term.name):
        size, divisor = notation.numbers.datum(tidy(term.size / factorial(term.power))), ONE
    sign, size = (-1, size.inner) if isinstance(size, Negative) else (1, size)
    if isinstance(size, Fraction) and divisor == ONE and is_variable:
        size, divisor = size.top, size.bottom
    if term.power == 0:
        factors = [size, Power(base, 0)] if isinstance(base, Angled) else [size]
    elif is_variable:
        factors = [size, base**term.power]
    else:
        plain = isinstance(size, Number | Symbol | Bracket)
        factors = [size if plain else Bracket(on_one_line(size)), Bracket(on_one_line(base)) ** term.power]
    return signed(sign, product(factors) / (divisor * under))


def beyond(notation: Notation, x: Symbol, at: Expr, bracket: type[Angled | Bracket]) -> Formula:
    """x − a in brackets, or plain x."""
    return x if at == 0 else bracket(on_one_line(x - notation.numbers.datum(at)))
