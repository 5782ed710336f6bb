"""Small structures on which a step has nothing to work with, or a sign is easy to lose."""

import pytest
from sympy import Rational

import handcalc
from tests.support.lines import false_lines

METHODS = ["slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness", "force"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("root", [{"type": "pin", "kr": 2000}, {"kx": 100, "ky": 300, "kr": 2000}])
def test_a_cantilever_on_springs_leaves_no_member_once_it_is_cut_off(method, root):
    spec = {
        "spans": [4],
        "supports": {"A": root},
        "given": {"EI": 1000},
        "loads": [{"member": "AB", "udl": 3}],
    }
    solution = handcalc.solve(spec, method, sign="clockwise")
    assert solution.end_moments["AB"] == -24
    assert solution.displacements["A"]["rotation"] == Rational(24, 2000)
    assert false_lines(solution.to_dict(), {}) == []
    assert "<svg" in solution.to_html()
    assert "Carry-over factors" not in solution.to_text()


@pytest.mark.parametrize("method", METHODS)
def test_a_cantilever_on_a_sliding_clamp_does_not_slide(method):
    spec = {"spans": [4], "supports": {"A": "guided-horizontal"}, "loads": [{"member": "AB", "udl": 3}]}
    solution = handcalc.solve(spec, method, sign="clockwise")
    assert (solution.end_moments["AB"], solution.reactions["A"]["y"]) == (-24, 12)


@pytest.mark.parametrize(("far", "direction"), [([0, 4], "right"), ([4, 0], "down")])
def test_the_shear_that_locates_a_peak_has_the_sign_of_the_diagram(far, direction):
    """At a propped cantilever's root it is 5wL/8, and turns a short piece clockwise in both of these."""
    spec = {
        "joints": {"A": [0, 0], "B": far},
        "members": ["AB"],
        "supports": {"A": "fixed", "B": "pin"},
        "loads": [{"member": "AB", "udl": 10, "direction": direction}],
    }
    solution = handcalc.solve(spec)
    assert "shear 25 − 10x = 0 at x = 2.5" in " ".join(solution.to_text().split())


def test_a_three_hinged_arch_has_the_thrust_of_statics():
    half = {"EI": "EI", "rise": 1}
    spec = {
        "joints": {"A": [0, 0], "B": [10, 4], "C": [20, 0]},
        "members": {"AB": half, "BC": half},
        "supports": {"A": "pin", "C": "pin"},
        "hinges": ["B"],
        "loads": [{"member": "AB", "udl": 8, "per": "projection"}],
    }
    assert handcalc.solve(spec, "force").reactions["A"]["x"] == Rational(8 * 20**2, 16 * 4)
