"""Each entry of the table against its closed form, and the formula that it is printed with."""

import pytest
from sympy import symbols

import handcalc
from tests.support.examples import printed_lines

P, w, M, L, a, EI, alpha, T, d = symbols("P w M L a EI alpha T d", positive=True)
b = L - a
HEAT = {"temperature": {"top": "T/2", "bottom": "-T/2"}, "alpha": "alpha", "depth": "d"}
PEAK = [{"linear": [0, "w"], "from": 0, "to": "L/2"}, {"linear": ["w", 0], "from": "L/2", "to": "L"}]


@pytest.mark.parametrize(
    ("loads", "start", "end", "formula"),
    [
        ([{"udl": "w"}], -w * L**2 / 12, w * L**2 / 12, "−wL²/12"),
        ([{"point": "P", "at": "L/2"}], -P * L / 8, P * L / 8, "−PL/8"),
        ([{"point": "P", "at": "a"}], -P * a * b**2 / L**2, P * a**2 * b / L**2, "−Pab²/L²"),
        ([{"linear": ["w", 0]}], -w * L**2 / 20, w * L**2 / 30, "−wL²/20"),
        ([{"linear": [0, "w"]}], -w * L**2 / 30, w * L**2 / 20, "−wL²/30"),
        ([{"udl": "w", "to": "L/2"}], -11 * w * L**2 / 192, 5 * w * L**2 / 192, "−11wL²/192"),
        ([{"udl": "w", "from": "3L/4"}], -13 * w * L**2 / 3072, 67 * w * L**2 / 3072, "(4L − 3a"),
        (PEAK, -5 * w * L**2 / 96, 5 * w * L**2 / 96, "−5wL²/96"),
        ([{"udl": "w", "from": "L/4", "to": "3L/4"}], -11 * w * L**2 / 192, 11 * w * L**2 / 192, "∫"),
        (
            [{"moment": "M", "at": "a", "direction": "cw"}],
            M * b * (2 * a - b) / L**2,
            M * a * (2 * b - a) / L**2,
            "Mb(2a − b)/L²",
        ),
        ([HEAT], EI * alpha * T / d, -EI * alpha * T / d, "αT/d"),
    ],
)
def test_table(loads, start, end, formula):
    solution = handcalc.solve(
        {
            "symbols": ["P", "w", "M", "L", "a", "alpha", "T", "d"],
            "spans": ["L"],
            "supports": {"A": "fixed", "B": "fixed"},
            "loads": [{"member": "AB"} | load for load in loads],
        }
    )
    assert (solution.quantities["FEM_AB"] - start).simplify() == 0
    assert (solution.quantities["FEM_BA"] - end).simplify() == 0
    line = next(line for line in printed_lines(solution) if line.startswith("FEM_AB ="))
    assert formula in line


def test_shear_deformation_in_a_propped_cantilever():
    GA = symbols("GA", positive=True)
    solution = handcalc.solve(
        {
            "symbols": ["w", "L"],
            "spans": ["L"],
            "members": {"AB": {"EI": "EI", "GA": "GA"}},
            "supports": {"A": "fixed", "B": "roller"},
            "loads": [{"member": "AB", "udl": "w"}],
        }
    )
    assert (solution.end_moments["AB"] + w * L**2 / 8 / (1 + 3 * EI / (GA * L**2))).simplify() == 0
