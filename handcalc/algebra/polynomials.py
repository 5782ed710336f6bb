"""SymPy values as ratios of integer polynomials, in which each square root is one more variable."""

from collections.abc import Iterable
from functools import lru_cache, reduce
from itertools import combinations
from math import gcd, isqrt

from sympy import ZZ, Add, Expr, Integer, Mul, Pow, S, default_sort_key, sqrt
from sympy.polys.rings import PolyRing

from handcalc.algebra.divisors import cofactors, times
from handcalc.algebra.effort import spend
from handcalc.algebra.scales import Polynomial
from handcalc.algebra.swell import TERMS, TERMS_ON_THE_WAY, require_at_most

Ratio = tuple[Polynomial, Polynomial]

_EFFORT_TO_READ_A_LETTER = 5
_EFFORT_TO_WRITE_A_LETTER = 130


def _coprime_base(numbers: set[int]) -> set[int]:
    """√6 and √2 must become √2·√3 and √2, or their product would not reduce."""
    while pair := next(((a, b) for a, b in combinations(numbers, 2) if gcd(a, b) > 1), None):
        common = gcd(*pair)
        numbers = (numbers - set(pair) | {common, pair[0] // common, pair[1] // common}) - {1}
    return numbers


def _is_root(value: Expr) -> bool:
    return bool(value.is_Pow and value.exp.is_Rational and value.exp.q == 2)


def _gather(value: Expr, plain: set[Expr], radicands: set[Expr]) -> None:
    if value.is_Add or value.is_Mul:
        for part in value.args:
            _gather(part, plain, radicands)
    elif value.is_Pow and value.exp.is_Integer:
        _gather(value.base, plain, radicands)
    elif _is_root(value):
        radicands.add(value.base)
        _gather(value.base, plain, radicands)
    elif not value.is_Rational:
        plain.add(value)


def _raised(polynomial: Polynomial, power: int) -> Polynomial:
    return (
        reduce(times, [polynomial] * power, polynomial.ring.one) if len(polynomial) > 1 else polynomial**power
    )


def _cancelled(top: Polynomial, bottom: Polynomial) -> Ratio:
    if not top:
        return top, top.ring.one
    top, bottom = cofactors(top, bottom)
    return (-top, -bottom) if bottom.LC < 0 else (top, bottom)


class Polynomials:
    """The ring that holds some values' symbols and roots."""

    def __init__(self, plain: frozenset[Expr], radicands: frozenset[Expr]) -> None:
        self._whole_radicands = sorted(_coprime_base({int(r) for r in radicands if r.is_Integer}))
        whole = [Integer(n) for n in self._whole_radicands if isqrt(n) ** 2 != n]
        # Outer roots come first, so reducing them in order also reduces the roots that they contain.
        others = sorted((r for r in radicands if not r.is_Integer), key=default_sort_key, reverse=True)
        others.sort(key=lambda r: -len(r.atoms(Pow)))
        roots = [Pow(r, S.Half, evaluate=False) for r in others + whole]
        self.variables: list[Expr] = [*sorted(plain, key=default_sort_key), *roots]
        self.ring = PolyRing([f"x{i}" for i in range(len(self.variables))], ZZ)
        self._generator = dict(zip(self.variables, self.ring.gens, strict=True))
        self._place = {variable: index for index, variable in enumerate(self.variables) if variable.is_Symbol}
        squares = [(self._generator[root], self.ratio(root.base)) for root in roots]
        self._squares = [(root, top) for root, (top, bottom) in squares if bottom == 1]

    def ratio(self, value: Expr) -> Ratio:
        """Numerator and denominator, not yet in lowest terms."""
        one = self.ring.one
        if value.is_Rational:
            return self.ring(value.p), self.ring(value.q)
        if value.is_Add:
            top, bottom = self.ring.zero, one
            for next_top, next_bottom in map(self.ratio, value.args):
                if next_bottom == bottom:
                    top += next_top
                else:
                    ours, theirs = cofactors(bottom, next_bottom)
                    top, bottom = times(top, theirs) + times(next_top, ours), times(bottom, theirs)
                require_at_most(max(len(top), len(bottom)), TERMS_ON_THE_WAY)
            return top, bottom
        if value.is_Mul:
            spend(len(value.args) * _EFFORT_TO_READ_A_LETTER)
            if term := self._term(value):
                return term, one
            top, bottom = one, one
            for next_top, next_bottom in map(self.ratio, value.args):
                top, bottom = times(top, next_top), times(bottom, next_bottom)
                require_at_most(max(len(top), len(bottom)), TERMS_ON_THE_WAY)
            return top, bottom
        if _is_root(value) or (value.is_Pow and value.exp.is_Integer):
            top, bottom = (self._root(value.base), one) if _is_root(value) else self.ratio(value.base)
            power = value.exp.p
            top, bottom = _raised(top, abs(power)), _raised(bottom, abs(power))
            return (top, bottom) if power > 0 else (bottom, top)
        return self._generator[value], one

    def _term(self, product: Expr) -> Polynomial | None:
        """A whole number times powers of symbols, as most products are, needs no multiplying."""
        count, powers = 1, [0] * len(self.variables)
        for part in product.args:
            base, power = part.args if part.is_Pow else (part, S.One)
            if part.is_Integer:
                count *= part.p
            elif base in self._place and power.is_Integer and power.p > 0:
                powers[self._place[base]] += power.p
            else:
                return None
        return self.ring.term_new(tuple(powers), count)

    def _root(self, radicand: Expr) -> Polynomial:
        if not radicand.is_Integer:
            return self._generator[Pow(radicand, S.Half, evaluate=False)]
        root, rest = self.ring.one, int(radicand)
        for factor in self._whole_radicands:
            while rest % factor == 0:
                rest //= factor
                root *= self._generator.get(Pow(factor, S.Half, evaluate=False), isqrt(factor))
        return root

    def _reduced(self, polynomial: Polynomial) -> Polynomial:
        for root, square in self._squares:
            degree = polynomial.degree(root)
            if degree > 1:
                powers = range(degree + 1)
                terms = (
                    times(polynomial.coeff_wrt(root, n), _raised(square, n // 2)) * root ** (n % 2)
                    for n in powers
                )
                polynomial = sum(terms, self.ring.zero)
        return polynomial

    def _has_symbols(self, polynomial: Polynomial) -> bool:
        degrees = zip(self.variables, polynomial.degrees(), strict=True)
        return any(degree > 0 and variable.free_symbols for variable, degree in degrees)

    def lowest_terms(self, top: Polynomial, bottom: Polynomial) -> Ratio:
        """Roots leave the denominator too, unless that would square a polynomial in the symbols."""
        top, bottom = _cancelled(self._reduced(top), self._reduced(bottom))
        for root, square in self._squares:
            if bottom.degree(root) < 1:
                continue
            without, with_root = bottom.coeff_wrt(root, 0), bottom.coeff_wrt(root, 1)
            without, with_root = cofactors(without, with_root)
            if not without.rem(square):
                multiplier = root
            elif not self._has_symbols(without + with_root * root):
                multiplier = without - with_root * root
            else:
                continue
            if cleared := self._reduced(times(bottom, multiplier)):
                top, bottom = _cancelled(self._reduced(times(top, multiplier)), cleared)
        require_at_most(max(len(top), len(bottom)), TERMS)
        return top, bottom

    def value(self, polynomial: Polynomial) -> Expr:
        spend(sum(n > 0 for powers in polynomial for n in powers) * _EFFORT_TO_WRITE_A_LETTER)
        variables = [sqrt(v.base) if _is_root(v) else v for v in self.variables]
        return Add(
            *(
                Mul(Integer(int(count)), *(v**n for v, n in zip(variables, powers, strict=True) if n))
                for powers, count in polynomial.items()
            )
        )


_polynomials = lru_cache(maxsize=256)(Polynomials)


def polynomials_for(values: Iterable[Expr]) -> Polynomials:
    plain: set[Expr] = set()
    radicands: set[Expr] = set()
    for value in values:
        _gather(value, plain, radicands)
    return _polynomials(frozenset(plain), frozenset(radicands))


def count_roots(values: Iterable[Expr]) -> int:
    """How many independent square roots of numbers the values hold."""
    independent: list[Expr] = [S.One]
    count = 0
    for radicand in {p.base for value in values for p in value.atoms(Pow) if _is_root(p) and p.is_number}:
        if not any(sqrt(radicand * known).is_Rational for known in independent):
            count += 1
            if count > 4:  # callers only ask whether there are few
                break
            independent += [radicand * known for known in independent]
    return count
