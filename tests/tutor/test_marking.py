import json
import re

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.basics.examples import examples
from handcalc.cli import main
from tests.study.marking import trials
from tests.support.examples import NAMES, problem, solved
from tests.support.pages import PHONE, overflowing_elements, overfull_boxes

BEAM = {
    "spans": [6, 4],
    "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
    "loads": [{"member": "AB", "udl": 10}, {"member": "BC", "udl": 30}],
}
# By hand, with wL²/8 = 60 on BC: B is out by 30 − 60, and the factors are 0.4 and 0.6.
SLIPPED = {"M_AB": -24, "M_BA": 42, "M_BC": -42, "M_CB": 69}


def verdicts(case, answers, *method, **options):
    return list(
        handcalc.check(
            problem(case) if isinstance(case, str) else case, answers, *method, **options
        ).verdicts.values()
    )


@pytest.mark.parametrize(
    "example, answers",
    [
        (
            "overhang-beam",
            {"MBA": 84.6, "Mbc": "-84.6 kNm", "M_C-B": 55.9, "EIθB": -14.7, "R_B": "179800 N", "V_D": 151},
        ),
        ("overhang-beam", {"M_BA": -84.6, "M_BC": 84.6, "EI*theta_B": 14.7, "FEM_BC": 77.8}),
        ("overhang-beam", {"M_BA": -84.6, "M_BC": -84.6, "M_CB": -55.9, "M_C": -55.9}),
        (
            "overhang-beam",
            {"FEM_BA": 67.5, "FEM′_CD": -73.1, "M^F_CB": "350/9", "DF_BA": 0.521, "DF_CD": 0.388},
        ),
        (
            "overhang-beam",
            {"k_BA": "1.133EI", "k_BC": "4(1.3EI)/3.75", "theta_B": "-14.7/EI", "theta_C": 19.6},
        ),
        ("overhang-beam", {"k_BA": 0.283, "k_BC": 0.347, "K_11": 2.52, "K12": 0.693}),
        ("overhang-beam", {"k_BA": "0.283 I", "k_BC": "1.3I/3.75"}),
        ("overhang-beam", {"V_AB": 41.2, "V_BA": -78.8, "Mmax_AB": 92.7, "M_AB": 0.3}),
        (
            "one-settlement",
            {"k_BA": 2, "k_BC": 3, "psi_AB": 0.0015, "FEM_AB": -180, "FEM_BC": 720, "Δ_B": "6 mm"},
        ),
        ("symmetric-portal", {"FEM_BD": -300, "DF_BA": "3/5", "k_BD": "2EI/3", "DF_DB": 0.4}),
        (
            "rigid-leg-frame",
            {"EI*Delta": -102.5, "H_A": 29.2, "M_A": 51.7, "M_CD": -8.87, "EI u_B": "-102.5 kN*m^3"},
        ),
        ("fixed-beam-symbolic", {"M_AB": "-wL^2/12", "R_A": "0.5 w L", "Mmax_AB": "wL²/24"}),
        ("braced-truss", {"N_AB": 20.3, "F_DB": -33.8, "EA*u_B": 259}),
    ],
)
def test_a_legitimate_choice_is_never_marked_wrong(example, answers):
    assert handcalc.check(problem(example), answers).verdicts == dict.fromkeys(answers, "correct")


@pytest.mark.parametrize(
    "method", ["slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness"]
)
@pytest.mark.parametrize(
    "name", ["five-span-beam", "two-storey-frame", "heated-frame", "sloping-roller-frame", "hinged-beam"]
)
def test_the_template_filled_in_from_the_solution_is_right(name, method):
    template = CliRunner().invoke(main, ["check", str(examples()[name]), "--template", "-m", method]).output
    found, rigidity = solved(name, method).quantities, problem(name).given
    names = [each for each in re.findall(r"^  (?:EI\*)?(\w+):$", template, re.MULTILINE) if each in found]
    answers = {each: str(found[each].subs(rigidity).evalf(4)) for each in names}
    assert len(answers) > 8
    assert handcalc.check(problem(name), answers, method).verdicts == dict.fromkeys(answers, "correct")


def test_a_sign_convention_must_be_held_throughout():
    assert sorted(verdicts("overhang-beam", {"FEM_BC": -77.8, "M_BA": 84.6, "M_CB": -55.9})) == [
        "correct",
        "correct",
        "wrong",
    ]
    assert verdicts("overhang-beam", {"sign": "anticlockwise", "answers": {"M_BA": 84.6}}) == ["wrong"]


def test_round_samples_do_not_let_a_wrong_formula_pass():
    assert verdicts("fixed-beam-symbolic", {"M_BA": "wL/2", "R_A": "wL/2"}) == ["wrong", "correct"]


@pytest.mark.parametrize(
    "value, tolerance, verdict",
    [
        (85, None, "correct"),
        (85.3, None, "correct"),
        (86, None, "wrong"),
        (80, None, "wrong"),
        (88, "5%", "correct"),
        (84.7, 0.001, "wrong"),
    ],
)
def test_tolerance(value, tolerance, verdict):
    assert verdicts("overhang-beam", {"M_BA": value}, tolerance=tolerance) == [verdict]


def test_the_slip_is_named_from_final_moments_alone():
    report = handcalc.check(BEAM, SLIPPED)
    assert {key: report.diagnoses[0][key] for key in ("mistake", "where")} == {
        "mistake": "fem-formula",
        "where": "B-C",
    }
    words = " ".join(report.to_text().split())
    assert "wL²/8 for the distributed load on BC. With both ends held it is wL²/12. That accounts" in words
    assert "FEM_BC = −wL²/12 = −(30)(4)²/12 = −40" in words


@pytest.mark.parametrize(
    "earlier, later",
    [
        # Each by hand from the wrong earlier value.
        ({"FEM_BC": -47}, {"EI*theta_B": 10.2, "M_BA": 36.8, "M_CB": 45.1}),
        ({"DF_BA": 0.7}, {"M_BA": 37, "M_BC": -37, "M_AB": -26.5}),
        ({"k_BA": "3EI"}, {"DF_BA": 0.75, "M_BA": 37.5}),
        ({"K_11": "2.3EI"}, {"EI*theta_B": 4.348, "M_BA": 32.9}),
        ({"EI*theta_B": 17}, {"M_BA": 41.33, "M_BC": -23}),
        ({"M_BA": 55}, {"V_AB": 25.5, "R_A": 25.5, "R_B": 97.5}),
        ({"V_AB": 41}, {"R_A": 41}),
    ],
)
def test_later_values_follow_through(earlier, later):
    assert verdicts(BEAM, {"sign": "cw"} | earlier | later) == ["wrong"] + ["follow-through"] * len(later)


def test_two_slips_are_tried_when_one_does_not_fit():
    case = {
        "spans": [6, 4, 5],
        "members": {"BC": "2EI"},
        "supports": dict.fromkeys("AD", "fixed") | dict.fromkeys("BC", "roller"),
    }
    loads = [{"member": "AB", "udl": 10}, {"member": "CD", "point": 70, "at": 2}, {"member": "BC", "udl": 22}]
    theirs = handcalc.solve(case | {"members": {}, "loads": loads[:2]}).end_moments
    report = handcalc.check(
        case | {"loads": loads}, {f"M_{end}": f"{float(m):.4g}" for end, m in theirs.items()}
    )
    assert {(each["mistake"], each["where"]) for each in report.diagnoses} == {
        ("rigidity-ignored", "B-C"),
        ("load-omitted", "B-C"),
    }


def test_where_nothing_fits_it_says_so_and_shows_what_does_not_balance():
    report = handcalc.check(BEAM, {"M_AB": -28, "M_BA": 34, "M_BC": -47.3, "M_CB": 43})
    assert report.diagnoses == []
    assert "Joint B: out by 13.3 kN·m" in report.to_text()
    moments = {f"M_{end}": 1.23 * float(m) for end, m in solved("two-storey-frame").end_moments.items()}
    assert handcalc.check(problem("two-storey-frame"), moments).to_dict()["out_of_balance"] == [
        "Storey shear below B",
        "Storey shear below C",
    ]


@pytest.mark.parametrize("format", ["text", "json"])
def test_a_hint_gives_away_no_number(format):
    written = getattr(handcalc.check(BEAM, SLIPPED, hint=True), f"to_{format}")()
    assert "Look again at the fixed-end moments for BC" in written
    assert set(re.findall(r"\d+", written)) <= {"24", "42", "69", "0", "1", "2", "3", "4"}  # and lines


@pytest.mark.parametrize(
    "answers, words",
    [
        ({"M_BD": 1}, "no quantity called 'M_BD'.\nThe nearest are"),
        ({"M_BA": "3 m"}, "dimension length"),
        ({"M_BA": "__import__('os')"}, "Cannot read"),
        ({"M_BA": None}, "no answer to mark"),
        ({"K_99": 1}, "no value for 'K_99'"),
    ],
)
def test_bad_answers_are_refused(answers, words):
    with pytest.raises(handcalc.HandcalcError, match=re.escape(words)):
        handcalc.check(BEAM, answers)


def test_the_command_exits_with_1_for_a_wrong_answer(tmp_path):
    answers = tmp_path / "answers.yaml"
    for value, status in ((84.6, 0), (48.6, 1)):
        answers.write_text(f"answers:\n  M_BA: {value}\n  R_B:\n")
        done = CliRunner().invoke(
            main, ["check", str(examples()["overhang-beam"]), str(answers), "--format", "json"]
        )
        assert (done.exit_code, list(json.loads(done.output)["answers"])) == (status, ["M_BA"])


def test_the_report_fits_the_page(page, tex):
    report = handcalc.check(BEAM, SLIPPED | {"FEM_BC": -60, "FEM_AB": -30})
    assert overflowing_elements(page, report.to_html(), PHONE) == []
    assert overfull_boxes(report.to_latex()) == []


@pytest.mark.parametrize("name", NAMES)
def test_any_example_can_be_marked(name):
    joint, parts = next(iter(solved(name).reactions.items()))
    assert verdicts(name, {f"R_{joint}": f"({parts['y']}) + 7777"}) == ["wrong"]


@pytest.mark.parametrize("seed", [0, 1])
def test_a_sample_of_the_study(seed):
    counts = trials(seed)
    assert counts["right", True] == 2
    assert sum(count for (_, well), count in counts.items() if not well) <= 1 < len(counts)
