"""Pages as students of different books write them. A line that starts with ✗ is the one that is wrong."""

import pytest

import handcalc
from tests.tutor.test_tables import MODIFIED, OVERHANG, PORTAL, PROPPED

SETTLED = {
    "spans": [6, 4],
    "supports": ["fixed", "roller", "fixed"],
    "given": {"EI": 24000},
    "loads": [{"member": "BC", "point": 40, "at": 2}, {"joint": "B", "settlement": "10 mm"}],
}
LEGS = {
    "joints": {"A": [0, 2], "B": [0, 6], "C": [5, 6], "D": [5, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"member": "BC", "udl": 24}, {"joint": "B", "point": 40, "direction": "right"}],
}
BRACED = {
    "joints": {"A": [0, 4], "B": [6, 4], "C": [10, 4], "D": [6, 0]},
    "members": ["AB", "BC", "BD"],
    "supports": {"A": "fixed", "C": "pin", "D": "pin"},
    "loads": [{"member": "AB", "udl": 30}],
}
IN_BANDS = {
    "spans": [4, 5, 4, 6, 4, 5, 4, 6],
    "supports": ["fixed", *["roller"] * 7, "fixed"],
    "loads": [{"member": "BC", "udl": 20}, {"member": "FG", "udl": 30}],
}
CASES = """End,AB,BA,BC,CB,CD,DC
DF,0,0.5,0.5,0.5,0.5,0
FEM,0,0,-60,60,0,0
Bal,,30,30,-30,-30,
CO,15,,-15,15,,-15
Bal,,7.5,7.5,-7.5,-7.5,
CO,3.75,,-3.75,3.75,,-3.75
Bal,,1.88,1.88,-1.88,-1.88,
CO,0.94,,-0.94,0.94,,-0.94
Bal,,0.47,0.47,-0.47,-0.47,
Total,19.69,39.85,-39.85,39.85,-39.85,-19.69
HA = (19.69 + 39.85)/4 = 14.9
FEM_AB = FEM_BA = -100
End,AB,BA,BC,CB,CD,DC
DF,0,0.5,0.333,0.333,0.5,0
FEM,-100,-100,0,0,-100,-100
Bal,,40,60,60,40,
CO,20,,,,,20
Total,-80,-60,60,60,-60,-80
MAB = -80
HA = (-80 - 60)/4 = -35
""".replace("0.5,0.333,0.333,0.5", "0.4,0.6,0.6,0.4")
SHARES = "MFBC = -20, MFCB = 20\n{}MFBC = MFCB = {}*24000*0.01/16 = {}\nMFBC = {}\nMFCB = {}"
PAGES = {
    "a settlement's share": (SETTLED, SHARES.format("", 6, 90, 70, 110)),
    "a wrong share": (SETTLED, SHARES.format("✗", 3, 45, 25, 65)),
    "column shears": (LEGS, "VA = -(MAB + MBA)/4\nVD = -(MDC + MCD)/6\n40 - VA - VD = 0\nVA = 19.3"),
    "a wrong height": (LEGS, "VA = -(MAB + MBA)/4\n✗VD = -(MDC + MCD)/4"),
    "vertical reactions": (PROPPED, "Va = 61.8\nVc = 16.8"),
    "slopes called i": (PROPPED, "Mab = -60 + 0.333 EI ib\n✗Mba = 60 + 0.333 EI i_b"),
    "E theta": (PROPPED, "MAB = 4Eθ_B - 60\nMBA = 8Eθ_B + 60\nMBC = 9Eθ_B - 45\n17Eθ_B = -15\nEθ_B = -0.882"),
    "E theta alone": (PROPPED, "Eθ_B = -0.882\nMAB = -63.5"),
    "2EK theta alone": (LEGS, "2EKθ_B = 47.29\n✗2EKθ_C = 13.33"),
    "a row for sinking": (
        SETTLED,
        "End,AB,BA,BC,CB\nDF,0,0.4,0.6,0\nFEM,0,0,-20,20\nSinking,-40,-40,90,90\nBal,,-12,-18,\nCO,-6,,,-9",
    ),
    "a trial sway": (LEGS, "MFAB = MFBA = -6EIΔ/16\nLet MFAB = -90\nMFCD = -40\n✗MFBC = -60"),
    "a table of factors": (PROPPED, "Joint Member K ΣK DF\nB BA 0.667EI 1.417EI 0.471\n✗  BC 0.75EI 0.592"),
    "a joint called D": (BRACED, "Joint D: M_DB = 0\nAt D: MDB = 0"),
    "a fixed end": (PROPPED, "Fixed end A: MAB = -63.5\nFixed end moments: MAB = -60"),
    "bare ends": (PROPPED, "AB -63.5\nBA 52.9\n✗CB 10"),
    "bare ends under headings": (PROPPED, "FEM\nAB -60\nBA 60\nFinal moments\nAB = -63.5\nBA = 52.9"),
    "sagging at last": (PROPPED, "FEM_AB = -60\nFEM_BA = 60\nM_AB = -63.5\nM_BA = -52.9\nM_BC = -52.9"),
    "forces of each case": (PORTAL, CASES + "MAB = 19.69 + 0.4(-80) = -12.3\n✗MBA = 39.85 + 0.4(60) = 63.85"),
    "cases added in a table": (
        PORTAL,
        CASES + "End,AB,BA,BC\nNon-sway,19.69,39.85,-39.85\nSway,-32,-24,24\nFinal,-12.31,15.85,-15.85",
    ),
    "plain factors with nothing carried back": (
        PROPPED,
        "DF_BA = 0.4\nDF_BC = 0.6\nEnd,AB,BA,BC,CB\nDF,0,0.4,0.6,1\nFEM,-60,60,-30,30\nRelease,,,,-30\n"
        "CO,,,-15,\nBal,,-6,-9,\n✗CO,-3,,,\nBal,,0,0,\nTotal,-63,54,-54,0",
    ),
}


def lines_that_are(verdict, problem, page, **options):
    return [
        each["line"] for each in handcalc.check(problem, page, **options).lines if each["verdict"] == verdict
    ]


@pytest.mark.parametrize("name", PAGES)
def test_only_the_slip_is_wrong_and_the_last_line_is_marked(name):
    problem, page = PAGES[name]
    lines = page.split("\n")
    marks = {each["line"]: each["verdict"] for each in handcalc.check(problem, page.replace("✗", "")).lines}
    wrong = [number for number, verdict in marks.items() if verdict == "wrong"]
    assert wrong == [number for number, line in enumerate(lines, 1) if line.startswith("✗")]
    assert len(lines) in marks


def test_a_span_is_not_taken_for_a_moment():
    assert lines_that_are("wrong", PROPPED, "AB = 6\nBC = 4\nMAB = -63.5") == []


def test_a_stiffness_in_terms_of_i_is_corrected_in_those_terms():
    report = handcalc.check(BRACED, "K_BA = I/5\nK_BC = 3I/16\nK_BD = 3I/16")
    assert "0.1667I" in report.first_wrong["message"]


def test_the_tolerance_holds_in_a_table():
    page = MODIFIED.replace("-3.53", "-3.75").replace("-63.53", "-63.75")
    assert lines_that_are("wrong", PROPPED, page) == [7]
    assert handcalc.check(PROPPED, page, tolerance=0.08).correct


@pytest.mark.parametrize(
    ("problem", "shortcuts"), [(LEGS, "all"), (BRACED, "all"), (OVERHANG, "none"), (IN_BANDS, "all")]
)
def test_our_own_distribution_is_cleared_when_pasted_back(problem, shortcuts):
    page = handcalc.solve(problem, method="moment-distribution", shortcuts=shortcuts).to_text()
    rows = {
        n for n, line in enumerate(page.split("\n"), 1) if line.startswith(("  Balance ", "  Carry-over "))
    }
    marks = handcalc.check(problem, page).lines
    assert all(each["verdict"] != "wrong" for each in marks)
    assert rows
    assert rows <= {each["line"] for each in marks}
