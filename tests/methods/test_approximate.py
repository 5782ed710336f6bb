import pytest

import handcalc
from handcalc.algebra.values import symbol
from tests.support.examples import numbers, problem, solved
from tests.support.figure_reader import Picture
from tests.support.lines import blocks_of, false_lines
from tests.support.page_reader import Page

both = pytest.mark.parametrize("method", ["portal", "cantilever"])
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["AB", "CB", "CD"],
    "supports": {"A": "pin", "D": "pin"},
    "loads": [{"joint": "B", "point": 10, "direction": "right"}],
}


def test_the_portal_method_by_hand():
    # The storeys carry 66, 36 and 12 kN, shared 1 : 2 : 1.
    found = numbers(
        solved("three-storey-frame", "portal"), "Q_1", "V_DA", "V_EB", "M_AD", "M_BE", "M_KL", "M_DE", "M_EF"
    )
    assert found == [66, 16.5, 33, -33, -66, 4.5, 46.5, 46.5]


def test_the_cantilever_method_by_hand():
    # The centroid is 20/3 from A, Σd² = 296/3, and the top storey overturns by 12 × 1.5.
    found = numbers(solved("three-storey-frame", "cantilever"), "x_c", "I_c", "N_GK", "N_JM", "M_KL")
    assert found == pytest.approx([20 / 3, 296 / 3, 45 / 37, -99 / 74, 135 / 37])


@both
def test_a_symmetric_pinned_portal_is_exact(method):
    solution = handcalc.solve(PORTAL, method, sign="anticlockwise")
    exact = handcalc.solve(PORTAL, sign="anticlockwise")
    assert {key: float(m) for key, m in solution.end_moments.items()} == {
        key: float(m) for key, m in exact.end_moments.items()
    }
    assert float(solution.displacements["B"]["x"] / exact.displacements["B"]["x"]) == pytest.approx(1)
    assert not solution.exact


@both
def test_each_force_stands_beside_the_exact_one(method):
    data = solved("three-storey-frame", method).to_dict()
    _, estimate, exact, error, *_ = next(t for t in blocks_of(data, "table") if "Exact" in t["head"])["rows"][
        0
    ]
    estimate, exact, error = (float(cell.replace("−", "-").rstrip("%")) for cell in (estimate, exact, error))
    assert exact == pytest.approx(float(solved("three-storey-frame").end_moments["AD"]), rel=5e-4)
    assert error == pytest.approx(100 * (estimate / exact - 1), abs=0.06)
    assert false_lines(data, problem("three-storey-frame").samples) == []


@both
@pytest.mark.parametrize(
    "change, words",
    [
        ({"loads": [{"member": "BC", "udl": 3}]}, "not a horizontal force"),
        ({"supports": {"A": "fixed", "D": "pin"}}, "not all fixed, or all pinned"),
        ({"joints": PORTAL["joints"] | {"D": [7, 0]}}, "whole storeys and bays"),
    ],
)
def test_any_other_structure_is_refused(method, change, words):
    with pytest.raises(handcalc.HandcalcError, match=words):
        handcalc.solve(PORTAL | change, method)


@pytest.mark.parametrize("method", ["slope-deflection", "reduced-stiffness", "stiffness", "force"])
def test_lateral_stiffness_of_a_portal_with_a_rigid_beam(method):
    spec = PORTAL | {"symbols": ["h"], "joints": {"A": [0, 0], "B": [0, "h"], "C": [6, "h"], "D": [6, 0]}}
    spec |= {"members": {"AB": "EI", "BC": "rigid", "CD": "EI"}, "supports": {"A": "fixed", "D": "fixed"}}
    assert handcalc.solve(spec, method).quantities["k_lateral"] == 24 * symbol("EI") / symbol("h") ** 3


def test_the_new_methods_take_their_places_in_compare_and_check():
    compared = handcalc.compare(PORTAL | {"supports": {"A": "fixed", "D": "fixed"}})
    assert len(compared.solutions) == 8 and compared.largest_difference < 1e-3
    report = handcalc.check(problem("three-storey-frame"), {"M_AD": -33, "Q_2": 36, "M_BE": -50}, "portal")
    assert list(report.verdicts.values()) == ["correct", "correct", "wrong"]
    report = handcalc.check(problem("crossed-beams-grid"), {"X_1": 45.8, "R_E": 22.9, "R_A": 9})
    assert list(report.verdicts.values()) == ["correct", "correct", "wrong"]
    assert "R_A = " in report.to_text()


def test_the_shears_on_the_storey_cut_balance_its_loads():
    [(drawing, _)] = Page(solved("three-storey-frame", "portal")).drawings("cut at its hinges")
    picture = Picture(drawing)
    shears = picture.labelled("reaction", picture.arrows("reaction"))
    loads = picture.labelled("load", picture.arrows("load"))
    applied = sum(arrow.way * label.value() for arrow, label in loads)
    assert applied == 66
    assert sum(arrow.way * label.value(Q_1=66) for arrow, label in shears) == pytest.approx(-applied)
