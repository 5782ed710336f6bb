import pytest
from sympy import Rational, sqrt

from handcalc.algebra.values import symbol
from handcalc.render.text.plain import plain_of
from handcalc.trace.numbers import Numbers

w, L, a, EI = map(symbol, ["w", "L", "a", "EI"])
SYMBOLIC = Numbers(longest_fraction=4, lengths=frozenset({L, a}), samples={L: Rational(3), a: Rational(1)})


@pytest.mark.parametrize(
    ("numbers", "value", "printed"),
    [
        (Numbers(), Rational(405, 4), "101.25"),
        (Numbers(), Rational(-700, 9), "−77.78"),
        (Numbers(), Rational(-1, 30000), "−3.333×10⁻⁵"),
        (Numbers(), 10 / EI, "10/EI"),
        (Numbers(), 1 + sqrt(2), "2.414"),
        (Numbers(decimals=1), Rational(-700, 9), "−77.8"),
        (Numbers(longest_fraction=12), Rational(405, 4), "405/4"),
        (SYMBOLIC, -w * L**2 / 12, "−wL²/12"),
        (SYMBOLIC, w * a**2 - w * a * L, "−wa(L − a)"),
    ],
)
def test_result(numbers, value, printed):
    assert plain_of(numbers.result(value)) == printed
