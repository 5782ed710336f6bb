import pytest
from sympy import Rational, S, sqrt

from handcalc.algebra.elimination import eliminate
from handcalc.algebra.linear import Linear
from handcalc.algebra.systems import solve_system
from handcalc.algebra.values import estimate, rounded, square_root, symbol, tidy

a, L = symbol("a"), symbol("L")


@pytest.mark.parametrize(
    ("value", "lowest"),
    [
        ((L**2 - a**2) / (L - a), L + a),
        (1 / (sqrt(2) - 1), sqrt(2) + 1),
        ((sqrt(2) + sqrt(3)) ** 2 - 2 * sqrt(6), 5),
        ((sqrt(L**2 + a**2) + a) * (sqrt(L**2 + a**2) - a), L**2),
    ],
)
def test_lowest_terms(value, lowest):
    assert tidy(value) == lowest


def test_a_root_is_positive_at_the_samples():
    assert square_root((a - L) ** 2, {a: S(1), L: S(3)}) == L - a


def test_estimates_survive_cancellation():
    assert estimate(sqrt(10**30 + 1) - 10**15, {}) == pytest.approx(5e-16, abs=0, rel=1e-12)
    assert rounded(sqrt(2), 5) == Rational("1.4142")


def test_elimination_leaves_the_earliest_keys_free_and_reports_contradictions():
    rows = [
        Linear({"x": S(1), "y": S(-2)}),
        Linear({"y": S(1), "z": S(-1)}, S(3)),
        Linear({"x": S(2), "y": S(-4)}, S(1)),
    ]
    solved = eliminate(rows, "xyz")
    assert solved.free == ("x",)
    assert solved.dependent["z"] == Linear({"x": S.Half}, S(3))
    assert solved.leftovers == {2: 1}


def test_a_system_with_a_root_and_a_symbol():
    rows = [Linear({"x": sqrt(2), "y": S(1)}, -L), Linear({"x": S(1), "y": sqrt(2)})]
    assert solve_system(rows, "xy") == {"x": sqrt(2) * L, "y": -L}
