"""Common divisors and factors of integer polynomials in many variables.

SymPy's cost grows exponentially with the number of variables, even to find that there is nothing to find.
Putting numbers for all variables but one proves that quickly, or leaves SymPy a smaller question.
"""

from collections import defaultdict
from collections.abc import Collection
from math import prod

from sympy import ZZ
from sympy.polys.factortools import dup_factor_list
from sympy.polys.galoistools import gf_gcd

from handcalc.algebra.effort import remembered, spend
from handcalc.algebra.scales import Polynomial, scale_of

Factors = list[tuple[Polynomial, int]]

_PRIME = 2**61 - 1
_FEW_VARIABLES = 2
_EFFORT_OF_A_DENSE_TERM = 20


def times(first: Polynomial, second: Polynomial) -> Polynomial:
    _spend_on(first, second)
    return first * second


def _spend_on(first: Polynomial, second: Polynomial) -> None:
    spend((len(first) - 1) * (len(second) - 1) if first and second else 0)


def cofactors(first: Polynomial, second: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Each divided by their greatest common divisor."""
    if min(len(first), len(second)) <= 1 or first.ring.ngens <= _FEW_VARIABLES:
        _spend_on(first, second)
        return first.cofactors(second)[1:]  # type: ignore[no-any-return]
    common = _gcd(first, second)
    return over(first, common), over(second, common)


def over(top: Polynomial, divisor: Polynomial) -> Polynomial:
    """The quotient, where nothing remains."""
    if len(divisor) == 1:
        return top.quo_term(divisor.LT)
    _spend_on(top, divisor)
    return top.exquo(divisor)


def _common_term(polynomial: Polynomial) -> Polynomial:
    """It leaves the rest with a positive leading term."""
    powers = tuple(map(min, zip(*polynomial.keys(), strict=True)))
    return polynomial.ring.term_new(powers, polynomial.content() * (1 if polynomial.LC > 0 else -1))


def _gcd(first: Polynomial, second: Polynomial) -> Polynomial:
    if min(len(first), len(second)) == 1:
        return first.gcd(second)
    ours, theirs = _common_term(first), _common_term(second)
    return ours.gcd(theirs) * _gcd_of_sums(over(first, ours), over(second, theirs))


def _gcd_of_sums(first: Polynomial, second: Polynomial) -> Polynomial:
    if first == second:
        return first
    bounds = _most_degrees(first, second)
    if not any(bounds):
        return first.ring.one
    degrees = list(map(max, first.degrees(), second.degrees()))
    if absent := [i for i, bound in enumerate(bounds) if degrees[i] and not bound]:
        return _gcd_of_all([*_coefficients(first, absent), *_coefficients(second, absent)])
    for small, large in ((first, second), (second, first)):
        if small.degrees() == bounds:
            _spend_on(small, large)
            if not large.rem(small):
                return small
    for whole, other in ((first, second), (second, first)):
        for variable in (i for i, degree in enumerate(whole.degrees()) if degree):
            if len(content := _content(whole, variable)) > 1:
                return times(_gcd(content, other), _gcd(over(whole, content), other))
    if scale := scale_of([first, second]):
        return scale.restored(_gcd(scale.removed(first), scale.removed(second)))
    spend(_dense_size(degrees) * _EFFORT_OF_A_DENSE_TERM)
    return first.gcd(second)


def _content(polynomial: Polynomial, variable: int) -> Polynomial:
    """The product of its factors that lack this variable."""
    content = _gcd_of_all(_coefficients(polynomial, [variable]))
    return content if content.LC > 0 else -content


def _dense_size(degrees: Collection[int]) -> int:
    return prod(degree + 1 for degree in degrees)


def _gcd_of_all(polynomials: list[Polynomial]) -> Polynomial:
    common, *others = sorted(polynomials, key=len)
    for other in others:
        common = _gcd(common, other)
    return common


def _coefficients(polynomial: Polynomial, variables: Collection[int]) -> list[Polynomial]:
    """Of each product of these variables."""
    groups: dict[tuple[int, ...], dict[tuple[int, ...], int]] = defaultdict(dict)
    for powers, count in polynomial.items():
        others = tuple(0 if i in variables else n for i, n in enumerate(powers))
        groups[tuple(powers[i] for i in variables)][others] = count
    return [polynomial.new(group) for group in groups.values()]


def _images(polynomial: Polynomial, point: list[int]) -> list[list[int]]:
    """For each variable, the coefficients from the highest power down, with the others at the point."""
    spend(len(polynomial) * polynomial.ring.ngens)
    images = [[0] * (degree + 1) for degree in polynomial.degrees()]
    for powers, count in polynomial.items():
        value = count * prod(at**n for at, n in zip(point, powers, strict=True) if n)
        for image, n in zip(images, powers, strict=True):
            image[-1 - n] += value  # the variable is scaled by its own value, which keeps every degree
    return images


def _point(size: int, limit: int) -> list[int]:
    """Values with no pattern. Unlucky ones cost time, and never give a wrong answer."""
    return [2 + pow(48271, (i + 5) ** 3, _PRIME) % limit for i in range(size)]


def _most_degrees(first: Polynomial, second: Polynomial) -> tuple[int, ...]:
    """The highest power of each variable that a common divisor can have."""
    point, bounds = _point(first.ring.ngens, 10**6), []
    for pair in zip(_images(first, point), _images(second, point), strict=True):
        ours, theirs = ([ZZ(count % _PRIME) for count in image] for image in pair)
        shorter = min(ours, theirs, key=len)
        telling = len(shorter) > 1 and ours[0] and theirs[0]
        bounds.append(len(gf_gcd(ours, theirs, _PRIME, ZZ) if telling else shorter) - 1)
    return tuple(bounds)


def common_factors(polynomial: Polynomial) -> tuple[int, Factors]:
    """Only what every term has is taken out."""
    term = _common_term(polynomial)
    parts = [(variable, n) for variable, n in zip(polynomial.ring.gens, term.LM, strict=True) if n]
    return term.LC, parts + ([(over(polynomial, term), 1)] if len(polynomial) > 1 else [])


def all_factors(polynomial: Polynomial) -> tuple[int, Factors]:
    """What SymPy's `factor_list` gives, in its order."""
    if polynomial.ring.ngens == 1:
        return polynomial.factor_list()  # type: ignore[no-any-return]
    count, parts = common_factors(polynomial)
    found = [(factor, power * n) for part, power in parts for factor, n in _factors_of(part)]
    return count, sorted(found, key=lambda pair: (pair[0].degree(0), pair[1], pair[0].to_dense()))


@remembered
def _factors_of(polynomial: Polynomial) -> Factors:
    """Its terms have nothing in common, and the leading one is positive."""
    if len(polynomial) == 1:
        return [(polynomial, 1)]
    degrees = polynomial.degrees()
    variables = sorted((i for i, degree in enumerate(degrees) if degree), key=degrees.__getitem__)
    if len(variables) == 1:
        spend(_effort_to_split(max(degrees)))
        return polynomial.factor_list()[1]  # type: ignore[no-any-return]
    if degrees[variables[0]] > 1 and (scale := scale_of([polynomial])):
        return [(scale.restored(factor), power) for factor, power in _factors_of(scale.removed(polynomial))]
    for variable in variables:
        if len(content := _content(polynomial, variable)) > 1:
            return _factors_of(content) + _factors_of(over(polynomial, content))
        if degrees[variable] == 1 or _stays_whole(polynomial, variable):
            return [(polynomial, 1)]
    spend(_dense_size(degrees) * _EFFORT_OF_A_DENSE_TERM + len(polynomial) * _effort_to_split(max(degrees)))
    return polynomial.factor_list()[1]  # type: ignore[no-any-return]


def _effort_to_split(degree: int) -> int:
    return 4 * degree**3


def _stays_whole(polynomial: Polynomial, variable: int) -> bool:
    """Whether it has no factors in this variable even when the others are numbers."""
    image = _images(polynomial, _point(polynomial.ring.ngens, 100))[variable]
    if not image[0]:
        return False
    spend(_effort_to_split(len(image) - 1))
    return [power for _, power in dup_factor_list(list(map(ZZ, image)), ZZ)[1]] == [1]
