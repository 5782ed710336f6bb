from math import prod
from random import Random

import pytest
from sympy import ZZ
from sympy.polys.rings import PolyRing

from handcalc.algebra import divisors
from handcalc.algebra.divisors import all_factors, cofactors


def random_polynomials(seed):
    """Short ones, each in only some of the variables, as the parts of a structure give."""
    random = Random(seed)
    ring = PolyRing([f"x{i}" for i in range(random.randint(2, 5))], ZZ)
    while True:
        used = random.sample(ring.gens, random.randint(1, min(3, ring.ngens)))
        terms = (
            random.choice([-6, -2, -1, 1, 1, 3, 4]) * prod(x ** random.choice([0, 0, 1, 1, 2]) for x in used)
            for _ in range(random.randint(1, 3))
        )
        if polynomial := sum(terms, ring.zero):
            yield polynomial


@pytest.fixture(params=["usual", "unlucky"])
def trial_values(request, monkeypatch):
    """With 1 for every variable, leading terms vanish and unlike factors look alike."""
    if request.param == "unlucky":
        monkeypatch.setattr(divisors, "_point", lambda size, _: [1] * size)


@pytest.mark.usefixtures("trial_values")
def test_cofactors_are_sympys_but_for_a_shared_sign():
    for seed in range(150):
        source = random_polynomials(seed)
        common = prod(next(source) for _ in range(seed % 3))
        first, second = (common * next(source) * next(source) for _ in range(2))
        _, ours, theirs = first.cofactors(second)
        assert cofactors(first, second) in ((ours, theirs), (-ours, -theirs)), seed


@pytest.mark.usefixtures("trial_values")
def test_factors_are_sympys_in_its_order():
    for seed in range(100):
        source = random_polynomials(seed)
        polynomial = next(source) ** (1 + seed % 2) * prod(next(source) for _ in range(seed % 3))
        assert all_factors(polynomial) == polynomial.factor_list(), seed


@pytest.mark.parametrize("seed", range(30))
def test_polynomials_with_dimensions_are_divided_and_factored_as_sympy_does(seed):
    random = Random(seed)
    a, b, c, rigidity, spring = random.sample(PolyRing("x0:5", ZZ).gens, 5)
    lengths, stiffnesses = [a, b, c][: 2 + seed % 2], [rigidity, spring * a**2, spring * a * b]

    def of_one_dimension():
        degree, mixed = random.randint(1, 2), random.random() < 0.6
        terms = (prod(random.choices(lengths, k=degree)) * random.choice([-3, 1, 1, 7]) for _ in range(3))
        return sum(term * (random.choice(stiffnesses) if mixed else 1) for term in terms)

    common = of_one_dimension()
    first, second = common * of_one_dimension(), common * of_one_dimension()
    _, ours, theirs = first.cofactors(second)
    assert cofactors(first, second) in ((ours, theirs), (-ours, -theirs))
    assert all_factors(first * common) == (first * common).factor_list()


def test_a_divisor_is_found_among_thirty_variables():
    x = PolyRing([f"x{i}" for i in range(30)], ZZ).gens
    common, first, second = sum(x[:20]) + x[0] * x[29], sum(x[10:]) + 1, sum(each**2 for each in x[5:25])
    assert cofactors(common * first, common * second) == (first, second)
