"""Marking influence lines. The right values are those of similar triangles, worked by hand."""

import pytest
import yaml

import handcalc
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.template import answers_template
from handcalc.web.jobs import answer as reply_to

SPAN = {"joints": {"A": 0, "B": 12}, "supports": {"A": "pin", "B": "roller"}}
TRAIN = SPAN | {"moving": {"axles": [50, 30], "spacing": [2.5]}}


def asking(spec, *lines):
    return handcalc.load(spec | {"ask": {"influence": list(lines)}})


def verdicts(problem, *lines):
    return [each["verdict"] for each in handcalc.check(problem, "\n".join(lines) + "\n").lines]


def test_an_ordinate_goes_by_the_names_that_a_student_would_guess():
    names = ["y at 3", "R_B at 3", "IL R_B(3)", "y(3)", "RB(x=3)", "ordinate at x = 3 m", "η(AB@3)"]
    names += ["ILD for reaction at B at 3", "x = 3: R_B", "Unit load at 3, R_B", "B_y at L/4"]
    problem = asking(TRAIN, "R_B")
    assert verdicts(problem, *(f"{name} = 3/12 = 0.25" for name in names)) == ["correct"] * len(names)
    assert verdicts(problem, *(f"{name} = 0.3" for name in names)) == ["wrong"] * len(names)


def test_the_extremes_at_a_section():
    problem = asking(TRAIN, "moment at AB@4", "R_A")
    names = ["max M", "M_max", "Mmax", "max M_C", "Maximum bending moment at C", "M_C,max", "max M(AB@4)"]
    names += ["max sagging BM at 4 m", "M max (kNm)"]
    assert verdicts(problem, *(f"{name} = 188.3" for name in names)) == ["correct"] * len(names)
    assert verdicts(problem, *(f"{name} = 170" for name in names)) == ["wrong"] * len(names)
    assert verdicts(problem, "max R_A = 73.75 kN", "min R_A = 0", "max R_B = 69.6") == ["correct"] * 3


def test_shear_may_be_on_either_side_of_its_jump_and_in_either_sign_throughout():
    problem = asking(TRAIN, "shear at AB@3")
    ours = ["y at 3 = 0.75", "y at 3 = -0.25", "y at 6 = 0.5", "max V = 53.75"]
    theirs = ["y at 6 = -0.5", "y at 1.2 = 0.1", "min V = -53.75"]
    assert verdicts(problem, *ours) == ["correct"] * 4
    assert verdicts(problem, *theirs) == ["correct"] * 3
    assert verdicts(problem, *ours[:3], "y at 9 = -0.25") == ["correct"] * 3 + ["wrong"]


def test_an_envelope_takes_a_mirror_section_and_a_least_value_as_a_size():
    spans = {"spans": [6, 6], "supports": {"A": "pin", "B": "roller", "C": "roller"}, "moving": {"udl": 10}}
    right = ["max M = 34.45", "x of max M = 9.375", "x of max M = 2.625", "min M = 45", "min M = -45"]
    right += ["max hogging moment = 45 kNm", "section of min M = 6"]
    marked = verdicts(asking(spans, "moment"), *right, "x of max M = 3")
    assert marked == ["correct"] * len(right) + ["wrong"]


def test_areas_and_what_follows_from_a_wrong_one():
    problem = asking(SPAN | {"moving": {"udl": 4}}, "shear at AB@3")
    right = [
        "positive area = 3.375",
        "negative area V_C = 0.375",
        "area from 0 to 3 = -0.375",
        "net area = 3",
    ]
    assert verdicts(problem, *right) == ["correct"] * 4
    assert verdicts(problem, "A+ = 6.75", "max V = 4*6.75 = 27") == ["wrong", "follow-through"]


@pytest.mark.parametrize(
    ("spec", "line", "answer", "slip"),
    [
        (TRAIN, "R_B", {"y at 3": 0.75}, "other-end"),
        (TRAIN, "moment at AB@4", {"max M": 130}, "train-misplaced"),
        (TRAIN | {"loads": [{"member": "AB", "udl": 2}]}, "R_A", {"max R_A": 73.75}, "permanent-omitted"),
    ],
)
def test_a_slip_is_named(spec, line, answer, slip):
    assert [each["mistake"] for each in handcalc.check(asking(spec, line), answer).diagnoses] == [slip]


def test_what_is_ambiguous_is_not_marked():
    problem = asking(TRAIN | {"loads": [{"member": "AB", "udl": 2}]}, "R_B", "R_A")
    lines = ["R_B = x/12", "R_A = 0.4", "y at 3 = 0.6", "y2 = 0.9", "max R_A = 73.75", "max R_A = 85.75"]
    assert verdicts(problem, *lines) == ["correct", *["not-marked"] * 4, "correct"]


def test_ordinary_answers_are_marked_beside_them():
    problem = asking(TRAIN | {"loads": [{"member": "AB", "udl": 2}]}, "R_A")
    report = handcalc.check(problem, {"R_A": 12, "R_B": 15, "max R_A": 85.75})
    assert report.verdicts == {"R_A": "correct", "R_B": "wrong", "max R_A": "correct"}
    assert not report.correct and report.first_wrong["line"] == 2
    typed = verdicts(problem, "R_B = 15", "Influence line for R_A", "R_B = 0.25", "y at 3 = 0.75")
    assert typed == ["wrong", "not-marked", "not-marked", "correct"]


def test_a_hint_gives_no_number():
    report = handcalc.check(asking(TRAIN, "R_A"), {"max R_A": 60}, hint=True)
    assert "73.7" not in report.to_text() + report.to_json()
    assert "73.75" in handcalc.check(asking(TRAIN, "R_A"), {"max R_A": 60}).to_text()


def test_every_blank_of_the_template_is_marked():
    problem = asking(TRAIN, "R_B", "moment at AB@4", "shear at 3", "moment")
    names = yaml.safe_load(answers_template(Reference(problem, None)))["answers"]
    assert {"IL R_B at B", "IL M(AB@4) at 4", "max V(3)", "x of max M"} <= names.keys()
    assert set(handcalc.check(problem, dict.fromkeys(names, 999)).verdicts.values()) == {"wrong"}


def test_the_greatest_at_one_section_is_not_taken_for_the_absolute_maximum():
    lines = ["x = 4: max M = 188.3", "max M = 188.3 at x = 4", "At x = 4:", "max M = 188.3"]
    marked = verdicts(asking(TRAIN, "moment"), *lines)
    assert marked == ["correct", *["not-marked"] * 3]


def test_moving_loads_are_marked_with_nothing_asked():
    lines = ["Mmax = 204 kNm under the 50 kN load", "x_max = 5.53", "Max SF: -69.6", "Mmax_AB = 204"]
    assert verdicts(handcalc.load(TRAIN), *lines, "max -ve shear at 3 m from A = 9") == [
        *["correct"] * 4,
        "wrong",
    ]


def test_the_workbench_has_the_blanks_and_marks_them():
    asked = {"text": yaml.safe_dump(TRAIN | {"ask": {"influence": ["R_A"]}})}
    names = ["IL R_A at A", "max R_A", "min R_A"]
    assert reply_to("blanks", asked)["groups"] == [("Influence line for R_A", names)]
    answers = dict(zip(names, ["1", "60", ""], strict=True))
    reply = reply_to("check", asked | {"answers": answers, "level": "answer"})
    assert reply["answers"] == {"IL R_A at A": {"verdict": "correct"}, "max R_A": {"verdict": "wrong"}}
    assert "73.75" in reply["html"]
