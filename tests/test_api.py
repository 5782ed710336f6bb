import pytest
from sympy import Rational

import handcalc
from tests.support.examples import problem, solved


def test_an_end_is_found_by_either_spelling():
    moments = solved("guided-half-beam").end_moments
    assert moments["BA"] == moments["B-A"] == moments["B", "A"] == 30
    assert list(moments) == ["A-B", "B-A", "B-C", "C-B"]
    assert "AC" not in moments


def test_a_spelling_that_could_mean_two_ends_finds_neither():
    solution = handcalc.solve({"joints": {"1": 0, "11": 4}, "supports": {"1": "fixed"}})
    assert "1-11" in solution.end_moments and "111" not in solution.end_moments


def test_values_are_exact():
    assert solved("swaying-half-frame").end_moments["BA"] == Rational(50, 9)


@pytest.mark.parametrize(
    "options", [{"method": "guess"}, {"sign": "cw"}, {"decimals": -1}, {"shortcuts": ["x"]}]
)
def test_every_refusal_is_a_handcalc_error(options):
    with pytest.raises(handcalc.HandcalcError):
        handcalc.solve(problem("overhang-beam"), **options)


def test_every_public_name_exists():
    assert all(callable(getattr(handcalc, name)) for name in handcalc.__all__)


def test_the_centre_of_a_symmetric_beam_also_goes_by_the_letter_of_a_tip():
    problem = {
        "spans": [2, 5, 6, 5, 2],
        "supports": {"B": "pin", "C": "roller", "D": "roller", "E": "roller"},
        "loads": [{"member": member, "udl": 10} for member in ("AB", "BC", "CD", "DE", "EF")],
    }
    quantities = handcalc.solve(problem, "slope-deflection").quantities
    # wl²/3 for the guided half of CD.
    assert quantities["FEMp_CA"] == quantities["FEMp_CG"] == -30
