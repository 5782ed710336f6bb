"""Distribution tables worked by hand, in the layouts that textbooks use."""

import re

import pytest

import handcalc

UDL = [{"member": "AB", "udl": 20}, {"member": "BC", "point": 60, "at": 2}]
PROPPED = {"spans": [6, 4], "supports": ["fixed", "roller", "roller"], "loads": UDL}
COUPLE = PROPPED | {"loads": [*UDL, {"joint": "B", "moment": 47, "direction": "cw"}]}
OVERHANG = {
    "spans": [6, 4, 2],
    "supports": ["fixed", "roller", "roller", "free"],
    "loads": [*UDL, {"joint": "D", "point": 10}],
}
THREE = {
    "spans": [12, 12, 8],
    "supports": ["fixed", "roller", "roller", "fixed"],
    "loads": [{"member": "BC", "udl": 20}, {"member": "CD", "point": 250, "at": 4}],
}
MIRRORED = THREE | {"spans": [4, 4, 4], "loads": [{"member": "BC", "udl": 45}]}
ON_AXIS = {
    "spans": [4] * 4,
    "supports": ["fixed", *["roller"] * 3, "fixed"],
    "loads": [{"member": "BD", "udl": 45}],
}
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"joint": "B", "point": 28, "direction": "right"}, {"member": "BC", "udl": 45}],
}

MODIFIED = """\
End,AB,BA,BC,CB
DF,0,0.471,0.529,1
FEM,-60,60,-30,30
Release,,,,-30
CO,,,-15,
Bal,,-7.06,-7.94,
CO,-3.53,,,
Total,-63.53,52.94,-52.94,0"""
CYCLES = """\
End,AB,BA,BC,CB,CD,DC
K,,0.333,0.333,0.333,0.5,
DF,0,0.5,0.5,0.4,0.6,0
COF,,0.5,0.5,0.5,0.5,
FEM,0,0,-240,240,-250,250
Bal,,120,120,4,6,
CO,60,,2,60,,3
Bal,,-1,-1,-24,-36,
CO,-0.5,,-12,-0.5,,-18
Bal,,6,6,0.2,0.3,
CO,3,,0.1,3,,0.15
Bal,,-0.05,-0.05,-1.2,-1.8,
Total,62.5,124.95,-124.95,281.5,-281.5,235.15"""
RIGHT = {
    "modified stiffness": (PROPPED, MODIFIED),
    "no labels": (PROPPED, re.sub(r"(?m)^\w+,", ",", MODIFIED)),
    "no factors": (PROPPED, MODIFIED.replace("DF,0,0.471,0.529,1\n", "")),
    "no totals": (PROPPED, MODIFIED.rpartition("\n")[0]),
    "a subtotal": (PROPPED, MODIFIED.replace("Bal,", "Sum,-60,60,-45,0\nBal,")),
    "modified moments under the plain": (
        PROPPED,
        MODIFIED.replace("Release,,,,-30\nCO,,,-15,", "Modified FEM,-60,60,-45,0"),
    ),
    "the unbalance": (PROPPED, MODIFIED.replace("Bal,", "Unbalanced,,15,,\nBal,")),
    "anticlockwise, with ends left out": (
        PROPPED,
        "End,BC,BA\nDF,9/17,8/17\nFEM,45,-60\nBal,7.9,7.1\nSum,52.9,-52.9",
    ),
    "a release with no column": (
        PROPPED,
        "End,AB,BA,BC\nDF,0,0.47,0.53\nFEM,-60,60,-30\nCO,,,-15\nBal,,-7,-8\nCO,-3.5,,\nSum,-63.5,53,-53",
    ),
    "a couple": (COUPLE, "End,AB,BA,BC\nDF,0,0.47,0.53\nFEM,-60,60,-45\nBal,7.5,15,17\nSum,-52.5,75,-28"),
    "an overhang": (
        OVERHANG,
        "End,AB,BA,BC,CB,CD,DC\nDF,0,0.47,0.53,1,0,0\nFEM,-60,60,-30,30,-20,0\nBal,,,-5,-10,,\n"
        "Bal,-5.9,-11.8,-13.2,,,\nSum,-65.9,48.2,-48.2,20,-20,0",
    ),
    "all joints at once": (THREE, CYCLES),
    "all joints at once, with no labels": (THREE, re.sub(r"(?m)^\w+,", ",", CYCLES)),
    "a carry-over a row late": (
        THREE,
        CYCLES.replace("CO,60,,2,60,,3", "CO,,,2,60,,3").replace("CO,-0.5,", "CO,59.5,"),
    ),
    "a mirrored span": (
        MIRRORED,
        "End,AB,BA,BC\nDF,0,0.667,0.333\nFEM,0,0,-60\nBal,,40,20\nCO,20,,\nSum,20,40,-40",
    ),
    "a support on the axis": (
        ON_AXIS,
        "End,AB,BA,BC,CB\nDF,0,0.5,0.5,0\nFEM,0,0,-60,60\nBal,,30,30,\nCO,15,,,15\nSum,15,30,-30,75",
    ),
    "held, and then swayed": (
        PORTAL,
        "End,AB,BA,BC\nDF,0,0.667,0.333\nFEM,0,0,-60\nBal,,40,20\nCO,20,,\nSum,20,40,-40\n\n"
        "End,AB,BA,BC\nDF,0,0.4,0.6\nFEM,-50,-50,0\nBal,,20,30\nCO,10,,\nSum,-40,-30,30",
    ),
}


@pytest.fixture
def check(tmp_path):
    def checked(problem, text, **options):
        (path := tmp_path / "table.txt").write_text(text)
        return handcalc.check(handcalc.load(problem), path, **options)

    return checked


def lines_that_are(verdict, report):
    return [line["line"] for line in report.lines if line["verdict"] == verdict]


@pytest.mark.parametrize("layout", RIGHT)
def test_every_row_of_a_right_table_is_correct(check, layout):
    problem, text = RIGHT[layout]
    rows = [number for number, line in enumerate(text.splitlines(), 1) if re.search(r"\d", line)]
    assert lines_that_are("correct", check(problem, text)) == rows


WRONG = {
    "a forgotten carry-over": (
        "Release,,,,-30\nCO,,,,\nBal,,-14.13,-15.87,\nCO,-7.07,,,\nTotal,-67.07,45.87,-45.87,0",
        (5, "BC", "should be 0.5 × (−30) = −15. It has been left out."),
    ),
    "a balance of the wrong sign": (
        "Release,,,,-30\nCO,,,-15,\nBal,,7.06,-7.94,\nCO,3.53,,,\nTotal,-56.47,67.06,-52.94,0",
        (6, "BA", "should be 0.471 × (−15) = −7.065, not 7.06. The sign is reversed."),
    ),
    "a carry-over to a released end": (
        "Release,,,,-30\nCO,,,-15,\nBal,,-7.06,-7.94,\nCO,-3.53,,,-3.97\nTotal,-63.53,52.94,-52.94,-3.97",
        (7, "CB", "should be 0, not −3.97."),
    ),
    "a total": (
        "Release,,,,-30\nCO,,,-15,\nBal,,-7.06,-7.94,\nCO,-3.53,,,\nTotal,-63.53,59.24,-52.94,0",
        (8, "BA", "should be 52.94, not 59.24. Two digits have changed places."),
    ),
    "an early stop": ("Release,,,,-30\nCO,,,-15,\nTotal,-60,60,-45,0", (6, "BC", "far from balance")),
}


@pytest.mark.parametrize("slip", WRONG)
def test_one_slip_is_one_wrong_line(check, slip):
    rows, (line, column, words) = WRONG[slip]
    text = MODIFIED.partition("Release")[0] + rows
    report = check(PROPPED, text)
    assert lines_that_are("wrong", report) == [line]
    assert lines_that_are("follow-through", report) == list(range(line + 1, text.count("\n") + 2))
    assert report.first_wrong["column"] == column
    assert words in report.first_wrong["message"]
    assert not re.search(r"\d\d|\.\d", check(PROPPED, text, hint=True).first_wrong["message"])


def test_a_table_follows_from_the_lines_above_it(check):
    table = "End,AB,BA,BC\nDF,0,0.47,0.53\nFEM,-60,90,-45\nBal,-10.6,-21.2,-23.8\nSum,-70.6,68.8,-68.8"
    report = check(PROPPED, f"FEM_BA = 90\n{table}\n\nM_BA = 68.8")
    assert lines_that_are("wrong", report) == [1]
    assert lines_that_are("follow-through", report) == [4, 5, 6, 8]


def test_half_a_table_must_allow_for_the_other_half(check):
    table = "End,AB,BA,BC\nDF,0,0.5,0.5\nFEM,0,0,-60\nBal,15,30,30\nSum,15,30,-30"
    assert lines_that_are("wrong", check(MIRRORED, table)) == [2]
