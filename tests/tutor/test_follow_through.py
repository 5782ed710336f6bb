"""Right answers in other books' conventions, and values that follow from a student's own."""

import subprocess
import sys

import pytest

import handcalc
from handcalc.tutor.marking.inference import with_their_method
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.reference import Reference

# By hand: EIθ_B = 6, the clockwise moments are −28, 34, −34 and 43, and the reactions 29, 88.75 and 62.25.
BEAM = {
    "spans": [6, 4],
    "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
    "loads": [{"member": "AB", "udl": 10}, {"member": "BC", "udl": 30}],
}
# 1.667EIθ_B + 0.5EIθ_C = 10 and 0.5EIθ_B + EIθ_C = −40.
PROPPED = BEAM | {"supports": {"A": "fixed", "B": "roller", "C": "roller"}}
# 20 hogs at B. The factors at C are 3/7 and 4/7, so 39.29 hogs at C and 25.36 at D.
OVERHANG = {
    "spans": [2, 6, 6],
    "supports": {"B": "roller", "C": "roller", "D": "fixed"},
    "loads": [{"member": member, "udl": 10} for member in ("AB", "BC", "CD")],
}
SIMPLE = {"spans": [8], "supports": {"A": "pin", "B": "roller"}, "loads": [{"member": "AB", "udl": 5}]}
ARCH = {
    "joints": {"A": [0, 0], "B": [20, 0]},
    "members": {"AB": {"EI": "EI", "rise": 4}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"member": "AB", "point": 100, "at": 5}],
}
LETTERS = {"correct": "c", "follow-through": "f", "wrong": "W"}


def marked(problem, answers, *method):
    return "".join(
        LETTERS[verdict] for verdict in handcalc.check(problem, answers, *method).verdicts.values()
    )


def at_the_end(**load):
    return SIMPLE | {"loads": [*SIMPLE["loads"], {"member": "AB", "at": 0, **load}]}


@pytest.mark.parametrize(
    "problem, answers",
    [
        (BEAM, {"M_A": -28, "M_B": -34, "M_C": -43}),
        (BEAM, {"M_A": -28, "M_B": -34, "M_C": 43, "M_BA": 34}),
        (BEAM, {"M_A": 28, "M_B": 34, "M_C": 43}),
        (BEAM, {"sign": "hogging", "M_AB": 28, "M_BA": 34, "M_BC": 34, "M_C": 43}),
        (BEAM, {"K_BA": 2, "K_BC": 3, "theta_B": 1, "M_BA": 34}),  # M = FEM + K(2θ + θ)
        (BEAM, {"EKθ_B": 1, "M_BA": 34}),  # K = I/6
        (PROPPED, {"EKθ_B": 3.025, "EKθ_C": -7.227}),  # K = I/7
        (PROPPED, {"X_1": 104.56, "X_2": 48.97}),
        (OVERHANG, {"K_AB": 0, "K_BC": 3, "K_CD": 4, "DF_BC": 1, "DF_BA": 0, "DF_CB": "3/7"}),
        (OVERHANG, {"k_BC": "4EI/6", "k_CB": "4EI/6", "k_BA": 0, "DF_CB": 0.5}),
        (at_the_end(point=10), {"V_AB": 20, "R_A": 30}),
        (at_the_end(point=10), {"V_AB": 30, "R_A": 30}),
        (at_the_end(moment=16, direction="ccw"), {"M_A": -16, "R_A": 22}),
        (at_the_end(moment=16, direction="ccw"), {"M_A": 0, "R_A": 22}),
    ],
)
def test_another_convention_is_right(problem, answers):
    assert set(marked(problem, answers)) == {"c"}


def test_a_sagging_moment_is_not_taken_for_the_magnitude_of_a_hogging_one():
    beam = SIMPLE | {"spans": [4, 4], "supports": {"A": "pin", "C": "roller"}}
    assert (marked(beam, {"M_B": 20}), marked(beam, {"M_B": -20})) == ("c", "W")


def test_right_moments_keep_their_marks_beside_wrong_reactions():
    moments = {"M_AB": -28, "M_BA": 34, "M_BC": -34, "M_CB": 43}
    report = handcalc.check(BEAM, moments | {"R_A": 31, "R_B": 91.25, "R_C": 57.75})
    assert report.sign == "clockwise" and {report.verdicts[name] for name in moments} == {"correct"}


def test_the_page_does_not_call_a_shear_zero_everywhere_beside_an_end_shear():
    page = handcalc.solve(SIMPLE | {"loads": [{"member": "AB", "point": 10, "at": 0}]}).to_text()
    assert "zero everywhere" not in page and "passes straight to its joint" in " ".join(page.split())


@pytest.mark.parametrize(
    "problem, answers, method, verdicts",
    [
        (BEAM, {"M_BA": 51, "M_BC": -51}, None, "Wf"),
        (BEAM, {"DF_BA": 0.3, "DF_BC": 0.7, "M_BA": 33, "M_CB": 43.5}, None, "Wfff"),
        # θ_C by either of the two equations.
        (PROPPED, {"EI*theta_B": 30, "EI*theta_C": -55}, None, "Wf"),
        (PROPPED, {"EI*theta_B": 30, "EI*theta_C": -80}, None, "Wf"),
        (PROPPED, {"EI*theta_B": 30, "EI*theta_C": -80, "M_BA": 50, "M_CB": -25}, None, "WffW"),
        # A reaction from their shears, from their moments, and from their other reactions.
        (BEAM, {"M_AB": -28, "M_BA": 52, "V_AB": 23, "R_A": 23}, None, "cWWf"),
        (BEAM, {"M_AB": -28, "M_BA": 52, "V_AB": 23, "R_A": 26}, None, "cWWf"),
        (BEAM, {"R_A": 41, "R_B": 76.75, "R_C": 62.25}, None, "Wfc"),
        (SIMPLE, {"R_A": 13, "R_B": 27}, "statics", "fW"),
        (SIMPLE | {"ask": {"at": [2]}}, {"R_A": 13, "M(2)": 16, "V(2)": 3}, "statics", "Wff"),
        (PROPPED, {"redundants": ["R_B", "R_C"], "X_1": 90, "X_2": 48.97, "R_A": 41.03}, "force", "Wcf"),
        (ARCH, {"X_1": 55, "H": 55, "H_A": 55, "H_B": 55}, "force", "Wfff"),
    ],
)
def test_one_slip_carried_forward_gives_one_wrong_value(problem, answers, method, verdicts):
    assert marked(problem, {"sign": "cw"} | answers, method) == verdicts


def test_a_factor_that_the_diagnosis_blames_is_not_ticked():
    # 4EI/L for BC, with its fixed-end moment modified to 60 and nothing carried to C.
    answers = {"DF_BA": 0.4, "DF_BC": 0.6, "M_AB": -24, "M_BA": 42, "M_BC": -42, "M_CB": 0}
    report = handcalc.check(PROPPED, answers, "moment-distribution")
    assert report.diagnoses[0]["mistake"] == "stiffness-far-end"
    assert (report.verdicts["DF_BC"], report.verdicts["M_BA"]) == ("wrong", "follow-through")


@pytest.mark.parametrize(
    "problem, quantities, methods",
    [
        (
            BEAM,
            [("fixed", "A", "B"), ("rotation", "B")],
            ["slope-deflection", "reduced-stiffness", "stiffness"],
        ),
        (BEAM, [("fixed", "A", "B"), ("share", "B", "A")], ["moment-distribution"]),
        (BEAM, [("entry", "1", "1")], ["reduced-stiffness", "stiffness"]),
        (BEAM, [("other", "X_1"), ("other", "f_11")], ["force"]),
        (SIMPLE, [("vertical", "A"), ("rotation", "A")], ["statics"]),
    ],
)
def test_the_method_is_told_from_the_script(problem, quantities, methods):
    reference = with_their_method(Reference(handcalc.load(problem), None), [Quantity(*q) for q in quantities])
    assert [method.name for method in reference.possible_methods] == methods


def test_reactions_that_do_not_add_up_are_pointed_out():
    answers = {"R_A": 29, "R_B": 71.3, "R_C": 62.25}
    assert "do not add up to the load: they come to 162.6 kN, and should come to 180 kN" in " ".join(
        handcalc.check(BEAM, answers).to_dict()["advice"]
    )
    assert not any(map(str.isdigit, "".join(handcalc.check(BEAM, answers, hint=True).to_dict()["advice"])))


def test_checking_needs_no_numpy():
    program = f"""
import sys
sys.modules["numpy"] = None
import handcalc
report = handcalc.check({BEAM!r}, {{"FEM_BC": -60, "FEM_CB": 60, "M_BA": 42, "M_CB": 69}})
print(report.diagnoses[0]["mistake"], len(report.to_html()) > 0)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)
    assert done.stdout.split() == ["fem-formula", "True"], done.stderr
