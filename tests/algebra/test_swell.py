from itertools import pairwise
from random import Random

import pytest
import sympy

import handcalc
from handcalc.algebra import Swell, limited_effort
from handcalc.algebra.linear import Linear
from handcalc.algebra.systems import solve_system
from handcalc.algebra.values import factors, symbol, tidy
from handcalc.documents import solving

a, b, c = map(symbol, "abc")


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution", "stiffness", "force"])
def test_twelve_unlike_spans_stop_with_advice_and_then_solve_with_values(method):
    joints, lengths = "ABCDEFGHJKMNP", [f"L{n}" for n in range(12)]
    beam = {
        "symbols": ["w", *lengths],
        "joints": {joint: ["+".join(["0", *lengths[:n]]), 0] for n, joint in enumerate(joints)},
        "members": [joints[n : n + 2] for n in range(12)],
        "supports": dict.fromkeys(joints, "roller") | {"A": "fixed"},
        "loads": [{"member": "AB", "udl": "w"}],
    }
    with pytest.raises(handcalc.HandcalcError, match="Give values"):
        handcalc.solve(beam, method)
    moment = handcalc.solve(beam | {"given": dict.fromkeys(lengths, 6)}, method).end_moments["AB"]
    # A long run of equal spans has the stiffness 2√3 EI/L, so B takes 4/(4 + 2√3) of 3w and carries half.
    assert abs(float(moment / symbol("w"))) == pytest.approx(3 + 6 / (4 + 2 * 3**0.5), rel=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_a_sparse_symbolic_system_is_satisfied(seed):
    random, size = Random(seed), 5
    order = random.sample(range(size), size)
    entries = [1, 2, a, b, a + b, 1 / a, sympy.sqrt(2)]
    rows = [
        Linear(
            {random.randrange(size): sympy.S(random.choice(entries)), own: c + own},
            sympy.S(random.choice([0, a, 3])),
        )
        for own in order
    ]
    solved = solve_system(rows, range(size))
    assert [row.at(solved) for row in rows] == [0] * size


def test_a_long_polynomial_keeps_its_value_with_only_its_common_factor_out():
    long = sympy.expand(-6 * a**2 * (a + b + c + 1) ** 5)
    count, parts = factors(long)
    assert (count, parts[0]) == (-6, (a, 2))
    assert sympy.expand(count * sympy.prod(part**power for part, power in parts)) == long


def unlike_spans(count):
    names = [first + second for first, second in pairwise("ABCDEFG"[: count + 1])]
    return {
        "symbols": [f"{letter}{n}" for letter in "Lkw" for n in range(count)],
        "spans": [f"L{n}" for n in range(count)],
        "members": {name: f"k{n}*EI" for n, name in enumerate(names)},
        "supports": {"A": "fixed"} | {name[1]: "roller" for name in names},
        "loads": [{"member": name, "udl": f"w{n}"} for n, name in enumerate(names)],
    }


def test_six_unlike_spans_are_refused_by_stiffness():
    with pytest.raises(Swell, match="Give values"):
        handcalc.solve(unlike_spans(6), "stiffness")


@pytest.mark.parametrize("method", ["slope-deflection", "stiffness", "reduced-stiffness", "force"])
def test_a_method_stops_when_its_effort_is_spent_even_if_its_values_are_remembered(method, monkeypatch):
    handcalc.solve(unlike_spans(3), method)
    monkeypatch.setattr(solving, "limited_effort", lambda: limited_effort(20_000))
    with pytest.raises(Swell, match="Give values"):
        handcalc.solve(unlike_spans(3), method)


def test_a_long_value_is_paid_for_once_in_each_account_and_a_short_one_never():
    long = (a + 2 * b + 3 * c + 5) ** 5 / (a + 7)
    with limited_effort() as first:
        tidy(long)
    with limited_effort() as second:
        for value in (long, long, 1 / a + 1 / b):
            tidy(value)
    assert first.spent == second.spent > 0
