"""Choices that are a student's to make: redundants, their senses, and words in place of signs."""

import pytest

import handcalc
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.template import answers_template
from tests.support.page_reader import Page

# By the three-moment equation: 70.8 hogging at A and 38.4 at B, so R = 65.4, 94.2 and 0.4.
BEAM = {
    "spans": [6, 4],
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "members": {"AB": "2EI", "BC": "EI"},
    "loads": [{"member": "AB", "udl": 20}, {"member": "BC", "point": 40, "at": 1}],
}
# H = 5PL(k − 2k³ + k⁴)/8h = 69.58, with k = 1/4.
ARCH = {
    "joints": {"A": [0, 0], "B": [20, 0]},
    "members": {"AB": {"EI": "EI", "rise": 4}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"member": "AB", "point": 100, "at": 5}],
}
# A bent cantilever: B drops by PL³/3EI, and AB carries the torque 10 × 3.
BENT = {
    "kind": "grid",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3]},
    "members": {"AB": {"EI": "EI", "GJ": "0.5EI"}, "BC": "EI"},
    "supports": {"A": "fixed"},
    "loads": [{"joint": "C", "point": 10}],
}
BRACKET = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
    "members": {"AB": "EA", "BC": "EA"},
    "supports": {"A": "pin", "C": "pin"},
    "loads": [{"joint": "B", "point": 30}],
}


@pytest.mark.parametrize(
    ("problem", "answers"),
    [
        (BEAM, {"X_1": 94.2, "X_2": 0.4}),
        (BEAM, {"redundants": ["R_C", "R_B"], "answers": {"X_2": 94.2, "f_22": "36/EI"}}),
        (BEAM, {"X_1": -70.8, "X_2": -38.4, "f_21": "0.5/EI", "EI*D_1L": 90, "D_2L": "125/EI"}),
        (BEAM, {"M_AB": "70.8 kNm anticlockwise", "M_BA": "38.4 hogging", "R_A": "65.4↑"}),
        (ARCH, {"H": 69.6, "H_A": 69.6, "H_B": 69.6, "X_1": 69.6, "Mmax_AB": 166.3, "V_AB_chord": 75}),
        (BENT, {"Delta_B": "213.3/EI", "T_AB": -30, "T_A": 30}),
        (BRACKET, {"N_AB": "40 kN (C)", "N_BC": "50 T"}),
    ],
)
def test_a_legitimate_choice_is_right(problem, answers):
    assert handcalc.check(problem, answers, "force").correct


@pytest.mark.parametrize(
    ("problem", "answers", "words"),
    [
        (BEAM, {"f_11": "2/EI"}, "wrong 1/EI"),
        (BEAM, {"X_1": -60, "M_AB": -70.8}, "wrong −70.8"),
        (BEAM, {"X_1": -70.8, "D_1L": "-90/EI"}, "wrong"),
        (BEAM, {"M_AB": "61 clockwise"}, "wrong −70.8"),
        (BEAM, {"sign": "sagging", "M_B": 38.4, "R_A": 65.4}, "positive if it sags"),
        (BEAM, {"M_AB": -70.8, "M_BA": 38.4, "EI*theta_B": 16.2}, "opposite sign"),
        (BRACKET, {"N_AB": 40, "N_BC": -50}, "positive in tension"),
        (BENT, {"Delta_B": "100/EI"}, "wrong 213.3/EI"),
    ],
)
def test_a_wrong_value_is_shown_beside_ours_and_no_slip_is_invented(problem, answers, words):
    report = handcalc.check(problem, answers, "force")
    assert not report.correct and not report.diagnoses
    assert words in " ".join(report.to_text().split())


@pytest.mark.parametrize("at_b", [41.2, 47.2, 52.4])
def test_moments_from_one_wrong_rotation_get_no_pair_of_slips(at_b):
    answers = {"M_AB": round(at_b / 2 - 90, 1), "M_BA": at_b, "M_BC": -at_b}
    assert handcalc.check(BEAM, answers).diagnoses == []


def test_a_small_value_that_passes_still_shows_ours():
    assert "R_C -0.4 ✓ correct 0.4" in " ".join(handcalc.check(BEAM, {"R_C": -0.4}).to_text().split())


def test_a_word_that_does_not_fit_is_refused():
    with pytest.raises(handcalc.HandcalcError, match="no direction"):
        handcalc.check(BEAM, {"R_A": "65.4 clockwise"})


def test_the_template_names_its_redundants_in_a_form_that_is_read_back(tmp_path):
    path = tmp_path / "answers.yaml"
    template = answers_template(Reference(handcalc.load(BEAM), "force", redundants="R_B,R_C"))
    path.write_text(template.replace("  X_1:", "  X_1: 90"))
    assert "X_1 is the vertical reaction at B" in template
    assert "wrong 94.2" in " ".join(handcalc.check(BEAM, path).to_text().split())


def test_a_grid_lists_its_torques_wherever_results_stand():
    template = answers_template(Reference(handcalc.load(BENT), None))
    assert "T_AB:" in template and "T_A:" in template
    [results] = Page(handcalc.compare(BENT)).tables_with("reduced stiffness", "force")
    assert [cell.value() for cell in list(results.row("^T_AB").values())[1:]] == [-30] * 3
    assert "Torques (kN·m)" in handcalc.solve(BENT).to_text().partition("1. Degree")[0]


@pytest.mark.parametrize(("small", "remarked"), [(0.4, False), (-0.4, True)])
def test_a_small_value_that_passes_with_the_wrong_sign_is_remarked_on(small, remarked):
    page = " ".join(handcalc.check(BEAM, {"R_A": 65.4, "R_B": 94.2, "R_C": small}).to_text().split())
    assert "3 of 3 correct" in page
    assert ("look again at the sign of R_C" in page) == remarked
    assert ("Everything is right" in page) != remarked


@pytest.mark.parametrize(
    ("lines", "verdict"),
    [
        ("A_1 = 360\nx_1 = 3", "not-marked"),
        ("A_1 = 360\nx_1 = 94.2", "correct"),
        ("A1 = 360\nX1 = 3", "not-marked"),
        ("M_B = -38.4\nX_1 = 3", "wrong"),
        ("There are two redundants\nx_1 = 3", "wrong"),
    ],
)
def test_a_small_x_may_be_a_centroid(tmp_path, lines, verdict):
    script = tmp_path / "working.txt"
    script.write_text(f"{lines}\nR_A = 65.4\n")
    assert {"line": 2, "verdict": verdict} in handcalc.check(BEAM, script).lines
