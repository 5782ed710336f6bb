"""Writes a value with nothing rounded, its letters in a book's order: 3wL²/(28EI).

The symbols in `lengths` are written last in a product, which gives wL² and not L²w.
"""

from functools import lru_cache

from handcalc.algebra import Expr, S, default_sort_key, factors
from handcalc.trace.formula import Formula, Negative, Number, Root, fraction, product, signed, total, whole
from handcalc.trace.symbols import declared

_RIGIDITIES = ("EI", "EA", "GA", "GJ")

Powers = tuple[tuple[Expr, int], ...]

_name_of = lru_cache(maxsize=1024)(str)


def is_rigidity(name: Expr) -> bool:
    return _name_of(name).startswith(_RIGIDITIES)


@lru_cache(maxsize=4096)
def as_fraction(coefficient: Expr, parts: Powers, lengths: frozenset[Expr]) -> Formula:
    top, bottom = top_and_bottom(parts, lengths)
    size = fraction(abs(coefficient.p) * top, coefficient.q * bottom)
    return signed(-1 if coefficient.p < 0 else 1, size)


def monomial(value: Expr, lengths: frozenset[Expr]) -> Formula:
    coefficient, rest = value.as_coeff_Mul()
    count, parts = factors(rest)
    return as_fraction(coefficient * count, parts, lengths)


@lru_cache(maxsize=4096)
def top_and_bottom(parts: Powers, lengths: frozenset[Expr]) -> tuple[Formula, Formula]:
    powers: dict[Expr, Expr] = {}
    surd = S.One
    for part, power in parts:
        base, exponent = part.as_base_exp()
        if base.is_Integer:
            surd *= part**power
        else:
            powers[base] = powers.get(base, S.Zero) + exponent * power
    ordered = sorted(powers.items(), key=lambda item: _rank(item[0], lengths))
    top = [_power(base, power, lengths) for base, power in ordered if power > 0]
    bottom = [_power(base, -power, lengths) for base, power in ordered if power < 0]
    count, root = surd.as_coeff_Mul()
    surds = [whole(count.p)] + ([Root(Number(root.base))] if root != 1 else [])
    return product([*surds, *top]), product([whole(count.q), *bottom])


def positive_first(terms: list[Formula]) -> Formula:
    first = next((index for index, term in enumerate(terms) if not isinstance(term, Negative)), 0)
    return total([terms[first], *terms[:first], *terms[first + 1 :]])


def _power(base: Expr, power: Expr, lengths: frozenset[Expr]) -> Formula:
    written = _sum(base, lengths) if base.is_Add else declared(_name_of(base))
    if power.is_Integer:
        return written ** int(power)
    return written ** int(power) * Root(written) if power > 1 else Root(written)


@lru_cache(maxsize=4096)
def _sum(polynomial: Expr, lengths: frozenset[Expr]) -> Formula:
    return positive_first([monomial(term, lengths) for term in polynomial.as_ordered_terms()])


def _rank(base: Expr, lengths: frozenset[Expr]) -> tuple[object, ...]:
    if base.is_Add:
        return (4 if base.free_symbols else -1, default_sort_key(base))
    group = 0 if base.is_number else 1 if is_rigidity(base) else 3 if base in lengths else 2
    name = _name_of(base)
    return (group, name.isupper() if group == 3 else name.startswith(("Delta", "delta")), name)
