"""The method that each door takes when none is named, and what a file's `ask` does at each."""

import csv
import json

import pytest
import yaml
from click.testing import CliRunner

import handcalc
from handcalc.cli import main
from handcalc.web.jobs import answer

BEAM = "spans: [6, 2]\nsupports: {A: pin, B: roller}\nloads: [{udl: 10}]\n"
SPAN = "spans: [8]\nsupports: simply supported\ngiven: {EI: 40000}\nloads: [{udl: 6}]\n"
PROPPED = "spans: [6]\nsupports: propped cantilever\nloads: [{udl: 10}]\n"
TRUSS = """kind: truss
joints: {A: [0, 0], B: [4, 3], C: [8, 0], D: [4, 0]}
members: [AB, BC, AD, DC, BD]
supports: {A: pin, C: roller}
loads: [{joint: D, point: 60}]
"""
PORTAL = """joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: [AB, BC, CD]
supports: {A: fixed, D: fixed}
loads: [{joint: B, point: 10, direction: right}]
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(text, verb, *arguments, status=0):
        (tmp_path / "p.yaml").write_text(text)
        done = CliRunner().invoke(main, [verb, "p.yaml", *arguments], catch_exceptions=False)
        assert done.exit_code == status, done.output
        return done.output

    return command


def verdicts(text, answers, method="statics"):
    return handcalc.check(yaml.safe_load(text), answers, method).verdicts


@pytest.mark.parametrize(
    ("text", "options", "page", "program"),
    [
        (BEAM, {}, "statics", "slope-deflection"),
        (TRUSS, {}, "statics", "reduced-stiffness"),
        (PROPPED, {}, "slope-deflection", "slope-deflection"),
        (BEAM, {"deflection": "C"}, "statics", "force"),
        (PROPPED, {"deflection": "B"}, "slope-deflection", "force"),
        (BEAM, {"cycles": 2}, "moment-distribution", "slope-deflection"),
        (BEAM, {"shortcuts": "none"}, "slope-deflection", "slope-deflection"),
        (BEAM, {"form": "least-work"}, "force", "force"),
        (BEAM + "method: stiffness", {}, "stiffness", "stiffness"),
        (BEAM + "method: auto", {}, "statics", "statics"),
        (BEAM + "ask: {deflection: C}", {}, "statics", "force"),
        (TRUSS + "ask: {bars: AB}", {}, "statics", "statics"),
    ],
)
def test_pages_and_programs_have_their_own_defaults(text, options, page, program):
    problem = yaml.safe_load(text)
    assert [handcalc.solve(problem, name, **options).method for name in ("auto", None)] == [page, program]


def test_the_command_line_chooses_by_the_format(run):
    assert run(BEAM, "solve") == run(BEAM, "solve", "-m", "statics")
    assert json.loads(run(BEAM, "solve", "--format", "json"))["method"] == "slope-deflection"
    assert json.loads(run(BEAM, "solve", "--format", "json", "-m", "auto"))["method"] == "statics"


@pytest.mark.parametrize(
    ("asked", "method"),
    [
        ({}, "reduced-stiffness"),
        ({"method": "auto"}, "statics"),
        ({"method": "slope-deflection", "otherwise": "auto"}, "statics"),
    ],
)
def test_a_route_keeps_its_default_and_takes_auto(asked, method):
    assert answer("solve", {"text": TRUSS, **asked})["method"] == method


def test_an_option_replaces_only_its_own_key():
    problem = yaml.safe_load(SPAN + "ask: {at: [1, 2], deflection: AB@mid}")
    assert list(handcalc.solve(problem).sections) == ["1", "2", "AB@mid"]
    assert list(handcalc.solve(problem, at=3).sections) == ["3", "AB@mid"]


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        ("at: 9", "from 0 to 8 m"),
        ("at: 2,5", "decimal comma"),
        ("deflection: Z", "no joint called 'Z'"),
        ("by: guessing", "Choose from: unit-load"),
        ("by: macaulay", "none is asked for"),
        ("bars: AB", "members that bend"),
        ("shear: 2", "Write 'at'"),
    ],
)
def test_a_fault_is_reported_with_its_line(run, ask, words):
    said = run(f"{BEAM}ask:\n  {ask}\n", "solve", status=2)
    assert "line 5" in said and words in said


def test_what_is_asked_fails_no_method():
    compared = handcalc.compare(yaml.safe_load(PORTAL + "ask: {at: BC@1, deflection: B, by: unit-load}"))
    assert list(compared.refusals) == ["statics", "three-moment"]
    assert list(compared.solutions["portal"].sections) == ["BC@1"]
    assert "u(B)" in compared.to_text() and "do not apply" not in compared.to_text()
    assert handcalc.solve(yaml.safe_load(TRUSS + "ask: {bars: AB}"), "stiffness").axial_forces["AB"] == -50


def test_each_variant_is_asked_about_its_own_place(run, tmp_path):
    text = SPAN + "vary: {a: [1, 3, 9, 11]}\nask: {at: AB@a, deflection: AB@mid}"
    run(text, "handout", "-o", "class", "--variants", "2", "--format", "text")
    rows = list(csv.DictReader((tmp_path / "class/key.csv").read_text().splitlines()))
    for variant in ("01", "02"):
        key = {row["quantity"]: float(row["value"]) for row in rows if row["variant"] == variant}
        own = tmp_path / "class" / variant
        a = float(yaml.safe_load((own / "p.yaml").read_text())["given"]["a"])
        assert key["M(AB@a)"] == 6 * a * (8 - a) / 2
        assert key["v(AB@mid)"] == pytest.approx(-5 * 6 * 8**4 / 384 / 40000)
        assert f"the point {a:g} m from A" in " ".join((own / "questions.txt").read_text().split())
        assert handcalc.check(own / "p.yaml", key).correct


def test_the_template_lists_what_is_asked(run):
    blanks = yaml.safe_load(run(BEAM + "ask: {at: [B, max-moment], deflection: C}", "check", "--template"))
    assert " ".join(blanks["answers"]) == (
        "H_A R_A R_B M_B M(B) V(B-) V(B+) x(max-moment) M(max-moment) EI*v(C) EI*theta(C)"
    )


@pytest.mark.parametrize("method", ["statics", "slope-deflection"])
def test_sections_are_marked_under_the_names_that_people_write(method):
    text = BEAM + "ask: {at: [B, 2.5, max-moment]}"
    right = {"V_B": 53.33, "V(B-)": -33.33, "V_B_right": 20, "M(B)": "20 hogging", "M_2.5": 35.42}
    right |= {"M_max": 35.56, "x_max": "2667 mm"}
    wrong = {"V(B+)": -33.33, "M(2.5)": -35.42}
    marks = dict.fromkeys(right, "correct") | dict.fromkeys(wrong, "wrong")
    assert verdicts(text, right | wrong, method) == marks


def test_the_pages_shear_at_a_support_is_not_taken_for_a_wrong_reaction():
    assert verdicts(SPAN + "ask: {at: B}", {"V_B": -24, "R_B": -24}) == {"V_B": "correct", "R_B": "wrong"}


def test_deflections_are_marked_with_a_sign_or_a_word():
    text = SPAN + "ask: {deflection: [AB@mid, A]}"
    right = {"v(AB@mid)": "8 mm down", "Delta_AB@mid": 0.008, "EI*y(AB@mid)": -320, "θ(A)": "0.0032 cw"}
    assert set(verdicts(text, right).values()) == {"correct"}
    assert verdicts(text, {"v(AB@mid)": "8 mm up"}) == {"v(AB@mid)": "wrong"}


def test_bar_forces_take_t_and_c():
    answers = {"N_AB": "50 C", "F_AD": "40 kN (T)", "N_BD": "60 tension", "N_CB": "50C", "N_DC": "40 C"}
    assert [name for name, mark in verdicts(TRUSS, answers).items() if mark != "correct"] == ["N_DC"]


def test_a_determinate_beam_may_still_be_checked_by_slope_deflection():
    assert set(verdicts(BEAM, {"FEM_AB": -30, "M_BA": 20}, "auto").values()) == {"correct"}


def test_statics_is_accused_of_no_other_methods_slip():
    def mistakes(answers):
        return [each["mistake"] for each in handcalc.check(problem, answers, "statics").diagnoses]

    problem = yaml.safe_load(BEAM.replace("{udl: 10}", "{member: AB, udl: 11.3}, {joint: C, point: 7.7}"))
    assert mistakes({"R_A": "33.900", "R_B": "33.900"}) == ["load-omitted"]
    assert mistakes({"R_A": "36.467", "R_B": "39.033"}) == []


def test_a_worksheet_gives_the_section_and_hides_the_curves(run, tmp_path):
    run(SPAN + "ask: {at: 3, deflection: AB@mid}", "handout", "-o", "sheet", "--format", "text")
    solutions, worksheet = ((tmp_path / f"sheet/{n}.txt").read_text() for n in ("solutions", "worksheet"))
    for worked in ("24 − 6x", "24x − 3x²", "45 kN·m"):
        assert worked in solutions and worked not in worksheet
    assert "C is 3 m from A" in " ".join(worksheet.split())
