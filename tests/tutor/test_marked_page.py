"""What the report says of a page as a whole, and values that are typed in words."""

import pytest

import handcalc
from tests.study.working import outcomes, script
from tests.tutor.test_working import PROPPED, TRUSS, check

SOLVED = """MCB = 0.5EIθB + EIθC + 30
    1.667EIθB + 0.5EIθC = -30
    0.5EIθB + EIθC = -30
    EIθB = -10.59"""


@pytest.mark.parametrize(
    "ending",
    [
        "✗ EIθC = -42.71\n→ MCB = -18.01",
        "✗ EIθC = -42.71\n✗ MCB = -9",
        "EIθC = -24.71\n✗ MCB = -18.01",
        "EIθC = -24.71\n✗ MAB = -36.53\n✗ MCB = -18.01",
    ],
)
def test_a_moment_at_a_simple_end_follows_only_from_a_line_that_is_marked_wrong(tmp_path, ending):
    report, due = check(tmp_path, PROPPED, f"{SOLVED}\n{ending}")
    assert report.lines == due
    assert ("This end carries no moment" in " ".join(report.to_text().split())) == ("→" in ending)


def test_among_final_answers_a_moment_at_a_simple_end_never_follows(tmp_path):
    report, due = check(tmp_path, PROPPED, "EIθB = -10.59\n✗ EIθC = -42.71\n✗ MCB = -18.01")
    assert report.lines == due


@pytest.mark.parametrize("other", ["? foo = 3", "? the other moment comes to 12", "MAB = -63.5; foo = 3"])
def test_a_page_with_an_unmarked_line_is_not_praised_as_a_whole(tmp_path, other):
    page = check(tmp_path, PROPPED, f"MBA = 52.9\n{other}")[0].to_text()
    assert "Line 2 was not checked." in page and "1 not marked" in page
    assert "Well done" not in page and "Everything is right" not in page


@pytest.mark.parametrize(
    "typed",
    [
        "AC = 40 T\nAB = 50 kN (C)\nBC = -50 kN",
        "✗ AB = 50 T",
        "? AB = 5\n? AC = 8 m\nAC: 40 (tension)",
        "Force in member AB = 50 C",
    ],
)
def test_a_bar_is_its_force_and_not_its_length(tmp_path, typed):
    report, due = check(tmp_path, TRUSS, typed)
    assert report.lines == due


def test_an_answers_file_may_name_a_force_by_its_bar():
    assert handcalc.check(TRUSS, {"AC": "40 T", "AB": "50 C"}).correct


@pytest.mark.parametrize(
    "typed",
    [
        "Moment at A = -63.5 kNm\nReaction at A = 61.8 kN",
        "MAB is -63.5 and MBA is 52.9",
        "θc = -24.71/EI rad",
        "`MBA` = 52.9",
    ],
)
def test_values_are_read_among_words(tmp_path, typed):
    report, due = check(tmp_path, PROPPED, typed)
    assert report.lines == due


@pytest.mark.parametrize("which", [("stiffness", 7, 22), ("distribution-portal", 11, 91)])
def test_a_slip_in_a_small_number_is_found(which):
    assert outcomes(script(*which))["named"]


def test_an_unknown_that_a_slip_makes_tiny_is_still_times_rigidity(tmp_path):
    report, due = check(tmp_path, PROPPED, "✗ 1.417EIθB = -0.015\n→ EIθB = -0.01059")
    assert report.lines == due


def test_a_simple_end_that_has_no_factor_and_is_never_released_is_wrong_at_its_factor():
    rows = "End,AB,BA,BC,CB DF,0,0.4706,0.5294,0 FEM,-60,60,-30,30 Bal,0,-14.12,-15.88,0 CO,-7.06,0,0,0"
    wrong = handcalc.check(PROPPED, "\n".join([*rows.split(), "Total,-67.06,45.88,-45.88,30"])).first_wrong
    assert (wrong["line"], wrong["column"]) == (2, "CB")
