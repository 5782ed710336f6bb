"""The working of the NPTEL lecture problems; each example file credits its lecture."""

import pytest
from pytest import approx
from sympy import symbols

import handcalc
from handcalc.methods.slope_deflection import equations
from tests.support.examples import numbers, solved
from tests.support.lines import blocks_of


@pytest.mark.parametrize(
    ("name", "with_shortcuts", "without"),
    [
        ("overhang-beam", 2, 6),
        ("guided-half-beam", 1, 2),
        ("one-settlement", 1, 2),
        ("two-settlements", 2, 4),
        ("symmetric-portal", 1, 3),
        ("swaying-half-frame", 1, 3),
        ("rigid-beam-portal", 1, 1),
        ("rigid-leg-frame", 2, 2),
        ("stepped-fixed-beam", 2, 2),
    ],
)
def test_number_of_unknowns(name, with_shortcuts, without):
    assert len(solved(name).unknowns) == with_shortcuts
    assert len(solved(name, shortcuts="none").unknowns) == without


@pytest.mark.parametrize(
    ("name", "published"),
    [
        (
            "overhang-beam",
            {"M_DC": 60, "FEMp_BA": 101.25, "FEM_BC": -77.778, "FEM_CB": 38.889, "FEMp_CD": -73.125},
        ),
        ("overhang-beam", {"theta_B": -14.7072, "theta_C": 19.6023, "M_BA": 84.582, "M_CB": 55.875}),
        ("guided-half-beam", {"FEM_AB": -20, "FEM_BA": 20, "FEMp_BC": -35, "FEMp_CB": -5, "theta_B": 10}),
        ("one-settlement", {"M_AB": -216, "M_BA": -252, "M_BC": 252}),
        ("two-settlements", {"psi_AB": 1 / 900, "psi_BC": 1 / 750, "psi_CD": -1 / 375}),
        ("two-settlements", {"theta_B": 135.26 / 80000, "theta_C": -26.31 / 80000, "M_CB": -164.579}),
        (
            "symmetric-portal",
            {"FEMp_BC": -300, "FEMp_CB": -225, "theta_B": 180, "M_CB": -345, "M_BD_max": 345},
        ),
        ("swaying-half-frame", {"S_AB": 0, "theta_B": 22.222, "M_AB": -5.556, "M_BC": 44.444}),
        ("stepped-fixed-beam", {"Delta_B": -0.0376578, "theta_B": 0.00176136, "R_A": 105.394}),
        ("rigid-leg-frame", {"Delta": -102.46, "theta_B": 26.60, "M_CB": 8.867, "V_BC": 64.04, "H_A": 29.19}),
    ],
)
def test_intermediate_values(name, published):
    assert numbers(solved(name), *published) == approx(list(published.values()), rel=3e-4)


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("overhang-beam", "= −(140)(1.25)(2.5)²/3.75²"),
        ("overhang-beam", "= −68.75 − 68.75/2 + 60/2 = −73.125"),
        ("overhang-beam", "= 1.133EI θ_B + 101.25"),
        ("two-settlements", "= 1.133EI θ_B − 100.7"),
        ("two-settlements", "= 1.387EI θ_B + 0.6933EI θ_C − 221.9"),
        ("two-settlements", "= 0.88EI θ_C + 187.7"),
        ("one-settlement", "= 1.5EI θ_B + 360"),
        ("symmetric-portal", "= 0.6667EI θ_B − 300"),
        ("swaying-half-frame", "M_BA = (EI/4)θ_B = 0.25EI θ_B"),
        ("rigid-leg-frame", "−0.03125EI θ_B − 0.4961EI Δ = 50"),
        ("fixed-beam-symbolic", "FEM_AB = −wL²/12"),
    ],
)
def test_printed_line(name, line):
    assert any(line in printed["text"] for printed in blocks_of(solved(name).to_dict(), "equation"))


def test_overhang_beam_matrix():
    [equation] = blocks_of(solved("overhang-beam", detail="full").to_dict(), "matrix-equation")
    stiffness, unknowns, _, loads = equation["parts"]
    assert stiffness["rows"] == [["2.52", "0.6933"], ["0.6933", "2.267"]]
    assert unknowns["rows"] == [["EI*theta_B"], ["EI*theta_C"]]
    assert loads["rows"] == [["-23.47"], ["34.24"]]


def test_closed_forms():
    P, L, h, k, EI, beam, column = symbols("P L h k EI EI_b EI_c", positive=True)
    sway = solved("portal-lateral-stiffness").displacements["B"]["x"]
    assert (sway - P * h**3 / (6 * column) - P * h**2 * L / (12 * beam)).simplify() == 0
    assert solved("rigid-beam-portal").displacements["B"]["x"] == P * h**3 / (24 * EI)
    assert solved("rigid-beam-portal").end_moments["AB"] == -P * h / 4
    assert solved("spring-propped-cantilever").reactions["B"]["y"].subs(k, 12 * EI / L**3).simplify() == P / 4


def test_storey_shear_for_columns_and_virtual_work_for_a_sloping_leg():
    assert "Storey shear" in solved("two-storey-frame", shortcuts="none").to_text()
    assert "Virtual work" in solved("sloping-leg-frame").to_text()


def test_members_that_stretch_are_sent_to_other_methods():
    bar = {"spans": [4], "members": {"AB": {"EI": 1, "EA": 5}}, "supports": {"A": "fixed"}}
    with pytest.raises(
        handcalc.HandcalcError, match=r"AB has an EA(?s:.*)reduced-stiffness, stiffness, force"
    ):
        handcalc.solve(bar, "slope-deflection")


def test_a_matrix_is_called_symmetric_only_if_it_is(monkeypatch):
    spec = {"spans": [4, 5, 6], "supports": {"A": "fixed", "B": "roller", "C": "roller", "D": "fixed"}}
    spec["loads"] = [{"member": "AB", "udl": 6}]
    assert "matrix is symmetric" in handcalc.solve(spec, "slope-deflection", detail="full").to_text()
    honest = equations._Equations.joint

    def first_doubled(*arguments):
        return honest(*arguments) * (2 if arguments[-1] == "1" else 1)

    monkeypatch.setattr(equations._Equations, "joint", first_doubled)
    assert "matrix is symmetric" not in handcalc.solve(spec, "slope-deflection", detail="full").to_text()
