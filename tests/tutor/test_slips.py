"""Each kind of slip is named from answers that were worked without the checker, and chance is not."""

import random

import pytest

import handcalc
from tests.study.slipped_scripts import SCRIPTS

THREE_SPANS = {
    "spans": [12, 12, 8],
    "supports": {"A": "fixed", "B": "roller", "C": "roller", "D": "fixed"},
    "loads": [{"member": "BC", "udl": 20}, {"member": "CD", "point": 250, "at": 4}],
}
PLAIN = {
    "joints": {"A": [0, 0], "B": [6, 0], "C": [10, 0]},
    "members": {"AB": "EI", "BC": "2EI"},
    "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
    "loads": [{"member": "AB", "udl": 17}, {"member": "BC", "point": 47, "at": 1.5}],
}


def named(*script):
    return [(each["mistake"], each["where"]) for each in handcalc.check(*script).diagnoses]


def moments(*values):
    return dict(zip(("M_AB", "M_BA", "M_BC", "M_CB", "M_CD", "M_DC"), values, strict=True))


@pytest.mark.parametrize("mistake", SCRIPTS)
def test_a_slip_in_equations_statics_or_deflections_is_named(mistake):
    assert named(*SCRIPTS[mistake](PLAIN, random.Random(0)))[0][0] == mistake


def test_a_slip_of_the_table_is_named_only_where_there_may_be_a_table():
    # Two cycles by hand, ending on a row of carry-overs.
    stopped = moments(59.5, 119, -131, 279.5, -280, 235)
    assert named(THREE_SPANS, stopped)[0] == ("stopped-early", "all")
    assert named(THREE_SPANS, stopped, "slope-deflection") == []


def test_a_support_taken_as_a_hinge_is_named_at_its_joint():
    # Two propped cantilevers: wL²/8, and Pab(L + a)/2L².
    assert named(PLAIN, {"M_AB": -76.5, "M_BA": 0, "M_BC": 0, "M_CB": 30.29})[0] == ("support-kind", "B")


def test_a_stiffness_matrix_has_the_slips_of_its_members():
    # With plain EI in BC, K is 4/6 + 4/4, and B is out by 51 − 27.54.
    answers = {"K_11": "1.667EI", "EI*theta_B": -14.08, "M_AB": -55.69, "M_BA": 41.62}
    assert named(PLAIN, answers, "reduced-stiffness")[0] == ("rigidity-ignored", "B-C")


def test_the_first_slip_is_named_though_a_later_one_is_unknown():
    # wL²/8 on AB, and then moments that follow from nothing.
    answers = {"FEM_AB": -76.5, "FEM_BA": 76.5, "FEM_BC": -27.54, "M_BA": 71.3, "M_CB": 9.17}
    assert named(PLAIN, answers) == [("fem-formula", "A-B")]


def test_two_reactions_that_add_up_are_no_evidence_of_where_the_slip_was():
    beam = {"spans": [9], "supports": {"A": "pin", "B": "roller"}, "loads": PLAIN["loads"][:1]}
    assert named(beam, {"R_A": 81.37, "R_B": 71.63}) == []


UNEQUAL = {
    "spans": [4, 9, 6],
    "members": {"BC": "3EI", "CD": "2EI"},
    "supports": THREE_SPANS["supports"],
    "loads": [
        {"member": "AB", "udl": 33},
        {"member": "BC", "point": 110, "at": 3.5},
        {"member": "CD", "udl": 12},
    ],
}


def test_a_table_that_stops_within_a_hundredth_of_its_largest_moment_is_right():
    # Four balances. M_DC would go on to 13.38.
    report = handcalc.check(UNEQUAL, moments(-18.15, 96.12, -96.12, 81.03, -81.02, 14.0))
    assert report.correct and not report.diagnoses


def test_a_wrong_factor_is_named_at_its_joint_though_a_wrong_stiffness_would_give_it():
    # B is out by 51 − 27.54, and shares it 0.35 to 0.65.
    ends = {"M_AB": -55.11, "M_BA": 42.79, "M_BC": -42.79, "M_CB": 8.90}
    assert named(PLAIN, {"DF_BA": 0.35, "DF_BC": 0.65, **ends}) == [("one-number", "B")]
    assert named(PLAIN, ends)[0] == ("one-number", "B")


def test_a_wrong_fixed_end_moment_is_named_beside_a_wrong_factor():
    answers = {"FEM_AB": -76.5, "FEM_BA": 76.5, "DF_BA": 0.37, "DF_BC": 0.63, "M_BA": 58.38}
    assert named(PLAIN, answers)[0] == ("fem-formula", "A-B")


def test_fixed_end_moments_that_no_formula_gives_are_named_by_their_member():
    # The load is taken 1.2 from B.
    answers = {"FEM_AB": -51, "FEM_BA": 51, "FEM_BC": -27.64, "FEM_CB": 11.84, "M_BA": 45.16}
    assert named(PLAIN, answers)[0] == ("one-number", "B-C")
    assert named(PLAIN, answers | {"FEM_AB": -47.3, "FEM_BC": -23.9}) == []


def test_a_miscopied_load_is_named_from_moments_and_reactions():
    # 71 for 17: B is out by 213 − 27.54, and AB takes a quarter.
    answers = {"M_AB": -236.18, "M_BA": 166.64, "M_CB": -53.02, "R_A": 224.59, "R_C": -37.29}
    assert "the size of the distributed load on AB" in handcalc.check(PLAIN, answers).diagnoses[0]["message"]


def test_a_couple_with_a_lever_arm_is_named():
    loads = [{"member": "AB", "udl": 13}, {"member": "AB", "moment": 29, "at": 3, "direction": "cw"}]
    beam = {"spans": [7], "supports": {"A": "pin", "B": "roller"}, "loads": loads}
    assert named(beam, {"R_B": 57.93, "R_A": 33.07})[0] == ("couple-as-force", "A-B")
